import { Pace } from "../pace.ts";
import { BestOf } from "./best-of.ts";
import type { QueryTerm, Scored } from "./search-index.ts";
import { fieldOf, type Interval, type Segment, snippetOf } from "./segment.ts";

/**
 * BM25's b: how far a text's length discounts its terms, from 0 to 1. It is set a little below the usual 0.75, so that
 * a long sentence of a law is not pushed out by short list points.
 */
const LENGTH_SHARE = 0.65;

/** What one occurrence of a term counts for, in the order of the fields in segment.ts. Qdrant stores the results. */
const FIELD_WEIGHTS = [
  1, // The snippet's own words.
  1, // Its heading, which says what the rule is about as surely as its words do.
  0.4, // Its lead-in and chapter heading, which its neighbours share, and so tell it apart less.
  0.2, // The words with which other provisions cite it, which are only partly about it.
];

/** A fixed length stands in for the library's average, so that a weight stored in Qdrant never goes out of date. */
const USUAL_LENGTH = 35;

/** BM25's factor for a term's frequency, with k1 = 1: it rises ever more slowly, and less for a long text. */
export function saturated(frequency: number, relativeLength: number): number {
  return (2 * frequency) / (frequency + (1 - LENGTH_SHARE) + LENGTH_SHARE * relativeLength);
}

/** Gives, for one term, its weight in each snippet that has it. Both indexes find their candidates by these. */
export class TermWeigher {
  #frequencies = new Float32Array(0);
  #touched = new Uint32Array(0);

  weigh(segment: Segment, postings: Interval, take: (snippet: number, weight: number) => void): void {
    if (this.#touched.length < segment.size) {
      this.#frequencies = new Float32Array(2 * segment.size);
      this.#touched = new Uint32Array(2 * segment.size);
    }
    const [frequencies, touched] = [this.#frequencies, this.#touched];
    let count = 0;
    for (let place = postings.start; place < postings.end; place++) {
      const posting = segment.data[place] ?? 0;
      const snippet = snippetOf(posting);
      const frequency = frequencies[snippet] ?? 0;
      if (frequency === 0) touched[count++] = snippet;
      frequencies[snippet] = frequency + (FIELD_WEIGHTS[fieldOf(posting)] ?? 0);
    }
    for (let place = 0; place < count; place++) {
      const snippet = touched[place] ?? 0;
      take(snippet, saturated(frequencies[snippet] ?? 0, segment.length(snippet, snippet + 1) / USUAL_LENGTH));
      frequencies[snippet] = 0;
    }
  }
}

/** The best snippets of these segments by BM25. */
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
  const add = (snippet: number, weight: number): void => {
    scores[snippet] = (scores[snippet] ?? 0) + factor * weight;
  };
  for (const [readingId, segment] of segments) {
    if (scores.length < segment.size) scores = new Float32Array(2 * segment.size);
    for (const { hash, weight, rarity } of terms) {
      const postings = segment.find(hash);
      factor = weight * rarity;
      if (postings) weigher.weigh(segment, postings, add);
    }
    for (let snippet = 0; snippet < segment.size; snippet++) {
      const score = scores[snippet] ?? 0;
      if (score > 0 && score > best.floor) best.offer({ readingId, snippet, score });
      scores[snippet] = 0;
    }
    if (pace.due) await pace.rest();
  }
  return best.best();
}
