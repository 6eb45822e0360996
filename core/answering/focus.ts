import { cue } from "../language/languages.ts";
import { pattern } from "../language/pattern.ts";
import { has } from "../language/qualifiers.ts";
import { flatten } from "../law/provision.ts";
import { enclosingUnit } from "../law/unit.ts";
import { type Locator, locatorIn } from "../library/lookup/locator.ts";
import type { Asking, Lead, Topic } from "./asking.ts";
import { rankSentences } from "./quoting/best-sentence.ts";
import { intentOfTopic } from "./quoting/choose.ts";
import { exceptionsTo } from "./quoting/exceptions.ts";
import { relevanceTo } from "./quoting/relevance.ts";
import { unitsOf } from "./quoting/units.ts";
import { CONFIDENT } from "./topics.ts";
import type { WeighedTopic } from "./weighing/weigh.ts";

const MOST_UNITS = 6;
/** The share of a follow-up's own words that an article must hold to be about it. */
const ENOUGH = 0.5;
const ASKS_FOR_EXCEPTIONS = pattern("iu")`${cue("asksExceptions")}\s?\??$`;
const MOST_EXCEPTIONS = 3;

/**
 * The words of the earlier question outweigh the few that a follow-up adds. So a follow-up keeps one article: the one
 * that was just quoted or else the best, provided that it speaks of what was added. Other topics pass as they are.
 */
export async function keptToFocus(asking: Asking, topic: WeighedTopic): Promise<WeighedTopic | undefined> {
  if (topic.focus === undefined) return topic;
  const last = await lastQuoted(asking, topic);
  if (last[0] && ASKS_FOR_EXCEPTIONS.test(topic.focus)) return exceptionsTopic(asking, topic, last[0]);
  const intent = intentOfTopic(topic);
  const units = unitsOf([...last, ...topic.leads]).slice(0, MOST_UNITS);
  const covers = units.map((leads) => {
    const { language } = leads[0].edition.version;
    return rankSentences(leads, topic, intent, relevanceTo(topic.terms(language), language))[0]?.focus ?? 0;
  });
  const most = Math.max(...covers);
  const leads = units[covers.indexOf(most)];
  return leads && most >= ENOUGH
    ? { ...topic, leads, confidence: topic.said?.length ? CONFIDENT : topic.confidence }
    : undefined;
}

/** The exceptions to what was last quoted, or else the sentences of its own article that hold one. */
async function exceptionsTopic({ scope }: Asking, topic: Topic, last: Locator): Promise<Topic> {
  const { outline, edition } = last;
  const unit = enclosingUnit(outline, last.path);
  const own = flatten(unit ? [unit] : []).filter(({ text }) => has("exception", text, edition.version.language));
  const stated = await exceptionsTo(scope, last);
  const cited = (stated.length > 0 ? stated : own.map(({ path }) => ({ ...last, path }))).slice(0, MOST_EXCEPTIONS);
  return { ...topic, cited, confidence: CONFIDENT, leads: [] };
}

async function lastQuoted({ scope }: Asking, { said, leads }: Topic): Promise<Lead[]> {
  const [last] = said ?? [];
  const lead = leads.find(({ edition }) => edition.version.readingId === last?.readingId);
  return lead && last
    ? [{ ...(await locatorIn(scope.library, lead.edition, last.path)), score: leads[0]?.score ?? 1 }]
    : [];
}
