import { type Block, isSetAsHeading } from "../block.ts";
import type { Style } from "../styles/style.ts";
import { contentsBlocks } from "./contents.ts";
import { stepBetween } from "./numbers.ts";
import { findOpenings, type Opening, possibleOpenings } from "./openings.ts";
import { bestSequence, type Succession } from "./sequence.ts";

/** A document as one style reads it. */
export type Fit = {
  style: Style;
  units: Succession[];
  /** Divisions, annexes and extras. */
  others: Opening[];
  /** The blocks of contents lists. */
  contents: Set<number>;
  score: number;
};

/** Below this, numbers are too few or too scattered to be the document's structure. */
const GOOD_ENOUGH = 0.3;

export function chooseStyle(blocks: readonly Block[], styles: readonly Style[]): Fit | undefined {
  const indexes = possibleOpenings(blocks);
  const hasUnits = ({ units }: Style): boolean =>
    indexes.some((index) => units.some((mark) => mark.pattern.test(blocks[index]?.text ?? "")));
  const fits = styles
    .filter(hasUnits)
    .map((style) => fitStyle(blocks, style, indexes))
    .sort((a, b) => b.score - a.score);
  const [best] = fits;
  if (!best || best.score < GOOD_ENOUGH) return undefined;
  return fits.find((fit) => encloses(fit, best)) ?? best;
}

/** An act that is enacted inside an article may be most of the document, and still stands under that article. */
function encloses(outer: Fit, inner: Fit): boolean {
  const [first, innerFirst] = [outer.units[0], inner.units[0]?.opening];
  if (!first || !innerFirst || first.step !== "next" || first.opening.index > innerFirst.index) return false;
  return (
    outer.units.length > 1 && Boolean(outer.style.inner?.units.some((mark) => mark.pattern.test(innerFirst.block.text)))
  );
}

function fitStyle(blocks: readonly Block[], style: Style, indexes: readonly number[]): Fit {
  const found = findOpenings(blocks, style, indexes);
  const contents = contentsBlocks(blocks, found);
  const openings = found.filter((opening) => !contents.has(opening.index));
  const end = bodyEnd(openings, style) ?? blocks.length;
  const body = openings.filter((opening) => opening.index < end);
  const units = bestSequence(body, style);
  const others = openings.filter((opening) => opening.role !== "unit");
  const rivals = body.filter((opening) => opening.role === "unit" && opening.weight >= 1).length;
  return { style, units, others, contents, score: scoreOf(blocks.slice(0, end), style, units, rivals) };
}

/** The first annex after which the units' numbers do not go on. Codes have appendices between their sections. */
function bodyEnd(openings: readonly Opening[], style: Style): number | undefined {
  const units = openings.filter((opening) => opening.role === "unit" && opening.weight >= 1);
  let next = 0;
  for (const annex of openings.filter((opening) => opening.role === "annex")) {
    while ((units[next]?.index ?? Infinity) < annex.index) next++;
    const [last, first] = [units[next - 1], units[next]];
    const step = last && first && stepBetween(last.ordinal, first.ordinal);
    if (last && step !== "next" && !(step === "gap" && style.sparse)) return annex.index;
  }
  return undefined;
}

/** A style fits when its units are many, run in sequence, leave few of their like unexplained, and hold the text. */
function scoreOf(blocks: readonly Block[], style: Style, units: readonly Succession[], rivals: number): number {
  const first = units[0]?.opening;
  if (!first) return 0;
  const { bare } = first.mark;
  const steps = units.reduce((sum, { step }) => sum + (step === "next" ? 1 : bare ? 0.3 : 0.6), 0);
  const explained = (steps / Math.max(rivals, units.length)) ** (bare ? 1 : 0.75);
  const plenty = units.length / (units.length + (bare ? 2.5 : 1.5));
  const signed = style.sign && blocks.some((block) => style.sign?.test(block.text));
  const held = bare && !signed ? heldShare(blocks, units) : 0.3 + 0.7 * shareOfText(blocks, first.index);
  // Guidance may name an article in a heading or two among dozens.
  const headings = blocks.slice(first.index).filter(isSetAsHeading).length;
  const ownHeadings = Math.min(1, (units.length * 4 + 4) / Math.max(headings, 1));

  return (style.prior ?? 1) * (signed ? 2 : ownHeadings) * explained * plenty * held;
}

/** A list in the middle of a long text is numbered too, but what follows its last item is out of all proportion. */
function heldShare(blocks: readonly Block[], units: readonly Succession[]): number {
  const [first = 0, last] = [units[0]?.opening.index, units.at(-1)?.opening.index];
  const lastOwn = shareOfText(blocks, last ?? 0, (last ?? 0) + 2);
  return Math.min(shareOfText(blocks, first), shareOfText(blocks, first, last) * (1 + 4 / units.length) + lastOwn);
}

function shareOfText(blocks: readonly Block[], from: number, to?: number): number {
  const characters = (some: readonly Block[]): number => some.reduce((sum, block) => sum + block.text.length, 0);
  return characters(blocks.slice(from, to)) / Math.max(characters(blocks), 1);
}
