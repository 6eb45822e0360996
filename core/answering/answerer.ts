import { formatDate } from "../language/dates.ts";
import { phraseIn } from "../language/phrases.ts";
import type { Links } from "../library/access/links.ts";
import type { Library } from "../library/library.ts";
import { findDiffRequest } from "../library/lookup/diff-request.ts";
import type { Log } from "../log.ts";
import { patientChat } from "../models/patient-chat.ts";
import { type ChatModel, costOf, noUsage, type Prices } from "../models/ports.ts";
import { languageOfQuestion } from "../search/question/everyday/language.ts";
import type { Search } from "../search/search.ts";
import type { Answer, Answerer, Question } from "./answer.ts";
import { approvedFor } from "./approved/approved-for.ts";
import type { Asking } from "./asking.ts";
import { changesAnswer } from "./changes-answer.ts";
import { citedAnswer } from "./cited-answer.ts";
import { inContext, withoutLinks } from "./context.ts";
import { keptToFocus } from "./focus.ts";
import { wholeQuestionIn } from "./follow-up.ts";
import { withLawsOfPlaces } from "./generating/asked-places.ts";
import { candidatesFor } from "./generating/candidates.ts";
import type { Writer } from "./generating/claims.ts";
import { unlessFailed } from "./generating/generated-answer.ts";
import { planSearch } from "./generating/plan.ts";
import { type Outcome, quotedInTurn } from "./in-turn.ts";
import { namedIn } from "./named-instruments.ts";
import { notFound } from "./not-found.ts";
import {
  clarified,
  dated,
  inherited,
  isOnlyCited,
  type ParsedQuestion,
  readAlone,
  readFollowUp,
  withoutOpener,
} from "./read-question.ts";
import { type Help, searchedAnswer, topicsOf } from "./searched-answer.ts";

export type AnswererParts = {
  library: Library;
  search: Search;
  links: Links;
  chat?: ChatModel;
  log: Log;
  /** Who reads the answers, and the tone that they want. It goes to the chat model as it is. */
  audience?: string;
  /** About how many tokens of provisions the chat model is given to answer from. */
  sourceTokens?: number;
  prices?: Prices;
};

export function createAnswerer(parts: AnswererParts): Answerer {
  const { library, search, links, log, audience, sourceTokens, prices } = parts;
  return async ({ text: typed, catalog, filters: given = {}, maxSources, onClaim, onWait, ...more }: Question) => {
    const chat = parts.chat && onWait ? patientChat(parts.chat, onWait, log) : parts.chat;
    const { words, history } = inContext(withoutOpener(withoutLinks(typed) || typed), more);
    const { text, filters, problem } = dated(clarified(catalog, words, history.at(-1)), given);
    const language =
      (await languageOfQuestion(withoutLinks(typed))) ?? (await languageOfQuestion(history.at(-1)?.question ?? ""));
    const asking: Asking = {
      scope: { library, catalog, filters, language },
      search,
      links,
      log,
      language: language ?? "en",
      usage: noUsage(),
      maxSources,
      notices: new Set(),
    };
    const approved = problem ? undefined : await approvedFor(asking, text, history, chat);
    // An approved answer is shown first, so nothing is streamed ahead of it.
    const writer = chat && { chat, audience, sourceTokens, onClaim: approved ? undefined : onClaim };
    const outcome = problem
      ? { ...(await notFound(asking, "ambiguous_date", problem)), question: text, filters: given }
      : await answer(asking, text, history, writer);
    const { asOf } = outcome.filters;
    if (asOf && !given.asOf && outcome.status === "answered") {
      asking.notices.add(phraseIn(asking.language, "asOf", formatDate(asOf, asking.language)));
    }
    const { usage, notices } = asking;
    return {
      ...outcome,
      approved,
      notices: [...new Set([...notices, ...outcome.notices])],
      usage: { ...usage, model: usage.inputTokens > 0 ? chat?.model : undefined, cost: costOf(usage, prices) },
    };
  };
}

async function answer(asking: Asking, text: string, history: readonly Answer[], writer?: Writer): Promise<Outcome> {
  const { scope, language } = asking;
  const changes = await findDiffRequest(scope, text);
  if (changes) return { ...(await changesAnswer(asking, changes)), question: text, filters: scope.filters };

  const previous = history.at(-1);
  const fresh = wholeQuestionIn(text, language);
  const own = await readAlone(scope, fresh ?? text);
  // A date that was asked about earlier holds for the next whole question too.
  const alone = fresh && previous ? { ...own, filters: { asOf: previous.filters.asOf, ...own.filters } } : own;
  const followUp = previous && (await readFollowUp(scope, { ...own, text }, history, language));
  if (!writer && previous && (fresh || followUp))
    return quotedInTurn(asking, previous, alone, fresh ? undefined : followUp, answerAs);
  const reading = fresh ? alone : (followUp ?? alone);
  const help =
    writer && !isOnlyCited(reading.lookup) ? await planned(asking, writer, text, history, reading) : { writer };

  // The model makes a follow-up whole, but where to look is still read from the asker's own words.
  const whole =
    previous && help.plan?.followUp
      ? { ...alone, text: help.plan.question, filters: inherited(scope.catalog, previous, alone) }
      : reading;
  return (await answerAs(asking, whole, help)) ?? ((await answerAs(asking, alone, help)) as Outcome);
}

async function planned(
  asking: Asking,
  writer: Writer,
  text: string,
  history: readonly Answer[],
  reading: ParsedQuestion,
): Promise<Help> {
  const { catalog, filters, language } = asking.scope;
  if (catalog.select(filters, language).editions.length === 0) return { writer };
  const candidates = await candidatesFor(
    { ...asking, scope: { ...asking.scope, filters: reading.filters } },
    reading.text,
  );
  const { value, fault } = await unlessFailed(asking, planSearch(asking, writer.chat, text, history, candidates));
  return { writer, plan: value, fault };
}

/** Nothing, if it was read as a follow-up and turns out to be about something else. */
async function answerAs(outer: Asking, reading: ParsedQuestion, help: Help): Promise<Outcome | undefined> {
  const { text: question, lookup } = reading;
  let { filters } = reading;
  const asking = (): Asking => ({ ...outer, scope: { ...outer.scope, filters } });
  const isCitation = lookup.alone && lookup.named.every(({ instruments }) => instruments.length > 0);
  if (isCitation) return { ...(await citedAnswer(asking(), lookup.citations)), question, filters };

  const { instruments: named, refusal } = await namedIn(asking(), lookup.named);
  if (refusal) return { ...refusal, question, filters };
  const instruments = withLawsOfPlaces(asking(), question, named, help.plan);
  if (instruments.length > 0) filters = { ...filters, in: instruments.map(({ name }) => name) };
  const found = await topicsOf(asking(), reading, instruments, help.plan);
  const kept = await Promise.all(found.map((topic) => keptToFocus(asking(), topic)));
  const topics = kept.filter((topic) => topic !== undefined);
  if (topics.length === 0) return undefined;
  return { ...(await searchedAnswer(asking(), reading, topics, help)), question, filters };
}
