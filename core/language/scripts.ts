import { pattern } from "./pattern.ts";

/** Scripts that leave no space between words. */
export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

const ALL_UNSPACED = new RegExp(`^(?:${UNSPACED.source}|[\\u3001-\\u303f\\u30fc\\uff01-\\uff60])+$`, "u");

/** Whether a text is all in such a script, with its punctuation. */
export function isUnspaced(text: string): boolean {
  return text > "~" && ALL_UNSPACED.test(text);
}

/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits, from the highest code down. */
const ZEROS = [0xe50, 0x9e6, 0x966, 0x6f0, 0x660];
const WIDE_OR_DIGIT = /[\uff01-\uff5e٠-٩۰-۹०-९০-৯๐-๙]/g;

/** Full-width characters and other scripts' digits as ASCII. Each stays one character, so that offsets hold. */
export function narrowed(text: string): string {
  return text.replace(WIDE_OR_DIGIT, (character) => {
    const code = character.charCodeAt(0);
    return code > 0xff00
      ? String.fromCharCode(code - 0xfee0)
      : String(code - (ZEROS.find((zero) => zero <= code) ?? 0));
  });
}

const HAN_DIGITS = "〇一二三四五六七八九";
const HAN_SCALES = new Map(Object.entries({ 十: 10, 百: 100, 千: 1000 }));

export const HAN_NUMERAL = /[〇零一二三四五六七八九十百千]{1,9}/;

/** 118 for "一百一十八", "百十八" or "118". */
export function hanValue(numeral: string): number {
  if (/^\d+$/.test(numeral)) return Number(numeral);
  let [total, digits] = [0, 0];
  for (const character of numeral) {
    const scale = HAN_SCALES.get(character);
    if (scale) [total, digits] = [total + (digits || 1) * scale, 0];
    else digits = digits * 10 + Math.max(HAN_DIGITS.indexOf(character), 0);
  }
  return total + digits;
}

const COUNT = pattern()`${HAN_NUMERAL}|\d{1,4}`;

/**
 * A number between 第 or 제 and the word that says what it counts, in narrow characters: "第十八条", "第(二)项", and
 * for an inserted article "第3条の2", "第三條之一", "第 3-1 條", "제43조의7".
 */
export const COUNTED = pattern()`[第제] ?\(?(?<count>${COUNT}(?:-\d{1,2})?)\)? ?(?<counter>[条條章节節编編款项項号目조항호장절편])(?:[の之의](?<inserted>${COUNT}))?`;

/** "43-7" for the groups that `COUNTED` finds in "제43조의7". */
export function countedNumber({ count = "", inserted }: Record<string, string | undefined>): string {
  return [...count.split("-"), ...(inserted ? [inserted] : [])].map(hanValue).join("-");
}
