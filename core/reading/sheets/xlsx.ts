import { posix } from "node:path";
import type { Document, Element } from "domhandler";
import { PinciteError } from "../../errors.ts";
import { counted } from "../../language/phrases.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { type LeftOut, leftOutWarnings } from "../formats/left-out.ts";
import { childElements, findElements, findNamed, nodeText, rawText, tagOf } from "../formats/markup.ts";
import { unpackParts } from "../formats/office-package.ts";
import { corruptZip } from "../refusals.ts";
import { readSheets } from "./read-sheets.ts";
import { paragraphsOf, type Row, type Sheet, type SheetCell } from "./sheet.ts";
import { CellReader, isTrue } from "./xlsx-cells.ts";

type Parts = Map<string, () => Document>;
type Related = { id: string; type: string; name: string };
type Grid = Map<number, (SheetCell | undefined)[]>;

const PART = /^(?:xl\/(?!theme|calcChain|pivot|externalLinks|charts).*\.(?:xml|rels)|docProps\/core\.xml)$/;
const WORKBOOK = "xl/workbook.xml";
/** A list with more columns than this is a matrix of data, and each row would be too long to quote. */
const MOST_COLUMNS = 1000;
/** Merged cells are filled in one by one, and a few ranges can cover billions. */
const MOST_MERGED_CELLS = 5_000_000;

/** The spreadsheet libraries give neither struck runs nor text boxes, so the XML is read here. */
export function readXlsx(bytes: Uint8Array, options: Settled): Extracted {
  const parts = unpackParts(bytes, PART, options);
  const workbook = parts.get(WORKBOOK)?.();
  if (!workbook) throw corruptZip(options.fileName);
  const related = relatedTo(WORKBOOK, parts);
  const partOfType = (type: string): Document | undefined =>
    parts.get(related.find((each) => each.type === type)?.name ?? "")?.();
  const leftOut: LeftOut = {};
  const cells = new CellReader(
    { workbook, strings: partOfType("sharedStrings"), styles: partOfType("styles") },
    leftOut,
  );
  const listed = childElements(findNamed(workbook, "sheets"), "sheet");
  const isHidden = ({ attribs }: Element): boolean => /hidden/i.test(attribs.state ?? "");
  const sheets = listed.flatMap((sheet): Sheet[] => {
    const id = Object.entries(sheet.attribs).find(([key]) => key.endsWith(":id"))?.[1];
    const part = related.find((each) => each.id === id);
    if (isHidden(sheet) || (part && part.type !== "worksheet")) return [];
    const [root] = childElements(parts.get(part?.name ?? "")?.());
    if (!part || !root) throw corruptZip(options.fileName);
    return [
      {
        name: sheet.attribs.name ?? "",
        rows: rowsOf(root, cells, leftOut, options),
        boxes: textBoxes(part.name, parts),
      },
    ];
  });
  const source = readSheets(sheets);
  const hidden = listed.filter(isHidden).map(({ attribs }) => `“${attribs.name}”`);
  const warnings = [...source.warnings, ...leftOutWarnings(leftOut)];
  if (hidden.length > 0) warnings.push(`Hidden sheets were left out: ${hidden.join(", ")}.`);
  if (cells.uncomputed > 0)
    warnings.push(
      `The result of ${counted(cells.uncomputed, "formula")} is not in the file. Open it in a spreadsheet, save it and add it again.`,
    );
  return { ...source, warnings, title: nodeText(findNamed(parts.get("docProps/core.xml")?.(), "title")) };
}

function relatedTo(part: string, parts: Parts): Related[] {
  const { dir, base } = posix.parse(part);
  const [list] = childElements(parts.get(`${dir}/_rels/${base}.rels`)?.());
  return childElements(list).map(({ attribs: { Id = "", Type = "", Target = "" } }) => ({
    id: Id,
    type: posix.basename(Type),
    name: posix.resolve("/", dir, Target).slice(1),
  }));
}

function textBoxes(sheet: string, parts: Parts): string[] {
  const isWanted = (element: Element): boolean => /^(?:p|Fallback)$/.test(tagOf(element));
  const isSeen = (run: Element): boolean => !/^(?:sng|dbl)/.test(childElements(run, "rPr")[0]?.attribs.strike ?? "");
  return relatedTo(sheet, parts)
    .filter(({ type }) => type === "drawing")
    .flatMap(({ name }) => findElements(parts.get(name)?.(), isWanted))
    .map((paragraph) => childElements(paragraph, "r", "br").filter(isSeen))
    .flatMap((runs) =>
      paragraphsOf(
        runs.map((run) => ({ text: tagOf(run) === "br" ? "\n" : childElements(run, "t").map(rawText).join("") })),
      ).split("\n"),
    )
    .filter(Boolean);
}

/** "C7" gives column 2 and row 7. */
function placeOf(reference = ""): { column: number; row: number } {
  const [, letters = "", digits] = /^\$?([A-Z]{0,3})\$?(\d*)/.exec(reference) ?? [];
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    row: Number(digits),
  };
}

function rowsOf(sheet: Element, cells: CellReader, leftOut: LeftOut, options: Settled): Row[] {
  const grid: Grid = new Map();
  const hiddenRows = new Set<number>();
  const isFiltered =
    findNamed(childElements(sheet, "autoFilter")[0], "filterColumn") !== undefined ||
    isTrue(childElements(sheet, "sheetPr")[0]?.attribs.filterMode);
  let number = 0;
  for (const row of childElements(childElements(sheet, "sheetData")[0], "row")) {
    number = Number(row.attribs.r) || number + 1;
    const line: (SheetCell | undefined)[] = [];
    let column = -1;
    for (const cell of childElements(row, "c")) {
      column = cell.attribs.r ? placeOf(cell.attribs.r).column : column + 1;
      const shown = cells.read(cell);
      if (!shown?.text && !shown?.gone) continue;
      if (column >= MOST_COLUMNS) throw tooWide(options);
      line[column] = shown;
    }
    if (line.length > 0) grid.set(number, line);
    // A filter only chooses what to look at for now, and its rows are still in the list.
    if (isPutAway(row) && !isFiltered) hiddenRows.add(number);
  }
  fillMerged(grid, childElements(childElements(sheet, "mergeCells")[0]), options);
  const hiddenColumns = childElements(childElements(sheet, "cols")[0]).filter(isPutAway);
  const isHidden = Array.from({ length: MOST_COLUMNS }, (_, at) =>
    hiddenColumns.some(({ attribs }) => at + 1 >= Number(attribs.min) && at + 1 <= Number(attribs.max)),
  );
  return [...grid]
    .sort(([a], [b]) => a - b)
    .flatMap(([at, line], place, all): Row[] => {
      const seen = line.map((cell, column) => {
        if (!hiddenRows.has(at) && !isHidden[column]) return cell;
        leftOut.hidden ||= Boolean(cell?.text);
        // The rows under a hidden id must not pass for more of the control above it.
        return hiddenRows.has(at) && cell?.text ? { text: "", gone: true } : undefined;
      });
      return at > (all[place - 1]?.[0] ?? at) + 1 ? [[], seen] : [seen];
    });
}

/** Hidden, and not merely folded into a group that a click opens. */
function isPutAway({ attribs }: Element): boolean {
  return isTrue(attribs.hidden) && !Number(attribs.outlineLevel);
}

/** A cell that is merged down holds for each of its rows. */
function fillMerged(grid: Grid, merges: readonly Element[], options: Settled): void {
  const numbers = [...grid.keys()].sort((a, b) => a - b);
  const places = new Map(numbers.map((number, at) => [number, at]));
  let filled = 0;
  for (const merge of merges) {
    const [first, last] = (merge.attribs.ref ?? "").split(":").map(placeOf);
    const cell = first && grid.get(first.row)?.[first.column];
    if (!first || !last || !cell) continue;
    const end = Math.min(last.column, MOST_COLUMNS - 1);
    for (let at = places.get(first.row) ?? 0; (numbers[at] ?? Infinity) <= last.row; at++) {
      const line = grid.get(numbers[at] ?? 0) ?? [];
      line[first.column] = cell;
      for (let column = first.column + 1; column <= end; column++) line[column] = { text: "", under: cell.text };
      filled += end - first.column + 1;
      if (filled > MOST_MERGED_CELLS) throw tooWide(options);
    }
  }
}

function tooWide({ fileName }: Settled): PinciteError {
  const size = `over ${counted(MOST_COLUMNS, "column")} or ${counted(MOST_MERGED_CELLS, "merged cell")}`;
  return new PinciteError(
    "too_large",
    `${fileName} has a sheet with ${size}. Copy the list to a new workbook and add that.`,
  );
}
