import { perOutline } from "../../law/per-outline.ts";
import { flatten, fullText } from "../../law/provision.ts";
import type { Selection } from "../../library/catalog.ts";
import { type Lookup, lookUp } from "../../library/lookup/citations.ts";
import type { Locator, LookupScope } from "../../library/lookup/locator.ts";
import type { Naming } from "../../library/lookup/names.ts";
import { citedBy } from "../../library/lookup/references.ts";
import type { SnippetKey } from "../index/search-index.ts";
import type { Match } from "../search.ts";
import { SNIPPET_LIMIT, snippetsOf } from "../text/snippets.ts";
import { type MentionedPlace, mentionedPlaces } from "./everyday/mentioned-places.ts";
import { findWhereabouts, type Whereabouts } from "./jurisdictions.ts";
import { namesByCertainty } from "./names.ts";
import { reachOf } from "./territories.ts";

/** What a question points at by citation or by name. */
export type Pointers = {
  /** When the question is nothing but citations: the provisions, or the choices. */
  alone?: { matches: Match[]; problems: string[] };
  /** The question without those names and citations, since an instrument or an article hardly names itself. */
  text: string;
  /** Readings of the instruments that it names, or else of the jurisdictions that it names. */
  named: string[];
  /** Snippets that it cites, and snippets that cite those. */
  cited: SnippetKey[];
  /** What is added to a snippet's score for being cited, or in a named instrument. */
  liftOf(key: SnippetKey): number;
  /** Whether it cites a provision that is there. */
  cites: boolean;
};

type Lift = SnippetKey & { lift: number };

/* Scores are logarithms of odds, so each of these makes a snippet e to its power times as likely. */
const NAMED_LIFT = 9;
const PLACE_LIFT = 6;
const CITED_LIFT = 4.5;
const GUESSED_LIFT = 1;
const CHOICE_LIFT = 1;
const CITING_LIFT = 2.5;

const LONGEST_QUESTION = 4000;
const MOST_CITED = 12;
const MOST_CITING = 20;
const MOST_SNIPPETS_OF_A_PLACE = 60;

export async function pointersIn(
  scope: LookupScope,
  selection: Selection,
  question: string,
  isEveryday = false,
): Promise<Pointers> {
  const lookup = await lookUp(scope, question);
  const isSelected = ({ edition }: Locator): boolean => selectedIn(selection).has(edition.instrument.id);
  const placesOf = (status: string): Locator[] =>
    lookup.citations
      .flatMap((cited) => (cited.status === status ? cited.locators : []))
      .filter((locator) => locator.path && isSelected(locator));
  const [found, choices] = [placesOf("found"), placesOf("ambiguous")];
  const { sure, guessed } = namesByCertainty(lookup.named, selection);
  const readingsOf = (names: readonly Naming[]): string[] =>
    names.flatMap(({ instruments }) => instruments.flatMap(({ id }) => selectedIn(selection).get(id) ?? []));
  const [named, likely] = [new Set(readingsOf(sure)), new Set(readingsOf(guessed))];
  const whereabouts = named.size > 0 ? [] : whereaboutsIn(question.slice(0, LONGEST_QUESTION), selection);
  const mentioned = isEveryday ? mentionedPlaces(question) : [];
  const local = new Set(named.size > 0 ? [] : readingsOfPlaces(mentioned, selection));
  // The places of a story are told by `local`, which lifts each of them, and not only the one after "in".
  if (local.size === 0) for (const { readingIds } of whereabouts) for (const id of readingIds) named.add(id);
  const liftOfReading = (id: string): number => {
    if (named.has(id)) return NAMED_LIFT;
    if (local.has(id)) return PLACE_LIFT;
    return likely.has(id) ? GUESSED_LIFT : 0;
  };
  const lifts = new Map<string, Lift>();
  const keyOf = ({ readingId, snippet }: SnippetKey): string => `${readingId} ${snippet}`;
  const pointers: Omit<Pointers, "cited"> = {
    text: withoutPointers(question, { ...lookup, named: sure }, [...whereabouts, ...mentioned]),
    named: [...named, ...local, ...likely],
    cites: found.length > 0,
    liftOf: (key) => (lifts.get(keyOf(key))?.lift ?? 0) + liftOfReading(key.readingId),
  };
  const isWholeInstrument = lookup.citations.some(({ locators }) => locators.some(({ path }) => !path));
  if (lookup.alone && !isWholeInstrument) {
    const problems = lookup.citations.flatMap(({ problem }) => problem ?? []);
    return { ...pointers, cited: [], alone: { matches: [...found, ...choices].map(matchOf), problems } };
  }
  const all = choices.flatMap((locator) => liftsOf(locator, CHOICE_LIFT));
  for (const locator of found.slice(0, MOST_CITED)) {
    const citing = (await citedBy(scope, locator)).filter(isSelected).slice(0, MOST_CITING);
    all.push(...liftsOf(locator, CITED_LIFT), ...citing.flatMap((each) => liftsOf(each, CITING_LIFT)));
  }
  for (const each of all.sort((a, b) => a.lift - b.lift)) lifts.set(keyOf(each), each);
  return { ...pointers, cited: [...lifts.values()] };
}

const selected = new WeakMap<Selection, Map<string, string>>();

/** The reading of each selected instrument, by the instrument's id. */
function selectedIn(selection: Selection): Map<string, string> {
  const readings =
    selected.get(selection) ??
    new Map(selection.editions.map(({ instrument, version }) => [instrument.id, version.readingId]));
  selected.set(selection, readings);
  return readings;
}

const jurisdictions = new WeakMap<Selection, Map<string, string[]>>();

/** A place that fits all of the selection, or none of it, is left to be searched for as any word is. */
function whereaboutsIn(question: string, selection: Selection): (Whereabouts & { readingIds: string[] })[] {
  const byTag = jurisdictions.get(selection) ?? new Map<string, string[]>();
  if (byTag.size === 0) {
    for (const { instrument, version } of selection.editions) {
      const tag = instrument.tags.jurisdiction?.toUpperCase() ?? "";
      if (!byTag.get(tag)?.push(version.readingId)) byTag.set(tag, [version.readingId]);
    }
    jurisdictions.set(selection, byTag);
  }
  if (byTag.size < 2) return [];
  return findWhereabouts(question, new Set([...byTag.keys()].filter(Boolean)))
    .map((each) => ({ ...each, readingIds: each.tags.flatMap((tag) => byTag.get(tag) ?? []) }))
    .filter(({ readingIds }) => readingIds.length > 0 && readingIds.length < selection.editions.length);
}

function readingsOfPlaces(places: readonly MentionedPlace[], { editions }: Selection): string[] {
  return (places.length > 0 ? editions : []).flatMap(({ instrument, version }) => {
    const reach = reachOf(instrument.tags.jurisdiction, places);
    return reach === "own" || reach === "wider" ? version.readingId : [];
  });
}

function withoutPointers(
  question: string,
  { named, citations }: Lookup,
  whereabouts: { start: number; end: number }[],
): string {
  const blank = (words: string): string => " ".repeat(words.length);
  let text = question;
  const edit = ({ start, end }: { start: number; end: number }, change: (words: string) => string): void => {
    text = text.slice(0, start) + change(text.slice(start, end)) + text.slice(end);
  };
  for (const each of [...whereabouts, ...named.filter(({ instruments }) => instruments.length > 0)]) edit(each, blank);
  // A number with dots stays: it is rare enough to find the citations of it that could not be followed.
  for (const cited of citations.filter(({ status }) => status === "found")) {
    edit(cited, (words) => words.replace(/(\d+(?:\.\d+)+)|\d+|\D+/g, (part, dotted) => dotted ?? blank(part)));
  }
  return /\p{L}{3}/u.test(text) ? text.replace(/ {2,}/g, " ") : question;
}

function matchOf({ edition, outline, path }: Locator): Match {
  const provision = outline.get(path);
  const text = provision ? fullText(provision) || (provision.heading ?? "") : "";
  const shown = text.length > SNIPPET_LIMIT ? `${text.slice(0, SNIPPET_LIMIT - 1).replace(/\s\S{0,40}$/, "")}…` : text;
  return { edition, path, text: shown, score: 1 };
}

const pathsOf = perOutline((outline) => Array.from(snippetsOf(outline.roots), ({ path }) => path));

function liftsOf({ edition, outline, path }: Locator, lift: number): Lift[] {
  const provision = outline.get(path);
  const within = new Set(flatten(provision ? [provision] : []).map((each) => each.path));
  const { readingId } = edition.version;
  return pathsOf(outline)
    .flatMap((each, snippet) => (within.has(each) ? [{ readingId, snippet, lift }] : []))
    .slice(0, MOST_SNIPPETS_OF_A_PLACE);
}
