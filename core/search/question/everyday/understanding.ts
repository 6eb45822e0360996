/** A word of a question. */
export type Concept = {
  term: string;
  /** What it counts for when it is searched for as it is, and when it is taken for what it may stand for. */
  weight: number;
  say: number;
  /** Terms that the law may have instead, with a strength up to 1. */
  meanings: { terms: string[]; strength: number }[];
  /** By legal term: how many times likelier than usual it is that people say this word, when the law has that one. */
  origins: ReadonlyMap<string, number>;
};

/** The legal wording of a pair whose everyday wording is like the question. The chances add up to 1. */
export type Restatement = { terms: string[]; chance: number };

/** An everyday question in the law's words, and what the English texts that were searched say of any term. */
export type Understanding = {
  concepts: Concept[];
  /** The likeliest first. */
  restatements: Restatement[];
  /** How much of the question the likeliest pair explains. */
  likeness: number;
  rarity(term: string): number;
  isUsed(term: string): boolean;
};

/** What sums over a question's words are divided by: a longer question says more, but not in proportion. */
export function spreadOf(concepts: readonly Concept[]): number {
  return Math.sqrt(concepts.reduce((sum, { say }) => sum + say, 1));
}
