import { noUsage } from "../models/ports.ts";
import type { Answer, Question } from "./answer.ts";
import { pointsBack } from "./follow-up.ts";

/* What stands around a question without being part of it: links, and the words of others. */

/** "[words](address)". */
export const LABELLED_LINK = /\[([^[\]]{1,300})\]\((https?:\/\/[^\s)]{1,2000})\)/gi;
const ADDRESS = /(?:https?:\/\/|www\.)[^\s<>]{0,2000}[^\s<>.,;:!?)]/.source;
/** What only introduces an address goes with it: "(see https://…)". */
const LEAD = /(?:\b(?:see|see also|link|source|ref|context|fyi|cf\.?|re):? )?/.source;
const BARE_LINK = new RegExp(`[(<]${LEAD}${ADDRESS}[)>]|${LEAD}${ADDRESS}`, "gi");

/** The words of an address would count as words that the law lacks. A link that has words of its own keeps those. */
export function withoutLinks(question: string): string {
  const words = question.replace(LABELLED_LINK, "$1").replace(BARE_LINK, " ");
  if (words === question) return question;
  return words
    .replace(/[ \t]+/g, " ")
    .replace(/ (?=[?.,])/g, "")
    .replace(/^[\s:,–-]+|(?<![\s:,–-])[\s:,–-]+$/g, "");
}

/**
 * A quoted question counts as the turn before this one. A quoted statement gives the facts of a question that points
 * at it: "We lost a laptop. Must we report this?"
 */
export function inContext(
  words: string,
  { context, history = [] }: Pick<Question, "context" | "history">,
): { words: string; history: readonly Answer[] } {
  const quoted = withoutLinks(context ?? "").trim();
  if (!quoted) return { words, history };
  if (!quoted.includes("?") && pointsBack(words)) {
    return { words: `${quoted.replace(/(?<=[\p{L}\p{N}])$/u, ".")} ${words}`, history: [] };
  }
  const empty = { text: "", sources: [], nearest: [], notices: [], filters: {}, usage: noUsage() };
  return { words, history: [{ ...empty, status: "not_found", mode: "quoted", question: quoted }] };
}
