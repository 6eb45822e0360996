import { monthOf } from "./dates.ts";
import { LANGUAGES } from "./languages.ts";
import { oneOf, pattern, wordList } from "./pattern.ts";

/** Characters `start` to `end` (exclusive) of a text. */
export type Range = { start: number; end: number };

const STOP = pattern("gu")`${oneOf(
  /[.!?][’”"»)\]]{0,2}\s+(?=[\p{Lu}\p{Lo}‘“"«„¿¡(§])/u, // it ends.” The next
  /[。！？।]\s*/, // Chinese, Japanese and Hindi stops need nothing after them
)}`;
const LAST_WORD = /[\p{L}\p{N}.]*$/u;
const ABBREVIATION = pattern("iu")`^${oneOf(
  /\p{L}/u, // J. Smith
  /(?:\p{L}{1,2}\.)+\p{L}/u, // U.S.C.
  ...LANGUAGES.flatMap(({ abbreviations }) => wordList(abbreviations)),
)}$`;
/** After one of these, a single letter is a number and no initial: "Annex I. The". */
const BEFORE_NUMBER = pattern("iu")`(?<!\p{L})${oneOf(
  ...LANGUAGES.flatMap(({ units }) => Object.values(units?.printed ?? {}).flatMap(wordList)).filter(
    (word) => !word.endsWith("."),
  ),
)} $`;

/** The sentences of a text. Where in doubt it does not split, since too long a quote is safer than half a rule. */
export function sentencesOf(text: string): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const stop of text.matchAll(STOP)) {
    const next = stop.index + stop[0].length;
    if (stop[0].startsWith(".") && !isFullStop(text, start, stop.index, next)) continue;
    ranges.push(trimmed(text, start, next));
    start = next;
  }
  ranges.push(trimmed(text, start, text.length));
  return ranges.filter((range) => range.end > range.start);
}

function isFullStop(text: string, start: number, stop: number, next: number): boolean {
  const word = LAST_WORD.exec(text.slice(Math.max(start, stop - 12), stop))?.[0] ?? "";
  const wordStart = stop - word.length;
  if (ABBREVIATION.test(word)) return BEFORE_NUMBER.test(text.slice(Math.max(wordStart - 16, 0), wordStart));
  if (!/^\d{1,2}$/.test(word)) return true;
  // A label that opens the sentence ("2. The…"), or a German date ("25. Mai 2018").
  return wordStart !== start && !monthOf(/^\p{L}+(?= \d|[,.]| \p{Ll})/u.exec(text.slice(next, next + 14))?.[0] ?? "");
}

/** Whether a text stops as a sentence does. */
export function endsSentence(text: string): boolean {
  return /[.。!?।][’”"»)]?$/.test(text.trimEnd().slice(-2));
}

const CLAUSE_ENDS = [
  ["; ", "\n", "；"],
  [", ", "，"],
  [" ", "\t"],
];

/** Where to cut a text that is too long, past `least` characters: after a sentence, else a clause, else a word. */
export function cutPointIn(window: string, least: number): number {
  const lastSentence = sentencesOf(window).at(-1)?.start ?? 0;
  const cuts = CLAUSE_ENDS.map((marks) => Math.max(...marks.map((mark) => window.lastIndexOf(mark))) + 1);
  const splitsCharacter = /[\ud800-\udbff]$/.test(window);
  return [lastSentence, ...cuts].find((cut) => cut > least) ?? window.length - Number(splitsCharacter);
}

/** Cuts a range into pieces of at most `most` characters, none but the last shorter than a quarter of that. */
export function clausesOf(text: string, range: Range, most: number): Range[] {
  const pieces: Range[] = [];
  let { start } = range;
  while (range.end - start > most) {
    const cut = cutPointIn(text.slice(start, start + most), most / 4);
    pieces.push(trimmed(text, start, start + cut));
    start += cut;
  }
  return [...pieces, trimmed(text, start, range.end)].filter((piece) => piece.end > piece.start);
}

function trimmed(text: string, start: number, end: number): Range {
  const piece = text.slice(start, end);
  return { start: end - piece.trimStart().length, end: start + piece.trimEnd().length };
}
