import { analyserOf, wordsOf } from "../text/terms.ts";
import { builtInGlossary, type Glossary } from "./glossary.ts";
import type { Intent } from "./intent.ts";
import { intentOf } from "./intent.ts";
import { weightOf } from "./light-words.ts";

/** `weight` is 1 for a word of the question, and less for what it may stand for. */
type WeightedTerm = { term: string; weight: number };

/** Some of the question's terms, and the terms of each thing that the law may say instead. */
export type Expansion = { covers: string[]; meanings: string[][]; weight: number };

/** A question as it is matched against texts in one language. */
export type Wording = {
  /** Its own terms, in order, with repeats. */
  terms: WeightedTerm[];
  expansions: Expansion[];
  intent: Intent;
};

/** More than this is a pasted document, whose start will do. */
const MOST_WORDS = 200;

/** What the built-in glossary's meanings count for. An admin's, and a text's own abbreviations, are surer. */
export const GUESSED = 0.6;
export const SURE = 0.9;

export function questionWords(question: string): string[] {
  return wordsOf(question.slice(0, 20 * MOST_WORDS)).slice(0, MOST_WORDS);
}

export function wordingOf(
  { words, intent }: { words: readonly string[]; intent: Intent },
  language: string,
  glossaries: readonly [glossary: Glossary, weight: number][],
): Wording {
  const terms = words.map(analyserOf(language));
  const expansions = glossaries.flatMap(([glossary, weight]) =>
    glossary.glosses(words, language).map(({ places, meanings }) => ({
      covers: places.map((place) => terms[place] ?? "").filter(Boolean),
      meanings,
      weight,
    })),
  );
  return {
    intent,
    terms: terms.filter(Boolean).map((term) => ({ term, weight: weightOf(term, language) })),
    expansions: [...new Map(expansions.map((each) => [JSON.stringify(each), each])).values()],
  };
}

/** Each term once. */
export function weightedTerms({ terms, expansions }: Wording): WeightedTerm[] {
  const weights = new Map(terms.map(({ term, weight }) => [term, weight]));
  for (const { meanings, weight } of expansions) {
    for (const meaning of meanings) {
      const each = weight / Math.sqrt(meaning.length);
      for (const term of meaning) weights.set(term, Math.max(weights.get(term) ?? 0, each));
    }
  }
  return [...weights].map(([term, weight]) => ({ term, weight }));
}

/** A question's terms with the built-in glossary's, for a caller that has no search result to take them from. */
export function questionTerms(question: string, language: string): WeightedTerm[] {
  return weightedTerms(
    wordingOf({ words: questionWords(question), intent: intentOf(question) }, language, [[builtInGlossary, GUESSED]]),
  );
}
