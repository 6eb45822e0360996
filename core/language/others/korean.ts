import type { Language } from "../language.ts";
import { KOREAN_TITLES } from "./titles.ts";

export const KOREAN: Language = {
  code: "ko",
  detectedAs: "kor",
  units: {
    typed: {
      annex: "별표",
      part: "편",
      chapter: "장",
      subpart: "절",
      article: "조",
      paragraph: "항",
      point: "호",
      letter: "목",
    },
    written: { annex: "별표" },
    below: { paragraph: " 제#항", numbered: " 제#호", lettered: " #목", inner: " #)" },
    printed: {},
  },
  cues: { ...KOREAN_TITLES, contentsHeading: [/목 ?차/] },
};
