import { type Block, plainBlock, type TableRow } from "../block.ts";
import { isOnlyNumber } from "../numbering/labels.ts";

import { chunkWhile } from "../tally.ts";

export type Cell = { blocks: Block[]; columns: number; rows: number; isHeading: boolean };

const MAX_SPAN = 60;

/** A table of a web page or a Word file as blocks: a table if it holds data, and its paragraphs if it only lays them out. */
export function gridBlocks(grid: readonly Cell[][]): Block[] {
  const rows = grid.map((row) => row.filter((cell) => cell.blocks.length > 0)).filter((row) => row.length > 0);
  const isNumbered = (row: Cell[]): boolean =>
    row.slice(0, -1).every((cell) => cell.blocks.length === 1 && isOnlyNumber(cell.blocks[0]?.text ?? ""));
  const cells = rows.flat();
  const isList =
    rows.every(isNumbered) &&
    !(rows.length > 1 && rows.every((row) => /^[\d.]*\d$/.test(row.at(-1)?.blocks[0]?.text ?? "")));
  if (isList) return rows.flatMap((row) => row.reduceRight<Block[]>((rest, cell) => hang(cell.blocks, rest), []));
  const isForm = cells.some((cell) => cell.blocks.some((block) => block.table) || cell.blocks.length > 12);
  if (isForm || (rows.length === 1 && cells.some((cell) => cell.blocks.length > 1)))
    return cells.flatMap((cell) => cell.blocks);
  const width = grid.reduce(
    (most, row) =>
      Math.max(
        most,
        row.reduce((sum, cell) => sum + cell.columns, 0),
      ),
    0,
  );
  // A row that is one cell of prose is a question on a form, with its answer.
  const isProse = (row: Cell[]): boolean => {
    const blocks = row.filter((cell) => cell.blocks.length > 0);
    return (
      blocks.length === 1 &&
      (blocks[0]?.blocks.reduce((sum, block) => sum + block.text.length, 0) ?? 0) > 200 &&
      row.reduce((sum, cell) => sum + cell.columns, 0) >= width - 1 &&
      (blocks[0]?.columns ?? 1) > width / 2
    );
  };
  const parts = chunkWhile(
    grid.filter((row) => row.some((cell) => cell.blocks.length > 0)),
    (row, last) => !isProse(row) && !isProse(last),
  );
  return parts.flatMap((part) =>
    part.every(isProse) ? part.flat().flatMap((cell) => cell.blocks) : [dataTable(parts.length === 1 ? grid : part)],
  );
}

/** Puts a number that stands by itself in front of the paragraphs beside it, the later ones of which hang under the first. */
export function hang(numbers: Block[], paragraphs: Block[]): Block[] {
  const [number] = numbers;
  const [first, ...others] = paragraphs;
  if (!number || !first) return [...numbers, ...paragraphs];
  for (const block of others) block.indent += 2;
  if (first.table) return [number, { ...first, indent: first.indent + 2 }, ...others];
  const shift = number.text.length + 1;
  const joined: Block = {
    ...first,
    text: `${number.text} ${first.text}`,
    emphasis: [
      ...number.emphasis,
      ...first.emphasis.map(([start, end]): [number, number] => [start + shift, end + shift]),
    ],
    notes: [...number.notes, ...first.notes.map((note) => ({ ...note, at: note.at + shift }))],
    indent: number.indent,
    setOff: true,
  };
  return [joined, ...others];
}

function dataTable(grid: readonly Cell[][]): Block {
  const filled: (Cell | undefined)[][] = grid.map(() => []);
  grid.forEach((row, y) => {
    let x = 0;
    for (const cell of row) {
      while (filled[y]?.[x]) x++;
      const width = Math.min(cell.columns, MAX_SPAN);
      // A cell over several rows holds for each of them, and a heading over several columns heads each.
      for (const line of x < MAX_SPAN * 4 ? filled.slice(y, y + cell.rows) : []) {
        for (let step = 0; step < width && x + step < MAX_SPAN * 4; step++)
          line[x + step] = step === 0 || cell.isHeading ? cell : { ...cell, blocks: [] };
      }
      x += width;
    }
  });
  const lines = filled.filter((line) => line.some((cell) => cell?.blocks.length));
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const used = Array.from({ length: width }, (_, x) => x).filter((x) => lines.some((line) => line[x]?.blocks.length));
  const rows = lines.map((line): TableRow => {
    const blocks = used.map((x) => line[x]?.blocks ?? []);
    const notes = blocks.flat().flatMap((block) => block.notes.map((note) => note.text));
    return { cells: blocks.map((cell) => cell.map((block) => block.text).join(" ")), notes, boxes: [] };
  });
  const isHeading = (line: (Cell | undefined)[]): boolean =>
    line.every((cell) => !cell || cell.isHeading || cell.blocks.every((block) => block.bold));
  const count = Math.min(
    Math.max(
      lines.findIndex((line) => !isHeading(line)),
      0,
    ),
    4,
  );
  const headings = rows.slice(0, count);
  const columns =
    count > 0 ? used.map((_, x) => [...new Set(headings.map((row) => row.cells[x]))].filter(Boolean).join(" ")) : [];
  rows[count]?.notes.unshift(...headings.flatMap((row) => row.notes));
  return plainBlock("", { table: { columns, rows: rows.slice(count) } });
}
