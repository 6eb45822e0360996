import { PDFParse } from "pdf-parse";
import { PinciteError } from "../errors.ts";
import { pdfjsData } from "../reading/pdf/pdfjs-data.ts";

/** `pagePicture`, wherever it runs. */
export type PageRenderer = (bytes: Uint8Array, page: number) => Promise<Uint8Array>;

/** About twice the width at which the viewer shows a page, so that small print is sharp. */
const WIDTH_PIXELS = 1400;

/** One page of a PDF as a PNG, so that a reader's browser needs neither the whole file nor a PDF viewer. */
export const pagePicture: PageRenderer = async (bytes, page) => {
  const pdf = new PDFParse({
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    standardFontDataUrl: pdfjsData("standard_fonts"),
    cMapUrl: pdfjsData("cmaps"),
    wasmUrl: pdfjsData("wasm"),
  });
  const { pages } = await pdf
    .getScreenshot({ partial: [page], desiredWidth: WIDTH_PIXELS, imageDataUrl: false })
    .finally(() => pdf.destroy());
  if (!pages[0]) throw new PinciteError("not_found", `The PDF has no page ${page}.`);
  return pages[0].data;
};
