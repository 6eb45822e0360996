import { pattern } from "./pattern.ts";

/** Scripts that leave no space between words. */
export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

const ALL_UNSPACED = new RegExp(`^(?:${UNSPACED.source}|[\\u3001-\\u303f\\u30fc\\uff01-\\uff60])+$`, "u");

/** Whether a text is all in such a script, with its punctuation. */
export function isUnspaced(text: string): boolean {
  return text > "~" && ALL_UNSPACED.test(text);
}

/** Full-width letters, digits and marks as ASCII. Each character stays one character, so that offsets hold. */
export function narrowed(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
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
 * for an inserted article "第3条の2", "第三條之一", "제43조의7".
 */
export const COUNTED = pattern()`[第제] ?\(?(?<count>${COUNT})\)? ?(?<counter>[条條章节節编編款项項号目조항호장절편])(?:[の之의](?<inserted>${COUNT}))?`;

/** "43-7" for the groups that `COUNTED` finds in "제43조의7". */
export function countedNumber({ count = "", inserted }: Record<string, string | undefined>): string {
  return [count, ...(inserted ? [inserted] : [])].map(hanValue).join("-");
}
