import type { PDFDocumentProxy } from "pdfjs-dist";
import { pdfjs } from "../pdf/ink/pdfjs.ts";
import { pdfjsData } from "../pdf/pdfjs-data.ts";
import { isCoveringNote } from "./covering-note.ts";

export type Attachment = { filename: string; content: Uint8Array };

/** `isCover` says that the PDF's own pages are no document. */
export type Attached = { attachments: Attachment[]; isPortfolio: boolean; isCover: boolean };

const MOST_COVER_PAGES = 2;
/** What a PDF's maker attaches for other programs: printer settings, colour profiles, signatures and pictures. */
const NO_DOCUMENT = /\.(?:joboptions|icc|icm|xmp|p7[smb]|cer|crt|swf|png|jpe?g|gif)$|^Content Credentials$/i;
/** A copy of the PDF's own content for machines, as an electronic invoice or a gazette has. */
const DATA_COPY = /\.(?:xml|json|tex)$/i;

/** The files that are attached to a PDF. One that cannot be opened has none, and its reader will say why. */
export async function attachedTo(bytes: Uint8Array): Promise<Attached | undefined> {
  // The reader's own worker does not copy what it passes on, and so loses a page's text content.
  const task = pdfjs.getDocument({
    data: new Uint8Array(bytes),
    verbosity: 0,
    isEvalSupported: false,
    cMapUrl: pdfjsData("cmaps"),
  });
  try {
    return await inspect(await task.promise);
  } catch {
    return undefined;
  } finally {
    await task.destroy();
  }
}

async function inspect(pdf: PDFDocumentProxy): Promise<Attached | undefined> {
  const info: { IsCollectionPresent?: unknown } = (await pdf.getMetadata()).info;
  const isPortfolio = info.IsCollectionPresent === true;
  const all: Attachment[] = Object.values((await pdf.getAttachments()) ?? {});
  let text = "";
  for (let number = 1; pdf.numPages <= MOST_COVER_PAGES && number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const pinned: { file?: Attachment }[] = await page.getAnnotations();
    all.push(
      ...pinned.flatMap(({ file }) => (file && !all.some(({ filename }) => filename === file.filename) ? file : [])),
    );
    for (const item of (await page.getTextContent()).items)
      if ("str" in item) text += item.str + (item.hasEOL ? "\n" : "");
  }
  const attachments = all
    .filter(({ filename, content }) => content && (isPortfolio || !NO_DOCUMENT.test(filename)))
    // A portfolio writes the number of its folder in front of a name.
    .map(({ filename, content }) => ({ filename: filename.replace(/^<\d+>/, ""), content }));
  if (attachments.length === 0) return undefined;
  // A page with no text may be a scan of the document itself.
  const isNote =
    text.trim() !== "" && isCoveringNote(text) && attachments.some(({ filename }) => !DATA_COPY.test(filename));
  return { attachments, isPortfolio, isCover: isPortfolio || isNote };
}
