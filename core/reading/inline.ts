import { raisedDigits } from "../language/ordinals.ts";
import { appendWords, type MarkedText, plainWords } from "./block.ts";

/** A stretch of a line in one style. One with a `note` is that footnote's mark. */
export type Piece = { text: string; bold?: boolean; italic?: boolean; raised?: boolean; note?: string };

/** The marks with which a consolidated EU text says which act each passage comes from. */
const CONSOLIDATION_MARK = /[▼►] ?(?:B|[MAC]\d{1,3})(?![\p{L}\d])|\s?◄\s?(?=[.,;:)’-])|[▼►◄]|—{5,}/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to be taken out
const INVISIBLE = /\u001b\[[\d;]{0,12}m|[\u0000-\u0008\u000e-\u001f\u007f-\u009f\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
/** The mark of a footnote inside a text that an amending act quotes. The note itself starts with one, and keeps it. */
const QUOTED_NOTE_MARK = /(?<=[^ ]) ?\(\*{1,12}\)/g;
const NEEDS_CARE = /[^\u0020-\u0029\u002b-\u007e\u00a1-\u00ac\u00ae-\u00ff‘’“”„–]/;
const LETTER_SPACED = /(?<![^ ])(?:(?:\p{L} ){4,40}\p{L}|P A R T|P a r t|T E I L|T e i l)(?: \d){0,4}(?![^ .:])/gu;
const SPACED_KEYWORD =
  /^(article|artikel|artículo|chapter|chapitre|kapitel|capítulo|section|annexe?|part|title)(?=[IVX]+$)/i;

/** In a file from a right-to-left word processor, brackets that are drawn as "(5)" are stored as ")5(". */
const MIRRORED = /(?<=^| |^\p{L}{3,12})\)(\d{1,4}|[a-z])\((?![^ .,:;])/gu;

/** Text as it is stored: composed, without ligatures, invisible characters or consolidation marks. */
function cleanText(text: string): string {
  if (!NEEDS_CARE.test(text) && !/‘‘|’’/.test(text)) return text;
  return text
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .replace(INVISIBLE, "")
    .replaceAll("‘‘", "“")
    .replace(/’’(?!’)/g, "”")
    .replace(CONSOLIDATION_MARK, "")
    .replace(/[\ufb00-\ufb06\u2e80-\u2fdf\ufb50-\ufdff\ufe70-\ufefc]/g, (form) => form.normalize("NFKC"))
    .replace(/[\uf0a7\uf0b7\uf0d8]/g, "•")
    .replace(/[\u2010\u2011]/g, "-")
    .replace(/\s/g, " ")
    .replace(QUOTED_NOTE_MARK, "")
    .normalize("NFC");
}

/** Clean text on one line. */
export function oneLine(text: string): string {
  return cleanText(text).replace(/ {2,}/g, " ").trim();
}

/** "A r t i c l e 1 5" gives "Article 15". Wider gaps, written as two spaces, still part words. */
function closeLetterSpacing(text: string): string {
  if (!/ [^ ] [^ ] [^ ]/.test(text)) return text;
  const closed = text.replace(LETTER_SPACED, (spaced) =>
    spaced
      .replaceAll(" ", "")
      .replace(/(?<=\p{L})(?=\d)|(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .replace(SPACED_KEYWORD, "$1 "),
  );
  return closed === text ? text : closed.replace(/(?<= {2}[\dIVX](?: [\dIVX]){0,3}) (?=[\dIVX](?: |$))/g, "");
}

/** Joins pieces into words: footnote marks go, with their brackets, and other raised digits stay raised. */
export function composeWords(pieces: readonly Piece[]): MarkedText {
  const words = plainWords("");
  const merged = mergeAlike(pieces);
  let space = false;
  let opened = false;
  merged.forEach((piece, index) => {
    if (piece.note !== undefined) {
      words.notes.push({ at: words.text.length, text: piece.note });
      space = false;
      return;
    }
    const raw = withoutMarkBrackets(merged, index);
    const spaced = piece.raised ? raise(raw) : closeLetterSpacing(cleanText(raw)).replace(MIRRORED, " ($1)");
    const part = plainWords(tidySpaces(spaced));
    if (part.text) {
      if (piece.bold || piece.italic) part.emphasis.push([0, part.text.length]);
      const afterMark = merged[index - 1]?.note !== undefined && /^[\p{L}\d]/u.test(part.text);
      const isClosedUp = opened || /^[.,](?: |$)/.test(part.text);
      opened = /[‘(]$/.test(part.text.slice(-1));
      appendWords(words, part, !isClosedUp && (space || afterMark || spaced.startsWith(" ")) ? " " : "");
    }
    if (spaced) space = spaced.endsWith(" ");
  });
  return words;
}

function tidySpaces(text: string): string {
  if (!/ [ .,]/.test(text)) return text.trim();
  return text
    .replace(/ {2,}/g, " ")
    .replace(/(?<=[\p{L}\d]) (?=[.,](?: [^.]|$))/gu, "")
    .trim();
}

function mergeAlike(pieces: readonly Piece[]): readonly Piece[] {
  if (pieces.length < 2) return pieces;
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    const plain = last && last.note === undefined && piece.note === undefined && !last.raised === !piece.raised;
    const alike = plain && !(last.bold || last.italic) === !(piece.bold || piece.italic);
    if (last && (alike || (plain && !piece.text.trim()))) last.text += piece.text;
    else
      merged.push({ text: piece.text, bold: piece.bold, italic: piece.italic, raised: piece.raised, note: piece.note });
  }
  return merged;
}

function withoutMarkBrackets(pieces: readonly Piece[], index: number): string {
  const isBracketed = (mark: number): boolean =>
    pieces[mark]?.note !== undefined &&
    Boolean(pieces[mark - 1]?.text.trimEnd().endsWith("(") && pieces[mark + 1]?.text.trimStart().startsWith(")"));
  let text = pieces[index]?.text ?? "";
  if (isBracketed(index - 1)) text = text.trimStart().slice(1);
  if (isBracketed(index + 1)) text = text.trimEnd().slice(0, -1);
  return text;
}

function raise(text: string): string {
  const clean = cleanText(text);
  if (/^F\d+$/.test(clean.trim())) return ""; // legislation.gov.uk marks amended words so
  // An inserted Polish article has a raised number, and may have a letter after it: "22¹a".
  if (!/^[-−–]?\d+$|^\d{1,2}[a-z]{1,2}$/.test(clean.trim())) return clean;
  return raisedDigits(clean).replace(/[-−–]/, "⁻");
}

/** Whether all the letters of a line, but for a stray few, have a style. */
export function isAll(pieces: readonly Piece[], style: "bold" | "italic"): boolean {
  if (!pieces.some((piece) => piece[style])) return false;
  return pieces.every((piece) => piece[style] || piece.raised || !/\p{L}{2}/u.test(piece.text));
}
