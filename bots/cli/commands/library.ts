import { Option } from "commander";
import { PinciteError } from "../../../core/errors.ts";
import { counted } from "../../../core/language/phrases.ts";
import { type Instrument, STATUSES } from "../../../core/library/instrument.ts";
import { listed, periodOf } from "../../../core/library/listing.ts";
import { requireLocator } from "../../../core/library/lookup/citations.ts";
import type { LookupScope } from "../../../core/library/lookup/locator.ts";
import { isFresh, undoneJson, versionToUndo } from "../../../core/library/publishing/undo.ts";
import { rereadAdvice } from "../../../core/library/reread-advice.ts";
import { type GivenEdit, parseEdit } from "../../../core/services/given-details.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import { type Cli, type FilterFlags, type Json, repeated, scopeFrom, withFilterFlags } from "../command.ts";
import { columns, confirmed, printAside, printResult } from "../terminal.ts";

type EditFlags = Json & Omit<GivenEdit, "applies" | "aliases"> & { applies?: string[]; alias?: string[] };

export function libraryCommands(cli: Cli): void {
  withFilterFlags(cli.command("list", "list the documents and their versions")).action(async (flags: FilterFlags) => {
    const { catalog, filters } = await scopeFrom(await cli.openLibrary(), flags);
    const instruments = catalog.select(filters).editions.map(({ instrument }) => instrument);
    const advice = rereadAdvice(instruments);
    const empty =
      catalog.instruments.length > 0 ? "No document matches." : 'The library is empty. Add a file with "pincite add".';
    printResult(
      flags,
      { instruments: instruments.map(listed), advice },
      () => instruments.map(instrumentText).join("\n\n") || empty,
    );
    if (advice && !flags.json) printAside(advice);
  });

  cli
    .command("edit <name>", "correct a document's details, without a new upload")
    .option("--name <name>", "its short name")
    .option("--title <title>", "its full title")
    .option("--type <type>", "regulation, act, judgment, guidance…")
    .option("--date <date>", "its own date, which --year filters by")
    .option("--number, --official-number <number>", 'such as "Regulation (EU) 2016/679"; empty to clear')
    .option("--alias <name>", "another name for it; may be repeated, and replaces the list", repeated)
    .option("--url <address>", "the publisher's page; empty to clear")
    .option("--collection <name>", "move it to this collection")
    .option("--tag <key=value>", "set a tag, or clear it with key=; may be repeated", repeated)
    .addOption(new Option("--status <status>", "whether it is law").choices(STATUSES))
    .option("--repealed-on <date>", "the day it stopped holding")
    .option(
      "--applies <citation=date>",
      'when a provision applies from: "Art. 6(1)=2027-08-02", or a date alone for all of it',
      repeated,
    )
    .option("--from <date>", "when a version came into force")
    .option("--language <code>", "a version's language")
    .option("--version <id>", "the version that --from and --language correct; by default, today's")
    .action(async (name: string, { json, applies, alias, ...given }: EditFlags) => {
      const app = await cli.open();
      const scope = await scopeFrom(app, {});
      const instrument = scope.catalog.requireExactly(name);
      const edit = parseEdit({
        ...given,
        aliases: alias,
        applies: applies && (await applicationDates(scope, instrument, applies)),
      });
      if (Object.values(edit).every((value) => value === undefined)) {
        throw new PinciteError("usage", 'Say what to change, such as --type guidance. See "pincite help edit".');
      }
      const edited = await app.administration.edit(TERMINAL, instrument, edit);
      printResult({ json }, listed(edited), () => instrumentText(edited));
    });

  cli
    .command("remove <name>", "erase a document: its files, its text and the quotes of it in stored answers")
    .option("--version <id>", "erase this version alone")
    .option("-y, --yes", "do not ask first; the question is only ever put to a terminal")
    .action(async (name: string, flags: Json & { version?: string; yes?: boolean }) => {
      const { library, administration } = await cli.open();
      const instrument = (await library.catalog()).requireExactly(name);
      const what = flags.version ? `version ${flags.version} of ${instrument.name}` : instrument.name;
      if (!flags.yes && !(await confirmed(`Erase ${what}? Links to it will stop working.`)))
        throw new PinciteError("conflict", "Nothing was removed.");
      const { versions } = await administration.remove(TERMINAL, instrument, flags.version);
      printResult(
        flags,
        { name: instrument.name, versions },
        () => `Removed ${counted(versions, "version")} of ${instrument.name}.`,
      );
    });

  cli
    .command("undo <name>", "take back a document's new version, and put back all that it changed")
    .option("--version <id>", "the version to take back; by default, the one that was added last")
    .option("-y, --yes", "do not ask first about a version that is over a day old")
    .action(async (name: string, flags: Json & { version?: string; yes?: boolean }) => {
      const { library, administration } = await cli.open();
      const instrument = (await library.catalog()).requireExactly(name);
      const version = versionToUndo(instrument, flags.version);
      const question = `Erase ${version.fileName}, which was added to ${instrument.name} on ${version.addedAt.slice(0, 10)}?`;
      if (!flags.yes && !isFresh(version) && !(await confirmed(question)))
        throw new PinciteError("conflict", "Nothing was undone.");
      printResult(
        flags,
        undoneJson(await administration.undo(TERMINAL, instrument, version.id)),
        ({ message }) => message,
      );
    });
}

/** From "citation=date" pairs, the date as it was typed for each provision's path. */
async function applicationDates(
  scope: LookupScope,
  instrument: Instrument,
  pairs: string[],
): Promise<Record<string, string>> {
  const dates: Record<string, string> = {};
  for (const pair of pairs) {
    const split = pair.lastIndexOf("=");
    const [citation, day] = [pair.slice(0, Math.max(split, 0)).trim(), pair.slice(split + 1).trim()];
    const locator = citation
      ? await requireLocator({ ...scope, filters: { in: [instrument.name] } }, citation)
      : undefined;
    if (locator && locator.edition.instrument.id !== instrument.id)
      throw new PinciteError("usage", `"${citation}" is not in ${instrument.name}.`);
    dates[locator?.path ?? ""] = day;
  }
  return dates;
}

function instrumentText({ name, title, type, status, collection, tags, versions }: Instrument): string {
  const pairs = Object.entries(tags).map(([key, value]) => `${key}=${value}`);
  const about = [type, ...(status === "in-force" ? [] : [status]), `collection ${collection}`, ...pairs].join(", ");
  const rows = versions.map((version) => {
    const warnings = version.warnings.length > 0 ? counted(version.warnings.length, "warning") : "";
    return ["", version.id, version.language, periodOf(version), version.summary, warnings];
  });
  return [`${name} (${about})`, ...(title === name ? [] : [`  ${title}`]), columns(rows)].join("\n");
}
