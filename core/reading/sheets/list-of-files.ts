import { decodeText } from "../decode-text.ts";
import { csvRows } from "./delimited.ts";
import { HEADED } from "./headings.ts";
import { type Row, shareOf, textAt, textsOf, usedColumns, valuesIn } from "./sheet.ts";
import type { SheetTable } from "./table.ts";
import { tableIn } from "./table.ts";

const PLACE_HEADING = /^(?:file|url)$/i;
const DOCUMENT_NAME = /\.(?:pdf|docx?|x?html?|xml|akn|txt|md|jsonl?|xlsx|zip|eml)$/i;
/** As far down as a list's header is looked for. */
const HEADER_ROWS = 50;

const PLACE_IN_HEADER = /(?:^|[,;\t|])[" ]*(?:file|url)[" ]*(?:$|[,;\t|])/im;

/** Whether a CSV file names files to import. A broken one is judged by its header, so that its fault is told as a list's. */
export function isListOfFiles(bytes: Uint8Array): boolean {
  try {
    const rows = csvRows(decodeText(bytes), "");
    return namesFiles(rows, tableIn(rows));
  } catch {
    return PLACE_IN_HEADER.test(
      Buffer.from(bytes.subarray(0, 4000))
        .toString("latin1")
        .replace(/\0|\r|^\xef\xbb\xbf|^\xff\xfe/g, ""),
    );
  }
}

/** A list of controls may have a column of addresses too, for further reading. */
export function namesFiles(rows: readonly Row[], { header, body, levels }: SheetTable): boolean {
  const hasIds = levels.length > 0;
  if (hasIds && textsOf(header).some((heading) => HEADED.control.test(heading))) return false;
  const at = rows.slice(0, HEADER_ROWS).findIndex((row) => textsOf(row).some((text) => PLACE_HEADING.test(text)));
  // One whose header is misspelt must not be stored as a table of file names.
  if (at < 0)
    return (
      !hasIds &&
      usedColumns(body).some((column) => shareOf(body, (row) => DOCUMENT_NAME.test(textAt(row, column))) > 0.5)
    );
  if (!hasIds) return true;
  const columns = usedColumns(rows.slice(at, at + 1)).filter((column) => PLACE_HEADING.test(textAt(rows[at], column)));
  const places = new Set(columns.flatMap((column) => valuesIn(body, column)).map((place) => place.replace(/#.*/, "")));
  return places.size > body.filter((row) => textsOf(row).length > 0).length / 2;
}
