import { ASKS } from "../../../language/en/everyday.ts";
import { termsOf } from "../../text/terms.ts";

/** The terms that only the story has: "We lost a laptop. Must we tell anyone?" asks about telling. */
export function storyTerms(question: string): Set<string> {
  const sentences = question.split(/(?<=[.?!])\s+/);
  const asked = new Set(termsOf(sentences.filter((each) => ASKS.test(each)).join(" "), "en"));
  return new Set(asked.size > 0 ? termsOf(question, "en").filter((term) => !asked.has(term)) : []);
}
