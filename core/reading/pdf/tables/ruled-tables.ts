import type { Table, TableRow } from "../../block.ts";
import { chunkWhile, commonest, groupBy } from "../../tally.ts";
import type { Sheet } from "../furniture.ts";
import type { LineJoiner } from "../hyphens.ts";
import { holds } from "../ink/ink.ts";
import { linesOf } from "../lines.ts";
import type { Page } from "../page.ts";
import { Paragraphs } from "../paragraphs.ts";
import type { Ruled, RuledCell, Stretch } from "../rows.ts";
import { cutSpan, rowsOf } from "../rows.ts";
import type { Grid } from "./grids.ts";
import { cellAround, findGrids } from "./grids.ts";
import { headingCount } from "./read-table.ts";

/** In points. Edges that are this near are one. */
const SAME_EDGE = 6;

/**
 * Takes the words of each ruled table off a page, and leaves one stretch in their place. Its pieces are the table's
 * raised ones, so that its footnotes are still found.
 */
export function liftRuledTables(sheets: readonly Sheet[]): void {
  let carried: number[] = [];
  for (const sheet of sheets) {
    let spans = sheet.rows.flatMap((row) => row.spans);
    const before = carried;
    carried = [];
    for (const grid of findGrids(sheet.page.rules).sort((a, b) => a.top - b.top)) {
      const inside = new Set(spans.filter((span) => holds(grid, (span.x + span.right) / 2, span.y - span.size / 3)));
      const cells = cellsOf(grid, [...inside]);
      const lefts = edges(cells.map(({ area }) => area.left));
      const fullRows = [...groupBy(cells, ({ area }) => Math.round(area.top / SAME_EDGE)).values()].filter(
        (row) => row.length > 1,
      );
      // One row is a page in columns, or a box beside the text, unless it goes on from the page before.
      const goesOn =
        lefts.length > 0 && lefts.every((left) => before.some((other) => Math.abs(other - left) < SAME_EDGE));
      if (fullRows.length < 2 && !goesOn) continue;
      carried = goesOn && before.length > lefts.length ? before : lefts;
      const size = commonest(inside, (span) => span.size) ?? 10;
      const raised = cells
        .flatMap((cell) => cell.spans)
        .flatMap(({ pieces }) => pieces.filter((piece) => piece.raised));
      const stretch = {
        x: grid.left,
        right: grid.right,
        y: grid.top + size,
        size,
        text: "",
        cuts: [],
        pieces: [{ text: "|" }, ...raised],
        ruled: { cells, lefts: carried },
      };
      spans = [...spans.filter((span) => !inside.has(span)), stretch];
      sheet.rows = rowsOf(spans);
    }
  }
}

function cellsOf(grid: Grid, spans: readonly Stretch[]): RuledCell[] {
  const cut = spans.flatMap((span) => {
    const crossing = grid.uprights.filter(
      ({ left, top, bottom }) => left > span.x && left < span.right && top < span.y && span.y < bottom,
    );
    return cutSpan(
      span,
      crossing.map(({ left }) => left),
    );
  });
  const placed = cut.map((span) => ({
    span,
    area: cellAround(grid, Math.min(span.x + span.size, (span.x + span.right) / 2), span.y - span.size / 3),
  }));
  return [...groupBy(placed, ({ area }) => `${area.left} ${area.top}`).values()].flatMap((same) =>
    same[0] ? { area: same[0].area, spans: same.map(({ span }) => span) } : [],
  );
}

function edges(values: readonly number[]): number[] {
  return chunkWhile(
    values.toSorted((a, b) => a - b),
    (value, last) => value - last < SAME_EDGE,
  ).map(([first = 0]) => first);
}

/** A ruled table's rows. A cell that is merged down the table stands in each row that it is beside. */
export function readRuledTable({ cells, lefts }: Ruled, page: Page, bodySize: number, joiner: LineJoiner): Table {
  const read = cells.map(({ area, spans }) => {
    const rows = rowsOf(spans);
    const region = { page, rows, column: 0, columns: 2 };
    const margin = Math.min(...rows.map(({ x }) => x - area.left));
    const lines = linesOf(
      rows,
      region,
      { left: area.left + margin, right: area.right - Math.min(margin, bodySize / 2), justified: false },
      joiner,
    );
    const paragraphs = new Paragraphs([], bodySize, joiner).blocksOf(lines);
    const text = joiner.join(paragraphs.map((block) => block.text));
    return { area, paragraphs, text, isBold: lines.every(({ bold }) => bold) };
  });
  const all = edges(read.map(({ area }) => area.top)).map((top) => {
    const starts = (cell?: (typeof read)[number]): boolean => cell !== undefined && cell.area.top > top - SAME_EDGE;
    const beside = read.filter(({ area }) => area.top < top + SAME_EDGE && area.bottom > top + SAME_EDGE);
    const own = lefts.map((left, at) =>
      beside.find(({ area }) => area.left >= left && area.left < (lefts[at + 1] ?? Infinity)),
    );
    const paragraphs = own.map((cell) => (cell && starts(cell) ? cell.paragraphs : []));
    const row: TableRow = {
      cells: own.map((cell) => cell?.text ?? ""),
      notes: paragraphs.flat().flatMap(({ notes }) => notes.map(({ text }) => text)),
      boxes: paragraphs
        .flat()
        .flatMap(({ boxes }) => boxes)
        .sort((a, b) => a.y - b.y),
      paragraphs,
    };
    // A heading over several columns heads each of them.
    const heads = lefts.map(
      (left) => beside.find(({ area }) => area.left <= left + SAME_EDGE && area.right > left + SAME_EDGE)?.text ?? "",
    );
    return { row, heads, isBold: beside.every(({ isBold }) => isBold) };
  });
  const rows = all.map(({ row }) => row);
  const count = headingCount(
    all.findIndex(({ isBold }) => !isBold),
    rows,
  );
  const headings = all.slice(0, count);
  rows[count]?.notes.unshift(...headings.flatMap(({ row }) => row.notes));
  const columns =
    count > 0
      ? lefts.map((_, at) => [...new Set(headings.map(({ heads }) => heads[at]))].filter(Boolean).join(" "))
      : [];
  return { columns, rows: rows.slice(count) };
}
