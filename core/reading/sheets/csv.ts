import { messageOf, PinciteError } from "../../errors.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { listNumbers } from "../tally.ts";
import { delimitedRows } from "./delimited.ts";
import { isListOfFiles } from "./list-of-files.ts";
import { readSheets } from "./read-sheets.ts";
import { paragraphsOf, type Row, textsOf } from "./sheet.ts";
import { tableIn } from "./table.ts";

/** `="3.10"`, by which a program keeps a spreadsheet from reading a cell as a number. */
const FORCED_TEXT = /^="(.*)"$/s;

export function csvRows(text: string, fileName: string): Row[] {
  try {
    return delimitedRows(text).map((cells) =>
      cells.map((cell) => ({ text: paragraphsOf([{ text: cell.replace(FORCED_TEXT, "$1") }]) })),
    );
  } catch (cause) {
    throw new PinciteError("corrupt_file", `${fileName} is not a sound CSV file: ${messageOf(cause)}.`, { cause });
  }
}

export function readCsv(text: string, { fileName }: Settled): Extracted {
  const rows = csvRows(text, fileName);
  if (isListOfFiles(rows)) {
    const remedy = 'Give it to "pincite add" in a terminal, with a header row such as: file,name,type,date';
    throw new PinciteError(
      "unsupported_format",
      `${fileName} is a list of files to import, and no document. ${remedy}`,
    );
  }
  const source = readSheets([{ name: "", rows, boxes: [] }]);
  return { ...source, warnings: [...source.warnings, ...overflowWarnings(rows)] };
}

/** A separator that was typed in a cell without quotes moves the rest of its row one column on. */
function overflowWarnings(rows: readonly Row[]): string[] {
  const { header } = tableIn(rows);
  const long = rows.flatMap((row, at) =>
    header.length > 1 && textsOf(row.slice(header.length)).length > 0 ? at + 1 : [],
  );
  if (long.length === 0) return [];
  const which = long.length > 1 ? `Rows ${listNumbers(long)} have` : `Row ${long[0]} has`;
  return [
    `${which} more cells than the header, so words may stand in the wrong column. Put quotes around a value that holds the separator.`,
  ];
}
