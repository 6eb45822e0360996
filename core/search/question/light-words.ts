import { languageOf } from "../../language/languages.ts";
import { termsOf } from "../text/terms.ts";

/** Laws seldom use these words, so their rarity alone would make them count the most. Every word must be findable. */
const WEIGHTS = { framing: 0.15, vague: 0.5, plain: 0.7 };

const weights = new Map<string, Map<string, number>>();

/** What a term of a question counts for, apart from its rarity. */
export function weightOf(term: string, language: string): number {
  let known = weights.get(language);
  if (!known) {
    const { lightWords } = languageOf(language);
    const weighed = (words: string | undefined, weight: number): [string, number][] =>
      termsOf(words ?? "", language).map((each) => [each, weight]);
    known = new Map([
      ...weighed(lightWords?.plain, WEIGHTS.plain),
      ...weighed(lightWords?.vague, WEIGHTS.vague),
      ...weighed(lightWords?.framing, WEIGHTS.framing),
    ]);
    weights.set(language, known);
  }
  return known.get(term) ?? 1;
}
