import { termsOf, wordsOf } from "../search/text/terms.ts";

/** Between the question that was followed up and what the follow-up added. */
const JOINT = " — ";

const CONTINUES =
  /^[¿\s]{0,3}(?:(?:ok(?:ay)?|thanks|so|then)[,.! ]{1,3})?(?:(?:and |but )?(?:what|how) about|what if|and|but|also|same for|(?:y )?qué (?:hay|pasa) (?:de|con|si)|y|pero|(?:et )?qu['’]en est-il|et|mais|(?:und )?was ist mit|und|aber|(?:og )?hvad med|og|men)[\s,]+/iu;
const FRAGMENT = /^[¿\s]{0,3}(?:for|in|under|as of|to|with|if|even|only|para|según|pour|selon|für|nach|bei)\s/iu;
const POINTS_BACK = new Set(
  "it its that this these those they them their there same eso esto ello ellos cela ça ceci dies das davon dafür dazu det dette".split(
    " ",
  ),
);
const MOST_TERMS = { continued: 7, pointing: 3, fragment: 4 };

/** What a question adds to the one before it, if it cannot stand alone: "processors" for "and for processors?". */
export function addedBy(question: string, language: string): string | undefined {
  const added = question.replace(CONTINUES, "");
  const count = termsOf(added, language).length;
  const words = wordsOf(added);
  const isFollowUp =
    (added !== question && count <= MOST_TERMS.continued) ||
    (words.some((word) => POINTS_BACK.has(word)) && count <= MOST_TERMS.pointing) ||
    (FRAGMENT.test(added) && count <= MOST_TERMS.fragment && !added.includes(",")) ||
    // "How long?", "any exceptions?"
    (count <= 1 &&
      words.length <= 4 &&
      /^[¿\s]{0,3}(?:how|when|who|why|by|any|are there|cuándo|quién|quand|wann|wer)\b/iu.test(added));
  return isFollowUp ? added.trim() : undefined;
}

/** A follow-up made whole. It replaces what an earlier follow-up added, so a long thread keeps its subject. */
export function joined(earlier: string, added: string): string {
  return `${earlier.split(JOINT)[0]}${JOINT}${added}`;
}

const SEAM = /(?<=\?) (?=\S)|,? and (?=(?:what|when|who|how|which|where) )| y (?=(?:qué|cuándo|quién|cómo|cuál) )/iu;
const MOST_PARTS = 3;

/** The questions in a compound one, where each can stand alone. None for any other. */
export function partsOf(question: string, language: string): string[] {
  const parts = question.split(SEAM, MOST_PARTS + 1);
  const standsAlone = (part: string): boolean =>
    termsOf(part, language).length >= 2 && !wordsOf(part).some((word) => POINTS_BACK.has(word));
  const areQuestions = question.trimEnd().endsWith("?") && parts.length > 1 && parts.length <= MOST_PARTS;
  return areQuestions && parts.every(standsAlone) ? parts : [];
}
