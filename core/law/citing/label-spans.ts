import { LEVELS } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { LATIN_SUFFIXES } from "../../language/ordinals.ts";
import { once, oneOf, pattern, WORD_START } from "../../language/pattern.ts";
import { COUNTED, narrowed } from "../../language/scripts.ts";
import { matchAt } from "./citation-group.ts";
import { LEVEL_WORD, levelOf, spellingsOf, standsAlone } from "./citation-words.ts";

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
  /** It is in an annex that it gives no number for, as "Schedule, para 2" is, and so means nothing outside one. */
  isInAnnex?: true;
};

const NUMBER = /\d{1,5}[A-Za-z]{0,3}[º°ª]?(?:[⁰¹²³⁴-⁹]{1,3}[a-z]?)?/;
const NUMERAL = /[IVXL]{1,7}(?![\p{L}\d])/u;

const ANNEX = oneOf(...spellingsOf("annex"), ...spellingsOf("schedule"));
const BELOW_UNIT = oneOf(...LEVELS.filter((level) => !standsAlone(level)).flatMap(spellingsOf));
const ANNEX_BEFORE = once(() => pattern("iu")`${WORD_START}${ANNEX},? $`);
const ANNEX_AFTER = once(
  () => pattern("iuy")` ${cue("of")} ?${cue("the")}?${ANNEX}(?![\p{L}\d]| (?:\d|${NUMERAL}|\p{L}(?!\p{L})))`,
);

/** A citation may open its words with a capital, while the case of its numbers and letters tells them apart. */
const eitherCase = (word: string): string =>
  word.replace(/^\p{Ll}/u, (letter) => (word.length > 2 ? `[${letter}${letter.toUpperCase()}]` : letter));

const opening = once(
  () =>
    pattern("giu")`${oneOf(
      pattern()`(?<counted>${COUNTED})`, // 第十八条
      pattern()`${WORD_START}(?<unit>${LEVEL_WORD}) ?(?:\(?${NUMBER}\)?|${ID}|[LRD]\.? ?\d+|${NUMERAL})`, // art. 33, Article (30), article L. 341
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
      /,? [Pp]ar[áa]grafo(?: [úu]nico|(?= ?[,?.]|$| d[aeo]l? ))/, // an article's only one
      pattern()`,? (?:${oneOf(...spellingsOf().map(eitherCase))}|[Nn]\.? ?[º°]) ?(?:${NUMBER}|${NUMERAL}|\p{Ll}(?!\p{L}))\)?`, // , fracción VII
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
    const span = { start: found.index, ends, series };
    spans.push((unit && !standsAlone(levelOf(unit)?.level) && inAnnex(text, span)) || span);
    // In "does 3.1.1 apply", the word is no part of the citation that follows it.
    found = matchAt(opening(), text, series ? found.index + series.length : (ends[0] ?? text.length));
  }
  return spans;
}

/** A span with the name of a numberless annex that stands before or after it, if one does. */
function inAnnex(text: string, { start, ends }: LabelSpan): LabelSpan | undefined {
  const before = ANNEX_BEFORE().exec(text.slice(0, start));
  if (before) return { start: before.index, ends, isInAnnex: true };
  const after = matchAt(ANNEX_AFTER(), text, ends[0] ?? start);
  return after ? { start, ends: [after.index + after[0].length], isInAnnex: true } : undefined;
}

const SURELY_CITED = once(() => pattern()`^(?:-(?:[A-Z]{1,2}|\d{1,3})$|,? ${BELOW_UNIT} ?(?:\d|${NUMERAL}))`);

/** Whether the end of a span can only be more of the citation, as "-A" and ", fracción VIII" are and ", e" is not. */
export function isSurelyCited(tail: string): boolean {
  return SURELY_CITED().test(tail);
}
