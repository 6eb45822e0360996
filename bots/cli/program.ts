import { Command, CommanderError } from "commander";
import { VERSION } from "../../config/package.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import type { LinkedLibrary, Openers } from "./application.ts";
import type { Cli } from "./command.ts";
import { filesFor } from "./command-files.ts";
import { readSettings } from "./environment.ts";
import { missingLibrary } from "./missing-library.ts";
import { printAside } from "./terminal.ts";

/** Runs one command, and gives the exit code: 0, 1 for a failure, 2 for wrong usage. */
export async function runCommandLine(args: string[], open: Openers): Promise<number> {
  // EPIPE means that the reader of a pipe, such as `head`, has stopped reading, which is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  const program = new Command("pincite")
    .description("Answers compliance questions with the exact paragraph, its own words and a link to the page.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text) => printAside(`pincite: ${usageFault(text)} See "pincite help".`) });
  let exitCode = 0;
  let opened: LinkedLibrary | undefined;
  const missing = missingLibrary(args[0]);
  const cli: Cli = {
    command: (usage, description, parent = program) =>
      parent.command(usage).description(description).option("--json", "print one JSON value"),
    async open(overrides) {
      const application = await open.application(await readSettings(overrides), missing.onMissing);
      opened = application;
      return application;
    },
    async openLibrary() {
      opened = await open.library(await readSettings(), missing.onMissing);
      return opened;
    },
    fail() {
      exitCode = 1;
    },
  };
  for (const { heading, file } of filesFor(args[0])) {
    program.commandsGroup(heading);
    const declareCommands = await file.load();
    declareCommands(cli);
  }
  try {
    await program.parseAsync(args, { from: "user" });
    if (missing.note) printAside(`pincite: ${missing.note}`);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printAside(`pincite: ${messageOf(error)} ${missing.note ?? ""}`.trimEnd());
    return error instanceof PinciteError && error.code === "usage" ? 2 : 1;
  } finally {
    await opened?.close();
  }
}

function usageFault(text: string): string {
  const line = messageOf(text).replace(/^error: /, "");
  return /[.)]$/.test(line) ? line : `${line}.`;
}
