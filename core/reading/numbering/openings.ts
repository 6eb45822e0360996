import { HEADING_NUMBERS } from "../../language/ordinals.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { countedNumber, narrowed } from "../../language/scripts.ts";
import { type Block, emphasisedLead, endsClause, isSetAsHeading, startsLowerCase } from "../block.ts";
import { readsAsHeading } from "../structure/headings.ts";
import { markLength } from "../styles/all.ts";
import { ANNEXES } from "../styles/divisions.ts";
import type { Mark, Style } from "../styles/style.ts";
import { type Ordinal, ordinalOf, plainNumber } from "./numbers.ts";
import { leadLength, shapeOf } from "./shapes.ts";

/** A block that starts as a provision of some style does. */
export type Opening = {
  /** Of the block. */
  index: number;
  block: Block;
  role: "unit" | "division" | "annex" | "extra";
  mark: Mark;
  number: string;
  ordinal: Ordinal;
  /** How many characters the mark takes. */
  length: number;
  /** The words after it. */
  rest: string;
  /** How much its look speaks for it. Below 0, only a place in the sequence can save it. */
  weight: number;
};

const BARE_NUMBER = pattern()`^${oneOf(
  /(?:[A-Z]{2,6} |[⁰¹²³⁴-⁹]{0,2}\[|[⁰¹²³⁴-⁹]{1,2}|\(|¶ ?)?\d/, // 12, SYSC 7.1, ²[12, (12), ¶12
  /[IVX]{1,6}\./, // IV.
)}`;
const SMALL_CAPITALS = /^[a-z]{4,12} (?:[a-z]{1,12}|\d{1,2})$/i;

const EAST_ASIAN_LABEL = /^[第제]/;

const IN_WORDS_FIRST = /^(?:\p{L}{6,14} )?(\p{L}{4,14}) ?[.:—–-]/u;

/** The indexes of the blocks that start with a number or a mark. Most do not, and need not be tried in every style. */
export function possibleOpenings(blocks: readonly Block[]): number[] {
  return [...blocks.keys()].filter((index) => {
    const text = blocks[index]?.text ?? "";
    const inWords = IN_WORDS_FIRST.exec(text)?.[1]?.toLowerCase() ?? "";
    return (
      BARE_NUMBER.test(text) ||
      SMALL_CAPITALS.test(text) ||
      HEADING_NUMBERS.has(inWords) ||
      markLength(text.slice(leadLength(text))) > 0 ||
      shapeOf(text) !== undefined
    );
  });
}

/** The number that a text opens with by this mark, and how many characters the mark takes. */
export function readMark(mark: Mark, text: string): { number: string; length: number } | undefined {
  const skipped = mark.bare ? 0 : leadLength(text);
  const match = mark.pattern.exec(narrowed(text.slice(skipped, skipped + 120)));
  if (!match) return undefined;
  const { groups = {} } = match;
  const number = groups.count
    ? countedNumber(groups)
    : mark.kind === "control"
      ? (groups.number ?? "")
      : plainNumber(groups.number ?? "");
  return { number, length: skipped + match[0].length };
}

export function findOpenings(
  blocks: readonly Block[],
  style: Style,
  indexes: readonly number[] = possibleOpenings(blocks),
): Opening[] {
  const roles: [Opening["role"], Mark[]][] = [
    ["unit", style.units],
    ["extra", style.extras ?? []],
    ["annex", ANNEXES],
    ["division", style.divisions],
  ];
  return indexes.flatMap((index) => openingAt(blocks, index, roles, style) ?? []);
}

function openingAt(
  blocks: readonly Block[],
  index: number,
  roles: [Opening["role"], Mark[]][],
  style: Style,
): Opening | undefined {
  const block = blocks[index];
  if (!block || block.quoted || block.table) return undefined;
  for (const [role, marks] of roles) {
    for (const mark of marks) {
      // Small capitals are lower-case letters in a PDF's text.
      const isSmallCapitals = role !== "unit" && block.centred && SMALL_CAPITALS.test(block.text);
      const read = readMark(mark, isSmallCapitals ? block.text.toUpperCase() : block.text);
      if (!read) continue;
      const { number, length } = read;
      const rest = block.text.slice(length, length + 300).replace(/^\)?[ .:—–-]+/, "");
      const ordinal = { ...ordinalOf(number), fromTwo: EAST_ASIAN_LABEL.test(block.text) };
      const opening = { index, block, role, mark, number, ordinal, length, rest, weight: 0 };
      const weight = role === "unit" ? unitWeight(opening, blocks, style) : headingWeight(opening, blocks);
      if (weight !== undefined) return { ...opening, weight };
    }
  }
  return undefined;
}

/** Whether the line before stops in the middle of a sentence that this block goes on with. */
function isWrapped({ block, index }: Opening, blocks: readonly Block[]): boolean {
  const before = blocks[index - 1];
  return Boolean(block.runsOn && before && !endsClause(before.text) && !isSetAsHeading(before));
}

function unitWeight(opening: Opening, blocks: readonly Block[], style: Style): number | undefined {
  const { block, mark, rest, length } = opening;
  if (mark.listed) return 0;
  if (block.fillsGap) return 2;
  const isSet = isSetAsHeading(block);
  const emphasised = emphasisedLead(block) >= length - 1 && block.emphasis.length > 0;
  const above = blocks[opening.index - 1];
  const isUnderHeading = style.headings === "above" && above !== undefined && isSetAsHeading(above) && !block.runsOn;
  if (mark.needs === "set off" && !isUnderHeading && !block.setOff && !emphasised && block.level === undefined)
    return undefined;
  if (mark.needs === "heading" && !isSet && !(readsAsHeading(rest) && !endsClause(rest) && rest.length < 80))
    return undefined;
  if (style.headings === "none" && (block.bold || block.level !== undefined) && !endsClause(rest)) return undefined;
  const punctuated = /^ ?[.:—–-]/.test(block.text.slice(length, length + 2));
  if (startsLowerCase(rest) && !(mark.bare && (punctuated || block.setOff)) && !emphasised) return undefined;
  // "Section 2 of the principal Act" heads what is said about that section.
  if (/^of\b/.test(rest) || /\dof$/.test(opening.number)) return undefined;
  // A sentence that wrapped would go on after the number, or stop there.
  const standsAlone = !mark.bare && length === block.text.length;
  if (isWrapped(opening, blocks) && !standsAlone) return emphasised ? 0.5 : -0.5;
  if (style.headings === "none" && rest && rest.length < 80 && !endsClause(rest) && !blocks[opening.index + 1]?.runsOn)
    return 0.6;
  if (isSet || emphasised || block.margin) return 2;
  // Without capitals, only the space tells a unit from a reference, whose words run straight on from the number.
  if (/^\p{Lo}/u.test(block.text) && /^[\s(（]/.test(block.text.slice(length))) return 1;
  // "Article 6 TFEU applies to…" opens a sentence; "Article 6. The…" and "Article 6 Scope" open an article.
  const opensSentence = !mark.bare && !punctuated && rest !== "" && !readsAsHeading(rest) && !rest.startsWith("(");
  return opensSentence ? 0.2 : 1;
}

/** Divisions and annexes are too few for a sequence to prove much, so each must look like a heading by itself. */
function headingWeight(opening: Opening, blocks: readonly Block[]): number | undefined {
  const { block, rest, role, length } = opening;
  if (opening.mark.sure) return 2;
  const isSet = isSetAsHeading(block);
  if (isWrapped(opening, blocks) && !block.bold && !(block.centred && rest === "")) return undefined;
  if (startsLowerCase(rest) && !(isSet && /^(?:to|zu) /.test(rest))) return undefined;
  if (isSet || role === "extra") return 2;
  if (rest === "") return block.runsOn && block.text.length > length ? undefined : 1;
  const isTitled = readsAsHeading(rest) && !blocks[opening.index + 1]?.runsOn;
  const punctuated = /^ ?[.:—–-]/.test(block.text.slice(length, length + 2));
  return isTitled && (punctuated || !endsClause(rest)) && !rest.startsWith("(") ? 1 : undefined;
}
