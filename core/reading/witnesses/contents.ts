import { exactly } from "../../language/languages.ts";
import { UNSPACED } from "../../language/scripts.ts";
import type { Block } from "../block.ts";
import { charactersIn, endsClause } from "../block.ts";
import { HAS_VERB } from "../structure/headings.ts";
import { markLength } from "../styles/all.ts";
import { ANNEXES } from "../styles/divisions.ts";
import { chunkWhile, groupBy, quantile } from "../tally.ts";
import { isSameTitle, numberLength, titleKey } from "./titles.ts";

export const CONTENTS_HEADING = exactly("contentsHeading");

/** A line of a block or a row of a table. `later` are the lines that repeat its title, each with text under it. */
type Line = {
  index: number;
  page?: number;
  text: string;
  key: string;
  isNumbered: boolean;
  digits: string;
  later: number[];
};

/** A list with fewer titles than this that come again is no contents list, or not worth the risk of losing text. */
const FEWEST_TITLES = 5;
/** The share of a list's titles that must come again. Long ones wrap, and their second lines do not. */
const RECURRING = 0.55;
/** Dots and rising numbers are evidence already, so a smaller share will do, among the first so many titles. */
const RECURRING_WITH_LEADERS = 0.25;
const SAMPLED_TITLES = 20;
const LONGEST_ENTRY = 400;
/** Without its heading, a contents list is looked for only before this many sentences of text. */
const FRONT_SENTENCES = 6;

/** Takes out the contents pages, and gives their entries. */
export function takeContents(source: readonly Block[]): { blocks: Block[]; entries: string[] } {
  const lines = linesWithEchoes(source);
  const dropped = new Set([...withLeaders(source, lines), ...byRecurrence(lines)]);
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
function withLeaders(blocks: readonly Block[], lines: readonly Line[]): number[] {
  const entries = blocks.flatMap((block, index) => (hasLeader(block) ? [index] : []));
  return chunkWhile(entries, (index, last) => index - last <= 4).flatMap((run) => {
    const [first = 0] = run;
    const isPaged = run.every((index) => !/\.{4} ?\.? ?0\d*$/.test(blocks[index]?.text.slice(-12) ?? ""));
    if (run.length < 3 || !isPaged || !isAscending(run.map((index) => blocks[index]?.text ?? ""))) return [];
    const from = CONTENTS_HEADING.test(blocks[first - 1]?.text ?? "") ? first - 1 : first;
    if (from === first && !namesHeadings(run, lines)) return [];
    const within = Array.from({ length: (run.at(-1) ?? 0) - from + 1 }, (_, offset) => from + offset);
    const leaders = new Set(run);
    return within.filter((index) => (blocks[index]?.text.length ?? 0) < 200 || leaders.has(index));
  });
}

/** Whether the titles of some blocks stand elsewhere too. Those of a list of fees do not, though its amounts may rise. */
function namesHeadings(run: readonly number[], lines: readonly Line[]): boolean {
  const own = new Set(run);
  const titles = lines.filter(({ index, key }) => own.has(index) && key).slice(0, SAMPLED_TITLES);
  const echoed = titles.filter(({ key }) => lines.some((line) => !own.has(line.index) && isSameTitle(key, line.key)));
  return echoed.length >= titles.length * RECURRING_WITH_LEADERS;
}

/** Page numbers rise. Amounts in a table with leaders seldom do. */
function isAscending(texts: string[]): boolean {
  const pages = texts.map((text) => Number(/\d+$/.exec(text.slice(-5))?.[0] ?? 0));
  return pages.filter((page, index) => page < (pages[index - 1] ?? 0)).length <= pages.length / 10;
}

/**
 * Lists of titles that come again with text under each. A list starts at its heading or at the front of the document,
 * and no sentence is ever taken for a part of one, since what is taken out is lost.
 */
function byRecurrence(lines: readonly Line[]): number[] {
  const dropped: number[] = [];
  let sentences = 0;
  for (let at = 0; at < lines.length; at++) {
    const { text, isNumbered, key, later } = lines[at] as Line;
    const opens =
      isNumbered &&
      (later.length > 0 || !key) &&
      !lines.slice(at, at + 25).some((line) => CONTENTS_HEADING.test(line.text));
    const list = CONTENTS_HEADING.test(text) || (opens && sentences < FRONT_SENTENCES) ? listFrom(lines, at) : [];
    if (isSentence(text)) sentences++;
    if (list.length === 0) continue;
    dropped.push(...list.filter((line) => line.later.length > 0 || !isSentence(line.text)).map(({ index }) => index));
    at += list.length - 1;
  }
  return dropped;
}

/** The contents list that starts at a line, if one does. It ends at the text, or where one of its titles comes again. */
function listFrom(lines: readonly Line[], from: number): Line[] {
  const isText = ({ text, later }: Line): boolean =>
    text.length > LONGEST_ENTRY || (isSentence(text) && (later.length === 0 || /[;:,—]$/.test(text)));
  const echoed = new Set<number>();
  const labelOf = ({ text }: Line): string => text.slice(0, markLength(text)).toLowerCase();
  const first = lines.slice(from, from + 4).find(labelOf);
  let [last, strays] = [from, 0];
  for (let at = from; at < lines.length && strays < 2; at++) {
    const line = lines[at] as Line;
    const isNumbered = line.isNumbered || Boolean(lines[at - 1]?.isNumbered && !lines[at - 1]?.key);
    if (echoed.has(at) && (isNumbered || lines[at + 1]?.isNumbered)) break;
    if (
      first &&
      line !== first &&
      labelOf(line) === labelOf(first) &&
      first.later.length === 0 &&
      (!line.key || line.key === first.key)
    )
      break;
    if (isText(line)) strays++;
    else if (line.later.length > 0) [last, strays] = [at, 0];
    if (isNumbered) for (const echo of line.later) echoed.add(echo);
  }
  // The text's own first headings may stand straight after the list, and come again in a later chapter.
  const reached = (at: number): number =>
    quantile(
      lines.slice(Math.max(at - 8, from), at).flatMap(({ later }) => later.at(-1) ?? []),
      0.5,
    );
  const isTitlePage = (at: number): boolean => !lines[at]?.isNumbered && lines[at]?.page !== lines[at - 1]?.page;
  while (last > from && ((lines[last]?.later.at(-1) ?? 0) < reached(last) || isTitlePage(last))) last--;
  const listsAnnex = (line?: Line): boolean =>
    line?.page === lines[last]?.page && ANNEXES.some((mark) => mark.pattern.test(line?.text ?? ""));
  while (listsAnnex(lines[last + 1])) last++;
  const list = lines.slice(from, last + 1);
  const echoes = list.flatMap(({ later }) => later.find((at) => at > last) ?? []);
  const isEnough = echoes.length >= Math.max(FEWEST_TITLES, list.filter(({ key }) => key).length * RECURRING);
  if (!isEnough || list.filter(isText).length > list.length * 0.08) return [];
  // A form or a list that is simply printed twice comes again as close together as it stands here.
  const spread = lines.slice(quantile(echoes, 0), quantile(echoes, 1));
  return charactersIn(spread) > charactersIn(list) * 3 ? list : [];
}

export function isSentence(text: string): boolean {
  return (
    text.length > 220 ||
    (text.length > 60 && endsClause(text) && (HAS_VERB.test(text) || !/^[\p{L}\d§]/u.test(text) || !numberLength(text)))
  );
}

function linesWithEchoes(blocks: readonly Block[]): Line[] {
  const lines = blocks.flatMap((block, index) =>
    linesOf(block).map((text): Line => {
      const [key, label] = [titleKey(text), text.slice(0, numberLength(text))];
      return {
        index,
        page: block.boxes[0]?.page,
        text,
        key: key.length > 3 || UNSPACED.test(key) ? key : "",
        isNumbered: label !== "",
        digits: label.replace(/\D/g, ""),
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
      .flatMap((heading) =>
        heading.at > at && isSameTitle(line.key, heading.key) && isSameNumber(line, lines[heading.at])
          ? heading.at
          : [],
      );
  });
  return lines;
}

function isSameNumber(a: Line, b?: Line): boolean {
  return !a.digits || !b?.digits || a.digits === b.digits;
}
