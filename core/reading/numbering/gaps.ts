import type { Block } from "../block.ts";
import { endsClause, sliceBlock } from "../block.ts";
import { rowsAsBlocks } from "../structure/table-provisions.ts";
import type { Fit } from "./choose-style.ts";
import { ordinalOf, stepBetween } from "./numbers.ts";
import { readMark } from "./openings.ts";

/**
 * Reads again where the numbers leap. A missing unit often did start a line there, and was taken for more of the
 * paragraph above or for a row of a table. Gives the blocks with those set free, or nothing if it found none.
 */
export function withGapsFilled(blocks: readonly Block[], { style, units, testimonies }: Fit): Block[] | undefined {
  const listed = new Set(testimonies.flatMap(({ missing }) => missing.map(({ number }) => number)));
  const filled: Block[] = [];
  const front = { index: 0, ordinal: ordinalOf("0") };
  [front, ...units.map(({ opening }) => opening)].forEach((opening, at) => {
    const next = units[at];
    const own = blocks.slice(opening.index, next?.opening.index);
    let last = opening.ordinal;
    const opensMissing = (text: string): boolean =>
      style.units.some((mark) => {
        const read = mark.listed ? undefined : readMark(mark, text);
        if (!read || /^[ .]*(?:\p{Ll}|[,;)]|\(\w{1,4}\)[,;])/u.test(text.slice(read.length, read.length + 9)))
          return false;
        const ordinal = ordinalOf(read.number);
        const step = stepBetween(last, ordinal);
        const fits =
          step !== "back" &&
          ordinal.stem === last.stem &&
          (!next || stepBetween(ordinal, next.opening.ordinal) !== "back");
        const isMissing = fits && (listed.has(read.number) || (next?.step === "gap" && step === "next"));
        if (isMissing) last = ordinal;
        return isMissing;
      });
    // The front matter has lists of its own, so only a first unit with a word before its number is looked for there.
    const mayLack =
      opening === front
        ? next?.opening.number === "2" && !next.opening.mark.bare
        : next?.step === "gap" || listed.size > 0;
    filled.push(...(mayLack ? own.flatMap((block, index) => freed(block, own[index - 1], opensMissing)) : own));
  });
  return filled.some(({ fillsGap }) => fillsGap) ? filled : undefined;
}

function freed(block: Block, before: Block | undefined, opensMissing: (text: string) => boolean): Block[] {
  if (block.quoted) return [block];
  if (block.table) {
    const rows = rowsAsBlocks(block).map((row) => ({ ...row, fillsGap: opensMissing(row.text) }));
    return rows.some(({ fillsGap }) => fillsGap) ? rows : [block];
  }
  const followsStop = (start: number): boolean =>
    start > 0
      ? endsClause(block.text.slice(Math.max(start - 12, 0), start).trimEnd())
      : before !== undefined && (!block.runsOn || endsClause(before.text));
  const lineStarts = new Set([0, ...block.boxes.map(({ start }) => start)]);
  const starts = [...lineStarts].filter(
    (start) => followsStop(start) && opensMissing(block.text.slice(start, start + 130)),
  );
  if (starts.length === 0) return [block];
  const opened = starts.map((start, at) => ({
    ...sliceBlock(block, start, starts[at + 1]),
    runsOn: false,
    fillsGap: true,
  }));
  return starts[0] ? [sliceBlock(block, 0, starts[0]), ...opened] : opened;
}
