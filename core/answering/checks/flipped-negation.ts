import { has, withoutIdioms } from "../../language/qualifiers.ts";
import { wordsOf } from "../../search/text/terms.ts";

/** Whether a claim repeats the source's words around a negation without it, or puts one between them. */
export function flipsNegation(claim: string, statement: string, language: string): boolean {
  return dropsNegation(statement, claim, language) || dropsNegation(claim, statement, language);
}

function dropsNegation(from: string, into: string, language: string): boolean {
  const isNegation = (word: string): boolean => has("negation", word, language);
  const pairsOf = (text: string): Set<string> =>
    new Set(wordsOf(text).map((word, at, all) => `${word} ${all[at + 1]}`));
  const [words, ownPairs, pairs] = [wordsOf(from), pairsOf(from), pairsOf(into)];
  const closesUp = words.some((word, at) => {
    const around = `${words[at - 1]} ${words[at + 1]}`;
    return pairs.has(around) && !ownPairs.has(around) && isNegation(word);
  });
  // "Shall not carry" may rightly become "no operator shall carry", which leaves as many negations as there were.
  const count = (text: string): number => wordsOf(text).filter(isNegation).length;
  return closesUp && (count(into) < count(from) || count(withoutIdioms(into)) < count(withoutIdioms(from)));
}
