import { exactly } from "../../language/languages.ts";
import { UNSPACED } from "../../language/scripts.ts";
import type { Block } from "../block.ts";
import { endsClause } from "../block.ts";
import { HAS_VERB } from "../structure/headings.ts";
import { chunkWhile, groupBy, quantile } from "../tally.ts";
import { isSameTitle, numberLength, titleKey } from "./titles.ts";

export const CONTENTS_HEADING = exactly("contentsHeading");

/** A line of a block or a row of a table. `later` are the lines that repeat its title, each with text under it. */
type Line = { index: number; text: string; key: string; isNumbered: boolean; later: number[] };

/** A list with fewer titles than this that come again is no contents list, or not worth the risk of losing text. */
const FEWEST_TITLES = 5;
/** The share of a list's titles that must come again. Long ones wrap, and their second lines do not. */
const RECURRING = 0.55;
const LONGEST_ENTRY = 400;
/** Without its heading, a contents list is looked for only in this first share of a document. */
const FRONT = 0.2;

/** Takes out the contents pages, and gives their entries. */
export function takeContents(source: readonly Block[]): { blocks: Block[]; entries: string[] } {
  const dropped = new Set([...withLeaders(source), ...byRecurrence(source)]);
  const entries = source.flatMap((block, index) => (dropped.has(index) ? linesOf(block) : []));
  const blocks = source.flatMap((block, index) =>
    dropped.has(index) ? [] : dropped.has(index - 1) ? { ...block, runsOn: false } : block,
  );
  return { blocks, entries };
}

function linesOf({ text, table }: Block): string[] {
  if (!table) return [text];
  return [table.columns, ...table.rows.map(({ cells }) => cells)].map((cells) => cells.filter(Boolean).join(" "));
}

/** Whether a block ends as a line of a contents page does, in a row of dots and a page number. */
function hasLeader(block: Block): boolean {
  return /(?:\.{4}|(?:\. ){4}|…{2}|_{4}|·{4}) ?\.? ?(?:\d{1,4}|[ivx]{1,5})$/.test(block.text.slice(-16));
}

/** Lines with dot leaders, where they come in numbers, with the first halves of those that wrap. */
function withLeaders(blocks: readonly Block[]): number[] {
  const entries = blocks.flatMap((block, index) => (hasLeader(block) ? [index] : []));
  return chunkWhile(entries, (index, last) => index - last <= 4).flatMap((run) => {
    const [first = 0] = run;
    const isPaged = run.every((index) => !/\.{4} ?\.? ?0\d*$/.test(blocks[index]?.text.slice(-12) ?? ""));
    if (run.length < 3 || !isPaged || !isAscending(run.map((index) => blocks[index]?.text ?? ""))) return [];
    const from = CONTENTS_HEADING.test(blocks[first - 1]?.text ?? "") ? first - 1 : first;
    const within = Array.from({ length: (run.at(-1) ?? 0) - from + 1 }, (_, offset) => from + offset);
    const leaders = new Set(run);
    return within.filter((index) => (blocks[index]?.text.length ?? 0) < 200 || leaders.has(index));
  });
}

/** Page numbers rise. Amounts in a table with leaders seldom do. */
function isAscending(texts: string[]): boolean {
  const pages = texts.map((text) => Number(/\d+$/.exec(text.slice(-5))?.[0] ?? 0));
  return pages.filter((page, index) => page < (pages[index - 1] ?? 0)).length <= pages.length / 10;
}

/** Runs of titles with no text under them, which come again in the same order with text under each. */
function byRecurrence(blocks: readonly Block[]): number[] {
  const lines = linesWithEchoes(blocks);
  const offsets = [0];
  for (const { text } of lines) offsets.push((offsets.at(-1) ?? 0) + text.length);
  const isEntry = ({ text, later }: Line): boolean =>
    text.length < LONGEST_ENTRY && (later.length > 0 || !isSentence(text));
  const runs = chunkWhile(lines.keys(), (at, last) => isEntry(lines[at] as Line) && isEntry(lines[last] as Line));
  return runs.flatMap((run) => {
    const [from = 0, to = 0] = run.length >= FEWEST_TITLES ? extentOf(lines, run) : [];
    const list = lines.slice(from, to);
    const echoes = list.flatMap(({ later }) => later.find((at) => at >= to) ?? []);
    if (echoes.length < Math.max(FEWEST_TITLES, list.filter(({ key }) => key).length * RECURRING)) return [];
    const isHeaded = CONTENTS_HEADING.test(list[0]?.text ?? "");
    const between = (start = 0, end = 0): number => (offsets[end] ?? 0) - (offsets[start] ?? 0);
    // A form or a list that is simply printed twice comes again as close together as it stands here.
    const isSpread = between(quantile(echoes, 0), quantile(echoes, 1)) > between(from, to) * 3;
    return isSpread && (isHeaded || between(0, from) < between(0, lines.length) * FRONT)
      ? list.map(({ index }) => index)
      : [];
  });
}

function isSentence(text: string): boolean {
  return (
    text.length > 220 ||
    (text.length > 60 && endsClause(text) && !/\d$/.test(text) && (HAS_VERB.test(text) || !numberLength(text)))
  );
}

function linesWithEchoes(blocks: readonly Block[]): Line[] {
  const lines = blocks.flatMap((block, index) =>
    linesOf(block).map((text): Line => {
      const key = titleKey(text);
      return {
        index,
        text,
        key: key.length > 3 || UNSPACED.test(key) ? key : "",
        isNumbered: numberLength(text) > 0,
        later: [],
      };
    }),
  );
  const hasText = (at: number): boolean => lines.slice(at, at + 4).some(({ text }) => isSentence(text));
  const headings = lines.flatMap(({ index, key, text, isNumbered }, at) => {
    const block = blocks[index];
    const keys = [isNumbered || text.length < 200 ? key : "", titleKey(block?.margin ?? "")].filter(Boolean);
    return block && !block.table && hasText(at) ? keys.map((each) => ({ at, key: each })) : [];
  });
  const byStart = groupBy(headings, ({ key }) => key.slice(0, 6));
  lines.forEach((line, at) => {
    const alike = line.key && line.text.length < LONGEST_ENTRY ? (byStart.get(line.key.slice(0, 6)) ?? []) : [];
    line.later = alike
      .slice(0, 300)
      .flatMap((heading) => (heading.at > at && isSameTitle(line.key, heading.key) ? heading.at : []));
  });
  return lines;
}

/** Where the list itself starts and ends in a run, which may also hold a title page and the text's first headings. */
function extentOf(lines: readonly Line[], run: readonly number[]): [from: number, to: number] {
  const line = (at: number): Line => lines[at] as Line;
  const recurring = run.filter((at) => line(at).later.length > 0);
  const heading = run.find(
    (at) => CONTENTS_HEADING.test(line(at).text) && at < (recurring[recurring.length >> 1] ?? 0),
  );
  const first = recurring.find((at) => line(at).isNumbered || /\d$/.test(line(at).text) || lines[at - 1]?.key === "");
  const from =
    heading ?? (first !== undefined && lines[first - 1]?.isNumbered && !lines[first - 1]?.key ? first - 1 : first);
  if (from === undefined) return [0, 0];
  // The list is over where the first of its titles comes again.
  const start = Math.min(
    ...recurring
      .filter((at) => at >= from)
      .slice(0, 3)
      .map((at) => line(at).later[0] ?? 0)
      .filter((at) => at > from + FEWEST_TITLES),
  );
  const listed = recurring.filter((at) => at >= from && at < start);
  const reached = (at: number): number =>
    quantile(
      listed.slice(Math.max(at - 5, 0), at).map((each) => line(each).later[0] ?? 0),
      0.5,
    );
  const last = listed.findLast((each, at) => (line(each).later.at(-1) ?? 0) >= reached(at));
  return last === undefined ? [0, 0] : [from, last + 1];
}
