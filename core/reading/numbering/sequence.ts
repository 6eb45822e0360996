import type { Style } from "../styles/style.ts";
import { commonest, quantile } from "../tally.ts";
import { isFirst, stepBetween } from "./numbers.ts";
import type { Opening } from "./openings.ts";

/** An opening that was taken as a unit, and how its number stands to the one before. */
export type Succession = { opening: Opening; step: "next" | "gap" | "restart" };

/** `peak` is the number that it had reached when it last started again. */
type Chain = Succession & { peak?: number; score: number; before?: Chain; divisions: number };

/** How many of the latest chains, and of the best, each opening tries to extend. It keeps the search linear. */
const REACH = 10;
/** For leaving one run of numbers for the middle of another, such as a list inside it. It only settles a tie. */
const CROSSING = 0.3;

/**
 * The openings that are the document's units: the run of rising numbers with the most evidence. It is looked for
 * twice, the second time favouring the look that most of the first run had.
 */
export function bestSequence(openings: readonly Opening[], style: Style): Succession[] {
  const first = longestChain(openings, style, (opening) => opening.weight);
  const rough = first.map((link) => link.opening);
  if (rough.length < 3 || style.nested) return first;
  const usual = commonest(rough, lookOf);
  const indent = quantile(
    rough.map((opening) => opening.block.indent),
    0.5,
  );
  return longestChain(openings, style, (opening) => {
    const moved = opening.mark.bare && !opening.block.centred && Math.abs(opening.block.indent - indent) > 1.3;
    return opening.weight + (lookOf(opening) === usual ? 0.5 : -1) - (moved ? 1.4 : 0);
  });
}

function lookOf({ block, mark }: Opening): string {
  const emphasised = block.level !== undefined || block.emphasis[0]?.[0] === 0;
  return `${mark.pattern.source.length} ${emphasised}`;
}

function longestChain(openings: readonly Opening[], style: Style, weigh: (opening: Opening) => number): Succession[] {
  const latest: Chain[] = [];
  const best: Chain[] = [];
  const byNumber = new Map<number, Chain>();
  let divisions = 0;
  for (const opening of openings) {
    if (opening.role === "division") divisions++;
    if (opening.role !== "unit" || opening.mark.listed) continue;
    const weight = weigh(opening);
    const starts = style.sparse || isFirst(opening.ordinal);
    let chain: Chain = { opening, step: starts ? "next" : "gap", score: weight - (starts ? 0 : 0.9), divisions };
    const [number = 0] = opening.ordinal.parts;
    const above = latest.at(-1)?.opening;
    for (const before of [byNumber.get(number - 1), byNumber.get(number), ...latest, ...best]) {
      const link = before && linkCost(before, opening, style, divisions);
      if (!before || !link) continue;
      const crosses = link.step === "next" && above !== before.opening && above?.number === before.opening.number;
      const score = before.score + weight - link.cost - (crosses && opening.mark.bare ? CROSSING : 0);
      if (score > chain.score)
        chain = {
          opening,
          step: link.step,
          score,
          before,
          divisions,
          peak: link.step === "restart" ? before.opening.ordinal.parts[0] : before.peak,
        };
    }
    if (chain.score > (byNumber.get(number)?.score ?? -Infinity)) byNumber.set(number, chain);
    if (latest.push(chain) > REACH) latest.shift();
    best.push(chain);
    best.sort((a, b) => b.score - a.score).splice(REACH);
  }
  const links: Succession[] = [];
  for (let chain = best[0]; chain; chain = chain.before) links.push({ opening: chain.opening, step: chain.step });
  return (best[0]?.score ?? 0) > 0 ? links.reverse() : [];
}

function linkCost(
  before: Chain,
  opening: Opening,
  style: Style,
  divisions: number,
): { step: Succession["step"]; cost: number } | undefined {
  const step = stepBetween(before.opening.ordinal, opening.ordinal);
  const { bare } = opening.mark;
  if (step === "next") return { step, cost: 0 };
  // A leap back to where the numbers left off shows that what started again was only a list.
  const [[from = 0], [to = 0]] = [before.opening.ordinal.parts, opening.ordinal.parts];
  const leapsBack = before.peak !== undefined && to > before.peak && (to === before.peak + 1 || to - from > REACH);
  if (step === "gap" && leapsBack) return undefined;
  if (step === "gap") return style.sparse ? { step: "next", cost: 0.1 } : { step, cost: bare ? 1.6 : 0.9 };
  if (isFirst(opening.ordinal) && before.opening.number !== opening.number) {
    const inNewDivision = divisions > before.divisions;
    return { step: "restart", cost: inNewDivision ? (bare ? 1.2 : 0.5) : bare ? 15 : 2.6 };
  }
  // A misprint, or a number used twice: worth it only for a unit that looks like all the others.
  return bare || opening.weight < 1
    ? undefined
    : { step: "gap", cost: opening.number === before.opening.number ? 1.3 : 2.4 };
}
