import { CutOff, ModelError, type ModelFault } from "../../models/model-error.ts";
import type { ChatModel } from "../../models/ports.ts";
import type { Question } from "../answer.ts";
import type { Asking, Extract } from "../asking.ts";
import { checkClaim, type DraftClaim, type Flaw, type Proven } from "../checks/check-claim.ts";
import { checkConclusion } from "../checks/check-conclusion.ts";
import { follows, isSupported } from "../checks/judge.ts";
import { statementsQuoted } from "../checks/proof.ts";
import { type Brief, type Closing, draftAnswer, type Opening } from "./draft.ts";
import type { Exhibit } from "./exhibits.ts";
import { Outlet } from "./outlet.ts";

export type Writer = { chat: ChatModel; audience?: string; sourceTokens?: number; onClaim?: Question["onClaim"] };

/**
 * What came of asking the model. `quotable` has, for each claim in turn, the whole sentences that it quoted. With no
 * claims and no fault, the model found no answer in the sources.
 */
export type Written = {
  outlet: Outlet;
  quotable: Extract[][];
  flaws: Flaw[];
  closing: Closing;
  fault?: ModelFault;
  /** The reply stopped before its end, so the claims that were still to come are unknown. */
  brokeOff?: { higherCap?: number };
};

/** A claim after the checks of code, and after the judge too. */
type OnTrial = { checked: Proven | Flaw; judged: Promise<Proven | Flaw>; quotable: Extract[] };

/**
 * Streams the model's answer through the checks. The claims and the conclusion are judged side by side, and given out
 * in their order. If the first claim falls, nothing is given out: the others may lean on it.
 */
export async function writeClaims(
  asking: Asking,
  writer: Writer,
  question: string,
  exhibits: readonly Exhibit[],
): Promise<Written> {
  const { scope, language, usage, log } = asking;
  const places = exhibits.map(({ extract }) => extract);
  const outlet = new Outlet(asking, new Set(places.map(({ edition }) => edition.instrument)).size > 1, writer.onClaim);
  const written: Written = { outlet, quotable: [], flaws: [], closing: {} };
  const noteFault = (error: unknown): void => {
    if (!(error instanceof ModelError)) throw error;
    log.warn({ fault: error.fault, error: error.message }, "the chat model failed");
    written.fault ??= error.fault;
  };

  const tried = (draft?: DraftClaim): OnTrial => {
    const checked = draft ? checkClaim(draft, places, scope.catalog, language, question) : "malformed";
    const judge = async (claim: Proven): Promise<Proven | Flaw> =>
      (await isSupported(writer.chat, claim, usage).catch(noteFault)) ? claim : "not_supported";
    const judged = typeof checked === "string" ? Promise.resolve(checked) : judge(checked);
    // It is awaited below. Until then a failure must not count as unhandled.
    judged.catch(() => {});
    return { checked, judged, quotable: quotableOf(draft, checked, places) };
  };
  const conclude = async (draft: string, grounds: readonly OnTrial[]): Promise<void> => {
    const proven = grounds.flatMap(({ checked }) => (typeof checked === "string" ? [] : [checked]));
    if (proven.length === 0 || proven.length < grounds.length) return;
    const checked = checkConclusion(draft, proven, scope.catalog, language, question);
    if (typeof checked === "string") return void written.flaws.push(checked);
    const holds = await follows(writer.chat, question, checked.text, proven, usage).catch(noteFault);
    const verdicts = await Promise.all(grounds.map(({ judged }) => judged));
    if (!holds) written.flaws.push("does_not_follow");
    else if (verdicts.every((each) => typeof each !== "string")) await outlet.conclusion(checked.text, proven);
  };
  const giveOut = async ({ judged, quotable }: OnTrial, place: number): Promise<void> => {
    const outcome = await judged;
    if (typeof outcome === "string") written.flaws.push(outcome);
    if (place > 0 && !outlet.text) return;
    if (typeof outcome !== "string") await outlet.claim(outcome);
    else if (place > 0) for (const extract of quotable) await outlet.quote(extract);
  };

  const trials: OnTrial[] = [];
  let opening: Opening | undefined;
  let given: Promise<void> | undefined;
  let queued = 0;
  let isClosed = false;
  /** Nothing goes out before the conclusion, which waits for the claims that it rests on. */
  const release = (hasEnded: boolean): void => {
    const restsOn = opening && opening.restsOn >= 1 ? Math.ceil(opening.restsOn) : Number.POSITIVE_INFINITY;
    const conclusion = opening?.conclusion.trim();
    const isComplete = trials.length >= restsOn || isClosed;
    if (!given && !hasEnded && (!opening || (conclusion && !isComplete))) return;
    given ??= conclusion && isComplete ? conclude(conclusion, trials.slice(0, restsOn)) : Promise.resolve();
    for (; queued < trials.length; queued++) {
      const place = queued;
      given = given.then(() => giveOut(trials[place] as OnTrial, place));
    }
    given.catch(() => {});
  };
  try {
    for await (const part of draftAnswer(writer.chat, briefOf(asking, writer, question, exhibits, true), usage)) {
      if (part.kind === "opening") opening = part.opening;
      else if (part.kind === "claim") trials.push(tried(part.draft));
      else [written.closing, isClosed] = [part.closing, true];
      release(false);
    }
  } catch (error) {
    noteFault(error);
    written.brokeOff = { higherCap: error instanceof CutOff ? error.higherCap : undefined };
  }
  release(true);
  await given;
  written.quotable = trials.map(({ quotable }) => quotable);
  if (written.flaws.length > 0) log.info({ flaws: written.flaws, made: trials.length }, "claims were dropped");
  return written;
}

/** The model only chooses what to quote. Its own words are not shown, so the asker waits for no judge. */
export async function chooseQuotes(
  asking: Asking,
  writer: Writer,
  question: string,
  exhibits: readonly Exhibit[],
  replyTokens?: number,
): Promise<Pick<Written, "quotable" | "closing">> {
  const { scope, language, usage } = asking;
  const places = exhibits.map(({ extract }) => extract);
  const quotable: Extract[][] = [];
  let closing: Closing = {};
  const brief = { ...briefOf(asking, writer, question, exhibits, false), replyTokens };
  for await (const part of draftAnswer(writer.chat, brief, usage)) {
    if (part.kind === "closing") closing = part.closing;
    if (part.kind !== "claim") continue;
    const checked = part.draft ? checkClaim(part.draft, places, scope.catalog, language, question) : "malformed";
    quotable.push(quotableOf(part.draft, checked, places));
  }
  return { quotable, closing };
}

function briefOf(
  { maxSources }: Asking,
  { audience }: Writer,
  question: string,
  exhibits: readonly Exhibit[],
  mayAskForMore: boolean,
): Brief {
  return { question, exhibits, audience, mostSources: maxSources, mayAskForMore };
}

/** A claim with a link or a mention may be obeying the very words that it quotes, so those are not shown either. */
function quotableOf(draft: DraftClaim | undefined, checked: Proven | Flaw, places: readonly Extract[]): Extract[] {
  return draft && checked !== "link_or_mention" ? statementsQuoted(draft, places) : [];
}
