import { plainBlock, plainWords } from "../block.ts";
import { pointDraft } from "../formats/controls.ts";
import { openingLabel } from "../numbering/labels.ts";
import { buildBody } from "../structure/body.ts";
import { addChild, addWords, type Draft, draft } from "../structure/draft.ts";
import { chunkWhile } from "../tally.ts";
import type { ControlEntry } from "./entries.ts";
import { labelIn } from "./ids.ts";
import { type Row, runsOf, textAt, valuesIn } from "./sheet.ts";

/** In characters. Words beside an id that are longer than this, or end as a sentence does, are no title. */
const LONGEST_TITLE = 80;
/** A point's words may stand in another column than its control's, as assessment objectives do. Shorter ones are marks. */
const SHORTEST_POINT = 12;

/** Fills a control from its rows: its title, its words with their points, and each other column under its heading. */
export function fillControl(node: Draft, entry: ControlEntry, header: Row): void {
  const { id, level, rows, label } = entry;
  const [first] = rows;
  const isPoint = node.kind !== "control";
  const beside = label ? "" : id.rest;
  const hasWording = (row: Row): boolean => textAt(row, level.wording) !== "";
  const standIn =
    isPoint && !rows.some(hasWording)
      ? level.others.find(
          (column) => /\p{L} \p{L}/u.test(textAt(first, column)) && textAt(first, column).length >= SHORTEST_POINT,
        )
      : undefined;
  const wording = standIn ?? level.wording;
  const others = level.others.filter((column) => column !== standIn);
  const isTitle = beside.length <= LONGEST_TITLE && !/[.;:\n]/.test(beside) && rows.some(hasWording);
  const title = textAt(first, level.title) || (isTitle ? beside : "");
  const lead = title === beside ? "" : beside;
  // Where a list gives only titles, those are all the words that there are to quote.
  const isOnlyTitle = wording === undefined && !lead;
  if (!isOnlyTitle) node.heading = title.replaceAll("\n", " ");

  let words = "";
  const subRows = chunkWhile(rows, (row, last) => {
    words = textAt(last, wording) || words;
    const part = textAt(row, level.part);
    return (!textAt(row, wording) || textAt(row, wording) === words) && (!part || part === textAt(last, level.part));
  });
  const differing = others.filter((column) => subRows.length > 1 && !isShared(subRows, column));
  const hasParts = rows.some((row) => textAt(row, level.part));
  if (differing.length === 0 && !hasParts) {
    addParagraphs(node, [isOnlyTitle ? title : lead, ...subRows.map(([row]) => textAt(row, wording))]);
    addColumns(node, rows, others, header);
    return;
  }
  const parts = subRows.map((group) => ({
    group,
    ...labelled(textAt(group[0], wording), textAt(group[0], level.part)),
  }));
  // An unlabelled first row is the control's own, unless all the rows are unlabelled equals.
  const own =
    !parts[0]?.number && (parts.some(({ number }) => number) || /:$/.test(parts[0]?.text ?? ""))
      ? parts.shift()
      : undefined;
  addParagraphs(node, [isOnlyTitle ? title : lead, own?.text ?? ""]);
  for (const { group, number, text } of parts) {
    const child = addChild(node, number ? pointDraft(number, node.kind) : draft("text"));
    addParagraphs(child, [text]);
    addColumns(child, group, differing, header);
  }
  addColumns(node, own?.group ?? [], differing, header);
  addColumns(
    node,
    rows,
    others.filter((column) => !differing.includes(column)),
    header,
  );
}

/** Whether a column says the same of all sub-rows, by repeating it or by saying it on the first alone. */
function isShared(subRows: readonly Row[][], column: number): boolean {
  const [first, ...later] = subRows.map((rows) => runsOf(valuesIn(rows, column)).join("\n"));
  return later.every((text) => text === first) || later.every((text) => !text);
}

function labelled(text: string, part: string): { number?: string; text: string } {
  if (part) return { number: labelIn(part) ?? part.replace(".", ""), text };
  const label = openingLabel({ text });
  return label?.number ? { number: label.number, text: text.slice(label.length).trim() } : { text };
}

/** A cell's own list, "a. …" and "1. …" on lines of their own, becomes points. */
function addParagraphs(node: Draft, cells: readonly string[]): void {
  const lines = cells.flatMap((cell) => cell.split("\n")).filter(Boolean);
  if (lines.length === 1 && !openingLabel({ text: lines[0] ?? "" })) addWords(node, plainWords(lines[0] ?? ""));
  else if (lines.length > 0)
    buildBody(
      node,
      lines.map((line) => plainBlock(line)),
      "unit",
    );
}

function addColumns(node: Draft, rows: readonly Row[], columns: readonly number[], header: Row): void {
  const children = columns.flatMap((column) => {
    const text = [...new Set(valuesIn(rows, column))].join("\n");
    return text ? draft("text", { heading: textAt(header, column), words: plainWords(text) }) : [];
  });
  // "Determine if:" leads in to the points that follow, and so goes last.
  const leadsIn = ({ words }: Draft): number => Number(words.text.endsWith(":"));
  node.children.push(...children.sort((a, b) => leadsIn(a) - leadsIn(b)));
}
