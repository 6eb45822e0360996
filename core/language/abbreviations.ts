import { cue } from "./languages.ts";
import { pattern } from "./pattern.ts";

/** "DPIA" for "data protection impact assessment". */
export type Abbreviation = { short: string; long: string };

const SMALL_WORD = pattern("iu")`^${cue("smallWord")}$`;
const CAPITALS = /\p{Lu}[\p{L}\d&-]{0,8}[\p{Lu}\d]/u;
/** As in: data protection officer (the ‘DPO’). */
const IN_BRACKETS = pattern("gu")`\((?:${cue("hereinafter")},? )?[‘'“"«„]?(${CAPITALS})s?[’'”"»“]?\)`;
/** As in: HHS stands for the Department of Health and Human Services. */
const SPELT_OUT = /^[‘'“"]?(\p{Lu}[\p{Lu}\d]{1,9})[’'”"]? (?:stands for|means) (?:the |an? )?([^.,;(]{5,90})/u;
const LONGEST_NAME = 120;

/** Whether a title leaves a word in lower case. */
export function isSmallWord(word: string): boolean {
  return SMALL_WORD.test(word);
}

/** The first letters of these words, but for the small ones. */
export function initialsOf(words: readonly string[]): string {
  return words.flatMap((word) => (isSmallWord(word) ? [] : word.charAt(0))).join("");
}

/** The abbreviations that a text spells out. */
export function findAbbreviations(text: string): Abbreviation[] {
  const bracketed = [...(text.includes("(") ? text.matchAll(IN_BRACKETS) : [])].map(({ 1: short, index }) => [
    short,
    text.slice(Math.max(index - LONGEST_NAME, 0), index),
  ]);
  return [SPELT_OUT.exec(text)?.slice(1) ?? [], ...bracketed].flatMap(([short, before]) => {
    const long = short && before && longForm(short, before);
    return long && !/[()/]/.test(long) ? [{ short, long }] : [];
  });
}

/** The last words of `before` whose initials spell `short`. Short words between them, and one other, need not count. */
function longForm(short: string, before: string): string | undefined {
  const letters = [...short.replace(/[^\p{Lu}]/gu, "").toLowerCase()];
  const words = [...before.matchAll(/[\p{L}\p{N}]+/gu)];
  const last = words.at(-1);
  if (!last || letters.length < 2) return undefined;
  let skipped = 0;
  for (const word of words.toReversed()) {
    const couldOpen = letters.length > 1 || !isSmallWord(word[0]);
    if (couldOpen && word[0][0]?.toLowerCase() === letters.at(-1)) letters.pop();
    else if (word === last || (word[0].length > 3 && ++skipped > 1)) return undefined;
    if (letters.length === 0) return before.slice(word.index, last.index + last[0].length);
  }
  return undefined;
}
