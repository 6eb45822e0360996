import { SNIPPET_ROLES, type SnippetRole } from "../text/snippets.ts";

/** Where in a snippet a term stands. Context is the lead-in, the column headings and the chapter's heading. */
export const BODY = 0;
export const HEADING = 1;
export const CONTEXT = 2;
/** The words with which other provisions cite an article. They stand with its first snippet. */
export const ANCHOR = 3;

/** A posting has 20 bits for the snippet. */
export const MOST_SNIPPETS = 1 << 20;
/** A posting has 9 bits for the position. Later terms all get the last one. */
export const LAST_POSITION = 511;

/** The numbers that are kept for each snippet. `before` counts the body terms of all earlier snippets. */
export const COLUMNS = { before: 0, unit: 1, provision: 2, headingLength: 3, role: 4, anchorLength: 5 } as const;
export const ROW_SIZE = 6;

/** Postings `start` to `end`, exclusive; or snippets, counted from 0 in their reading. */
export type Interval = { start: number; end: number };

type Level = "unit" | "provision";

/** One occurrence of a term. Postings sort by field, then snippet, then position. */
export function posting(field: number, snippet: number, position = 0): number {
  return field * 2 ** 29 + snippet * 512 + position;
}

export function fieldOf(posting: number): number {
  return posting >>> 29;
}

export function snippetOf(posting: number): number {
  return (posting >>> 9) & (MOST_SNIPPETS - 1);
}

/**
 * One reading's inverted index, with positions. It is a single array of integers, searched just as it is stored, so
 * opening one costs no parsing: two counts, the sorted term hashes, where each term's postings start, a row for each
 * snippet and one more, and the postings.
 */
export class Segment {
  readonly data: Uint32Array;
  /** How many snippets it has. */
  readonly size: number;
  readonly #terms: number;
  readonly #rows: number;

  constructor(data: Uint32Array) {
    this.data = data;
    this.#terms = data[0] ?? 0;
    this.size = data[1] ?? 0;
    this.#rows = 3 + 2 * this.#terms;
  }

  /** A term's postings, as places in `data`. */
  find(hash: number): Interval | undefined {
    const { data } = this;
    const last = this.#terms + 1;
    // Hashes are spread evenly, so a term's at can be guessed to within a few steps.
    let at = 2 + Math.floor((hash / 2 ** 32) * this.#terms);
    while (at > 2 && (data[at] ?? 0) > hash) at--;
    while (at < last && (data[at] ?? 0) < hash) at++;
    if (at > last || data[at] !== hash) return undefined;
    return this.#postingsAt(at);
  }

  *terms(): Generator<[hash: number, postings: Interval]> {
    for (let at = 2; at < this.#terms + 2; at++) yield [this.data[at] ?? 0, this.#postingsAt(at)];
  }

  /** The at of the first of these postings that is not below `wanted`. */
  seek(postings: Interval, wanted: number): number {
    let { start, end } = postings;
    while (start < end) {
      const middle = (start + end) >>> 1;
      if ((this.data[middle] ?? 0) < wanted) start = middle + 1;
      else end = middle;
    }
    return start;
  }

  /** How often a term stands in one field of snippets `start` to `end`. */
  count(postings: Interval, field: number, start: number, end: number): number {
    return this.seek(postings, posting(field, end)) - this.seek(postings, posting(field, start));
  }

  /** In how many snippets' own words a term stands. */
  spread(postings: Interval): number {
    let snippets = 0;
    let previous = -1;
    for (let at = postings.start; at < postings.end; at++) {
      const each = this.data[at] ?? 0;
      if (fieldOf(each) !== BODY) break;
      if (snippetOf(each) !== previous) snippets++;
      previous = snippetOf(each);
    }
    return snippets;
  }

  /** The number of terms in the own words of snippets `start` to `end`. */
  length(start: number, end: number): number {
    return this.#cell(end, COLUMNS.before) - this.#cell(start, COLUMNS.before);
  }

  headingLength(snippet: number): number {
    return this.#cell(snippet, COLUMNS.headingLength);
  }

  anchorLength(snippet: number): number {
    return this.#cell(snippet, COLUMNS.anchorLength);
  }

  role(snippet: number): SnippetRole {
    return SNIPPET_ROLES[this.#cell(snippet, COLUMNS.role)] ?? "rule";
  }

  /** The first snippet of the article or provision that this one is part of. */
  first(snippet: number, level: Level): number {
    return this.#cell(snippet, COLUMNS[level]);
  }

  /** All the snippets of that article or provision. */
  around(snippet: number, level: Level): Interval {
    const start = this.first(snippet, level);
    let [low, end] = [snippet + 1, this.size];
    while (low < end) {
      const middle = (low + end) >>> 1;
      if (this.first(middle, level) === start) low = middle + 1;
      else end = middle;
    }
    return { start, end };
  }

  #postingsAt(at: number): Interval {
    return { start: this.data[at + this.#terms] ?? 0, end: this.data[at + this.#terms + 1] ?? 0 };
  }

  #cell(snippet: number, column: number): number {
    return this.data[this.#rows + snippet * ROW_SIZE + column] ?? 0;
  }
}
