import { counted } from "../../language/phrases.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import type { Verdict } from "../document.ts";
import type { Extracted, FrontLine } from "../extracted.ts";
import { type Draft, draft, finishDrafts } from "../structure/draft.ts";
import { groupBy } from "../tally.ts";
import { addControls } from "./control-tree.ts";
import { addLines, addRows } from "./plain-rows.ts";
import { type Row, type Sheet, textAt, textsOf } from "./sheet.ts";
import { tableIn } from "./table.ts";

/** `front` are the lines above its first table, and `idHeadings` those of its id columns. */
type ReadSheet = { node: Draft; front: string[]; idHeadings: string[] };

const NAMED_AT_MOST = 5;
/** Each table is looked for in all the rows that are left, so beyond this many on a sheet they are taken as plain rows. */
const MOST_TABLES = 60;
const FRONT_LINES = 40;

/** The tree of a workbook or a CSV file: controls where rows have ids, and tables where they have none. */
export function readSheets(sheets: readonly Sheet[]): Extracted {
  const read = sheets.map(readSheet).filter(({ node }) => node.children.length > 0);
  const provisions = finishDrafts(read.length === 1 ? (read[0]?.node.children ?? []) : read.map(({ node }) => node));
  const controls = flatten(provisions).filter(({ kind }) => kind === "control");
  const repeated = repeatedIds(controls);
  const front = read.flatMap((sheet) => sheet.front).slice(0, FRONT_LINES);
  return {
    provisions,
    warnings:
      repeated.length > 0 ? [`Some ids stand for more than one row, so check which is meant: ${named(repeated)}.`] : [],
    verdict: verdictOn(
      controls.length,
      repeated.length > 0,
      read.flatMap(({ idHeadings }) => idHeadings),
    ),
    opening: front.map(
      (text, at): FrontLine => ({ text: text.slice(0, 1500), size: at === 0 ? 1.5 : 1, prominent: at === 0 }),
    ),
  };
}

function readSheet({ name, rows, boxes }: Sheet): ReadSheet {
  const sheet: ReadSheet = { node: draft("division", { heading: name }), front: [...boxes], idHeadings: [] };
  const lineOf = (row: Row): string => textsOf(row).join(" ");
  addLines(sheet.node, boxes);
  let rest: readonly Row[] = rows;
  for (let count = 0; rest.length > 0 && count < MOST_TABLES; count++) {
    const table = tableIn(rest);
    const { above, header, body, levels } = table;
    const lines = above.map(lineOf).filter(Boolean);
    // A sheet with no table at all is a cover or a read-me.
    if (count === 0)
      sheet.front.push(
        ...(header.length + levels.length > 0 ? lines : body.slice(0, FRONT_LINES).map(lineOf))
          .flatMap((line) => line.split("\n", FRONT_LINES))
          .filter(Boolean),
      );
    addLines(sheet.node, lines);
    if (levels.length > 0) {
      addControls(sheet.node, table);
      sheet.idHeadings.push(textAt(header, levels.at(-1)));
    } else if (body.some((row) => textsOf(row).length > 0)) addRows(sheet.node, body, header);
    else addLines(sheet.node, [textsOf(header).join(" | ")].filter(Boolean));
    rest = table.rest;
  }
  addRows(sheet.node, rest, []);
  return sheet;
}

function repeatedIds(controls: readonly Provision[]): string[] {
  return [...groupBy(controls, ({ number = "" }) => number)].flatMap(([id, same]) => (same.length > 1 ? id : []));
}

function named(items: readonly string[]): string {
  const more = items.length - NAMED_AT_MOST;
  return items.slice(0, NAMED_AT_MOST).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** It names the column, so that the uploader sees at once if that is the wrong one. */
function verdictOn(controls: number, hasRepeats: boolean, idHeadings: readonly string[]): Verdict {
  if (controls === 0)
    return {
      grade: "pages",
      text: "Found no column of ids, so answers will cite rows by their first cell.",
      byPage: [],
    };
  const headings = [...new Set(idHeadings.filter(Boolean))].map((heading) => `“${heading}”`);
  const where = headings.length > 0 ? ` by the ids under ${named(headings)}` : " by their ids";
  return {
    grade: hasRepeats ? "partial" : "followed",
    text: `Found ${counted(controls, "control")}${where}.`,
    byPage: [],
  };
}
