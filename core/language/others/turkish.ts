import type { Language } from "../language.ts";
import { TURKISH_TITLES } from "./titles.ts";

export const TURKISH: Language = {
  code: "tr",
  detectedAs: "tur",
  stemmer: "turkish",
  ordinals: "birinci ikinci üçüncü dördüncü beşinci altıncı yedinci sekizinci dokuzuncu onuncu",
  units: {
    typed: { chapter: "bölüm", article: "madde md.", paragraph: "fıkra", letter: "bendi" },
    below: { paragraph: "/#", numbered: "-#", lettered: "-#" },
    printed: {},
  },
  cues: TURKISH_TITLES,
};
