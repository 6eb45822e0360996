import { saturated } from "../index/keyword-scan.ts";
import { ANCHOR, BODY, CONTEXT, HEADING, type Interval, type Segment } from "../index/segment.ts";
import type { Candidate } from "./candidates.ts";
import type { Strengths } from "./matcher.ts";
import { Occurrences, type Pairings } from "./occurrences.ts";

/** BM25 scores of the snippet and of what surrounds it. They are divided by the best snippet's. */
export const KEYWORD_SCORES = [
  "snippet",
  "expansions",
  "coverage",
  "provision",
  "neighbours",
  "heading",
  "article",
  "articleCoverage",
  "anchors",
  "document",
  "closePairs",
  "pairsNearby",
  "rarePairs",
  "rareTerms",
] as const;

/** These have a scale of their own, of about 0 to 1. */
type Trait = "density" | "length" | "headingShare" | "defines" | "recital" | "definition" | "annex" | "note";

type KeywordFeatures = Record<(typeof KEYWORD_SCORES)[number] | Trait, number>;

/** How one candidate matches. `snippet` and `article` are the strengths of the question's terms in them. */
export type KeywordMatch = { features: KeywordFeatures; snippet: Strengths; article: Strengths; pairings: Pairings };

type Article = Pick<KeywordFeatures, "article" | "articleCoverage" | "anchors"> & { strengths: Strengths };

/** What the candidates of one segment share. Articles go by their first snippet. */
type Shared = { occurrences: Occurrences; document: number; articles: Map<number, Article> };

const NEIGHBOURS = 2;
/** Of a provision that was cut up, the pieces on each side that count with a snippet. It bounds a candidate's cost. */
const PIECES = 5;
const USUAL_ARTICLE_SNIPPETS = 6;
const USUAL_ANCHOR_LENGTH = 30;
/** A short document's rate of a term is pulled towards the corpus's, as if it had this many more terms. */
const DOCUMENT_SMOOTHING = 500;

export function keywordFeatures(candidates: readonly Candidate[]): KeywordMatch[] {
  const bySegment = new Map<Segment, Shared>();
  const all = candidates.map((candidate) => {
    const shared = bySegment.get(candidate.segment) ?? sharedBy(candidate);
    bySegment.set(candidate.segment, shared);
    return matchCandidate(candidate, shared);
  });
  addRarities(candidates, all);
  const best = all.reduce((most, { features }) => Math.max(most, features.snippet), 0) || 1;
  for (const { features } of all) for (const name of KEYWORD_SCORES) features[name] /= best;
  return all;
}

function sharedBy({ segment, matcher }: Candidate): Shared {
  const { corpus, terms } = matcher;
  const occurrences = new Occurrences(segment, matcher);
  const length = segment.length(0, segment.size);
  const strengths = occurrences.counts(BODY, { start: 0, end: segment.size }).map((count, term) => {
    const usual = (corpus.counts(terms[term] ?? "").occurrences + 0.5) / (corpus.length + 1);
    const own = (count + DOCUMENT_SMOOTHING * usual) / (length + DOCUMENT_SMOOTHING);
    return own / (own + usual);
  });
  return { occurrences, document: matcher.literal(strengths), articles: new Map() };
}

function matchCandidate(candidate: Candidate, shared: Shared): KeywordMatch {
  const { segment, matcher, snippet } = candidate;
  const { occurrences, document } = shared;
  const self = { start: snippet, end: snippet + 1 };
  const whole = segment.around(snippet, "provision");
  const provision = { start: Math.max(whole.start, snippet - PIECES), end: Math.min(whole.end, snippet + PIECES + 1) };
  const nearby = {
    start: Math.max(0, Math.min(provision.start, snippet - NEIGHBOURS)),
    end: Math.min(segment.size, Math.max(provision.end, snippet + NEIGHBOURS + 1)),
  };
  const body = occurrences.counts(BODY, self);
  const heading = occurrences.counts(HEADING, self);
  const nearbyCounts = occurrences.counts(BODY, nearby);
  const provisionCounts = provision.end - provision.start > 1 ? occurrences.counts(BODY, provision) : body;
  const own = strengthsOf(candidate, self, 1, added(added(body, heading, 1), occurrences.counts(CONTEXT, self), 0.4));
  const article = articleOf(candidate, shared, heading);
  const pairings = occurrences.pairings(provision, nearby, nearbyCounts);
  const scoreOf = (pairs: number[]): number => pairs.reduce((sum, pair) => sum + (matcher.pairs[pair]?.gain ?? 0), 0);
  const role = segment.role(snippet);
  const isDefinition = role === "definition";
  const headingShare = shareOfHeading(candidate, heading);
  const features: KeywordFeatures = {
    snippet: matcher.score(own),
    expansions: matcher.expanded(own),
    coverage: matcher.score(present(own)),
    provision: matcher.score(strengthsOf(candidate, provision, 1.2, added(provisionCounts, heading, 1))),
    neighbours: matcher.score(strengthsOf(candidate, nearby, 2 * NEIGHBOURS + 1, nearbyCounts)),
    // A question uses defined terms all the time, and seldom asks what they mean.
    heading: isDefinition ? 0 : matcher.score(present(heading)),
    article: article.article,
    articleCoverage: article.articleCoverage,
    anchors: article.anchors,
    document,
    closePairs: scoreOf(pairings.close),
    pairsNearby: scoreOf(pairings.adjacentNearby),
    rarePairs: 0,
    rareTerms: 0,
    density: matcher.termScores.filter((_, term) => body[term]).length / (segment.length(snippet, snippet + 1) + 8),
    length: Math.log(1 + Math.min(40, segment.length(provision.start, provision.end))) / 3,
    headingShare: isDefinition ? 0 : headingShare,
    defines:
      isDefinition && headingShare === 1 && matcher.wording.intent.meaning ? shareOfQuestion(candidate, heading) : 0,
    recital: Number(role === "recital"),
    definition: Number(isDefinition),
    annex: Number(role === "annex"),
    note: Number(role === "note"),
  };
  return { features, snippet: own, article: article.strengths, pairings };
}

function articleOf(candidate: Candidate, { occurrences, articles }: Shared, heading: number[]): Article {
  const { segment, matcher, snippet } = candidate;
  const known = articles.get(segment.first(snippet, "unit"));
  if (known) return known;
  const unit = segment.around(snippet, "unit");
  const first = { start: unit.start, end: unit.start + 1 };
  const title = snippet === unit.start ? heading : occurrences.counts(HEADING, first);
  const strengths = strengthsOf(
    candidate,
    unit,
    USUAL_ARTICLE_SNIPPETS,
    added(occurrences.counts(BODY, unit), title, 2),
  );
  const anchorLength = segment.anchorLength(unit.start) / USUAL_ANCHOR_LENGTH;
  const anchors = anchorLength ? occurrences.counts(ANCHOR, first).map((count) => saturated(count, anchorLength)) : [];
  const article = {
    strengths,
    article: matcher.score(strengths),
    articleCoverage: matcher.score(present(strengths)),
    anchors: matcher.score(anchors),
  };
  articles.set(unit.start, article);
  return article;
}

/** Among candidates that all have the question's subject, the words and phrases that few of them have decide. */
function addRarities(candidates: readonly Candidate[], all: readonly KeywordMatch[]): void {
  const [withPair, withTerm]: [number[], number[]] = [[], []];
  for (const { pairings, snippet } of all) {
    for (const pair of pairings.adjacent) withPair[pair] = (withPair[pair] ?? 0) + 1;
    for (const [term, strength] of snippet.entries()) withTerm[term] = (withTerm[term] ?? 0) + Math.sign(strength);
  }
  const rarity = (count = 0): number => (count ? Math.log(all.length / count) : 0);
  const termRarities = withTerm.map((count) => rarity(count) / 2);
  for (const [at, { features, pairings, snippet }] of all.entries()) {
    features.rarePairs = pairings.adjacent.reduce((sum, pair) => sum + rarity(withPair[pair]), 0);
    features.rareTerms =
      candidates[at]?.matcher.literal(termRarities.map((each, term) => (snippet[term] ? each : 0))) ?? 0;
  }
}

/** `usual` is how many average snippets such a text has. */
function strengthsOf(
  { segment, matcher }: Candidate,
  { start, end }: Interval,
  usual: number,
  counts: number[],
): Strengths {
  const relativeLength = segment.length(start, end) / (usual * matcher.corpus.averageLength);
  return counts.map((count) => count && saturated(count, relativeLength));
}

/** How much of the heading the question has: "Right to object" fits better than a long heading with those words. */
function shareOfHeading({ segment, matcher, snippet }: Candidate, heading: number[]): number {
  const matched = heading.reduce((sum, count, term) => sum + count * (term < matcher.termScores.length ? 1 : 0.7), 0);
  return Math.min(1, matched / (segment.headingLength(snippet) || 1));
}

/** Rarity counts little here, since a law's central terms are its commonest and the likeliest to be asked about. */
function shareOfQuestion({ matcher }: Candidate, heading: number[]): number {
  const { termScores, weights, terms, corpus } = matcher;
  let [held, total] = [0, 0];
  for (const [term, gain] of termScores.entries()) {
    const share = corpus.has(terms[term] ?? "") ? (weights[term] ?? 1) ** 2 * Math.sqrt(gain) : 0;
    total += share;
    if (heading[term]) held += share;
  }
  return 2 * Math.sqrt(held / (total || 1));
}

function added(counts: number[], more: number[], factor: number): number[] {
  return counts.map((count, term) => count + factor * (more[term] ?? 0));
}

function present(counts: readonly number[]): Strengths {
  return counts.map(Math.sign);
}
