import type { Language } from "../language.ts";
import {
  ARABIC_TITLES,
  CHINESE_TITLES,
  INDONESIAN_TITLES,
  JAPANESE_TITLES,
  KOREAN_TITLES,
  POLISH_TITLES,
  RUSSIAN_TITLES,
  SWEDISH_TITLES,
  TURKISH_TITLES,
  VIETNAMESE_TITLES,
} from "./titles.ts";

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
  { code: "id", stemmer: "indonesian", cues: INDONESIAN_TITLES },
  { code: "ja", detectedAs: "jpn", cues: JAPANESE_TITLES },
  { code: "ko", detectedAs: "kor", cues: KOREAN_TITLES },
  { code: "lt", stemmer: "lithuanian" },
  { code: "no", stemmer: "norwegian" },
  { code: "pl", detectedAs: "pol", cues: POLISH_TITLES },
  { code: "ro", detectedAs: "ron", stemmer: "romanian" },
  { code: "ru", detectedAs: "rus", stemmer: "russian", cues: RUSSIAN_TITLES },
  { code: "sv", detectedAs: "swe", stemmer: "swedish", cues: SWEDISH_TITLES },
  { code: "tr", detectedAs: "tur", stemmer: "turkish", cues: TURKISH_TITLES },
  { code: "uk", detectedAs: "ukr", stemmer: "ukrainian" },
  { code: "vi", detectedAs: "vie", cues: VIETNAMESE_TITLES },
  { code: "zh", detectedAs: "cmn", cues: CHINESE_TITLES },
];
