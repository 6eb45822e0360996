/** Scripts that leave no space between words. */
export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

const ALL_UNSPACED = new RegExp(`^(?:${UNSPACED.source}|[\\u3001-\\u303f\\u30fc\\uff01-\\uff60])+$`, "u");

/** Whether a text is all in such a script, with its punctuation. */
export function isUnspaced(text: string): boolean {
  return text > "~" && ALL_UNSPACED.test(text);
}
