import type { Table } from "../block.ts";
import { type Block, plainBlock } from "../block.ts";
import { chunkWhile, commonest, groupBy } from "../tally.ts";
import { type Region, regionsOf } from "./columns.ts";
import { Footnotes } from "./footnotes.ts";
import type { Furniture } from "./furniture.ts";
import { keepTurnedText, stripFurniture } from "./furniture.ts";
import { LineJoiner } from "./hyphens.ts";
import { stripLineNumbers } from "./line-numbers.ts";
import { type Line, linesOf } from "./lines.ts";
import type { Frame } from "./margins.ts";
import { attachMarginNotes, framesOf } from "./margins.ts";
import type { Page } from "./page.ts";
import { Paragraphs } from "./paragraphs.ts";
import type { Row } from "./rows.ts";
import { rowsOf, rowText, stretchesOf } from "./rows.ts";
import { findTables } from "./tables/find-tables.ts";
import { columnBounds, continueTable, fitsColumns, readTable } from "./tables/read-table.ts";
import { liftRuledTables, readRuledTable } from "./tables/ruled-tables.ts";

/** In ems. Justifying a line never leaves more between two words. */
const WIDEST_SPACE = 4;

export type Layout = Furniture & { blocks: Block[]; firstPageText: string };

/** Turns positioned text into paragraphs and tables in reading order, without headers, footers or footnotes. */
export function layOut(pages: readonly Page[]): Layout {
  const sheets = pages.map((page) => ({ page, rows: rowsOf(stretchesOf(page.runs)) }));
  // Left and right pages have different headers, and either may name the document.
  const firstPageText = [...(sheets[0]?.rows ?? []), ...(sheets[1]?.rows.slice(0, 2) ?? [])].map(rowText).join("\n");
  stripLineNumbers(sheets);
  const furniture = stripFurniture(sheets);
  const spans = sheets.flatMap((sheet) => sheet.rows).flatMap((row) => row.spans);
  const bodySize =
    commonest(
      spans,
      (span) => Math.round(span.size * 10) / 10,
      (span) => span.text.length,
    ) || 10;
  liftRuledTables(sheets);
  for (const sheet of sheets) attachMarginNotes(sheet, bodySize);

  const regions = regionsOf(sheets);
  keepTurnedText(sheets);
  const joiner = new LineJoiner(regions.flatMap((region) => region.rows.map(rowText)));
  const footnotes = new Footnotes(bodySize);
  for (const onePage of groupBy(regions, (region) => region.page).values()) footnotes.takeFrom(onePage);
  footnotes.finish((lines) => joiner.join(lines));

  const parts = withoutRepeatedHeadings(partsOf(regions, bodySize, joiner));
  const paragraphs = new Paragraphs(parts.filter(isLine), bodySize, joiner);
  const blocks = chunkWhile(parts, (part, last) => isLine(part) === isLine(last)).flatMap((run) =>
    run.every(isLine) ? paragraphs.blocksOf(run) : joinTables(run as Block[]),
  );
  return { ...furniture, blocks, firstPageText };
}

function isLine(part: Line | Block): part is Line {
  return "region" in part;
}

/** The lines and tables of all the regions. */
function partsOf(regions: readonly Region[], bodySize: number, joiner: LineJoiner): (Line | Block)[] {
  const frameOf = framesOf(regions);
  const parts: (Line | Block)[] = [];
  let carried: number[] | undefined;
  for (const region of regions) {
    const frame = frameOf(region);
    for (const run of chunkWhile(region.rows, (row, last) => !row.spans[0]?.ruled && !last.spans[0]?.ruled)) {
      const [first] = run[0]?.spans ?? [];
      if (first?.ruled) {
        parts.push(tableBlock(readRuledTable(first.ruled, region.page, bodySize, joiner), first, frame));
        continue;
      }
      const lines = (from: number, to?: number): Line[] => linesOf(run.slice(from, to), region, frame, joiner);
      let done = 0;
      for (const { start, end, narrow } of findTables(run, bodySize, carried?.[0])) {
        const rows = run.slice(start, end);
        const bounds = carried && start === 0 && fitsColumns(rows, carried) ? carried : columnBounds(rows, narrow);
        if (bounds.length === 0 || (region.page.lineNumbered && rows.every(isStretchedLine))) continue;
        const table = readTable(rows, bounds, region.page, joiner);
        parts.push(...lines(done, start), tableBlock(table, rows[0] as Row, frame));
        [done, carried] = [end, bounds];
      }
      if (done < run.length) carried = undefined;
      parts.push(...lines(done));
    }
  }
  return parts;
}

/** Bills are justified in a typewriter face, whose wide spaces stand under each other as a table's gaps do. */
function isStretchedLine({ spans, size }: Row): boolean {
  return spans.every((span, at) => span.x - (spans[at - 1]?.right ?? span.x) < size * WIDEST_SPACE);
}

function joinTables(blocks: readonly Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1)?.table;
    if (!(last && block.table && continueTable(last, block.table))) joined.push(block);
  }
  return joined;
}

/** Where one cell fills a whole page, the table's headings over it look like a line of text. */
function withoutRepeatedHeadings(parts: (Line | Block)[]): (Line | Block)[] {
  const headings = new Set(parts.flatMap((part) => (isLine(part) ? [] : (part.table?.columns.join(" ") ?? []))));
  return parts.filter((part) => !(isLine(part) && part.y === part.region.rows[0]?.y && headings.has(part.text)));
}

function tableBlock(table: Table, { x, size }: { x: number; size: number }, frame: Frame): Block {
  return plainBlock("", { table, indent: (x - frame.left) / size, boxes: table.rows[0]?.boxes ?? [] });
}
