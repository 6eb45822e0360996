import type { Provision } from "../../law/provision.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import type { Extract } from "../asking.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import { type Cut, extractOf } from "./extracts.ts";

/** The share of the best row's relevance at which another row answers too. */
const CLOSE = 0.8;

/**
 * The rows that answer, given the best one. A row that heads a group brings the group. A list question gets a table
 * whole if it is what was asked about, and otherwise each row that matches about as well.
 */
export function tableExtract(locator: Locator, { room, wholeList, relevance }: Cut): Extract {
  const { outline, path } = locator;
  const best = outline.get(path) as Provision;
  const table = outline.parent(path);
  const all = table?.children ?? [best];
  const scores = all.map(({ text }) => relevance(text));
  const own = relevance(best.text);
  const isAboutTable = relevance([table?.heading, table?.text, ...(table?.columns ?? [])].join(" ")) >= own;
  const group = groupUnder(best, all);
  const matching = isAboutTable ? all : all.filter((_, index) => (scores[index] ?? 0) >= CLOSE * own);
  const wanted = group.length > 1 || !wholeList ? group : matching;
  let left = room - best.text.length;
  const rows = wanted.filter((row) => {
    left -= row === best ? 0 : lengthOf(wholeOf(row));
    return row === best || left >= 0;
  });
  return extractOf(locator, path, rows.flatMap(wholeOf), rows.length < wanted.length);
}

/** A row and those after it that it heads: their code goes on from its code, or it alone is mostly empty. */
export function groupUnder(head: Provision, rows: readonly Provision[]): Provision[] {
  const code = (row: Provision): string => row.cells?.[0]?.trim() ?? "";
  const filled = (row: Provision): number => row.cells?.filter((cell) => cell.trim()).length ?? 0;
  const width = head.cells?.length ?? 0;
  const belongs = (row: Provision): boolean =>
    (code(head) !== "" && code(row).startsWith(`${code(head)}.`)) ||
    (filled(head) <= width / 3 && filled(row) > width / 2);
  const after = rows.slice(rows.indexOf(head) + 1);
  const end = after.findIndex((row) => !belongs(row));
  return [head, ...(end < 0 ? after : after.slice(0, end))];
}
