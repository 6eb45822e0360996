import { MEANING_EVIDENCE } from "../../core/search/ranking/confidence.ts";
import { MEANING_FEATURES } from "../../core/search/ranking/meaning-features.ts";
import { byProvision, shares } from "../../core/search/ranking/order.ts";
import { type Figures, type Model, weighed } from "../../core/search/ranking/ranking.ts";
import type { Example } from "./examples.ts";
import { type Choice, dot, fit } from "./fit.ts";

/** Of the ranking's loss, the share of the questions that are labelled by article, however few they are. */
const ARTICLE_SHARE = 0.25;
const RANKING_SHRINKAGE = 2e-4;
/** Hybrid weights are fitted with one embedder and used with any, so they are pulled towards those for keywords. */
const KEYWORD_SHARE = 0.2;
/** Of the confidence's loss, the share of the unanswerable questions. */
const UNANSWERABLE_SHARE = 0.4;
const CONFIDENCE_SHRINKAGE = 3e-4;

export function train(examples: readonly Example[]): Model {
  const ranking = blendedRanking(examples.filter(({ group }) => !group.endsWith("(excerpts)")));
  const judged = examples.filter(({ candidates }) => candidates.length > 0);
  const evidence = judged.map((example) => example.evidence(scoresOf(example, ranking)));
  const names = Object.keys(evidence[0] ?? {});
  const byMeaning = MEANING_EVIDENCE.every((name) => names.includes(name));
  return {
    ranking,
    confidence: trainConfidence(judged, evidence, names),
    ...(byMeaning && { acrossLanguages: trainConfidence(judged, evidence, ["bias", ...MEANING_EVIDENCE]) }),
  };
}

function blendedRanking(examples: readonly Example[]): Figures {
  const names = Object.keys(examples.find(({ features }) => features.length > 0)?.features[0] ?? {});
  const ofKeywords = names.filter((name) => !MEANING_FEATURES.some((each) => each === name));
  const all = trainRanking(examples, names);
  if (ofKeywords.length === names.length) return all;
  const plain = trainRanking(examples, ofKeywords);
  const blended = (name: string): number => (1 - KEYWORD_SHARE) * (all[name] ?? 0) + KEYWORD_SHARE * (plain[name] ?? 0);
  return Object.fromEntries(names.map((name) => [name, Number(blended(name).toFixed(2))]));
}

/** An article or a line is as good as its best snippet, so each is one option, with that snippet's features. */
function trainRanking(examples: readonly Example[], names: string[]): Figures {
  const useful = examples.filter(({ expect, labels }) => expect.some((label) => labels.includes(label)));
  const rows = useful.map(({ features }) => features.map((figures) => names.map((name) => figures[name] ?? 0)));
  const bySnippet = useful.filter(({ wantsAll }) => wantsAll).length;
  return fit(names, RANKING_SHRINKAGE, function* (weights): Generator<Choice> {
    for (const [number, { labels, expect, wantsAll }] of useful.entries()) {
      const best = new Map<string, { option: number[]; score: number }>();
      for (const [place, option] of (rows[number] ?? []).entries()) {
        const own = labels[place] ?? "";
        const label = wantsAll || !expect.includes(own) ? own : (expect[0] ?? "");
        const score = dot(option, weights);
        if (score > (best.get(label)?.score ?? Number.NEGATIVE_INFINITY)) best.set(label, { option, score });
      }
      yield {
        options: [...best.values()].map(({ option }) => option),
        right: [...best.keys()].flatMap((label, place) => (expect.includes(label) ? [place] : [])),
        weight: wantsAll ? (1 - ARTICLE_SHARE) / bySnippet : ARTICLE_SHARE / (useful.length - bySnippet),
      };
    }
  });
}

/** A choice between answering and declining is a logistic regression. A large set counts as a few small ones do. */
function trainConfidence(examples: readonly Example[], evidence: readonly Figures[], names: string[]): Figures {
  const sizes = new Map<string, number>();
  const keyOf = ({ group, expect }: Example): string => `${expect.length > 0} ${group}`;
  for (const example of examples) sizes.set(keyOf(example), (sizes.get(keyOf(example)) ?? 0) + 1);
  const worthOf = (example: Example): number => Math.min(1, 100 / (sizes.get(keyOf(example)) ?? 1));
  const totalOf = (isAnswerable: boolean): number =>
    examples.reduce((sum, each) => sum + (each.expect.length > 0 === isAnswerable ? worthOf(each) : 0), 0);
  const [answerable, unanswerable] = [(1 - UNANSWERABLE_SHARE) / totalOf(true), UNANSWERABLE_SHARE / totalOf(false)];
  const choices = examples.map((example, place) => ({
    options: [names.map(() => 0), names.map((name) => evidence[place]?.[name] ?? 0)],
    right: [Number(example.expect.length > 0)],
    weight: worthOf(example) * (example.expect.length > 0 ? answerable : unanswerable),
  }));
  return fit(names, CONFIDENCE_SHRINKAGE, () => choices);
}

function scoresOf({ features, lifts }: Example, ranking: Figures): number[] {
  return features.map((figures, place) => weighed(figures, ranking) + (lifts[place] ?? 0));
}

/** How a model does on one question, by the measures that suit its labels. */
export function marks(example: Example, model: Model): Record<string, number> {
  const { expect, candidates, labels, wantsAll } = example;
  const scores = scoresOf(example, model.ranking);
  const answered = Number(candidates.length > 0 && weighed(example.evidence(scores), model.confidence) >= 0);
  if (expect.length === 0) return { declined: 1 - answered };
  const ranked = byProvision(shares(candidates, scores));
  const found = ranked
    .slice(0, 10)
    .map(
      ({ readingId, snippet }) =>
        labels[candidates.findIndex((each) => each.readingId === readingId && each.snippet === snippet)] ?? "",
    );
  const ranks = found.flatMap((label, rank) =>
    expect.includes(label) && found.indexOf(label) === rank ? [rank + 1] : [],
  );
  if (!wantsAll) return { "hit@1": Number(ranks[0] === 1), "hit@5": Number((ranks[0] ?? 99) <= 5), answered };
  const precision = ranks.reduce((sum, rank, hits) => sum + (hits + 1) / rank, 0);
  return { "recall@10": ranks.length / expect.length, "map@10": precision / expect.length, answered };
}
