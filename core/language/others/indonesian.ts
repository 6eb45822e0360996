import type { Language } from "../language.ts";
import { INDONESIAN_TITLES } from "./titles.ts";

export const INDONESIAN: Language = {
  code: "id",
  detectedAs: "ind",
  onlyLongTexts: true,
  tellingWords: "yang dengan dalam untuk atau pada",
  stemmer: "indonesian",
  units: {
    typed: { chapter: "bab", article: "pasal", paragraph: "ayat", point: "angka", letter: "huruf" },
    below: { paragraph: " ayat (#)", numbered: " angka #", lettered: " huruf #" },
    printed: {},
  },
  cues: { ...INDONESIAN_TITLES, contentsHeading: [/daftar isi/] },
};
