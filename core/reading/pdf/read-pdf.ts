import { PinciteError } from "../../errors.ts";
import { flatten } from "../../law/provision.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { readBlocks } from "../read-blocks.ts";
import { type Draft, draft } from "../structure/draft.ts";
import { buildPlain } from "../structure/plain.ts";
import { listNumbers } from "../tally.ts";
import type { Witness } from "../witnesses/agreement.ts";
import { foreignPages, oneAfterTheOther, sideBySide } from "./bilingual.ts";
import { repeatedOn } from "./furniture.ts";
import { type ExtractedPages, extractPages } from "./ink/extract.ts";
import { layOut } from "./layout.ts";
import { charactersBetweenMargins, charactersOn, LITTLE_TEXT, NO_TEXT, type Page } from "./page.ts";

export async function readPdf(bytes: Uint8Array, options: Settled): Promise<Extracted> {
  const extracted = await extractPages(bytes, { ...options, maxPages: options.limits.pages });
  const scans = pagesToRecognise(extracted);
  const illegible = scans.length > 0 ? await (await import("./ink/ocr.ts")).recognisePages(bytes, scans, options) : [];
  const source = readPages(extracted);
  const unread = [...extracted.damaged, ...illegible.filter((number) => lacksText(extracted.pages[number - 1]))].sort(
    (a, b) => a - b,
  );
  if (source.provisions.length === 0 && extracted.damaged.length > 0) {
    throw new PinciteError(
      "corrupt_file",
      `${options.fileName} is a corrupt PDF: its pages cannot be read. Download or export it again.`,
    );
  }
  if (source.provisions.length === 0 && unread.length > 0) {
    throw new PinciteError(
      "unreadable_file",
      `${options.fileName} has no text, and OCR found none on its pages. Add a clearer scan or a copy with text.`,
    );
  }
  const recognised = extracted.pages.filter((page) => page.ocr).map((page) => page.number);
  if (recognised.length > 0)
    source.warnings.push(`${pagesAre(recognised)} read by OCR, which may get words and numbers wrong.`);
  if (unread.length > 0) source.warnings.push(`${pagesAre(unread)} unreadable, and any text there is missing.`);
  const struck = extracted.pages.filter((page) => page.struck);
  if (struck.length > 0) source.warnings.push(`Struck-through words ${onPages(struck)} were left out.`);
  const hidden = extracted.pages.filter((page) => page.hidden && !page.ocr);
  if (hidden.length > 0) source.warnings.push(`Hidden text ${onPages(hidden)} was left out.`);
  return { ...source, title: extracted.title };
}

/** The tree of pages whose text is known. */
export function readPages({ pages, bookmarks }: Pick<ExtractedPages, "pages" | "bookmarks">): Extracted {
  const [left, right] = sideBySide(pages) ?? oneAfterTheOther(pages) ?? [];
  if (!left || !right) return readText(pages, bookmarks);
  const whole = { pages: pages.length };
  return { ...readText(left, bookmarks), ...whole, translation: { ...readText(right, []), ...whole } };
}

function readText(pages: readonly Page[], bookmarks: readonly string[]): Extracted {
  const foreign = foreignPages(pages);
  const { blocks, printedPages, runningHeads, pageHeads, firstPageText } = layOut(pages.slice(foreign));
  const witnesses = [
    ...bookmarks.map((text): Witness => ({ source: "bookmarks", text })),
    ...pageHeads.map((text): Witness => ({ source: "running heads", text })),
  ];
  const source = readBlocks(blocks, foreign ? [otherLanguage(pages.slice(0, foreign))] : [], witnesses);
  if (foreign) {
    const numbers = pages.slice(0, foreign).map((page) => page.number);
    source.warnings.push(
      `${pagesAre(numbers)} in another language, and kept as plain paragraphs after the numbered text.`,
    );
  }
  const recognised = new Set(pages.flatMap(({ ocr, number }) => (ocr ? number : [])));
  for (const provision of flatten(source.provisions)) {
    const printed = printedPages.get(provision.page ?? 0);
    if (printed) provision.printedPage = printed;
    if (provision.boxes?.some((box) => recognised.has(box.page))) provision.ocr = true;
  }
  const stamps = repeatedOn(
    pages.flatMap((page) => [...new Set(page.stamps)]),
    pages.length / 2,
  );
  return { ...source, header: firstPageText, runningHeads, stamps, pages: pages.length };
}

function otherLanguage(pages: readonly Page[]): Draft {
  const node = draft("division", { step: "other-language", heading: "Text in another language" });
  buildPlain(node, layOut(pages).blocks);
  return node;
}

function onPages(pages: readonly Page[]): string {
  return `on page${pages.length > 1 ? "s" : ""} ${listNumbers(pages.map(({ number }) => number))}`;
}

function pagesAre(numbers: number[]): string {
  return numbers.length > 1 ? `Pages ${listNumbers(numbers)} were` : `Page ${numbers[0]} was`;
}

/** Pages with no text or with garbled text, and those that have only a stamp or a footer typed over a scan. */
function pagesToRecognise({ pages, damaged, blank, pictured }: ExtractedPages): Page[] {
  const skipped = new Set([...damaged, ...blank]);
  const lengths = pages.map(charactersOn);
  const isScan = lengths.filter((length) => length < LITTLE_TEXT).length > pages.length * 0.8;
  const hasOnlyStamps = (page: Page): boolean => charactersBetweenMargins(page) < NO_TEXT;
  const lacksWords = (page: Page, length: number): boolean =>
    length < (isScan ? LITTLE_TEXT : NO_TEXT) || (pictured.includes(page.number) && hasOnlyStamps(page));
  return pages.filter(
    (page, index) => !skipped.has(page.number) && (lacksWords(page, lengths[index] ?? 0) || isGarbled(page)),
  );
}

/** A font with no map to Unicode gives control and private-use characters in place of letters. */
function isGarbled(page: Page): boolean {
  const sample = page.runs
    .slice(0, 30)
    .map((run) => run.text)
    .join("");
  return (sample.match(/[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0) > Math.max(sample.length * 0.12, 20);
}

function lacksText(page: Page | undefined): boolean {
  return !page || page.runs.length === 0 || isGarbled(page);
}
