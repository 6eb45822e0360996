import { messageOf, PinciteError } from "../../errors.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import { oneOf } from "../../language/pattern.ts";
import { counted } from "../../language/phrases.ts";
import { shortened } from "../../language/shorten.ts";
import { locatorIn } from "../../library/lookup/locator.ts";
import { rereadAdvice } from "../../library/reread-advice.ts";
import { requireAdmin } from "../access.ts";
import { linkInto, versionLabel } from "../replies/answer-reply.ts";
import { filteredScope, sourceCardAt } from "../replies/provision-reply.ts";
import { bold, type Inline, lines, note, type ReplyBlock, say, text } from "../replies/reply.ts";
import { filtersNote, takeFilters } from "../typed-filters.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { documentCount } from "./help.ts";

const DOCUMENTS_A_PAGE = 25;
const MOST_HITS = 6;

const LIBRARY_NOUN = oneOf("documents", "docs", "files", "instruments", "laws", "regulations", "library");
const PAGE_NUMBER = /(?:page )?(\d{1,4})/.source; // "page 2", or "2"
/** What may follow "list" without making it a question: "all your documents page 2". */
const LIST_REQUEST = new RegExp(`^(?:all ?)?(?:(?:the|your) )?${LIBRARY_NOUN}? ?(?:${PAGE_NUMBER})?[.?]?$`, "i");

export async function listCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { catalog, services } = visit;
  const { rest, filters } = takeFilters(args, catalog);
  const asked = LIST_REQUEST.exec(rest);
  if (!asked) return undefined;
  const editions = catalog
    .select(filters)
    .editions.toSorted((a, b) => a.instrument.slug.localeCompare(b.instrument.slug));
  if (editions.length === 0) {
    return here(
      visit,
      say(catalog.instruments.length > 0 ? "No document here matches." : chatPhrase(visit.language, "noDocuments")),
    );
  }
  const pages = Math.ceil(editions.length / DOCUMENTS_A_PAGE);
  const page = Math.min(Math.max(Number(asked[1] ?? 1), 1), pages);
  const rows = editions.slice((page - 1) * DOCUMENTS_A_PAGE, page * DOCUMENTS_A_PAGE).map((edition): Inline[] => {
    const { instrument, version } = edition;
    const { name, type, status, versions } = instrument;
    const details = [
      type,
      versionLabel(version, visit.language),
      status !== "in-force" && status,
      versions.length > 1 && counted(versions.length, "version"),
      version.summary,
    ];
    return [bold(name, linkInto(services.links, edition)), ` · ${details.filter(Boolean).join(" · ")}`];
  });
  const more =
    pages > 1
      ? [note(`Page ${page} of ${pages}. Add a page number for another, or a filter such as type:guidance.`)]
      : [];
  return here(visit, { blocks: [text(`${documentCount(editions.length, visit.language)}:`), lines(rows), ...more] });
}

export async function searchCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  // A question can start with this word too: "Search warrants: who may issue them?"
  if (args.endsWith("?")) return undefined;
  const { services, catalog, actor } = visit;
  const { rest: query, scope } = await filteredScope(visit, args.replace(/^for /i, ""));
  if (!query) throw new PinciteError("usage", 'Say what to look for, as in "search breach notification".');
  await services.inquiries.admit(actor, query);
  const { matches, notices } = await services.search.find({ query, catalog, filters: scope.filters, limit: MOST_HITS });
  const blocks: ReplyBlock[] = matches.length > 0 ? [] : [text("Nothing here matches those words.")];
  for (const { edition, path, text: words } of matches) {
    blocks.push(await sourceCardAt(visit, scope, await locatorIn(services.library, edition, path), words));
  }
  return here(visit, {
    blocks: [...blocks, ...notices.map((notice) => note(notice)), ...filtersNote(scope.filters, visit.language)],
  });
}

export async function statusCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (args) return undefined;
  const { chat, message, catalog, services, actor } = visit;
  await requireAdmin(chat, message);
  const versions = catalog.instruments.reduce((sum, instrument) => sum + instrument.versions.length, 0);
  const index = await services.search.check().then(() => "ready", messageOf);
  const jobs = await services.jobs.counts();
  const inQueue = (queue: string): string =>
    jobs.flatMap((row) => (row.queue === queue ? `${row.count} ${row.state}` : [])).join(", ") || "none";
  // Other people's uploads may be bound for collections that are not used here.
  const own = message.place.directWith
    ? await services.jobs.list({ queue: "ingest", states: ["waiting", "running", "failed"], actor, limit: 5 })
    : [];
  const rows: Inline[][] = [
    [
      bold("Here:"),
      ` ${counted(catalog.instruments.length, "document")}, ${counted(versions, "version")}, ${counted(catalog.collections.length, "collection")}`,
    ],
    [bold("Search index:"), ` ${index}`],
    [bold("Messages:"), ` ${inQueue("answer")} (this one included)`],
    [bold("Uploads:"), ` ${inQueue("ingest")}`],
    ...own.map((job) => [shortened(`• ${job.label}: ${job.error ?? job.progress ?? job.state}`, 300)]),
    [bold("Alerts:"), ` ${chat.options.alerts ? inQueue("notify") : "switched off"}`],
  ];
  const advice = rereadAdvice(catalog.instruments);
  if (advice) rows.push([bold("Readings:"), ` ${advice}`]);
  return here(visit, { blocks: [lines(rows)] });
}
