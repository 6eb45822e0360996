import type { Language } from "../language.ts";
import { CHINESE_TITLES } from "./titles.ts";

export const CHINESE: Language = {
  code: "zh",
  detectedAs: "cmn",
  units: {
    typed: {
      part: "编 編",
      chapter: "章",
      subpart: "节 節",
      article: "条 條",
      subparagraph: "款",
      point: "项",
      letter: "目",
    },
    below: { paragraph: "第#款", numbered: "第#项", lettered: "第#目" },
    // Taiwan's levels are in the other order: 項 is the paragraph, and 款 the point.
    belowWord: { word: "條", below: { paragraph: "第#項", numbered: "第#款", lettered: "第#目", inner: "第#目" } },
    countsParagraphs: true,
    printed: {},
  },
  cues: { ...CHINESE_TITLES, contentsHeading: [/目 ?[录錄]/] },
};
