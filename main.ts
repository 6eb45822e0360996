#!/usr/bin/env node
import { runCommandLine } from "./bots/cli/program.ts";

// Loaded on demand: help needs neither, and a look-up needs only the library.
process.exitCode = await runCommandLine(process.argv.slice(2), {
  library: async (settings, onMissing) =>
    (await import("./app/linked-library.ts")).openLinkedLibrary(settings, onMissing),
  application: async (settings, onMissing) =>
    (await import("./app/application.ts")).openApplication(settings, undefined, onMissing),
});
