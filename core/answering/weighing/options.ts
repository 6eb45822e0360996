import type { Understanding } from "../../search/question/everyday/understanding.ts";
import type { Intent } from "../../search/question/intent.ts";
import type { Topic } from "../asking.ts";
import type { SentenceCandidate } from "../quoting/best-sentence.ts";
import { type RankedUnit, rankUnits } from "../quoting/rank-units.ts";
import { type Surroundings, surroundingsOf } from "./bags.ts";
import { type Explained, explainer } from "./explained.ts";

/** A sentence that may answer. */
export type Option = { unit: RankedUnit; candidate: SentenceCandidate; around: Surroundings; explained: Explained };

/** Everyday words often put the right article below the first few. */
const MOST_UNITS = 16;
/** Of one article, by the hand-set ranking. A section of definitions has hundreds. */
const MOST_SENTENCES = 60;
/** Each option costs about a twentieth of a millisecond to weigh, and the right one is seldom further down. */
const MOST_OPTIONS = 90;
/** What the hand-set scores of a sentence and of its article count for in that choice, beside 1 for `explained`. */
const ROUGHLY = { sentence: 2.5, unit: 0.4 };

/** The sentences of the English articles that search found which are worth weighing in full. */
export function optionsOf(topic: Topic, intent: Intent, understanding: Understanding): Option[] {
  const leads = topic.leads.filter(({ edition }) => edition.version.language === "en");
  const explain = explainer(understanding);
  const options = rankUnits({ ...topic, leads }, intent, MOST_UNITS).flatMap((unit) =>
    unit.sentences.slice(0, MOST_SENTENCES).map((candidate) => {
      const around = surroundingsOf(unit.leads[0].outline, candidate.sentence);
      return { unit, candidate, around, explained: explain(around) };
    }),
  );
  const roughly = ({ unit, candidate, explained }: Option): number =>
    explained.all + ROUGHLY.sentence * candidate.score + ROUGHLY.unit * unit.merit;
  return options.sort((a, b) => roughly(b) - roughly(a)).slice(0, MOST_OPTIONS);
}
