import { writeFile } from "node:fs/promises";
import { messageOf, PinciteError } from "../../../core/errors.ts";
import { redlineText } from "../../../core/law/comparing/redline.ts";
import { depthOf, excerptLines } from "../../../core/law/comparing/redline-lines.ts";
import { type Diff, diff, diffJson, headingsOf } from "../../../core/library/lookup/changes.ts";
import { define, definitionsJson } from "../../../core/library/lookup/define.ts";
import { refs } from "../../../core/library/lookup/references.ts";
import { exportInstrument, show } from "../../../core/library/lookup/show.ts";
import { sourceLine } from "../../../core/services/source-line.ts";
import { type Cli, type DateFlags, scopeFrom, withDateFlags } from "../command.ts";
import { provisionText } from "../provision-text.ts";
import { columns, printAside, printResult } from "../terminal.ts";

/** Enough to place a change in its sentence. */
const WORDS_AROUND_CHANGE = 12;

export function provisionCommands(cli: Cli): void {
  withDateFlags(cli.command("show <citation...>", "print a provision, or a document's contents")).action(
    async (words: string[], flags: DateFlags) => {
      const app = await cli.openLibrary();
      printResult(flags, await show(await scopeFrom(app, flags), app.links, words.join(" ")), (shown) =>
        [sourceLine(shown, shown.remarks), provisionText(shown, shown.instrument.language), shown.url].join("\n\n"),
      );
    },
  );

  withDateFlags(cli.command("refs <citation...>", "list what a provision cites, and what cites it")).action(
    async (words: string[], flags: DateFlags) => {
      printResult(
        flags,
        await refs(await scopeFrom(await cli.openLibrary(), flags), words.join(" ")),
        ({ cite, cites, citedBy }) => {
          const list = (places: typeof cites): string =>
            columns(places.map((place) => ["", place.cite, place.path])) || "  nothing in the library";
          return `${cite} cites\n${list(cites)}\n\nand is cited by\n${list(citedBy)}`;
        },
      );
    },
  );

  withDateFlags(cli.command("define <term...>", "give each document's definition of a term")).action(
    async (words: string[], flags: DateFlags) => {
      const found = await define(await scopeFrom(await cli.openLibrary(), flags), words.join(" "));
      printResult(flags, definitionsJson(found), ({ term, definitions, similar }) => {
        const none = `No document in the library defines "${term}".${similar.length > 0 ? ` These are defined: ${similar.join(", ")}.` : ""}`;
        return definitions.map(({ cite, text }) => `${cite}\n${text}`).join("\n\n") || none;
      });
    },
  );

  cli
    .command("diff <name-or-citation...>", "list what changed between two versions")
    .option("--from <date-or-id>", "the earlier version; by default, the one before")
    .option("--to <date-or-id>", "the later version")
    .option("--language <code>", "compare that translation")
    .option("--docx <file>", "also write the changes to a new Word file, as tracked changes")
    .action(async (words: string[], flags: DateFlags & { from?: string; to?: string; docx?: string }) => {
      const result = await diff(await scopeFrom(await cli.openLibrary(), flags), words.join(" "), flags);
      if (flags.docx !== undefined) await writeWordFile(flags.docx, result);
      printResult(flags, diffJson(result), () => diffText(result));
    });

  withDateFlags(cli.command("export <name...>", "print a document's whole tree")).action(
    async (words: string[], flags: DateFlags) => {
      printResult(
        flags,
        await exportInstrument(await scopeFrom(await cli.openLibrary(), flags), words.join(" ")),
        ({ title, language, provisions }) =>
          [title, ...provisions.map((provision) => provisionText(provision, language))].join("\n\n"),
      );
    },
  );
}

function diffText({ cite, from, to, changes }: Diff): string {
  const heading = `${cite}, from version ${from.from ?? from.id} to version ${to.from ?? to.id}`;
  const entries = changes.map((each) => {
    const named = `${each.change}: ${each.cite}${each.oldCite ? ` (was ${each.oldCite})` : ""}`;
    const lines = excerptLines(each.lines, WORDS_AROUND_CHANGE).map((line) => {
      const indent = "  ".repeat(Math.max(depthOf(line), 1));
      return indent + redlineText(line.parts).replaceAll("\n", `\n${indent}`);
    });
    return [[named, headingsOf(each)].filter(Boolean).join(" · "), ...lines].join("\n");
  });
  return [heading, ...(entries.length > 0 ? entries : ["Nothing changed."])].join("\n\n");
}

async function writeWordFile(file: string, compared: Diff): Promise<void> {
  const { trackedChanges } = await import("../../../core/services/tracked-changes.ts");
  // A file of that name may be last time's redline with a lawyer's comments in it.
  await writeFile(file, await trackedChanges(compared), { flag: "wx" }).catch((error) => {
    if (error.code === "EEXIST") throw new PinciteError("conflict", `${file} exists already. Give another name.`);
    throw new PinciteError("usage", `Cannot write ${file}: ${messageOf(error)}.`);
  });
  printAside(`Wrote ${file}.`);
}
