import { PinciteError } from "../../errors.ts";
import { Pace } from "../pace.ts";
import type { IndexedReading } from "../search.ts";
import { impliedAbbreviations, type ShortAndLong, statedAbbreviations } from "../text/abbreviations.ts";
import { Anchors } from "../text/anchors.ts";
import { SNIPPET_ROLES, type Snippet, snippetsOf } from "../text/snippets.ts";
import { analyserOf, termHash, wordsOf } from "../text/terms.ts";
import {
  ANCHOR,
  BODY,
  COLUMNS,
  CONTEXT,
  HEADING,
  LAST_POSITION,
  MOST_SNIPPETS,
  posting,
  ROW_SIZE,
  Segment,
} from "./segment.ts";

/**
 * `words` lists a reading's words, separated by spaces, for correcting misspellings. The rest are its abbreviations.
 */
export type Vocabulary = { words: string; stated: ShortAndLong[]; implied: ShortAndLong[] };

export type AnalysedReading = {
  readingId: string;
  language: string;
  snippets: Snippet[];
  segment: Segment;
  vocabulary: Vocabulary;
};

const STOP_WORD = -1;

/** Cuts a reading into snippets and indexes their terms, pausing now and then to let the event loop run. */
export async function analyseReading({ readingId, language, provisions }: IndexedReading): Promise<AnalysedReading> {
  const pace = new Pace();
  const builder = new SegmentBuilder(language);
  const anchors = new Anchors(provisions);
  const snippets: Snippet[] = [];
  const [stated, implied] = [new Map<string, string>(), new Map<string, string>()];
  for (const snippet of snippetsOf(provisions)) {
    if (snippets.length === MOST_SNIPPETS - 1) {
      throw new PinciteError("too_large", "This document has over a million passages. Split it and add the parts.");
    }
    const previous = snippets.at(-1);
    builder.add(snippet, previous);
    anchors.add(snippet);
    for (const [short, long] of statedAbbreviations(snippet, language)) stated.set(short, long);
    if (snippet.heading !== previous?.heading) {
      for (const [short, long] of impliedAbbreviations(snippet.heading, language)) implied.set(short, long);
    }
    snippets.push(snippet);
    if (pace.due) await pace.rest();
  }
  for (const [number, { unit }] of snippets.entries()) {
    if (unit !== snippets[number - 1]?.unit) builder.addAnchor(number, anchors.texts.get(unit) ?? "");
    if (pace.due) await pace.rest();
  }
  const vocabulary = { words: builder.words().join(" "), stated: [...stated], implied: [...implied] };
  return { readingId, language, snippets, segment: await builder.finish(pace), vocabulary };
}

class SegmentBuilder {
  readonly #language: string;
  /** Terms are numbered as they first appear. */
  readonly #byWord = new Map<string, number>();
  readonly #byHash = new Map<number, number>();
  readonly #counts: number[] = [];
  /** For each field, a term's number and then its posting, in reading order. */
  readonly #occurrences: number[][] = [[], [], [], []];
  readonly #latest: { text: string; terms: number[] }[] = [];
  readonly #rows: number[] = [];
  #length = 0;

  constructor(language: string) {
    this.#language = language;
  }

  add(snippet: Snippet, previous?: Snippet): void {
    const number = this.#rows.length / ROW_SIZE;
    const first = (same: boolean, column: number): number => (same ? (this.#rows.at(column - ROW_SIZE) ?? 0) : number);
    const row = [
      this.#length,
      first(previous?.unit === snippet.unit, COLUMNS.unit),
      first(previous?.path === snippet.path, COLUMNS.provision),
      this.#addField(HEADING, number, snippet.heading),
      SNIPPET_ROLES.indexOf(snippet.role),
      0,
    ];
    this.#rows.push(...row);
    this.#length += this.#addField(BODY, number, snippet.text);
    this.#addField(CONTEXT, number, `${snippet.setting} ${snippet.lead}`);
  }

  addAnchor(snippet: number, text: string): void {
    this.#rows[snippet * ROW_SIZE + COLUMNS.anchorLength] = this.#addField(ANCHOR, snippet, text);
  }

  words(): string[] {
    return [...this.#byWord.keys()].filter((word) => word.length > 3 && !/\d/.test(word));
  }

  async finish(pace: Pace): Promise<Segment> {
    const hashes = Uint32Array.from(this.#byHash.keys()).sort();
    const rowsAt = 3 + 2 * hashes.length;
    let end = rowsAt + this.#rows.length + ROW_SIZE;
    const data = new Uint32Array(end + this.#counts.reduce((sum, count) => sum + count, 0));
    data.set([hashes.length, this.#rows.length / ROW_SIZE]);
    data.set(hashes, 2);
    data.set(this.#rows, rowsAt);
    data[rowsAt + this.#rows.length + COLUMNS.before] = this.#length;

    const next = new Uint32Array(hashes.length);
    hashes.forEach((hash, place) => {
      const term = this.#byHash.get(hash) ?? 0;
      data[2 + hashes.length + place] = end;
      next[term] = end;
      end += this.#counts[term] ?? 0;
    });
    data[rowsAt - 1] = end;
    for (const occurrences of this.#occurrences) {
      for (let place = 0; place < occurrences.length; place += 2) {
        const term = occurrences[place] ?? 0;
        const at = next[term] ?? 0;
        data[at] = occurrences[place + 1] ?? 0;
        next[term] = at + 1;
        if (place % 65_536 === 0) await pace.rest();
      }
    }
    return new Segment(data);
  }

  #addField(field: number, snippet: number, text: string): number {
    // Neighbours mostly share their heading and lead-in.
    let latest = this.#latest[field];
    if (latest?.text !== text) {
      latest = { text, terms: this.#termsOf(text) };
      this.#latest[field] = latest;
    }
    const occurrences = this.#occurrences[field] ?? [];
    latest.terms.forEach((term, position) => {
      occurrences.push(term, posting(field, snippet, Math.min(position, LAST_POSITION)));
      this.#counts[term] = (this.#counts[term] ?? 0) + 1;
    });
    return latest.terms.length;
  }

  #termsOf(text: string): number[] {
    const terms: number[] = [];
    for (const word of wordsOf(text)) {
      const term = this.#byWord.get(word) ?? this.#learn(word);
      if (term !== STOP_WORD) terms.push(term);
    }
    return terms;
  }

  #learn(word: string): number {
    const stem = analyserOf(this.#language)(word);
    let term = STOP_WORD;
    if (stem) {
      const hash = termHash(stem, this.#language);
      term = this.#byHash.get(hash) ?? this.#counts.push(0) - 1;
      this.#byHash.set(hash, term);
    }
    this.#byWord.set(word, term);
    return term;
  }
}
