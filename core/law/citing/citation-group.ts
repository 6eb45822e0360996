import type { Level } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { ORDINALS } from "../../language/ordinals.ts";
import { WORD_END } from "../../language/pattern.ts";
import { ROMAN_NUMERAL, romanValue } from "../../language/roman.ts";
import { AND, LEVEL_WORD, levelOf, ORDINAL, standsAlone, THROUGH } from "./citation-words.ts";

/** One number of a citation. A bracketed one that follows another has no level of its own. */
export type Step = {
  number: string;
  level?: Level;
  bracketed?: true;
  /** Counted and not printed: "the second subparagraph". */
  counted?: true;
};

/** A provision's numbers from the outermost in, those of the last one if it is a range, and where it is written. */
export type Pinpoint = { steps: Step[]; through?: Step[]; start: number; end: number };

/** One level's word with its numbers: "Articles 8, 11 and 25 to 39". */
export type Group = { level: Level; items: Pinpoint[]; start: number; end: number };

const MOST_ITEMS = 60;

const WORD = new RegExp(`(${LEVEL_WORD})(?:(?<=[.§¶])|(?!\\p{L}))\\s{0,3}`, "iuy");
const COUNTED_BEFORE = new RegExp(
  `(${ORDINAL})(?:,? (?:${AND} )?(?:the )?${ORDINAL}){0,4} (${LEVEL_WORD})${WORD_END}(?! ?[(\\d])`,
  "iuy",
);
const COUNTED_AFTER = new RegExp(`(${ORDINAL})${WORD_END}`, "iuy");
const BRACKET = /\s?\.?\((\d{1,3}[A-Za-z]{0,2}|[a-zñæøå]{1,2}|[ivxl]{3,6}|([A-Z])\2?|[IVX]{2,5})\)/y;
// A hyphen belongs to a number only after a point or a letter ("1.41-4", "1320d-2"). Otherwise it makes a range.
const NUMBER = new RegExp(
  "(\\d{1,5}[a-z]{0,3}(?:\\.\\d{1,5}[a-z]?){0,6}(?:(?<=[a-z]|\\.\\d{1,5})-\\d{1,3}[a-z]?(?!\\.?\\d))?)(?:\\.?[º°])?" +
    `(?: (bis|ter|quater|quinquies)(?! (?:zu|\\d)))?(?![\\p{Script=Latin}\\p{N}]|/\\d|,\\d{3})`,
  "iuy",
);
const ROMAN_NUMBER = new RegExp(`(?!c)${ROMAN_NUMERAL}[a-c]?${WORD_END}`, "iuy");
const CAPITAL = /[A-Z]\d{0,2}(?![\p{L}\p{N}.-]?[\p{L}\p{N}])/uy;
const HALF_BRACKET = /([a-zñæøå]{1,2}|[ivx]{3,5})\)/y;
const BARE_LETTER = /([a-z])\1?(?![\p{L}\p{N}'’]|\.\p{L})/uy;
const LAST_LETTER = /(?:\.|(?<=\)))([a-z])(?![\p{L}\p{N}]|\.\p{L})\)?| ([a-z])\)/uy;
const SEPARATOR = new RegExp(`(?:\\s?([-–‑])\\s?|\\s(${THROUGH})\\s|,?\\s(${AND})\\s|,\\s?)`, "iuy");
const QUANTITY_NEXT = new RegExp(`\\s?${cue("quantity")}(?!\\p{L})`, "iuy");

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The group that starts at `start`. `typed` text is a person's, who may not bother with capitals or brackets. */
export function readGroup(text: string, start: number, typed: boolean): Group | undefined {
  // That pattern is slow to compile, and few citations start with an ordinal.
  const isOrdinal = ORDINALS.has(/^\S*?(?=,? )/.exec(text.slice(start, start + 20))?.[0].toLowerCase() ?? "");
  const before = isOrdinal ? matchAt(COUNTED_BEFORE, text, start) : null;
  if (before) return countedGroup(before[2] ?? "", before[1] ?? "", start, start + before[0].length);
  const word = matchAt(WORD, text, start);
  // In German, "S." is a sentence after a paragraph's number, and otherwise a page.
  const isSentence = word?.[1] === "S." && /\d $/.test(text.slice(Math.max(start - 2, 0), start));
  if (!typed && !isSentence && /^S\.?$/.test(word?.[1] ?? "")) return undefined;
  const named = word && levelOf(isSentence ? "sentence" : (word[1] ?? ""));
  if (!word || !named) return undefined;
  const at = start + word[0].length;
  const after = matchAt(COUNTED_AFTER, text, at);
  if (after) return countedGroup(word[1] ?? "", after[1] ?? "", start, at + after[0].length);

  // "si" and "parti" are words, not section I and part I.
  if (/\p{L}\p{L}/u.test(text.slice(at - 1, at + 1))) return undefined;
  const first = readItem(text, at, named.level, typed);
  if (!first) return undefined;
  const items = readList(text, { ...first, start }, named.level, named.plural, typed);
  return { level: named.level, items, start, end: items.at(-1)?.end ?? first.end };
}

/** The numbers that start at `start`, with no word before them: "164.404(b)". */
export function readItem(text: string, start: number, level: Level, typed: boolean): Pinpoint | undefined {
  const head = readHead(text, start, level, typed);
  const steps: Step[] = head ? [{ number: head.number, level }] : [];
  let end = head?.end ?? start;
  for (let found = matchAt(BRACKET, text, end); found && steps.length < 10; found = matchAt(BRACKET, text, end)) {
    steps.push({ number: found[1] ?? "", bracketed: true, ...(steps.length === 0 && { level }) });
    end += found[0].length;
  }
  const [first] = steps;
  if (!first) return undefined;
  if (!first.bracketed && (level === "subparagraph" || level === "sentence")) first.counted = true;
  const letter = /^\d/.test(first.number) ? matchAt(LAST_LETTER, text, end) : null;
  if (letter) steps.push({ number: letter[1] ?? letter[2] ?? "" });
  return { steps, start, end: end + (letter?.[0].length ?? 0) };
}

function countedGroup(word: string, ordinal: string, start: number, end: number): Group | undefined {
  const level = levelOf(word)?.level;
  if (!level) return undefined;
  const step: Step = { number: String(ORDINALS.get(ordinal.toLowerCase())), level };
  if (!standsAlone(level)) step.counted = true;
  else if (level !== "article" && level !== "schedule") return undefined;
  return { level, items: [{ steps: [step], start, end }], start, end };
}

function readHead(text: string, at: number, level: Level, typed: boolean): { number: string; end: number } | undefined {
  const head = (found: RegExpExecArray, number = found[0]): { number: string; end: number } => ({
    number,
    end: at + found[0].length,
  });
  const number = matchAt(NUMBER, text, at);
  if (number) {
    const read = head(number, `${number[1]}${number[2] ?? ""}`);
    // French and Danish close a point's number with a bracket that nothing opened.
    const opened = /\([^)]*$/.test(text.slice(Math.max(at - 80, 0), at));
    return level === "point" && text[read.end] === ")" && !opened ? { ...read, end: read.end + 1 } : read;
  }
  if (standsAlone(level)) {
    const roman = matchAt(ROMAN_NUMBER, text, at);
    const lowerCaseWillDo = typed && level !== "section";
    // The "L" of "article L. 341-2" is not fifty.
    if (/^L\.? ?\d+-\d/.test(text.slice(at, at + 10))) return undefined;
    if (roman?.[0] && (lowerCaseWillDo || /^[IVXL]/.test(roman[0]))) return head(roman);
    const capital = level === "article" || level === "recital" ? null : matchAt(CAPITAL, text, at);
    return capital ? head(capital) : undefined;
  }
  const half = matchAt(HALF_BRACKET, text, at);
  if (half) return head(half, half[1]);
  const bare = level === "letter" || level === "subpoint" || typed ? matchAt(BARE_LETTER, text, at) : null;
  return bare ? head(bare) : undefined;
}

function readList(text: string, first: Pinpoint, level: Level, plural: boolean, typed: boolean): Pinpoint[] {
  const items = [first];
  // After a singular word, numbers set off by commas count only if an "and" follows them.
  let sure = 1;
  for (let last = first; items.length < MOST_ITEMS; ) {
    const separator = matchAt(SEPARATOR, text, last.end);
    const read = separator && readItem(text, last.end + separator[0].length, level, typed);
    if (!separator || !read || isQuantity(text, read)) break;
    const steps = continued(last.through ?? last.steps, read.steps);
    const closesAlike = (text[last.end - 1] === ")") === (text[read.end - 1] === ")");
    if (!steps || (/^[a-z]/.test(read.steps[0]?.number ?? "") && !closesAlike)) break;
    const isRange = Boolean(separator[1] ?? separator[2]);
    // "224-1" is one number.
    if (separator[1] && Number(steps.at(-1)?.number) < Number(last.steps.at(-1)?.number)) break;
    if (isRange) Object.assign(last, { through: steps, end: read.end });
    else {
      last = { ...read, steps };
      items.push(last);
    }
    if (plural || isRange || separator[3] || read.steps[0]?.bracketed) sure = items.length;
  }
  return items.slice(0, sure);
}

/** A later item in full: after "6(1)(a)", "(b)" is 6(1)(b), "(2)" is 6(2) and "7" is 7. */
function continued(previous: Step[], next: Step[]): Step[] | undefined {
  const [head] = next;
  if (!head) return undefined;
  if (!head.bracketed) {
    return !previous[0]?.bracketed && areAlike(previous[0]?.number ?? "", head.number) ? next : undefined;
  }
  const alike = (step: Step): boolean => Boolean(step.bracketed) && areAlike(step.number, head.number);
  // "(a)(1)(i) and (b)(2)": several numbers start again from the top, and so does a letter that is no numeral.
  const isLetter = /^[a-z]/.test(head.number) && !romanValue(head.number);
  const at = next.length > 1 || isLetter ? previous.findIndex(alike) : previous.findLastIndex(alike);
  if (at < 0) return undefined;
  return [...previous.slice(0, at), { ...head, level: previous[at]?.level }, ...next.slice(1)];
}

function areAlike(a: string, b: string): boolean {
  const shape = (number: string): number => [/^\d/, /^[a-z]/, /^[A-Z]/].findIndex((kind) => kind.test(number));
  return shape(a) === shape(b);
}

function isQuantity(text: string, item: Pinpoint): boolean {
  return /\d/.test(text[item.end - 1] ?? "") && matchAt(QUANTITY_NEXT, text, item.end) !== null;
}
