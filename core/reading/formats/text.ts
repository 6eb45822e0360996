import { appendWords, type Block, endsClause, plainBlock, plainWords, startsLowerCase } from "../block.ts";
import { composeWords } from "../inline.ts";
import { isOnlyNumber, mayOpenProvision } from "../numbering/labels.ts";
import { readsAsHeading } from "../structure/headings.ts";
import { groupBy, quantile } from "../tally.ts";

const RULE = /^[-=_*~]{3,}$/;

/** Plain text as paragraphs, whether each is on one line or wrapped over several. */
export function textBlocks(text: string): Block[] {
  const lines = withoutPageFurniture(text).map((line) => line.trimEnd());
  const width = wrapWidth(lines);
  const blocks: Block[] = [];
  lines.forEach((raw, index) => {
    const trimmed = raw.trimStart();
    const last = blocks.at(-1);
    const above = RULE.test(lines[index - 1]?.trimStart() ?? "") ? "" : (lines[index - 1] ?? "");
    if (RULE.test(trimmed)) {
      if (last && above && last.text.length < 200) last.level = trimmed.startsWith("=") ? 1 : 2;
      return;
    }
    const words = composeWords([{ text: trimmed }]);
    if (!words.text) return;
    const indent = raw.slice(0, raw.length - trimmed.length).replaceAll("\t", "    ").length / 2;
    const line = plainBlock(words.text, { indent, setOff: /^\S{1,8}(?: {2}|\t)/.test(trimmed), tight: above !== "" });
    line.runsOn = above !== "" && wraps(above, words.text, width);
    if (last && line.runsOn && !mayOpenProvision(line))
      appendWords(last, plainWords(line.text), /\p{L}-$/u.test(above.slice(-2)) ? "" : " ");
    else blocks.push(line);
  });
  markHeadings(blocks);
  return blocks;
}

/** Text that was printed to a file has form feeds, and the same header or footer beside each. */
function withoutPageFurniture(text: string): string[] {
  const pages = text.split("\f").map((page) => page.split("\n"));
  const edgesOf = (lines: string[]): number[] => [
    lines.findIndex((line) => line.trim()),
    lines.findLastIndex((line) => line.trim()),
  ];
  const keyOf = (line = ""): string => line.replace(/[\d\s]+/g, "");
  const alike = groupBy(
    pages.flatMap((lines) => edgesOf(lines).map((index) => lines[index])),
    keyOf,
  );
  const isFurniture = (line = ""): boolean =>
    (alike.get(keyOf(line))?.length ?? 0) > Math.max(pages.length / 4, 2) &&
    !endsClause(line.trim()) &&
    !mayOpenProvision({ text: line.trim() });
  return pages.flatMap((lines) => {
    const dropped = edgesOf(lines).filter((index) => isFurniture(lines[index]));
    return lines.filter((_, index) => !dropped.includes(index));
  });
}

/** The length at which lines are wrapped, or Infinity when no sentence goes on from one line to the next. */
function wrapWidth(lines: readonly string[]): number {
  const broken = lines.filter((line, index) => {
    const next = lines[index + 1]?.trimStart() ?? "";
    return line.length > 30 && !endsClause(line) && startsLowerCase(next) && !mayOpenProvision({ text: next });
  });
  return broken.length > 0
    ? quantile(
        broken.map((line) => line.length),
        0.8,
      )
    : Infinity;
}

function wraps(above: string, line: string, width: number): boolean {
  if (isOnlyNumber(above.trim()) && above.length < width * 0.7) return false;
  const isFull = above.length + (line.split(" ", 1)[0]?.length ?? 0) >= width * 0.9;
  if (endsClause(above)) return isFull && above.length < width * 1.3;
  if (startsLowerCase(line) && !mayOpenProvision({ text: line })) return true;
  return (
    isFull ||
    /(?:^| )(?:of|in|to|under|with|by|the|a|see|Articles?|sections?|paragraphs?|points?)$/.test(above.slice(-14))
  );
}

/** With no type to go by, a heading is a short line that stands alone, is no sentence, and has text under it. */
function markHeadings(blocks: Block[]): void {
  blocks.forEach((block, index) => {
    const next = blocks[index + 1];
    const isShort = block.text.length < 80 && !endsClause(block.text) && readsAsHeading(block.text);
    const isFree = !block.tight && !mayOpenProvision(block) && !/[:—]$/.test(blocks[index - 1]?.text.slice(-1) ?? "");
    if (isShort && isFree && next && !next.runsOn) block.size = index === 0 ? 1.3 : 1.15;
  });
}
