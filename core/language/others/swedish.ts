import type { Language } from "../language.ts";
import { SWEDISH_TITLES } from "./titles.ts";

export const SWEDISH: Language = {
  code: "sv",
  detectedAs: "swe",
  stemmer: "swedish",
  ordinals: "första andra tredje fjärde femte sjätte",
  units: {
    typed: { annex: "bilaga", subparagraph: "stycket stycke" },
    written: { subparagraph: "stycke" },
    countsParagraphs: true,
    printed: { annex: "Bilaga" },
  },
  cues: { ...SWEDISH_TITLES, contentsHeading: [/innehåll(?:sförteckning)?/] },
};
