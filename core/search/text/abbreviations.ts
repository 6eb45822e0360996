import type { Snippet } from "./snippets.ts";
import { analyserOf, wordsOf } from "./terms.ts";

/** Both in lower case. */
export type Abbreviation = [short: string, long: string];

const BRACKETED = /\((?:the )?[‘“"']?(\p{Lu}{2,8})s?[’”"']?\)/gu;

/** Those that a text states, as in "data protection officer (DPO)". */
export function statedAbbreviations({ text }: Snippet, language: string): Abbreviation[] {
  if (!text.includes("(")) return [];
  return [...text.matchAll(BRACKETED)].flatMap(({ 1: capitals = "", index }): Abbreviation[] => {
    const short = capitals.toLowerCase();
    const long = spelledOut(short, wordsOf(text.slice(Math.max(0, index - 120), index)), language);
    return long && analyserOf(language)(short) ? [[short, long]] : [];
  });
}

/** The initials of the names in a heading or defined term, which people use although the law never does: "DPIA". */
export function impliedAbbreviations(heading: string, language: string): Abbreviation[] {
  const runs: string[][] = [[]];
  for (const word of wordsOf(heading)) {
    if (analyserOf(language)(word)) runs.at(-1)?.push(word);
    else runs.push([]);
  }
  return [...runs, runs.flat()]
    .filter((run) => run.length >= 3 && run.length <= 5)
    .map((run) => [run.map((word) => word[0]).join(""), run.join(" ")]);
}

/** The last of `words`, if their initials spell `short`. A stop word may give a letter or be passed over. */
function spelledOut(short: string, words: string[], language: string): string | undefined {
  let letters = short.length;
  for (let place = words.length - 1; place >= 0; place--) {
    const word = words[place] ?? "";
    if (word[0] === short[letters - 1]) letters--;
    else if (analyserOf(language)(word)) return undefined;
    if (letters === 0) return words.slice(place).join(" ");
  }
  return undefined;
}
