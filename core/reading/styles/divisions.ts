import { pattern } from "../../language/pattern.ts";
import { HAN_NUMERAL } from "../../language/scripts.ts";
import { eitherCase, keyword, type Mark, ordinalFirst, printedWords } from "./style.ts";

/** The divisions that every style has. */
export const DIVISIONS: Mark[] = [
  keyword(printedWords("book"), "division", "bk"),
  keyword(printedWords("part"), "part", "pt"),
  keyword(printedWords("subpart"), "division", "subpt"),
  keyword(printedWords("title"), "title", "tit"),
  keyword(printedWords("subtitle"), "division", "subtit"),
  keyword(printedWords("chapter"), "chapter", "ch"),
  keyword(printedWords("subchapter"), "division", "subch"),
  keyword(printedWords("division"), "division", "div"),
  ordinalFirst("Teil|Partie", "part", "pt"),
  ordinalFirst("Kapitel", "chapter", "ch"),
];

/** Where articles are the units, sections group them. */
export const SECTIONS: Mark[] = [
  keyword(printedWords("section"), "division", "sec"),
  keyword(printedWords("subsection"), "division", "subsec"),
  ordinalFirst("Abschnitt", "division", "sec"),
];

const ANNEX_WORDS = printedWords("annex");

const annex = { kind: "annex", prefix: "annex", sure: true } as const;

/** Korean and Japanese laws end in tables, and in the supplementary provisions of each amendment, with articles of their own. */
const EAST_ASIAN_ANNEXES: Mark[] = [
  {
    ...annex,
    pattern: /^(?:■[^[]{0,80})?\[별표 ?(?:(?<count>\d{1,3})(?:의(?<inserted>\d{1,2}))?)?\](?: ?<[^>]{1,40}>)?/,
  },
  {
    ...annex,
    pattern: pattern()`^別表(?:第(?<count>${HAN_NUMERAL}|\d{1,3})(?:の(?<inserted>${HAN_NUMERAL}))?)?(?=$|\s|\()`,
  },
  {
    pattern: /^(?:부\s{0,4}칙|附\s{0,4}則)(?=\s?(?:$|[<(]|抄))/,
    kind: "disposition",
    prefix: "suppl",
    named: true,
    sure: true,
  },
];

/** What follows the units and numbers its own contents afresh. One that is alone of its kind has no number. */
export const ANNEXES: Mark[] = [
  keyword(ANNEX_WORDS, "annex", "annex"),
  {
    pattern: /^(?:Appendix|APPENDIX) (?<number>[A-Z]|\d{1,2}) (?:to|TO) [^—–]{1,60}(?=[—–]|$)/,
    kind: "annex",
    prefix: "app",
  },
  keyword(printedWords("appendix"), "annex", "app"),
  keyword("Schedule", "schedule", "sch"),
  ordinalFirst("Schedule", "schedule", "sch"),
  { pattern: new RegExp(`^(?:${eitherCase(ANNEX_WORDS)})$`, "u"), kind: "annex", prefix: "annex" },
  { pattern: /^(?:THE )?SCHEDULE(?=$| (?:Section|Regulation|Article|Rule)s? \d)/, kind: "schedule", prefix: "sch" },
  ...EAST_ASIAN_ANNEXES,
];
