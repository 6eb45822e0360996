import { francAll } from "franc";
import { LANGUAGES, languageOf } from "./languages.ts";
import { wordList } from "./pattern.ts";

/** From ISO 639-3 to ISO 639-1. */
const DETECTED = new Map(LANGUAGES.flatMap(({ code, detectedAs }) => (detectedAs ? [[detectedAs, code]] : [])));

const IN_SHORT_TEXTS = LANGUAGES.flatMap(({ detectedAs, onlyLongTexts }) => (onlyLongTexts ? [] : (detectedAs ?? [])));

const LANGUAGE_OF_WORD = new Map(
  LANGUAGES.flatMap(({ code, tellingWords }) => wordList(tellingWords).map((word) => [word, code])),
);

/** Trigrams are reliable from about this many characters. A question is shorter, and is told by its small words. */
const LONG_ENOUGH = 200;

const SAMPLE = 2000;
/** How far the best language's trigram score must be ahead of the next. The shorter the text, the further. */
const LEAD = { longText: 0.03, overOneWord: 0.1, sentence: 0.15, fewWords: 0.5 };

/** The ISO 639-1 code of a text's language, or undefined when that is unsure. */
export function detectLanguage(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE);
  const told = byTellingWords(sample);
  // Plain English is most of what comes, and trigrams are slow.
  if (told?.language === "en" && told.count > sample.length / 40 + 5) return "en";
  const [best, second] = francAll(sample, {
    only: sample.length >= LONG_ENOUGH ? [...DETECTED.keys()] : IN_SHORT_TEXTS,
    minLength: 6,
  });
  const guess = best && DETECTED.get(best[0]);
  const lead = best ? best[1] - (second?.[1] ?? 0) : 0;
  if (sample.length >= LONG_ENOUGH && lead > LEAD.longText) return guess;
  // One small word gives way only to a clear guess at a language whose small words are not known.
  const isOutvoted =
    told?.count === 1 && sample.length >= 25 && guess && !languageOf(guess).tellingWords && lead >= LEAD.overOneWord;
  if (told && !isOutvoted) return told.language;
  return lead > (sample.length >= 40 ? LEAD.sentence : LEAD.fewWords) ? guess : undefined;
}

function byTellingWords(text: string): { language: string; count: number } | undefined {
  const counts = new Map<string, number>();
  for (const word of wordsOf(text)) {
    const language = LANGUAGE_OF_WORD.get(word);
    if (language) counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  const [best, second] = [...counts].sort((a, b) => b[1] - a[1]);
  return best && best[1] > (second?.[1] ?? 0) ? { language: best[0], count: best[1] } : undefined;
}

/** The share of a text's words that are some language's telling words. Prose has a tenth or more. */
export function familiarShare(text: string): number {
  const words = wordsOf(text);
  return words.filter((word) => word.length > 1 && LANGUAGE_OF_WORD.has(word)).length / Math.max(words.length, 1);
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
}
