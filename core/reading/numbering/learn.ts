import { monthOf } from "../../language/dates.ts";
import type { Level } from "../../language/language.ts";
import { exactly } from "../../language/languages.ts";
import { escaped, oneOf, pattern } from "../../language/pattern.ts";
import { COUNTED } from "../../language/scripts.ts";
import { levelOf } from "../../law/citing/citation-words.ts";
import { ID } from "../../law/citing/label-spans.ts";
import { isDivision } from "../../law/unit.ts";
import type { Block } from "../block.ts";
import { DIVISIONS, SECTIONS } from "../styles/divisions.ts";
import type { Mark, Style } from "../styles/style.ts";
import { CLOSING, NUMBER_END } from "../styles/style.ts";
import { groupBy } from "../tally.ts";
import type { Shape } from "./shapes.ts";
import { LEARNT_NUMBER, SIGNED, shapeOf } from "./shapes.ts";

/** A label that repeats fewer times than this may do so by chance. */
const FEWEST = 3;
/** Each series costs a search through the document, so only the commonest are tried. */
const MOST_SERIES = 10;
const CAPTION = exactly("caption");
const YEAR = /^(?:1[89]|20)\d\d$/;

/**
 * The marks that a document's own labels suggest, whatever their word or script. Whether one runs in sequence, and
 * what it is to the document, is settled later.
 */
export function learnMarks(blocks: readonly Block[]): Mark[] {
  const samples = blocks.flatMap(({ text, quoted, table }): Shape[] => {
    const shape = quoted || table ? undefined : shapeOf(text);
    return shape && !YEAR.test(shape.number) ? [shape] : [];
  });
  const series = [...groupBy(samples, ({ form, word }) => `${form} ${word.toLowerCase().replace(/\.$/, "")}`).values()]
    .filter((alike) => !isCaption(alike[0]?.word ?? ""))
    .sort((a, b) => b.length - a.length);
  const stems = series.filter(isSpacedCode);
  const isPlenty = (alike: Shape[]): boolean => new Set(alike.map(({ number }) => number)).size >= FEWEST;
  const worded = series.filter((alike) => alike[0]?.form !== "code" && !stems.includes(alike) && isPlenty(alike));
  // A rulebook that puts its one name before every number is in the decimal style.
  const hasCodes = stems.length > 1 || isPlenty(samples.filter(({ form }) => form === "code"));
  return [
    ...worded.slice(0, MOST_SERIES).flatMap((alike) => markOf(alike) ?? []),
    ...(hasCodes ? [codeMark(stems)] : []),
  ];
}

function isCaption(word: string): boolean {
  return CAPTION.test(word.replace(/\.$/, "")) || (word.length > 2 && monthOf(word) > 0);
}

/** "GOVERN 1.1" and "MAP 1.4" are ids of one catalogue, as "GV-1" and "MP-4" would be. */
function isSpacedCode(alike: Shape[]): boolean {
  const dotted = alike.filter(({ word, number }) => /^[A-Z]{2,12} \d+\.\d/.test(`${word} ${number}`));
  return dotted.length >= FEWEST && !levelOf(alike[0]?.word ?? "");
}

function codeMark(stems: Shape[][]): Mark {
  const words = oneOf(...stems.map((alike) => escaped(alike[0]?.word.toUpperCase() ?? "")));
  const spaced = pattern()`${words} \d{1,3}(?:\.\d{1,3}){0,4}`;
  return { pattern: pattern()`^(?<number>${ID}|${spaced})${NUMBER_END}`, kind: "control", prefix: "", learnt: true };
}

function markOf(alike: Shape[]): Mark | undefined {
  const [first] = alike;
  if (!first) return undefined;
  const { form, word } = first;
  const spellings = new Set(alike.map((each) => each.word));
  const words = oneOf(...[...spellings].map(escaped));
  const patterns = {
    counted: pattern()`^${COUNTED}(?<=${words}(?:[の之의].{1,5})?)(?![の之의第제에を及、。,])`,
    "number first": pattern()`^(?<number>\d{1,4}(?: ?[a-z]|/[A-Z])?)\.? ?${words}(?!\p{L})`,
    worded: pattern()`^${words}${SIGNED}(?<number>${LEARNT_NUMBER})${NUMBER_END}`,
  };
  const level = levelOf(word.split(" ").at(-1) ?? "")?.level;
  return form === "code"
    ? undefined
    : { pattern: patterns[form], ...((level && PLACES[level]) ?? { kind: "requirement", prefix: "s" }), learnt: true };
}

/** What a word that some language knows makes of its provisions. */
const PLACES: Partial<Record<Level, Pick<Mark, "kind" | "prefix">>> = {
  annex: { kind: "annex", prefix: "annex" },
  schedule: { kind: "schedule", prefix: "sch" },
  part: { kind: "part", prefix: "pt" },
  title: { kind: "title", prefix: "tit" },
  chapter: { kind: "chapter", prefix: "ch" },
  subpart: { kind: "division", prefix: "sec" },
  article: { kind: "article", prefix: "art" },
  section: { kind: "section", prefix: "s" },
  paragraph: { kind: "paragraph", prefix: "para" },
};

/** Beside the known styles: a unit's word in some language says most, any other word less, and a code least. */
const PRIOR = { unit: 1.7, word: 1.4, code: 1.05 };

/** A style for each mark that could be the document's unit. */
export function learntStyles(marks: readonly Mark[]): Style[] {
  const divisions = [...DIVISIONS, ...SECTIONS, ...marks.filter(isDivision)];
  const rivals = marks.filter((mark) => !isDivision(mark) && mark.prefix !== "annex" && mark.prefix !== "sch");
  return rivals.map((mark) => {
    const isCode = mark.kind === "control";
    return {
      name: `learnt ${mark.pattern.source.slice(0, 30)}`,
      units: [mark.kind === "requirement" ? { ...mark, kind: "section" } : mark],
      divisions,
      extras: qualified(mark),
      closing: CLOSING,
      ...(isCode
        ? { nested: true, sparse: true, prior: PRIOR.code }
        : { headings: "run-in", prior: mark.kind === "requirement" ? PRIOR.word : PRIOR.unit }),
    };
  });
}

/** A unit's word with another before it, which has numbers of its own: "Transitional Article 3". */
function qualified(unit: Mark): Mark[] {
  const words = unit.pattern.source.slice(1);
  return unit.kind === "article" ? [{ ...unit, pattern: pattern()`^\p{Lu}{3,20} ${words}`, prefix: "t" }] : [];
}
