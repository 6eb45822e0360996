import { messageOf, PinciteError } from "../../../core/errors.ts";
import { reread } from "../../../core/intake/reread.ts";
import { counted } from "../../../core/language/phrases.ts";
import { recordEvent } from "../../../core/library/access/audit-trail.ts";
import { backUp, type Copied, restore } from "../../../core/library/storage/backup.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import type { Cli, Json } from "../command.ts";
import { withProgress } from "../progress.ts";
import { printAside, printResult } from "../terminal.ts";

export function storageCommands(cli: Cli): void {
  cli
    .command("reindex", "rebuild the search index from the library, while it goes on serving")
    .option("--reread", "also read the files again that an older release read")
    .option("--all", "with --reread: read every file again")
    .action(async (flags: Json & { reread?: boolean; all?: boolean }) => {
      const { library, intake, search } = await cli.open();
      // The index is rebuilt before files are read again, because an outdated index accepts no new reading.
      const rebuilt = await withProgress("Indexing", (onProgress) => search.rebuild(onProgress));
      await recordEvent(library.db, { actor: TERMINAL, action: "reindex", detail: rebuilt });
      const again = flags.reread
        ? await withProgress("Reading", (onProgress) =>
            reread(library, intake, { actor: TERMINAL, all: flags.all, onProgress }),
          )
        : undefined;
      for (const { name, message } of again?.failed ?? [])
        printAside(`pincite: ${name} stays as it was read: ${message}`);
      if (again?.failed.length) cli.fail();
      const indexed = `Indexed ${counted(rebuilt.passages, "passage")} of ${counted(rebuilt.readings, "version")}.`;
      printResult(flags, { ...rebuilt, ...again }, () =>
        again ? `${indexed} Read ${counted(again.reread, "file")} again.` : indexed,
      );
    });

  cli.command("backup <file>", "write the whole library to one file").action(async (file: string, flags: Json) => {
    const copied = await backUp((await cli.openLibrary()).library, file, TERMINAL);
    if (copied.instruments === 0)
      printAside("pincite: This library has no documents. If it should have, check PINCITE_DATA and DATABASE_URL.");
    printResult(
      flags,
      { file, ...copied },
      () => `Wrote ${contents(copied)} to ${file}. It holds the keys too, so keep it safe.`,
    );
  });

  cli.command("restore <file>", "fill an empty library from a backup").action(async (file: string, flags: Json) => {
    const empty = await cli.open();
    const copied = await restore(empty.library, file, TERMINAL);
    // The restore replaced the library's id and keys, so the program is opened again to use the new ones.
    await empty.close();
    const { search } = await cli.open();
    await withProgress("Indexing", (onProgress) => search.rebuild(onProgress)).catch((error) => {
      throw new PinciteError(
        "unavailable",
        `The library is restored, but not indexed: ${messageOf(error)} Then run "pincite reindex".`,
      );
    });
    printResult(flags, { file, ...copied }, () => `Restored ${contents(copied)}.`);
  });
}

function contents({ instruments, versions, answers }: Copied): string {
  return `${counted(instruments, "document")}, ${counted(versions, "version")} and ${counted(answers, "answer")}`;
}
