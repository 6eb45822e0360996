import { spreadOf, type Understanding } from "../../search/question/everyday/understanding.ts";
import { type Bag, kept, type Surroundings } from "./bags.ts";

/** The share of a question's words that come from the rule that it asks about. The rest are the way that people talk. */
const FROM_RULE = 0.7;
/** What the words around a sentence count for, beside 1 for its own and its headings'. */
const AROUND = { frame: 0.5, list: 0.3 };
/** Where the words that come from a rule come from. */
const SHARES = { sentence: 0.5, paragraph: 0.2, unit: 0.2, heading: 0.1 };
/** Added to a text's length, so that a few words in common do not make a short one a perfect match. */
const SHORT = { sentence: 5, paragraph: 20, unit: 30, heading: 2 };

/** `byWord` is each word's part in `all`. */
export type Explained = { all: number; byWord: number[] };

/**
 * How much likelier than usual the question's words are, as a logarithm, if someone were asking about a sentence. This
 * is a translation language model (Berger and Lafferty, 1999), so "wipe" is explained by "erasure".
 */
export function explainer({ concepts }: Understanding): (around: Surroundings) => Explained {
  const wordsFor = new Map<string, { word: number; lift: number }[]>();
  for (const [word, { origins }] of concepts.entries()) {
    for (const [term, lift] of origins) wordsFor.set(term, [...(wordsFor.get(term) ?? []), { word, lift }]);
  }
  const known = new WeakMap<Bag, number[]>();
  const liftsIn = (bag: Bag): number[] =>
    kept(known, bag, () => {
      const lifts = concepts.map(() => 0);
      for (const [term, count] of bag.counts) {
        for (const { word, lift } of wordsFor.get(term) ?? []) lifts[word] = (lifts[word] ?? 0) + count * lift;
      }
      return lifts;
    });
  const spread = spreadOf(concepts);
  const gainOf = (lift: number): number => Math.log(1 - FROM_RULE + FROM_RULE * lift);
  const total = (gains: number[]): number =>
    concepts.reduce((sum, { say }, word) => sum + say * (gains[word] ?? 0), 0) / spread;

  return ({ own, frame, heading, ownHeadings, list, paragraph, unit }) => {
    const headings = heading.length + ownHeadings.length;
    const stated = own.length + headings + AROUND.frame * frame.length + AROUND.list * list.length;
    const inSentence = SHARES.sentence / (stated + SHORT.sentence);
    const inHeading = inSentence + SHARES.heading / (headings + SHORT.heading);
    const mixture: [Bag, number][] = [
      [own, inSentence],
      [frame, AROUND.frame * inSentence],
      [list, AROUND.list * inSentence],
      [heading, inHeading],
      [ownHeadings, inHeading],
      [paragraph, SHARES.paragraph / (paragraph.length + SHORT.paragraph)],
      [unit, SHARES.unit / (unit.length + SHORT.unit)],
    ];
    const lifts = concepts.map(() => 0);
    for (const [bag, share] of mixture) {
      if (bag.length === 0) continue;
      const own = liftsIn(bag);
      for (let word = 0; word < lifts.length; word++) lifts[word] = (lifts[word] ?? 0) + share * (own[word] ?? 0);
    }
    const byWord = lifts.map(gainOf);
    return { all: total(byWord), byWord };
  };
}
