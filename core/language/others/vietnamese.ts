import type { Language } from "../language.ts";
import { VIETNAMESE_TITLES } from "./titles.ts";

export const VIETNAMESE: Language = {
  code: "vi",
  detectedAs: "vie",
  onlyLongTexts: true,
  tellingWords: "và của các được trong không theo",
  units: {
    typed: { chapter: "chương", subpart: "mục", article: "điều", paragraph: "khoản", letter: "điểm" },
    below: { paragraph: "khoản # ", numbered: "điểm # ", lettered: "điểm # ", insideOut: true },
    printed: {},
  },
  cues: { ...VIETNAMESE_TITLES, contentsHeading: [/mục lục/] },
};
