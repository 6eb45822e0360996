import { PinciteError } from "../errors.ts";
import { type Decoded, decode } from "./decode-text.ts";

/** Western text has a few accented letters of one case in a row, or a sign, with quotation marks around them. */
const WESTERN_RUN = /^[«“‘„’”–—…•]*(?:[¿¡]?(?:\p{Ll}{1,3}|\p{Lu}{1,3})|[^\p{L}\ufffd]|[º°]?[ºª])?[»”“’‘…–—®™]*$/u;
/** Polish "ł", "ą" and "ż" come out as such signs. */
const SIGN_IN_WORD = /\p{L}[³¹¿±¶¼¾]\p{Ll}|(?<!\p{L})[³¹]\p{Ll}{3}/u;
/** "à" is a word, but a longer one has a plain letter somewhere. */
const ACCENTS_ALONE = /(?<!\p{L})(?:(?!\p{ASCII})\p{L}){2,}(?!\p{L})/u;

/** Lower case with or without a capital, capitals alone, or a script that has neither. */
const WORD_SHAPE = /^(?:\p{Lu}?\p{Ll}+|\p{Lu}+|[\p{Lo}\p{Lm}\p{M}]+)$/u;
const EAST_ASIAN = /[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af]/;
const ALPHABET = /[\u0370-\u06ff]/;
/** Unreadable bytes, the drawing characters that fill half of KOI8, and a sign or a Latin letter inside a word. */
const OUT_OF_PLACE =
  /[\ufffd\u2500-\u25a0\p{Co}\p{Cc}]|[\u0370-\u06ff][a-zA-Z\p{S}\p{No}]|[a-zA-Z\p{S}\p{No}][\u0370-\u06ff]/u;

/** In characters beyond ASCII. A dozen Korean or Chinese characters are often taken for another script. */
const ENOUGH_TO_TELL = 128;
/** Of the words with such characters. A rightly read file has an odd word here and there at most. */
const MOST_ODD = 0.2;
const LONGEST_SAMPLE = 30;

/**
 * Checks a text whose code page was guessed, as it is from a few words in a file that is mostly ASCII. Throws if they
 * came out garbled, and gives a warning if they may have.
 */
export function checkGuess({ text, guessed }: Decoded, fileName: string): string | undefined {
  if (!guessed) return undefined;
  const words = text.split(/[ \t\n\u00a0"<>,;:]+/).filter((word) => /\P{ASCII}/u.test(word));
  const isWestern = guessed === "windows-1252";
  if (!isWestern && words.join("").replace(/\p{ASCII}/gu, "").length >= ENOUGH_TO_TELL) return undefined;
  const odd = words.filter((word) => !(isWestern ? isWesternWord(word) : isOtherWord(word)));
  const sample = odd[0] ?? (isWestern ? undefined : words[0]);
  if (sample === undefined) return undefined;
  const line = text.slice(0, text.indexOf(sample)).split("\n").length;
  const fault = `${fileName} is not in UTF-8, and the code page of line ${line} cannot be told`;
  if (odd.length > words.length * MOST_ODD) throw new PinciteError("unsupported_format", `${fault}. Save it as UTF-8.`);
  const shown = sample.slice(0, LONGEST_SAMPLE).replace(/\p{C}/gu, "\ufffd");
  return `${fault} for sure. If "${shown}" there is garbled, save the file as UTF-8 and use that instead.`;
}

/** For a file that is known to be text. */
export function decodeChecked(bytes: Uint8Array, fileName: string): { text: string; warning?: string } {
  const decoded = decode(bytes, fileName);
  return { text: decoded.text, warning: checkGuess(decoded, fileName) };
}

function isWesternWord(word: string): boolean {
  // "§§" is as good as "§".
  const runs = (word.match(/\P{ASCII}+/gu) ?? []).map((run) => run.replace(/(\P{L})\1+/gu, "$1"));
  return !SIGN_IN_WORD.test(word) && !ACCENTS_ALONE.test(word) && runs.every((run) => WESTERN_RUN.test(run));
}

function isOtherWord(word: string): boolean {
  if (OUT_OF_PLACE.test(word)) return false;
  if (EAST_ASIAN.test(word)) return !ALPHABET.test(word);
  if (!ALPHABET.test(word)) return isWesternWord(word);
  return (word.match(/[\p{L}\p{M}]+/gu) ?? []).every((letters) => WORD_SHAPE.test(letters));
}
