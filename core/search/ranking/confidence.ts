import type { Background } from "../index/background.ts";
import type { Candidate } from "./candidates.ts";
import type { KeywordMatch } from "./keyword-features.ts";
import { type Matcher, type Strengths, together } from "./matcher.ts";

/*
 * The ranking only says which candidate is best. Whether even that one answers is judged apart, mostly by how many of
 * the question's subject words it has and lacks. Those are the words that framing.ts gives full weight.
 */
type KeywordEvidence = {
  /** The share of the subject words that the snippet has. */
  held: number;
  /** These five are logarithms of counts of words. */
  words: number;
  subjectWords: number;
  notInSnippet: number;
  notInArticle: number;
  /** Subject words that the library seldom or never uses, nor anything that they may stand for. */
  unfamiliar: number;
  phrases: number;
  heading: number;
  headingShare: number;
  /** A small library lacks most words, so their absence says less. */
  librarySize: number;
};

export const MEANING_EVIDENCE = ["standsOut", "beatsBackground", "deviations"] as const;

/** What a word counts for when only something that it may stand for is there. */
const STAND_IN = 0.8;
const LARGE_LIBRARY = 15_000;

/** Of the best few candidates, the evidence of the one that has the most of the question. */
export function keywordEvidence(best: readonly { candidate: Candidate; matched: KeywordMatch }[]): KeywordEvidence {
  const merit = ({ notInSnippet, notInArticle }: KeywordEvidence): number => -notInSnippet - notInArticle;
  return best
    .map(({ candidate, matched }) => evidenceOf(candidate, matched))
    .reduce((first, next) => (merit(next) > merit(first) ? next : first));
}

function evidenceOf({ matcher, description }: Candidate, matched: KeywordMatch): KeywordEvidence {
  const { corpus, terms, weights } = matcher;
  const { article, features, pairings } = matched;
  const snippet = matched.snippet.map((strength, term) => strength || Number(description.has(terms[term] ?? "")));
  const count = (shares: readonly number[]): number =>
    weights.reduce((sum, weight, term) => sum + weight ** 3 * (shares[term] ?? 0), 0);
  const subjectWords = count(weights.map(() => 1));
  const inSnippet = count(heldBy(matcher, snippet));
  const inArticle = count(
    heldBy(
      matcher,
      article.map((strength, term) => strength || (snippet[term] ?? 0)),
    ),
  );
  // A sample of a large library may lack a name that the snippet has.
  const unfamiliar = familiarities(matcher).map((each, term) =>
    (!corpus.isWhole && snippet[term]) || description.has(terms[term] ?? "") ? 0 : Math.max(0, 1 - 2 * each),
  );
  return {
    held: inSnippet / (subjectWords + 0.3),
    words: Math.log1p(weights.reduce((sum, weight) => sum + weight, 0)),
    subjectWords: Math.log1p(subjectWords),
    notInSnippet: Math.log1p(subjectWords - inSnippet),
    notInArticle: Math.log1p(subjectWords - inArticle),
    unfamiliar: Math.log1p(count(unfamiliar)),
    phrases: Math.log1p(pairings.adjacent.length),
    heading: features.heading,
    headingShare: Math.max(features.headingShare, features.defines),
    librarySize: Math.log(Math.min(1, Math.max(corpus.snippets, 20) / LARGE_LIBRARY)) / 5,
  };
}

/** For each of the question's own terms, whether a text has it, or something that it may stand for. */
function heldBy(matcher: Matcher, strengths: Strengths): number[] {
  const present = strengths.map(Math.sign);
  return withStandIns(matcher, present, (terms) => together(terms, present));
}

/** For each of the question's own terms: 0 if no snippet has it, and 1 if all do. */
function familiarities(matcher: Matcher): number[] {
  const { corpus } = matcher;
  const each = matcher.terms.map((term) => Math.log1p(corpus.counts(term).snippets) / Math.log(2 + corpus.snippets));
  return withStandIns(matcher, each, (terms) => Math.min(...terms.map((term) => each[term] ?? 0)));
}

function withStandIns(
  { termScores, alternatives }: Matcher,
  own: number[],
  ofMeaning: (terms: number[]) => number,
): number[] {
  const figures = own.slice(0, termScores.length);
  for (const { covers, meanings } of alternatives) {
    const best = STAND_IN * Math.max(...meanings.map(({ terms }) => ofMeaning(terms)));
    for (const term of covers) figures[term] = Math.max(figures[term] ?? 0, best);
  }
  return figures;
}

/** `cosine` is the nearest snippet's. Each figure is a ratio of differences, so no embedder's scale shows in it. */
export function meaningEvidence(
  cosine: number,
  { mean, highest, deviation }: Background,
): Record<(typeof MEANING_EVIDENCE)[number], number> {
  const room = Math.max(1 - mean, 1e-6);
  return {
    standsOut: (cosine - mean) / room,
    beatsBackground: (cosine - highest) / room,
    deviations: Math.min(10, (cosine - mean) / Math.max(deviation, 1e-6)) / 5,
  };
}
