import { quantile } from "../tally.ts";
import { idColumns } from "./id-columns.ts";
import { idIn } from "./ids.ts";
import { filledIn, type Row, textAt, textsOf } from "./sheet.ts";

/** A sheet's rows, cut at its header. `levels` are its id columns, and `rest` is another table below it. */
export type SheetTable = { above: Row[]; header: Row; body: Row[]; levels: number[]; rest: Row[] };

/** Titles, notes and a legend may stand above the header, but not for pages. */
const HEADER_WITHIN = 50;
const LONGEST_HEADING = 120;
/** A header names nearly every column that its rows fill. A line such as "Owner | Security" above it does not. */
const LEAST_NAMED = 0.7;

export function tableIn(rows: readonly Row[]): SheetTable {
  const at = headerPlace(rows);
  const header = at < 0 ? [] : withGroupHeadings(rows[at] ?? [], rows[at - 1] ?? []);
  const below = rows.slice(at + 1);
  const [idColumn] = idColumns(below, header);
  const isHeader = (row: Row): boolean =>
    at >= 0 && textAt(row, idColumn) !== "" && textAt(row, idColumn) === textAt(rows[at], idColumn);
  const repeatsHeader = (row: Row): boolean => textsOf(row).join() === textsOf(rows[at] ?? []).join();
  const next = below.findIndex((row) => isHeader(row) && headingsIn(row) > 1 && !repeatsHeader(row));
  const body = below.slice(0, next < 0 ? undefined : next).map((row) => (repeatsHeader(row) ? [] : row));
  const isGroupRow = header.some((cell, column) => cell?.text !== textAt(rows[at], column) && cell?.text);
  const above = rows.slice(0, Math.max(at - (isGroupRow ? 1 : 0), 0));
  return { above, header, body, levels: idColumns(body, header), rest: next < 0 ? [] : below.slice(next) };
}

/** How many of a row's cells could be the heading of a column; none if the row reads as data. */
function headingsIn(row: Row): number {
  const texts = textsOf(row);
  const isData = (text: string): boolean =>
    text.length > LONGEST_HEADING || !/[\p{L}#]/u.test(text) || (/\p{Ll}{3}[.;]$/u.test(text) && text.length > 20);
  const headings = new Set(texts.filter((text) => !isData(text)));
  return idIn(texts[0] ?? "") || headings.size < texts.length * LEAST_NAMED ? 0 : headings.size;
}

function headerPlace(rows: readonly Row[]): number {
  const top = rows.slice(0, HEADER_WITHIN);
  const widths = rows.map((row) => filledIn(row).length).filter((width) => width > 1);
  const least = Math.max(quantile(widths, 0.5) * LEAST_NAMED, 2);
  const column = idColumns(rows, []).at(-1);
  // A version or a document number above the header looks like an id too, but has no more of them under it.
  const ids = column === undefined ? [] : top.flatMap((row, at) => (idIn(textAt(row, column)) ? at : []));
  const start = ids.find((at) => {
    const after = top.slice(at + 1).filter((row) => textAt(row, column) && filledIn(row).length > 1);
    return after.length === 0 || idIn(textAt(after[0], column)) !== undefined;
  });
  const counts = top.slice(0, start).map(headingsIn);
  const most = Math.max(0, ...counts);
  if (start !== undefined) return most < 2 ? -1 : counts.lastIndexOf(most);
  const first = counts.findIndex((count) => count >= least);
  // Of a header in two rows, the lower has the cells that the upper is merged across.
  return top[first]?.some((cell) => cell?.under) && (counts[first + 1] ?? 0) > (counts[first] ?? 0) ? first + 1 : first;
}

/** "Baseline", merged across "Low" and "High", makes those "Baseline Low" and "Baseline High". */
function withGroupHeadings(header: Row, above: Row): Row {
  // "Completed on: | 1 March" above a header is a field of a form, and heads nothing.
  const isGroupRow =
    textsOf(above).length > 1 &&
    textsOf(above).every((text) => /\p{L}.*[^:]$/su.test(text)) &&
    above.some((cell) => cell?.under);
  return Array.from(header, (cell, column) => {
    const group = isGroupRow ? above[column]?.text || above[column]?.under : undefined;
    return { text: [...new Set([group, cell?.text || cell?.under])].filter(Boolean).join(" ").replaceAll("\n", " ") };
  });
}
