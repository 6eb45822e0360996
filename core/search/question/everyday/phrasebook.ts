import { once } from "../../../language/pattern.ts";

/**
 * Pairs of everyday and legal wording, as scripts/learn-phrasebook writes them. A number is a place in `terms`. `links`
 * has a list for each term: a legal term, how many times in a thousand it is said so, and the same for the next one.
 */
export type StoredPhrasebook = { terms: string[]; everyday: number[][]; legal: number[][]; links: number[][] };

/** How often a legal term is said as itself, before what the pairs show. */
const SAID_AS_ITSELF = 0.4;
/** Added to a term's count and to the count of all, so that a word that no pair has is rare and not impossible. */
const UNSEEN = { term: 0.3, all: 3000 };

/** What people say, and what the law says for it. */
export class Phrasebook {
  readonly #book: StoredPhrasebook;
  readonly #numbers: Map<string, number>;
  /** By term: the pairs that have it on that side. */
  readonly #saidIn: number[][];
  readonly #draftedIn: number[][];
  /** By legal term: the share of its uses that the links account for. */
  readonly #linked: Float32Array;
  readonly #wordsSaid: number;

  constructor(book: StoredPhrasebook) {
    this.#book = book;
    this.#numbers = new Map(book.terms.map((term, number) => [term, number]));
    this.#saidIn = inverted(book.everyday, book.terms.length);
    this.#draftedIn = inverted(book.legal, book.terms.length);
    this.#wordsSaid = book.everyday.reduce((sum, { length }) => sum + length, 0);
    const linked = new Float32Array(book.terms.length);
    for (const row of book.links) {
      for (const [legal, chance] of linksIn(row)) linked[legal] = (linked[legal] ?? 0) + chance;
    }
    this.#linked = linked;
  }

  get size(): number {
    return this.#book.legal.length;
  }

  saidIn(term: string): readonly number[] {
    return this.#saidIn[this.#numbers.get(term) ?? -1] ?? [];
  }

  draftedIn(term: string): readonly number[] {
    return this.#draftedIn[this.#numbers.get(term) ?? -1] ?? [];
  }

  /** A term's share of all the everyday wording. */
  frequency(term: string): number {
    return (this.saidIn(term).length + UNSEEN.term) / (this.#wordsSaid + UNSEEN.all);
  }

  /** How many terms a pair has on each side. */
  saidLength(pair: number): number {
    return this.#book.everyday[pair]?.length ?? 0;
  }

  draftedLength(pair: number): number {
    return this.#book.legal[pair]?.length ?? 0;
  }

  legalWording(pair: number): string[] {
    return (this.#book.legal[pair] ?? []).map((number) => this.#book.terms[number] ?? "");
  }

  /** The legal terms that people say this term for, itself among them, each with the chance that they do. */
  originsOf(term: string): Map<string, number> {
    const number = this.#numbers.get(term) ?? -1;
    const origins = new Map([[term, 1 - (1 - SAID_AS_ITSELF) * (this.#linked[number] ?? 0)]]);
    for (const [legal, chance] of linksIn(this.#book.links[number] ?? [])) {
      const origin = this.#book.terms[legal] ?? "";
      origins.set(origin, (origins.get(origin) ?? 0) + (1 - SAID_AS_ITSELF) * chance);
    }
    return origins;
  }
}

/** It is loaded on first use, since only an answer with no chat model needs it. */
export const englishPhrasebook = once(async (): Promise<Phrasebook> => {
  const { PHRASEBOOK } = await import("../../../language/en/phrasebook.ts");
  return new Phrasebook(JSON.parse(PHRASEBOOK));
});

function* linksIn(row: readonly number[]): Generator<[legal: number, chance: number]> {
  for (let at = 0; at < row.length; at += 2) yield [row[at] ?? 0, (row[at + 1] ?? 0) / 1000];
}

function inverted(sides: readonly number[][], terms: number): number[][] {
  const pairs = Array.from({ length: terms }, (): number[] => []);
  for (const [pair, side] of sides.entries()) for (const term of side) pairs[term]?.push(pair);
  return pairs;
}
