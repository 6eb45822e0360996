import type { Block } from "../block.ts";
import { charactersIn, endsClause } from "../block.ts";
import { HAS_VERB } from "../structure/headings.ts";
import type { Style } from "../styles/style.ts";
import { chunkWhile } from "../tally.ts";
import { isFirst, stepBetween } from "./numbers.ts";
import type { Opening } from "./openings.ts";
import type { Succession } from "./sequence.ts";

/* Which stretch of a document its units take up. */

/** In characters. A unit that is no longer than this on average has only its title. */
const BARE_TITLE = 110;

/** In characters. A block that ends in a stop and is longer than this is no title. */
const SENTENCE = 80;

/**
 * A paper's background, its guidelines and its feedback may each count their paragraphs from 1. Where one run is
 * most of them, and no part or chapter sets the runs apart, that one is what people cite.
 */
export function mainRun(units: Succession[], openings: readonly Opening[]): Succession[] {
  const runs = chunkWhile(units, ({ step }) => step !== "restart");
  const longest = runs.reduce((most, run) => (run.length > most.length ? run : most), []);
  const [first, ...rest] = longest;
  const isDivided = openings.some(({ role }) => role === "division") && runs.length > 3;
  // A resolution whose own articles are "First" and "Second" may approve rules with articles 1, 2, 3.
  const isInWords = ({ opening: { block, length } }: Succession): boolean =>
    !/\d/.test(block.text.slice(0, length)) && !/ [IVXLC]+$/.test(block.text.slice(0, length));
  const approves = !longest.some(isInWords) && runs.every((run) => run === longest || run.every(isInWords));
  if (!first || !(first.opening.mark.bare || approves) || isDivided || longest.length < units.length * 0.6)
    return units;
  return [{ ...first, step: first.step === "restart" ? "next" : first.step }, ...rest];
}

/** The first annex after which the units' numbers do not go on. Codes have appendices between their sections. */
export function bodyEnd(blocks: readonly Block[], openings: readonly Opening[], style: Style): number | undefined {
  const units = openings.filter((opening) => opening.role === "unit" && opening.weight >= 1);
  let next = 0;
  for (const annex of openings.filter((opening) => opening.role === "annex")) {
    while ((units[next]?.index ?? Infinity) < annex.index) next++;
    const [last, first] = [units[next - 1], units[next]];
    const step = last && first && stepBetween(last.ordinal, first.ordinal);
    const isStray = !units.slice(0, next).some(({ ordinal }) => isFirst(ordinal)) && next < 3;
    // An annex that would swallow nearly everything, after a stray number or units with no text, is only a line of a contents list.
    const isListed =
      first &&
      shareOfText(blocks, units[0]?.index ?? 0, annex.index) < 0.1 &&
      (isStray || areBareTitles(blocks.slice(units[0]?.index, annex.index), next));
    if (last && !isListed && step !== "next" && !(step === "gap" && style.sparse)) return annex.index;
  }
  return undefined;
}

/** Without the first runs, where they only list the numbers that a later run has with their text. */
export function withoutArrangement(units: Succession[], blocks: readonly Block[]): Succession[] {
  const runs = chunkWhile(units, ({ step }) => step !== "restart");
  const isBare = (run: Succession[]): boolean =>
    run.length > 9 && areBareTitles(blocks.slice(run[0]?.opening.index, run.at(-1)?.opening.index), run.length);
  const [first, ...rest] = runs
    .slice(
      Math.max(
        runs.findIndex((run) => !isBare(run)),
        0,
      ),
    )
    .flat();
  return first ? [first.step === "restart" ? { ...first, step: "next" } : first, ...rest] : [];
}

/** Fewer units without text than this may be a short decision, and what follows them the text that it adopts. */
const FEWEST_ARRANGED = 10;
/** A list of a text's units takes up less of it than this. */
const ARRANGED_SHARE = 0.15;

/** The last block of units that have only their titles, while nearly all the text comes after them. */
export function arrangementEnd(units: readonly Succession[], blocks: readonly Block[]): number | undefined {
  const [first, last] = [units[0]?.opening.index, units.at(-1)?.opening.index];
  if (last === undefined || units.length < FEWEST_ARRANGED || shareOfText(blocks, 0, last) > ARRANGED_SHARE)
    return undefined;
  const own = blocks.slice(first, last);
  const areTitles = own.filter(({ text }) => HAS_VERB.test(text)).length < units.length / 4;
  return areTitles && areBareTitles(own, units.length) ? last : undefined;
}

/** An annex with more blocks than this has more than a title. */
const LISTED_BLOCKS = 3;

/** Without the annexes that are named one under the other and come again later, as the last lines of a contents list. */
export function withoutListedAnnexes(blocks: readonly Block[], openings: Opening[]): Opening[] {
  const annexes = openings.filter(({ role }) => role === "annex");
  const comesAgain = ({ index, mark, number }: Opening): boolean =>
    annexes.some((later) => later.index > index && later.number === number && later.mark.prefix === mark.prefix);
  const followsUnit = (annex: Opening): boolean => openings[openings.indexOf(annex) - 1]?.role === "unit";
  const isNextLine = ({ index }: Opening, above: Opening): boolean =>
    index - above.index <= LISTED_BLOCKS &&
    blocks.slice(above.index + 1, index).every(({ text, table }) => !table && text.length <= SENTENCE);
  const listed = chunkWhile(annexes, isNextLine).filter(
    (run) => new Set(run.map(({ number }) => number)).size > 1 && run.slice(0, 2).every(comesAgain),
  );
  // A sole annex is listed too, if it follows units that have no sentence among them.
  const firstSentence = blocks.findIndex(({ text }) => HAS_VERB.test(text) && endsClause(text));
  const early = annexes
    .slice(0, 1)
    .filter((annex) => annex.index < firstSentence && comesAgain(annex) && followsUnit(annex));
  const dropped = new Set([...listed.flat(), ...early]);
  const endsList = ({ role, index }: Opening): boolean =>
    role === "division" &&
    listed.some(([first]) => first && first.index > index && first.index - index <= LISTED_BLOCKS);
  return openings.filter((opening) => !dropped.has(opening) && !endsList(opening));
}

function areBareTitles(blocks: readonly Block[], count: number): boolean {
  const length = charactersIn(blocks);
  return length < count * BARE_TITLE || (blocks.length > 9 && charactersIn(proseIn(blocks)) < length / 10);
}

export function proseIn(blocks: readonly Block[]): Block[] {
  return blocks.filter(({ text }) => text.length > SENTENCE && (endsClause(text) || text.length > 3 * SENTENCE));
}

export function shareOfText(blocks: readonly Block[], from: number, to?: number): number {
  return charactersIn(blocks.slice(from, to)) / Math.max(charactersIn(blocks), 1);
}
