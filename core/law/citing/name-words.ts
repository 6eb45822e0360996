import { cue, exactly } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { isJoiningWord } from "../../language/title-words.ts";
import { slugOf } from "../path.ts";

/** One word of a name, in the spelling that all ways of writing it share, and where it stood. */
export type NameWord = { word: string; start: number; end: number };

/** Stands for "Rev.", "version" and the like, so that "PCI DSS v3.2" is never taken for requirement 3.2. */
export const EDITION = "rev";

const WORD = pattern("giu")`${oneOf(
  /special publication/, // NIST Special Publication 800-53
  /(?<![\d.])\d{1,3}\.\d{3}(?!\.?\d)/, // Lei 13.709
  /\d+(?=r\d)/, // the 171 of 800-171r2
  `${cue("editionWord")}(?=\\d)`, // the v of v3.2
  /(?:\p{L}\.){2,}/u, // C.F.R.
  /[\p{L}\p{M}\p{N}]+/u,
)}`;
const NUMBER_WORD = exactly("numberWord");
const EDITION_WORD = exactly("editionWord");
const BEFORE_DIGIT = /^[.:°º]{0,2} ?:? ?\(?\p{Lu}?-?\d/u;
/** Law reports print these after a party's name, and people leave them out. */
const COMPANY_FORMS = new Set("ltd limited plc inc llc llp pty corp gmbh".split(" "));
const RESPELT: Record<string, string> = { "special-publication": "sp", vs: "v", versus: "v", licence: "license" };
/** Letters that have no accent to drop, and that a foreign keyboard lacks. */
const PLAIN_LETTERS: Record<string, string> = { ı: "i", ł: "l", đ: "d", ø: "o", æ: "ae", ß: "ss" };

/**
 * A name's words without what people vary: capitals, accents, marks, "No.", joining words and British spellings.
 * "Federal Decree by Law No. (33) of 2021" and "federal decree-law 33/2021" give the same.
 */
export function nameWords(text: string): NameWord[] {
  return [...text.matchAll(WORD)].flatMap(({ 0: written, index: start }) => {
    const end = start + written.length;
    const isBeforeDigit = BEFORE_DIGIT.test(text.slice(end, end + 8));
    if (isBeforeDigit && EDITION_WORD.test(written)) return { word: EDITION, start, end };
    if (isBeforeDigit && (NUMBER_WORD.test(written) || written === "º")) return [];
    // The "A" of "Annex A" and of "Schedule D" is no joining word.
    const isLetter = start > 0 && /^\p{Lu}(?!['’])/u.test(text.slice(start, end + 1)) && written.length === 1;
    const word = plainSpelling(written);
    return (isJoiningWord(written) && !isLetter) || COMPANY_FORMS.has(word) ? [] : { word, start, end };
  });
}

/** The words of `nameWords`, parted by spaces. */
export function spellingOf(name: string): string {
  return nameWords(name)
    .map(({ word }) => word)
    .join(" ");
}

export function withPlainLetters(slug: string): string {
  return slug.replace(/[ıłđøæß]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

function plainSpelling(written: string): string {
  const slug = slugOf(written.replaceAll(".", ""));
  if (Object.hasOwn(RESPELT, slug)) return RESPELT[slug] ?? slug;
  return withPlainLetters(slug)
    .replace(/^0+(?=\d)/, "")
    .replace(/(?<=.{3})our$/, "or")
    .replace(/isation/, "ization");
}
