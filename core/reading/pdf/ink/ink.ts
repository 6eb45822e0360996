/** Lengths are in points, from the top left of the page. */
export type Area = { left: number; top: number; right: number; bottom: number };

/** What the glyphs of one text operator share. */
export type Pen = {
  size: number;
  bold: boolean;
  italic: boolean;
  /** Quarter turns, anticlockwise, of the baseline; -1 for a slanting one, as a watermark has. */
  direction: number;
  /** From 0 for black to 1 for white, or for what is not painted at all. */
  paleness: number;
  /** What a tagged PDF says that the text is: "H1", "Artifact". */
  tag?: string;
  /** The annotation that draws it, such as a form field. */
  annotation?: { id: string; area: Area };
};

/** `x` and `y` are where it starts on its baseline. A space that was typed, and not only left, is " ". */
export type Glyph = { text: string; x: number; y: number; width: number; pen: Pen; bold?: true; struck?: true };

/** All that a page draws, as far as it bears on its text. */
export type Ink = {
  glyphs: Glyph[];
  /** The words in its hidden layers. */
  layered: string;
  /** Straight, thin lines, level or upright. */
  rules: Area[];
  /** Whatever is painted that pale text could be seen against. */
  grounds: Area[];
  /** The share of the page that its largest picture covers. */
  pictured: number;
  /** How many shapes it draws. Text that was turned into outlines is hundreds. */
  shapes: number;
};

export function holds({ left, top, right, bottom }: Area, x: number, y: number): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}
