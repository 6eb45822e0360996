import { statSync } from "node:fs";
import { PinciteError } from "../../../core/errors.ts";
import { type Cli, repeated } from "../command.ts";
import { printAside } from "../terminal.ts";

export function mcpCommands(cli: Cli): void {
  cli
    .command("mcp", "let an AI assistant use the library, as an MCP server on standard input and output")
    .option("--dir <folder>", "run in this folder, which has your .env file or your library")
    .option("--collection <name>", "reach only this collection, even a restricted one; may be repeated", repeated)
    .action(async ({ dir, collection }: { dir?: string; collection?: string[] }) => {
      if (dir !== undefined) {
        if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
          throw new PinciteError("usage", `There is no folder "${dir}".`);
        }
        process.chdir(dir);
      }
      const app = await cli.open();
      const { collections, instruments } = await app.library.catalog();
      const unknown = collection?.find((wanted) => !collections.some(({ name }) => name === wanted));
      if (unknown) throw new PinciteError("not_found", `There is no collection "${unknown}".`);
      // An assistant starts its servers in a folder of its own choosing, where there is no library.
      if (instruments.length === 0) {
        printAside(`The library is empty. If yours is not the one for ${process.cwd()}, give its folder with --dir.`);
      }
      const { serveOnStdio } = await import("../../mcp/stdio.ts");
      await serveOnStdio(app, collection);
    });
}
