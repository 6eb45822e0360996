import type { PagePlace } from "../../law/citing/cite.ts";
import type { Outline } from "../../law/outline.ts";
import { isWithin } from "../../law/path.ts";
import type { Span } from "../../law/provision.ts";
import type { Library } from "../library.ts";
import type { Locator } from "./locator.ts";

/**
 * The pages on which the words quoted from a provision stand. A lead-in that is quoted with them does not count. With
 * no quote, it is the page on which the provision starts.
 */
export async function pageOfQuote(
  library: Library,
  { edition, outline, path }: Locator,
  spans: readonly Span[] = [],
): Promise<PagePlace> {
  const isCited = (span: Span): boolean =>
    !path || isWithin(span.path, path) || outline.ancestors(span.path).some((above) => above.path === path);
  const [first, last] = [spans.find(isCited), spans.findLast(isCited)];
  // The lines are slow to load, and only words that run over a page break need them.
  const isBroken = [first, last].some((span) => span && outline.get(span.path)?.lastPage);
  const boxes = isBroken ? await library.boxes(edition.version.readingId) : undefined;
  const pagesOf = (span?: Span): (number | undefined)[] => {
    const lines = span && boxes?.get(span.path)?.filter(({ start, end }) => start < span.end && span.start < end);
    return lines?.length ? lines.map(({ page }) => page) : [outline.get(span?.path ?? path)?.page];
  };
  const [page, endPage] = [pagesOf(first)[0], pagesOf(last).at(-1)];
  return {
    page,
    printedPage: printedPageOf(outline, page),
    ...(page && endPage && endPage > page && { endPage }),
  };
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
