import { escaped, pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import { isJoiningWord, isKindWord } from "../../language/title-words.ts";

/** Enough to meet a title's words again in a sentence. */
const SAMPLE = 60_000;
const LONGEST_ACRONYM = 7;
/** A stretch in capitals, too long for acronyms, in a title that also has small letters. */
const SHOUTED = /(?<!\p{L})\p{Lu}{2}[\p{Lu} ,()]{14,}\p{Lu}(?!\p{L})/gu;

/**
 * "CALIFORNIA CONSUMER PRIVACY ACT OF 2018" gives "California Consumer Privacy Act of 2018". Others stay as they are.
 * Where the document's `body` is given, its sentences show how the title, and any acronym in it, is really written.
 */
export function withoutCapitals(title: string, { body = "", language = "en" } = {}): string {
  if (/\p{Ll}{2}/u.test(title)) {
    const calmed = (words: string): string => withoutCapitals(words, { body, language });
    return title.replace(SHOUTED, calmed).replace(/^\p{Lu}+(?= )/u, (word) => (isKindWord(word) ? calmed(word) : word));
  }
  if (!/\p{Lu}/u.test(title)) return title;
  const sample = body.slice(0, SAMPLE);
  const inSentences = sample.match(pattern("giu")`${WORD_START}${escaped(title)}${WORD_END}`) ?? [];
  const written = inSentences.find((each) => /^\P{Ll}/u.test(each) && /\p{Ll}{3}/u.test(each));
  if (written) return written;
  return title.replace(/\p{L}[\p{L}\p{M}’']*/gu, (word, at: number) => {
    const lower = word.toLocaleLowerCase(language);
    if (at > 0 && isJoiningWord(word) && title[at + word.length] !== "." && (word !== "A" || language !== "en"))
      return lower;
    if (/\d/.test(title.charAt(at - 1)) && word.length > 2) return lower;
    const isBracketed = title[at - 1] === "(" && title[at + word.length] === ")" && word.length <= 4;
    if (isBracketed || isAcronym(word, sample)) return word;
    return word.charAt(0) + word.slice(1).toLocaleLowerCase(language);
  });
}

function isAcronym(word: string, sample: string): boolean {
  if (!/^[A-ZØ]+$/.test(word) || word === "NO" || isJoiningWord(word)) return false;
  if (word.length <= 2 || /^(?:EEC|CEE|EWG|EØF|ICT|[IVX]+)$/.test(word) || !/[AEIOUYØ]/.test(word)) return true;
  if (word.length > LONGEST_ACRONYM || sample.includes(word.charAt(0) + word.slice(1).toLowerCase())) return false;
  return new RegExp(`(?:[a-z] |[(“"])${word}(?:[)”",]| [a-z])`).test(sample);
}
