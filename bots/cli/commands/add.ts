import { InvalidArgumentError, Option } from "commander";
import { PinciteError } from "../../../core/errors.ts";
import type { AddedJson } from "../../../core/intake/added.ts";
import type { DateOrder } from "../../../core/intake/bulk/cell-date.ts";
import { crawl } from "../../../core/intake/bulk/crawl.ts";
import { findItems } from "../../../core/intake/bulk/find-items.ts";
import { type ImportSummary, type ItemResult, importItems } from "../../../core/intake/bulk/import-items.ts";
import type { Item } from "../../../core/intake/bulk/item.ts";
import { refreshItems } from "../../../core/intake/bulk/refresh.ts";
import type { DoubtJson } from "../../../core/intake/doubts.ts";
import { enactmentPathOf, fetchEnactment, type LegisliceServer } from "../../../core/intake/legislice-api.ts";
import { counted } from "../../../core/language/phrases.ts";
import type { Details } from "../../../core/library/details.ts";
import { type GivenDetails, parseDetails } from "../../../core/services/given-details.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import type { Application } from "../application.ts";
import { type Cli, date, type Json, repeated, wholeNumber } from "../command.ts";
import { progressBar } from "../progress.ts";
import { printAside, printLine, printResult } from "../terminal.ts";

type AddFlags = Json &
  GivenDetails & {
    documents?: boolean;
    dateOrder?: DateOrder;
    limit?: number;
    dryRun?: boolean;
    crawl?: boolean;
    maxPages: number;
    delay: number;
    match?: string;
    legislice?: boolean;
    asOf?: string;
  };

/** In an import of more items than this, the first failures have scrolled away, so the summary repeats them. */
const LISTED_AGAIN_ABOVE = 20;

export function addCommands(cli: Cli): void {
  cli
    .command("add <inputs...>", "add files, archives, folders, addresses or a CSV list of them")
    .alias("upload")
    .option("--name <name>", "its short name; an existing document's makes this a version of it")
    .option("--title <title>", "its full title")
    .option("--type <type>", "regulation, act, judgment, guidance…")
    .option("--from <date>", "when this version came into force")
    .option("--url <address>", "the publisher's page")
    .option("--collection <name>", "the collection to put it in")
    .option("--language <code>", "its language, such as en")
    .option("--tag <key=value>", "a tag to filter by; may be repeated", repeated)
    .option("--documents", "each line of a JSON Lines file is a whole document")
    .addOption(
      new Option("--date-order <order>", "how a list's dates such as 03/04/2024 are meant").choices(["dmy", "mdy"]),
    )
    .option("--limit <n>", "take only the first so many", wholeNumber)
    .option("--dry-run", "read and estimate the embedding tokens, but add nothing")
    .option("--crawl", "the address is a listing page: add the documents that it and its next pages link to")
    .option("--max-pages <n>", "with --crawl: the most listing pages", wholeNumber, 20)
    .option("--delay <seconds>", "with --crawl: the pause between requests", seconds, 1)
    .option("--match <text>", "with --crawl: links whose address holds this are the documents")
    .addOption(
      new Option("--legislice", "the inputs are paths to fetch from a Legislice API server").conflicts([
        "crawl",
        "documents",
      ]),
    )
    .option("--as-of <date>", "with --legislice: the date of the text to fetch", date)
    .action(async (inputs: string[], flags: AddFlags) => {
      if (flags.asOf && !flags.legislice)
        throw new PinciteError("usage", "--as-of goes with --legislice. To date a file, give --from.");
      const details = parseDetails(flags);
      const app = await cli.open();
      await runImport(cli, app, (await itemsOf(app, inputs, flags)).slice(0, flags.limit), details, flags);
    });

  cli
    .command(
      "refresh [names...]",
      "fetch documents from their addresses again, and add a version where the text changed",
    )
    .action(async (names: string[], flags: Json) => {
      const app = await cli.open();
      const catalog = await app.library.catalog();
      const instruments = names.length > 0 ? names.map((name) => catalog.require(name)) : catalog.instruments;
      const server = legisliceOf(app);
      const items = refreshItems(instruments, (url) => {
        const path = enactmentPathOf(server, url);
        return path ? fetchEnactment(server, path) : app.download(url);
      });
      await runImport(cli, app, items, {}, flags);
    });
}

function seconds(value: string): number {
  if (!/^\d{1,4}(\.\d+)?$/.test(value)) throw new InvalidArgumentError("Give a number of seconds.");
  return Number(value);
}

function legisliceOf({ settings, download }: Application): LegisliceServer {
  return { url: settings.LEGISLICE_API_URL, token: settings.LEGISLICE_API_TOKEN, download };
}

async function itemsOf(app: Application, inputs: string[], flags: AddFlags): Promise<Item[]> {
  const { download, intake } = app;
  if (flags.crawl) return crawled(app, inputs, flags);
  if (!flags.legislice)
    return findItems(inputs, { ...flags, download, mostBytes: intake.maxFileBytes, named: Boolean(flags.name) });
  return inputs.map((path) => ({ label: path, load: () => fetchEnactment(legisliceOf(app), path, flags.asOf) }));
}

async function crawled(app: Application, pages: string[], flags: AddFlags): Promise<Item[]> {
  if (flags.name)
    throw new PinciteError("usage", "--name would make all that is found versions of one document. Leave it out.");
  const found: Item[][] = [];
  for (const page of pages) {
    const { items, notes } = await crawl(page, app.download, {
      ...flags,
      mostPages: flags.maxPages,
      delayMs: flags.delay * 1000,
    });
    for (const note of notes) printAside(note);
    found.push(items);
  }
  return found.flat();
}

async function runImport(
  cli: Cli,
  app: Application,
  items: Item[],
  details: Details,
  flags: Json & { dryRun?: boolean },
): Promise<void> {
  const bar = progressBar(flags.dryRun ? "Reading" : "Adding");
  let done = 0;
  const summary = await importItems(app.intake, items, {
    actor: TERMINAL,
    details,
    dryRun: flags.dryRun,
    onProgress: (stage, part, whole) => bar.update(done, items.length, `${stage} ${part}/${whole}`),
    onResult: (result) => bar.above(() => report(result, flags)),
    onItemDone: () => bar.update(++done, items.length),
  }).finally(() => bar.stop());
  if (summary.failed > 0) cli.fail();
  if (flags.json || flags.dryRun || summary.items.length !== 1)
    printResult(flags, summary, () => summaryText(summary, app));
}

function report(result: ItemResult, { json }: Json): void {
  if (result.outcome === "failed") printAside(`pincite: ${failureText(result)}`);
  else if (!json) {
    const verdict = result.outcome !== "unchanged" && result.verdict ? [result.verdict.text] : [];
    printLine([result.message, ...verdict, ...result.warnings.map((warning) => `Warning: ${warning}`)].join("\n  "));
  }
  // On standard error, with --json too, so that it is seen even when the results go to a file.
  if ("doubt" in result && result.doubt) printAside(alarm(result, result.doubt));
}

/** A doubt in one line, with the commands that put the mistake right. */
function alarm({ source, name, path, outcome, version }: ItemResult & AddedJson, doubt: DoubtJson): string {
  const [own, other] = [path.slice(1), doubt.path.slice(1)];
  const undo = `pincite undo ${own} --version ${version.id}`;
  if (doubt.kind === "unlike") return `WARNING: ${source} may not be a text of ${name}. To take it back: ${undo}`;
  const remedy =
    outcome === "added"
      ? `To rename that instead: pincite remove ${own} && pincite edit ${other} --name ${shellWord(name)}`
      : `To take it back: ${undo}`;
  return `WARNING: ${source} is in the library twice, also as ${doubt.name}. ${remedy}`;
}

/** Double quotes work in every shell, but do not keep one from expanding these signs. */
function shellWord(text: string): string {
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** The failure's message, with the item's name in front unless the message already has it. */
function failureText({ source, message }: ItemResult): string {
  return message.includes(source.split(/[/\\]/).at(-1) || source) ? message : `${source}: ${message}`;
}

function summaryText(
  { added, unchanged, failed, embeddingTokens, items }: ImportSummary,
  { settings }: Application,
): string {
  const totals = `${added} ${embeddingTokens === undefined ? "added" : "to add"}, ${unchanged} unchanged, ${failed} failed.`;
  const price = settings.PINCITE_PRICE_EMBEDDING;
  const cost =
    price && embeddingTokens ? `, at a cost of about ${((embeddingTokens * price) / 1e6).toPrecision(2)}` : "";
  const estimate =
    embeddingTokens === undefined
      ? []
      : [`About ${counted(embeddingTokens, "embedding token")}${cost}. Nothing was added.`];
  const failures = items.length > LISTED_AGAIN_ABOVE ? items.filter(({ outcome }) => outcome === "failed") : [];
  const doubted = items.length > LISTED_AGAIN_ABOVE ? items.filter((item) => "doubt" in item) : [];
  const doubts = doubted.map(({ source }) => `  Check ${source}: it may be a mistake, as its warning says.`);
  return [totals, ...doubts, ...failures.map((item) => `  ${failureText(item)}`), ...estimate].join("\n");
}
