import type { PDFPageProxy } from "pdfjs-dist";
import { groupBy } from "../../tally.ts";
import { joinRuns, type Page, type Run } from "../page.ts";
import type { Fonts } from "./fonts.ts";
import { type Area, type Glyph, holds, type Ink } from "./ink.ts";
import { Painter } from "./painter.ts";
import { areaOf, IDENTITY, type Matrix, times } from "./paths.ts";
import { pdfjs } from "./pdfjs.ts";
import { runsOf } from "./runs.ts";
import {
  hidesWords,
  markStruck,
  watermarksAmong,
  withAccentsJoined,
  withoutHidden,
  withoutOverprints,
} from "./seen.ts";

const { AnnotationMode, OPS } = pdfjs;

export type PageReading = Pick<Ink, "pictured" | "shapes"> & { page: Page };

/** A page as it is seen. Its drawing is followed, since its text alone does not say what is struck out or hidden. */
export async function readPage(
  source: PDFPageProxy,
  fonts: Fonts,
  isShown: (layer: unknown) => boolean,
): Promise<PageReading> {
  const view = source.getViewport({ scale: 1, rotation: 0 });
  const ink = await inkOf(source, times(IDENTITY, view.transform), view.width * view.height, fonts, isShown);
  const sheet = { left: -1, top: -1, right: view.width + 1, bottom: view.height + 1 };
  const shown = withoutHidden(ink).filter(({ x, y }) => holds(sheet, x, y));
  const fields = shown.some(({ pen }) => pen.annotation) ? await formFields(source) : new Set<string>();
  const direction = mainDirection(shown);

  const byUse = groupBy(shown, ({ pen }) => {
    if (pen.direction < 0 || (pen.annotation && !fields.has(pen.annotation.id))) return "stamp";
    return pen.direction === direction ? "text" : "turned";
  });
  const wordsOf = (glyphs: Glyph[] = []): string[] =>
    [...groupBy(glyphs, ({ pen }) => `${pen.direction} ${pen.size}`).values()].map((alike) => textOf(alike, view));
  const upright = turnedUpright(byUse.get("text") ?? [], direction, view);
  const watermarks = watermarksAmong(upright);
  const glyphs = withAccentsJoined(withoutOverprints(upright.filter((glyph) => !watermarks.has(glyph))));
  const turn = turning(direction, view);
  const drawn = ink.rules.map(({ left, top, right, bottom }) => areaOf(turn, left, top, right, bottom));
  const rules = markStruck(glyphs, drawn);

  const [width, height] = direction % 2 ? [view.height, view.width] : [view.width, view.height];
  const page: Page = {
    number: source.pageNumber,
    width,
    height,
    turns: (source.rotate / 90 - direction + 4) % 4,
    runs: joinRuns(fields.size > 0 ? withFieldsInLine(glyphs) : runsOf(glyphs, rules)),
    rules,
    turned: wordsOf(byUse.get("turned")),
    stamps: [...wordsOf(byUse.get("stamp")), ...runsOf([...watermarks]).map(({ text }) => text)],
    ...(glyphs.some(({ struck }) => struck) && { struck: true }),
    ...(hidesWords(ink, shown) && { hidden: true }),
  };
  return { page, pictured: ink.pictured, shapes: ink.shapes };
}

async function inkOf(
  source: PDFPageProxy,
  matrix: Matrix,
  area: number,
  fonts: Fonts,
  isShown: (layer: unknown) => boolean,
): Promise<Ink> {
  const { fnArray, argsArray } = await source.getOperatorList({ annotationMode: AnnotationMode.ENABLE });
  const needed = new Set<string>();
  fnArray.forEach((operator, index) => {
    if (operator === OPS.setFont) needed.add(argsArray[index][0]);
    else if (operator === OPS.setGState) {
      for (const [key, value] of argsArray[index][0]) if (key === "Font") needed.add(value[0]);
    }
  });
  await fonts.load(source, needed);
  const painter = new Painter({ matrix, area }, fonts, isShown);
  for (let index = 0; index < fnArray.length; index++) painter.follow(fnArray[index] ?? 0, argsArray[index]);
  return painter.ink;
}

/** What is typed into a form is part of the text. A comment, a stamp or a button is not. */
async function formFields(source: PDFPageProxy): Promise<Set<string>> {
  const annotations: { id: string; fieldType?: string }[] = await source.getAnnotations();
  return new Set(annotations.filter(({ fieldType }) => fieldType === "Tx" || fieldType === "Ch").map(({ id }) => id));
}

/** A field's words take the place of the blank that they are typed over, on the baseline of the sentence around it. */
function withFieldsInLine(glyphs: readonly Glyph[]): Run[] {
  const byField = groupBy(glyphs, ({ pen }) => pen.annotation?.area);
  const areas = [...byField.keys()].filter((area) => area !== undefined);
  const isCovered = ({ text, x, y, width, pen }: Glyph): boolean =>
    /^[_.…]$/.test(text) && areas.some((area) => holds(area, x + width / 2, y - pen.size / 4));
  const runs = runsOf((byField.get(undefined) ?? []).filter((glyph) => !isCovered(glyph)));
  const typed = areas.flatMap((area): Run[] => {
    const own = runsOf(byField.get(area) ?? []);
    const [first] = own;
    const beside = first && runs.find(({ y }) => Math.abs(y - first.y) < first.size * 0.6);
    if (!first || !beside || own.some(({ y }) => y !== first.y)) return own;
    const text = own.map((run) => run.text.trim()).join(" ");
    const inset = beside.size * 0.2;
    return [{ ...beside, text, x: area.left + inset, width: area.right - area.left - 2 * inset }];
  });
  return [...runs, ...typed];
}

function mainDirection(glyphs: readonly Glyph[]): number {
  const counts = [0, 0, 0, 0];
  for (const { pen } of glyphs) if (pen.direction >= 0) counts[pen.direction] = (counts[pen.direction] ?? 0) + 1;
  return counts.indexOf(Math.max(...counts));
}

type Size = { width: number; height: number };

/** Turns a page so that text which runs in a direction is upright. */
function turning(direction: number, { width, height }: Size): Matrix {
  const turns: Matrix[] = [IDENTITY, [0, 1, -1, 0, height, 0], [-1, 0, 0, -1, width, height], [0, -1, 1, 0, 0, width]];
  return turns[direction] ?? IDENTITY;
}

function turnedUpright(glyphs: Glyph[], direction: number, size: Size): Glyph[] {
  if (direction === 0) return glyphs;
  const turn = turning(direction, size);
  return glyphs.map((glyph) => {
    const { left, top }: Area = areaOf(turn, glyph.x, glyph.y, glyph.x, glyph.y);
    return { ...glyph, x: left, y: top };
  });
}

/** The words of glyphs that run in one direction. */
function textOf(glyphs: Glyph[], size: Size): string {
  const direction = glyphs[0]?.pen.direction ?? 0;
  if (direction < 0) return glyphs.map(({ text }) => text).join("");
  const runs = runsOf(withoutOverprints(turnedUpright(glyphs, direction, size)));
  return runs.map(({ text }) => text.trim()).join(" ");
}
