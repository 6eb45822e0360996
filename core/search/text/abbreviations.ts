import { findAbbreviations } from "../../language/abbreviations.ts";
import type { Snippet } from "./snippets.ts";
import { analyserOf, wordsOf } from "./terms.ts";

/** Both in lower case. */
export type ShortAndLong = [short: string, long: string];

/** Those that a text states, as in "data protection officer (DPO)". */
export function statedAbbreviations({ text }: Snippet, language: string): ShortAndLong[] {
  return findAbbreviations(text).flatMap(({ short, long }): ShortAndLong[] =>
    /^\p{Lu}{2,8}$/u.test(short) && analyserOf(language)(short.toLowerCase())
      ? [[short.toLowerCase(), wordsOf(long).join(" ")]]
      : [],
  );
}

/** The initials of the names in a heading or defined term, which people use although the law never does: "DPIA". */
export function impliedAbbreviations(heading: string, language: string): ShortAndLong[] {
  const runs: string[][] = [[]];
  for (const word of wordsOf(heading)) {
    if (analyserOf(language)(word)) runs.at(-1)?.push(word);
    else runs.push([]);
  }
  return [...runs, runs.flat()]
    .filter((run) => run.length >= 3 && run.length <= 5)
    .map((run) => [run.map((word) => word[0]).join(""), run.join(" ")]);
}
