import { escaped, pattern } from "../../language/pattern.ts";
import { levelOf } from "../../law/citing/citation-words.ts";
import { type Block, isSetAsHeading } from "../block.ts";
import { ordinalOf, plainNumber, stepBetween } from "../numbering/numbers.ts";
import type { Opening } from "../numbering/openings.ts";
import type { Succession } from "../numbering/sequence.ts";
import { shapeOf } from "../numbering/shapes.ts";

/* Signs, inside one unit's text, that the next one began there and was not recognised. */

/** A heading that is this much larger than its unit's own stands over the unit, and not in it. */
const LARGER = 1.15;
const OPENING_NUMBER = /^\d{1,3}(?:\.\d{1,3}){0,5}(?=[.:)]? )/;

/** The index of the first block that seems to open a later unit, or -1. */
export function lostHeadingIn(body: readonly Block[], unit: Opening, next: Succession | undefined): number {
  const label = next?.step === "gap" ? nextLabel(unit, next.opening) : undefined;
  const isLost = (block: Block, index: number): boolean =>
    holdsLabel(block, label) ||
    (!block.runsOn &&
      !block.member &&
      isSetAsHeading(block) &&
      (isNumberedNext(block, body.slice(0, index), unit, next?.opening) ||
        (next !== undefined && standsOver(block, body.slice(0, index), unit))));
  return body.findIndex((block, index) => index > 0 && !block.quoted && isLost(block, index));
}

/** Whether a heading's number is the one after the unit's, at any level, and comes before the next unit's. */
function isNumberedNext(block: Block, above: readonly Block[], unit: Opening, next?: Opening): boolean {
  const number = numberOf(block);
  if (!number || !next || number.startsWith(`${unit.number}.`)) return false;
  const ordinal = ordinalOf(number);
  if (ordinal.stem !== unit.ordinal.stem || stepBetween(unit.ordinal, ordinal) !== "next") return false;
  const isInList = above.some((each) => numberOf(each) === String(Number(number) - 1));
  return !isInList && ordinal.stem === next.ordinal.stem && stepBetween(ordinal, next.ordinal) !== "back";
}

function numberOf({ text }: Block): string | undefined {
  const shape = shapeOf(text);
  return shape && levelOf(shape.word) ? plainNumber(shape.number) : OPENING_NUMBER.exec(text)?.[0];
}

/** A heading that wraps beside its unit's first lines is large too, but comes in the middle of a sentence. */
function standsOver({ size, bold }: Block, above: readonly Block[], { block: own }: Opening): boolean {
  const largest = above.reduce((most, block) => Math.max(most, block.size), Math.max(own.size, 1));
  return Boolean(bold) && size > largest * LARGER && /\.$/.test(above.at(-1)?.text ?? "");
}

/** The label that the unit after this one would have, after a stop or a stray word, where that unit is missing. */
function nextLabel({ block, length, number }: Opening, next: Opening): RegExp | undefined {
  const own = block.text.slice(0, length);
  const following = (text: string): string => text.replace(/\d+$/, (last) => String(Number(last) + 1));
  if (!/\d$/.test(own) || stepBetween(ordinalOf(following(number)), next.ordinal) === "back") return undefined;
  const stop = /^[.:]/.exec(block.text.slice(length))?.[0] ?? "";
  // A bare number with no stop could be any figure.
  if (/^\d+$/.test(own + stop)) return undefined;
  return pattern()`(?:^|^[^\p{L}]{1,6} |\p{Ll}{4}[.;] )${escaped(following(own) + stop)}(?: ?[—–\-])? ?[\p{Lu}\(]`;
}

function holdsLabel({ text, table }: Block, label: RegExp | undefined): boolean {
  if (!label) return false;
  return table ? table.rows.some(({ cells }) => label.test(cells.filter(Boolean).join(" "))) : label.test(text);
}
