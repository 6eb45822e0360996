import { type Block, isSetAsHeading } from "./block.ts";
import type { Extracted, FrontLine } from "./extracted.ts";
import { buildTree } from "./structure/build-tree.ts";
import { type Draft, finishDrafts } from "./structure/draft.ts";
import type { Witness } from "./witnesses/agreement.ts";
import { gapWarnings, verdictOn } from "./witnesses/verdict.ts";

/**
 * The common end of every format that gives paragraphs and no tree of its own. `more` goes after the tree, and
 * `witnesses` are what the file says of its structure outside its text.
 */
export function readBlocks(blocks: Block[], more: Draft[] = [], witnesses: readonly Witness[] = []): Extracted {
  const { drafts, kept, fit } = buildTree(blocks, witnesses);
  const provisions = finishDrafts([...drafts, ...more]);
  return {
    provisions,
    warnings: fit ? gapWarnings(fit) : [],
    verdict: verdictOn(provisions, fit),
    opening: frontLines(kept),
  };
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
