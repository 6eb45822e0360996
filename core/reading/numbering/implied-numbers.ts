import { appendWords, type Block, isSetAsHeading, plainBlock } from "../block.ts";
import type { Witness } from "../witnesses/agreement.ts";
import { numberLength, titleKey } from "../witnesses/titles.ts";
import type { Fit } from "./choose-style.ts";

/**
 * Some headings have their numbers drawn as pictures. Between 6.5.5 and 6.6.1, the one heading that a witness lists
 * can only be 6.6. Gives the blocks with such numbers put in, or nothing if there are none.
 */
export function withImpliedNumbers(
  blocks: readonly Block[],
  fit: Fit,
  witnesses: readonly Witness[],
): Block[] | undefined {
  if (!fit.style.nested) return undefined;
  const titles = new Set(witnesses.flatMap(({ source, text }) => (source === "running heads" ? [] : titleKey(text))));
  const isListed = (block: Block): boolean =>
    isSetAsHeading(block) && !block.runsOn && numberLength(block.text) === 0 && titles.has(titleKey(block.text));
  const numbered = new Map<Block, Block>();
  fit.units.forEach(({ opening }, at) => {
    const before = fit.units[at - 1]?.opening;
    const [, stem, last] = /^((?:\d+\.)+)(\d+)\.1$/.exec(opening.number) ?? [];
    if (!before || !stem?.length || !before.number.startsWith(stem)) return;
    const from = Number.parseInt(before.number.slice(stem.length), 10);
    const headings = blocks.slice(before.index + 1, opening.index).filter(isListed);
    if (headings.length !== Number(last) - from) return;
    for (const [step, heading] of headings.entries())
      numbered.set(heading, withNumber(heading, stem + (from + step + 1)));
  });
  return numbered.size > 0 ? blocks.map((block) => numbered.get(block) ?? block) : undefined;
}

function withNumber(heading: Block, number: string): Block {
  const block = plainBlock(number, { size: heading.size, bold: heading.bold, level: heading.level, fillsGap: true });
  appendWords(block, heading, " ");
  return block;
}
