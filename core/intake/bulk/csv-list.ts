import { isUtf8 } from "node:buffer";
import { parse } from "csv-parse/sync";
import { messageOf, PinciteError } from "../../errors.ts";
import type { Details } from "../../library/details.ts";
import { decodeChecked } from "../../reading/code-page-guess.ts";
import { cellDate, type DateOrder } from "./cell-date.ts";
import { fieldName } from "./item.ts";

/** `read` throws for a row that makes no sense, so that one bad row does not stop the list. */
export type ListRow = { row: number; place: string; read(): Details };

type CsvRecord = { record: string[]; info: { lines: number } };

const DELIMITERS = [",", ";", "\t", "|"];
const PLACES = ["file", "url"];
const OWN_COLUMNS = [...PLACES, "name", "title", "type", "date", "collection", "language"];

/** A list of files and addresses, as a spreadsheet saves it. */
export function readList(bytes: Uint8Array, listName: string, dateOrder?: DateOrder): ListRow[] {
  refuseOtherScripts(Buffer.from(bytes), listName);
  const { columns, records } = tableOf(decodeChecked(bytes, listName).text, listName);
  return records
    .filter(({ record }) => record.some(Boolean))
    .map(({ record, info }) => {
      const cells = new Map(columns.map((column, place) => [column, record[place] || undefined]));
      const place = cells.get("file") ?? cells.get("url") ?? "";
      function read(): Details {
        if (!place) throw new PinciteError("usage", "It has no file or url. Fill one in, or delete the row.");
        if (record.slice(columns.length).some(Boolean)) {
          throw new PinciteError(
            "usage",
            "It has more cells than the header. Put quotes around a value that holds the separator.",
          );
        }
        const written = cells.get("date");
        const date = written && cellDate(written, dateOrder);
        const tags = [...cells].filter(
          (cell): cell is [string, string] => Boolean(cell[0] && cell[1]) && !OWN_COLUMNS.includes(cell[0]),
        );
        return {
          name: cells.get("name"),
          title: cells.get("title"),
          type: cells.get("type"),
          collection: cells.get("collection"),
          language: cells.get("language"),
          from: date,
          date,
          // Beside a file, an address is the publisher's page.
          url: cells.get("file") && cells.get("url"),
          tags: Object.fromEntries(tags),
        };
      }
      return { row: info.lines, place, read };
    });
}

/** Four non-ASCII bytes in a row mean a script such as Cyrillic. A list has too little text to guess its code page. */
function refuseOtherScripts(bytes: Buffer, listName: string): void {
  if (isUtf8(bytes) || bytes.includes(0) || !/[\x80-\xff]{4}/.test(bytes.toString("latin1"))) return;
  throw new PinciteError(
    "unsupported_format",
    `${listName} is in a code page that cannot be told for sure. Save it as "CSV UTF-8".`,
  );
}

/** The header is the first row with a "file" or "url" cell, and the delimiter is the one that splits it most. */
function tableOf(text: string, listName: string): { columns: string[]; records: CsvRecord[] } {
  const lines = text.split("\n");
  for (const [place, line] of lines.slice(0, 50).entries()) {
    const splits = DELIMITERS.map((delimiter) => {
      const columns = line.split(delimiter).map((cell) => fieldName(cell.replaceAll('"', "")));
      return { delimiter, columns };
    });
    const [best] = splits
      .filter(({ columns }) => columns.some((column) => PLACES.includes(column)))
      .sort((a, b) => b.columns.length - a.columns.length);
    if (!best) continue;
    try {
      const body = "\n".repeat(place) + lines.slice(place).join("\n");
      const options = {
        delimiter: best.delimiter,
        info: true,
        relax_column_count: true,
        relax_quotes: true,
        skip_empty_lines: true,
        ltrim: true,
      };
      const [header, ...records] = parse(body, options) as unknown as CsvRecord[];
      const columns = header?.record.map(fieldName) ?? [];
      const twice = columns.find((column, index) => column && columns.indexOf(column) < index);
      if (twice) throw new Error(`two columns are named "${twice}"`);
      return {
        columns,
        records: records.map(({ record, info }) => ({ record: record.map((cell) => cell.trim()), info })),
      };
    } catch (error) {
      throw new PinciteError("corrupt_file", `${listName} is not a sound CSV file: ${messageOf(error)}.`);
    }
  }
  throw new PinciteError(
    "unsupported_format",
    `${listName} has no column named file or url. Add a header row such as: file,name,type,date`,
  );
}
