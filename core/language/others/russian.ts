import type { Language } from "../language.ts";
import { RUSSIAN_TITLES } from "./titles.ts";

export const RUSSIAN: Language = {
  code: "ru",
  detectedAs: "rus",
  stemmer: "russian",
  units: {
    typed: {
      annex: "приложение",
      title: "раздел",
      chapter: "глава гл.",
      article: "статья статьи ст.",
      paragraph: "часть части ч. пункт пункта п.",
      subparagraph: "абзац",
      letter: "подпункт подпункта подп. пп.",
    },
    below: { paragraph: "п. # ", numbered: "пп. # ", lettered: "пп. # ", insideOut: true },
    printed: {},
  },
  cues: { ...RUSSIAN_TITLES, contentsHeading: [/содержание|оглавление/] },
};
