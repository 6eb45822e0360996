import { type CellId, idIn, labelIn } from "./ids.ts";
import type { Level, Roles } from "./roles.ts";
import { filledIn, type Row, textAt } from "./sheet.ts";
import type { SheetTable } from "./table.ts";

/** A control with all its rows. `label` is set for a point of the control with that id. */
export type ControlEntry = { is: "control"; id: CellId; level: Level; rows: Row[]; label?: string };

/** What a list's rows come to, in order. A "row" belongs to no control, and a banner has no `depth` of its own. */
export type SheetEntry =
  | ControlEntry
  | { is: "group"; depth: number; text: string }
  | { is: "banner"; text: string }
  | { is: "row"; row: Row };

/** In characters. A longer line across a list is a note, and heads nothing. */
const LONGEST_BANNER = 150;

/** Gathers a list's rows under their ids, whether an id is stated once or repeated on each of its rows. */
export function entriesOf({ body }: SheetTable, { groups, levels }: Roles): SheetEntry[] {
  const entries: SheetEntry[] = [];
  const groupTexts: string[] = [];
  const grouping = new Set(groups.flat());
  const statedOnce = groups.map((columns) =>
    body.every((row, at) => !textAt(row, columns[0]) || textAt(row, columns[0]) !== textAt(body[at - 1], columns[0])),
  );
  const innermost = levels.at(-1) as Level;
  /** The control at each level that the next row may go on with. */
  let open: (ControlEntry | undefined)[] = [];

  function enterGroups(row: Row): void {
    groups.forEach((columns, depth) => {
      const text = columns
        .map((column) => textAt(row, column))
        .filter(Boolean)
        .join(" ");
      const startsControl = levels.some(({ id }) => textAt(row, id));
      if (text === (groupTexts[depth] ?? "") || (!text && (statedOnce[depth] || !startsControl))) return;
      groupTexts.length = depth;
      groupTexts[depth] = text;
      entries.push({ is: "group", depth, text });
      open = [];
    });
  }

  function start(depth: number, entry: ControlEntry): void {
    entries.push(entry);
    open.length = depth;
    open[depth] = entry;
  }

  /** Whether the row has an id, and so found its place. */
  function placeById(row: Row): boolean {
    const ids = levels.map((level) => idIn(textAt(row, level.id)));
    const deepest = ids.findLastIndex(Boolean);
    const own = textAt(row, innermost.id);
    if (deepest < 0 || (!ids.at(-1) && (own || row[innermost.id]?.gone))) return false;
    levels.forEach((level, depth) => {
      const id = ids[depth];
      if (!id || (depth < deepest && id.printed === ids[deepest]?.printed)) return;
      const current = open[depth];
      // With no id below it, the whole row is about the outer control.
      const isWhole = depth === deepest && level !== innermost;
      if (current?.id.printed !== id.printed || (depth === deepest && hasOtherTitle(current, row)))
        start(depth, { is: "control", id, level: isWhole ? joined(level, innermost, row) : level, rows: [row] });
      else if (depth === deepest) (open.at(-1) ?? current).rows.push(row);
    });
    return true;
  }

  for (const row of body) {
    const filled = filledIn(row);
    const current = open.at(-1);
    const own = textAt(row, innermost.id);
    const [only = 0] = filled;
    const isAcross = filled.length === 1 && (only <= innermost.id || row[only + 1]?.under !== undefined);
    if (isAcross && !grouping.has(only) && !idIn(textAt(row, only)) && !labelIn(own)) {
      const text = textAt(row, only);
      entries.push(text.length <= LONGEST_BANNER && !/[.;]$/.test(text) ? { is: "banner", text } : { is: "row", row });
      [open, groupTexts.length] = [[], 0];
      continue;
    }
    enterGroups(row);
    if (placeById(row)) continue;
    const label = labelIn(own);
    const goesOn = current !== undefined && open.at(-1) === current && !row[innermost.id]?.gone;
    if (goesOn && label) {
      open[levels.length] = { is: "control", id: current.id, level: innermost, rows: [row], label };
      entries.push(open[levels.length] as ControlEntry);
    } else if (goesOn && !own && filled.length > 0 && !hasOtherTitle(current, row)) current.rows.push(row);
    else {
      // Words whose own id is missing must never be cited by the id above them.
      if (filled.some((column) => !grouping.has(column))) entries.push({ is: "row", row });
      open = open.slice(0, levels.length - 1);
      open[levels.length - 1] = undefined;
    }
  }
  return entries;
}

function hasOtherTitle({ level, rows }: ControlEntry, row: Row): boolean {
  const title = textAt(row, level.title);
  return title !== "" && title !== textAt(rows[0], level.title) && !textAt(row, level.part);
}

function joined(outer: Level, inner: Level, row: Row): Level {
  const pick = (role: "title" | "wording"): number | undefined =>
    textAt(row, outer[role]) ? outer[role] : inner[role];
  const [title, wording] = [pick("title"), pick("wording")];
  const all = [inner.title, inner.wording, ...outer.others, ...inner.others];
  return {
    id: outer.id,
    title,
    wording,
    others: all.filter((column) => column !== undefined).filter((column) => column !== title && column !== wording),
  };
}
