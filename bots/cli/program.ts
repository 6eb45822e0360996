import { Command, CommanderError } from "commander";
import { VERSION } from "../../config/package.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import type { Application, OpenApplication } from "./application.ts";
import type { Cli } from "./command.ts";
import { accessCommands } from "./commands/access.ts";
import { addCommands } from "./commands/add.ts";
import { askCommands } from "./commands/ask.ts";
import { auditCommands } from "./commands/audit.ts";
import { passageCommands } from "./commands/cite-and-compare.ts";
import { doctorCommands } from "./commands/doctor.ts";
import { evalCommands } from "./commands/eval.ts";
import { glossaryCommands } from "./commands/glossary.ts";
import { libraryCommands } from "./commands/library.ts";
import { manifestCommands } from "./commands/manifest.ts";
import { provisionCommands } from "./commands/provisions.ts";
import { serveCommands } from "./commands/serve.ts";
import { storageCommands } from "./commands/storage.ts";
import { readSettings } from "./environment.ts";
import { printAside } from "./terminal.ts";

const GROUPS: [heading: string, ...((cli: Cli) => void)[]][] = [
  ["Asking:", askCommands, provisionCommands, passageCommands],
  ["The library:", addCommands, libraryCommands, glossaryCommands],
  ["Running:", serveCommands, manifestCommands, doctorCommands],
  ["Administration:", accessCommands, auditCommands, evalCommands, storageCommands],
];

/** Runs one command, and gives the exit code: 0, 1 for a failure, 2 for wrong usage. */
export async function runCommandLine(args: string[], openApplication: OpenApplication): Promise<number> {
  // The reader of a pipe, such as `head`, has had enough.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  const program = new Command("pincite")
    .description("Answers compliance questions with the exact paragraph, its own words and a link to the page.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text) => printAside(`pincite: ${usageFault(text)} See "pincite help".`) });
  let exitCode = 0;
  let application: Application | undefined;
  const cli: Cli = {
    command: (usage, description, parent = program) =>
      parent.command(usage).description(description).option("--json", "print one JSON value"),
    async open(overrides) {
      application = await openApplication(readSettings(overrides));
      return application;
    },
    fail() {
      exitCode = 1;
    },
  };
  for (const [heading, ...files] of GROUPS) {
    program.commandsGroup(heading);
    for (const addTo of files) addTo(cli);
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printAside(`pincite: ${messageOf(error)}`);
    return error instanceof PinciteError && error.code === "usage" ? 2 : 1;
  } finally {
    await application?.close();
  }
}

function usageFault(text: string): string {
  const line = messageOf(text).replace(/^error: /, "");
  return /[.)]$/.test(line) ? line : `${line}.`;
}
