import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { oneLine } from "../inline.ts";
import { openingLabel } from "../numbering/labels.ts";
import { ordinalOf, stepBetween } from "../numbering/numbers.ts";
import { shapeOf } from "../numbering/shapes.ts";
import { markLength } from "../styles/all.ts";
import { commonest, groupBy, quantile } from "../tally.ts";
import type { Area } from "./ink/ink.ts";
import type { Page } from "./page.ts";
import { type Row, rowText } from "./rows.ts";

export type Sheet = { page: Page; rows: Row[] };

/** A row near the top or the bottom of a page. `distance` is from that edge. */
type Edge = { sheet: Sheet; row: Row; key: string; slot: string; distance: number; inner: Row | undefined };

const EDGE_ROWS = 8;
/** The share of a page's height within which its furniture stands. A page that is set low has its first row further in. */
const EDGE = { usual: 0.25, firstRow: 0.3 };
/** A page with more lines right across it is underlined, as a bill's new words are, or ruled. */
const MOST_BORDERS = 8;
const OF_TOTAL = pattern()` ?(?:${cue("of")}|von|sur|/) ?\d{1,5}`;
/** "12", "- iv -", "Page 3 of 40". */
const PAGE_NUMBER = pattern(
  "iu",
)`^[\-–— \[\(]{0,3}(?:${cue("page")} )?(?:\d{1,5}|[ivxl]{1,6})${OF_TOTAL}?[\-–— \]\)]{0,3}$`;

/** What the headers and footers said. `printedPages` has the number printed on each page where it is another. */
export type Furniture = {
  printedPages: Map<number, string> /** Those that stand on many pages. */;
  runningHeads: string[];
  /** All that they say, each once. */
  pageHeads: string[];
};

/** Takes running headers and footers off the pages. */
export function stripFurniture(sheets: readonly Sheet[]): Furniture {
  const edges = sheets.flatMap((sheet) => [edgeRows(sheet, "top"), edgeRows(sheet, "bottom")]);
  const all = edges.flat();
  const pages = sheets.filter((sheet) => sheet.rows.length > 0).length;
  const repeated = new Set<Edge>();
  for (const same of groupBy(all, (edge) => edge.key).values()) {
    for (const alike of groupBy(same, (edge) => edge.slot).values())
      if (alike.length > 1) for (const edge of alike) repeated.add(edge);
  }
  const heads = new Set(
    [...groupBy(all, (edge) => edge.slot).values()].flatMap((inSlot) => namingHeads(inSlot, sheets, pages)),
  );
  const openers = new Set(
    [...groupBy(all, (edge) => edge.slot).values()].flatMap((inSlot) => unitOpeners(inSlot, sheets)),
  );
  const isContent = (edge: Edge): boolean => !heads.has(edge) && (openers.has(edge) || readsAsContent(edge));
  // A slot is a height on the page. Headers have slots to themselves, while text only repeats there by chance.
  const slots = new Map<string, number | undefined>();
  for (const [slot, inSlot] of groupBy(all, (edge) => edge.slot)) {
    const repeats = inSlot.filter((edge) => (repeated.has(edge) || (pages < 5 && isSpread(edge))) && !isContent(edge));
    if (repeats.length >= Math.max(2, inSlot.length * 0.6, pages * 0.12))
      slots.set(
        slot,
        commonest(repeats, (edge) => Math.round(edge.row.size)),
      );
  }
  const known = new Set(
    all.filter((edge) => repeated.has(edge) && slots.has(edge.slot) && edge.key.length > 8).map((edge) => edge.key),
  );

  const isFurniture = (edge: Edge): boolean => {
    const isArtifact =
      edge.row.spans.every(({ tag }) => tag === "Artifact") &&
      edge.sheet.rows.some((row) => row.spans[0]?.tag !== "Artifact");
    if (heads.has(edge) || (isArtifact && repeated.has(edge) && !readsAsContent(edge))) return true;
    const fitsSlot = slots.has(edge.slot) && (repeated.has(edge) || slots.get(edge.slot) === Math.round(edge.row.size));
    const isKnown = known.has(edge.key) && edge.distance < edge.sheet.page.height * 0.12;
    const isNumber = PAGE_NUMBER.test(rowText(edge.row)) && isSetApart(edge);
    return (fitsSlot || isKnown || isNumber) && !isContent(edge);
  };

  const borders = bordersOf(sheets);
  const removed: Edge[] = [];
  for (const side of edges) {
    // Whatever stands outside a sure header is header too, though it changes from page to page.
    const sure = side.findLastIndex((edge) => heads.has(edge) || isOutsideBorder(edge, borders));
    const inner = side.findIndex((edge, at) => at > sure && !isFurniture(edge));
    const outer = inner < 0 ? side : side.slice(0, inner);
    // What runs straight on into the text is text, however often it comes.
    removed.push(...outer.slice(0, Math.max(outer.findLastIndex(standsApart), sure) + 1));
  }

  const gone = new Set(removed.map((edge) => edge.row));
  for (const sheet of sheets) sheet.rows = sheet.rows.filter((row) => !gone.has(row));
  const texts = removed.flatMap(({ row }) => row.spans.map(({ text }) => text));
  return {
    printedPages: printedNumbers(removed),
    runningHeads: repeatedOn(texts, pages * 0.2),
    pageHeads: [...new Set(texts)],
  };
}

/** The heights of the lines that are drawn right across most pages, under the header or over the footer. */
function bordersOf(sheets: readonly Sheet[]): Set<number> {
  const heightsOf = (rules: Area[]): number[] => [...new Set(rules.map(({ top }) => Math.round(top)))];
  const heights = sheets.flatMap(({ page }) => {
    const wide = page.rules.filter(({ left, right }) => right - left > page.width * 0.5);
    return heightsOf(wide).length > MOST_BORDERS ? [] : heightsOf(wide.filter((rule) => isBorder(rule, page)));
  });
  const common = [...groupBy(heights, (height) => height)].filter(
    ([, same]) => same.length >= Math.max(4, sheets.length * 0.6),
  );
  return new Set(common.map(([height]) => height));
}

/** A table's side runs into its top line, where nothing touches a header's. */
function isBorder({ top }: Area, { height, rules }: Page): boolean {
  const isNearEdge = top < height * 0.2 || top > height * 0.85;
  return isNearEdge && !rules.some((rule) => rule.bottom - rule.top > 5 && rule.top < top + 2 && rule.bottom > top - 2);
}

function isOutsideBorder({ row, sheet: { page }, slot }: Edge, borders: ReadonlySet<number>): boolean {
  const isTop = slot.startsWith("top");
  return page.rules.some(
    ({ top }) => borders.has(Math.round(top)) && top < page.height / 2 === isTop && row.y < top === isTop,
  );
}

function edgeRows(sheet: Sheet, side: "top" | "bottom"): Edge[] {
  const { height } = sheet.page;
  const rows = side === "top" ? sheet.rows : sheet.rows.toReversed();
  return rows.slice(0, EDGE_ROWS).flatMap((row, index) => {
    const distance = side === "top" ? row.y : height - row.y;
    if (distance > height * (side === "top" && index === 0 ? EDGE.firstRow : EDGE.usual)) return [];
    const key = row.spans
      .map((span) => span.text.toLowerCase().replace(/\(\w{1,4}\)|[\d\s]/g, ""))
      .sort()
      .join("");
    return [
      {
        sheet,
        row,
        key,
        slot: `${side}${Math.round(distance / (sheet.page.ocr ? 12 : 4))}`,
        distance,
        inner: rows[index + 1],
      },
    ];
  });
}

/** Left and right pages have different headers, so in a short file none repeats. It is told by its shape. */
function isSpread(edge: Edge): boolean {
  const { row, sheet } = edge;
  const isOutermost = row === sheet.rows[0] || row === sheet.rows.at(-1);
  const isNumbered = [row.spans[0], row.spans.at(-1)].some((span) => span?.text === String(sheet.page.number));
  const hasGap = row.spans.some(
    (span, index) => index > 0 && span.x - (row.spans[index - 1]?.right ?? 0) > row.size * (isNumbered ? 1.5 : 6),
  );
  return isOutermost && hasGap && isSetApart(edge) && /\d/.test(rowText(row)) && rowText(row).length < 90;
}

function standsApart({ row, inner }: Edge): boolean {
  return (
    !inner ||
    Math.abs(inner.y - row.y) > row.size * 1.4 ||
    Math.abs(inner.size - row.size) > 0.4 ||
    row.spans.some((span, index) => span.x - (row.spans[index - 1]?.right ?? span.x) > row.size * 8)
  );
}

function isSetApart({ row, inner }: Edge): boolean {
  return !inner || Math.abs(inner.y - row.y) > row.size * 1.7;
}

/**
 * A running head may name the section that its page is in, and so look like that section's own heading. It is told by
 * having a height to itself, at which one number comes on two pages or the numbers leap.
 */
function namingHeads(inSlot: readonly Edge[], sheets: readonly Sheet[], pages: number): Edge[] {
  const named = inSlot.filter(isOnlyLabel);
  if (named.length < Math.max(4, pages * 0.3, inSlot.length * 0.7)) return [];
  const numbers = named.map(({ row }) => ordinalOf(shapeOf(rowText(row))?.number ?? ""));
  const inStep = numbers.filter((number, at) => at === 0 || stepBetween(numbers[at - 1] ?? number, number) === "next");
  return inStep.length < numbers.length * 0.75 && !fillGapsInText(named, sheets) ? named : [];
}

function isOnlyLabel({ row }: Edge): boolean {
  return shapeOf(rowText(row))?.length === rowText(row).length;
}

/** Where the text starts at the very top of its pages, "Article 11" stands there as often as a header would. */
function unitOpeners(inSlot: readonly Edge[], sheets: readonly Sheet[]): Edge[] {
  const named = inSlot.filter((edge) => isOnlyLabel(edge) && !PAGE_NUMBER.test(rowText(edge.row)));
  const keepStep = new Set(named.map(({ row, sheet }) => Number(shapeOf(rowText(row))?.number) - sheet.page.number));
  return keepStep.size > 1 && fillGapsInText(named, sheets) ? named : [];
}

/** Short articles start most pages too. Then the text has the number after each of them, and lacks that one. */
function fillGapsInText(named: readonly Edge[], sheets: readonly Sheet[]): boolean {
  const own = new Set(named.map(({ row }) => row));
  const labelOf = (row: Row, step = 0): string => {
    const { word, number } = shapeOf(rowText(row)) ?? {};
    return number ? `${word} ${number.replace(/\d+$/, (last) => String(Number(last) + step))}`.toLowerCase() : "";
  };
  const printed = new Set(sheets.flatMap(({ rows }) => rows.filter((row) => !own.has(row)).map((row) => labelOf(row))));
  const filling = named.filter(({ row }) => !printed.has(labelOf(row)) && printed.has(labelOf(row, 1)));
  return filling.length > named.length / 2;
}

/** Pages may well start alike, with "Article 5" or a stock sentence, or end in footnotes that are alike. */
function readsAsContent(edge: Edge): boolean {
  const { row, distance, sheet } = edge;
  const text = rowText(row);
  if (row.spans[0]?.pieces.slice(0, 3).some((piece) => piece.raised)) return true;
  const isSmall =
    row.size <
    quantile(
      sheet.rows.map((each) => each.size),
      0.6,
    ) *
      0.9;
  if (distance < sheet.page.height * 0.065 || isSmall) return false;
  const isHeading = row.spans.length === 1 && markLength(text) >= text.length - 1 && text.length > 1;
  const isSentence = text.length > 25 && /\p{Ll}{2}[.;:,]$|\d\.$/u.test(text.slice(-4));
  const isWrapped = /^\p{Ll}{2,}[ ,.]/u.test(text) && !/\d/.test(text);
  return isHeading || isSentence || isWrapped || (openingLabel({ text }) !== undefined && !PAGE_NUMBER.test(text));
}

/** A printed page number is a number in the furniture that keeps step with the pages around it. */
function printedNumbers(removed: readonly Edge[]): Map<number, string> {
  const offsets = new Map<number, Set<number>>();
  for (const [page, edges] of groupBy(removed, (edge) => edge.sheet.page.number)) {
    const numbers = edges.flatMap((edge) => rowText(edge.row).match(/(?<![\d.])\d{1,6}(?![\d]|\.\d)/g) ?? []);
    offsets.set(page, new Set(numbers.map((number) => Number(number) - page)));
  }
  const printed = new Map<number, string>();
  for (const [page, own] of offsets) {
    const support = (offset: number): number =>
      [-2, -1, 1, 2].filter((step) => offsets.get(page + step)?.has(offset)).length;
    const [best] = [...own]
      .filter((offset) => support(offset) >= Math.min(2, offsets.size - 1) && support(offset) > 0)
      .sort((a, b) => support(b) - support(a));
    if (best) printed.set(page, String(page + best));
  }
  return printed;
}

/** Text that runs across the rest is a stamp if it is on many pages. Otherwise it is kept, as a note on its page. */
export function keepTurnedText(sheets: readonly Sheet[]): void {
  const textOf = ({ page }: Sheet): string => oneLine(page.turned.join(" "));
  for (const alike of groupBy(sheets, (sheet) => textOf(sheet).replace(/\P{L}+/gu, "")).values()) {
    const [sheet] = alike;
    if (!sheet || alike.length > 1 || !/\p{L}{3}/u.test(textOf(sheet))) continue;
    sheet.rows[0]?.spans.at(-1)?.pieces.push({ text: "", note: textOf(sheet) });
  }
}

/** The texts with words in them that come at least `least` times, give or take their digits, the commonest first. */
export function repeatedOn(texts: readonly string[], least: number): string[] {
  return [...groupBy(texts.map(oneLine), (text) => text.replace(/\P{L}+/gu, ""))]
    .filter(([letters, alike]) => letters.length > 2 && alike.length >= least)
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 12)
    .flatMap(([, alike]) => commonest(alike, (text) => text) ?? []);
}
