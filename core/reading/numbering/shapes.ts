import { ARABIC_ORDINAL } from "../../language/others/arabic-ordinals.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { COUNTED, countedNumber, narrowed } from "../../language/scripts.ts";
import { ID } from "../../law/citing/label-spans.ts";
import { ARABIC, COMPOUND, IN_BRACKETS, IN_WORDS, NUMBER_END, ROMAN } from "../styles/style.ts";

/** What the labels of one series have in common. `word` is as printed, and empty for a code. */
export type Shape = {
  form: "worded" | "number first" | "counted" | "code";
  word: string;
  number: string;
  length: number;
};

/** In a script without capitals any word may be the one. East Asian labels have a form of their own. */
const CASELESS_WORD = /(?![\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}])\p{Lo}[\p{Lo}\p{M}]{2,11}/u;
const WORD = pattern()`\p{Lu}[\p{L}\p{M}]{0,24}\.?|§|${CASELESS_WORD}`;
/** Thai laws number an inserted section "5/1". */
const SLASHED = /(?<=\p{sc=Thai} ?)\d{1,4}\/\d{1,2}/u;
const SECOND_WORD = pattern()` (?:${WORD}|\p{Ll}{3,20})`;
export const SIGNED = pattern()`(?:(?: (?:N[oOr°º]\.?|#))? ?| ?[–—\-] ?(?=\d))`; // Rule No. 5, Standard – 5
export const LEARNT_NUMBER = pattern()`${SLASHED}|${ARABIC_ORDINAL}|${COMPOUND}|${ARABIC}|${IN_BRACKETS}|(?<= )(?:[A-Z]{1,2}-\d{1,3}|${ROMAN}|${IN_WORDS})`;

const FORMS: [Shape["form"], RegExp][] = [
  ["counted", pattern()`^${COUNTED}`],
  ["code", pattern()`^(?<number>${ID})${NUMBER_END}`],
  // Recommendation 10, GG Art 12, Geçici madde 3
  ["worded", pattern()`^(?<word>${WORD}${SECOND_WORD}??)${SIGNED}(?<number>${LEARNT_NUMBER})${NUMBER_END}`],
  // 5 §, 12. cikk
  ["number first", pattern()`^(?<number>\d{1,4}(?: ?[a-z]|/[A-Z])?)\.? ?(?<word>§|\p{L}{2,14}(?=\.?$|\. \p{Lu}))`],
];

const LEAD = pattern()`^${oneOf(
  /(?:[\d⁰¹²³⁴-⁹]{0,3}\[|\*{1,3} ?)(?=\p{Lu}|§)/u, // ²[Article 5A, which an amendment put in
  pattern()`[•▪●◦■o\-–] (?=${ID}[:.]? )`, // • GV.OC-01: in a list
)}`;

/** How many characters stand before a label, and are no part of it. */
export function leadLength(text: string): number {
  return LEAD.exec(text)?.[0].length ?? 0;
}

/** The shape of the label that a text opens with, if it opens with something that could be one. */
export function shapeOf(text: string): Shape | undefined {
  const lead = leadLength(text);
  const opening = narrowed(text.slice(lead, lead + 80));
  for (const [form, shape] of FORMS) {
    const { 0: whole, groups } = shape.exec(opening) ?? {};
    if (whole && groups)
      return {
        form,
        word: groups.word ?? groups.counter ?? "",
        number: groups.number ?? countedNumber(groups),
        length: lead + whole.length,
      };
  }
  return undefined;
}
