import type { Extract } from "./asking.ts";
import { chooseExtracts, definitionExtracts, extractsToRead, intentOfTopic } from "./quoting/choose.ts";
import { CONFIDENT } from "./topics.ts";
import { closestExtracts, likeliestExtracts } from "./weighing/likeliest.ts";
import type { WeighedTopic } from "./weighing/weigh.ts";
import { wholeRuleAround } from "./weighing/whole-rule.ts";

/*
 * Which of three outcomes a topic has without a model: an answer, the closest provisions, or nothing close. The
 * thresholds are chances, which scripts/train-quoting calibrates and tabulates.
 */
/** People act on an answer, so it must be clearly likelier right than wrong. */
export const SURE = 0.6;
/** A whole list or rule is cited, so the first sentence need not be the very one. */
const SURE_OF_WHOLE = 0.45;
/** The least within one chosen instrument, where no other law can be taken for it and several provisions are quoted. */
const FILTERED = { covered: 0.8, sureness: 0.28 };
/** The least for the sides of a comparison: on average, and for each. */
const COMPARED = { mean: 0.45, each: 0.25 };
/** Where the library is this unlikely to answer at all, its closest provisions would only be noise. */
export const CLOSE = 0.25;
/** The same for search's own confidence, by which follow-ups and other languages go. */
const CLOSE_BY_SEARCH = 0.005;

export function isAnswered(topic: WeighedTopic): boolean {
  const { weighing, confidence, cited, leads } = topic;
  const isLikely = weighing
    ? weighing.sureness >= (isQuotedWhole(topic) ? SURE_OF_WHOLE : SURE)
    : confidence >= CONFIDENT && (cited ?? leads).length > 0;
  return isLikely || isAmongSeveral(topic) || definitionExtracts(topic).length > 0;
}

function isQuotedWhole(topic: WeighedTopic): boolean {
  const best = topic.weighing?.options[0];
  const isList = intentOfTopic(topic).list && best?.around.list.length;
  return Boolean(isList || (best && wholeRuleAround(best, topic.question)));
}

/** The instrument that the asker chose surely speaks of it, and one of a few provisions is the place. */
export function isAmongSeveral(topic: WeighedTopic): boolean {
  const { isFiltered, weighing, confidence } = topic;
  if (!isFiltered || !weighing || weighing.sureness >= SURE || definitionExtracts(topic).length > 0) return false;
  return confidence >= CONFIDENT && weighing.covered >= FILTERED.covered && weighing.sureness >= FILTERED.sureness;
}

/** One side alone would be half a comparison, so the sides of one are quoted together if they are likely together. */
export function answeredAmong(topics: readonly WeighedTopic[]): WeighedTopic[] {
  const chances = topics.map((topic) => Math.max(topic.weighing?.sureness ?? 0, isAnswered(topic) ? SURE : 0));
  const mean = chances.reduce((sum, chance) => sum + chance, 0) / chances.length;
  const isLikelyTogether = topics.length > 1 && topics.every(({ within }) => within) && mean >= COMPARED.mean;
  return topics.filter((_, at) => (chances[at] ?? 0) >= (isLikelyTogether ? COMPARED.each : SURE));
}

/** What to quote for a topic that is answered, best first. */
export function extractsFor(topic: WeighedTopic): Extract[] {
  const { weighing } = topic;
  const isWeighed = weighing && definitionExtracts(topic).length === 0;
  return isWeighed
    ? likeliestExtracts(weighing, topic.question, intentOfTopic(topic), isAmongSeveral(topic))
    : chooseExtracts(topic);
}

/** What to show for a topic that is not answered. Nothing, if nothing is close. */
export function closestTo(topic: WeighedTopic): Extract[] {
  const { weighing, confidence } = topic;
  if (!weighing) return confidence >= CLOSE_BY_SEARCH ? extractsToRead(topic) : [];
  // A provision that explains the question no better than any text would is only there by a restatement's stray word.
  const explainsAWord = weighing.options.some(({ explained }) => explained.byWord.some((gain) => gain > 0));
  return weighing.covered >= CLOSE && explainsAWord ? closestExtracts(weighing) : [];
}
