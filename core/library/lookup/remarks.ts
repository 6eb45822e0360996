import { chatPhrase } from "../../language/chat-languages.ts";
import { formatDate } from "../../language/dates.ts";
import type { ChatPhrase } from "../../language/en/chat-phrases.ts";
import { applicationOf } from "../../law/application.ts";
import { follow } from "../../law/comparing/alignment.ts";
import { enclosingUnit, lineage } from "../../law/unit.ts";
import type { Catalog } from "../catalog.ts";
import type { Status } from "../instrument.ts";
import { type Edition, type Instrument, isUnmade, today, versionOn } from "../instrument.ts";
import { timeline, withRecitals } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "./locator.ts";
import { type Mention, mentionsOf } from "./mentions.ts";
import { instrumentsKeyed, keysOf } from "./names.ts";

const MOST_AMENDING_ACTS = 3;

const STATUS_REMARKS: Partial<Record<Status, string>> = {
  draft: remark("draft"),
  proposed: remark("proposed"),
  withdrawn: remark("withdrawn"),
};

/** Remarks are made in English from chat's phrases, by which chat can put them into the asker's language. */
function remark(phrase: ChatPhrase, ...values: string[]): string {
  return chatPhrase("en", phrase, ...values);
}

const amendmentRows = new WeakMap<Catalog, Map<Instrument, Mention[]>>();

/** What a reader must know before relying on a provision on the scope's date, each in a few words. */
export async function remarksOn(scope: LookupScope, locator: Locator): Promise<string[]> {
  const { instrument, version } = locator.edition;
  const day = scope.filters?.asOf ?? today();
  const provision = locator.outline.get(locator.path);
  const remarks = [
    STATUS_REMARKS[version.status],
    repealRemark(locator.edition, day),
    !isUnmade(version.status) &&
      version.status !== "withdrawn" &&
      applicationRemark(locator, day, await insertedOn(scope, locator)),
    !(await outlivesVersion(scope, locator)) && replacementRemark(locator.edition, day),
    version.fromAssumed &&
    version.from &&
    (scope.filters?.asOf || instrument.versions.some(({ from }) => from !== version.from))
      ? remark("dateAssumed", formatDate(version.from))
      : undefined,
    ...(await amendmentRemarks(scope, locator.edition, day)),
    (provision?.ocr || provision?.children.some((child) => child.ocr)) && remark("byOcr"),
    lineage(locator.outline, locator.path).some(({ byPage }) => byPage) && remark("byPage"),
  ];
  return remarks.filter((each) => typeof each === "string");
}

/** A recital still stands when the versions after it only leave the recitals out. */
async function outlivesVersion({ library }: LookupScope, { edition, outline, path }: Locator): Promise<boolean> {
  const { instrument, version } = edition;
  const latest = timeline(instrument, version.language).at(-1);
  if (!latest || latest === version || enclosingUnit(outline, path)?.kind !== "recital") return false;
  const holder = await withRecitals({ library }, await locatorIn(library, { instrument, version: latest }));
  return holder?.edition.version === version;
}

function repealRemark({ instrument: { repealedOn }, version: { status } }: Edition, day: string): string | undefined {
  if (!repealedOn) return status === "repealed" ? remark("repealed") : undefined;
  return remark(repealedOn <= day ? "repealedOn" : "repealedFrom", formatDate(repealedOn));
}

/** The date of the version that brought a provision in, if the library has an earlier one without it. */
async function insertedOn({ library }: LookupScope, { edition, outline, path }: Locator): Promise<string> {
  const versions = timeline(edition.instrument, edition.version.language);
  for (let at = versions.indexOf(edition.version); at > 0 && path; at--) {
    const earlier = versions[at - 1];
    if (earlier?.language !== edition.version.language) break;
    const before = await library.outline(earlier.readingId);
    if (!before.get(path) && !follow(outline, before, path)) return versions[at]?.from ?? "";
  }
  return "";
}

function applicationRemark({ edition, outline, path }: Locator, day: string, inserted: string): string | undefined {
  const { from: stated, partly } = applicationOf(outline, path, edition.instrument.applies);
  // The date that its chapter has is no date for a provision that was not there yet.
  const from = stated && stated < inserted && !edition.instrument.applies[path] ? inserted : stated;
  const starts = edition.version.from ?? "";
  if (starts > day && starts > (from ?? "")) return remark("notYetInForce", formatDate(starts));
  if (!from) return undefined;
  const latest = partly.at(-1) ?? "";
  if (from > day) {
    const earliest = partly[0] ?? from;
    return remark(earliest <= day ? "partlyUntil" : "notYetApplied", formatDate(from));
  }
  return latest > day
    ? remark("appliesPartlyFrom", formatDate(from), formatDate(latest))
    : remark("appliesFrom", formatDate(from));
}

function replacementRemark({ instrument, version }: Edition, day: string): string | undefined {
  if (version.superseded) return remark("superseded");
  if (!version.to || version.to === instrument.repealedOn) return undefined;
  const date = formatDate(version.to);
  if (!instrument.versions.some(({ from }) => from === version.to))
    return remark(version.to <= today() ? "ended" : "ends", date);
  if (version.to <= day) return remark("fromReplaced", date);
  return remark(version.to <= today() ? "wasReplaced" : "willBeReplaced", date);
}

/** Acts in the library that changed this one after its text was made, and by the day asked about. */
async function amendmentRemarks(scope: LookupScope, { instrument, version }: Edition, day: string): Promise<string[]> {
  const { catalog, library } = scope;
  const known = amendmentRows.get(catalog) ?? new Map<Instrument, Mention[]>();
  amendmentRows.set(catalog, known);
  const rows = known.get(instrument) ?? (await mentionsOf(library.db, ["amends", "repeals"], keysOf(instrument)));
  known.set(instrument, rows);

  const remarks = new Map<Instrument, string>();
  for (const row of rows) {
    const edition = catalog.edition(row.reading_id);
    const act = edition?.instrument;
    if (
      !edition ||
      !act ||
      act === instrument ||
      isUnmade(edition.version.status) ||
      remarks.size >= MOST_AMENDING_ACTS
    )
      continue;
    if (
      versionOn(act, day, scope.language) !== edition.version ||
      !instrumentsKeyed(catalog, row.name).includes(instrument)
    )
      continue;
    const cite = citeOf(await locatorIn(library, edition, row.path));
    if (row.relation === "repeals") {
      if (instrument.status !== "repealed") remarks.set(act, remark("seeRepeal", cite));
      continue;
    }
    const made = act.date ?? act.versions[0]?.from ?? day;
    // An assumed date is only the day of the upload, and says nothing of how old the text is.
    const textDate = (version.fromAssumed ? instrument.date : version.from) ?? "";
    const hasNewerText = instrument.versions.some(({ from, fromAssumed }) => !fromAssumed && (from ?? "") >= made);
    if (textDate < made && !hasNewerText) remarks.set(act, remark("amendedBy", cite));
  }
  return [...remarks.values()];
}
