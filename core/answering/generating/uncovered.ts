import { phraseIn } from "../../language/phrases.ts";
import { plainClaim } from "../checks/claim-text.ts";

/**
 * Says which part of a question has no answer. Nothing checks these words, so they are shown only if they are the
 * asker's own.
 */
export function uncoveredNotice(language: string, question: string, uncovered: string): string {
  const bare = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(" ");
  const words = plainClaim(uncovered, 0);
  return words && ` ${bare(question)} `.includes(` ${bare(words)} `)
    ? phraseIn(language, "uncovered", words)
    : phraseIn(language, "partNotFound");
}
