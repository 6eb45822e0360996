import { readdirSync, readFileSync } from "node:fs";
import type { StoredPhrasebook } from "../../core/search/question/everyday/phrasebook.ts";
import { termsOf } from "../../core/search/text/terms.ts";
import { align } from "./align.ts";

/** Weaker links are mostly words that happened to stand in the same pair. */
const WEAKEST = 0.01;

/** The lines of every file of pairs: everyday wording, a tab, legal wording. */
export function readPairs(): string[] {
  const folder = new URL("pairs/", import.meta.url);
  return readdirSync(folder)
    .sort()
    .flatMap((file) => readFileSync(new URL(file, folder), "utf8").split("\n"))
    .filter((line) => line.includes("\t"));
}

/** The pairs as terms, and how likely each legal term is to be said as each everyday one. */
export function learnPhrasebook(lines: readonly string[]): StoredPhrasebook {
  const pairs = lines
    .map((line) => line.split("\t").map((side) => [...new Set(termsOf(side, "en"))]))
    .flatMap(([everyday = [], legal = []]) => (everyday.length > 0 && legal.length > 0 ? [{ everyday, legal }] : []));
  const counts = new Map<string, number>();
  for (const term of pairs.flatMap(({ everyday, legal }) => [...everyday, ...legal])) {
    counts.set(term, (counts.get(term) ?? 0) + 1);
  }
  // The commonest terms get the shortest numbers.
  const terms = [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).map(([term]) => term);
  const numbers = new Map(terms.map((term, number) => [term, number]));
  const numberOf = (term: string): number => numbers.get(term) ?? 0;

  const links = terms.map((): number[] => []);
  for (const [legal, row] of align(pairs.map(({ everyday, legal }) => ({ from: legal, to: everyday })))) {
    for (const [everyday, chance] of row) {
      if (chance >= WEAKEST) links[numberOf(everyday)]?.push(numberOf(legal), Math.round(1000 * chance));
    }
  }
  return {
    terms,
    everyday: pairs.map(({ everyday }) => everyday.map(numberOf)),
    legal: pairs.map(({ legal }) => legal.map(numberOf)),
    links,
  };
}
