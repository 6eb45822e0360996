import { composeWords, type Piece } from "../inline.ts";
import { commonest } from "../tally.ts";
import type { Region } from "./columns.ts";
import { piecesOf, type Row, rowText } from "./rows.ts";

type Footnote = { mark: string; lines: string[] };

/** Finds each page's footnotes, takes them off it, and puts each on the raised mark that calls it. */
export class Footnotes {
  readonly #bodySize: number;
  /** Marks with their notes. The text is filled in at the end, since a note may go on overleaf. */
  readonly #called: [Piece, Footnote][] = [];
  #last: Footnote | undefined;

  constructor(bodySize: number) {
    this.#bodySize = bodySize;
  }

  takeFrom(regions: readonly Region[]): void {
    const marks = regions.flatMap((region) => region.rows).flatMap(raisedMarks);
    const called = new Set(marks.map(({ piece }) => piece.text.replace(/[^\d*†]/g, "")));
    const unfinished = this.#last && !/[.)]$/.test(this.#last.lines.at(-1) ?? "") ? this.#last : undefined;
    this.#last = undefined;
    for (const region of regions) {
      const start = this.#startOfNotes(region.rows, called);
      const ruled = startUnderRule(region);
      const from = Math.min(ruled, unfinished ? this.#startOfSmallType(region.rows, start) : start);
      let note: Footnote | undefined = this.#last ?? unfinished;
      for (const row of region.rows.splice(from)) {
        const opening = noteOpening(row, called, this.#bodySize);
        if (opening) {
          note = { mark: opening.mark, lines: [] };
          this.#call(note, marks, region);
        } else if (!note) {
          note = { mark: "", lines: [] };
          this.#call(note, [], region);
        }
        note?.lines.push(opening?.text ?? composeWords(piecesOf(row.spans)).text);
        this.#last = note;
      }
    }
  }

  finish(join: (lines: string[]) => string): void {
    for (const [piece, note] of this.#called) piece.note = join(note.lines);
  }

  #call(note: Footnote, marks: ReturnType<typeof raisedMarks>, region: Region): void {
    const same = marks.filter(({ piece }) => piece.text.replace(/[^\d*†]/g, "") === note.mark);
    // With "10²⁵" and a note 25 on one page, the mark is the one that does not follow a digit.
    const callers = same.some((mark) => !mark.afterDigit) ? same.filter((mark) => !mark.afterDigit) : same.slice(0, 1);
    for (const { piece } of callers) this.#called.push([piece, note]);
    if (callers.length > 0) return;
    const piece: Piece = { text: "" };
    region.rows.at(-1)?.spans.at(-1)?.pieces.push(piece);
    this.#called.push([piece, note]);
  }

  /** The first row that opens a note and has nothing larger under it. */
  #startOfNotes(rows: readonly Row[], called: Set<string>): number {
    let start = rows.length;
    let largest = 0;
    for (let index = rows.length - 1; index > 0; index--) {
      const [above, row] = [rows[index - 1], rows[index]];
      if (!above || !row) break;
      largest = Math.max(largest, row.size);
      if (largest > this.#bodySize * 1.03) break;
      const opening = noteOpening(row, called, this.#bodySize);
      const isSmall = largest < this.#bodySize * 0.96;
      const isApart = row.y - above.y > row.size * 1.6 || above.size > row.size * 1.05;
      // A whole page may be in small type, and a section's number there is no note's mark.
      const isLikeText = above.size < row.size * 1.03 && row.spans[0]?.pieces[0]?.bold;
      if (opening && isApart && !isLikeText && row.size > largest * 0.95 && (isSmall || called.has(opening.mark)))
        start = index;
    }
    return start;
  }

  #startOfSmallType(rows: readonly Row[], end: number): number {
    let start = end;
    while (start > 1 && (rows[start - 1]?.size ?? Infinity) < this.#bodySize * 0.93) start--;
    const [above, first] = [rows[start - 1], rows[start]];
    return above && first && above.size > first.size * 1.05 && first.y - above.y > first.size * 2 ? start : end;
  }
}

/** The first row under the short rule that parts notes in smaller type from the text; past the last, if there is none. */
function startUnderRule({ page, rows }: Region): number {
  const left = Math.min(...rows.map(({ x }) => x));
  const separators = page.rules.filter(
    (rule) =>
      Math.abs(rule.left - left) < 20 && rule.right - rule.left > 50 && rule.right - rule.left < page.width * 0.4,
  );
  for (const { top } of separators) {
    const start = rows.findIndex(({ y }) => y > top);
    const [above, below] = [rows.slice(0, Math.max(start, 0)), rows.slice(start)];
    const [last, first] = [above.at(-1), below[0]];
    // A line that is close under words underlines them.
    if (!last || !first || top - last.y < last.size * 0.45 || first.y - top > first.size * 3) continue;
    const size =
      commonest(
        above,
        (row) => row.size,
        (row) => rowText(row).length,
      ) ?? 0;
    if (below.every((row) => row.size < size * 0.95 && !row.spans[0]?.ruled) && /^[\d*†(]/.test(rowText(first)))
      return start;
  }
  return rows.length;
}

function raisedMarks(row: Row): { piece: Piece; afterDigit: boolean }[] {
  if (!row.spans.some((span) => span.pieces.some((piece) => piece.raised || piece.text === "*"))) return [];
  const pieces = row.spans.flatMap((span) => span.pieces).filter((piece) => piece.text.trim());
  return pieces.flatMap((piece, index) => {
    const before = pieces[index - 1]?.text ?? "";
    const opensRow = index === 0 || (index === 1 && before === "(");
    const isMark = (piece.raised || piece.text === "*") && /^[, (]{0,2}[\d*†]{1,4}[),]?$/.test(piece.text);
    return isMark && !opensRow ? [{ piece, afterDigit: /\d/.test(before.slice(-1)) }] : [];
  });
}

/** A note opens with its mark raised, or in small type with a mark that the page has raised elsewhere. */
function noteOpening(row: Row, called: Set<string>, bodySize: number): { mark: string; text: string } | undefined {
  const pieces = piecesOf(row.spans);
  const at = pieces.slice(0, 3).findIndex((piece) => piece.raised);
  const mark = pieces[at]?.text.replace(/[()\s]/g, "");
  if (mark && /^[\d*†]{1,4}$/.test(mark) && pieces.slice(0, at).every((piece) => /^[( ]*$/.test(piece.text))) {
    const { text } = composeWords(pieces.slice(at + 1));
    return text.startsWith("[") ? undefined : { mark, text: text.replace(/^\) ?/, "") };
  }
  const plain = row.size < bodySize * 0.93 ? /^\(?(\d{1,3}|\*{1,3}|†)[.)]? /.exec(rowText(row)) : null;
  if (!plain?.[1] || !(called.has(plain[1]) || plain[1].startsWith("*"))) return undefined;
  return { mark: plain[1], text: composeWords(pieces).text.slice(plain[0].length) };
}
