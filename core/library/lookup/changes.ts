import { PinciteError } from "../../errors.ts";
import { formatDate } from "../../language/dates.ts";
import { parseDate } from "../../law/asked-dates.ts";
import { type Change, diffOutlines, diffProvision, distinct } from "../../law/comparing/diff.ts";
import type { Provision, Version } from "../../law/provision.ts";
import { belowUnit, enclosingUnit, isDivision } from "../../law/unit.ts";
import type { LinkTarget } from "../access/links.ts";
import { type Edition, type Instrument, publicVersion, type StoredVersion, today, versionOn } from "../instrument.ts";
import type { Library } from "../library.ts";
import { requireLocator, requireLocatorInAnyVersion } from "./citations.ts";
import { tooEarly } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn, ownLabel, pathOf } from "./locator.ts";

/** `path` and `cite` are the later version's, unless it was removed. `before` and `after` stay local. */
export type CitedChange = Omit<Change, "within"> & {
  path: string;
  cite: string;
  /** The title of the article, annex or chapter that it is or stands in. */
  heading?: string;
  /** The sections and headings between that and it, outermost first: "Section B Other legislation". */
  under: string[];
  /** Where a renumbered provision used to be. */
  oldPath?: string;
  oldCite?: string;
  within: CitedChange[];
};

export type Diff = {
  name: string;
  /** What was compared: the instrument, or one provision. */
  cite: string;
  from: Version;
  to: Version;
  before: Edition;
  after: Edition;
  changes: CitedChange[];
};

type ChangeJson = Omit<CitedChange, "before" | "after" | "lines" | "itself" | "under" | "within"> & {
  under?: string[];
  within?: ChangeJson[];
};

export type DiffJson = Pick<Diff, "name" | "cite" | "from" | "to"> & { changes: ChangeJson[] };

/**
 * Compares two versions of an instrument or a provision, each given by a date or a version's id. `to` is by default
 * the latest version, and `from` the one before `to`.
 */
export async function diff(
  scope: LookupScope,
  subject: string,
  ends: { from?: string; to?: string } = {},
): Promise<Diff> {
  const undated = { ...scope, filters: { ...scope.filters, asOf: undefined } };
  const { instrument } = (await requireLocatorInAnyVersion(undated, subject)).edition;
  const [before, after] = versionsToCompare(instrument, ends, scope.language).map((version) => ({
    instrument,
    version,
  }));
  if (!before || !after) throw new PinciteError("not_found", `${instrument.name} has no versions to compare.`);
  // A number is read as the later text has it, and as the earlier one does where it is gone.
  for (const [side, edition] of [
    ["after", after],
    ["before", before],
  ] as const) {
    const locator = await requireLocator({ ...undated, pinned: edition }, subject).catch(unlessMissing);
    if (locator) return compare(scope.library, before, after, locator.path, side);
  }
  throw new PinciteError(
    "not_found",
    "Neither of those versions has that provision. Give other dates with --from and --to.",
  );
}

function unlessMissing(error: unknown): undefined {
  if (error instanceof PinciteError && error.code === "not_found") return undefined;
  throw error;
}

/** `path` is local and the earlier edition's, or else the later one's. Without it, the whole instrument. */
export async function diffEditions(library: Library, before: Edition, after: Edition, path = ""): Promise<Diff> {
  const side = (await library.outline(before.version.readingId)).get(path) ? "before" : "after";
  return compare(library, before, after, path, side);
}

/** What a later version did to these provisions of one reading. Empty if it left them all as they were. */
export async function changesTo(
  library: Library,
  readingId: string,
  paths: readonly string[],
  after: Edition,
): Promise<CitedChange[]> {
  const old = { edition: after, outline: await library.outline(readingId), path: "" };
  const now = await locatorIn(library, after);
  const changes = [...new Set(paths)].flatMap((path) => diffProvision(old.outline, now.outline, path, "before"));
  return [...new Map(changes.map((change) => [change.before ?? change.after, cited(change, old, now)])).values()];
}

export function diffJson({ name, cite, from, to, changes }: Diff): DiffJson {
  const json = ({
    path,
    change,
    cite,
    heading,
    under,
    oldPath,
    oldCite,
    redline,
    within,
  }: CitedChange): ChangeJson => ({
    path,
    change,
    cite,
    ...(heading && { heading }),
    ...(under.length > 0 && { under }),
    ...(oldPath && { oldPath, oldCite }),
    redline,
    ...(within.length > 0 && { within: within.map(json) }),
  });
  return { name, cite, from, to, changes: changes.map(json) };
}

async function compare(
  library: Library,
  before: Edition,
  after: Edition,
  path: string,
  side: "before" | "after",
): Promise<Diff> {
  const [old, now] = [await locatorIn(library, before), await locatorIn(library, after)];
  const changes = path ? diffProvision(old.outline, now.outline, path, side) : diffOutlines(old.outline, now.outline);
  return {
    name: after.instrument.name,
    cite: citeOf({ ...(side === "before" ? old : now), path }),
    from: publicVersion(before.version),
    to: publicVersion(after.version),
    before,
    after,
    changes: changes.map((change) => cited(change, old, now)),
  };
}

function cited(change: Change, old: Locator, now: Locator): CitedChange {
  const was = { ...old, path: change.before ?? "" };
  const place = change.after === undefined ? was : { ...now, path: change.after };
  const cite = citeOf(place);
  // A point that moves to another section of an annex may keep its number.
  const oldCite = (): string => (citeOf(was) === cite ? [cite, ...headingsAbove(was)].join(", ") : citeOf(was));
  return {
    ...change,
    path: pathOf(place),
    cite,
    heading: titledUnit(place)?.heading,
    under: headingsAbove(place),
    ...(change.change === "renumbered" && { oldPath: pathOf(was), oldCite: oldCite() }),
    within: change.within.map((each) => cited(each, old, now)),
  };
}

function titledUnit({ outline, path }: Locator): Provision | undefined {
  return enclosingUnit(outline, path) ?? outline.get(path);
}

function headingsAbove(locator: Locator): string[] {
  const ancestors = belowUnit(locator.outline, locator.path).slice(0, -1);
  return ancestors
    .filter((each) => isDivision(each) || (each.heading && each.kind !== "definition"))
    .map((each) => [ownLabel(locator, each), each.heading].filter(Boolean).join(" "));
}

/** The innermost parts that changed, each once. A provision stays whole if its own number or words changed. */
export function finestChanges(changes: readonly CitedChange[]): CitedChange[] {
  const isToldByParts = ({ within, oldCite, itself }: CitedChange): boolean => within.length > 0 && !oldCite && !itself;
  return distinct(changes.flatMap((change) => (isToldByParts(change) ? change.within : change)));
}

/** "Annex title › Section B Other legislation", to show beside a change's citation. */
export function headingsOf({ heading, under }: CitedChange): string {
  return [heading, ...under].filter(Boolean).join(" › ");
}

/** A change's citation without the document's name, for a list that has that above it. */
export function pinpointOf({ name }: Diff, { cite }: CitedChange): string {
  return cite.startsWith(`${name} `) ? cite.slice(name.length + 1) : cite;
}

export const CHANGE_KINDS = ["added", "removed", "amended", "renumbered"] as const;

/** "7 added, 36 amended". */
export function countsOf(changes: readonly CitedChange[]): string {
  const counts = CHANGE_KINDS.map((kind) => ({ kind, count: changes.filter(({ change }) => change === kind).length }));
  return counts.flatMap(({ kind, count }) => (count > 0 ? `${count} ${kind}` : [])).join(", ");
}

/** What a change's link opens: its redline, or its words if it is new. */
export function targetOfChange({ before, after }: Diff, change?: CitedChange): LinkTarget {
  return change && change.before === undefined
    ? { readingId: after.version.readingId, path: change.after ?? "" }
    : { readingId: before.version.readingId, path: change?.before ?? "", redlineTo: after.version.id };
}

function versionsToCompare(
  instrument: Instrument,
  { from, to }: { from?: string; to?: string },
  wanted?: string,
): StoredVersion[] {
  const byId = (end?: string): StoredVersion | undefined => instrument.versions.find(({ id }) => id === end);
  // Where nothing decides the language, take one that there are two texts in.
  const languages = [
    byId(to)?.language ?? byId(from)?.language,
    wanted,
    ...instrument.versions.map((each) => each.language),
  ];
  const hasTwo = (each?: string): boolean => instrument.versions.filter(({ language }) => language === each).length > 1;
  const language = languages[0] ?? languages.find(hasTwo);
  const on = (end: string): StoredVersion => {
    const day = byId(end) ? today() : dateOrRefusal(instrument, end);
    const version = byId(end) ?? versionOn(instrument, day, language);
    if (!version) throw new PinciteError("not_found", tooEarly(instrument, day));
    return version;
  };
  const inLanguage = instrument.versions.filter((version) => version.language === language);
  const after = to ? on(to) : (inLanguage.at(-1) ?? instrument.versions.at(-1));
  const earlier = inLanguage.slice(0, Math.max(after ? inLanguage.indexOf(after) : 0, 0));
  const before = from ? on(from) : (earlier.findLast((version) => !version.superseded) ?? earlier.at(-1));
  if (!before || !after) {
    const which = to && after?.from ? ` before the one from ${formatDate(after.from)}` : " to compare with";
    const remedy = `Add one with: add <file> --name "${instrument.name}" --from <date>`;
    throw new PinciteError(
      "not_found",
      `${instrument.name} has no other version in the same language${which}. ${remedy}.`,
    );
  }
  if (before.language !== after.language) {
    const message = `Those versions of ${instrument.name} are in different languages (${before.language}, ${after.language}). Add a translation of one.`;
    throw new PinciteError("usage", message);
  }
  return [before, after];
}

function dateOrRefusal(instrument: Instrument, end: string): string {
  if (/\s|^\d{1,4}[-/.]\d{1,2}[-/.]|^\p{L}+$/u.test(end)) return parseDate(end);
  throw new PinciteError(
    "usage",
    `"${end.slice(0, 60)}" is neither a date such as 2024-03-01 nor the id of a version of ${instrument.name}.`,
  );
}
