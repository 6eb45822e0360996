import { isWithin } from "../../law/path.ts";
import { belowUnit } from "../../law/unit.ts";
import type { Figures } from "../../search/ranking/ranking.ts";
import { importances } from "./coverage.ts";
import type { Observed, Weighed } from "./signs.ts";
import { wholeRuleAround } from "./whole-rule.ts";

/** Search's confidence counts as odds, and no further than this from even. */
const MOST_LOG_ODDS = 6;
/** Keeps the odds of a sentence that has no rival, as in a small library, from being endless. */
const DOUBT = 0.02;
/** A few words are seldom explained well, but beyond so many, length says nothing more. */
const LONG_QUESTION = 8;
/** Keeps a question that is like no pair from dividing by nothing. */
const LEAST_LIKENESS = 0.5;

/** What tells whether the library answers the question at all, and if it does, whether the first option is the place. */
export type Evidence = { covered: Figures; right: Figures };

/** `options` are the likeliest first. */
export function evidenceFor(
  { topic, intent, understanding, fit }: Observed,
  options: readonly [Weighed, ...Weighed[]],
): Evidence {
  const [best] = options;
  const { signs, candidate, explained } = best;
  const weights = importances(understanding);
  const whole = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const unexplained = weights.reduce((sum, weight, word) => sum + ((explained.byWord[word] ?? 0) < 0 ? weight : 0), 0);
  const odds = Math.log(topic.confidence / (1 - topic.confidence));
  const shared = {
    bias: 1,
    search: Math.max(-MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, odds)) / MOST_LOG_ODDS,
    unexplained: unexplained / whole,
    literal: signs.literal ?? 0,
    fit: 3 * fit,
    lacksFigure: intent.wants.length > 0 ? 1 - candidate.fit : 0,
    instrumentFound: signs.instrumentFound ?? 0,
    oneLaw: Number(options.every(({ unit }) => unit.leads[0].outline === best.unit.leads[0].outline)),
    paragraph: logOdds(chanceOfParagraph(best, options, topic.question)),
  };
  const covered = {
    ...shared,
    // A question that a pair explains far better than any sentence does is about a law that the library lacks.
    againstPairs: explained.all / (understanding.likeness + LEAST_LIKENESS),
    words: Math.log1p(Math.min(weights.length, LONG_QUESTION)) / 2,
    elsewhere: signs.elsewhere ?? 0,
    forAuthority: signs.forAuthority ?? 0,
  };
  const right = {
    ...shared,
    unit: logOdds(options.reduce((sum, { unit, chance }) => sum + (unit === best.unit ? chance : 0), 0)),
    unitLiteral: signs.unitLiteral ?? 0,
    heading: Math.max(signs.heading ?? 0, signs.ownHeading ?? 0),
    recitalBridge: signs.recitalBridge ?? 0,
    list: signs.list ?? 0,
  };
  return { covered, right };
}

function logOdds(chance: number): number {
  return Math.log((chance + DOUBT) / (1 - chance + DOUBT)) / 2;
}

/** Sentences of one paragraph are quoted together, and the tiers of a scale of fines are told apart by their sums. */
function chanceOfParagraph(best: Weighed, options: readonly Weighed[], question: string): number {
  const { unit, candidate } = best;
  const [{ outline }] = unit.leads;
  const paragraph = wholeRuleAround(best, question) ?? belowUnit(outline, candidate.sentence.path)[0];
  const isTogether = ({ candidate: { sentence, sum } }: Weighed): boolean =>
    isWithin(sentence.path, paragraph?.path ?? candidate.sentence.path) || (sum > 0 && candidate.sum > 0);
  return options.reduce((sum, each) => sum + (each.unit === unit && isTogether(each) ? each.chance : 0), 0);
}
