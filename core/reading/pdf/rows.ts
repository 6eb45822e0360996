import type { Piece } from "../inline.ts";
import { chunkWhile } from "../tally.ts";
import type { Area } from "./ink/ink.ts";
import { isSpaced, type Run, WORD_SPACE } from "./page.ts";

export type RuledCell = { area: Area; spans: Stretch[] };
/** A table with lines between its cells. `lefts` are where its columns start. */
export type Ruled = { cells: RuledCell[]; lefts: number[] };

/** Runs that follow each other closely on one line: a line of one column, a cell's line, or a hanging number. */
export type Stretch = {
  pieces: Piece[];
  /** The wider spaces within it, each with the index of its piece. A narrow table may have a column line there. */
  cuts: { piece: number; from: number; to: number }[];
  text: string;
  x: number;
  right: number;
  y: number;
  size: number;
  tag?: string;
  /** It stands for a whole ruled table. */
  ruled?: Ruled;
};

/** The spans on one baseline, from left to right. */
export type Row = { spans: Stretch[]; x: number; right: number; y: number; size: number; margin?: string };

/** A wider gap, in ems, ends a span. */
const SPAN_GAP = 0.7;
const ONLY_A_CONSOLIDATION_MARK = /^[▼►] ?(?:B|[MAC]\d{1,3})?(?: ?[—_]{3,})?$|^◄$|^[—_]{9,}$/;

export function stretchesOf(runs: readonly Run[]): Stretch[] {
  const spans: Stretch[] = [];
  let last: Run | undefined;
  for (const run of runs) {
    const span = spans.at(-1);

    if (span && last && isAdjacent(span, run)) extend(span, run, last);
    else {
      const pieces = [{ text: run.text.trimEnd(), bold: run.bold, italic: run.italic }];
      spans.push({
        pieces,
        cuts: [],
        text: run.text.trimEnd(),
        x: run.x,
        right: run.x + run.width,
        y: run.y,
        size: run.size,
        tag: run.tag,
      });
    }
    last = run;
  }
  return spans.filter((span) => span.text.trim() && !ONLY_A_CONSOLIDATION_MARK.test(span.text));
}

function isAdjacent(span: Stretch, run: Run): boolean {
  const em = Math.max(span.size, run.size);
  const gap = run.x - span.right;
  const isDropCap =
    em > 2.2 * Math.min(span.size, run.size) && /^\p{Lu}$/u.test(span.size > run.size ? span.text : run.text.trim());
  const drift = Math.abs(run.size - span.size) < em * 0.05 ? 0.3 : 0.6;
  return !isDropCap && Math.abs(run.y - span.y) < em * drift && gap < em * SPAN_GAP && gap > -em * 0.6;
}

function extend(span: Stretch, run: Run, last: Run): void {
  const gap = (run.x - span.right) / Math.max(run.size, last.size);
  const spaced = isSpaced(last, run, gap);
  if (isRaised(span, run)) {
    for (const piece of span.pieces) piece.raised = true;
    Object.assign(span, { y: run.y, size: run.size });
  }
  if (gap > WORD_SPACE) span.cuts.push({ piece: span.pieces.length, from: span.right, to: run.x });
  if (spaced) span.pieces.push({ text: " " });
  const raised = isRaised(run, span);
  span.pieces.push({ text: run.text.trimEnd(), bold: run.bold, italic: run.italic, raised });
  span.text += (spaced ? " " : "") + run.text.trimEnd();
  span.right = Math.max(span.right, run.x + run.width);
  if (!raised && run.size > span.size) Object.assign(span, { y: run.y, size: run.size });
}

function isRaised(small: { y: number; size: number; text: string }, base: { y: number; size: number }): boolean {
  return small.size < base.size * 0.87 && base.y - small.y > base.size * 0.15 && small.text.length <= 8;
}

/** Rows from top to bottom, whatever the order in which the file draws them. */
export function rowsOf(spans: readonly Stretch[]): Row[] {
  const sorted = spans.toSorted((a, b) => a.y - b.y);
  const sharesLine = (span: Stretch, above: Stretch): boolean =>
    span.y - above.y < Math.min(span.size, above.size) * 0.35 ||
    (isRaised(above, span) && span.y - above.y < span.size * 0.6);
  return chunkWhile(sorted, (span, above) => !span.ruled && !above.ruled && sharesLine(span, above)).map((line) => {
    const main = line.reduce((a, b) => (b.text.length > a.text.length ? b : a));
    for (const span of line)
      if (isRaised(span, main) && !/\p{L}/u.test(span.text)) for (const piece of span.pieces) piece.raised = true;
    line.sort((a, b) => a.x - b.x);
    const right = line.reduce((most, span) => Math.max(most, span.right), 0);
    return { spans: line, x: line[0]?.x ?? 0, right, y: main.y, size: main.size };
  });
}

export function rowText(row: Pick<Row, "spans">): string {
  if (row.spans.length === 1 && row.spans[0]) return row.spans[0].text;
  return row.spans.map((span) => span.text).join(" ");
}

/** The pieces of spans on one line. A gap between spans is two spaces, which parts letter-spaced words. */
export function piecesOf(spans: readonly Stretch[]): Piece[] {
  if (spans.length === 1 && spans[0]) return spans[0].pieces;
  const gaps = spans.map((span, index) => (span.x - (spans[index - 1]?.right ?? span.x)) / span.size);
  const letters = spans.length > 3 && spans.every((span) => span.text.length === 1);
  const narrow = letters ? Math.min(...gaps.slice(1, 50)) * 1.25 : 0.5;
  return spans.flatMap((span, index) => {
    const gap = gaps[index] ?? 0;
    return index > 0 && gap > 0.13 ? [{ text: gap > narrow ? "  " : " " }, ...span.pieces] : span.pieces;
  });
}

/** Parts a span at those of its wider spaces that have one of `bounds` in or next to them. */
export function cutSpan(span: Stretch, bounds: readonly number[]): Stretch[] {
  const cut = span.cuts.find(({ from, to }) => bounds.some((bound) => bound > from - span.size && bound < to));
  if (!cut) return [span];
  const part = (pieces: Piece[]): Stretch => ({ ...span, pieces, text: pieces.map((piece) => piece.text).join("") });
  const later = span.cuts
    .filter(({ piece }) => piece > cut.piece)
    .map((each) => ({ ...each, piece: each.piece - cut.piece - 1 }));
  const rest = { ...part(span.pieces.slice(cut.piece + 1)), x: cut.to, cuts: later };
  return [
    { ...part(span.pieces.slice(0, cut.piece)), right: cut.from },
    ...cutSpan(
      rest,
      bounds.filter((bound) => bound > cut.to),
    ),
  ];
}
