import { isUtf8 } from "node:buffer";
import { PinciteError } from "../errors.ts";
import { decodeText } from "./decode-text.ts";

/** What stands between plain letters in Western text: a few accented ones of one case, with quotation marks around. */
const WESTERN_RUN = /^(?:[«“‘„’–—]*(?:[¿¡]?(?:\p{Ll}{1,3}|\p{Lu}{1,3}))?[»”“’…–—®™]*|[^\p{L}\ufffd])$/u;
/** Polish "ł", "ą" and "ż" come out as such signs. */
const SIGN_IN_WORD = /\p{L}[³¹¿±¶¼¾]\p{Ll}/u;
/** "à" is a word, but a longer one has a plain letter somewhere. */
const ACCENTS_ALONE = /(?<!\p{L})(?:(?!\p{ASCII})\p{L}){2,}(?!\p{L})/u;

/** From Greek onwards, less the punctuation that Western text shares and the mark for an unreadable byte. */
const OTHER_SCRIPTS = /[\u0370-\u1fff\u2123-\ufffc]/g;

/** In bytes beyond ASCII. A dozen Korean or Chinese characters are often taken for another script. */
const ENOUGH_TO_TELL = 64;

/**
 * The text of a file that may be mostly ASCII, with a few words that someone typed. Those are too few to tell a code
 * page by, so the file is refused unless they read as Western letters.
 */
export function decodeTyped(bytes: Uint8Array, fileName: string): string {
  const text = decodeText(bytes, fileName);
  if (isUtf8(bytes) || bytes.includes(0)) return text;
  const canTell = bytes.filter((byte) => byte >= 0x80).length >= ENOUGH_TO_TELL;
  const doubted = canTell ? text.replace(OTHER_SCRIPTS, " ") : text;
  const garbled = doubted.split("\n").findIndex((line) => !isWestern(line));
  if (garbled < 0) return text;
  const message = `${fileName} is not in UTF-8, and the code page of line ${garbled + 1} cannot be told. Save it as UTF-8.`;
  throw new PinciteError("unsupported_format", message);
}

function isWestern(line: string): boolean {
  const runs = line.match(/[^\p{ASCII}\u00a0]+/gu) ?? [];
  // "§§" is as good as "§", and "º" is a letter of neither case.
  const plain = (run: string): string => run.replace(/(\P{L})\1+/gu, "$1").replace(/^[ºª]$/, "");
  const isLatin = !/(?![\p{Script=Latin}µ])\p{L}/u.test(line);
  return (
    isLatin &&
    !SIGN_IN_WORD.test(line) &&
    !ACCENTS_ALONE.test(line) &&
    runs.every((run) => WESTERN_RUN.test(plain(run)))
  );
}
