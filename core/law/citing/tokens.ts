import { HEADING_NUMBERS, LATIN_SUFFIXES, loweredDigits } from "../../language/ordinals.ts";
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
  /** It was written as a word: "second". */
  ordinal?: true;
};

const PIECE = /\^?\d+|[\p{L}\p{M}]+|[§¶]+/gu;

/** A number or a typed citation as tokens, the same however it is printed or typed. */
export function tokensOf(written: string): LabelToken[] {
  const plain = loweredDigits(narrowed(written), "^")
    .replace(pattern("gu")`${COUNTED}`, (...found) => ` ${found.at(-1).counter} ${countedNumber(found.at(-1))},`)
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
