import { phraseIn } from "../../language/phrases.ts";
import { ModelError, type ModelFault } from "../../models/model-error.ts";
import type { Finding } from "../answer.ts";
import type { Asking, Extract, Topic } from "../asking.ts";
import { covers } from "../excerpts/statement.ts";
import { nearestOf, notFound } from "../not-found.ts";
import { withExceptions } from "../quoting/exceptions.ts";
import { quotedAnswer } from "../quoting/quoted-answer.ts";
import { interleaved } from "../topics.ts";
import { chooseQuotes, type Writer, type Written, writeClaims } from "./claims.ts";
import type { Closing } from "./draft.ts";
import { type Exhibit, exhibitsFor } from "./exhibits.ts";
import type { Plan } from "./plan.ts";
import { readingList, withMore } from "./reading-list.ts";
import { uncoveredNotice } from "./uncovered.ts";

/** One for each claim that the model may make. */
const MOST_QUOTES = 12;

/**
 * The model's answer, as far as it passed the checks, or else the provisions that it chose. Nothing when search must
 * choose the quotes, with a notice of why.
 */
export async function generatedAnswer(
  asking: Asking,
  writer: Writer,
  question: string,
  found: Topic[],
  plan?: Plan,
): Promise<Finding | undefined> {
  const { language, notices } = asking;
  const noteUncovered = ({ uncovered }: Closing): void => {
    if (uncovered?.trim()) notices.add(uncoveredNotice(language, question, uncovered));
  };
  const list = await readingList(asking, question, found, plan);
  const exhibits = await exhibitsFor(asking, list, writer.sourceTokens);
  if (exhibits.length === 0) return undefined;

  const first = await writeClaims(asking, writer, question, exhibits);
  const written = first.brokeOff ? await completed(asking, writer, question, exhibits, first) : first;
  const { outlet, quotable, flaws, closing, fault, brokeOff } = written;
  if (outlet.text) {
    noteUncovered(closing);
    if (flaws.length > 0) notices.add(phraseIn(language, "unconfirmed"));
    if (outlet.overLimit) notices.add(phraseIn(language, "moreSources"));
    if (brokeOff || (fault && !first.brokeOff)) notices.add(phraseIn(language, "brokeOff"));
    const { text, sources } = outlet;
    return { status: "answered", mode: "generated", text, sources, nearest: [], notices: [] };
  }
  if (fault || quotable.length > 0) {
    noteUncovered(closing);
    giveUp(asking, fault);
    const quoted = await quotedChoice(asking, quotable);
    if (quoted && brokeOff) notices.add(phraseIn(language, "brokeOff"));
    return quoted;
  }

  const { more } = closing;
  if (more && more.citations.length + more.searches.length > 0) {
    // This is the third call in a row, which leaves none for a judge.
    const fuller = await exhibitsFor(asking, await withMore(asking, list, more), writer.sourceTokens);
    const { value, fault } = await unlessFailed(asking, chooseQuotes(asking, writer, question, fuller));
    if (!value) return giveUp(asking, fault ?? "unusable");
    if (value.quotable.length > 0) {
      noteUncovered(value.closing);
      notices.add(phraseIn(language, "quotedInstead", phraseIn(language, "searchedAgain")));
      return quotedChoice(asking, value.quotable);
    }
  }
  const nearest = nearestOf(interleaved(found.map(({ leads }) => leads)));
  return { ...(await notFound(asking, "no_match", phraseIn(language, "noMatch"), nearest)), mode: "generated" };
}

/**
 * A reply that broke off may have given a rule and not yet its exception, and what has been given out cannot be taken
 * back. So the rest is quoted: what the model chooses when it is given more room, or else the exceptions that the law
 * itself marks.
 */
async function completed(
  asking: Asking,
  writer: Writer,
  question: string,
  exhibits: readonly Exhibit[],
  written: Written,
): Promise<Written> {
  const { outlet, quotable, brokeOff } = written;
  const again = brokeOff?.higherCap
    ? await unlessFailed(asking, chooseQuotes(asking, writer, question, exhibits, brokeOff.higherCap))
    : {};
  const whole = again.value?.quotable.length && again.value.quotable.every(({ length }) => length > 0) && again.value;
  if (outlet.text) {
    const given = quotable.flat();
    const rest = whole ? whole.quotable.flat() : await withExceptions(asking, given, asking.maxSources);
    for (const extract of rest) if (!isAmong(given, extract)) await outlet.quote(extract);
  }
  return whole ? { ...written, ...whole, brokeOff: undefined } : written;
}

/** The whole sentences behind the model's claims. Nothing without those of the first, on which the others may lean. */
async function quotedChoice(asking: Asking, quotable: readonly Extract[][]): Promise<Finding | undefined> {
  if (!quotable[0]?.length) return undefined;
  const most = asking.maxSources ?? MOST_QUOTES;
  const all = quotable.flat();
  const extracts = all.filter((extract, place) => !isAmong(all.slice(0, place), extract));
  if (extracts.length > most) asking.notices.add(phraseIn(asking.language, "moreSources"));
  if (quotable.some((each) => each.length === 0)) asking.notices.add(phraseIn(asking.language, "unconfirmed"));
  return quotedAnswer(asking, await withExceptions(asking, extracts.slice(0, most), most));
}

function isAmong(extracts: readonly Extract[], { outline, spans }: Extract): boolean {
  return extracts.some((each) => each.outline === outline && covers(each.spans, spans));
}

/** For a step that an answer can do without. A reply that cannot be used is no `fault`: the next call may be fine. */
export async function unlessFailed<T>({ log }: Asking, step: Promise<T>): Promise<{ value?: T; fault?: ModelFault }> {
  try {
    return { value: await step };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    log.warn({ fault: error.fault, error: error.message }, "the chat model failed");
    return error.fault === "unusable" ? {} : { fault: error.fault };
  }
}

export function giveUp({ notices, language }: Asking, fault?: ModelFault): undefined {
  notices.add(whyQuoted(language, fault));
  return undefined;
}

/** Why the answer is quoted though there is a model. With no fault, its claims failed their checks. */
function whyQuoted(language: string, fault?: ModelFault): string {
  const phrase = fault === "busy" || fault === "refused" ? "down" : (fault ?? "noneConfirmed");
  return phraseIn(language, "quotedInstead", phraseIn(language, phrase));
}
