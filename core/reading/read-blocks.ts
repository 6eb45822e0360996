import type { Block } from "./block.ts";
import type { Extracted } from "./extracted.ts";
import { frontLines } from "./facts/front-lines.ts";
import { buildTree } from "./structure/build-tree.ts";
import { type Draft, finishDrafts } from "./structure/draft.ts";

/** The common end of every format that gives paragraphs and no tree of its own. `more` goes after the tree. */
export function readBlocks(blocks: Block[], more: Draft[] = []): Extracted {
  const { drafts, warnings, kept } = buildTree(blocks);
  return { provisions: finishDrafts([...drafts, ...more]), warnings, opening: frontLines(kept) };
}
