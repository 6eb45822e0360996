import type { Provision } from "./provision.ts";

/** A label that is one whole word and a number. An abbreviation, as in "Rec. 5" or "SYSC 7.1", makes no noun. */
const WORD_AND_NUMBER = /^([A-Z][a-z]{3,}) \S+$/;

/** What an English text calls a unit: "recommendation" for "Recommendation 10". Another language's has no English plural. */
export function nounOf({ kind, label = "" }: Pick<Provision, "kind" | "label">, language: string | undefined): string {
  const own = kind === "section" && language === "en" ? WORD_AND_NUMBER.exec(label)?.[1] : undefined;
  return own?.toLowerCase() ?? kind;
}

/** "1 annex", "12 policies". */
export function countedUnits(count: number, noun: string): string {
  const many = /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : noun + (/(?:[sx]|[cs]h)$/.test(noun) ? "es" : "s");
  return `${count.toLocaleString("en")} ${count === 1 ? noun : many}`;
}
