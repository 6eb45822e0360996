import type { Block } from "../block.ts";
import { openingLabel } from "../numbering/labels.ts";
import { chunkWhile } from "../tally.ts";

/** Where a state code says which acts made a section: "History: 2031 c. 12; 2033 a. 7." */
const HISTORY = /^(?:History|HISTORY)(?::|\.[—-]) ?(?:s\. |ss\. |Laws |L\. )?\d/;
/** Relative to the body text. An editor's notes are set smaller than this, and the law is not. */
const SMALL_TYPE = 0.9;

/** Takes a section's history off its end, with the notes on cases that follow in small type. None of it is law. */
export function takeAnnotations(body: Block[]): string[] {
  const start = body.findIndex(({ text, quoted }, at) => at > 0 && !quoted && HISTORY.test(text));
  if (start < 0) return [];
  const end = body.findIndex(({ size, table }, at) => at > start && (size >= SMALL_TYPE || table));
  const taken = body.splice(start, (end < 0 ? body.length : end) - start);
  const goesOn = (block: Block): boolean => Boolean(block.runsOn || (block.tight && openingLabel(block)));
  return chunkWhile(taken, goesOn).map((lines) => lines.map(({ text }) => text).join(" "));
}
