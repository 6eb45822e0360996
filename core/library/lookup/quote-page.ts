import type { Outline } from "../../law/outline.ts";
import { isWithin } from "../../law/path.ts";
import type { Provision, Span } from "../../law/provision.ts";
import type { Library } from "../library.ts";
import type { Locator } from "./locator.ts";

export type PagePlace = Pick<Provision, "page" | "printedPage">;

/**
 * The page on which the words quoted from a provision start. A lead-in that is quoted with them does not count. With
 * no quote, it is the page on which the provision starts.
 */
export async function pageOfQuote(
  library: Library,
  { edition, outline, path }: Locator,
  spans: readonly Span[] = [],
): Promise<PagePlace> {
  const isCited = (span: Span): boolean =>
    !path || isWithin(span.path, path) || outline.ancestors(span.path).some((above) => above.path === path);
  const first = spans.find(isCited);
  const provision = outline.get(first?.path ?? path);
  // The lines are slow to load, and only words that run over a page break need them.
  const lines = first && provision?.lastPage ? (await library.boxes(edition.version.readingId)).get(first.path) : [];
  const page = lines?.find(({ start, end }) => start < end && end > (first?.start ?? 0))?.page ?? provision?.page;
  return { page, printedPage: page === provision?.page ? provision?.printedPage : printedPageOf(outline, page) };
}

/**
 * The number printed on a page, when it is another. A tree records it only where a provision starts, so for any other
 * page it is counted from the pages on both sides, if they agree.
 */
export function printedPageOf(outline: Outline, page?: number): string | undefined {
  if (!page) return undefined;
  const own = outline.all.find((provision) => provision.page === page);
  if (own) return own.printedPage;
  const [before, after] = [
    outline.all.findLast((provision) => provision.page && provision.page < page),
    outline.all.find((provision) => provision.page && provision.page > page),
  ].map((provision) => provision && Number(provision.printedPage) + page - (provision.page ?? 0));
  return before && before === (after ?? before) ? String(before) : undefined;
}
