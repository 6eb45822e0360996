import { withoutAccents } from "../../language/accents.ts";

const SHORTEST = 5;
/** Below this length, one changed letter too often makes another real word: "funds" and "finds". */
const SHORTEST_WITH_WRONG_LETTER = 7;
const SHORTEST_WITH_TWO_SLIPS = 11;
const SHARED_START = 7;
const LONGEST_ENDING = 3;

/** Repairs misspellings from a library's own words. */
export class Speller {
  /** By first letter, which people seldom get wrong. */
  readonly #words = new Map<string, Set<string>>();

  add(words: Iterable<string>): void {
    for (const word of words) {
      const first = word.charAt(0);
      this.#words.set(first, (this.#words.get(first) ?? new Set<string>()).add(word));
    }
  }

  /** The words that are fewest slips away, if any is near enough. None for a word that is spelt right. */
  nearest(typed: string): string[] {
    const known = this.#words.get(typed.charAt(0));
    if (typed.length < SHORTEST || /\d/.test(typed) || !known || known.has(typed)) return [];
    const plain = withoutAccents(typed);
    for (const slips of typed.length >= SHORTEST_WITH_TWO_SLIPS ? [1, 2] : [1]) {
      const near = [...known].filter(
        (word) => Math.abs(word.length - plain.length) <= slips && isWithin(plain, withoutAccents(word), slips, 1, 1),
      );
      if (near.length > 0) return near;
    }
    return [];
  }

  /** Words that start alike and differ only in their endings: "journalism" and "journalistic". */
  relatives(typed: string): string[] {
    const start = typed.slice(0, Math.max(SHARED_START, typed.length - LONGEST_ENDING));
    if (start.length < SHARED_START) return [];
    const known = [...(this.#words.get(typed.charAt(0)) ?? [])];
    return known.filter((word) => word.startsWith(start) && word.length <= typed.length + LONGEST_ENDING).slice(0, 5);
  }
}

/** Whether the rest of two words differ by so many letters added, dropped, changed or swapped at most. */
function isWithin(typed: string, word: string, slips: number, from: number, wordFrom: number): boolean {
  let [i, j] = [from, wordFrom];
  while (i < typed.length && typed[i] === word[j]) [i, j] = [i + 1, j + 1];
  if (i >= typed.length && j >= word.length) return true;
  if (slips === 0) return false;
  const after = (skip: number, wordSkip: number): boolean => isWithin(typed, word, slips - 1, i + skip, j + wordSkip);
  if (typed[i] === word[j + 1] && typed[i + 1] === word[j] && after(2, 2)) return true;
  return (
    after(0, 1) ||
    (typed.length > SHORTEST && after(1, 0)) ||
    (typed.length >= SHORTEST_WITH_WRONG_LETTER && after(1, 1))
  );
}
