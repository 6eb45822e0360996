/*
 * A text is tried against its own language's qualifiers and against English, since gazettes mix the two. One in a
 * language with no list is tried against every list.
 */
import type { Qualifiers } from "./language.ts";
import { cue, LANGUAGES, languageOf } from "./languages.ts";
import { oneOf, pattern, WORD_END, WORD_START } from "./pattern.ts";

export type Qualifier = "negation" | "exception" | "condition";

const FALSE_NEGATION = pattern("giu")`\b${cue("falseNegation")}`;
const THIS_LAW = pattern("iu")`^${cue("thisLaw")}\b`;
const SETS_ASIDE = pattern("iu")`\b${cue("setsAside")}`;

const patterns = new Map<string, RegExp>();

function patternOf(list: keyof Qualifiers, language: string): RegExp {
  const key = `${list} ${knowsQualifiers(language) ? language : ""}`;
  const known = patterns.get(key);
  if (known) return known;
  const languages = knowsQualifiers(language) ? [language, "en"].map(languageOf) : LANGUAGES;
  const words = oneOf(...languages.flatMap(({ qualifiers }) => qualifiers?.[list] ?? []));
  const made = pattern("iu")`${list === "turn" || list === "echo" ? "^" : WORD_START}${words}${WORD_END}`;
  patterns.set(key, made);
  return made;
}

/** Whether the negations and exceptions of a language can be told at all. */
export function knowsQualifiers(language: string): boolean {
  return languageOf(language).qualifiers !== undefined;
}

export function withoutIdioms(text: string): string {
  return text.replace(FALSE_NEGATION, " ");
}

export function has(qualifier: Qualifier, text: string, language: string): boolean {
  const spaced = text.replace(/\s+/g, " ");
  return patternOf(qualifier, language).test(qualifier === "negation" ? withoutIdioms(spaced) : spaced);
}

export function isQualified(text: string, language: string): boolean {
  return has("negation", text, language) || has("exception", text, language) || has("condition", text, language);
}

/** Whether a sentence leans on the one before it: "That period…", "However, …". */
export function leansBack(sentence: string, language: string): boolean {
  const opening = sentence.slice(0, 40);
  if (THIS_LAW.test(opening)) return false;
  return patternOf("echo", language).test(opening) || patternOf("turn", language).test(opening);
}

/** Whether a sentence takes back part of the one before it: "However, …", "That period may be extended…". */
export function takesBack(sentence: string, language: string): boolean {
  const opening = sentence.slice(0, 160);
  return patternOf("turn", language).test(opening) || SETS_ASIDE.test(opening);
}
