import { plainWords } from "../block.ts";
import { addChild, type Draft, draft, tableDraft } from "../structure/draft.ts";
import { type Row, textAt, textsOf, usedColumns } from "./sheet.ts";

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
  addChild(parent, tableDraft({ columns, rows: filled.map((row) => ({ cells: cellsOf(row), notes: [], boxes: [] })) }));
}

export function addLines(parent: Draft, lines: readonly string[]): void {
  for (const line of lines) addChild(parent, draft("text", { words: plainWords(line) }));
}
