import { stringify } from "csv-stringify/sync";

export const SEPARATORS = ["comma", "semicolon"] as const;

/** Excel splits at semicolons in the countries that write decimals with a comma. */
export type Separator = (typeof SEPARATORS)[number];

export type Cell = string | number | null | undefined;

/** Excel holds 32,767 characters in a cell, and pours the rest into the rows below. */
const LONGEST_CELL = 32_000;

/** Text that a spreadsheet would turn into a number, a date or a time: "0012", "3/4", "1e5", "10:30". */
const LIKE_A_NUMBER = /^\d[\d.,/:% -]*(?:e\d+)?$/i;

/** Days and times as we write them, which are meant to become dates. */
const OUR_DATE = /^\d{4}-\d\d-\d\d(?: \d\d:\d\d:\d\d)?$/;

/** A CSV file for Excel, line by line. Its byte-order mark is how Excel knows that it is UTF-8. */
export async function* spreadsheetLines(
  headings: readonly string[],
  rows: Iterable<Cell[]> | AsyncIterable<Cell[]>,
  separator: Separator = "comma",
): AsyncGenerator<string> {
  const options = {
    delimiter: separator === "comma" ? "," : ";",
    record_delimiter: "windows" as const,
    quoted_string: true,
    escape_formulas: true,
    cast: {
      string: textCell,
      number: (value: number) => (separator === "comma" ? String(value) : String(value).replace(".", ",")),
    },
  };
  yield `\uFEFF${stringify([headings], options)}`;
  for await (const row of rows) yield stringify([row], options);
}

/** "2024-03-01 14:05:09", which a spreadsheet reads as a time in every country. */
export function timeCell(iso: string): string {
  return iso.slice(0, 19).replace("T", " ");
}

/** Spreadsheets skip leading spaces, and in many countries split at a semicolon or tab whatever the quotes say. */
export function inertCell(text: string, splitAt = ";"): string {
  return text.replace(new RegExp(`(^\\s|[${splitAt}\\t\\r\\n])[ "]{0,20}(?=[=+\\-@])`, "g"), "$&'").trimStart();
}

function textCell(text: string): string {
  // Either kind of file may be opened in a country that splits at the other sign.
  const inert = inertCell(text, ";,");
  if (inert.length > LONGEST_CELL) return `${inert.slice(0, LONGEST_CELL)}… [cut to fit a cell]`;
  return LIKE_A_NUMBER.test(inert) && !OUR_DATE.test(inert) ? `'${inert}` : inert;
}
