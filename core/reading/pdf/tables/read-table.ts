import type { Table, TableRow } from "../../block.ts";
import { composeWords, isAll } from "../../inline.ts";
import { isOnlyNumber } from "../../numbering/labels.ts";
import { CELL_ID } from "../../structure/table-provisions.ts";
import { chunkWhile, quantile } from "../../tally.ts";
import { boxOf } from "../boxes.ts";
import type { LineJoiner } from "../hyphens.ts";
import type { Page } from "../page.ts";
import { cutSpan, piecesOf, type Row, type Stretch } from "../rows.ts";

/** A printed line of a table, with the spans of each column. */
type Line = { row: Row; cells: Stretch[][] };

/** Reads printed rows as a table's rows, each of which may take several lines, and its column headings. */
export function readTable(rows: readonly Row[], bounds: readonly number[], page: Page, joiner: LineJoiner): Table {
  const lines = rows.map((row) => lineOf(row, bounds));
  const paragraphs = chunkWhile(lines, continuesRecord);
  // Where rows are numbered, a paragraph with no number is more of the row above.
  const isNumbered = (record: Line[]): boolean => record.some((line) => /^\d+\.$/.test(line.cells[0]?.[0]?.text ?? ""));
  const firstNumbered = paragraphs.findIndex(isNumbered);
  const goesOn = (record: Line[]): boolean =>
    firstNumbered >= 0 && paragraphs.indexOf(record) > firstNumbered && record.every((line) => !line.cells[0]?.length);
  const records = chunkWhile(paragraphs, goesOn).map((parts) => parts.flat());
  const read = records.map((record) => recordOf(record, page, joiner));
  const count = headingCount(boldRecords(records), read);
  const headings = records
    .slice(0, count)
    .flat()
    .map(({ row }) => headingLineOf(row, bounds));
  read[count]?.notes.unshift(...read.slice(0, count).flatMap((row) => row.notes));
  return { columns: count > 0 ? recordOf(headings, page, joiner).cells : [], rows: read.slice(count) };
}

/** The x between each two columns: stretches that few rows cross, for a heading may span several columns. */
export function columnBounds(source: readonly Row[], narrow = false): number[] {
  const rows = narrow
    ? source.slice(-2).map((row) => ({
        ...row,
        spans: row.spans.flatMap((span) =>
          cutSpan(
            span,
            span.cuts.map((cut) => cut.from),
          ),
        ),
      }))
    : source;
  const edges = rows
    .flatMap((row) => row.spans)
    .flatMap((span) => [
      { x: span.x, change: 1 },
      { x: span.right, change: -1 },
    ]);
  const few = Math.floor(rows.length * 0.15);
  const size = quantile(
    rows.map((row) => row.size),
    0.5,
  );
  const bounds: number[] = [];
  let depth = 0;
  let since: number | undefined;
  for (const { x, change } of edges.sort((a, b) => a.x - b.x)) {
    if (depth > few && depth + change <= few) since = x;
    if (depth <= few && depth + change > few && since !== undefined && x - since > size * 0.3)
      bounds.push(clearestBetween(rows, since, x));
    depth += change;
  }
  return [...bounds, ...sparseBounds(rows, bounds)].sort((a, b) => a - b).slice(0, 60);
}

/** A column that few rows fill shows only between the headings of the first row. */
function sparseBounds(rows: readonly Row[], bounds: readonly number[]): number[] {
  const headings = rows[0]?.spans.slice(0, 60) ?? [];
  return headings.slice(1).flatMap((span, index) => {
    const left = headings[index] ?? span;
    if (bounds.some((bound) => bound > left.x && bound < span.right)) return [];
    const x = clearestBetween(rows, left.right, span.x);
    return rows.some((row) => row.spans.some((each) => each.x < x && each.right > x)) ? [] : [x];
  });
}

function clearestBetween(rows: readonly Row[], from: number, to: number): number {
  const places = [0.9, 0.7, 0.5, 0.3, 0.1].map((share) => from + (to - from) * share);
  const crossings = places.map(
    (x) => rows.filter((row) => row.spans.some((span) => span.x < x && span.right > x)).length,
  );
  const clearest = places.filter((_, index) => crossings[index] === Math.min(...crossings));
  return clearest[Math.floor((clearest.length - 1) / 2)] ?? to;
}

function columnAt(x: number, bounds: readonly number[]): number {
  return bounds.filter((bound) => x > bound).length;
}

function lineOf(row: Row, bounds: readonly number[]): Line {
  const cells = Array.from({ length: bounds.length + 1 }, (): Stretch[] => []);
  for (const span of row.spans.flatMap((whole) => cutSpan(whole, bounds))) {
    cells[columnAt(Math.min(span.x + span.size, (span.x + span.right) / 2), bounds)]?.push(span);
  }
  return { row, cells };
}

/** A heading over several columns heads each of them. */
function headingLineOf(row: Row, bounds: readonly number[]): Line {
  const spans = row.spans.flatMap((whole) => cutSpan(whole, bounds));
  const covers = (span: Stretch, column: number): boolean => {
    const inset = Math.min(span.size / 2, (span.right - span.x) / 2);
    return columnAt(span.x + inset, bounds) <= column && column <= columnAt(span.right - inset, bounds);
  };
  return {
    row,
    cells: Array.from({ length: bounds.length + 1 }, (_, column) => spans.filter((span) => covers(span, column))),
  };
}

function continuesRecord(line: Line, above: Line): boolean {
  const drop = (line.row.y - above.row.y) / Math.max(line.row.size, above.row.size);
  const texts = line.cells.flatMap(([first]) => first?.text ?? []);
  const fillsFirst = line.cells[0]?.length && texts.length > 1;
  const opens = fillsFirst && (isOnlyNumber(texts[0] ?? "") || !texts.some((text) => /^\p{Ll}/u.test(text)));
  return drop < 0.9 || (drop < 1.42 && !opens);
}

function recordOf(lines: readonly Line[], page: Page, joiner: LineJoiner): TableRow {
  const words = lines.map((line) => line.cells.map((cell) => composeWords(piecesOf(cell))));
  const textIn = (column: number): string =>
    joiner.join(words.map((line) => line[column]?.text.replace(/ ?\.{4,}/g, "") ?? ""));
  const notes = words.flat().flatMap((cell) => cell.notes.map((note) => note.text));
  return {
    cells: (lines[0]?.cells ?? []).map((_, column) => textIn(column)),
    notes: [...notes, ...lines.flatMap(({ row }) => row.margin ?? [])],
    boxes: lines.map(({ row }) => boxOf(row, page, 0)),
  };
}

function boldRecords(records: readonly Line[][]): number {
  const size = records[0]?.[0]?.row.size;
  const isBold = (lines: Line[]): boolean =>
    lines.every(({ row }) => row.size === size && isAll(piecesOf(row.spans), "bold"));
  return records.findIndex((lines) => !isBold(lines));
}

/** The first rows that are bold, or else the first row unless it is plainly data; and then a row of column numbers. */
export function headingCount(bold: number, read: readonly TableRow[]): number {
  const isWords = read[0]?.cells.every(
    (cell) => cell.length < 80 && !/^[\d(]|[.;]$/.test(cell.replace(/[Nn]o\.$/, "")),
  );
  const full = read.slice(0, 2).findIndex((row) => row.cells.every(Boolean));
  const isOverflow = /^\p{Ll}/u.test(read[0]?.cells.find(Boolean) ?? "") && !read[0]?.cells[0];
  const count =
    isOverflow || read[0]?.cells.some((cell) => CELL_ID.test(cell))
      ? 0
      : bold > 0 && bold < 7
        ? bold
        : isWords
          ? Math.max(full, 0) + 1
          : 0;
  const isNumbering = count > 0 && read[count]?.cells.every((cell, column) => cell === `(${column + 1})`);
  return Math.min(count + Number(isNumbering), read.length - 1);
}

/** Adds the part of a table that is on the next page, without the headings that it repeats. False if it is another. */
export function continueTable(table: Table, more: Table): boolean {
  const [first] = more.rows;
  if (table.rows[0]?.cells.length !== first?.cells.length) return false;
  const wordsOf = (columns: string[]): string => [...new Set(columns.join(" ").split(" "))].sort().join();
  if (more.columns.length > 0 && wordsOf(more.columns) !== wordsOf(table.columns)) {
    table.rows.push({ cells: more.columns, notes: [], boxes: first?.boxes.slice(0, 1) ?? [] });
  }
  const last = table.rows.at(-1);
  if (last && first && !first.cells[0] && first.cells.some((cell) => /^\p{Ll}/u.test(cell))) {
    last.cells = last.cells.map((cell, column) => `${cell} ${first.cells[column]}`.trim());
    last.paragraphs &&= last.paragraphs.map((own, column) => [...own, ...(first.paragraphs?.[column] ?? [])]);
    last.boxes.push(...first.boxes);
    last.notes.push(...first.notes);
    more.rows.shift();
  }
  table.rows.push(...more.rows);
  return true;
}

/** Whether rows fit the columns of the table on the last page. */
export function fitsColumns(rows: readonly Row[], bounds: readonly number[]): boolean {
  const crosses = (span: Stretch): boolean =>
    bounds.some((bound) => span.x + span.size < bound && span.right - span.size > bound);
  return (
    rows.filter((row) => row.spans.flatMap((span) => cutSpan(span, bounds)).some(crosses)).length <= rows.length * 0.15
  );
}
