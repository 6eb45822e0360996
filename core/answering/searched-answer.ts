import { phraseIn } from "../language/phrases.ts";
import type { Instrument } from "../library/instrument.ts";
import type { ModelFault } from "../models/model-error.ts";
import type { Finding } from "./answer.ts";
import type { Asking, Topic } from "./asking.ts";
import { citedAnswer, problemWith } from "./cited-answer.ts";
import { partsOf } from "./follow-up.ts";
import type { Writer } from "./generating/claims.ts";
import { generatedAnswer, giveUp } from "./generating/generated-answer.ts";
import type { Plan } from "./generating/plan.ts";
import { nearestOf, notFound, tooEarlyFor } from "./not-found.ts";
import { chooseExtracts, definitionExtracts, distinct } from "./quoting/choose.ts";
import { withExceptions } from "./quoting/exceptions.ts";
import { quotedAnswer } from "./quoting/quoted-answer.ts";
import { isOnlyCited, type ParsedQuestion } from "./read-question.ts";
import { CONFIDENT, interleaved, searchTopic } from "./topics.ts";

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
): Promise<Topic[]> {
  const { text, focus, follows, lookup } = reading;
  const rewrites = plan?.wordings;
  const topics: Topic[] = [];
  const cited = lookup.citations.flatMap(({ status, locators }) =>
    status === "found" ? locators.filter(({ path }) => path) : [],
  );
  if (isOnlyCited(lookup)) {
    return [{ question: text, cited, leads: [], confidence: cited.length > 0 ? 1 : 0, terms: () => [] }];
  }
  if (named.length > 1 && named.length <= MOST_TOPICS) {
    for (const within of named) topics.push({ ...(await searchTopic(asking, text, { rewrites, within })), within });
  } else {
    for (const part of focus === undefined ? partsOf(text, asking.language) : [])
      topics.push(await searchTopic(asking, part));
    if (topics.filter(isAnswered).length < 2)
      topics.splice(0, topics.length, await searchTopic(asking, text, { rewrites }));
  }

  const said = focus === undefined ? undefined : follows?.sources.slice(0, 1).map(({ target }) => target);
  return topics.map((topic) => ({ ...topic, focus, said, pointedTo: cited }));
}

function isAnswered(topic: Topic): boolean {
  return (
    (topic.confidence >= CONFIDENT && (topic.cited ?? topic.leads).length > 0) || definitionExtracts(topic).length > 0
  );
}

/** The answer to a question that is more than a citation: the model's if it can be had, else quoted. */
export async function searchedAnswer(
  asking: Asking,
  reading: ParsedQuestion,
  found: Topic[],
  help: Help,
): Promise<Finding> {
  const { language, notices } = asking;
  const citations = reading.lookup.citations.filter(({ locators }) => locators.every(({ path }) => path));
  const topics = found.filter(isAnswered);
  // Search would find the neighbours of an id that is not there, and they say something else.
  const lacksId = citations.some(({ isId }) => isId) && citations.every(({ status }) => status === "missing");
  const isForModel = help.writer && !help.fault && citations.some(({ status }) => status === "found");
  if (lacksId || (topics.length === 0 && citations.length > 0 && !isForModel)) return citedAnswer(asking, citations);
  for (const cited of citations) if (cited.status === "missing") notices.add(problemWith(cited, language));
  const early = await laterInstrument(asking, reading.text);
  if (early && topics.length === 0) return notFound(asking, "too_early", tooEarlyFor(asking, early));
  if (early) notices.add(tooEarlyFor(asking, early));

  // The model reads what was found however unsure search is, since everyday words seldom match the law's.
  const generated = help.fault
    ? giveUp(asking, help.fault)
    : help.writer && (await generatedAnswer(asking, help.writer, reading.text, found, help.plan));
  if (generated) return generated;

  if (topics.length === 0) {
    const nearest = nearestOf(interleaved(found.map(({ leads }) => leads)));
    return notFound(asking, "no_match", phraseIn(language, "noMatch"), nearest);
  }
  for (const { within } of found.filter((topic) => !topics.includes(topic))) {
    notices.add(within ? phraseIn(language, "nothingIn", within.name) : phraseIn(language, "partNotFound"));
  }

  const most = asking.maxSources ?? Math.max(QUOTED_SOURCES, topics.length);
  const chosen = topics.map((topic) => chooseExtracts(topic).slice(0, topics.length > 1 ? 1 : most));
  const best = distinct(interleaved(chosen)).slice(0, most);
  const extracts = await withExceptions(asking, best, asking.maxSources ?? most + 1);
  return extracts.length > 0
    ? quotedAnswer(asking, extracts)
    : notFound(asking, "no_match", phraseIn(language, "noMatch"));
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
