import { isAll } from "../../inline.ts";
import { isOnlyNumber, mayOpenProvision } from "../../numbering/labels.ts";
import { markLength } from "../../styles/all.ts";
import { piecesOf, type Row, rowText, type Stretch } from "../rows.ts";

type Gap = [from: number, to: number];

/** Rows `start` to `end` (exclusive) of a region. A narrow table's columns are hardly wider than their words. */
type TableRange = { start: number; end: number; narrow?: true };

/** Distances between baselines, in ems: of a cell centred beside a taller one, of a cell's lines, and of headings. */
const [OFFSET_CELL, NEXT_LINE, NEXT_HEADING] = [1.05, 1.35, 2.4];

/**
 * Finds runs of rows that share a clear gap. `firstBound` is where the first column ends of a table that reached the
 * foot of the last page.
 */
export function findTables(rows: readonly Row[], bodySize: number, firstBound?: number): TableRange[] {
  const ranges: TableRange[] = [];
  for (let index = 0; index < rows.length; index++) {
    const range = narrowTableAt(rows, index, bodySize) ?? tableAround(rows, index, ranges.at(-1)?.end ?? 0);
    if (!range) continue;
    ranges.push(range);
    index = Math.max(index, range.end - 1);
  }
  return firstBound === undefined ? ranges : withOverflow(rows, ranges, firstBound);
}

function tableAround(rows: readonly Row[], seed: number, earliest: number): TableRange | undefined {
  const gaps = innerGaps(rows[seed]);
  if (gaps.length === 0) return undefined;
  const [from, to] = [reach(rows, seed, gaps, -1, earliest - 1) + 1, reach(rows, seed, gaps, 1, rows.length)];
  const run = rows.slice(from, to);
  const counts = run.map((row) => innerGaps(row).length);
  if (counts.filter((count) => count > 0).length < 3 && counts.filter((count) => count > 1).length < 2)
    return undefined;
  // Short lines before and after a table leave its gaps clear too, but stand apart from it.
  const left = Math.min(...run.filter((_, index) => counts[index]).map((row) => row.x));
  let start = from + counts.findIndex(Boolean);
  let end =
    from + Math.max(counts.findLastIndex(Boolean), Math.max(...counts) > 2 ? lastSparseRow(run, counts, left) : 0) + 1;
  while (start > from && joinsFromAbove(rows, start - 1, left)) start--;
  while (end < to && joinsFromBelow(rows, end, left)) end++;
  return { start, end };
}

/** The gaps between a row's cells. A hanging number's gap is not one, nor are the spaces of a justified line. */
function innerGaps(row: Row | undefined): Gap[] {
  if (!row || row.spans.length < 2) return [];
  const gaps = row.spans.slice(1).map((span, index): Gap => [row.spans[index]?.right ?? 0, span.x]);
  const words = row.spans.findIndex((span) => !hangs(span));
  const isFigures = words < 0 && (gaps.length > 1 || gaps.some(([from, to]) => to - from > row.size * 6));
  const candidates = isFigures ? gaps : gaps.slice(words < 0 ? gaps.length : words);
  const inner = candidates.filter(([from, to]) => to - from > row.size * 0.9);
  return isStretched(row, inner) ? [] : inner;
}

/** A number, a bullet of any font, or the letter with which a rulebook tells a rule from guidance. */
function hangs({ text }: Stretch): boolean {
  return text.length === 1 || isOnlyNumber(text);
}

function isStretched({ spans }: Row, gaps: Gap[]): boolean {
  const widths = gaps.map(([from, to]) => to - from);
  const areEqual = widths.length > 1 && Math.max(...widths) - Math.min(...widths) < 0.6;
  return (
    areEqual &&
    !spans.slice(1).some(({ text }) => text.includes(" ")) &&
    spans.some(({ text }) => /^\p{Ll}{2}/u.test(text))
  );
}

/** The first row, going up or down, that leaves none of the gaps clear or stands far off. */
function reach(rows: readonly Row[], seed: number, gaps: Gap[], step: 1 | -1, limit: number): number {
  let clear = gaps;
  let index = seed + step;
  for (; index !== limit; index += step) {
    const [row, last] = [rows[index], rows[index - step]];
    if (!row || !last || Math.abs(row.y - last.y) > row.size * 5) break;
    const left = leftClear(clear, row);
    if (left.length > 0) clear = left;
    else if (!spansColumns(row, rows[index + step], clear)) break;
  }
  return index;
}

function leftClear(gaps: Gap[], row: Row): Gap[] {
  const beside = ([from, to]: Gap, span: Stretch): Gap[] => [
    [from, Math.min(to, span.x)],
    [Math.max(from, span.right), to],
  ];
  const isWide = ([from, to]: Gap): boolean => to - from > row.size * 0.6;
  return row.spans.reduce((parts, span) => parts.flatMap((gap) => beside(gap, span)).filter(isWide), gaps);
}

/** A heading within a table crosses its gaps, but is short, and the table goes on after it. */
function spansColumns(row: Row, next: Row | undefined, gaps: Gap[]): boolean {
  if (!next || row.right - row.x > (next.right - next.x) * 0.6 || opensProvision(row)) return false;
  return isBold(row) && innerGaps(next).length > 0 && leftClear(gaps, next).length > 0;
}

/** A wide table may go on in rows that fill only a number and one cell. */
function lastSparseRow(run: readonly Row[], counts: number[], left: number): number {
  const last = run.findLastIndex((row) => row.spans.length > 1 && (row.spans.at(-1)?.x ?? 0) > left + row.size * 4);
  return last > counts.findLastIndex(Boolean) + 3 ? last : 0;
}

function joinsFromAbove(rows: readonly Row[], index: number, left: number): boolean {
  const [row, below] = [rows[index], rows[index + 1]];
  if (!row || !below) return false;
  const drop = dropTo(rows, index + 1);
  if (row.x <= left + row.size || row.size !== below.size) return drop < OFFSET_CELL;
  const isUpperHeading = isBold(row) && isBold(below) && !opensProvision(row) && dropTo(rows, index) >= NEXT_LINE;
  return drop < (isUpperHeading ? NEXT_HEADING : NEXT_LINE);
}

function joinsFromBelow(rows: readonly Row[], index: number, left: number): boolean {
  const row = rows[index];
  const isCell = row && (row.x > left + row.size || !opensProvision(row));
  return dropTo(rows, index) < (isCell ? NEXT_LINE : OFFSET_CELL);
}

/** A few short rows in smaller type than the text around them. */
function narrowTableAt(rows: readonly Row[], start: number, bodySize: number): TableRange | undefined {
  const first = rows[start];
  if (!first || first.size > bodySize * 0.95 || rows[start - 1]?.size === first.size) return undefined;
  const near = rows.slice(start, start + 7);
  const length = near.findIndex((row) => row.size !== first.size || row.right - row.x > first.size * 28);
  const grid = length < 0 ? near : near.slice(0, length);
  const cellsIn = ({ spans }: Row): number => spans.reduce((sum, span) => sum + 1 + span.cuts.length, 0);
  const split = grid.filter((row) => !opensProvision(row) && cellsIn(row) > 2);
  const isSpaced = grid.every(
    (row, index) => index === 0 || dropTo(grid, index) > 1.45 || row.x > first.x + row.size * 3,
  );
  return grid.length < 7 && split.length > 1 && isSpaced
    ? { start, end: start + grid.length, narrow: true }
    : undefined;
}

/** A table's last row may go on at the top of the next page, to the right of its first column. */
function withOverflow(rows: readonly Row[], ranges: TableRange[], firstBound: number): TableRange[] {
  const [first, ...others] = ranges;
  const before = rows.slice(0, first?.start);
  const isOutside = (row: Row, index: number): boolean =>
    row.x < firstBound || markLength(rowText(row)) > 0 || (index > 0 && dropTo(rows, index) > 2.2);
  const outside = before.findIndex(isOutside);
  const goesOn = before.slice(0, 2).some((row) => /^\p{Ll}/u.test(rowText(row)));
  if (outside === 0 || !goesOn) return ranges;
  if (outside < 0 && first) return [{ start: 0, end: first.end }, ...others];
  return [{ start: 0, end: outside < 0 ? before.length : outside }, ...ranges];
}

/** How far a row is under the one before, in ems. */
function dropTo(rows: readonly Row[], index: number): number {
  const [above, row] = [rows[index - 1], rows[index]];
  return above && row ? (row.y - above.y) / above.size : Infinity;
}

function isBold(row: Row): boolean {
  return isAll(piecesOf(row.spans), "bold");
}

function opensProvision(row: Row): boolean {
  return mayOpenProvision({ text: rowText(row) });
}
