import { Router } from "express";
import { messageOf } from "../../core/errors.ts";
import { actorOfToken } from "../../core/library/access/tokens.ts";
import type { Services } from "../../core/services/services.ts";
import { jsonFailures } from "../web/api/api.ts";
import type { Sessions } from "../web/sessions.ts";

const LARGEST_REQUEST = 256 * 1024;

/** MCP by streamable HTTP. There are no sessions: each request brings its token, and is served whole by one process. */
export function mcpRouter(services: Services, sessions: Sessions, publicUrl?: string): Router {
  const origins = ["localhost", "127.0.0.1", "[::1]", ...(publicUrl ? [new URL(publicUrl).hostname] : [])];
  const onerror = (error: Error): void => services.log.debug({ error: messageOf(error) }, "an MCP request was refused");
  return Router()
    .all("/mcp", async (request, response) => {
      // The token is checked first, so that a stranger cannot make the server read a body or load the SDK.
      const token = await sessions.bearer(request);
      const [{ createMcpHandler }, { originValidation, toNodeHandler }, { mcpServer }] = await Promise.all([
        import("@modelcontextprotocol/server"),
        import("@modelcontextprotocol/node"),
        import("./server.ts"),
      ]);
      if (!originValidation(origins)(request, response)) return;
      const options = { maxRequestBodySize: LARGEST_REQUEST, onerror };
      // The tools never change, so a stream that listened for changes would only hold up a stop.
      const handler = createMcpHandler(() => mcpServer(services, { token, actor: actorOfToken(token) }), {
        ...options,
        maxSubscriptions: 0,
      });
      await toNodeHandler(handler, options)(request, response);
    })
    .use("/mcp", jsonFailures(services));
}
