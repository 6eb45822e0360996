import { chunkWhile, quantile } from "../tally.ts";
import type { Sheet } from "./furniture.ts";
import type { Page } from "./page.ts";
import { type Row, rowsOf, type Stretch } from "./rows.ts";

/** A part of a page that is read from top to bottom: one of `columns` side by side, or the whole width. */
export type Region = { page: Page; rows: Row[]; column: number; columns: number };

/** Cuts pages into regions, in reading order. */
export function regionsOf(sheets: readonly Sheet[]): Region[] {
  const found = sheets.map((sheet) => findGutters(sheet.rows));
  const share =
    found.filter(({ lines }) => lines > 0).length / Math.max(sheets.filter((sheet) => sheet.rows.length > 0).length, 1);
  return sheets.flatMap((sheet, index) => {
    // In a document that is not in columns, two blocks of text side by side are far more often a table.
    const own = found[index];
    if (share < 0.25) return cut(sheet, own && own.lines >= 30 ? own.gutters : []);
    const nearby = [0, -2, 2, -1, 1, -4, 4].map((step) => found[index + step]).filter((each) => each?.lines);
    const most = Math.max(0, ...nearby.map((each) => each?.gutters.length ?? 0));
    const fits = nearby.find(
      (each) => each?.gutters.length === most && bandsOf(sheet.rows, each.gutters).some((band) => band.inColumns),
    );
    return cut(sheet, (fits ?? own)?.gutters ?? []);
  });
}

/** The x of each gap between columns of prose, and how many full lines the emptiest of those columns has. */
export function findGutters(rows: readonly Row[]): { gutters: number[]; lines: number } {
  const none = { gutters: [], lines: 0 };
  if (rows.length < 5) return none;
  const left = quantile(
    rows.map((row) => row.x),
    0.03,
  );
  const width =
    quantile(
      rows.map((row) => row.right),
      0.97,
    ) - left;
  const spans = rows.flatMap((row) => row.spans);
  for (const count of [3, 2]) {
    const gutters = Array.from({ length: count - 1 }, (_, index) =>
      clearest(spans, left + (width * (index + 1)) / count, width * 0.06),
    );
    const banded = bandsOf(rows, gutters).flatMap((band) => (band.inColumns ? band.rows : []));
    const lines = Math.min(...splitAt(banded, gutters).map((column) => proseLines(column, (width / count) * 0.62)));
    if (lines >= 4) return { gutters, lines };
  }
  return none;
}

/** The x near `around` that fewest spans cross; the right end of such a stretch, where the next column starts. */
function clearest(spans: readonly Stretch[], around: number, reach: number): number {
  const from = Math.floor(around - reach);
  const crossings = new Int32Array(Math.min(Math.max(Math.ceil(reach * 2), 1), 2000));
  for (const span of spans) {
    const end = Math.min(Math.ceil(span.right) - from, crossings.length);
    for (let at = Math.max(Math.floor(span.x) - 3 - from, 0); at < end; at++) crossings[at] = (crossings[at] ?? 0) + 1;
  }
  const least = Math.min(...crossings);
  const clear = chunkWhile(
    [...crossings.keys()].filter((at) => crossings[at] === least),
    (at, last) => at === last + 1,
  );
  const widest = clear.reduce((a, b) => (b.length > a.length ? b : a));
  return from + Math.max((widest.at(-1) ?? 0) - 2, widest[0] ?? 0);
}

/** How many rows fill their column, provided that these are a good share of it. Cells and lists of names do not. */
function proseLines(rows: readonly Row[], full: number): number {
  const isUnbroken = (row: Row): boolean =>
    row.spans.every((span, index) => index < 2 || span.x - (row.spans[index - 1]?.right ?? 0) < span.size * 3);
  const count = rows.filter((row) => row.right - row.x >= full && isUnbroken(row)).length;
  return count >= rows.length * 0.35 ? count : 0;
}

/** Rows that cross a gutter, such as a title's, part the page into bands. */
function bandsOf(rows: readonly Row[], gutters: readonly number[]): { rows: Row[]; inColumns: boolean }[] {
  const [first = 0] = gutters;
  const isClear = (row: Row): boolean =>
    !row.spans.some((span) => gutters.some((gutter) => span.x < gutter && span.right > gutter));
  return chunkWhile(rows, (row, last) => isClear(row) === isClear(last)).map((band) => {
    const beside = band.some((row) => row.right > first) && band.some((row) => row.x < first);
    return {
      rows: band,
      inColumns: band.every(isClear) && (band.length === rows.length || (beside && band.length > 2)),
    };
  });
}

function splitAt(rows: readonly Row[], gutters: readonly number[]): Row[][] {
  const spans = rows.flatMap((row) => row.spans);
  const bounds = [-Infinity, ...gutters, Infinity];
  return bounds
    .slice(1)
    .map((to, column) => rowsOf(spans.filter((span) => span.x >= (bounds[column] ?? 0) && span.x < to)));
}

function cut({ page, rows }: Sheet, gutters: readonly number[]): Region[] {
  if (gutters.length === 0) return rows.length > 0 ? [{ page, rows, column: 0, columns: 1 }] : [];
  const bands = chunkWhile(bandsOf(rows, gutters), (band, last) => !band.inColumns && !last.inColumns);
  return bands.flatMap((parts) => {
    const bandRows = parts.flatMap((part) => part.rows);
    const columns = parts[0]?.inColumns ? splitAt(bandRows, gutters) : [bandRows];
    return columns
      .map((each, column) => ({ page, rows: each, column, columns: columns.length }))
      .filter((region) => region.rows.length > 0);
  });
}
