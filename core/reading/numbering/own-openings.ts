import type { Block } from "../block.ts";
import { endsClause, isSetAsHeading } from "../block.ts";
import { readsAsHeading } from "../structure/headings.ts";
import { markLength } from "../styles/all.ts";
import type { Style } from "../styles/style.ts";
import { chooseStyle, type Fit } from "./choose-style.ts";
import { isFirst } from "./numbers.ts";
import type { Opening } from "./openings.ts";

/** The units, with the divisions and annexes that are the document's own and not those of an annex or an inner act. */
export function ownOpenings(blocks: readonly Block[], fit: Fit): Opening[] {
  const units = fit.units.map((link) => link.opening);
  let next = 0;
  return [...units, undefined].flatMap((unit, place) => {
    const start = next;
    while ((fit.others[next]?.index ?? Infinity) < (unit?.index ?? blocks.length)) next++;
    const others = fit.others.slice(start, next);
    const before = units[place - 1];
    if (others.length === 0) return unit ?? [];
    const own = before ? betweenUnits(others, before, unit, blocks, fit) : beforeUnits(others, unit, blocks, fit);
    return unit ? [...own, unit] : own;
  });
}

/** "CHAPTER 15" on a title page and "Teil I" in a gazette's masthead head nothing. */
function beforeUnits(
  others: Opening[],
  unit: Opening | undefined,
  blocks: readonly Block[],
  { style, contents }: Fit,
): Opening[] {
  const enacting = blocks.slice(0, unit?.index).findLastIndex((block) => style.sign?.test(block.text));
  const divisions = leadingTo(unit, others, blocks, contents).filter((opening) => opening.index > enacting);
  return others.filter((opening) => (opening.role === "extra" && !opening.mark.bare) || divisions.includes(opening));
}

function betweenUnits(
  all: Opening[],
  before: Opening,
  unit: Opening | undefined,
  blocks: readonly Block[],
  { style, contents }: Fit,
): Opening[] {
  if (innerAct(blocks.slice(before.index + 1, unit?.index), style)) return [];
  // "Primero." within an article is an item of its list.
  const headed = unit ? undefined : all.find(({ role, index }) => role === "extra" && followsHeading(blocks, index));
  const others = all.filter(
    ({ role, mark, index }) => role !== "extra" || !mark.bare || index >= (headed?.index ?? Infinity),
  );
  // Only codes have appendices among their sections.
  const allowed = unit && !style.sparse ? others.filter((opening) => opening.role !== "annex") : others;
  const annex = allowed.find((opening) => opening.role === "annex")?.index ?? Infinity;
  const leading = leadingTo(unit, allowed, blocks, contents);
  return allowed.filter((opening) => opening.role !== "division" || opening.index < annex || leading.includes(opening));
}

/** The last divisions before a unit that only headings and a little text part from it, and from each other. */
function leadingTo(
  unit: Opening | undefined,
  others: readonly Opening[],
  blocks: readonly Block[],
  contents: Set<number>,
): Opening[] {
  const leading: Opening[] = [];
  for (const division of unit ? others.slice(-8).reverse() : []) {
    const under = blocks
      .slice(division.index + 1, (leading[0] ?? unit)?.index)
      .filter((_, offset) => !contents.has(division.index + 1 + offset));
    const hasNotes = under.slice(0, 2).some((block) => /^(?:authority|source|contents)/i.test(block.text));
    const isShort =
      under.length < 7 &&
      under.filter((block) => block.text.length > 250).length <= (isFirst(division.ordinal) ? 3 : 0);
    if (division.role !== "division" || !(isShort || hasNotes)) break;
    leading.unshift(division);
  }
  return leading;
}

/** How a unit's body reads as a whole act that the unit enacts, if it is one. */
export function innerAct(blocks: readonly Block[], { inner }: Style): Fit | undefined {
  const opensUnit = (block: Block): boolean => Boolean(inner?.units.some((mark) => mark.pattern.test(block.text)));
  const fit = inner && blocks.some(opensUnit) ? chooseStyle(blocks, [inner]) : undefined;
  const first = fit?.units[0]?.opening;
  return fit && first && fit.units.length > 1 && isFirst(first.ordinal) && areSections(fit, blocks) ? fit : undefined;
}

/** An act's sections have headings, or paragraphs of their own. In "Art. 22 § 1", the sign only numbers a paragraph. */
function areSections({ units }: Fit, blocks: readonly Block[]): boolean {
  // "(repealed)" reads as a heading, and says nothing either way.
  const standing = units.filter(({ opening }) => !/^[([].*[)\]]$/.test(opening.rest));
  const headed = standing.filter(
    ({ opening: { block, rest } }) => !rest || isSetAsHeading(block) || (readsAsHeading(rest) && !endsClause(rest)),
  );
  return headed.length > standing.length / 2 || blocks.some(({ text }) => /^(?:\(2\)|Stk\. 2\.) /.test(text));
}

function followsHeading(blocks: readonly Block[], index: number): boolean {
  const above = blocks[index - 1];
  return above !== undefined && isSetAsHeading(above) && !markLength(above.text);
}
