import { type Block, charactersIn, isSetAsHeading } from "../block.ts";
import { OUTLINE } from "../styles/outline.ts";
import type { Style } from "../styles/style.ts";
import type { Testimony, Witness } from "../witnesses/agreement.ts";
import { ownReferences, testimonies, weightOfReferences, weightOfTestimony } from "../witnesses/agreement.ts";
import { contentsBlocks } from "../witnesses/inner-contents.ts";
import {
  arrangementEnd,
  bodyEnd,
  mainRun,
  proseIn,
  shareOfText,
  withoutArrangement,
  withoutListedAnnexes,
} from "./extent.ts";
import { isFirst } from "./numbers.ts";
import { findOpenings, type Opening, possibleOpenings, readMark } from "./openings.ts";
import { bestSequence, type Succession } from "./sequence.ts";

/** A document as one style reads it. */
export type Fit = {
  style: Style;
  units: Succession[];
  /** Divisions, annexes and extras. */
  others: Opening[];
  /** The blocks of contents lists. */
  contents: Set<number>;
  /** What the document's witnesses say of these units. */
  testimonies: Testimony[];
  score: number;
};

/** Below this, numbers are too few or too scattered to be the document's structure. */
const GOOD_ENOUGH = 0.3;

/** Fewer articles, or a smaller share of the text, may be a short decision that adopts the numbered text after it. */
const FEWEST_ARTICLES = 5;
const LEAST_LEFT_OUT = 0.2;

/** Tries every style, and takes the one whose units run best and agree best with the document's witnesses. */
export function chooseStyle(
  blocks: readonly Block[],
  styles: readonly Style[],
  witnesses: readonly Witness[] = [],
): Fit | undefined {
  const indexes = possibleOpenings(blocks);
  const hasUnits = ({ units }: Style): boolean =>
    indexes.some((index) => units.some((mark) => readMark(mark, blocks[index]?.text ?? "")));
  const tried = styles.filter(hasUnits).map((style) => fitStyle(blocks, style, indexes, witnesses));
  const fitting = tried.filter(
    (fit) => fit.score >= GOOD_ENOUGH * 0.8 && !tried.some((other) => onlyFollows(fit, other, blocks)),
  );
  const references = fitting.length > 1 ? ownReferences(blocks) : [];
  for (const fit of fitting)
    fit.score *= weightOfReferences(
      references,
      fit.units.map(({ opening }) => opening),
    );
  const fits = fitting.sort((a, b) => b.score - a.score);
  const [best] = fits;
  if (!best || best.score < GOOD_ENOUGH) return undefined;
  const outer = styles
    .filter((style) => style.inner && hasUnits(style))
    .map((style) => fits.find((fit) => fit.style === style) ?? fitStyle(blocks, style, indexes, witnesses));
  return (
    outer.find((fit) => encloses(fit, best)) ??
    fits.find((fit) => runsThrough(fit, best) || goesFurther(fit, best)) ??
    best
  );
}

/**
 * Whether bare numbers start only after most of a run of articles, whose text they leave out. They are then the lists
 * of the last articles or of annexes, however long, and to cite them as the document's paragraphs would be false.
 */
function onlyFollows({ units: [first] }: Fit, { units }: Fit, blocks: readonly Block[]): boolean {
  const article = units[0]?.opening;
  if (!first?.opening.mark.bare || article?.mark.kind !== "article" || !isFirst(article.ordinal)) return false;
  const before = units.filter(({ opening, step }) => opening.index < first.opening.index && step === "next");
  return (
    before.length >= Math.max(FEWEST_ARTICLES, units.length / 2) &&
    shareOfText(blocks, article.index, first.opening.index) > LEAST_LEFT_OUT
  );
}

/** Where paragraphs are numbered straight through the parts or principles that they stand under, they are the units. */
function runsThrough(fine: Fit, coarse: Fit): boolean {
  const [first, last] = [fine.units[0]?.opening, fine.units.at(-1)?.opening];
  if (!first || !last || fine.score < GOOD_ENOUGH || fine.units.length < Math.max(10, coarse.units.length * 1.5))
    return false;
  const isKnown = !coarse.units[0]?.opening.mark.learnt && coarse.style !== OUTLINE;
  const own = new Set(fine.units.map(({ opening }) => opening.index));
  // "Section 2" is itself a unit of the decimal numbering that has 2.1 under it.
  const isOutline = fine.style.nested && coarse.units.every(({ opening }) => own.has(opening.index));
  if (last.ordinal.parts.length > 1 && isKnown && !isOutline) return false;
  const within = coarse.units.filter(
    ({ opening: { index } }) => index > first.index && index < last.index && (isOutline || !own.has(index)),
  );
  const breaks = fine.units.filter(({ step }) => step !== "next").length;
  return within.length >= coarse.units.length / 2 && breaks <= Math.min(fine.units.length / 10, within.length / 3);
}

/** Whether a style finds the same units as another and a good many more, in as good a sequence. */
function goesFurther(fit: Fit, other: Fit): boolean {
  const breaks = ({ units }: Fit): number => units.filter(({ step }) => step !== "next").length;
  const own = new Set(fit.units.map(({ opening }) => opening.index));
  return (
    fit.score > other.score * 0.8 &&
    fit.units.length > other.units.length * 1.1 &&
    breaks(fit) <= breaks(other) &&
    other.units.every(({ opening }) => own.has(opening.index))
  );
}

/** An act that is enacted inside an article may be most of the document, and still stands under that article. */
function encloses(outer: Fit, inner: Fit): boolean {
  const [first, innerFirst] = [outer.units[0], inner.units[0]?.opening];
  if (!first || !innerFirst || first.step !== "next" || first.opening.index > innerFirst.index) return false;
  return (
    outer.units.length > 1 && Boolean(outer.style.inner?.units.some((mark) => mark.pattern.test(innerFirst.block.text)))
  );
}

function fitStyle(
  blocks: readonly Block[],
  style: Style,
  indexes: readonly number[],
  witnesses: readonly Witness[],
): Fit {
  const found = findOpenings(blocks, style, indexes);
  const contents = contentsBlocks(blocks, found);
  const { openings, end, body, chain } = pastArrangement(
    blocks,
    withoutListedAnnexes(
      blocks,
      found.filter((opening) => !contents.has(opening.index)),
    ),
    style,
  );
  const texts = withoutArrangement(chain, blocks);
  const units = mainRun(texts, body);
  const start = texts.length < chain.length ? (texts[0]?.opening.index ?? 0) : 0;
  const others = openings.filter((opening) => opening.role !== "unit");
  const rivals = body.filter(({ role, weight, index }) => role === "unit" && weight >= 1 && index >= start).length;
  // Units that all stand in a schedule are that schedule's, and not the document's.
  const annex = others.find(({ role }) => role === "annex")?.index ?? Infinity;
  const isAnnexed = annex < (units[0]?.opening.index ?? 0) && charactersIn(proseIn(blocks.slice(0, annex))) > 3000;
  const score = scoreOf(blocks.slice(0, end), style, units, rivals) * (isAnnexed ? 0.4 : 1);
  const listed = [...contents].map((index): Witness => ({ source: "contents list", text: blocks[index]?.text ?? "" }));
  const said =
    score < GOOD_ENOUGH / 2
      ? []
      : testimonies(
          [...witnesses, ...listed],
          blocks,
          style,
          units.map(({ opening }) => opening),
        );
  return { style, units, others, contents, testimonies: said, score: score * weightOfTestimony(said) };
}

type Extent = { openings: Opening[]; end: number; body: Opening[]; chain: Succession[] };

/** A list of a text's units may run in better sequence than the units do. They are then looked for after it. */
function pastArrangement(blocks: readonly Block[], openings: Opening[], style: Style): Extent {
  const end = bodyEnd(blocks, openings, style) ?? blocks.length;
  const body = openings.filter((opening) => opening.index < end);
  const chain = bestSequence(body, style);
  const listEnd = arrangementEnd(chain, blocks);
  if (listEnd === undefined) return { openings, end, body, chain };
  return pastArrangement(
    blocks,
    openings.filter(({ index }) => index > listEnd),
    style,
  );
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
