import type { Cli } from "./command.ts";

/** A file of commands, with the names and aliases that it declares. */
export type CommandFile = { names: string[]; load(): Promise<(cli: Cli) => void> };

/** Every file of commands, under its heading in the help. */
export const COMMAND_GROUPS: Record<string, CommandFile[]> = {
  "Asking:": [
    { names: ["ask", "search"], load: async () => (await import("./commands/ask.ts")).askCommands },
    {
      names: ["show", "refs", "define", "diff", "export"],
      load: async () => (await import("./commands/provisions.ts")).provisionCommands,
    },
    {
      names: ["cite", "passage", "compare"],
      load: async () => (await import("./commands/cite-and-compare.ts")).passageCommands,
    },
  ],
  "The library:": [
    { names: ["add", "upload", "refresh"], load: async () => (await import("./commands/add.ts")).addCommands },
    {
      names: ["list", "edit", "remove", "undo"],
      load: async () => (await import("./commands/library.ts")).libraryCommands,
    },
    { names: ["glossary"], load: async () => (await import("./commands/glossary.ts")).glossaryCommands },
  ],
  "Running:": [
    { names: ["setup"], load: async () => (await import("./commands/setup.ts")).setupCommands },
    { names: ["serve", "worker", "demo"], load: async () => (await import("./commands/serve.ts")).serveCommands },
    { names: ["mcp"], load: async () => (await import("./commands/mcp.ts")).mcpCommands },
    { names: ["manifest"], load: async () => (await import("./commands/manifest.ts")).manifestCommands },
    { names: ["doctor"], load: async () => (await import("./commands/doctor.ts")).doctorCommands },
  ],
  "Administration:": [
    {
      names: ["collection", "collections", "token"],
      load: async () => (await import("./commands/access.ts")).accessCommands,
    },
    { names: ["audit"], load: async () => (await import("./commands/audit.ts")).auditCommands },
    { names: ["eval"], load: async () => (await import("./commands/eval.ts")).evalCommands },
    {
      names: ["reindex", "backup", "restore"],
      load: async () => (await import("./commands/storage.ts")).storageCommands,
    },
  ],
};

/** The one file that declares this command. Help and a misspelt name need them all, to list or suggest commands. */
export function filesFor(command = ""): { heading: string; file: CommandFile }[] {
  const all = Object.entries(COMMAND_GROUPS).flatMap(([heading, files]) => files.map((file) => ({ heading, file })));
  const declaring = all.find(({ file }) => file.names.includes(command));
  return declaring ? [declaring] : all;
}
