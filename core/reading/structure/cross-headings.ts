import { type Block, isSetAsHeading } from "../block.ts";
import type { Opening } from "../numbering/openings.ts";
import { addPlace, type Draft } from "./draft.ts";
import { IN_BRACKETS, tidyHeading } from "./headings.ts";
import { joinHeadingLines } from "./plain.ts";

const MOST_LINES = 5;

/** Takes the headings that end a run of blocks, and so belong to what follows. `keep` blocks are always left. */
export function takeCrossHeadings(blocks: Block[], keep: number): Block[] {
  const tail = blocks.slice(Math.max(keep, blocks.length - MOST_LINES));
  const isLineOfHeading = (block: Block): boolean =>
    !block.member &&
    !isPoint(block) &&
    (isHeading(block) || Boolean(block.tight && (block.bold || block.italic) && block.text.length < 150));
  const run = tail.slice(tail.findLastIndex((block) => !isLineOfHeading(block)) + 1);
  const first = run.findIndex(isHeading);
  if (first < 0) return [];
  const start = blocks.length - run.length + first;
  // Words in italics that a colon announces are a quotation.
  const isAnnounced = blocks[start - 1]?.text.endsWith(":") && /^[“‘"]/.test(run[first]?.text ?? "");
  return isAnnounced ? [] : joinHeadingLines(blocks.splice(start));
}

/** A statutory instrument has each provision's heading over its number. */
export function takeHeadingAbove(node: Draft, { block, length }: Opening, headings: Block[]): void {
  const last = headings.at(-1);
  const hasOwn = block.margin || block.bold || block.level !== undefined || (block.emphasis[0]?.[1] ?? 0) > length + 4;
  if (!last || last.centred || hasOwn) return;
  node.heading = IN_BRACKETS.exec(last.text)?.[1] ?? tidyHeading(last.text);
  addPlace(node, last);
  headings.pop();
}

function isHeading(block: Block): boolean {
  return isSetAsHeading(block) || IN_BRACKETS.exec(block.text)?.[0] === block.text;
}

/** A standard may print a whole paragraph in bold, with its points. */
function isPoint({ text }: Block): boolean {
  return /^\(\w{1,4}\) \p{Ll}/u.test(text);
}
