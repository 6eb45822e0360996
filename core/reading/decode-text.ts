import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import iconv from "iconv-lite";
import { PinciteError } from "../errors.ts";

/** In bytes read as Latin-1: a character of UTF-8 beyond ASCII, or else a byte that is part of none. */
const BEYOND_ASCII = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;
const SAMPLE_BYTES = 1 << 18;
/** These share their bytes, so a few Chinese words in a table pass for Korean. It takes some different characters to tell. */
const DOUBLE_BYTE = /^(?:EUC|GB|Big5)/;
const FEWEST_CHARACTERS = 12;
const LATIN = /^(?:ISO-8859-[129]|windows-125[024])$/;
/** In bytes. Czech has up to four accented letters in a row. */
const LONG_WORD = 6;

/** `guessed` is the code page, where the file does not say which it is in. */
export type Decoded = { text: string; guessed?: string };

/** Text from UTF-8, UTF-16 (with a byte-order mark or without), UTF-32 or a code page, with "\n" for line ends. */
export function decodeText(bytes: Uint8Array, fileName = "The file"): string {
  return decode(bytes, fileName).text;
}

export function decode(bytes: Uint8Array, fileName: string): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const unicode = wideEncoding(buffer) ?? (isUtf8(buffer) ? "utf-8" : undefined);
  const { declared, guessed } = unicode ? {} : codePage(buffer.subarray(0, SAMPLE_BYTES), fileName);
  const encoding = unicode ?? declared ?? guessed;
  const text = encoding ? iconv.decode(buffer, encoding) : withStrayBytes(buffer);
  return { text: text.replace(/^\ufeff+/, "").replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, "\n"), guessed };
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString("hex", 0, 4);
  if (start === "fffe0000") return "utf-32le";
  if (start === "0000feff") return "utf-32be";
  if (start.startsWith("fffe")) return "utf-16le";
  if (start.startsWith("feff")) return "utf-16be";
  // In any script, UTF-16 has a zero byte in each space, digit and line end, and always on the same side.
  const sample = buffer.subarray(0, 4096);
  const even = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length;
  const odd = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length;
  if (Math.max(even, odd) < sample.length / 40) return undefined;
  if (odd > even * 8) return "utf-16le";
  return even > odd * 8 ? "utf-16be" : undefined;
}

/** Neither for UTF-8 with a few bytes pasted in from elsewhere. */
function codePage(sample: Buffer, fileName: string): { declared?: string; guessed?: string } {
  const raw = sample.toString("latin1");
  const found = [...raw.matchAll(BEYOND_ASCII)];
  const strays = found.filter((match) => !match[1]);
  const standAlone = strays.every(({ index }) => raw.charCodeAt(index - 1) < 0x80 || index === 0);
  if (raw.startsWith("\xef\xbb\xbf") || strays.length <= found.length * (standAlone ? 0.5 : 0.1)) return {};
  const declared = /<(?:\?xml|meta)[^>]{0,200}(?:encoding|charset)=["']?([\w-]{3,20})/i.exec(raw.slice(0, 2000))?.[1];
  if (declared && !/^(?:utf|iso-8859-1$|latin1|(?:us-)?ascii)/i.test(declared) && iconv.encodingExists(declared))
    return { declared };
  // Western text has accents here and there. Other scripts have whole words of such bytes, and can be told apart.
  const words = raw.match(/[\x80-\xff]{4,}|(?:[\x81-\x9f][\x40-\x7e\x80-\xfc]){3,}/g) ?? [];
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a file with these is no text, which the caller will find
  if (words.join("").length < found.length / 3 || /[\0-\x08]/.test(raw)) return { guessed: "windows-1252" };
  const text = Buffer.from((raw.match(/(?:[\x80-\xff][\x40-\x7e]?|(?<=[\x80-\xff]) )+/g) ?? []).join(" "), "latin1");
  // A wrong East Asian code page gives broken characters, or rows of half-width kana.
  const fits = (name: string): boolean => !/\ufffd.|[\uff61-\uff9f]{2}/.test(iconv.decode(text, name));
  // Western text may have a row of dashes, but no long word without a plain letter.
  const isWestern = !words.some((word) => word.length >= LONG_WORD && /[\xc0-\xff]/.test(word));
  const guess = analyse(text).find(
    ({ name }) =>
      !/^(?:UTF|ASCII|ISO-2022)/.test(name) &&
      (isWestern || !LATIN.test(name)) &&
      iconv.encodingExists(name) &&
      fits(name),
  );
  const isTooLittle =
    guess && DOUBLE_BYTE.test(guess.name) && new Set(iconv.decode(text, guess.name)).size < FEWEST_CHARACTERS;
  if (guess && guess.confidence > 10 && !isTooLittle) return { guessed: guess.name };
  throw new PinciteError(
    "unsupported_format",
    `${fileName} is not in UTF-8, and its encoding cannot be told. Save it as UTF-8.`,
  );
}

function withStrayBytes(buffer: Buffer): string {
  return buffer
    .toString("latin1")
    .replace(BEYOND_ASCII, (bytes, whole) =>
      iconv.decode(Buffer.from(bytes, "latin1"), whole ? "utf-8" : "windows-1252"),
    );
}
