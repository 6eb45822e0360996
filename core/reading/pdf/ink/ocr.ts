import { existsSync } from "node:fs";
import { copyFile, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PDFParse } from "pdf-parse";
import type { Line, Worker } from "tesseract.js";
import { PinciteError } from "../../../errors.ts";
import type { ReadOptions } from "../../document.ts";
import { quantile } from "../../tally.ts";
import { charactersBetweenMargins, charactersOn, LITTLE_TEXT, NO_TEXT, type Page, type Run } from "../page.ts";

/** About 250 dots an inch on A4. */
const LONG_SIDE_PIXELS = 2900;
/** Tesseract's confidence, of 100, below which a page is taken for a picture or for one that lies on its side. */
const LEGIBLE = 55;
/** Tesseract takes a letter in brackets for the sign that it looks like. */
const MISREAD_LABELS = new Map(
  Object.entries({ "@": "(a)", "(@)": "(a)", "(@": "(a)", "(¢)": "(c)", "(©)": "(c)", "(¢": "(c)", "(€)": "(e)" }),
);

/** Recognises the text of pages that have none, in place. Gives the numbers of those that have ink but no legible text. */
export async function recognisePages(
  bytes: Uint8Array,
  pages: readonly Page[],
  options: ReadOptions,
): Promise<number[]> {
  const pdf = new PDFParse({ data: new Uint8Array(bytes), isEvalSupported: false, maxImageSize: 200e6 });
  const illegible: number[] = [];
  let worker: Worker | undefined;
  try {
    for (const [index, page] of pages.entries()) {
      const preview = await render(pdf, page, 300);
      if (preview && !(await hasInk(preview))) continue;
      const picture = preview && (await render(pdf, page, LONG_SIDE_PIXELS));
      if (picture) worker ??= await startWorker(options.ocr);
      if (!picture || !worker || !(await recognise(worker, picture, page))) illegible.push(page.number);
      options.onProgress?.(index + 1, pages.length);
    }
    return illegible;
  } finally {
    await Promise.all([worker?.terminate(), pdf.destroy()]);
  }
}

async function render(pdf: PDFParse, page: Page, longSide: number): Promise<Buffer | undefined> {
  const scale = longSide / Math.max(page.width, page.height);
  const shots = await pdf.getScreenshot({ partial: [page.number], scale, imageDataUrl: false }).catch(() => undefined);
  const data = shots?.pages[0]?.data;
  return data && Buffer.from(data);
}

async function hasInk(png: Buffer): Promise<boolean> {
  const image = await loadImage(png);
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  return data.filter((value, index) => index % 4 === 1 && value < 215).length > 40;
}

async function turned(png: Buffer, turns: number): Promise<Buffer> {
  const image = await loadImage(png);
  const canvas = turns % 2 ? createCanvas(image.height, image.width) : createCanvas(image.width, image.height);
  const context = canvas.getContext("2d");
  context.translate(canvas.width / 2, canvas.height / 2);
  context.rotate((-turns * Math.PI) / 2);
  context.drawImage(image, -image.width / 2, -image.height / 2);
  return canvas.encode("png");
}

async function recognise(worker: Worker, picture: Buffer, page: Page): Promise<boolean> {
  for (const turns of [0, 3, 1, 2]) {
    const png = turns ? await turned(picture, turns) : picture;
    const { data } = await worker.recognize(png, { rotateAuto: true }, { blocks: true, text: false });
    const lines = (data.blocks ?? []).flatMap((block) => block.paragraphs).flatMap((paragraph) => paragraph.lines);
    const words = lines.flatMap((line) => line.words);
    const isUpright = lines.filter(({ bbox }) => bbox.x1 - bbox.x0 > bbox.y1 - bbox.y0).length > lines.length / 2;
    if (
      !isUpright ||
      quantile(
        words.map((word) => word.confidence),
        0.4,
      ) < LEGIBLE
    )
      continue;
    const scale = Math.max(page.width, page.height) / LONG_SIDE_PIXELS;
    const usual = quantile(
      lines.map((line) => line.rowAttributes.rowHeight),
      0.5,
    );
    const [width, height] = [png.readUInt32BE(16) * scale, png.readUInt32BE(20) * scale];
    const runs = lines.flatMap((line) => runsOf(line, usual, scale));
    // A short page with a logo on it has all its words already, and they are exact.
    const known = charactersOn(page);
    // A typed footer may be longer than all that the scan over it says.
    const hasMore = charactersBetweenMargins({ runs, height }) > charactersBetweenMargins(page) * 2 + NO_TEXT;
    if (known >= LITTLE_TEXT || charactersOn({ runs }) > known * 2 || hasMore)
      Object.assign(page, { width, height, turns, ocr: true, runs, rules: [] });
    return true;
  }
  return false;
}

function runsOf(line: Line, usualHeight: number, scale: number): Run[] {
  // Heights are measured roughly, so only a clear difference is taken for another size of type.
  const { rowHeight } = line.rowAttributes;
  const size = Math.round((Math.abs(rowHeight / usualHeight - 1) < 0.2 ? usualHeight : rowHeight) * scale) || 1;
  const y = ((line.baseline.y0 + line.baseline.y1) / 2) * scale;
  return line.words.map(({ text, bbox }, index) => ({
    text: `${(index === 0 && MISREAD_LABELS.get(text)) || text} `,
    x: bbox.x0 * scale,
    y,
    width: (bbox.x1 - bbox.x0) * scale,
    size,
    bold: false,
    italic: false,
  }));
}

/** Tesseract wants all its languages in one folder, and would download any that it missed. */
async function startWorker(ocr: ReadOptions["ocr"]): Promise<Worker> {
  const languages = ocr?.languages.length ? ocr.languages : ["eng"];
  const files = languages.map((language) => dataFile(language, ocr?.dataFolder));
  const folder = await mkdtemp(join(tmpdir(), "pincite-ocr-"));
  try {
    for (const [index, file] of files.entries()) {
      const target = join(folder, `${languages[index]}.traineddata`);
      await (file.endsWith(".gz") ? writeFile(target, gunzipSync(await readFile(file))) : copyFile(file, target));
    }
    const { createWorker, OEM, PSM } = (await import("tesseract.js")).default;
    const worker = await new Promise<Worker>((resolve, reject) => {
      const errorHandler = (cause: unknown): void =>
        reject(
          new PinciteError(
            "bad_setting",
            `OCR could not start with ${languages.join(", ")}. Check the language data files.`,
            { cause },
          ),
        );
      createWorker(languages, OEM.LSTM_ONLY, { langPath: folder, gzip: false, cacheMethod: "none", errorHandler }).then(
        resolve,
        errorHandler,
      );
    });
    await worker.setParameters({ tessedit_pageseg_mode: PSM.AUTO, user_defined_dpi: "250", debug_file: "/dev/null" });
    return worker;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function dataFile(language: string, folder: string | undefined): string {
  const packaged = join(dirname(createRequire(import.meta.url).resolve("@tesseract.js-data/eng")), "4.0.0_best_int");
  const names = /^\w+$/.test(language) ? [`${language}.traineddata`, `${language}.traineddata.gz`] : [];
  const file = [folder ?? packaged, packaged].flatMap((each) => names.map((name) => join(each, name))).find(existsSync);
  if (file) return file;
  throw new PinciteError(
    "bad_setting",
    `There is no OCR data for "${language}". Put ${language}.traineddata in the OCR data folder, or take the language out of the setting.`,
  );
}
