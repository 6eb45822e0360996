import type { Instrument } from "../../library/instrument.ts";
import { findWhereabouts } from "../../search/question/jurisdictions.ts";
import type { Asking, Topic } from "../asking.ts";
import { searchTopic } from "../topics.ts";
import type { Plan } from "./plan.ts";

const CAPITALISED = /(?<!\p{L})\p{Lu}/gu;
/** The longest name of a place, in characters. */
const LONGEST_NAME = 40;
/** A longer question is a pasted document, whose capitals name no places that are asked about. */
const LONGEST_QUESTION = 2000;
const MOST_PLACES = 6;
/** Search takes a name for a place only after such a word, which a list of places has only before its first. */
const PLACE_CUE = "in ";

/** The instruments of each place that the asker's words name. */
function lawsByPlace({ scope }: Asking, question: string): Instrument[][] {
  const held = scope.catalog.select(scope.filters, scope.language).editions.map(({ instrument }) => instrument);
  const tags = new Set(held.flatMap(({ tags }) => tags.jurisdiction ?? []));
  const places = [...question.slice(0, LONGEST_QUESTION).matchAll(CAPITALISED)]
    .flatMap(({ index }) => findWhereabouts(PLACE_CUE + question.slice(index, index + LONGEST_NAME), tags))
    .filter(({ start }) => start === PLACE_CUE.length);
  return [...new Map(places.map((place) => [place.tags.join(), place.tags])).values()]
    .map((meant) => held.filter(({ tags }) => meant.includes(tags.jurisdiction ?? "")))
    .filter((laws) => laws.length > 0)
    .slice(0, MOST_PLACES);
}

/**
 * "The GDPR or California?" names one law and asks about two. The other counts as named when the model searches it
 * and the asker's own words name its place.
 */
export function withLawsOfPlaces(asking: Asking, question: string, named: Instrument[], plan?: Plan): Instrument[] {
  if (named.length === 0 || !plan) return named;
  const searched = plan.searches.flatMap(({ law }) => (law.trim() ? asking.scope.catalog.named(law) : []));
  const others = lawsByPlace(asking, question)
    .filter((laws) => !laws.some((law) => named.includes(law)))
    .flatMap((laws) => laws.filter((law) => searched.includes(law)));
  return [...new Set([...named, ...others])];
}

/** Of a question about several places: a search for each one that the model's own searches left out. */
export async function searchPlaces(asking: Asking, question: string, plan?: Plan): Promise<Topic[]> {
  const { scope } = asking;
  const places = lawsByPlace(asking, question);
  const searched = plan?.searches.flatMap(({ law }) => (law.trim() ? scope.catalog.named(law) : [])) ?? [];
  const topics: Topic[] = [];
  for (const laws of places.length > 1 ? places : []) {
    if (laws.some((law) => searched.includes(law))) continue;
    const there = { ...scope, filters: { ...scope.filters, in: laws.map(({ slug }) => slug) } };
    topics.push(await searchTopic({ ...asking, scope: there }, question, { rewrites: plan?.wordings }));
  }
  return topics;
}
