import { BODY, HEADING, type Interval, posting, type Segment, snippetOf } from "../index/segment.ts";
import type { Matcher } from "./matcher.ts";

/** How many terms apart two words may stand and still be close. */
const CLOSE = 4;

/** Which of a matcher's pairs stand together, by their places in its list. */
export type Pairings = { adjacent: number[]; close: number[]; adjacentNearby: number[] };

/** Where a question's terms stand in one segment. */
export class Occurrences {
  readonly #segment: Segment;
  readonly #matcher: Matcher;
  readonly #postings: (Interval | undefined)[];

  constructor(segment: Segment, matcher: Matcher) {
    this.#segment = segment;
    this.#matcher = matcher;
    this.#postings = matcher.hashes.map((hash) => segment.find(hash));
  }

  /** How often each term stands in one field of these snippets. */
  counts(field: number, { start, end }: Interval): number[] {
    return this.#postings.map((postings) => (postings ? this.#segment.count(postings, field, start, end) : 0));
  }

  /** The first snippet of each definition whose whole term is in the question. */
  definitions(): number[] {
    const segment = this.#segment;
    const matched = new Map<number, number>();
    for (const postings of this.#postings.slice(0, this.#matcher.termScores.length)) {
      if (!postings) continue;
      const end = segment.seek(postings, posting(HEADING + 1, 0));
      for (let at = segment.seek(postings, posting(HEADING, 0)); at < end; at++) {
        const snippet = snippetOf(segment.data[at] ?? 0);
        if (segment.role(snippet) !== "definition" || segment.first(snippet, "unit") !== snippet) continue;
        matched.set(snippet, (matched.get(snippet) ?? 0) + 1);
      }
    }
    return [...matched].flatMap(([snippet, count]) => (count === segment.headingLength(snippet) ? [snippet] : []));
  }

  /** `nearby` holds `own`, and `counts` are its counts. */
  pairings(own: Interval, nearby: Interval, counts: readonly number[]): Pairings {
    const { data } = this.#segment;
    const found: Pairings = { adjacent: [], close: [], adjacentNearby: [] };
    for (const [pair, { first, second }] of this.#matcher.pairs.entries()) {
      if (!counts[first] || !counts[second]) continue;
      const [firstAt, secondAt] = [this.#firstFrom(first, nearby.start), this.#firstFrom(second, nearby.start)];
      const secondEnd = secondAt + (counts[second] ?? 0);
      let [isAdjacent, isClose, isAdjacentNearby] = [false, false, false];
      for (let i = firstAt, j = secondAt; i < firstAt + (counts[first] ?? 0); i++) {
        const here = data[i] ?? 0;
        const isOwn = snippetOf(here) >= own.start && snippetOf(here) < own.end;
        while (j < secondEnd && (data[j] ?? 0) < here - CLOSE) j++;
        for (let k = j; k < secondEnd && (data[k] ?? 0) <= here + CLOSE; k++) {
          const gap = (data[k] ?? 0) - here;
          isAdjacentNearby ||= gap === 1;
          isAdjacent ||= isOwn && gap === 1;
          isClose ||= isOwn && gap !== 0;
        }
      }
      if (isAdjacent) found.adjacent.push(pair);
      if (isClose) found.close.push(pair);
      if (isAdjacentNearby) found.adjacentNearby.push(pair);
    }
    return found;
  }

  #firstFrom(term: number, snippet: number): number {
    const postings = this.#postings[term];
    return postings ? this.#segment.seek(postings, posting(BODY, snippet)) : 0;
  }
}
