import type { Area } from "./ink/ink.ts";

/** Characters in one font on one baseline. Lengths are in points; `y` is the baseline, from the top. */
export type Run = {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
  bold: boolean;
  italic: boolean;
  /** What a tagged PDF says that it is: "H1", "Artifact". */
  tag?: string;
};

/** A page, turned so that most of its text is upright. */
export type Page = {
  number: number;
  width: number;
  height: number;
  /** Quarter turns, clockwise, from the upright page to the page as it is shown. */
  turns: number;
  runs: Run[];
  /** Its straight lines, such as a table's. */
  rules: Area[];
  /** Words that run in another direction than the rest: a stamp up the margin, a table's turned headings. */
  turned: string[];
  /** Words that are no part of its text, such as a watermark. */
  stamps: string[];
  /** Some words are struck through, and were left out. */
  struck?: true;
  /** Some words cannot be seen, and were left out. */
  hidden?: true;
  /** Every line had a number in the margin, as a bill's has. */
  lineNumbered?: true;
  ocr?: true;
};

/** A wider gap, in ems, may be the line between two columns of a table. */
export const WORD_SPACE = 0.33;

/** A scanned page may have this many characters of real text, in a stamp or a header. */
export const LITTLE_TEXT = 200;

export function charactersOn(page: Pick<Page, "runs">): number {
  return page.runs.reduce((sum, run) => sum + run.text.length, 0);
}

/** So few characters are a page number at most. */
export const NO_TEXT = 12;
/** The share of a page's height, at its top and its foot, where a header, a footer or a filing stamp stands. */
const MARGIN = 0.12;

export function charactersBetweenMargins({ runs, height }: Pick<Page, "runs" | "height">): number {
  return charactersOn({ runs: runs.filter(({ y }) => y >= height * MARGIN && y <= height * (1 - MARGIN)) });
}

/** Many files draw each word by itself. Joining those that follow each other saves most of a long file's memory. */
export function joinRuns(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    // The arrow of a consolidation mark has a font of its own, and must stay with the "M1" after it.
    if (last && /^[▼►] ?$/.test(last.text) && /^[BMAC]/.test(run.text))
      Object.assign(last, { y: run.y, size: run.size, bold: run.bold, italic: run.italic });
    const gap = last ? (run.x - last.x - last.width) / run.size : Infinity;
    const isAlike =
      last?.size === run.size && last.bold === run.bold && last.italic === run.italic && Math.abs(last.y - run.y) < 0.1;
    const isMark = /^(?:[*†]+|[▼►]) ?$/.test(run.text) || /^[*†]+ ?$/.test(last?.text ?? "");
    if (!last || !isAlike || isMark || gap > WORD_SPACE || gap < -0.1) joined.push({ ...run });
    else {
      last.text = last.text.trimEnd() + (isSpaced(last, run, gap) ? " " : "") + run.text;
      last.width = run.x + run.width - last.x;
    }
  }
  return joined;
}

/** pdf.js reports a space after the first letter of a word in small capitals, where the page has none. */
export function isSpaced(last: Run, run: Run, gap: number): boolean {
  if (isNudgedApostrophe(last.text, run.text, gap)) return false;
  return gap > 0.13 || (gap > 0.02 && last.size === run.size && last.text.endsWith(" "));
}

/** In ems. It is narrower than any face's space. */
const NUDGE = 0.22;

/** An apostrophe that is borrowed from another font may stand a little off its word. */
export function isNudgedApostrophe(before: string, text: string, gap: number): boolean {
  return text.startsWith("’") && gap < NUDGE && /\p{L}$/u.test(before);
}
