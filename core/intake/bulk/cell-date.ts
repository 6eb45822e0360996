import { PinciteError } from "../../errors.ts";
import { parseDate } from "../../law/asked-dates.ts";

export type DateOrder = "dmy" | "mdy";

const NUMERIC = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const TIME = /[ T]\d{1,2}:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?[AP]M)?(?:Z|[+-]\d\d:?\d\d)?$/i;
/** Spreadsheets count days from here. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

/** A date as a spreadsheet or a data set writes it. 03/04/2024 needs `order`, since guessing would misdate a law. */
export function cellDate(cell: string, order?: DateOrder): string {
  const text = cell.replace(TIME, "");
  if (/^\d{5}$/.test(text)) return new Date(DAY_ZERO + Number(text) * 86_400_000).toISOString().slice(0, 10);
  if (/^\d{8}$/.test(text)) return parseDate(text.replace(/(\d{4})(\d\d)(\d\d)/, "$1-$2-$3"));
  const [numeric, first, , second, year] = NUMERIC.exec(text) ?? [];
  // parseDate reads a date with full stops as day first, so the parts are put in that order.
  if (numeric && order) return parseDate(order === "dmy" ? `${first}.${second}.${year}` : `${second}.${first}.${year}`);
  try {
    return parseDate(text.replace(/^(\d{1,2})-(\p{L}{3,9})-(\d{2,4})$/u, "$1 $2 $3"));
  } catch (error) {
    if (!numeric || !(error instanceof PinciteError)) throw error;
    throw new PinciteError("usage", `${error.message} For a whole list, give --date-order dmy or mdy.`);
  }
}
