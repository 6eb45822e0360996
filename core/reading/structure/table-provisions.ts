import { pattern } from "../../language/pattern.ts";
import { ID } from "../../law/citing/label-spans.ts";
import type { Block, Table, TableRow } from "../block.ts";
import { appendWords, charactersIn, isSetAsHeading, movedBox, plainBlock, sliceBlock } from "../block.ts";
import { isOnlyNumber } from "../numbering/labels.ts";
import { ordinalOf, stepBetween } from "../numbering/numbers.ts";
import type { Draft } from "./draft.ts";
import { addChild, addPlace, addWords, draft } from "./draft.ts";

const WORD_AND_NUMBER = /[A-Z]{2,12} \d{1,3}(?:\.\d{1,3}){0,3}(?=:)/;
const DECIMAL = /\d{1,2}(?:\.\d{1,3}){1,5}(?:\.?[a-z])?/;

/** An id that opens a cell, or is all of it: "AC-2", "MAP 1.4", "8.2.4", "9.9.2.b". */
export const CELL_ID = pattern()`^(?<id>${ID}|${WORD_AND_NUMBER}|${DECIMAL})[.:]?(?=$| [^\p{Ll}\d%])`;

type Cell = { column: string; paragraphs: Block[] };

/** A table's rows as paragraphs, for one that only lines numbers up beside their text. */
export function rowsAsBlocks({ table, indent }: Block): Block[] {
  const { columns = [], rows = [] } = table ?? {};
  const heading = { cells: columns, notes: [], boxes: rows[0]?.boxes.slice(0, 1) ?? [] };
  return [heading, ...rows].flatMap((row) => {
    const [first, ...rest] = cellsOf(row, []).flatMap(({ paragraphs }) => paragraphs);
    if (!first) return [];
    const block = { ...sliceBlock(first, 0), indent };
    const [second] = rest;
    if (!second || !isOnlyNumber(first.text)) return [block, ...rest];
    appendWords(block, second, " ");
    return [{ ...block, setOff: true }, ...rest.slice(1)];
  });
}

function cellsOf({ cells, paragraphs, boxes, notes }: TableRow, columns: readonly string[]): Cell[] {
  const first = cells.findIndex(Boolean);
  return cells.map((text, at) => {
    const marked = {
      boxes: boxes.map((box) => movedBox(box, 0, text.length)),
      notes: at === first ? notes.map((note) => ({ at: text.length, text: note })) : [],
    };
    return {
      column: columns[at] ?? "",
      paragraphs: paragraphs?.[at] ?? (text ? cutAtIds(plainBlock(text, marked)) : []),
    };
  });
}

/** A cell with no lines around it is one paragraph, though several provisions may follow each other in it. */
function cutAtIds(cell: Block): Block[] {
  const starts = [...cell.text.matchAll(/(?<=[.;] )\S/g)]
    .map(({ index }) => index)
    .filter((at) => CELL_ID.test(cell.text.slice(at, at + 40)) && /^\S+(?: \S+)?:/.test(cell.text.slice(at, at + 40)));
  return [0, ...starts].map((start, at) => sliceBlock(cell, start, starts[at]));
}

function idOf(block?: Block): { id: string; length: number } | undefined {
  const found = block && CELL_ID.exec(block.text);
  return found?.groups?.id ? { id: found.groups.id, length: found[0].length } : undefined;
}

/** The first column in which ids run in sequence beside words. Amounts such as "1.5" and "2.25" do not. */
function idColumn(rows: readonly Cell[][]): number {
  return (rows[0] ?? []).findIndex((_, column) => {
    const ids = rows.flatMap((cells) => cells[column]?.paragraphs.flatMap((block) => idOf(block)?.id ?? []) ?? []);
    const steps = ids
      .slice(1)
      .filter((id, at) => stepBetween(ordinalOf(ids[at] ?? ""), ordinalOf(id)) === "next").length;
    const words = rows.flat().reduce((sum, { paragraphs }) => sum + charactersIn(paragraphs), 0);
    const isSure = /^(?:[A-Z]|\d+\.\d+\.)/.test(ids[0] ?? "") && ids.length === 1 && rows.length <= 2;
    return (isSure || steps >= Math.max(1, (ids.length - 1) * 0.6)) && words > ids.length * SHORTEST_RULE;
  });
}

/** In characters. Rows that are shorter on average are data, and are better kept as a table. */
const SHORTEST_RULE = 50;

/** The provisions of a table that has their ids in one column. The other cells of a row stand under its provision. */
export function provisionsOfTable({ columns, rows }: Table): Draft[] | undefined {
  const grid = rows.map((row) => cellsOf(row, columns));
  const main = idColumn(grid);
  if (main < 0) return undefined;
  const drafts: Draft[] = [];
  const start = (block: Block, into: Draft[]): Draft | undefined => {
    const { id, length } = idOf(block) ?? {};
    if (!id || !length) return undefined;
    const node = draft("control", { number: id, label: id, step: id.replaceAll(" ", ""), flat: true });
    addPlace(node, sliceBlock(block, 0, length));
    addWords(node, sliceBlock(block, length));
    into.push(node);
    return node;
  };
  for (const cells of grid) {
    for (const block of cells[main]?.paragraphs ?? []) {
      if (start(block, drafts)) continue;
      const isBanner = cells.filter(({ paragraphs }) => paragraphs.length > 0).length === 1 && isSetAsHeading(block);
      if (drafts.length === 0 || isBanner) drafts.push(draft("text"));
      addWords(drafts.at(-1) as Draft, block);
    }
    for (const [at, { column, paragraphs }] of cells.entries()) {
      if (at === main || paragraphs.length === 0) continue;
      if (drafts.length === 0) drafts.push(draft("text"));
      const head = drafts.at(-1) as Draft;
      // Beside a cell that holds only the id, the longest is the provision's own words.
      const isOwn =
        !head.words.text &&
        cells.every((other) => charactersIn(other.paragraphs) <= charactersIn(paragraphs) || other === cells[main]);
      let open = isOwn ? head : undefined;
      for (const block of paragraphs) {
        const started = idOf(block)?.id === head.number ? undefined : start(block, head.children);
        open = started ?? open ?? addChild(head, draft("text", { heading: column || undefined }));
        if (!started) addWords(open, block);
      }
    }
  }
  return drafts;
}
