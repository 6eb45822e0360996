import type { Understanding } from "../../search/question/everyday/understanding.ts";
import type { Bag } from "./bags.ts";

type Terms = Pick<ReadonlySet<string>, "has">;

/** How much of a question a text has, each from 0 to 1. */
export type Coverage = {
  /** In the asker's words or the law's. */
  all: number;
  literal: number;
};

/** A word that the library lacks would be the rarest of all, and would outweigh the rest of the question. */
export const MOST_RARITY = 6;

/** What each of a question's words counts for: by itself, and by how rare it is in the library. */
export function importances({ concepts, rarity }: Understanding): number[] {
  return concepts.map(({ term, weight }) => weight * Math.min(MOST_RARITY, rarity(term)));
}

/** For each of a question's words: 1 if a text has it, less if it has what the word may stand for, and else 0. */
function strengthsIn(terms: Terms, { concepts }: Understanding): number[] {
  return concepts.map(({ term, meanings }) => {
    if (terms.has(term)) return 1;
    let best = 0;
    for (const meaning of meanings) {
      if (meaning.strength > best && meaning.terms.every((each) => terms.has(each))) best = meaning.strength;
    }
    return best;
  });
}

export function coverageOf(understanding: Understanding): (terms: Terms) => Coverage {
  const weights = importances(understanding);
  return (terms) => {
    const strengths = strengthsIn(terms, understanding);
    return {
      all: shareOf(weights, (at) => strengths[at] ?? 0),
      literal: shareOf(weights, (at) => Number(strengths[at] === 1)),
    };
  };
}

/** How much of a heading the question asks for, in its own words or the law's: "Right to object" rather than a long one. */
export function shareAskedFor({ concepts, rarity }: Understanding): (heading: Bag) => number {
  const asked = new Set(concepts.flatMap(({ term, meanings }) => [term, ...meanings.flatMap(({ terms }) => terms)]));
  const weightOf = (terms: string[]): number => terms.reduce((sum, term) => sum + rarity(term), 0);
  return ({ counts }) => {
    const terms = [...counts.keys()];
    return weightOf(terms.filter((term) => asked.has(term))) / (weightOf(terms) + 1);
  };
}

function shareOf(weights: readonly number[], held: (at: number) => number): number {
  let [part, whole] = [0, 0];
  for (let at = 0; at < weights.length; at++) {
    part += (weights[at] ?? 0) * held(at);
    whole += weights[at] ?? 0;
  }
  return part / (whole || 1);
}
