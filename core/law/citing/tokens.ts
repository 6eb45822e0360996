import { HEADING_NUMBERS, LATIN_SUFFIXES, loweredDigits } from "../../language/ordinals.ts";
import { withArabicOrdinalsAsDigits } from "../../language/others/arabic-ordinals.ts";
import { pattern } from "../../language/pattern.ts";
import { romanValue } from "../../language/roman.ts";
import { COUNTED, countedNumber, HAN_NUMERAL, hanValue, narrowed } from "../../language/scripts.ts";

/**
 * A run of digits or of letters, in lower case. `joint` is what parts it from the one before: nothing ("5A"), a stop,
 * dash or space ("5.2", "5 bis"), or a bracket or comma ("5(2)", "5, II"), which no one number runs across.
 */
export type LabelToken = {
  text: string;
  joint: "none" | "soft" | "hard";
  spaced: boolean;
  /** A full stop stands before it. */
  stopped: boolean;
  bracketed: boolean;
  capitals: boolean;
  /** It was written with a zero before it, which tells 46.072 from 46.72. */
  padded: boolean;
  /** It was written as a word: "second". */
  ordinal?: true;
};

const PIECE = /\^?\d+|[\p{L}\p{M}]+|[§¶]+/gu;

/** "3条2項" is short for "第3条第2項". */
const WITHOUT_SIGN = /(?<![第제\d(-] ?)(?<![の之의])\d{1,4}(?=[条條項项款号조항호])/gu;
const ANY_COUNTED = pattern("gu")`${COUNTED}`;
const JAPANESE_TABLE = pattern("gu")`別表第?(${HAN_NUMERAL}|\d+)`;

/** Other scripts' ways of writing a level and its number, as a word and then digits or a letter. */
function withWordsFirst(text: string): string {
  if (!/\p{Lo}/u.test(text)) return text;
  // In traditional characters 款 is a point, where in simplified ones it is a paragraph.
  const levels = text.includes("條") ? text.replaceAll("款", "号") : text;
  return withArabicOrdinalsAsDigits(levels)
    .replace(JAPANESE_TABLE, (_, numeral) => `別表 ${hanValue(numeral)},`)
    .replace(WITHOUT_SIGN, "第$&")
    .replace(ANY_COUNTED, (...found) => ` ${found.at(-1).counter} ${countedNumber(found.at(-1))},`)
    .replace(/(?<!\p{L})([가-하]) ?목/gu, " 목 $1,")
    .replace(/(?<=\p{sc=Thai} ?\d+)\//gu, "-");
}

/** A number or a typed citation as tokens, the same however it is printed or typed. */
export function tokensOf(written: string): LabelToken[] {
  const plain = withWordsFirst(loweredDigits(narrowed(written), "^"))
    .replace(pattern("gu")`\((${HAN_NUMERAL})\)`, (_, numeral) => `(${hanValue(numeral)})`)
    .replace(/(?<=\d)(?:\.? ?[º°ª]|er\b)/g, " ")
    .replace(/\bn\.? ?[º°]/gi, " ,")
    .replace(/[①-⑳]/g, (circled) => `(${circled.normalize("NFKC")})`)
    .normalize("NFC");
  let end = 0;
  return [...plain.matchAll(PIECE)].map(({ 0: piece, index }) => {
    const gap = plain.slice(end, index);
    const joint = end === 0 || /[^ .:\-–‑_*]/.test(gap) ? "hard" : gap ? "soft" : "none";
    end = index + piece.length;
    const lower = piece.toLowerCase();
    const count = HEADING_NUMBERS.get(lower);
    const text = /^\d/.test(piece)
      ? piece.replace(/^0+(?=\d)/, "")
      : String(count ?? lower.replace("quáter", "quater"));
    const bracketed = /[([]$/.test(gap) || /^[)\]]/.test(plain.slice(end, end + 1));
    return {
      text,
      joint,
      spaced: gap.includes(" "),
      stopped: gap.includes("."),
      bracketed,
      padded: /^0\d/.test(piece),
      capitals: piece !== lower && piece === piece.toUpperCase(),
      ...(count !== undefined && { ordinal: true }),
    };
  });
}

export function isDigits({ text }: LabelToken): boolean {
  return /^\^?\d/.test(text);
}

/** Whether a token could be a number or a part of one, and not only a word. */
export function isNumberLike(token: LabelToken): boolean {
  const { text, bracketed } = token;
  return (
    isDigits(token) ||
    (bracketed && text.length <= 3) ||
    romanValue(text) > 0 ||
    text.length === 1 ||
    LATIN_SUFFIXES.includes(text)
  );
}
