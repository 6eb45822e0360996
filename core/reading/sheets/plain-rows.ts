import { plainWords } from "../block.ts";
import { addChild, type Draft, draft, tableDraft } from "../structure/draft.ts";
import { type Row, textAt, textsOf, usedColumns } from "./sheet.ts";

/** In characters, somewhat more than a citation shows. */
const LONGEST_ROW_NAME = 80;

/** Adds rows that have no ids as a table, or as paragraphs if none of them has two cells. */
export function addRows(parent: Draft, rows: readonly Row[], header: Row): void {
  const filled = rows.filter((row) => textsOf(row).length > 0);
  if (filled.every((row) => textsOf(row).length === 1)) {
    addLines(parent, filled.flatMap(textsOf));
    return;
  }
  const used = usedColumns(filled);
  const cellsOf = (row: Row): string[] => used.map((column) => textAt(row, column).replaceAll("\n", " "));
  const columns = header.length > 0 ? cellsOf(header) : [];
  const table = tableDraft({ columns, rows: filled.map((row) => ({ cells: cellsOf(row), notes: [], boxes: [] })) });
  nameByWords(addChild(parent, table).children);
}

/** A row is cited by its first cell. Where that is a number that other rows have too, it would pass for the row's own. */
function nameByWords(rows: readonly Draft[]): void {
  const numbered = rows.filter(({ cells }) => /^\d+\.?$/.test(cells?.find(Boolean) ?? ""));
  if (new Set(numbered.map(({ cells }) => cells?.find(Boolean))).size === numbered.length) return;
  for (const row of numbered)
    row.heading = row.cells?.find((cell) => /\p{L}{2}/u.test(cell))?.slice(0, LONGEST_ROW_NAME);
}

export function addLines(parent: Draft, lines: readonly string[]): void {
  for (const line of lines) addChild(parent, draft("text", { words: plainWords(line) }));
}
