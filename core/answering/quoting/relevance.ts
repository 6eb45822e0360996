import { LRUCache } from "lru-cache";
import type { SearchedTerm } from "../../search/search.ts";
import { termsOf } from "../../search/text/terms.ts";

/** From 0 to 1: how much of a question a text covers. Words that only its setting has, such as a lead-in, count less. */
export type Relevance = (text: string, setting?: string) => number;

const SETTING_WEIGHT = 0.7;

/** Sized in characters of text. */
const termSets = new LRUCache<string, ReadonlySet<string>>({
  maxSize: 2_000_000,
  sizeCalculation: (_, key) => key.length,
});

function termSetOf(text: string, language: string): ReadonlySet<string> {
  const key = `${language} ${text}`;
  const terms = termSets.get(key) ?? new Set(termsOf(text, language));
  termSets.set(key, terms);
  return terms;
}

export function relevanceTo(terms: readonly SearchedTerm[], language: string): Relevance {
  const whole = terms.reduce((sum, { weight, rarity }) => sum + (weight >= 1 ? rarity : 0), 0) || 1;
  return (text, setting = "") => {
    const [own, around] = [termSetOf(text, language), termSetOf(setting, language)];
    const share = (term: string): number => (own.has(term) ? 1 : around.has(term) ? SETTING_WEIGHT : 0);
    return Math.min(1, terms.reduce((sum, { term, weight, rarity }) => sum + share(term) * weight * rarity, 0) / whole);
  };
}
