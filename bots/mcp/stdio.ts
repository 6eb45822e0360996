import { once } from "node:events";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { messageOf } from "../../core/errors.ts";
import type { Services } from "../../core/services/services.ts";
import { mcpServer } from "./server.ts";

/** Not the terminal's name, which has no rate limit: an assistant in a loop could run up a model's bill. */
const ACTOR = "mcp:stdio";

/** Serves the program that started this one, until it closes the pipe. With no `collections`, the open ones. */
export async function serveOnStdio(services: Services, collections?: string[]): Promise<void> {
  const token = { name: ACTOR, role: "ask" as const, collections: collections ?? null };
  const ended = Promise.race([once(process.stdin, "end"), once(process.stdin, "close")]);
  const server = serveStdio(() => mcpServer(services, { token, actor: ACTOR }), {
    onerror: (error) => services.log.warn({ error: messageOf(error) }, "an MCP message was refused"),
  });
  await ended;
  await server.close();
}
