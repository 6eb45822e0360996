import { groupBy } from "../tally.ts";
import { HEADED } from "./headings.ts";
import { idIn, labelIn } from "./ids.ts";
import { meanLength, type Row, runsOf, shareOf, textAt, textsOf, usedColumns, valuesIn } from "./sheet.ts";
import type { SheetTable } from "./table.ts";

/** The columns that belong to one column of ids. */
export type Level = {
  id: number;
  title?: number;
  /** The control's own words. */
  wording?: number;
  /** The labels of its sub-rows: "a", "b". */
  part?: number;
  /** All else that is said of it. */
  others: number[];
};

/** `groups` are the columns of families, outermost first. Each is one column, or a code and its name. */
export type Roles = { groups: number[][]; levels: Level[] };

/** In characters, on average. */
const LONGEST_TITLE = 70;
const SHORTEST_WORDING = 14;
/** A column that changes in more of its rows than this describes controls, and does not group them. */
const MOST_GROUPS = 0.6;

export function rolesOf({ header, body, levels: ids }: SheetTable): Roles {
  const innermost = ids.at(-1) ?? 0;
  const rows = body.filter((row) => textsOf(row).length > 1 || ids.some((id) => idIn(textAt(row, id))));
  const heading = (column: number): string => textAt(header, column);
  const isSortKey = (column: number): boolean =>
    HEADED.sortKey.test(heading(column)) && shareOf(valuesIn(body, column), (text) => /\s/.test(text)) === 0;
  const free = usedColumns(body).filter((column) => !ids.includes(column) && !isSortKey(column));
  const outer = ids.slice(0, -1).map((id, at) => {
    const own = free.filter((column) => column > id && column < (ids[at + 1] ?? 0) && isSameWithin(rows, column, id));
    return { own, level: levelOf(id, own, rows, header, false) };
  });
  const left = free.filter((column) => !outer.some(({ own }) => own.includes(column)));
  const count = new Set(valuesIn(rows, innermost)).size;
  const groups = groupsAmong(
    left.filter((column) => isGroup(rows, column, heading(column), column < innermost, count)),
    rows,
  );
  const own = left.filter((column) => !groups.flat().includes(column));
  return { groups, levels: [...outer.map(({ level }) => level), levelOf(innermost, own, rows, header, true)] };
}

/** Whether a column has one value for each id of another. */
function isSameWithin(rows: readonly Row[], column: number, idColumn: number): boolean {
  let id = "";
  const values = new Map<string, string>();
  return rows.every((row) => {
    id = textAt(row, idColumn) || id;
    const text = textAt(row, column);
    if (text && !values.has(id)) values.set(id, text);
    return !text || values.get(id) === text;
  });
}

function isGroup(
  rows: readonly Row[],
  column: number,
  heading: string,
  isBeforeIds: boolean,
  controls: number,
): boolean {
  const isNamed = HEADED.group.test(heading) && !HEADED.quantity.test(heading);
  if (!isNamed && (!isBeforeIds || HEADED.commentary.test(heading) || HEADED.wording.test(heading))) return false;
  const runs = runsOf(valuesIn(rows, column));
  const isFew = runs.length <= controls * MOST_GROUPS || (isNamed && isBeforeIds && meanLength(runs) < LONGEST_TITLE);
  // A group starts with the list, and has a name. A mark such as "x" beside some rows is none.
  const isNamesFromTheTop =
    textAt(rows[0], column) !== "" && runs.every((text) => text.length > 1 && /\p{L}/u.test(text));
  return isFew && (isNamesFromTheTop || isNamed) && new Set(runs).size === runs.length;
}

function groupsAmong(columns: readonly number[], rows: readonly Row[]): number[][] {
  const bySize = groupBy(columns, (column) => runsOf(valuesIn(rows, column)).length);
  return [...bySize].sort(([a], [b]) => a - b).map(([, same]) => same);
}

function levelOf(
  id: number,
  columns: readonly number[],
  rows: readonly Row[],
  header: Row,
  isInnermost: boolean,
): Level {
  const heading = (column: number): string => textAt(header, column);
  const length = (column: number): number => meanLength(valuesIn(rows, column));
  const part = isInnermost ? columns.find((column) => holdsLabels(rows, column, id, heading(column))) : undefined;
  const ids = new Set(valuesIn(rows, id)).size;
  // Words that tell one control from another, which an owner's name or a status does not.
  const telling = columns.filter((column) => {
    const values = valuesIn(rows, column);
    const isWords =
      shareOf(values, (text) => /\p{L}{2}/u.test(text) && !/^\S+[:/@]\S+$/.test(text) && idIn(text)?.rest !== "") > 0.5;
    const isNamed = HEADED.wording.test(heading(column)) || HEADED.title.test(heading(column));
    return (
      column !== part &&
      isWords &&
      new Set(values).size > Math.min(values.length, isNamed ? ids : Infinity, ids) / 2 &&
      (isNamed || values.length > ids / 2)
    );
  });
  const own = telling.filter(
    (column) => !HEADED.commentary.test(heading(column)) && !HEADED.otherId.test(heading(column)),
  );
  const isShort = (column: number): boolean =>
    length(column) < LONGEST_TITLE && shareOf(valuesIn(rows, column), (text) => /[.;:?。]$/.test(text)) < 0.5;
  const named =
    own.find((column) => HEADED.title.test(heading(column)) && !HEADED.group.test(heading(column))) ??
    (isInnermost ? undefined : own.find(isShort));
  const rest = own.filter((column) => column !== named);
  const hasWordsInId = shareOf(valuesIn(rows, id), (text) => (idIn(text)?.rest.length ?? 0) > LONGEST_TITLE / 2) > 0.5;
  const wording =
    rest.find((column) => HEADED.wording.test(heading(column)) && !isShort(column)) ??
    rest.find((column) => HEADED.wording.test(heading(column)) && !HEADED.group.test(heading(column))) ??
    (hasWordsInId
      ? undefined
      : (rest.find((column) => !isShort(column)) ??
        (named === undefined ? rest.find((column) => length(column) >= SHORTEST_WORDING) : undefined)));
  const title = named ?? rest.find((column) => column > id && column < (wording ?? 0) && isShort(column));
  return { id, title, wording, part, others: columns.filter((column) => ![title, wording, part].includes(column)) };
}

/** Whether a column labels the rows of each control. Bare digits may be levels or scores, and need a heading that says so. */
function holdsLabels(rows: readonly Row[], column: number, idColumn: number, heading: string): boolean {
  const values = valuesIn(rows, column);
  const isNamed = HEADED.part.test(heading);
  if (!values.every((text) => labelIn(text) || (isNamed && /^\d{1,2}\.?$/.test(text)))) return false;
  const hasSubRows = new Set(valuesIn(rows, idColumn)).size < rows.length;
  return (
    hasSubRows &&
    new Set(values).size > 1 &&
    (isNamed || (/^\W?a\W?$/.test(values[0] ?? "") && /^\W?b\W?$/.test(values[1] ?? "")))
  );
}
