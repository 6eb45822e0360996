import type { Language } from "../language.ts";

/** Languages of which nothing is known but how to tell them, or how to stem their words. */
export const SEARCHED_ONLY: Language[] = [
  { code: "bg", detectedAs: "bul", stemmer: "bulgarian" },
  { code: "cs", detectedAs: "ces" },
  { code: "fi", detectedAs: "fin", stemmer: "finnish" },
  { code: "ga", stemmer: "irish" },
  { code: "he", detectedAs: "heb" },
  { code: "hi", detectedAs: "hin" },
  { code: "hu", detectedAs: "hun", stemmer: "hungarian" },
  { code: "lt", stemmer: "lithuanian" },
  { code: "ro", detectedAs: "ron", stemmer: "romanian" },
  { code: "uk", detectedAs: "ukr", stemmer: "ukrainian" },
];
