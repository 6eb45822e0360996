import { oneOf, pattern } from "../pattern.ts";

/* Many Arabic laws spell their articles' numbers out: "المادة الحادية والعشرون" is Article 21. */

const UNITS = [
  "ال[أا]ولى?|الحادي",
  "الثاني",
  "الثالث",
  "الرابع",
  "الخامس",
  "السادس",
  "السابع",
  "الثامن",
  "التاسع",
  "العاشر",
];
const TENS = ["العشر", "الثلاث", "ال[أا]ربع", "الخمس", "الست", "السبع", "الثمان", "التسع"];
const HUNDREDS = ["الما?ئة", "الما?ئتين"];

const TEN = `${oneOf(...TENS)}[وي]ن`;
const AFTER_HUNDRED = `(?: بعد ${oneOf(...HUNDREDS)})?`;

export const ARABIC_ORDINAL = pattern()`${oneOf(
  `${oneOf(TEN, `${oneOf(...UNITS)}ة?(?: عشرة?| و ?${TEN})?`)}${AFTER_HUNDRED}`,
  ...HUNDREDS,
)}(?!\p{L})`;

const WORDS = [
  ...TENS.map((stem, at) => ({ word: pattern()`^و?${stem}[وي]ن$`, value: (at + 2) * 10 })),
  ...UNITS.map((stem, at) => ({ word: pattern()`^(?:${stem})ة?$`, value: at + 1 })),
  ...HUNDREDS.map((stem, at) => ({ word: pattern()`^${stem}$`, value: (at + 1) * 100 })),
  { word: /^عشرة?$/, value: 10 },
];
const ANYWHERE = pattern("gu")`(?<!\p{L})${ARABIC_ORDINAL}`;

/** A text with digits in the place of each such ordinal. */
export function withArabicOrdinalsAsDigits(text: string): string {
  const valueOfWord = (each: string): number => WORDS.find(({ word }) => word.test(each))?.value ?? 0;
  return text.replace(ANYWHERE, (ordinal) =>
    String(ordinal.split(" ").reduce((sum, each) => sum + valueOfWord(each), 0)),
  );
}
