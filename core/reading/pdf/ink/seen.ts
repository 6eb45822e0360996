/* What a reader's eye makes of a page's glyphs, where that is not what the file says that they are. */
import { commonest, groupBy } from "../../tally.ts";
import { LITTLE_TEXT } from "../page.ts";
import { type Area, type Glyph, holds, type Ink } from "./ink.ts";
import { WHITE } from "./painter.ts";

/** A picture that covers this much of a page is a scan, and the unpainted text over it is what it says. */
export const SCAN = 0.4;
/** In ems. The two copies of a letter that is printed twice are nearer than any two letters of a word. */
const OVERPRINT = 0.1;
/** In ems above the baseline. Lower is an underline, and higher belongs to the line above. */
const STRIKE = { lowest: 0.14, highest: 0.52 };
/** The share of a line's length that must run through words. A table's border that grazes a word is far longer. */
const STRUCK_SHARE = 0.6;
/** A watermark is this many times the size of the text, and this pale or else laid over other words. */
const WATERMARK = { size: 1.8, paleness: 0.45, overlaid: 3 };
/** Titles are set in grey and in light colours too, but are neither this faint nor this many times the text's size. */
const NO_TITLE = { paleness: 0.7, size: 4 };

/** Where a font lacks a currency's sign, it is typed as a letter with a line through it. */
const STRUCK_SIGNS = new Map(Object.entries({ N: "₦", P: "₱" }));
/** Hidden text with fewer different letters only spaces words out. */
const FEWEST_HIDDEN_LETTERS = 3;

/** Accents as glyphs of their own, each before the combining mark that it stands for. */
const ACCENTS = new Map(
  [
    "´\u0301",
    "ˊ\u0301",
    "`\u0300",
    "ˋ\u0300",
    "¨\u0308",
    "ˆ\u0302",
    "^\u0302",
    "˜\u0303",
    "~\u0303",
    "¸\u0327",
    "ˇ\u030c",
    "˘\u0306",
    "˚\u030a",
    "˙\u0307",
    "˛\u0328",
    "˝\u030b",
    "¯\u0304",
  ].map((pair) => [pair.charAt(0), pair.charAt(1)]),
);

/**
 * Without text that is white on white, or not painted. A page with little other text keeps it if anything is drawn
 * there, since that may be a scan in strips, or the same words as outlines.
 */
export function withoutHidden({ glyphs, grounds, pictured, shapes }: Ink): Glyph[] {
  const isHidden = ({ pen, x, y, width }: Glyph): boolean =>
    pen.paleness >= WHITE && !grounds.some((ground) => holds(ground, x + width / 2, y - pen.size / 3));
  const shown = pictured >= SCAN ? glyphs : glyphs.filter((glyph) => !isHidden(glyph));
  const isTextLayer = shown.length < Math.min(glyphs.length / 2, LITTLE_TEXT) && (pictured > 0 || shapes > 0);
  return isTextLayer ? glyphs : shown;
}

/** Whether a page has words that it does not show. */
export function hidesWords({ glyphs, layered }: Ink, shown: readonly Glyph[]): boolean {
  if (shown.length === glyphs.length && !layered) return false;
  const seen = new Set(shown);
  const hidden = layered + glyphs.map((glyph) => (seen.has(glyph) ? "" : glyph.text)).join("");
  return new Set(hidden.match(/\p{L}/gu)).size >= FEWEST_HIDDEN_LETTERS;
}

/** Some programs make bold, or a shadow, by printing twice. */
export function withoutOverprints(glyphs: readonly Glyph[]): Glyph[] {
  const CELL = 16;
  const printed = new Map<number, Glyph[]>();
  const cellAt = (x: number, y: number): number => Math.floor(x / CELL) * 4096 + Math.floor(y / CELL);
  return glyphs.filter((glyph) => {
    const { text, x, y, pen } = glyph;
    if (text === " " || glyph.width === 0) return true;
    const reach = Math.min(pen.size * OVERPRINT, glyph.width / 2);
    const twin = printed
      .get(cellAt(x, y))
      ?.find((other) => other.text === text && Math.abs(other.x - x) < reach && Math.abs(other.y - y) < reach);
    if (twin) {
      twin.bold = true;
      return false;
    }
    // It is filed under every cell in which its twin could fall.
    for (let column = Math.floor((x - reach) / CELL); column * CELL <= x + reach; column++) {
      for (let row = Math.floor((y - reach) / CELL); row * CELL <= y + reach; row++) {
        if (!printed.get(column * 4096 + row)?.push(glyph)) printed.set(column * 4096 + row, [glyph]);
      }
    }
    return true;
  });
}

/** TeX and older typesetters draw "é" as an "e" and, over it, a "´". */
export function withAccentsJoined(glyphs: readonly Glyph[]): Glyph[] {
  return glyphs.filter((accent, index) => {
    const mark = ACCENTS.get(accent.text);
    if (!mark) return true;
    const middle = accent.x + accent.width / 2;
    const isUnder = (letter?: Glyph): boolean =>
      letter !== undefined &&
      middle > letter.x &&
      middle < letter.x + letter.width &&
      Math.abs(letter.y - accent.y) < letter.pen.size * 0.6 &&
      /^\p{L}\p{M}?$/u.test(letter.text);
    const letter = [glyphs[index + 1], glyphs[index - 1]].find(isUnder) ?? glyphs.find(isUnder);
    if (letter) letter.text = `${letter.text.replace("ı", "i")}${mark}`.normalize("NFC");
    return !letter;
  });
}

/** Marks the glyphs that a line runs through, and gives back the rules that are no such lines. */
export function markStruck(glyphs: readonly Glyph[], rules: readonly Area[]): Area[] {
  if (rules.length === 0) return [];
  const lines = [...groupBy(glyphs, ({ y }) => Math.round(y))];
  return rules.filter(({ left, right, top, bottom }) => {
    if (right - left < bottom - top) return true;
    const middle = (top + bottom) / 2;
    const crossed = lines
      .flatMap(([y, line]) => (y >= middle && y < middle + 30 ? line : []))
      .filter(({ x, y, width, pen: { size } }) => {
        const isAcross = y - middle > size * STRIKE.lowest && y - middle < size * STRIKE.highest;
        return isAcross && x + width / 2 > left && x + width / 2 < right;
      });
    const length = crossed.reduce((sum, { width }) => sum + width, 0);
    if (length < (right - left) * STRUCK_SHARE || !crossed.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return true;
    const [only, second] = crossed.filter(({ text }) => text !== " ");
    const sign = only && !second && STRUCK_SIGNS.get(only.text);
    const isAmount = ({ text, x, y, pen }: Glyph): boolean =>
      /\d/.test(text) && Math.abs(y - (only?.y ?? 0)) < 1 && x > left && x < right + pen.size / 2;
    if (sign && glyphs.some(isAmount)) only.text = sign;
    else for (const glyph of crossed) glyph.struck = true;
    return false;
  });
}

/** The glyphs of level watermarks. */
export function watermarksAmong(glyphs: readonly Glyph[]): Set<Glyph> {
  const usual = commonest(glyphs, ({ pen }) => pen.size) ?? 0;
  const large = glyphs.filter(({ pen }) => pen.size >= usual * WATERMARK.size);
  const words = [...groupBy(large, ({ pen, y }) => `${pen.size} ${Math.round(y)}`).values()];
  const covers = ({ x, y, width, pen }: Glyph): number => {
    const area = { left: x, right: x + width, top: y - pen.size * 0.6, bottom: y - pen.size * 0.1 };
    return glyphs.filter((other) => other.pen.size < pen.size / WATERMARK.size && holds(area, other.x, other.y)).length;
  };
  const isWatermark = (word: Glyph[]): boolean => {
    const { paleness = 0, size = 0, tag } = word[0]?.pen ?? {};
    const isNoTitle = paleness < WHITE && (paleness >= NO_TITLE.paleness || size >= usual * NO_TITLE.size);
    if (paleness >= WATERMARK.paleness && (isNoTitle || tag === "Artifact")) return true;
    return (
      word.length > 2 && word.length < 80 && word.reduce((sum, each) => sum + covers(each), 0) > WATERMARK.overlaid
    );
  };
  return new Set(words.filter(isWatermark).flat());
}
