import { AND_LIMITS, HOW_FAST_IT_MOVES } from "../language/en/everyday.ts";
import { phraseIn } from "../language/phrases.ts";
import { isDivision } from "../law/unit.ts";
import type { Instrument } from "../library/instrument.ts";
import type { Lookup } from "../library/lookup/citations.ts";
import type { ModelFault } from "../models/model-error.ts";
import type { Answer, Finding } from "./answer.ts";
import type { Asking } from "./asking.ts";
import { citedAnswer, problemWith } from "./cited-answer.ts";
import { sideFor } from "./comparison.ts";
import { partsOf } from "./follow-up.ts";
import type { Writer } from "./generating/claims.ts";
import { generatedAnswer, giveUp } from "./generating/generated-answer.ts";
import type { Plan } from "./generating/plan.ts";
import { notFound, tooEarlyFor, unsure } from "./not-found.ts";
import { answeredAmong, closestTo, extractsFor, isAmongSeveral, isAnswered } from "./outcome.ts";
import { distinct } from "./quoting/choose.ts";
import { decidingFirst, withExceptions } from "./quoting/exceptions.ts";
import { quotedAnswer } from "./quoting/quoted-answer.ts";
import { isOnlyCited, type ParsedQuestion } from "./read-question.ts";
import { interleaved, searchTopic } from "./topics.ts";
import { type WeighedTopic, weighedTopic } from "./weighing/weigh.ts";

/** The chat model's part in one answer. With a `fault` it has failed already, and is not tried again. */
export type Help = { writer?: Writer; plan?: Plan; fault?: ModelFault };

const QUOTED_SOURCES = 3;
const MOST_TOPICS = 4;

/** What was found for each named instrument, for each part of a compound question, or else for the question. */
export async function topicsOf(
  asking: Asking,
  reading: ParsedQuestion,
  named: readonly Instrument[],
  plan?: Plan,
): Promise<WeighedTopic[]> {
  const { text, focus, follows, lookup } = reading;
  const rewrites = plan?.wordings;
  const topics: WeighedTopic[] = [];
  const cited = lookup.citations.flatMap(({ status, locators }) =>
    status === "found" ? locators.filter(({ path }) => path) : [],
  );
  if (isOnlyCited(lookup)) {
    return [{ question: text, cited, leads: [], confidence: cited.length > 0 ? 1 : 0, terms: () => [] }];
  }
  // Without a model's rewrites, search must find the law's words itself. A follow-up is held to its last article instead.
  const everyday = !plan && focus === undefined;
  const topicOf = async (
    asked: string,
    more: { rewrites?: string[]; within?: Instrument } = {},
  ): Promise<WeighedTopic> => {
    const question = asked.replace(HOW_FAST_IT_MOVES, "at what speed");
    const topic = await searchTopic(asking, everyday ? question.replace(AND_LIMITS, "") : question, {
      ...more,
      everyday,
    });
    return weighedTopic({
      ...topic,
      question,
      within: more.within,
      pointedTo: cited,
      isFiltered: reading.filters.in?.length === 1 && !reading.isLawAssumed,
    });
  };
  if (named.length > 1 && named.length <= MOST_TOPICS) {
    for (const within of named) {
      const isSided = everyday && asking.language === "en";
      topics.push(await topicOf(isSided ? sideFor(text, lookup.named, within) : text, { rewrites, within }));
    }
  } else {
    for (const part of focus === undefined ? partsOf(text, asking.language) : []) topics.push(await topicOf(part));
    if (topics.filter(isAnswered).length < 2) topics.splice(0, topics.length, await topicOf(text, { rewrites }));
  }

  const said = focus === undefined ? undefined : lastShown(follows);
  return topics.map((topic) => ({ ...topic, focus, said }));
}

/** People follow up the first of the closest provisions as they would an answer. */
function lastShown(answer?: Answer): WeighedTopic["said"] {
  return answer && [...answer.sources, ...answer.nearest].slice(0, 1).map(({ target }) => target);
}

/** The answer to a question that is more than a citation: the model's if it can be had, else quoted. */
export async function searchedAnswer(
  asking: Asking,
  reading: ParsedQuestion,
  found: WeighedTopic[],
  help: Help,
): Promise<Finding> {
  const { language, notices } = asking;
  const citations = reading.lookup.citations.filter(({ locators }) => locators.every(({ path }) => path));
  const topics = answeredAmong(found);
  // Search would find the neighbours of an id that is not there, and they say something else.
  const lacksId = citations.some(({ isId }) => isId) && citations.every(({ status }) => status === "missing");
  const isForModel = help.writer && !help.fault && citations.some(({ status }) => status === "found");
  if (lacksId || (topics.length === 0 && citations.length > 0 && !isForModel && !citations.every(isOfDivision)))
    return citedAnswer(asking, citations);
  for (const cited of citations) if (cited.status === "missing") notices.add(problemWith(cited, language));
  const early = await laterInstrument(asking, reading.text);
  if (early && topics.length === 0) return notFound(asking, "too_early", tooEarlyFor(asking, early));
  if (early) notices.add(tooEarlyFor(asking, early));

  // The model reads what was found however unsure search is, since everyday words seldom match the law's.
  const generated = help.fault
    ? giveUp(asking, help.fault)
    : help.writer && (await generatedAnswer(asking, help.writer, reading.text, found, help.plan));
  if (generated) return generated;

  if (topics.length === 0) return unsure(asking, interleaved(found.map(closestTo)));
  for (const { within } of found.filter((topic) => !topics.includes(topic))) {
    notices.add(within ? phraseIn(language, "nothingIn", within.name) : phraseIn(language, "partNotSure"));
  }

  if (topics.some(isAmongSeveral)) notices.add(phraseIn(language, "amongSeveral"));

  const most = asking.maxSources ?? Math.max(QUOTED_SOURCES, topics.length);
  const chosen = topics.map((topic) => extractsFor(topic).slice(0, topics.length > 1 ? 1 : most));
  const best = distinct(interleaved(chosen)).slice(0, most);
  // A follow-up that asks for the exceptions has just been shown their rule.
  const isExceptions = topics.some(({ cited, focus }) => cited && focus !== undefined);
  const extracts = isExceptions
    ? best
    : decidingFirst(reading.text, await withExceptions(asking, best, asking.maxSources));
  return extracts.length > 0 ? quotedAnswer(asking, extracts) : unsure(asking, []);
}

/** The instrument that would answer today, if the date asked about is before its earliest version. */
async function laterInstrument(asking: Asking, question: string): Promise<Instrument | undefined> {
  const { scope } = asking;
  const { tooEarly } = scope.catalog.select(scope.filters, scope.language);
  if (tooEarly.length === 0) return undefined;
  const undated = { ...scope, filters: { ...scope.filters, asOf: undefined } };
  const today = await searchTopic({ ...asking, scope: undated }, question);
  return isAnswered(today)
    ? tooEarly.find((instrument) => instrument === today.leads[0]?.edition.instrument)
    : undefined;
}

/** The opening of a whole part or chapter is no answer to a question about something in it. */
function isOfDivision({ status, locators }: Lookup["citations"][number]): boolean {
  return status === "found" && locators.every(({ outline, path }) => isDivision(outline.get(path) ?? { kind: "text" }));
}
