import type { PDFPageProxy, TextItem } from "pdfjs-dist/types/src/display/api.js";
import { messageOf, PinciteError } from "../../errors.ts";
import { charactersOn, joinRuns, LITTLE_TEXT, type Page, type Run } from "./page.ts";
import { pdfjs } from "./pdfjs.ts";
import { pdfjsData } from "./pdfjs-data.ts";

type Face = { bold: boolean; italic: boolean };
/** `damaged` pages could not be parsed. `blank` ones have little text, and nothing that OCR could read either. */
export type ExtractedPages = { pages: Page[]; title?: string; damaged: number[]; blank: number[] };
type ExtractOptions = { fileName: string; maxPages: number; onProgress?: (done: number, total: number) => void };

const { AnnotationMode, getDocument, OPS, Util } = pdfjs;
const PLAIN: Face = { bold: false, italic: false };

/** The positioned text of every page. A page that cannot be parsed comes back empty, and is listed in `damaged`. */
export async function extractPages(bytes: Uint8Array, options: ExtractOptions): Promise<ExtractedPages> {
  const task = getDocument({
    data: new Uint8Array(bytes), // pdf.js empties the array that it is given
    verbosity: 0,
    isEvalSupported: false,
    maxImageSize: 1, // only the text is wanted here, and decoding a scan takes longer than all the rest
    cMapUrl: pdfjsData("cmaps"),
  });
  try {
    const pdf = await task.promise.catch((error: unknown) => refuse(error, options.fileName));
    if (pdf.numPages > options.maxPages) {
      const size = `has ${pdf.numPages} pages, over the limit of ${options.maxPages}`;
      throw new PinciteError("too_large", `${options.fileName} ${size}. Split it and add the parts.`);
    }
    const extracted: ExtractedPages = { pages: [], damaged: [], blank: [] };
    // An image is a stream, whose dictionary is never packed, so a file that has one says so in plain bytes.
    let hasImages: boolean | undefined;
    const fileHasImages = (): boolean =>
      (hasImages ??= /\/Subtype\s{0,9}\/Image/.test(Buffer.from(bytes).toString("latin1")));
    const faces = new Map<string, Face>();
    for (let number = 1; number <= pdf.numPages; number++) {
      try {
        const page = await pdf.getPage(number);
        const read = await readPage(page, faces);
        if (charactersOn(read) < LITTLE_TEXT && !fileHasImages() && !(await hasDrawing(page)))
          extracted.blank.push(number);
        extracted.pages.push(read);
        page.cleanup();
      } catch {
        extracted.damaged.push(number);
        extracted.pages.push({ number, width: 595, height: 842, turns: 0, runs: [], turned: [], stamps: [] });
      }
      options.onProgress?.(number, pdf.numPages);
    }
    const info: { Title?: unknown } | undefined = (await pdf.getMetadata().catch(() => undefined))?.info;
    if (typeof info?.Title === "string") extracted.title = info.Title;
    return extracted;
  } finally {
    await task.destroy();
  }
}

function refuse(cause: unknown, fileName: string): never {
  if (cause instanceof Error && cause.name === "PasswordException") {
    const message = `${fileName} is password-protected. Save a copy without the password and add that.`;
    throw new PinciteError("encrypted_file", message, { cause });
  }
  const message = `${fileName} is a corrupt PDF (${messageOf(cause).replace(/\.$/, "")}). Download or export it again.`;
  throw new PinciteError("corrupt_file", message, { cause });
}

async function readPage(page: PDFPageProxy, faces: Map<string, Face>): Promise<Page> {
  const content = await page.getTextContent({ disableNormalization: true });
  const items = content.items.filter((item): item is TextItem => "str" in item && item.str !== "");
  await learnFaces(page, items, faces);

  const direction = mainDirection(items);
  const view = page.getViewport({ scale: 1, rotation: direction * 90 });
  const runs: Run[] = [];
  const turned: string[] = [];
  const stamps: string[] = [];
  for (const item of items) {
    if (directionOf(item) !== direction) {
      (directionOf(item) >= 0 ? turned : stamps).push(item.str);
    } else if (item.str === " ") {
      const last = runs.at(-1);
      if (last) last.text += " ";
    } else {
      const [, , , height = 0, x = 0, y = 0]: number[] = Util.transform(view.transform, item.transform);
      const { bold, italic } = faces.get(item.fontName) ?? PLAIN;
      const size = Math.abs(height);
      if (size > 0 && Number.isFinite(x + y + size + item.width)) {
        runs.push({ text: item.str, x, y, width: item.width, size, bold, italic });
      }
    }
  }
  const turns = (page.rotate / 90 - direction + 4) % 4;
  return {
    number: page.pageNumber,
    width: view.width,
    height: view.height,
    turns,
    runs: joinRuns(runs),
    turned,
    stamps,
  };
}

/** A font's real name is known only once a page has been prepared for drawing, which is slow: so once for each font. */
async function learnFaces(page: PDFPageProxy, items: TextItem[], faces: Map<string, Face>): Promise<void> {
  const unknown = new Set(
    items.filter((item) => !faces.has(item.fontName) && /[A-Za-z\d◄]/.test(item.str)).map((item) => item.fontName),
  );
  if (unknown.size === 0) return;
  await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE }).catch(() => undefined);
  for (const id of unknown) {
    const name = page.commonObjs.has(id) ? String(page.commonObjs.get(id)?.name ?? "") : "";
    faces.set(id, { bold: /bold|black|heavy|demi|-bd|cmbx/i.test(name), italic: /ital|obli|-it\b|cmti/i.test(name) });
  }
}

/** Quarter turns, anticlockwise, of the item's baseline; -1 for a slanting one, as a watermark has. */
function directionOf(item: TextItem): number {
  const quarters = Math.atan2(item.transform[1], item.transform[0]) / (Math.PI / 2);
  return Math.abs(quarters - Math.round(quarters)) > 0.1 ? -1 : (Math.round(quarters) + 4) % 4;
}

function mainDirection(items: TextItem[]): number {
  const characters = [0, 0, 0, 0];
  for (const item of items) {
    const direction = directionOf(item);
    if (direction >= 0) characters[direction] = (characters[direction] ?? 0) + item.str.length;
  }
  return characters.indexOf(Math.max(...characters));
}

/** Whether a page draws enough to hold text that was turned into outlines. */
async function hasDrawing(page: PDFPageProxy): Promise<boolean> {
  const { fnArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  return fnArray.filter((operator) => operator === OPS.constructPath).length > 30;
}
