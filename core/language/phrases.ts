import { PHRASES as ENGLISH, type Phrase } from "./en/phrases.ts";
import { languageOf } from "./languages.ts";

/** A fixed sentence in the asker's language, or else in English. */
export function phraseIn(language: string, phrase: Phrase, ...values: string[]): string {
  const template = (languageOf(language).phrases ?? ENGLISH)[phrase];
  return template.replace(/\{(\d)\}/g, (_, index: string) => values[Number(index)] ?? "");
}

/** "A, B or C". */
export function eitherOf(language: string, choices: readonly string[]): string {
  const { code, locale = code } = languageOf(languageOf(language).phrases ? language : "en");
  return new Intl.ListFormat(locale, { type: "disjunction" }).format(choices);
}

let plurals: Intl.PluralRules | undefined;

/** "1 version", "1,200 versions". */
export function counted(count: number, noun: string): string {
  plurals ??= new Intl.PluralRules("en");
  return `${count.toLocaleString("en")} ${noun}${plurals.select(count) === "one" ? "" : "s"}`;
}
