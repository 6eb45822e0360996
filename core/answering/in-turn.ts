import { weightOf } from "../search/question/light-words.ts";
import { termsOf } from "../search/text/terms.ts";
import type { Answer, Finding } from "./answer.ts";
import type { Asking } from "./asking.ts";
import { inLastLaw, type ParsedQuestion } from "./read-question.ts";

export type Outcome = Finding & Pick<Answer, "question" | "filters">;

/** Gives nothing for a follow-up that turns out to be about something else. */
type AnswerAs = (asking: Asking, reading: ParsedQuestion, help: object) => Promise<Outcome | undefined>;

/**
 * With no model to say what a question in a conversation means, it is tried as a follow-up, if it reads as one, and
 * then by itself. Each time, the document that was just quoted goes before the others.
 */
export async function quotedInTurn(
  asking: Asking,
  previous: Answer,
  alone: ParsedQuestion,
  followUp: ParsedQuestion | undefined,
  answerAs: AnswerAs,
): Promise<Outcome> {
  async function attempt(reading?: ParsedQuestion): Promise<Outcome | undefined> {
    const notices = new Set<string>();
    const found = reading && (await answerAs({ ...asking, notices }, reading, {}));
    if (!reading || !found) return undefined;
    const filters = reading.isLawAssumed ? { ...found.filters, in: undefined } : found.filters;
    return { ...found, filters, notices: [...notices, ...found.notices] };
  }
  const held = (reading: ParsedQuestion): ParsedQuestion | undefined =>
    inLastLaw(asking.scope.catalog, reading, previous);

  if (followUp) {
    const within = await attempt(held(followUp));
    const found = within?.status === "answered" ? within : await attempt(followUp);
    if (found) return found.status === "answered" ? found : (within ?? found);
  }
  const anywhere = (await attempt(alone)) as Outcome;
  if (anywhere.status === "answered" && anywhere.sources[0]?.instrumentId === previous.sources[0]?.instrumentId) {
    return anywhere;
  }
  const within = await attempt(held(alone));
  if (within?.status === "answered") {
    return wordsFound(asking, alone.text, within) >= wordsFound(asking, alone.text, anywhere) ? within : anywhere;
  }
  return anywhere.status !== "answered" && followUp && within?.nearest.length ? within : anywhere;
}

/** How many of the question's subject words the first source has. Another law must have more, to be the one meant. */
function wordsFound({ language }: Asking, question: string, { sources: [source] }: Outcome): number {
  const held = new Set(termsOf(`${source?.heading ?? ""} ${source?.quote ?? ""}`, language));
  return [...new Set(termsOf(question, language))].filter((term) => held.has(term) && weightOf(term, language) === 1)
    .length;
}
