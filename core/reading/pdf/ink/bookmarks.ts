import type { PDFDocumentProxy } from "pdfjs-dist";
import type { Bookmark } from "../../block.ts";
import { oneLine } from "../../inline.ts";

type Entry = { title: string; dest: string | unknown[] | null; items: Entry[] };

/** Enough for the longest code, and a bound for a file whose bookmarks never end. */
const MOST_BOOKMARKS = 8000;

/** A PDF's bookmarks in order, each with its page where that can be told. Broken ones count as none. */
export async function bookmarksOf(pdf: PDFDocumentProxy): Promise<Bookmark[]> {
  const entries: Entry[] = [];
  const pending: Entry[] = ((await pdf.getOutline().catch(() => null)) ?? []).toReversed();
  for (let entry = pending.pop(); entry && entries.length < MOST_BOOKMARKS; entry = pending.pop()) {
    entries.push(entry);
    pending.push(...entry.items.slice(0, MOST_BOOKMARKS).toReversed());
  }
  const pages = new Map<string, Promise<number>>();
  const pageOf = async ({ dest }: Entry): Promise<number> => {
    const [target] = (typeof dest === "string" ? await pdf.getDestination(dest) : dest) ?? [];
    const key = JSON.stringify(target);
    const index = pages.get(key) ?? pdf.getPageIndex(target as Parameters<PDFDocumentProxy["getPageIndex"]>[0]);
    pages.set(key, index);
    return (await index) + 1;
  };
  const bookmarks: Bookmark[] = [];
  for (const entry of entries)
    bookmarks.push({ title: oneLine(entry.title), page: await pageOf(entry).catch(() => undefined) });
  return bookmarks;
}
