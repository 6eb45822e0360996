import type { Intent } from "../../search/question/intent.ts";
import type { Extract } from "../asking.ts";
import { covers, lengthOf, listAround, sentencesIn, sequelOf } from "../excerpts/statement.ts";
import type { SentenceCandidate } from "../quoting/best-sentence.ts";
import { distinct, firstExtract, further } from "../quoting/choose.ts";
import { extractWhole } from "../quoting/extracts.ts";
import { isOpen, type Weighed } from "./signs.ts";
import type { Weighing } from "./weigh.ts";
import { WHOLE_RULE, wholeRuleAround } from "./whole-rule.ts";

/** The chance at which a further provision is worth the reader's time. */
const WORTH_QUOTING = 0.15;
/** Another law's rule on the same matter is worth more, since the asker may be under either. */
const WORTH_AS_RIVAL = 0.08;
/** So is any provision, when the first is in doubt. */
const WORTH_IN_DOUBT = 0.04;
/** A sentence of the same provision or list with this share of the best one's chance is quoted with it. */
const ALONGSIDE = 0.2;
/**
 * A point is cited in place of its list with this share of the list's chance, so many times the next point's, and this
 * share of the asker's words that the lead-in lacks.
 */
const POINT = { ofList: 0.08, overNext: 5, ownWords: 0.25 };
/** A list in the same article goes first, where one is asked for, with this share of the best sentence's chance. */
const LIST_BESIDE = 0.25;
/** With this share of a point's chance, its whole list is quoted in its place. */
const AS_LIKELY = 0.5;
/** Up to this length a provision's own words are quoted whole, since its other sentences often limit the one that matched. */
const SHORT_PROVISION = 800;
/** What is left of the chance of a second provision of one article, which the first one's link leads to anyway. */
const AGAIN = 0.7;
/** Twice as many as are shown, since a point drops out when its whole list is there. */
const MOST_CLOSEST = 6;

/** What to quote: the likeliest sentence, and then only provisions that may well be the answer too. */
export function likeliestExtracts(
  { options }: Weighing,
  question: string,
  asked: Intent,
  isInDoubt: boolean,
): Extract[] {
  const best = asked.list ? listOf(options) : pointOf(options);
  const [{ outline }] = best.unit.leads;
  const provision = outline.get(best.candidate.sentence.path);
  const hasList = (provision?.children.length ?? 0) > 0;
  const intent = { ...asked, list: asked.list || (hasList && isOpen(question, asked)) };
  const rest = options.filter((option) => option !== best);
  const own = provision ? sentencesIn(provision) : [];
  const close = rest.filter(({ unit, chance }) => unit === best.unit && chance >= ALONGSIDE * best.chance);
  const alongside = [
    ...(lengthOf(own) <= SHORT_PROVISION ? own : []),
    ...close.map(({ candidate }) => candidate.sentence),
  ];
  const rule = wholeRuleAround(best, question);
  const first = rule
    ? extractWhole({ ...best.unit.leads[0], path: rule.path }, WHOLE_RULE)
    : firstExtract(best.unit, withItsList(best, intent), intent, [...new Set(alongside)]);
  const least = ({ unit }: Weighed): number => {
    if (isInDoubt || (rule && unit === best.unit)) return WORTH_IN_DOUBT;
    return unit.leads[0].outline === outline ? WORTH_QUOTING : WORTH_AS_RIVAL;
  };
  const others = byProvision([best, ...rest])
    .slice(1)
    .filter((other) => other.chance >= least(other))
    .map((other) => ({ ...further(other.unit, withItsList(other, intent), intent.list), chance: other.chance }));
  // A point is not quoted twice: its list takes its place if that is about as likely, and is otherwise left out.
  const lists = others.filter((other) => other.outline === outline && covers(other.spans, first.spans));
  const list = lists.find(({ chance }) => chance >= AS_LIKELY * best.chance);
  return distinct([list ?? first, ...others.filter((other) => !lists.includes(other))]);
}

/** The likeliest provisions, each in whole sentences, to show when none is likely enough. */
export function closestExtracts({ options }: Weighing): Extract[] {
  const shown = new Map<unknown, number>();
  const spread = byProvision(options).map((option) => {
    const earlier = shown.get(option.unit) ?? 0;
    shown.set(option.unit, earlier + 1);
    return { ...option, chance: option.chance * AGAIN ** earlier };
  });
  const closest = spread.sort((a, b) => b.chance - a.chance).slice(0, MOST_CLOSEST);
  return distinct(closest.map(({ unit, candidate }) => further(unit, candidate)));
}

/** The best option, or the list beside it in its article: "The notice under paragraph 1 shall contain:". */
function listOf(options: Weighing["options"]): Weighed {
  const [best] = options;
  const [{ outline }] = best.unit.leads;
  if (listAround(outline, best.candidate.sentence.path)) return best;
  const isLikelyList = ({ unit, chance, around }: Weighed): boolean =>
    unit === best.unit && around.list.length > 0 && chance >= LIST_BESIDE * best.chance;
  return options.find(isLikelyList) ?? best;
}

/** The best option, or the one point of its list that the question is about, by words that the lead-in lacks. */
function pointOf([best, ...rest]: Weighing["options"]): Weighed {
  const [{ outline }] = best.unit.leads;
  const list = new Set(sequelOf(outline, best.candidate.sentence).map(({ path }) => path));
  const [point, next] = rest.filter(({ unit, candidate }) => unit === best.unit && list.has(candidate.sentence.path));
  const standsOut = point && point.chance >= Math.max(POINT.ofList * best.chance, POINT.overNext * (next?.chance ?? 0));
  return standsOut && (point.signs.literal ?? 0) - (best.signs.literal ?? 0) >= POINT.ownWords ? point : best;
}

/** A list often hangs from a later sentence of the paragraph than the one that names its subject. */
function withItsList({ unit, candidate }: Weighed, { list }: Intent): SentenceCandidate {
  const [{ outline }] = unit.leads;
  const provision = outline.get(candidate.sentence.path);
  const last = list && provision ? sentencesIn(provision).at(-1) : undefined;
  return last && sequelOf(outline, last).length > 0 ? { ...candidate, sentence: last } : candidate;
}

/** The best sentence of each provision, with the chance of them all. */
function byProvision(options: readonly Weighed[]): Weighed[] {
  const provisions = new Map<unknown, Weighed>();
  for (const option of options) {
    const provision = option.unit.leads[0].outline.get(option.candidate.sentence.path);
    const best = provisions.get(provision);
    provisions.set(provision, best ? { ...best, chance: best.chance + option.chance } : option);
  }
  return [...provisions.values()];
}
