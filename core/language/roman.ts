const NUMERALS: [value: number, numeral: string][] = [
  [1000, "M"],
  [900, "CM"],
  [500, "D"],
  [400, "CD"],
  [100, "C"],
  [90, "XC"],
  [50, "L"],
  [40, "XL"],
  [10, "X"],
  [9, "IX"],
  [5, "V"],
  [4, "IV"],
  [1, "I"],
];

/** A well-formed numeral below 400, in lower case. Laws count no higher in them, and "d" and "m" are letters. */
export const ROMAN_NUMERAL = "(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})";

const WHOLE_NUMERAL = new RegExp(`^${ROMAN_NUMERAL}$`, "i");

/** 14 for "XIV" or "xiv", and 0 for anything that is no such numeral. */
export function romanValue(text: string): number {
  if (!WHOLE_NUMERAL.test(text)) return 0;
  const digits = [...text.toUpperCase()].map((digit) => NUMERALS.find(([, numeral]) => numeral === digit)?.[0] ?? 0);
  return digits.reduce((sum, digit, at) => sum + (digit < (digits[at + 1] ?? 0) ? -digit : digit), 0);
}

/** "XIV" for 14. */
export function romanNumeral(count: number): string {
  let [left, text] = [count, ""];
  for (const [value, numeral] of NUMERALS) for (; left >= value; left -= value) text += numeral;
  return text;
}
