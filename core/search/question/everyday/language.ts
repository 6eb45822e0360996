import { detectLanguage } from "../../../language/detect.ts";
import { termsOf } from "../../text/terms.ts";
import { englishPhrasebook } from "./phrasebook.ts";

const UNACCENTED = /^[\s -~‐-‧]*$/;
/** Other languages share some of their legal words with English, but not this many of a question's. */
const ENGLISH_SHARE = 0.8;

/** A terse English question has no small words to tell it by, and its letters can look Danish or French. */
export async function languageOfQuestion(question: string): Promise<string | undefined> {
  const language = detectLanguage(question);
  if (language === undefined || language === "en" || !UNACCENTED.test(question)) return language;
  const [book, terms] = [await englishPhrasebook(), termsOf(question, "en")];
  const english = terms.filter((term) => book.saidIn(term).length > 0);
  return terms.length > 0 && english.length >= ENGLISH_SHARE * terms.length ? "en" : language;
}
