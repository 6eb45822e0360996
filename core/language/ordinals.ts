import { ENGLISH } from "./en/english.ts";
import { LANGUAGES } from "./languages.ts";
import { wordList } from "./pattern.ts";

/** Each form in a list such as "zero one two/twice", with its number. */
export function numberedForms(list: string | undefined, first: number, step = 1): [word: string, value: number][] {
  return wordList(list).flatMap((forms, at) =>
    forms.split("/").map((form): [string, number] => [form, first + at * step]),
  );
}

/** "second" and "zweiter" are 2. */
export const ORDINALS: ReadonlyMap<string, number> = new Map(
  LANGUAGES.flatMap(({ ordinals }) => numberedForms(ordinals, 1)),
);

/** The words that may stand for a number in a heading: the ordinals, and "One" or "único". */
export const HEADING_NUMBERS: ReadonlyMap<string, number> = new Map([
  ...ORDINALS,
  ...LANGUAGES.flatMap(({ headingNumbers = {} }) => Object.entries(headingNumbers)),
]);

export const ENGLISH_ORDINALS: readonly string[] = wordList(ENGLISH.ordinals);

/** What is put after the number of an inserted article, in order: "3 bis", "3 ter". */
export const LATIN_SUFFIXES = wordList(
  "bis ter quater quinquies sexies septies octies nonies decies undecies duodecies",
);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** "²⁵" for "25". */
export function raisedDigits(text: string): string {
  return text.replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
}

/** "10^25" for "10²⁵", with the mark that is given. */
export function loweredDigits(text: string, mark: string): string {
  return text.replace(/[⁰¹²³⁴-⁹]+/g, (run) => mark + [...run].map((digit) => SUPERSCRIPTS.indexOf(digit)).join(""));
}
