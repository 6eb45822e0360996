import type { Expansion, Wording } from "../question/question.ts";
import type { Corpus } from "../scope.ts";
import { termHash } from "../text/terms.ts";

/** For each of a matcher's terms: 0 if a text lacks it, and about 1 if it has it once. */
export type Strengths = readonly number[];

/** `terms` and `covers` are places in the matcher's list of terms. */
type Alternative = { covers: number[]; meanings: { terms: number[]; gain: number }[] };

/** Full rarity lets one odd word outweigh the rest of a question. */
const RARITY_POWER = 0.75;
/** A word that snippets repeat is their subject, where one that is as rare but never repeated is only passing. */
const REPETITION_POWER = 0.7;
const SAID_TWICE = 1.3;
const EXPANSION_FACTOR = 1.5;

/** A question's terms, numbered and weighed for one corpus, and the score of any text by how strongly it has each. */
export class Matcher {
  readonly corpus: Corpus;
  readonly wording: Wording;
  /** The question's own come first. */
  readonly terms: string[] = [];
  readonly hashes: number[];
  /** Of each of the question's own terms: what it counts for as a word, and with its rarity. */
  readonly weights: number[] = [];
  readonly termScores: number[] = [];
  /** Each two of the question's own terms that follow one another, with the lesser of their scores. */
  readonly pairs: { first: number; second: number; gain: number }[];
  readonly alternatives: Alternative[];

  constructor(wording: Wording, corpus: Corpus) {
    this.corpus = corpus;
    this.wording = wording;
    const { terms, expansions } = wording;
    const sequence = terms.map(({ term, weight }) => {
      const number = this.#numberOf(term);
      const own = expansions.filter(({ covers }) => covers.length === 1 && covers[0] === term);
      const discount = Math.min(1, ...own.map((expansion) => this.#discount([term], expansion)));
      this.weights[number] = weight;
      this.termScores[number] = (this.termScores[number] ? SAID_TWICE : 1) * weight * discount * this.#importance(term);
      return number;
    });
    const pairs = sequence.slice(1).map((second, at) => {
      const first = sequence[at] ?? 0;
      return { first, second, gain: Math.min(this.termScores[first] ?? 0, this.termScores[second] ?? 0) };
    });
    this.pairs = [...new Map(pairs.map((pair) => [`${pair.first} ${pair.second}`, pair])).values()];
    this.alternatives = expansions.map((expansion) => ({
      covers: expansion.covers.map((term) => this.#numberOf(term)),
      meanings: expansion.meanings.map((meaning) => {
        const importance = meaning.reduce((sum, term) => sum + this.#importance(term), 0) / meaning.length ** 0.8;
        const gain = EXPANSION_FACTOR * expansion.weight * this.#discount(meaning, expansion) * importance;
        return { terms: meaning.map((term) => this.#numberOf(term)), gain };
      }),
    }));
    this.hashes = this.terms.map((term) => termHash(term, corpus.language));
  }

  score(strengths: Strengths): number {
    return this.literal(strengths) + this.expanded(strengths);
  }

  literal(strengths: Strengths): number {
    let score = 0;
    for (let term = 0; term < this.termScores.length; term++)
      score += (this.termScores[term] ?? 0) * (strengths[term] ?? 0);
    return score;
  }

  /** Each expansion counts once, by its best meaning, and half where the asker's own word is there too. */
  expanded(strengths: Strengths): number {
    let score = 0;
    for (const { covers, meanings } of this.alternatives) {
      let best = 0;
      for (const { terms, gain } of meanings) best = Math.max(best, gain * together(terms, strengths));
      if (best > 0) score += best * (1 - 0.5 * Math.min(1, together(covers, strengths)));
    }
    return score;
  }

  #numberOf(term: string): number {
    const known = this.terms.indexOf(term);
    return known >= 0 ? known : this.terms.push(term) - 1;
  }

  #importance(term: string): number {
    const { snippets, occurrences } = this.corpus.counts(term);
    return this.corpus.rarity(term) ** RARITY_POWER * ((occurrences + 2) / (snippets + 2)) ** REPETITION_POWER;
  }

  /** "Company" is rare in a law that says "controller" on every page, but what it stands for is not. */
  #discount(phrase: string[], { covers, meanings }: Expansion): number {
    const { corpus } = this;
    const spread = (terms: string[]): number =>
      terms.length > 0 ? Math.min(...terms.map((term) => corpus.counts(term).snippets)) / terms.length ** 2 : 0;
    const pooled = [covers, ...meanings].reduce((sum, terms) => sum + spread(terms), 0);
    return Math.sqrt(Math.min(1, corpus.rarityOf(pooled) / corpus.rarityOf(spread(phrase))));
  }
}

/** The mean strength of a phrase's terms, cut sharply for each that is missing. */
export function together(terms: readonly number[], strengths: Strengths): number {
  let [sum, present] = [0, 0];
  for (const term of terms) {
    sum += strengths[term] ?? 0;
    if (strengths[term]) present++;
  }
  return present === 0 ? 0 : (sum / terms.length) * (present / terms.length) ** 2;
}
