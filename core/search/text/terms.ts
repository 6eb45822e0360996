import { withoutAccents } from "../../language/accents.ts";
import { languageOf } from "../../language/languages.ts";
import { wordList } from "../../language/pattern.ts";
import { UNSPACED } from "../../language/scripts.ts";
import { stemmerOf } from "./stemmers.ts";

/** Raised whenever the same tree would give other snippets or terms. Indexes of two versions are never mixed. */
export const ANALYSER_VERSION = 6;

/** A number with dots ("164.404") is one word. */
const WORD = /\d+(?:\.\d+){1,8}|[\p{L}\p{M}\p{N}]{1,64}/gu;
const PLAIN_WORD = /\d+(?:\.\d+){1,8}|[a-z\d]{1,64}/g;
const NOT_PLAIN = /[^\s -~‐-‧§]/;
const REMEMBERED_WORDS = 100_000;

const analysers = new Map<string, (word: string) => string>();

/** The words of a text, in lower case and in order. */
export function wordsOf(text: string): string[] {
  // Most legal text is plain, and the plain pattern is several times faster.
  if (!NOT_PLAIN.test(text)) return text.toLowerCase().match(PLAIN_WORD) ?? [];
  const lower = text.replaceAll("\u00ad", "").normalize("NFKC").toLowerCase();
  const words = lower.match(WORD) ?? [];
  return UNSPACED.test(lower) ? words.flatMap(characterPairs) : words;
}

/** Scripts without spaces are searched by overlapping pairs of characters. */
function characterPairs(word: string): string[] {
  const characters = [...word];
  if (characters.length < 2 || !UNSPACED.test(word)) return [word];
  return characters.slice(1).map((character, place) => characters[place] + character);
}

/** Turns one of `wordsOf` into its term: a stem, or "" for a stop word. `language` is ISO 639-1. */
export function analyserOf(language: string): (word: string) => string {
  const known = analysers.get(language);
  if (known) return known;
  const stem = stemmerOf(language);
  const terms = new Map<string, string>();
  const analyser = (word: string): string => {
    let term = terms.get(word);
    if (term !== undefined) return term;
    if (isStopWord(withoutAccents(word), language)) term = "";
    else term = /\d/.test(word) ? word : stem(word);
    if (terms.size >= REMEMBERED_WORDS) terms.clear();
    terms.set(word, term);
    return term;
  };
  analysers.set(language, analyser);
  return analyser;
}

/** What a text is searched by: the stems of its words, in order, without stop words. */
export function termsOf(text: string, language: string): string[] {
  return wordsOf(text).map(analyserOf(language)).filter(Boolean);
}

/** A term as the indexes know it: an unsigned 32-bit FNV-1a hash of it and its language. */
export function termHash(term: string, language: string): number {
  const text = `${language} ${term}`;
  let hash = 0x811c9dc5;
  for (let place = 0; place < text.length; place++) hash = Math.imul(hash ^ text.charCodeAt(place), 0x01000193);
  // Segments guess a term's place from the top bits, which FNV alone leaves uneven for short words.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

const stopWords = new Map<string, Set<string>>();

/** `word` is in lower case, without accents. */
export function isStopWord(word: string, language: string): boolean {
  const words = stopWords.get(language) ?? new Set(wordList(languageOf(language).stopWords));
  stopWords.set(language, words);
  return words.has(word);
}
