import { Pace } from "../pace.ts";
import { BestOf } from "./best-of.ts";
import type { QueryTerm, Scored } from "./search-index.ts";
import { fieldOf, type Range, type Segment, snippetOf } from "./segment.ts";

/** What one occurrence counts for in a passage's own words, its heading, its context and its anchors. */
const FIELD_WEIGHTS = [1, 1, 0.4, 0.2];

/** A fixed length stands in for the library's average, so that a weight stored in Qdrant never goes out of date. */
const USUAL_LENGTH = 35;

/** BM25's factor for a term's frequency: it rises ever more slowly, and less for a long text. */
export function saturated(frequency: number, relativeLength: number): number {
  return (2 * frequency) / (frequency + 0.35 + 0.65 * relativeLength);
}

/** Gives, for one term, its weight in each passage that has it. Both indexes find their candidates by these. */
export class TermWeigher {
  #frequencies = new Float32Array(0);
  #touched = new Uint32Array(0);

  weigh(segment: Segment, postings: Range, take: (passage: number, weight: number) => void): void {
    if (this.#touched.length < segment.size) {
      this.#frequencies = new Float32Array(2 * segment.size);
      this.#touched = new Uint32Array(2 * segment.size);
    }
    const [frequencies, touched] = [this.#frequencies, this.#touched];
    let count = 0;
    for (let place = postings.start; place < postings.end; place++) {
      const posting = segment.data[place] ?? 0;
      const passage = snippetOf(posting);
      const frequency = frequencies[passage] ?? 0;
      if (frequency === 0) touched[count++] = passage;
      frequencies[passage] = frequency + (FIELD_WEIGHTS[fieldOf(posting)] ?? 0);
    }
    for (let place = 0; place < count; place++) {
      const passage = touched[place] ?? 0;
      take(passage, saturated(frequencies[passage] ?? 0, segment.length(passage, passage + 1) / USUAL_LENGTH));
      frequencies[passage] = 0;
    }
  }
}

/** The best passages of these segments by BM25. */
export async function scanSegments(
  segments: Iterable<[readingId: string, segment: Segment]>,
  terms: readonly QueryTerm[],
  limit: number,
): Promise<Scored[]> {
  const best = new BestOf(limit);
  const weigher = new TermWeigher();
  const pace = new Pace();
  let scores = new Float32Array(0);
  let factor = 0;
  const add = (passage: number, weight: number): void => {
    scores[passage] = (scores[passage] ?? 0) + factor * weight;
  };
  for (const [readingId, segment] of segments) {
    if (scores.length < segment.size) scores = new Float32Array(2 * segment.size);
    for (const { hash, weight, rarity } of terms) {
      const postings = segment.find(hash);
      factor = weight * rarity;
      if (postings) weigher.weigh(segment, postings, add);
    }
    for (let passage = 0; passage < segment.size; passage++) {
      const score = scores[passage] ?? 0;
      if (score > 0 && score > best.floor) best.offer(readingId, passage, score);
      scores[passage] = 0;
    }
    if (pace.due) await pace.rest();
  }
  return best.best();
}
