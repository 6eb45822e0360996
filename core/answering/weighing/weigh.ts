import { enclosingUnit } from "../../law/unit.ts";
import { type Figures, weighed } from "../../search/ranking/ranking.ts";
import { softmax } from "../../softmax.ts";
import type { Topic } from "../asking.ts";
import { AS_RELEVANT } from "../quoting/best-sentence.ts";
import { intentOfTopic } from "../quoting/choose.ts";
import { highestFirst } from "../quoting/highest.ts";
import { optionsOf } from "./options.ts";
import { type Observed, type Signs, signsOf, type Weighed } from "./signs.ts";
import { type Evidence, evidenceFor } from "./sureness.ts";
import { topFines } from "./top-fine.ts";
import WEIGHTS from "./weights.json" with { type: "json" };

/** scripts/train-quoting fits all three. */
export type QuotingModel = { ranking: Figures } & Evidence;

/** The likeliest sentence first. `covered` is the chance that the library answers, and `sureness` that this sentence does. */
export type Weighing = { options: [Weighed, ...Weighed[]]; covered: number; sureness: number };

/** Only an everyday question has a weighing. */
export type WeighedTopic = Topic & { weighing?: Weighing };

/** The asker has said where to look, and the best sentence is there. */
const CITED = 0.75;
/** The power to which a share of the asker's own words counts as proof of the subject: four fifths is about even. */
const VERBATIM = 3;
/** A higher sum with less than this share of the likeliest one's chance is for something else. */
const SAME_SCALE = 0.02;

/** Nothing, unless search read the question as everyday English and its best lead is in English too. */
export function observe(topic: Topic): Observed | undefined {
  const { understanding, leads } = topic;
  if (!understanding || leads[0]?.edition.version.language !== "en") return undefined;
  const intent = intentOfTopic(topic);
  const signs = signsOf(optionsOf(topic, intent, understanding), topic, intent, understanding);
  return { ...signs, topic, intent, understanding };
}

/** The topic with its weighing, if it can have one. */
export function weighedTopic(topic: Topic): WeighedTopic {
  const observed = observe(topic);
  if (!observed) return topic;
  const cited = topFines(observed);
  return cited.length > 0 ? { ...topic, cited, confidence: 1 } : { ...topic, weighing: weigh(observed) };
}

export function weigh(observed: Observed, model: QuotingModel = WEIGHTS): Weighing | undefined {
  const [best, ...rest] = withChances(observed, model.ranking);
  if (!best) return undefined;
  const evidence = evidenceFor(observed, [best, ...rest]);
  const chanceOf = (what: keyof Evidence): number => 1 / (1 + Math.exp(-weighed(evidence[what], model[what])));
  // The pairs know nothing of some fields, but a rule that has all the asker's own words needs no pair to vouch for it.
  const verbatim = best.signs.elsewhere
    ? 0
    : (best.signs.literal ?? 0) ** VERBATIM * (1 - (evidence.covered.lacksFigure ?? 0));
  const covered = Math.max(chanceOf("covered"), verbatim);
  const sureness = covered * chanceOf("right");
  const [lead] = best.unit.leads;
  const isCited = observed.topic.pointedTo?.some(
    ({ outline, path }) => enclosingUnit(outline, path) === enclosingUnit(lead.outline, lead.path),
  );
  const least = isCited ? CITED : 0;
  return { options: [best, ...rest], covered: Math.max(least, covered), sureness: Math.max(least, sureness) };
}

/** The likeliest first, or the highest of a scale of sums where that is asked for. */
export function withChances({ options }: Signs, ranking: Figures): Weighed[] {
  const chances = softmax(options.map(({ signs }) => weighed(signs, ranking)));
  const ranked = options
    .map((option, at) => ({ ...option, sum: option.candidate.sum, chance: chances[at] ?? 0 }))
    .sort((a, b) => b.chance - a.chance);
  return highestFirst(
    ranked,
    (each, first) =>
      each.unit.leads[0].outline === first.unit.leads[0].outline &&
      each.chance >= SAME_SCALE * first.chance &&
      each.candidate.relevance >= AS_RELEVANT * first.candidate.relevance,
  );
}
