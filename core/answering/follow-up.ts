import { cue, exactly, wholeWords } from "../language/languages.ts";
import { pattern, WORD_END } from "../language/pattern.ts";
import { findCitations } from "../law/citing/citation.ts";
import { intentOf, withoutShapeWords } from "../search/question/intent.ts";
import { weightOf } from "../search/question/light-words.ts";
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
    (pointsBack(added) && count <= MOST_TERMS.pointing) ||
    (FRAGMENT.test(added) && count <= MOST_TERMS.fragment && !added.includes(",")) ||
    // "How long?", "any exceptions?"
    (count <= 1 && words.length <= 4 && BARE_QUESTION.test(added));
  return isFollowUp ? added.trim() : undefined;
}

const ALSO = pattern("iu")`${START}(?:(?:${cue("also")}|${ACKNOWLEDGES})[\s,:.!¿]*(?<!\p{L})){1,4}`;
const OPENS_WHOLE = pattern("iu")`^${cue("opensWhole")}${WORD_END}`;
const NAMES_PENALTY = wholeWords("penalty");
/** With this many subject words, an "it" or a "their" is taken to point at one of them. */
const LEAST_TERMS = { plain: 2, pointing: 3 };

/** The whole new question behind an "and" or an "also": "when must we appoint an officer?". */
export function wholeQuestionIn(question: string, language: string): string | undefined {
  const rest = question.replace(ALSO, "");
  if (rest === question || CONTINUES.test(rest) || !OPENS_WHOLE.test(rest)) return undefined;
  // "And what does paragraph 2 require?" is read from the provision that was just quoted.
  if (findCitations(rest, true).length > 0) return undefined;
  const strong = (words: string): number =>
    termsOf(words, language).filter((term) => weightOf(term, language) === 1).length;
  if (pointsBack(rest)) return strong(withoutShapeWords(rest)) >= LEAST_TERMS.pointing ? rest : undefined;
  // A penalty is seldom in the article that was just quoted, so "what is the fine?" is a subject of its own.
  const asksPenalty = intentOf(rest).wants.includes("amount") && NAMES_PENALTY.test(rest);
  return asksPenalty || strong(withoutShapeWords(rest)) >= LEAST_TERMS.plain ? rest : undefined;
}

export function pointsBack(question: string): boolean {
  return wordsOf(question).some((word) => POINTS_BACK.test(word));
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
  const standsAlone = (part: string): boolean => termsOf(part, language).length >= 2 && !pointsBack(part);
  const areQuestions = question.trimEnd().endsWith("?") && parts.length > 1 && parts.length <= MOST_PARTS;
  return areQuestions && parts.every(standsAlone) ? parts : [];
}

/** It cannot be answered without what was said before it. */
export function leansOnEarlier(question: string, language: string): boolean {
  return !wholeQuestionIn(question, language) && addedBy(question, language) !== undefined;
}
