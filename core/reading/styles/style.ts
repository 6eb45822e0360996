import type { PrintedUnit } from "../../language/language.ts";
import { cue, LANGUAGES } from "../../language/languages.ts";
import { HEADING_NUMBERS, LATIN_SUFFIXES } from "../../language/ordinals.ts";
import { oneOf, pattern, wordList } from "../../language/pattern.ts";

/** One way in which a provision announces itself: "Article 5", "§ 164.404", "CHAPTER IV". */
export type Mark = {
  /** Matches at the start of a block, in narrow characters, up to the end of the group `number`. */
  pattern: RegExp;
  kind: string;
  /** What stands before the number in a path. */
  prefix: string;
  /** It is a number with no word before it, and so needs more evidence. */
  bare?: true;
  /** The block must have this look too: a hanging or bold number, or the look of a heading. */
  needs?: "set off" | "heading";
  /** Units are printed so only in a list of contents. */
  listed?: true;
  /** Its printed words are its name, and stay in its heading: "Disposición final primera". */
  named?: true;
  /** No sentence could start so, whatever its look. */
  sure?: true;
  /** It was learnt from the document, so its printed words are its provisions' labels. */
  learnt?: true;
};

/** A publisher's way of numbering. Every style is tried on a document, and the evidence chooses among them. */
export type Style = {
  name: string;
  /** What people cite. */
  units: Mark[];
  /** What groups the units. They nest in the order in which they appear. */
  divisions: Mark[];
  /** Units outside the main sequence, which follow it. */
  extras?: Mark[];
  /** Where a unit's heading may be, besides after or under its number. "none": units have no heading. */
  headings?: "run-in" | "above" | "none";
  /** Numbers are left free, so that a gap means nothing. */
  sparse?: true;
  /** 3.2.1 stands under 3.2. */
  nested?: true;
  /** How likely it is beside other styles that fit as well; 1 unless told. */
  prior?: number;
  /** The start of a block that documents in this style have, and others seldom. */
  sign?: RegExp;
  /** The formula that ends the recitals. A style without one has no recitals. */
  enacting?: RegExp;
  /** The first block after the last unit's own words. */
  closing?: RegExp;
  /** The style of a whole act that one unit may enact. */
  inner?: Style;
};

/** The word as it is given, and in capitals. */
export function eitherCase(words: string): string {
  return `${words}|${words.toUpperCase()}`;
}

const titleCase = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const IN_WORDS = eitherCase([...HEADING_NUMBERS.keys()].flatMap((word) => [word, titleCase(word)]).join("|"));
const ORDINAL_SIGN = /[. ]?[º°ª]|er|o(?=\.)/; // 1.º, 1er, 1o.
const INSERTED = oneOf(
  `[ -]?(?:${eitherCase(LATIN_SUFFIXES.join("|"))}|${LATIN_SUFFIXES.map(titleCase).join("|")}|[Qq]uáter)(?: \\d(?=\\.))?`, // 3 bis, 2-ter, 27 Bis 1
  /[⁰¹²³⁴-⁹]{1,3}[a-z]{0,2}/, // 22¹, 18³a
  /-?[A-Z]{1,3}/, // 55-A, 12AA
  /[a-z]{1,2}| [A-Za-z](?=\.?$|\.[ -])/, // 4a, 4 a., 224-1 A
);
export const ARABIC = pattern()`\d{1,4}${ORDINAL_SIGN}?${INSERTED}?`.source;
/** "(30)", "(106 bis)". */
export const IN_BRACKETS = pattern()`\(\d{1,4}${INSERTED}?\)`.source;
export const ROMAN = "[IVXLC]{1,8}(?:-?[A-Z]|[a-z]| bis)?";
const ANY_NUMBER = `${ARABIC}|${ROMAN}|${IN_WORDS}|[A-Z]`;

/** What may follow a number: the end, or a stop, dash or space, but not "(1)" or more digits. */
export const NUMBER_END = String.raw`(?=$|[.:](?!\d)|\s|[—–]|-(?:\s|$)|\(\p{L}{3}|\(\p{Lo})`;

/** What may part a word from its number instead of a space: "Regulation – 1", "CHAPTER-IV". */
export const DASHED = / ?[–—-] ?(?=\d|(?:[IVX]{1,5}|[A-Z])(?:$|[.:]| \P{Ll}))/u;

/** A mark made of a word (several are parted by "|") and a number. */
export function keyword(words: string, kind: string, prefix: string, number: string = ANY_NUMBER): Mark {
  return {
    pattern: pattern()`^(?:${eitherCase(words)})(?: |(?=\d)|${DASHED})(?<number>${number}|${IN_BRACKETS})${NUMBER_END}`,
    kind,
    prefix,
  };
}

/** A mark whose number comes first, in words: "Zweiter Abschnitt", "FIRST SCHEDULE". */
export function ordinalFirst(words: string, kind: string, prefix: string): Mark {
  const pattern = new RegExp(`^(?:THE |The )?(?<number>${IN_WORDS}) (?:${eitherCase(words)})${NUMBER_END}`, "u");
  return { pattern, kind, prefix };
}

/** Every language's words for a unit, parted by "|". */
export function printedWords(unit: PrintedUnit): string {
  return [...new Set(LANGUAGES.flatMap(({ units }) => wordList(units?.printed[unit])))]
    .map((word) => word.replace(".", "\\.?"))
    .join("|");
}

export const CLOSING = pattern()`^${cue("closing")}`;

/** "4.1", "L. 341-2", "R.* 131-16-1", "5:12". */
export const COMPOUND = pattern()`(?:[LRDA]O?\.? ?\*? ?)?\d{1,4}[A-Za-z]?(?:[\-.:_]\d{1,3}){1,4}${INSERTED}?`.source;
