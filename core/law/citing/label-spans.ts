import { LATIN_SUFFIXES } from "../../language/ordinals.ts";
import { once, oneOf, pattern, WORD_START } from "../../language/pattern.ts";
import { COUNTED, narrowed } from "../../language/scripts.ts";
import { matchAt } from "./citation-group.ts";
import { LEVEL_WORD } from "./citation-words.ts";

/** An id that says by itself where it stands. */
export const ID = pattern()`${oneOf(
  /[A-Z]{2,6}(?:[.\-_][A-Z]{1,6}){0,2}[.-]?\d{1,3}(?:[.-]\d{1,3}){0,4}/, // AC-2, GV.OC-01, CC6.1
  /[A-Z][.-]\d{1,2}(?:\.\d{1,3}){0,4}/, // A.8.24
  /[A-Z]\d{1,2}(?:\.\d{1,3}){1,4}/, // A3.3.1
  /(?:[IVX]{1,5}|\d{1,2})\.[A-Z](?:\.\d{1,2}){1,3}/, // III.C.2
)}(?:\.?[a-z]|[A-Z]| ?\(\d{1,2}\))?`;

/** Where a citation may stand in a sentence. It may end at any of `ends`, the furthest first. */
export type LabelSpan = {
  start: number;
  ends: number[];
  /** The word or the letters that it opens with, unless that is a usual word for a unit: "ac", "principle". */
  series?: string;
};

const NUMBER = /\d{1,5}[A-Za-z]{0,3}[º°ª]?(?:[⁰¹²³⁴-⁹]{1,3}[a-z]?)?/;
const NUMERAL = /[IVXL]{1,7}(?![\p{L}\d])/u;

const opening = once(
  () =>
    pattern("giu")`${oneOf(
      pattern()`(?<counted>${COUNTED})`, // 第十八条
      pattern()`${WORD_START}(?<unit>${LEVEL_WORD}) ?(?:\(?${NUMBER}\)?|${ID}|${NUMERAL}|[LRD]\.? ?\d+)`, // art. 33, Article (30), article L. 341
      pattern()`(?<![\p{L}\d.\-/])${ID}`, // AC-2(1)
      pattern()`(?<![\p{L}\d.\-/])(?<dotted>\d{1,3}[A-Z]?(?:\.\d{1,3}){2,5})`, // 3.1.1
      pattern()`${WORD_START}\p{L}{3,20} ${NUMBER}`, // Principle 3
    )}`,
);

const further = once(
  () =>
    pattern("uy")`${oneOf(
      pattern()` ?${COUNTED}`,
      /[.\-/:](?:[\p{L}\d]{1,5})(?![\p{L}\d])\)?/u, // .2, -A, /2
      / ?[([][\p{L}\d.]{1,5}[)\]]/u, // (a), [a]
      pattern()` (?:${oneOf(...LATIN_SUFFIXES)}|[A-HJ-Z](?!\S*\p{L}))`, // bis, 224-1 A
      pattern()`,? (?:${LEVEL_WORD}|[Nn]\.? ?[º°]) ?(?:${NUMBER}|${NUMERAL}|\p{Ll}(?!\p{L}))\)?`, // , fracción VII
      /,? \d{1,2}[º°]/, // , 2°
      /, (?:[IVXL]{2,7}(?!\p{L})|[IVXa-z]\)?(?= ?[,?.]|$))/u, // , II, d
    )}`,
);

const MOST_SPANS = 12;

/** What could be citations in a sentence, by their looks alone. Only a tree can tell whether one is. */
export function findLabelSpans(sentence: string): LabelSpan[] {
  const text = narrowed(sentence);
  if (!/[\d第]|[IVX]\b/.test(text)) return [];
  const spans: LabelSpan[] = [];
  for (let found = matchAt(opening(), text, 0); found && spans.length < MOST_SPANS; ) {
    const ends = [found.index + found[0].length];
    for (
      let more = matchAt(further(), text, ends[0] ?? 0);
      more && ends.length < 10;
      more = matchAt(further(), text, ends[0] ?? 0)
    ) {
      ends.unshift(more.index + more[0].length);
    }
    const { counted, unit, dotted } = found.groups ?? {};
    const series = (counted ?? unit ?? dotted) ? undefined : /^\p{L}+/u.exec(found[0])?.[0].toLowerCase();
    spans.push({ start: found.index, ends, series });
    // In "does 3.1.1 apply", the word is no part of the citation that follows it.
    found = matchAt(opening(), text, series ? found.index + series.length : (ends[0] ?? text.length));
  }
  return spans;
}
