import { type Block, isSetAsHeading } from "./block.ts";
import type { Extracted, FrontLine } from "./extracted.ts";
import { buildTree } from "./structure/build-tree.ts";
import { type Draft, finishDrafts } from "./structure/draft.ts";

/** The common end of every format that gives paragraphs and no tree of its own. `more` goes after the tree. */
export function readBlocks(blocks: Block[], more: Draft[] = []): Extracted {
  const { drafts, warnings, kept } = buildTree(blocks);
  return { provisions: finishDrafts([...drafts, ...more]), warnings, opening: frontLines(kept) };
}

function frontLines(blocks: readonly Block[]): FrontLine[] {
  return blocks.slice(0, 120).flatMap((block) => {
    if (block.table) {
      const cells = [...block.table.columns, ...block.table.rows.slice(0, 10).flatMap((row) => row.cells)];
      return cells.filter(Boolean).map((text) => ({ text: text.slice(0, 1500), size: 1, prominent: false }));
    }
    const size = block.level === undefined ? block.size : 2 - block.level / 10;
    return { text: block.text.slice(0, 1500), size, prominent: isSetAsHeading(block) || Boolean(block.bold) };
  });
}
