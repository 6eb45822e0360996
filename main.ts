#!/usr/bin/env node
import { runCommandLine } from "./bots/cli/program.ts";

// Loaded on demand: help needs neither, and a look-up needs only the library.
process.exitCode = await runCommandLine(process.argv.slice(2), {
  library: async (settings) => (await import("./app/linked-library.ts")).openLinkedLibrary(settings),
  application: async (settings) => (await import("./app/application.ts")).openApplication(settings),
});
