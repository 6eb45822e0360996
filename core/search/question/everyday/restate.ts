import { BestOf } from "../../index/best-of.ts";
import type { Phrasebook } from "./phrasebook.ts";
import { type Concept, type Restatement, spreadOf } from "./understanding.ts";

const MOST_RESTATEMENTS = 60;
/** The odds that a word of a question comes from its subject, and not from the way that people talk. */
const FROM_SUBJECT = 1.5;
/** Added to a pair's length, so that a pair of two words is no perfect match for either. */
const SHORT_PAIR = 3;
/** The higher, the more of the chance goes to the best few pairs. */
const SHARPNESS = 1.5;

/**
 * The pairs that would most likely be put in the question's words. Each word is explained half by a pair's everyday
 * side, and half by what people say for its legal side. `usual` gives the chance of a word in any question.
 */
export function restate(
  concepts: readonly Concept[],
  book: Phrasebook,
  usual: (term: string) => number,
): { restatements: Restatement[]; likeness: number } {
  const [scores, lifts] = [new Float32Array(book.size), new Float32Array(book.size)];
  for (const concept of concepts) {
    lifts.fill(0);
    const own = 1 / usual(concept.term);
    for (const pair of book.saidIn(concept.term)) lifts[pair] = own / (book.saidLength(pair) + SHORT_PAIR);
    for (const [origin, lift] of concept.origins) {
      for (const pair of book.draftedIn(origin)) {
        lifts[pair] = (lifts[pair] ?? 0) + lift / (book.draftedLength(pair) + SHORT_PAIR);
      }
    }
    const { say } = concept;
    for (let pair = 0; pair < lifts.length; pair++) {
      const lift = lifts[pair] ?? 0;
      if (lift > 0) scores[pair] = (scores[pair] ?? 0) + say * Math.log1p((FROM_SUBJECT * lift) / 2);
    }
  }
  const spread = spreadOf(concepts);
  const likeliest = new BestOf<{ pair: number; score: number }>(MOST_RESTATEMENTS);
  for (let pair = 0; pair < scores.length; pair++) {
    const score = (scores[pair] ?? 0) / spread;
    if (score > 0 && score > likeliest.floor) likeliest.offer({ pair, score });
  }
  const best = likeliest.best();
  const likeness = best[0]?.score ?? 0;
  const odds = best.map(({ score }) => Math.exp(SHARPNESS * (score - likeness)));
  const total = odds.reduce((sum, each) => sum + each, 0);
  const restatements = best.map(({ pair }, at) => ({
    terms: book.legalWording(pair),
    chance: (odds[at] ?? 0) / total,
  }));
  return { restatements, likeness };
}
