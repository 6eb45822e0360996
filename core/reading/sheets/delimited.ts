import { parse } from "csv-parse/sync";
import { messageOf, PinciteError } from "../../errors.ts";
import { commonest } from "../tally.ts";
import type { Row } from "./sheet.ts";
import { paragraphsOf, shareOf } from "./sheet.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
/** Excel's own way to state the delimiter, on a line above the header. */
const STATED_DELIMITER = /^"?sep=(.)"?\n/i;
/** Enough for some dozens of long rows. */
const SAMPLE_CHARACTERS = 60_000;
const SAMPLE_ROWS = 200;
/** With no name to go by, a text is a table when this many rows, and this share of all, have the same number of cells. */
const SURE = { rows: 4, share: 0.9, columns: 3 };
/** Spares most prose the trial of each delimiter. */
const THREE_CELLS = /\t[^\t\n]{0,200}\t|[,;]\S[^,;\n]{0,200}[,;]\S/;

type Split = { delimiter: string; width: number; rows: string[][]; alike: string[][] };

function split(text: string, delimiter: string, isSample = false): string[][] {
  const options = {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    record_delimiter: "\n",
  };
  return parse(text, { ...options, ...(isSample && { to: SAMPLE_ROWS, skip_records_with_error: true }) });
}

/** The delimiter that cuts the most rows into the same number of cells. Commas in sentences cut each row differently. */
function bestSplit(text: string): Split | undefined {
  const splits = DELIMITERS.map((delimiter): Split => {
    const rows = split(text.slice(0, SAMPLE_CHARACTERS), delimiter, true).filter((row) => row.some(Boolean));
    const width =
      commonest(
        rows.filter((row) => row.length > 1),
        (row) => row.length,
      ) ?? 0;
    return { delimiter, width, rows, alike: rows.filter((row) => row.length === width) };
  });
  // A wrong delimiter leaves the quotation marks of the true cells inside its own.
  const weight = ({ rows, alike }: Split): number =>
    shareOf(rows, (row) => row.length > 1) +
    alike.length / Math.max(rows.length, 1) -
    shareOf(rows, (row) => row.some((cell) => /[\t;,|]"|"[\t;,|]/.test(cell))) / 2;
  return splits.filter(({ width }) => width > 1).sort((a, b) => weight(b) - weight(a) || b.width - a.width)[0];
}

/** Whether a text is a table of delimited cells. Less is asked of one that `isNamed` as such. */
export function isDelimited(text: string, isNamed: boolean): boolean {
  if (STATED_DELIMITER.test(text)) return true;
  if (!isNamed && !THREE_CELLS.test(text.slice(0, SAMPLE_CHARACTERS))) return false;
  const best = bestSplit(text);
  if (!best || isNamed) return best !== undefined;
  const { delimiter, width, rows, alike } = best;
  const isHeader = alike[0]?.every((cell) => /^\p{L}.{0,60}$/u.test(cell) && !/[.;:]$/.test(cell)) ?? false;
  const isProse = delimiter !== "\t" && text.split("\n", 1)[0]?.includes(`${delimiter} `);
  return (
    isHeader &&
    !isProse &&
    delimiter !== "|" &&
    width >= SURE.columns &&
    alike.length >= Math.max(SURE.rows, rows.length * SURE.share)
  );
}

/** All the rows of a delimited text. It throws for a quotation mark that is never closed. */
function delimitedRows(text: string): string[][] {
  const stated = STATED_DELIMITER.exec(text);
  const body = text.slice(stated?.[0].length ?? 0);
  return split(body, stated?.[1] ?? bestSplit(body)?.delimiter ?? ",");
}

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
