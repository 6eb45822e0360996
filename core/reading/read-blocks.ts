import type { Block } from "./block.ts";
import type { Extracted } from "./extracted.ts";
import { frontLines } from "./facts/front-lines.ts";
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
    warnings: fit ? gapWarnings(provisions, fit) : [],
    verdict: verdictOn(provisions, fit),
    opening: frontLines(kept),
  };
}
