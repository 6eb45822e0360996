import { flatten, type LineBox } from "../../../core/law/provision.ts";
import { printedPageOf } from "../../../core/library/lookup/quote-page.ts";
import { type Content, html } from "../html.ts";
import type { Viewing } from "./viewing.ts";

/** Each page is drawn on request, so a long provision shows only its first ones. */
const MOST_PAGES = 4;

/**
 * The PDF's own pages with the quoted lines highlighted, or with no quote the provision's. Other formats are a
 * download.
 */
export async function originalPages({ link, locator, scope, address }: Viewing): Promise<Content> {
  if (locator.edition.version.format !== "pdf") return undefined;
  const provision = locator.outline.get(locator.path);
  const boxes = await scope.library.boxes(link.readingId);
  const quoted = (link.spans ?? []).flatMap((span) =>
    (boxes.get(span.path) ?? []).filter((box) => box.start < span.end && span.start < box.end),
  );
  const lines =
    quoted.length > 0 ? quoted : flatten(provision ? [provision] : []).flatMap(({ path }) => boxes.get(path) ?? []);
  const all = [...new Set(lines.map(({ page }) => page))].sort((a, b) => a - b);
  const pages = all.slice(0, MOST_PAGES);
  const next = all[MOST_PAGES];
  const rest =
    next &&
    html`<p class="notice" role="note">Only the first ${pages.length} of its ${all.length} pages are shown here. It runs to page ${all.at(-1)}. <a href="${address}/file#page=${next}">Read on in the PDF, from page ${next}</a></p>`;
  const figures = (pages.length > 0 ? pages : [provision?.page ?? 1]).map((page) => {
    const printed = printedPageOf(locator.outline, page);
    return html`<figure>
      <figcaption>Page ${page}${printed && ` (printed ${printed})`} of the original · <a href="${address}/file#page=${page}">Open the PDF</a></figcaption>
      <div class="sheet">
        <img src="${address}/pages/${page}.png" alt="Page ${page} of the PDF${lines.length > 0 ? ", with the cited lines highlighted" : ""}">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">${lines.filter((line) => line.page === page).map(highlight)}</svg>
      </div>
    </figure>`;
  });
  return html`<section class="original" aria-label="The original" tabindex="0">${rest}${figures}</section>`;
}

function highlight({ x, y, width, height }: LineBox): Content {
  return html`<rect x="${x}" y="${y}" width="${width}" height="${height}"></rect>`;
}
