import { phraseIn } from "../../language/phrases.ts";
import { ModelError, type ModelFault } from "../../models/model-error.ts";
import type { Finding } from "../answer.ts";
import type { Asking, Topic } from "../asking.ts";
import { nearestOf, notFound } from "../not-found.ts";
import { type Writer, writeClaims } from "./claims.ts";
import { exhibitsFor } from "./exhibits.ts";
import { orderedByChatModel } from "./rerank.ts";

/** Where search is surer than this, its order stands and the tokens are saved. */
const CLEAR_LEAD = 0.25;

/** The model's answer, as far as it passed the checks. Nothing, with a notice of why, when the answer must be quoted. */
export async function generatedAnswer(
  asking: Asking,
  writer: Writer,
  question: string,
  found: Topic[],
): Promise<Finding | undefined> {
  const { language, notices, usage } = asking;
  const [only] = found;
  const isUnsure = only && found.length === 1 && !only.focus && (only.leads[0]?.score ?? 1) < CLEAR_LEAD;
  const ranked = isUnsure ? await unlessFailed(asking, orderedByChatModel(writer.chat, only, usage)) : undefined;
  if (ranked?.fault) return giveUp(asking, ranked.fault);
  const topics = ranked?.value ? [ranked.value] : found;

  const exhibits = await exhibitsFor(asking, topics);
  const { claims, sources, flaws, overLimit, fault } = await writeClaims(asking, writer, question, exhibits);
  if (claims.length === 0 && (fault || flaws.length > 0)) return giveUp(asking, fault);
  if (claims.length === 0) {
    const nearest = nearestOf(topics.flatMap(({ leads }) => leads));
    return { ...(await notFound(asking, "no_match", phraseIn(language, "noMatch"), nearest)), mode: "generated" };
  }
  if (flaws.length > 0) notices.add(phraseIn(language, "unconfirmed"));
  if (overLimit) notices.add(phraseIn(language, "moreSources"));
  if (fault) notices.add(phraseIn(language, "brokeOff"));
  return { status: "answered", mode: "generated", text: claims.join(" "), sources, nearest: [], notices: [] };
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
