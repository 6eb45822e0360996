import { PinciteError } from "../../errors.ts";
import { cue, exactly } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { bareNumberAt, findCitations, findCodes, type Pinpoint } from "../../law/citing/citation.ts";
import { OF } from "../../law/citing/citation-words.ts";
import { findLabelSpans } from "../../law/citing/label-spans.ts";
import { expand } from "../../law/citing/locate.ts";
import { resolveFrom } from "../../law/citing/references.ts";
import { findAmendmentCitations, findCodeCitations } from "../../law/citing/us-codes.ts";
import { follow } from "../../law/comparing/alignment.ts";
import { slugOf } from "../../law/path.ts";
import { editionIn } from "./editions.ts";
import type { Labelled } from "./labelled.ts";
import { labelledIn, resolveNamed } from "./labelled.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "./locator.ts";
import { findInstruments, holdingWords, type Naming } from "./names.ts";
import {
  missing,
  notInLibrary,
  type Resolution,
  resolveInCode,
  resolveLabel,
  resolvePath,
  resolvePinpoints,
} from "./resolve.ts";

/** One citation in a question, and what it leads to. */
export type Cited = Labelled & { text: string };

export type Lookup = {
  citations: Cited[];
  /** The instruments that the text names, including those that the library lacks. */
  named: Naming[];
  /** The text is citations and nothing more to search for: "gdpr art 33(1)", "what does Article 5 say?", "GDPR". */
  alone: boolean;
  /** The text without its citations and names. */
  rest: string;
};

type Extent = { start: number; end: number };
/** A `tentative` one is a citation only if it leads somewhere. */
type Written = Extent & {
  pinpoints: Pinpoint[];
  code?: { name: string; path: string };
  tentative?: boolean;
  typed?: string;
};

const LONGEST_TEXT = 4000;
const MOST_CITATIONS = 12;

const NAME_FOLLOWS = pattern("iu")`^,? {0,3}(?:(?:${OF}|under|from) {1,3})?(?:${cue("the")} {0,2})?(?:EU )?\(?$`;
const NAME_LEADS = /^(?:['’]s)?\)?[,:]? {0,3}$/;
const FULL_PATH = /(?<![^\s("“])\/[\p{L}\p{N}][^\s,;"”?]{0,300}/gu;
const FILLER = exactly("showWord");

/**
 * Finds the citations and instrument names in what someone typed, and looks each up. A citation that names no
 * instrument is first read from `near`, the provision that the conversation is about: "and paragraph 2?".
 */
export async function lookUp(scope: LookupScope, question: string, near?: Locator): Promise<Lookup> {
  const text = question.slice(0, LONGEST_TEXT);
  const citations: Cited[] = [];
  const add = ({ start, end, tentative }: Extent & { tentative?: boolean }, outcome: Resolution): void => {
    if (tentative && outcome.status === "missing") return;
    citations.push({ text: text.slice(start, end), start, end, ...outcome });
  };
  for (const { 0: found, index } of [...text.matchAll(FULL_PATH)].slice(0, MOST_CITATIONS)) {
    const extent = { start: index, end: index + found.length, tentative: found !== text.trim() };
    add(extent, await resolvePath(scope, found.replace(/[./)]{1,3}$/, "")));
  }
  const { written, named } = readWords(scope, blanked(text, citations));
  const labelled = await labelledIn(scope, blanked(text, citations), written, named);
  for (const each of labelled) add(each, each);
  const isApart = (each: Extent): boolean => !labelled.some(({ start, end }) => each.start < end && start < each.end);
  for (const each of written.filter(isApart).slice(0, MOST_CITATIONS)) {
    add(
      each,
      await resolve(
        scope,
        { ...each, typed: text.slice(each.start, each.end) },
        ownersOf(text, each, named, written),
        near,
      ),
    );
  }
  const rest = blanked(text, [...citations, ...named])
    .replace(/\s+/g, " ")
    .trim();
  const words = slugOf(rest).split("-").filter(Boolean);
  const [name] = named;
  const isNameAlone =
    citations.length === 0 && named.length === 1 && words.every((word) => /^(?:show|open|me|the)$/.test(word));
  if (name && isNameAlone && (name.instruments.length > 0 || name.certain)) {
    add(name, await resolve(scope, { ...name, pinpoints: [] }, [name]));
  }
  const alone = citations.length > 0 && question === text && words.every((word) => FILLER.test(word));
  return { citations: citations.sort((a, b) => a.start - b.start), named, alone, rest };
}

/** The one provision or instrument that a citation, path or name means. Throws `not_found` or `ambiguous`. */
export async function requireLocator(scope: LookupScope, citation: string): Promise<Locator> {
  return theOne(await outcomeOf(scope, citation));
}

/** As `requireLocator`, but from another version if the scope's lacks it. */
export async function requireLocatorInAnyVersion(scope: LookupScope, citation: string): Promise<Locator> {
  const outcome = await outcomeOf(scope, citation);
  return outcome.elsewhere ?? theOne(outcome);
}

/** As `requireLocator`, but a number that only another version has leads to what that provision is called now. */
export async function requireLocatorRenumbered(scope: LookupScope, citation: string): Promise<Locator> {
  const outcome = await outcomeOf(scope, citation);
  const { elsewhere } = outcome;
  const edition = elsewhere && editionIn(scope, elsewhere.edition.instrument);
  if (!elsewhere || !edition) return theOne(outcome);
  const now = await locatorIn(scope.library, edition);
  const path = follow(elsewhere.outline, now.outline, elsewhere.path);
  return path === undefined ? theOne(outcome) : { ...now, path };
}

function theOne({ status, locators: [locator, ...more], problem = "" }: Resolution): Locator {
  if (status !== "found" || !locator)
    throw new PinciteError(status === "ambiguous" ? "ambiguous" : "not_found", problem);
  if (more.length === 0) return locator;
  throw new PinciteError("ambiguous", `That cites several provisions. Give one, such as "${citeOf(locator)}".`);
}

async function outcomeOf(scope: LookupScope, text: string): Promise<Resolution> {
  if (!text.trim()) throw new PinciteError("usage", 'Give a citation, such as "GDPR Article 33(1)".');
  const whole = text.trim().startsWith("/") ? [] : scope.catalog.named(text);
  if (whole.length > 0) return resolvePinpoints(scope, [], whole);
  const direct = text.trim().startsWith("/") ? undefined : await resolveNamed(scope, text.trim());
  if (direct) return direct;
  const { citations, named, alone, rest } = await lookUp(scope, text);
  const isSettled = alone && citations.length === 1 && citations[0]?.status === "found";
  const leadsSomewhere = citations.some(({ status }) => status !== "missing");
  const meant = isSettled || (alone && leadsSomewhere) || text.trim().startsWith("/") ? [] : scope.catalog.meant(text);
  if (meant.length > 0) return resolvePinpoints(scope, [], meant);
  const [name] = named;
  const labelled = !isSettled && name && (await resolveLabel(scope, name.instruments, blanked(text, [name])));
  if (labelled) return labelled;
  // Where a citation is all that was asked for, the other words can only be a part of a name: "Tesco para 12".
  const partly = !alone && !name && citations.length > 0 ? holdingWords(scope.catalog, rest) : [];
  if (partly.length > 0 && partly.length <= MOST_CITATIONS) {
    const filters = { ...scope.filters, in: partly.map(({ slug }) => slug) };
    return outcomeOf({ ...scope, filters }, citations.map((each) => each.text).join(" and "));
  }
  // Words that a comma parts from the number are a heading that was not found, and no other law's name.
  if (!alone && name?.instruments[0] && (citations.length === 0 || rest.endsWith(","))) {
    const asked =
      citations.length === 0
        ? rest
        : blanked(text, [name])
            .replace(/^[ ,]+/, "")
            .trim();
    return missing(
      `${name.instruments[0].name} has no provision "${asked.slice(0, 80)}". Cite like "GDPR Article 33(1)".`,
    );
  }
  if (!alone) return notInLibrary(citations.length > 0 ? rest.replace(/^(?:of|in) (?:the )?/, "") : text.trim(), scope);
  const failed = citations.find(({ status }) => status !== "found");
  return failed ?? { status: "found", locators: citations.flatMap(({ locators }) => locators) };
}

function readWords(scope: LookupScope, text: string): { written: Written[]; named: Naming[] } {
  const all = writtenIn(text);
  const lastLabel = findLabelSpans(text).find(({ ends }) => ends[0] === text.trimEnd().length);
  const expectsName = (start: number, end: number): boolean =>
    (start <= text.search(/\S/) && !text.slice(end).trim()) ||
    (start === 0 && /^,? [“"]/.test(text.slice(end, end + 3))) ||
    (start === 0 && lastLabel?.start === end + 1) || // Lamps AC-2
    bareNumberAt(text, end + 1)?.end === text.trimEnd().length ||
    all.some((each) => follows(text, each, { start, end }) || leads(text, { start, end }, each));
  const uncoded = blanked(
    text,
    all.filter((each) => each.code && !each.tentative),
  );
  // "Regulation 2016/679" and "Rules 2025" are names, but "Article 5" is no name even if a file is called so.
  const named = findInstruments(scope.catalog, uncoded, expectsName).filter(
    (name) => !all.some((each) => each.start <= name.start && name.end <= each.end),
  );
  const written = all.filter((each) => !named.some((name) => name.start < each.end && each.start < name.end));
  written.push(...bareNumbers(text, named, written));
  return { written: written.sort((a, b) => a.start - b.start), named };
}

function writtenIn(text: string): Written[] {
  const coded = [...findCodeCitations(text), ...findAmendmentCitations(text)].map(
    ({ path, name, pinpoint, start, end }): Written => ({
      start,
      end,
      pinpoints: pinpoint ? [pinpoint] : [],
      code: { name, path },
      // "The first amendment to our contract" is no citation unless the library has that one.
      tentative: !pinpoint,
    }),
  );
  const worded = new Set(findCitations(blanked(text, coded), true));
  const measures = findCodes(blanked(text, [...coded, ...worded])).map((code): Written => {
    // "Annex II, op.acc.2" is the measure alone.
    const holder = [...worded].find((each) => /^,? (?:\p{L}+ )?$/u.test(text.slice(each.end, code.start)));
    if (holder) worded.delete(holder);
    return { start: holder?.start ?? code.start, end: code.end, pinpoints: [code], tentative: true };
  });
  return [...coded, ...worded, ...measures];
}

/** "HIPAA 164.404(b)", and a text that is only such a number. */
function bareNumbers(text: string, named: Naming[], written: Written[]): Written[] {
  const places = named.map(({ end }) => end + (/^,? +(?:(?:at )?\[)?/.exec(text.slice(end, end + 8))?.[0].length ?? 0));
  if (/^\s*\d+\.\d\S*\s*$/.test(text)) places.push(text.search(/\d/));
  return places.flatMap((start) => {
    const pinpoint = bareNumberAt(text, start);
    if (!pinpoint || [...written, ...named].some((each) => each.start <= start && start < each.end)) return [];
    const tentative = /\p{L}/u.test(text.slice(pinpoint.end));
    // "The GDPR 72 hour rule".
    if (tentative && text[start - 1] !== "[" && /^\d+$/.test(text.slice(start, pinpoint.end))) return [];
    return [{ start, end: pinpoint.end, pinpoints: [pinpoint], tentative }];
  });
}

function follows(text: string, citation: Extent, name: Extent): boolean {
  return citation.end <= name.start && NAME_FOLLOWS.test(text.slice(citation.end, name.start));
}

function leads(text: string, name: Extent, citation: Extent): boolean {
  return name.end <= citation.start && NAME_LEADS.test(text.slice(name.end, citation.start));
}

/** The name that a citation goes with: the one beside it, else any that the question gives. */
function ownersOf(text: string, citation: Written, named: Naming[], all: Written[]): Naming[] {
  const after = named.find((name) => follows(text, citation, name));
  const before = named.find((name) => leads(text, name, citation));
  // In "GDPR Article 33, DORA Article 19" each name leads, and in "Article 33 GDPR, Article 19 DORA" each follows.
  const afterLeadsNext = after && all.some((other) => leads(text, after, other));
  const beforeIsTaken = before && text[before.end] === "," && all.some((other) => follows(text, other, before));
  const beside = before && !beforeIsTaken && (!after || afterLeadsNext) ? before : after;
  return beside ? [beside] : named.filter((name) => name.instruments.length > 0 || name.certain);
}

async function resolve(
  scope: LookupScope,
  { pinpoints, code, typed }: Written,
  owners: Naming[],
  near?: Locator,
): Promise<Resolution> {
  if (code) return resolveInCode(scope, code.name, code.path, pinpoints);
  const instruments = [...new Set(owners.flatMap((name) => name.instruments))];
  if (instruments.length > 0) return resolvePinpoints(scope, pinpoints, instruments, typed);
  if (owners[0]) return notInLibrary(owners[0].text, scope);
  const from = near?.outline.get(near.path);
  if (!near || !from) return resolvePinpoints(scope, pinpoints, near && [near.edition.instrument], typed);
  const close = pinpoints.flatMap((each) =>
    expand(near.outline, each, (steps) => resolveFrom(near.outline, from, steps, false)),
  );
  if (close.length === 0) return resolvePinpoints(scope, pinpoints, [near.edition.instrument], typed);
  return { status: "found", locators: close.map(({ path }) => ({ ...near, path })) };
}

/** Keeps every offset as it was. */
function blanked(text: string, extents: readonly Extent[]): string {
  return extents.reduce((so, { start, end }) => so.slice(0, start) + " ".repeat(end - start) + so.slice(end), text);
}
