import { isUnspaced } from "../../../language/scripts.ts";
import { isNudgedApostrophe, type Run, WORD_SPACE } from "../page.ts";
import type { Area, Glyph } from "./ink.ts";

/** Gaps between glyphs, in ems: any that is a space, one that is a space where one was typed, and one that ends a run. */
const GAP = { space: 0.102, typedSpace: 0.03, apart: 0.6, backwards: -0.2 };
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
/** Soft hyphens and direction marks. */
const FORMAT_MARK = /^\p{Cf}$/u;

/**
 * Joins glyphs into runs, in the order in which they are drawn. Struck-through ones give no text but keep their room,
 * so that a line with a word struck out is still one line. A run ends at any of `rules` that stands upright in a wide
 * space, as the side of a narrow cell does.
 */
export function runsOf(glyphs: readonly Glyph[], rules: readonly Area[] = []): Run[] {
  const uprights = rules.filter(({ left, right, top, bottom }) => bottom - top > right - left);
  const isRuledOff = (run: Run, x: number): boolean =>
    uprights.some(({ left, top, bottom }) => left > run.x + run.width && left < x && top < run.y && run.y < bottom);
  const runs: Run[] = [];
  let run: Run | undefined;
  let last = "";
  let isSpaced = false;
  for (const { text: own, x, y, width, pen, struck, bold: overprinted } of glyphs) {
    if (own <= " " || own > "~") {
      isSpaced ||= own.trim() === "" && own !== "";
      if (own.trim() === "" || FORMAT_MARK.test(own)) continue;
    }
    const text = struck ? "" : own;
    const { size, italic, tag } = pen;
    const bold = pen.bold || overprinted === true;
    const gap = run ? (x - run.x - run.width) / size : 0;
    const isOnLine = run !== undefined && Math.abs(run.y - y) < size * 0.25;
    const isMark = width === 0 || (own > "~" && /^\p{M}/u.test(own));
    const hasSpace =
      gap > (isSpaced ? GAP.typedSpace : GAP.space) && (isSpaced || gap > GAP.apart || !isUnspaced(last + own));
    const isApostrophe = !isSpaced && isNudgedApostrophe(last, own, gap);
    if (run && isOnLine && hasSpace && !isApostrophe && !isMark && run.text && !run.text.endsWith(" ")) run.text += " ";
    const isAlike = run?.size === size && run.bold === bold && run.italic === italic;
    const isNear = gap <= GAP.apart && gap >= GAP.backwards && !(run && gap > WORD_SPACE && isRuledOff(run, x));
    if (run && isOnLine && (isMark || (isAlike && isNear))) {
      run.text += text;
      run.width = Math.max(run.width, x + width - run.x);
    } else {
      run = { text, x, y, width, size, bold, italic, tag };
      runs.push(run);
    }
    last = own;
    isSpaced = false;
  }
  for (const each of runs) if (RIGHT_TO_LEFT.test(each.text)) each.text = inReadingOrder(each.text);
  return runs.filter(({ text }) => text.trim());
}

/** Arabic and Hebrew are drawn from the left, as all text is. Numbers and Latin words within them keep their order. */
function inReadingOrder(drawn: string): string {
  const parts = drawn.match(/[A-Za-z\d](?:[A-Za-z\d.,/ -]*[A-Za-z\d])?|[٠-٩]+|\P{M}\p{M}*/gu) ?? [];
  return parts.reverse().join("");
}
