import { composeWords, type Piece } from "../inline.ts";

/** What a cell shows, with line ends between its paragraphs. */
export type SheetCell = {
  text: string;
  /** It had words, and all of them are struck through or in a hidden row. */
  gone?: boolean;
  /** The text of the cell on its left that is merged across it. */
  under?: string;
};

export type Row = readonly (SheetCell | undefined)[];

/** A worksheet or a CSV file as it is seen. `boxes` are the paragraphs of the text boxes that lie on it. */
export type Sheet = { name: string; rows: Row[]; boxes: string[] };

/** The clean text of some runs, with a line end between paragraphs. */
export function paragraphsOf(runs: readonly Piece[]): string {
  const lines: Piece[][] = [[]];
  for (const run of runs) {
    run.text.split(/[\r\n]+/).forEach((text, at) => {
      if (at > 0) lines.push([]);
      lines.at(-1)?.push({ text, raised: run.raised });
    });
  }
  return lines
    .map((line) => composeWords(line).text)
    .filter(Boolean)
    .join("\n");
}

export function textAt(row: Row | undefined, column: number | undefined): string {
  return (column === undefined ? undefined : row?.[column]?.text) ?? "";
}

/** The columns in which a row has text. */
export function filledIn(row: Row): number[] {
  return row.flatMap((cell, column) => (cell?.text ? column : []));
}

export function textsOf(row: Row): string[] {
  return filledIn(row).map((column) => textAt(row, column));
}

/** The texts in one column, without its blanks. */
export function valuesIn(rows: readonly Row[], column: number): string[] {
  return rows.map((row) => textAt(row, column)).filter(Boolean);
}

/** The columns in which any row has text. */
export function usedColumns(rows: readonly Row[]): number[] {
  return [...new Set(rows.flatMap(filledIn))].sort((a, b) => a - b);
}

/** Values without those that only repeat the one before. */
export function runsOf(values: readonly string[]): string[] {
  return values.filter((value, at) => value !== values[at - 1]);
}

/** The share of the items that pass a test; 0 when there are none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item, at: number) => unknown): number {
  return items.filter(test).length / Math.max(items.length, 1);
}

export function meanLength(values: readonly string[]): number {
  return values.reduce((sum, value) => sum + value.length, 0) / Math.max(values.length, 1);
}
