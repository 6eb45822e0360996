import { cue, exactly } from "../language/languages.ts";
import { pattern, WORD_END } from "../language/pattern.ts";
import { termsOf, wordsOf } from "../search/text/terms.ts";

/** Between the question that was followed up and what the follow-up added. */
const JOINT = " — ";

const START = /^[¿\s]{0,3}/;
const ACKNOWLEDGES = /(?:ok(?:ay)?|thanks|so|then)[,.! ]{1,3}/;
const CONTINUES = pattern("iu")`${START}${ACKNOWLEDGES}?${cue("continues")}[\s,]+`;
const FRAGMENT = pattern("iu")`${START}${cue("fragment")}\s`;
const BARE_QUESTION = pattern("iu")`${START}${cue("bareQuestion")}${WORD_END}`;
const POINTS_BACK = exactly("pointsBack");
/** With more subject words than these, a question has a subject of its own, whatever it opens with. */
const MOST_TERMS = { continued: 7, pointing: 3, fragment: 4 };

/** What a question adds to the one before it, if it cannot stand alone: "processors" for "and for processors?". */
export function addedBy(question: string, language: string): string | undefined {
  const added = question.replace(CONTINUES, "");
  const count = termsOf(added, language).length;
  const words = wordsOf(added);
  const isFollowUp =
    (added !== question && count <= MOST_TERMS.continued) ||
    (words.some((word) => POINTS_BACK.test(word)) && count <= MOST_TERMS.pointing) ||
    (FRAGMENT.test(added) && count <= MOST_TERMS.fragment && !added.includes(",")) ||
    // "How long?", "any exceptions?"
    (count <= 1 && words.length <= 4 && BARE_QUESTION.test(added));
  return isFollowUp ? added.trim() : undefined;
}

/** A follow-up made whole. It replaces what an earlier follow-up added, so a long thread keeps its subject. */
export function joined(earlier: string, added: string): string {
  return `${earlier.split(JOINT)[0]}${JOINT}${added}`;
}

const SEAM = pattern("iu")`(?<=\?) (?=\S)|${cue("seam")}`;
const MOST_PARTS = 3;

/** The questions in a compound one, where each can stand alone. None for any other. */
export function partsOf(question: string, language: string): string[] {
  const parts = question.split(SEAM, MOST_PARTS + 1);
  const standsAlone = (part: string): boolean =>
    termsOf(part, language).length >= 2 && !wordsOf(part).some((word) => POINTS_BACK.test(word));
  const areQuestions = question.trimEnd().endsWith("?") && parts.length > 1 && parts.length <= MOST_PARTS;
  return areQuestions && parts.every(standsAlone) ? parts : [];
}
