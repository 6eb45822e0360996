import type { MarkedText } from "../block.ts";
import { composeWords, isAll } from "../inline.ts";
import { boxOf } from "./boxes.ts";
import type { Region } from "./columns.ts";
import type { LineJoiner } from "./hyphens.ts";
import type { Frame } from "./margins.ts";
import { piecesOf, type Row } from "./rows.ts";

/** A printed line, measured within its column. Lengths are in points. */
export type Line = MarkedText & {
  region: Region;
  y: number;
  size: number;
  indent: number;
  /** How far it stops short of the right margin. */
  room: number;
  width: number;
  justified: boolean;
  bold: boolean;
  italic: boolean;
  centred: boolean;
  setOff: boolean;
  margin?: string;
  tagged: boolean;
};

export function linesOf(rows: readonly Row[], region: Region, frame: Frame, joiner: LineJoiner): Line[] {
  const lines = rows.map((row) => lineOf(row, region, frame, joiner)).filter((line) => line.text);
  // An indented line may be in the middle by chance. It is not centred if a line of another length starts under or over it.
  lines.forEach((line, index) => {
    const isFlushWith = (other: Line | undefined): boolean =>
      Boolean(other && Math.abs(other.indent - line.indent) < 0.5 && Math.abs(other.room - line.room) > line.size * 2);
    if (line.centred && (isFlushWith(lines[index - 1]) || isFlushWith(lines[index + 1]))) line.centred = false;
  });
  return lines;
}

function lineOf(row: Row, region: Region, frame: Frame, joiner: LineJoiner): Line {
  const pieces = piecesOf(row.spans);
  for (const piece of pieces) if (piece.bold && piece.text.length < 200) piece.text = joiner.closeGaps(piece.text);
  const { text, emphasis, notes } = composeWords(pieces);
  const [indent, room] = [row.x - frame.left, frame.right - row.right];
  const [first, second] = row.spans;
  const offCentre = Math.min(
    Math.abs(indent - room),
    region.columns > 1 ? Infinity : Math.abs(row.x + row.right - region.page.width),
  );
  return {
    text,
    emphasis,
    notes,
    boxes: [boxOf(row, region.page, text.length)],
    region,
    y: row.y,
    size: row.size,
    indent,
    room,
    width: row.right - row.x,
    justified: frame.justified,
    bold: isAll(pieces, "bold"),
    italic: isAll(pieces, "italic"),
    centred: offCentre < row.size * 0.8 && indent > row.size * 2.5,
    setOff: Boolean(
      first && second && !first.text.includes(" ") && (row.spans.length < 4 || second.text.includes(" ")),
    ),
    margin: row.margin,
    tagged: row.spans.every(({ tag }) => tag?.startsWith("H")),
  };
}
