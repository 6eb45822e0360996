import { cue, exactly } from "./languages.ts";
import { pattern, WORD_END, WORD_START } from "./pattern.ts";

/** The nouns by which legislation is named. */
export const LAW_WORD = cue("statuteWord", "regulationWord", "rulesWord", "constitutionWord");

/** The nouns by which any document is named. */
export const KIND_WORD = `(?:${LAW_WORD}|${cue(
  "guidanceWord",
  "policyWord",
  "standardWord",
  "contractWord",
  "treatyWord",
  "documentWord",
)})`;

/** A letter of a script that sets no space between words, or that joins particles to them. */
export const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

const KIND_ENDING = cue("statuteEnding", "regulationEnding", "documentEnding");
const HAS_KIND = pattern("iu")`(?:${WORD_START}${KIND_WORD}|${KIND_ENDING})${WORD_END}`;
const ENDS_IN_KIND = pattern("iu")`..${KIND_ENDING}$`;
const ONLY_KIND = pattern("iu")`^${KIND_WORD}$`;
const SMALL = exactly("smallWord", "titleSmallWord");

/** Whether words say what kind of document they name: "Lamps Act", "Lampengesetz", but not "Lamps". */
export function hasKindWord(words: string): boolean {
  return HAS_KIND.test(words);
}

/** Whether one word is a whole name, with its kind at its end: "Lampengesetz". */
export function endsInKind(word: string): boolean {
  return ENDS_IN_KIND.test(word) && !isKindWord(word);
}

export function isKindWord(words: string): boolean {
  return ONLY_KIND.test(words);
}

/** Whether a word of a title, in any language, only joins the others. */
export function isJoiningWord(word: string): boolean {
  return SMALL.test(word);
}

/** The first letters of a title's words, in capitals, without its joining words, numbers and brackets. */
export function initialsOfTitle(title: string): string {
  const words = title.replace(/\([^()]*\)/g, " ").split(/[\s,–—-]+/);
  return words
    .filter((word) => /^\p{L}/u.test(word) && !isJoiningWord(word))
    .map((word) => word.charAt(0).toUpperCase())
    .join("");
}
