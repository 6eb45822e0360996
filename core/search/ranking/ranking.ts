import type { Query } from "../retriever.ts";
import type { Candidate, Gathered } from "./candidates.ts";
import { keywordEvidence, meaningEvidence } from "./confidence.ts";
import { KEYWORD_SCORES, keywordFeatures } from "./keyword-features.ts";
import { MEANING_FEATURES, meaningFeatures } from "./meaning-features.ts";
import { priorOf } from "./priors.ts";
import WEIGHTS from "./weights.json" with { type: "json" };

/** Named numbers: the features of a candidate, or their weights. */
export type Figures = Readonly<Record<string, number>>;

/**
 * The same for every library; scripts/train-search fits one for keywords alone and one for hybrid search.
 * `acrossLanguages` stands in for `confidence` when the best snippet is not in the question's language.
 */
export type Model = { ranking: Figures; confidence: Figures; acrossLanguages?: Figures };

/** What the two models are given. Evidence is about the best candidates, so it waits for their scores. */
export type Observed = { features: Figures[]; evidence(scores: readonly number[]): Figures };

const JUDGED = 3;

/** Across languages, shared words are mostly chance, so meaning has to say what they would have said. */
const FOREIGN_KEYWORDS = 0.15;
const FOREIGN_MEANING = 2.5;
/** A translation is never as near as the same words, which the weights were fitted on. */
const FOREIGN_ODDS = 1.6;
const FOREIGN_RANKING = {
  ...WEIGHTS.hybrid.ranking,
  ...scaled(WEIGHTS.hybrid.ranking, KEYWORD_SCORES, FOREIGN_KEYWORDS),
  ...scaled(WEIGHTS.hybrid.ranking, MEANING_FEATURES, FOREIGN_MEANING),
};

export function observe({ candidates, byMeaning }: Gathered, { meaning }: Query): Observed {
  const matched = keywordFeatures(candidates);
  const [nearest] = byMeaning;
  const near = nearest ? meaningFeatures(candidates, byMeaning) : [];
  return {
    features: matched.map(({ features }, at) => Object.assign(features, near[at])),
    evidence(scores) {
      const best = [...scores.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0)).slice(0, JUDGED);
      const judged = best.flatMap((at) => {
        const [candidate, own] = [candidates[at], matched[at]];
        return candidate && own ? [{ candidate, matched: own }] : [];
      });
      return {
        bias: 1,
        ...keywordEvidence(judged),
        ...(nearest && meaning && meaningEvidence(nearest.score, meaning.background)),
      };
    },
  };
}

/** Scores are logarithms of odds, in the candidates' order. */
export function scoreCandidates(
  gathered: Gathered,
  query: Query,
  liftOf: (candidate: Candidate) => number,
): { scores: number[]; confidence: number } {
  if (gathered.candidates.length === 0) return { scores: [], confidence: 0 };
  const isHybrid = gathered.byMeaning.length > 0;
  const model: Model = isHybrid ? WEIGHTS.hybrid : WEIGHTS.keywords;
  const isForeign = (candidate?: Candidate): boolean =>
    isHybrid && query.language !== undefined && query.language !== candidate?.matcher.corpus.language;
  const { features, evidence } = observe(gathered, query);
  const scores = gathered.candidates.map(
    (candidate, at) =>
      weighed(features[at] ?? {}, isForeign(candidate) ? FOREIGN_RANKING : model.ranking) +
      priorOf(candidate, features[at] ?? {}) +
      liftOf(candidate),
  );
  const best = gathered.candidates[scores.indexOf(Math.max(...scores))];
  const [nearest, { meaning }] = [gathered.byMeaning[0], query];
  const odds =
    isForeign(best) && nearest && meaning && model.acrossLanguages
      ? weighed({ bias: 1, ...meaningEvidence(nearest.score, meaning.foreign) }, model.acrossLanguages) + FOREIGN_ODDS
      : weighed(evidence(scores), model.confidence);
  return { scores, confidence: 1 / (1 + Math.exp(-odds)) };
}

export function weighed(figures: Figures, weights: Figures): number {
  let sum = 0;
  for (const name in weights) sum += (weights[name] ?? 0) * (figures[name] ?? 0);
  return sum;
}

function scaled(weights: Figures, names: readonly string[], factor: number): Figures {
  return Object.fromEntries(names.map((name) => [name, factor * (weights[name] ?? 0)]));
}
