import type { Cue } from "./cues.ts";
import { DANISH } from "./da/danish.ts";
import { GERMAN } from "./de/german.ts";
import { ENGLISH } from "./en/english.ts";
import { SPANISH } from "./es/spanish.ts";
import { FRENCH } from "./fr/french.ts";
import type { Language } from "./language.ts";
import { ARABIC } from "./others/arabic.ts";
import { CHINESE } from "./others/chinese.ts";
import { DUTCH } from "./others/dutch.ts";
import { GREEK } from "./others/greek.ts";
import { INDONESIAN } from "./others/indonesian.ts";
import { ITALIAN } from "./others/italian.ts";
import { JAPANESE } from "./others/japanese.ts";
import { KOREAN } from "./others/korean.ts";
import { NORWEGIAN } from "./others/norwegian.ts";
import { POLISH } from "./others/polish.ts";
import { PORTUGUESE } from "./others/portuguese.ts";
import { RUSSIAN } from "./others/russian.ts";
import { SEARCHED_ONLY } from "./others/searched-only.ts";
import { SWEDISH } from "./others/swedish.ts";
import { THAI } from "./others/thai.ts";
import { TURKISH } from "./others/turkish.ts";
import { VIETNAMESE } from "./others/vietnamese.ts";
import { oneOf, pattern, WORD_END, WORD_START } from "./pattern.ts";

/** Where two languages give a word different meanings, the earlier one wins. */
export const LANGUAGES: readonly Language[] = [
  ENGLISH,
  SPANISH,
  FRENCH,
  GERMAN,
  DANISH,
  ITALIAN,
  PORTUGUESE,
  DUTCH,
  POLISH,
  CHINESE,
  JAPANESE,
  KOREAN,
  TURKISH,
  INDONESIAN,
  VIETNAMESE,
  RUSSIAN,
  SWEDISH,
  NORWEGIAN,
  ARABIC,
  GREEK,
  THAI,
  ...SEARCHED_ONLY,
];

const BY_CODE = new Map(LANGUAGES.map((language) => [language.code, language]));

/** The language with an ISO 639-1 code. Of one that Pincite does not have, nothing is known but the code. */
export function languageOf(code: string): Language {
  return BY_CODE.get(code) ?? { code };
}

/** A cue's branches in every language. */
export function branchesOf(name: Cue): RegExp[] {
  return LANGUAGES.flatMap(({ cues }) => cues?.[name] ?? []);
}

/** The source of a pattern for any of these cues, in any language. */
export function cue(...names: Cue[]): string {
  return oneOf(...names.flatMap(branchesOf));
}

/** Finds any of these cues as whole words, whatever their capitals. */
export function wholeWords(...names: Cue[]): RegExp {
  return pattern("iu")`${WORD_START}${cue(...names)}${WORD_END}`;
}

/** Tells whether a word is one of these cues, and nothing more. */
export function exactly(...names: Cue[]): RegExp {
  return pattern("iu")`^${cue(...names)}$`;
}
