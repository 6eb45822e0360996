import { type Block, charactersIn, isSetAsHeading } from "../block.ts";
import { OUTLINE } from "../styles/outline.ts";
import type { Style } from "../styles/style.ts";
import { chunkWhile } from "../tally.ts";
import type { Testimony, Witness } from "../witnesses/agreement.ts";
import { ownReferences, testimonies, weightOfReferences, weightOfTestimony } from "../witnesses/agreement.ts";
import { contentsBlocks } from "../witnesses/inner-contents.ts";
import { stepBetween } from "./numbers.ts";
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

/** In characters. A unit that is no longer than this on average has only its title. */
const BARE_TITLE = 110;

/** Tries every style, and takes the one whose units run best and agree best with the document's witnesses. */
export function chooseStyle(
  blocks: readonly Block[],
  styles: readonly Style[],
  witnesses: readonly Witness[] = [],
): Fit | undefined {
  const indexes = possibleOpenings(blocks);
  const hasUnits = ({ units }: Style): boolean =>
    indexes.some((index) => units.some((mark) => readMark(mark, blocks[index]?.text ?? "")));
  const fitting = styles
    .filter(hasUnits)
    .map((style) => fitStyle(blocks, style, indexes, witnesses))
    .filter(({ score }) => score >= GOOD_ENOUGH * 0.8);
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
  return outer.find((fit) => encloses(fit, best)) ?? fits.find((fit) => runsThrough(fit, best)) ?? best;
}

/** Where paragraphs are numbered straight through the parts or principles that they stand under, they are the units. */
function runsThrough(fine: Fit, coarse: Fit): boolean {
  const [first, last] = [fine.units[0]?.opening, fine.units.at(-1)?.opening];
  if (!first || !last || fine.score < GOOD_ENOUGH || fine.units.length < Math.max(10, coarse.units.length * 1.5))
    return false;
  const isKnown = !coarse.units[0]?.opening.mark.learnt && coarse.style !== OUTLINE;
  if (last.ordinal.parts.length > 1 && isKnown) return false;
  const own = new Set(fine.units.map(({ opening }) => opening.index));
  const within = coarse.units.filter(
    ({ opening: { index } }) => index > first.index && index < last.index && !own.has(index),
  );
  const breaks = fine.units.filter(({ step }) => step !== "next").length;
  return within.length >= coarse.units.length / 2 && breaks <= Math.min(fine.units.length / 10, within.length / 3);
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
  const openings = found.filter((opening) => !contents.has(opening.index));
  const end = bodyEnd(blocks, openings, style) ?? blocks.length;
  const body = openings.filter((opening) => opening.index < end);
  const units = mainRun(bestSequence(body, style), body);
  const others = openings.filter((opening) => opening.role !== "unit");
  const rivals = body.filter((opening) => opening.role === "unit" && opening.weight >= 1).length;
  const score = scoreOf(blocks.slice(0, end), style, units, rivals);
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

/**
 * A paper's background, its guidelines and its feedback may each count their paragraphs from 1. Where one run is
 * most of them, and no part or chapter sets the runs apart, that one is what people cite.
 */
function mainRun(units: Succession[], openings: readonly Opening[]): Succession[] {
  const runs = chunkWhile(units, ({ step }) => step !== "restart");
  const longest = runs.reduce((most, run) => (run.length > most.length ? run : most), []);
  const [first, ...rest] = longest;
  const isDivided = openings.some(({ role }) => role === "division") && runs.length > 3;
  if (!first?.opening.mark.bare || isDivided || longest.length < units.length * 0.6) return units;
  return [{ ...first, step: first.step === "restart" ? "next" : first.step }, ...rest];
}

/** The first annex after which the units' numbers do not go on. Codes have appendices between their sections. */
function bodyEnd(blocks: readonly Block[], openings: readonly Opening[], style: Style): number | undefined {
  const units = openings.filter((opening) => opening.role === "unit" && opening.weight >= 1);
  let next = 0;
  for (const annex of openings.filter((opening) => opening.role === "annex")) {
    while ((units[next]?.index ?? Infinity) < annex.index) next++;
    const [last, first] = [units[next - 1], units[next]];
    const step = last && first && stepBetween(last.ordinal, first.ordinal);
    // An annex that would swallow nearly everything, after units with no text, is only a line of a contents list.
    const isListed =
      first &&
      shareOfText(blocks, units[0]?.index ?? 0, annex.index) < 0.1 &&
      charactersIn(blocks.slice(units[0]?.index, annex.index)) < next * BARE_TITLE;
    if (last && !isListed && step !== "next" && !(step === "gap" && style.sparse)) return annex.index;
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
  return charactersIn(blocks.slice(from, to)) / Math.max(charactersIn(blocks), 1);
}
