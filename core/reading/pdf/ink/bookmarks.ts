import type { PDFDocumentProxy } from "pdfjs-dist";
import { oneLine } from "../../inline.ts";

type Entry = { title: string; items: Entry[] };

/** Enough for the longest code, and a bound for a file whose bookmarks never end. */
const MOST_BOOKMARKS = 8000;

/** The titles of a PDF's bookmarks, in order. Broken ones count as none. */
export async function bookmarksOf(pdf: PDFDocumentProxy): Promise<string[]> {
  const entries: Entry[] = [];
  const pending: Entry[] = ((await pdf.getOutline().catch(() => null)) ?? []).toReversed();
  for (let entry = pending.pop(); entry && entries.length < MOST_BOOKMARKS; entry = pending.pop()) {
    entries.push(entry);
    pending.push(...entry.items.slice(0, MOST_BOOKMARKS).toReversed());
  }
  return entries.map(({ title }) => oneLine(title));
}
