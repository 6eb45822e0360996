import { messageOf, PinciteError } from "../../../errors.ts";
import { once } from "../../../language/pattern.ts";
import { charactersOn, LITTLE_TEXT, type Page } from "../page.ts";
import { pdfjsData } from "../pdfjs-data.ts";
import { bookmarksOf } from "./bookmarks.ts";
import { Fonts } from "./fonts.ts";
import { directWorker, pdfjs } from "./pdfjs.ts";
import { readPage } from "./read-page.ts";
import { SCAN } from "./seen.ts";

/** `damaged` pages could not be parsed. `blank` ones have little text, and nothing that OCR could read either. */
export type ExtractedPages = {
  pages: Page[];
  title?: string;
  bookmarks: string[];
  /** The pages that could not be parsed. */
  damaged: number[];
  /** Those with little text, and nothing that OCR could read either. */
  blank: number[];
  /** Those that are mostly a picture. */
  pictured: number[];
};
type ExtractOptions = { fileName: string; maxPages: number; onProgress?: (done: number, total: number) => void };

/** A page that draws more shapes than this may hold text that was turned into outlines. */
const FEW_SHAPES = 30;

/** The positioned text of every page. A page that cannot be parsed comes back empty, and is listed in `damaged`. */
export async function extractPages(bytes: Uint8Array, options: ExtractOptions): Promise<ExtractedPages> {
  const worker = directWorker();
  const task = pdfjs.getDocument({
    data: new Uint8Array(bytes), // pdf.js empties the array that it is given
    worker,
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
    const extracted: ExtractedPages = {
      pages: [],
      bookmarks: await bookmarksOf(pdf),
      damaged: [],
      blank: [],
      pictured: [],
    };
    // An image is a stream, whose dictionary is never packed, so a file that has one says so in plain bytes.
    const fileHasImages = once(() => /\/Subtype\s{0,9}\/Image/.test(Buffer.from(bytes).toString("latin1")));
    const layers = await pdf.getOptionalContentConfig().catch(() => undefined);
    const isShown = (layer: unknown): boolean => layers?.isVisible(layer) ?? true;
    const fonts = new Fonts();
    for (let number = 1; number <= pdf.numPages; number++) {
      try {
        const source = await pdf.getPage(number);
        const { page, pictured, shapes } = await readPage(source, fonts, isShown);
        const isBare = charactersOn(page) < LITTLE_TEXT && shapes <= FEW_SHAPES && !fileHasImages();
        if (isBare || page.struck) extracted.blank.push(number);
        if (pictured >= SCAN) extracted.pictured.push(number);
        extracted.pages.push(page);
        source.cleanup();
      } catch {
        extracted.damaged.push(number);
        extracted.pages.push({
          number,
          width: 595,
          height: 842,
          turns: 0,
          runs: [],
          rules: [],
          turned: [],
          stamps: [],
        });
      }
      options.onProgress?.(number, pdf.numPages);
    }
    const info: { Title?: unknown } | undefined = (await pdf.getMetadata().catch(() => undefined))?.info;
    if (typeof info?.Title === "string") extracted.title = info.Title;
    return extracted;
  } finally {
    await task.destroy();
    worker.destroy();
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
