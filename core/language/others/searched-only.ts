import type { Language } from "../language.ts";
import { ARABIC_TITLES } from "./titles.ts";

/** Languages of which nothing is known but how to tell them, how to stem their words, or how they title a law. */
export const SEARCHED_ONLY: Language[] = [
  { code: "ar", detectedAs: "arb", stemmer: "arabic", cues: ARABIC_TITLES },
  { code: "bg", detectedAs: "bul", stemmer: "bulgarian" },
  { code: "cs", detectedAs: "ces" },
  { code: "el", detectedAs: "ell", stemmer: "greek" },
  { code: "fi", detectedAs: "fin", stemmer: "finnish" },
  { code: "ga", stemmer: "irish" },
  { code: "he", detectedAs: "heb" },
  { code: "hi", detectedAs: "hin" },
  { code: "hu", detectedAs: "hun", stemmer: "hungarian" },
  { code: "lt", stemmer: "lithuanian" },
  { code: "ro", detectedAs: "ron", stemmer: "romanian" },
  { code: "uk", detectedAs: "ukr", stemmer: "ukrainian" },
];
