import { groupBy } from "../tally.ts";
import { HEADED } from "./headings.ts";
import { idIn, isBelow, labelIn, mayFollow } from "./ids.ts";
import { meanLength, type Row, runsOf, shareOf, textAt, textsOf, usedColumns, valuesIn } from "./sheet.ts";

type Candidate = {
  column: number;
  distinct: number;
  /** Its heading says that it holds ids. */
  isNamed: boolean;
  /** Its ids are 1, 2, 3, which may only count the rows. */
  isCounter: boolean;
  isInOrder: boolean;
};

/** Banners and sub-headings stand in an id column too. */
const LEAST_IDS = 0.6;
/** An id that comes back after others is a mapping to another framework, unless that is rare. */
const LEAST_DISTINCT = 0.8;
/** The share of ids that follow the one before, below which numbers are amounts. A baseline leaves many out. */
const LEAST_IN_ORDER = 0.5;
/** On average, for each id of a column whose heading does not say that it has ids. */
const MOST_SUB_ROWS = 4;
/** In characters. With no longer words beside them than this, ids are the keys of data. */
const SHORTEST_TITLE = 14;
const SHORTEST_RULE = 30;

/**
 * The columns that hold the rows' own ids, outermost first: one for a flat list, and three for "V1", "V1.1" and
 * "V1.1.1". They are told by their contents, and a heading only settles doubts.
 */
export function idColumns(body: readonly Row[], header: Row): number[] {
  const columns = usedColumns(body);
  const wordiest = Math.max(
    0,
    ...columns.map((column) => meanLength(valuesIn(body, column).filter((text) => /\s|[^\0-\u2e7f]/.test(text)))),
  );
  const saysControl = columns.some((column) => HEADED.control.test(textAt(header, column)));
  if (wordiest < (saysControl ? 1 : SHORTEST_TITLE)) return [];
  // A banner across the sheet says nothing about the column that it starts in.
  const rows = body.filter((row) => textsOf(row).length > 1 || idIn(textsOf(row)[0] ?? ""));
  const candidates = columns
    .flatMap((column) => candidateAt(rows, column, textAt(header, column), saysControl) ?? [])
    .filter(({ isCounter }) => !isCounter || wordiest >= SHORTEST_RULE);
  let levels: Candidate[] = [];
  for (const next of candidates) {
    const last = levels.at(-1);
    if (last && refines(body, next.column, last.column)) levels.push(next);
    else if (!last || outranks(next, last)) levels = [next];
  }
  return levels.map(({ column }) => column);
}

function candidateAt(
  body: readonly Row[],
  column: number,
  heading: string,
  saysControl: boolean,
): Candidate | undefined {
  if (HEADED.otherId.test(heading) || HEADED.sortKey.test(heading)) return undefined;
  if (HEADED.quantity.test(heading) && !HEADED.id.test(heading)) return undefined;
  const values = valuesIn(body, column).filter((text) => !labelIn(text));
  const found = values.flatMap((text) => idIn(text)?.printed ?? []);
  const ids = runsOf(found);
  const distinct = new Set(ids).size;
  if (distinct === 0 || found.length < values.length * LEAST_IDS) return undefined;
  const isNamed = HEADED.id.test(heading) || HEADED.control.test(heading);
  const isInOrder = shareOf(ids.slice(1), (id, at) => mayFollow(id, ids[at] ?? "")) >= LEAST_IN_ORDER;
  const isCounter = shareOf(ids, (id) => /^\d+$/.test(id)) > 0.9;
  const isAmount = shareOf(ids, (id) => /^\d+(?:\.\d+)?$/.test(id)) > 0.9;
  // A list that was sorted by another column, or has a row for each mapping, repeats its ids anywhere.
  const isSurelyIds = HEADED.id.test(heading) && HEADED.control.test(heading) && !isCounter;
  if (distinct < ids.length * LEAST_DISTINCT && !isSurelyIds && !(isNamed && hasOwnWords(body, column)))
    return undefined;
  // "Tier 1" on a third of the rows sorts them into classes, and names none.
  if (!isNamed && distinct * MOST_SUB_ROWS < found.length) return undefined;
  if (isCounter ? !(isNamed && saysControl && isInOrder) : isAmount && !isInOrder && !(isNamed && saysControl))
    return undefined;
  // One or two codes in a long column are remarks, and one code alone proves nothing.
  if (!isNamed && (distinct < 2 || (found.length < body.length / 4 && !isInOrder))) return undefined;
  return { column, distinct, isNamed, isCounter, isInOrder };
}

/** Whether the rows' longest words are the same wherever an id comes back, as they are for its own and for no mapping. */
function hasOwnWords(body: readonly Row[], column: number): boolean {
  const longest = (row: Row): string =>
    textsOf(row).reduce((most, text) => (text.length > most.length ? text : most), "");
  const groups = groupBy(
    body.filter((row) => textAt(row, column)),
    (row) => textAt(row, column),
  );
  return (
    shareOf(
      [...groups.values()].filter((rows) => rows.length > 1),
      (rows) => new Set(rows.map(longest)).size === 1,
    ) >= LEAST_DISTINCT
  );
}

/** Whether a column's ids go on from those of another in the same row or above it. */
function refines(body: readonly Row[], column: number, outer: number): boolean {
  let above = "";
  const pairs = body.flatMap((row) => {
    above = idIn(textAt(row, outer))?.printed ?? above;
    const id = idIn(textAt(row, column))?.printed;
    return id && id !== above ? [isBelow(id, above)] : [];
  });
  return shareOf(pairs, Boolean) >= LEAST_DISTINCT;
}

/** A list's own ids come first, and those of other frameworks after them, unless the first only count or group the rows. */
function outranks(later: Candidate, first: Candidate): boolean {
  if (later.isCounter) return false;
  const isAsFine = later.distinct >= first.distinct * LEAST_DISTINCT;
  if (first.isCounter) return isAsFine && (later.isNamed || later.isInOrder);
  const isFiner = later.distinct >= first.distinct * 2;
  return (
    (isFiner && later.isInOrder && (later.isNamed || !first.isNamed)) ||
    (isAsFine && later.isNamed && later.isInOrder && !first.isNamed && !first.isInOrder)
  );
}
