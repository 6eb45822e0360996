import type { Language } from "../language.ts";
import { POLISH_TITLES } from "./titles.ts";

export const POLISH: Language = {
  code: "pl",
  detectedAs: "pol",
  units: {
    typed: {
      annex: "załącznik",
      title: "dział",
      chapter: "rozdział",
      article: "artykuł",
      paragraph: "ustęp ust.",
      point: "pkt.",
    },
    written: {
      annex: "Załącznik",
      title: "Dział",
      chapter: "Rozdział",
      subpart: "Oddział",
      article: "Art.",
      section: "§",
    },
    below: { paragraph: " ust. #", numbered: " pkt #", lettered: " lit. #" },
    printed: { title: "Dział", chapter: "Rozdział", section: "Oddział", article: "Artykuł", annex: "Załącznik" },
  },
  cues: { ...POLISH_TITLES, contentsHeading: [/spis treści/] },
};
