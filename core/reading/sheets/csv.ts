import { PinciteError } from "../../errors.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { listNumbers } from "../tally.ts";
import { csvRows } from "./delimited.ts";
import { namesFiles } from "./list-of-files.ts";
import { readSheets } from "./read-sheets.ts";
import { type Row, textsOf } from "./sheet.ts";
import { tableIn } from "./table.ts";

export function readCsv(text: string, { fileName }: Settled): Extracted {
  const rows = csvRows(text, fileName);
  const table = tableIn(rows);
  if (namesFiles(rows, table)) {
    const remedy = 'Give it to "pincite add" in a terminal, with a header row such as: file,name,type,date';
    throw new PinciteError(
      "unsupported_format",
      `${fileName} is a list of files to import, and no document. ${remedy}`,
    );
  }
  if (table.header.length > 0 && [...table.above, ...table.body].every((row) => textsOf(row).length === 0))
    throw new PinciteError("empty_file", `${fileName} has no rows below its header. Check the file and add it again.`);
  const source = readSheets([{ name: "", rows, boxes: [] }]);
  return { ...source, warnings: [...source.warnings, ...overflowWarnings(rows, table.header)] };
}

/** A separator that was typed in a cell without quotes moves the rest of its row one column on. */
function overflowWarnings(rows: readonly Row[], header: Row): string[] {
  const long = rows.flatMap((row, at) =>
    header.length > 1 && textsOf(row.slice(header.length)).length > 0 ? at + 1 : [],
  );
  if (long.length === 0) return [];
  const which = long.length > 1 ? `Rows ${listNumbers(long)} have` : `Row ${long[0]} has`;
  return [
    `${which} more cells than the header, so words may stand in the wrong column. Put quotes around a value that holds the separator.`,
  ];
}
