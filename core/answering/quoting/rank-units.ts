import { slugOf } from "../../law/path.ts";
import { enclosingUnit } from "../../law/unit.ts";
import type { Intent } from "../../search/question/intent.ts";
import type { Topic } from "../asking.ts";
import { AS_RELEVANT, rankSentences, type SentenceCandidate } from "./best-sentence.ts";
import { highestFirst } from "./highest.ts";
import { type Relevance, relevanceTo } from "./relevance.ts";
import { type UnitLeads, unitsOf } from "./units.ts";

/** An article with its sentences, best first. `merit` is the logarithm of how likely it is to hold the answer. */
export type RankedUnit = {
  leads: UnitLeads;
  sentences: [SentenceCandidate, ...SentenceCandidate[]];
  relevance: Relevance;
  merit: number;
  /** Its best sentence's. */
  sum: number;
};

const MOST_UNITS = 8;
const MOST_INSTRUMENTS = 3;
const FURTHER_UNITS = 2;

/**
 * Added to an article's merit when the question cites it, when its heading is the term asked about, when its best
 * sentence is only a table's row, and when that sentence has the figure, or opens the list, that is asked for.
 */
const FIT = { cited: 2.5, heading: 2.5, looseRow: -1, figure: 2, list: 0.8 };
/** How far below the best a further article may fall. */
const MARGIN = { sameInstrument: 2.2, otherInstrument: 3.5, weakRival: 0.8 };
/** Search favours one instrument's wording, so another's rule is judged by how much of the question it covers. */
const RIVAL_RELEVANCE = 0.7;
/** A sentence that covers less of the question than this is about something else, whatever figure it has. */
const ON_SUBJECT = 0.5;

/** The best articles that search found, and the best of each instrument, in the order in which they answer. */
export function rankUnits(topic: Topic, intent: Intent, most = MOST_UNITS): RankedUnit[] {
  const units = unitsOf(topic.leads);
  const bestOfEach = new Set(new Map(units.toReversed().map((leads) => [leads[0].edition.instrument, leads])).values());
  const wanted = units.filter((leads, place) => place < most || bestOfEach.has(leads));
  const relevances = new Map<string, Relevance>();
  const ranked = wanted.flatMap((leads): RankedUnit[] => {
    const { language } = leads[0].edition.version;
    const relevance = relevances.get(language) ?? relevanceTo(topic.terms(language), language);
    relevances.set(language, relevance);
    const [best, ...rest] = rankSentences(leads, topic, intent, relevance);
    if (!best) return [];
    const unit = enclosingUnit(leads[0].outline, leads[0].path);
    const isCited = topic.pointedTo?.some(({ outline, path }) => enclosingUnit(outline, path) === unit) ?? false;
    const heading = `-${slugOf(unit?.heading ?? "")}-`;
    const isOnTerm = intent.terms.some((term) => heading.includes(`-${slugOf(term)}-`));
    const isLooseRow = best.fit === 0 && leads[0].outline.get(best.sentence.path)?.kind === "row";
    const merit =
      FIT.cited * Number(isCited) +
      FIT.heading * Number(isOnTerm) +
      FIT.looseRow * Number(isLooseRow) +
      Math.log(leads[0].score) +
      (intent.list ? FIT.list : FIT.figure) * best.fit * Math.min(1, best.relevance / ON_SUBJECT) +
      best.relevance;
    return [{ leads, sentences: [best, ...rest], relevance, merit, sum: best.sum }];
  });
  return highestFirst(
    ranked.sort((a, b) => b.merit - a.merit),
    (each, best) =>
      each.leads[0].outline === best.leads[0].outline &&
      best.merit - each.merit <= MARGIN.sameInstrument &&
      each.sentences[0].relevance >= AS_RELEVANT * best.sentences[0].relevance,
  );
}

/** The best article, then each other instrument's rule on the same matter, then articles that come close. */
export function worthQuoting([best, ...rest]: readonly RankedUnit[]): RankedUnit[] {
  if (!best) return [];
  const isRecital = ({ leads: [{ outline, path }] }: RankedUnit): boolean =>
    enclosingUnit(outline, path)?.kind === "recital";
  const [top] = best.sentences;
  const own = best.leads[0].edition.instrument;
  const seen = new Set([own]);
  const rivals: RankedUnit[] = [];
  const close: RankedUnit[] = [];
  for (const unit of rest.filter((each) => isRecital(best) || !isRecital(each))) {
    const { instrument } = unit.leads[0].edition;
    const [{ relevance, fit }] = unit.sentences;
    // It adds nothing to an answer that has the figure or the list.
    if ((top.fit === 1 && fit === 0) || relevance < ON_SUBJECT * top.relevance) continue;
    const behind = best.merit - unit.merit;
    const saysAsMuch = relevance >= Math.max(RIVAL_RELEVANCE * top.relevance, Math.min(ON_SUBJECT, top.relevance));
    const margin = saysAsMuch
      ? MARGIN.otherInstrument + FIT.figure * Number(fit === 1 && top.fit === 1)
      : MARGIN.weakRival;
    if (instrument === own && behind <= MARGIN.sameInstrument) close.push(unit);
    else if (!seen.has(instrument) && behind <= margin) {
      seen.add(instrument);
      rivals.push(unit);
    }
  }
  return [best, ...rivals.slice(0, MOST_INSTRUMENTS - 1), ...close.slice(0, FURTHER_UNITS)];
}
