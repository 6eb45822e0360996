import type { Language } from "../language.ts";
import { JAPANESE_TITLES } from "./titles.ts";

export const JAPANESE: Language = {
  code: "ja",
  detectedAs: "jpn",
  units: {
    typed: { annex: "別表", paragraph: "項", point: "号" },
    written: { annex: "別表" },
    below: { paragraph: "第#項", numbered: "第#号", lettered: "#", inner: "(#)" },
    printed: {},
  },
  cues: { ...JAPANESE_TITLES, contentsHeading: [/目 ?次/] },
};
