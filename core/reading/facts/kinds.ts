import type { Cue } from "../../language/cues.ts";
import { cue } from "../../language/languages.ts";
import { pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import type { Front } from "./front.ts";

const kind = (word: Cue, ending?: Cue): RegExp =>
  pattern("giu")`(?:${WORD_START}${cue(word)}|${ending ? cue(ending) : "(?!)"})${WORD_END}`;

const TYPES: [type: string, words: RegExp][] = [
  ["guidance", kind("guidanceWord")],
  ["policy", kind("policyWord")],
  ["constitution", kind("constitutionWord")],
  ["regulation", kind("regulationWord", "regulationEnding")],
  ["directive", /\bdirective\b/gi],
  ["rules", kind("rulesWord")],
  ["act", kind("statuteWord", "statuteEnding")],
  ["treaty", kind("treatyWord")],
  ["standard", kind("standardWord")],
  ["contract", kind("contractWord")],
];
const LEGISLATION = new Set(["constitution", "regulation", "directive", "rules", "act"]);
const ABOUT_A_LAW = pattern("iu")`^${cue("aboutALaw")}${WORD_END}`;
const UNMADE = /^Proposal for an? /i;
/** After these, an English title names its subject and no longer itself. */
const SUBJECT_FOLLOWS = / (?:on|for|to|under|concerning|regarding) .*/i;

export function isLegislation(type: string): boolean {
  return LEGISLATION.has(type);
}

/** The kind of document that a title names: by its first word if that says, and else by the last that does. */
export function typeOfTitle(title: string): string | undefined {
  const own = title.replace(UNMADE, "").replace(/^The |\([^()]*\)/gi, "");
  for (const words of [own.replace(SUBJECT_FOLLOWS, ""), own]) {
    const found = TYPES.flatMap(([type, word]) =>
      [...words.matchAll(word)].map(({ 0: text, index }) => ({ type, start: index, end: index + text.length })),
    );
    const type = (found.find(({ start }) => start === 0) ?? found.sort((a, b) => b.end - a.end || a.start - b.start)[0])
      ?.type;
    if (type) return type;
  }
  return undefined;
}

/** The line that shows a paper to be about the law whose title it bears: "Explanatory Notes". */
export function aboutALaw({ cover, rows }: Front): string | undefined {
  const lines = [...cover.slice(0, 6).map(({ text }) => text), ...rows.slice(0, 2)];
  // An act's own cover says "Explanatory Notes have been produced…".
  return lines
    .map((text) => (/ (?:have|has|are|is) /.test(text.slice(0, 30)) ? undefined : ABOUT_A_LAW.exec(text)?.[0]))
    .find(Boolean);
}
