import type { Language } from "../language.ts";
import { ARABIC_TITLES } from "./titles.ts";

export const ARABIC: Language = {
  code: "ar",
  detectedAs: "arb",
  stemmer: "arabic",
  units: {
    typed: { part: "الباب", chapter: "الفصل", article: "المادة مادة", paragraph: "الفقرة فقرة البند بند" },
    printed: {},
  },
  cues: ARABIC_TITLES,
};
