import { cue } from "../language/languages.ts";
import { oneOf, pattern } from "../language/pattern.ts";
import { isUnspaced } from "../language/scripts.ts";
import type { LineBox } from "../law/provision.ts";

export type Offsets = [start: number, end: number];

/** Text with what is known about stretches of it. Every offset is into `text`. */
export type MarkedText = {
  text: string;
  /** Bold or italic stretches. */
  emphasis: Offsets[];
  /** Footnotes, each at the place where its mark stood. */
  notes: { at: number; text: string }[];
  boxes: LineBox[];
};

export type TableRow = {
  cells: string[];
  notes: string[];
  boxes: LineBox[];
  /** Each cell's own paragraphs, where lines are drawn around the cells. A merged cell has them in its first row. */
  paragraphs?: Block[][];
};
export type Table = { columns: string[]; rows: TableRow[] };

/** `length` is how much of the block's text its label takes. `series` is the same for all of one series. */
export type Member = { series: string; kind: string; number: string; label: string; step: string; length: number };

/** A paragraph, heading or table as any format gives it, with the evidence of how it was set. */
export type Block = MarkedText & {
  /** Of its first line, in ems. */
  indent: number;
  /** Relative to the body text. */
  size: number;
  /** All through. */
  bold?: boolean;
  italic?: boolean;
  centred?: boolean;
  /** The heading level that the markup gives it, from 1. */
  level?: number;
  /** Its first word is set off from the rest, as a hanging number is. */
  setOff?: boolean;
  /** By the layout it goes on from the block before. It was cut there only because it starts as a provision does. */
  runsOn?: boolean;
  /** It stands directly under the block before, with no space between. */
  tight?: boolean;
  /** A note beside it in the margin. */
  margin?: string;
  /** It is part of another law's text, which this one inserts or replaces. */
  quoted?: boolean;
  /** A tagged PDF calls it a heading. */
  tagged?: boolean;
  /** It opens a member of a series that runs beside the units, such as "Principle 3". */
  member?: Member;
  /** It fills a gap in the units' numbers, and so opens one however it looks. */
  fillsGap?: boolean;
  table?: Table;
};

export function plainWords(text: string): MarkedText {
  return { text, emphasis: [], notes: [], boxes: [] };
}

export function plainBlock(text: string, evidence: Partial<Block> = {}): Block {
  return { text, emphasis: [], notes: [], boxes: [], indent: 0, size: 1, ...evidence };
}

/** The same line, holding other characters. Spelt out, since spreading an object is slow and every line comes here. */
export function movedBox({ page, x, y, width, height }: LineBox, start: number, end: number): LineBox {
  return { page, x, y, width, height, start, end };
}

/** Adds `more` to the end of `words`, in place. */
export function appendWords(words: MarkedText, more: MarkedText, separator: string): void {
  const isClosedUp =
    separator === " " && more.text > "~" && isUnspaced(more.text.charAt(0)) && isUnspaced(words.text.slice(-1));
  const joint = words.text && more.text && !isClosedUp ? separator : "";
  const shift = words.text.length + joint.length;
  words.text += joint + more.text;
  for (const [start, end] of more.emphasis) {
    const last = words.emphasis.at(-1);
    if (last && last[1] >= start + shift - joint.length) last[1] = end + shift;
    else words.emphasis.push([start + shift, end + shift]);
  }
  for (const note of more.notes) words.notes.push({ at: note.at + shift, text: note.text });
  for (const box of more.boxes) words.boxes.push(movedBox(box, box.start + shift, box.end + shift));
}

/** Characters `from` to `to` of a block, without the space around them. */
export function sliceBlock(block: Block, from: number, to: number = block.text.length): Block {
  const raw = block.text.slice(from, to);
  const text = raw.trim();
  const start = from + raw.length - raw.trimStart().length;
  const end = start + text.length;
  const place = (offset: number): number => Math.min(Math.max(offset - start, 0), text.length);
  const { indent, size, bold, italic, centred, level, setOff, runsOn, tight, margin, quoted } = block;
  return {
    indent,
    size,
    bold,
    italic,
    centred,
    level,
    setOff,
    runsOn,
    tight,
    margin,
    quoted,
    text,
    emphasis: block.emphasis.filter(([a, b]) => a < end && b > start).map(([a, b]) => [place(a), place(b)]),
    notes: block.notes
      .filter((note) => (note.at > from || (from === 0 && to > 0)) && note.at <= to)
      .map((note) => ({ at: place(note.at), text: note.text })),
    boxes: block.boxes
      .filter((box) => box.start < end && box.end > start)
      .map((box) => movedBox(box, place(box.start), place(box.end))),
  };
}

/** Where the emphasis that a block opens with ends; 0 when it opens plainly. */
export function emphasisedLead(words: MarkedText): number {
  const [first] = words.emphasis;
  return first && first[0] <= 1 ? first[1] : 0;
}

const CLAUSE_END = pattern()`${oneOf(
  /[.:;!?—–。：；][’”"'»“)）」\]]{0,2}/, // as follows:
  `[;,] ${cue("and", "or")}`, // the fee; and
  /[,:.] ?-/, // namely:-
  /\d\]/, // [65 FR 82798, Dec. 28, 2000]
)}$`;

/** Whether text stops where a sentence or an item of a list may stop. */
export function endsClause(text: string): boolean {
  return CLAUSE_END.test(text.slice(-12));
}

export function startsLowerCase(text: string): boolean {
  return /^\p{Ll}/u.test(text);
}

/** Whether a block is set as a heading is, whatever it says. */
export function isSetAsHeading(block: Block): boolean {
  if (block.table || block.quoted) return false;
  if (block.level !== undefined) return true;
  if (block.text.length > 250 || /[,;，；、]$/.test(block.text) || !/\p{L}{2}/u.test(block.text)) return false;
  if (startsLowerCase(block.text) || (block.runsOn && !block.bold)) return false;
  if (block.tagged && !endsClause(block.text)) return true;
  if (block.bold || block.size > 1.3) return block.text.length < 140 || !block.text.endsWith(".");
  const signs = [block.size > 1.12, block.italic, block.centred, isUpperCase(block.text)].filter(Boolean).length;
  if (!endsClause(block.text) || block.text.endsWith("?")) return signs > 0;
  return signs > 1 && block.text.length < 120 && block.text.endsWith(".");
}

export function isUpperCase(text: string): boolean {
  return /\p{Lu}{4}/u.test(text) && !/\p{Ll}/u.test(text);
}

/** How many characters of text some blocks hold. */
export function charactersIn(blocks: readonly { text: string }[]): number {
  return blocks.reduce((sum, block) => sum + block.text.length, 0);
}
