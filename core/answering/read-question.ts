import { cue } from "../language/languages.ts";
import { pattern } from "../language/pattern.ts";
import { dateAtStart, findAsOf } from "../law/asked-dates.ts";
import { findCitations } from "../law/citing/citation.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Filters } from "../library/instrument.ts";
import { type Lookup, lookUp } from "../library/lookup/citations.ts";
import { editionIn } from "../library/lookup/editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "../library/lookup/locator.ts";
import { findInstruments } from "../library/lookup/names.ts";
import { asksForGist } from "../search/question/intent.ts";
import { termsOf } from "../search/text/terms.ts";
import type { Answer } from "./answer.ts";
import { addedBy, joined } from "./follow-up.ts";

/** A question with what its own words, and those before it, say about where to look. */
export type ParsedQuestion = {
  /** Without its date, and made whole if it is a follow-up. */
  text: string;
  filters: Filters;
  lookup: Lookup;
  /** Of a follow-up: the words that it adds to the subject. */
  focus?: string;
  /** Of a follow-up: the answer that it follows. */
  follows?: Answer;
  /** Its one document is only that of the last answer, and not the asker's choice. */
  isLawAssumed?: boolean;
};

/** The question by itself. `text` has had its date taken out. */
export async function readAlone(scope: LookupScope, text: string): Promise<ParsedQuestion> {
  return { text, filters: scope.filters ?? {}, lookup: await lookUp(scope, text) };
}

/** The question as a follow-up, if its wording makes it one. */
export async function readFollowUp(
  scope: LookupScope,
  alone: ParsedQuestion,
  history: readonly Answer[],
  language: string,
): Promise<ParsedQuestion | undefined> {
  const added = addedBy(alone.text, language) ?? (isBare(alone, language) ? alone.text : undefined);
  const previous = history.at(-1);
  if (added === undefined || !previous) return undefined;
  const filters = inherited(scope.catalog, previous, alone);
  const narrowed = { ...scope, filters };
  const own = await lookUp(narrowed, added, await locatorOfFirstSource(narrowed, previous));
  const cited = own.citations.some(({ locators }) => locators.length === 0 || locators.some(({ path }) => path));
  if (cited && isOnlyCited(own)) {
    const locators = own.citations.flatMap(({ status, locators }) => (status === "found" ? locators : []));
    return { text: locators.map(citeOf).join(", ") || added, filters, lookup: own, follows: previous };
  }

  const names = own.named.map(({ text }) => text);
  // Article 33 of one instrument says nothing about Article 33 of another.
  const carried =
    names.length > 0 ? history.findLast(({ question }) => findCitations(question, true).length === 0) : previous;
  if (!carried) return undefined;
  const subject = names.length > 0 ? withoutNames(scope.catalog, carried.question) : carried.question;
  const focus = termsOf(own.rest.replace(/\bunder\b/i, ""), language).length > 0 ? own.rest : undefined;
  const hasNews = focus !== undefined || (names.length === 0 && filters.asOf === previous.filters.asOf);
  const text = hasNews ? joined(subject, added) : [subject, ...names.map((name) => `(${name})`)].join(" ");
  return {
    text,
    filters,
    lookup: await lookUp(narrowed, text),
    focus: hasNews ? own.rest : undefined,
    follows: previous,
  };
}

/** The question held to the document that the last answer quoted, unless it says itself where to look. */
export function inLastLaw(catalog: Catalog, reading: ParsedQuestion, previous: Answer): ParsedQuestion | undefined {
  const [source] = previous.sources;
  const instrument = source && catalog.edition(source.version.id)?.instrument;
  const isFree = reading.lookup.named.length === 0 && !reading.filters.in?.length;
  if (!instrument || !isFree || catalog.instruments.length === 1) return undefined;
  return { ...reading, filters: { ...reading.filters, in: [instrument.name] }, isLawAssumed: true };
}

/** Whether a question asks for the provisions that it cites, and for nothing that must be searched for. */
export function isOnlyCited({ alone, citations, rest }: Lookup): boolean {
  return alone || (citations.length > 0 && asksForGist(rest));
}

/** A reply to "which instrument?" or "which date?", joined to the question that was asked back about. */
export function clarified(catalog: Catalog, typed: string, previous?: Answer): string {
  const reply = typed
    .trim()
    .replace(/^(?:the|in|of) /i, "")
    .replace(/[.?!]$/, "");
  if (previous?.reason === "ambiguous_citation" && catalog.named(reply).length > 0)
    return `${previous.question.replace(/\?$/, "")} ${reply}`;
  const isDate =
    previous?.reason === "ambiguous_date" && reply.length < 40 && dateAtStart(reply)?.length === reply.length;
  return isDate ? `As of ${reply}, ${previous.question}` : typed;
}

/** The earlier answer's filters, under those that the follow-up gives. A newly named instrument replaces the old. */
export function inherited(catalog: Catalog, previous: Answer, { filters, lookup }: ParsedQuestion): Filters {
  const given = Object.entries(filters).filter(
    ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
  );
  const kept = lookup.named.length > 0 ? [] : previous.filters.in?.filter((name) => catalog.meant(name).length > 0);
  return { ...previous.filters, in: kept?.length ? kept : undefined, ...Object.fromEntries(given) };
}

/** Nothing is left of "as of 2020?" or "in 2020 as well?" once its date is out. */
function isBare({ text, filters, lookup }: ParsedQuestion, language: string): boolean {
  return filters.asOf !== undefined && lookup.citations.length === 0 && termsOf(text, language).length === 0;
}

/** The first source of an answer, in the version that the scope picks. "And paragraph 2?" goes on from there. */
async function locatorOfFirstSource(scope: LookupScope, { sources: [source] }: Answer): Promise<Locator | undefined> {
  const instrument = source && scope.catalog.edition(source.version.id)?.instrument;
  const edition = instrument && editionIn(scope, instrument);
  return edition && locatorIn(scope.library, edition, source.target.path);
}

export function withoutNames(catalog: Catalog, question: string): string {
  const cut = findInstruments(catalog, question).reduceRight(
    (text, { start, end }) => text.slice(0, start).replace(/(?:\b(?:under|in|of) )?(?:the )?$/i, "") + text.slice(end),
    question,
  );
  return cut
    .replace(/ ?\(\)/g, "")
    .replace(/\s+/g, " ")
    .replace(/ \?/, "?")
    .trim();
}

const OPENER = pattern("iu")`^(?:${cue("opener")}[,:! ]{0,3}(?<!\p{L})){0,5}`;

/** Polite words before a question would count as words that the law lacks. */
export function withoutOpener(question: string): string {
  return question.trim().replace(OPENER, "") || question;
}

/** The question without its "as of" words, and the filters with that date. A date given as a filter wins. */
export function dated(question: string, filters: Filters): { text: string; filters: Filters; problem?: string } {
  const found = findAsOf(question);
  if (!found) return { text: question.trim(), filters };
  if (filters.asOf) return { text: found.rest, filters };
  return { text: found.rest, filters: { ...filters, asOf: found.asOf }, problem: found.problem };
}
