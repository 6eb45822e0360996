import type { Understanding } from "../../search/question/everyday/understanding.ts";
import { type Bag, kept, type Surroundings } from "./bags.ts";
import { MOST_RARITY } from "./coverage.ts";

/** What a restatement's term counts for where only that part of a sentence's surroundings has it. */
const FOUND_IN = { own: 1, frame: 0.8, heading: 0.8, ownHeadings: 0.8, list: 0.6, paragraph: 0.4 } as const;
/** Added to a restatement's weight, so that one of two words is no perfect match. */
const SHORT_RESTATEMENT = 3;
/** In a restatement's choice among sentences: what its share of terms, its heading, its article and a length count for. */
const CHOICE = { sharpness: 14, heading: 0.2, unit: 0.15, length: 1.5, shortest: 5 };

/** A fit of about this is chance. It is spread over all sentences, so that pairs from another field choose nothing. */
const NO_FIT = 0.03;

/** How a sentence matches the question's restatements, each from 0 to 1. */
export type Restated = {
  /** The share of a restatement's terms that its article has, squared and averaged by their chances. */
  unit: number;
  /** The chance that a restatement is of this sentence, if it is of any of them. */
  chosen: number;
};

/** `fit` is how well the restatements are matched by their best sentences. It is low for a subject that the library lacks. */
export function matchRestatements(
  sentences: readonly Surroundings[],
  { restatements, rarity }: Understanding,
): { matches: Restated[]; fit: number } {
  const terms = [...new Set(restatements.flatMap(({ terms }) => terms))];
  const numbers = new Map(terms.map((term, number) => [term, number]));
  const uses = terms.map((): { at: number; share: number }[] => []);
  for (const [at, restatement] of restatements.entries()) {
    const weights = restatement.terms.map((term) => Math.min(MOST_RARITY, rarity(term)));
    const whole = weights.reduce((sum, weight) => sum + weight, SHORT_RESTATEMENT);
    for (const [place, term] of restatement.terms.entries()) {
      uses[numbers.get(term) ?? 0]?.push({ at, share: (weights[place] ?? 0) / whole });
    }
  }
  const held = new WeakMap<Bag, number[]>();
  const heldBy = (bag: Bag): number[] =>
    kept(held, bag, () => {
      const found: number[] = [];
      for (const term of bag.counts.size < terms.length ? bag.counts.keys() : terms) {
        const number = numbers.get(term);
        if (number !== undefined && bag.counts.has(term)) found.push(number);
      }
      return found;
    });
  /** For each restatement, the share of it that these bags have. The first bag with a term gives its worth. */
  const sharesOf = (bags: readonly [Bag, worth: number][]): number[] => {
    const [shares, seen] = [restatements.map(() => 0), new Uint8Array(terms.length)];
    for (const [bag, worth] of bags) {
      for (const number of heldBy(bag)) {
        if (seen[number]) continue;
        seen[number] = 1;
        for (const { at, share } of uses[number] ?? []) shares[at] = (shares[at] ?? 0) + worth * share;
      }
    }
    return shares;
  };
  const ofUnits = new WeakMap<Bag, number[]>();
  const parts = Object.entries(FOUND_IN) as [keyof typeof FOUND_IN, number][];

  const found = sentences.map((around) => {
    const shares = sharesOf(parts.map(([part, worth]) => [around[part], worth]));
    const inUnit = kept(ofUnits, around.unit, () => sharesOf([[around.unit, 1]]));
    const inHeading = sharesOf([
      [around.heading, 1],
      [around.ownHeadings, 1],
    ]);
    const size = around.own.counts.size + around.frame.counts.size + around.heading.counts.size + CHOICE.shortest;
    const wordy = CHOICE.length * Math.log(size);
    const odds = shares.map((share, at) => {
      const match = share + CHOICE.heading * (inHeading[at] ?? 0) + CHOICE.unit * (inUnit[at] ?? 0);
      return Math.exp(CHOICE.sharpness * match - wordy);
    });
    return { shares, inUnit, odds };
  });
  const mean = (each: (at: number) => number): number =>
    restatements.reduce((sum, { chance }, at) => sum + chance * each(at), 0);
  const bests = restatements.map((_, at) => found.reduce((most, { shares }) => Math.max(most, shares[at] ?? 0), 0));
  const totals = restatements.map((_, at) => found.reduce((sum, { odds }) => sum + (odds[at] ?? 0), 0));
  // A restatement that nothing matches is of another law, and has little say in the choice.
  const fit = mean((at) => (bests[at] ?? 0) ** 2);
  const matches = found.map(({ inUnit, odds }) => ({
    unit: mean((at) => (inUnit[at] ?? 0) ** 2),
    chosen:
      (mean((at) => ((bests[at] ?? 0) ** 2 * (odds[at] ?? 0)) / (totals[at] ?? 1)) + NO_FIT / sentences.length) /
      (fit + NO_FIT),
  }));
  return { matches, fit };
}
