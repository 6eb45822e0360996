import type { Language } from "../language.ts";

export const NORWEGIAN: Language = {
  code: "no",
  detectedAs: "nob",
  onlyLongTexts: true,
  stemmer: "norwegian",
  ordinals: "første annet/andre tredje fjerde femte sjette",
  units: {
    typed: { chapter: "kapittel", subparagraph: "ledd", letter: "bokstav" },
    written: { chapter: "Kapittel", section: "§", subparagraph: "ledd" },
    countsParagraphs: true,
    printed: { chapter: "Kapittel", annex: "Vedlegg" },
  },
  cues: { contentsHeading: [/innhold/] },
};
