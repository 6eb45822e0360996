import { type Block, isSetAsHeading } from "../block.ts";
import type { FrontLine } from "../extracted.ts";

/** Enough for a cover, a page of notices and the start of the text. */
const MOST_BLOCKS = 160;
const LONGEST_LINE = 1500;
const MOST_ROWS = 10;

/** The first paragraphs of a document, with how each is set. A table's cells count as plain lines. */
export function frontLines(blocks: readonly Block[]): FrontLine[] {
  return blocks.slice(0, MOST_BLOCKS).flatMap((block) => {
    if (block.table) {
      const { columns, rows } = block.table;
      const page = block.boxes[0]?.page ?? rows[0]?.boxes[0]?.page;
      const cells = [...columns, ...rows.slice(0, MOST_ROWS).flatMap((row) => row.cells)];
      return cells
        .filter(Boolean)
        .map((text) => ({ text: text.slice(0, LONGEST_LINE), size: 1, prominent: false, page }));
    }
    const size = block.level === undefined ? block.size : 2 - block.level / 10;
    const prominent = isSetAsHeading(block) || Boolean(block.bold);
    return { text: block.text.slice(0, LONGEST_LINE), size, prominent, page: block.boxes[0]?.page };
  });
}
