import { chunkWhile } from "../tally.ts";
import type { Sheet } from "./furniture.ts";
import { type Row, rowsOf, type Stretch } from "./rows.ts";

/** Where not every line is numbered, every fifth is. */
const STRIDE = 5;
/** Fewer numbers in step than this may be a table's. */
const FEWEST_IN_STEP = 3;
/** In ems. Numbers of one and two digits may be aligned on either side. */
const ALIGNED = 1.5;
/** The share of a page's width from which a line is one of the text, and shows where the margins are. */
const FULL_LINE = 0.4;
/** Some printers space the digits out: "1 0". */
const LINE_NUMBER = /^\d(?: ?\d){0,3}$/;

type Side = (row: Row) => [number?: Stretch, words?: Stretch];
const SIDES: Side[] = [({ spans }) => [spans[0], spans[1]], ({ spans }) => [spans.at(-1), spans[0]]];

/** Bills and court papers number their lines in either margin: all of them, or every fifth. */
export function stripLineNumbers(sheets: readonly Sheet[]): void {
  for (const side of SIDES) {
    const others = sheets.filter((sheet) => !stripEveryLine(sheet, side, false));
    // A page that is mostly a table has few numbers, and the other pages vouch for them.
    if (others.length < sheets.length / 2) for (const sheet of others) stripEveryLine(sheet, side, true);
  }
  const candidates = sheets.map(fivesInMargin);
  const sure = candidates.flatMap(inStep);
  if (sure.length === 0) return;
  // A page with few lines has too few numbers to tell by, and has them where the other pages do.
  const places = [...new Set(sure.map(({ x }) => Math.round(x)))];
  sheets.forEach((sheet, at) => {
    const isPlaced = ({ x, size }: Stretch): boolean => places.some((place) => Math.abs(place - x) < size * ALIGNED);
    remove(sheet, candidates[at]?.filter(isPlaced) ?? []);
  });
}

function stripEveryLine(sheet: Sheet, side: Side, isExpected: boolean): boolean {
  const numbered = sheet.rows.map(side).filter(([number]) => LINE_NUMBER.test(number?.text ?? ""));
  const rising = numbered.filter(([number], at) => countOf(number) === countOf(numbered[at - 1]?.[0]) + 1);
  const wrapped = rising.filter(([, words]) => /^\p{Ll}/u.test(words?.text ?? ""));
  const isEvident = rising.length >= Math.max(sheet.rows.length * 0.6, 6) && wrapped.length > 1;
  if (!isEvident && !(isExpected && rising.length >= FEWEST_IN_STEP && wrapped.length > 0)) return false;
  sheet.page.lineNumbered = true;
  remove(
    sheet,
    numbered.flatMap(([number]) => number ?? []),
  );
  return true;
}

/** The multiples of five that stand clear of the page's full lines, and not among other numbers as sections' do. */
function fivesInMargin({ rows, page }: Sheet): Stretch[] {
  const spans = rows.flatMap((row) => row.spans);
  const fives = spans.filter((span) => LINE_NUMBER.test(span.text) && countOf(span) % STRIDE === 0);
  if (fives.length === 0) return [];
  const full = spans.filter(({ x, right }) => right - x > page.width * FULL_LINE);
  const others = spans.filter((span) => LINE_NUMBER.test(span.text) && !fives.includes(span));
  return fives.filter(
    (five) =>
      full.every(({ x, right }) => five.right < x || five.x > right) &&
      !others.some(({ x }) => Math.abs(x - five.x) < five.size * ALIGNED),
  );
}

/** Those that rise by five under each other, with room for five lines between. */
function inStep(fives: readonly Stretch[]): Stretch[] {
  const follows = (five: Stretch, above: Stretch): boolean =>
    countOf(five) === countOf(above) + STRIDE &&
    Math.abs(five.x - above.x) < five.size * ALIGNED &&
    five.y - above.y >= five.size * STRIDE;
  return chunkWhile(fives, follows)
    .filter(({ length }) => length >= FEWEST_IN_STEP)
    .flat();
}

function countOf(span?: Stretch): number {
  return Number(span?.text.replaceAll(" ", ""));
}

function remove(sheet: Sheet, numbers: readonly Stretch[]): void {
  if (numbers.length > 0)
    sheet.rows = rowsOf(sheet.rows.flatMap((row) => row.spans.filter((span) => !numbers.includes(span))));
}
