import { PinciteError } from "../../../core/errors.ts";
import { type RedlinePart, shortenRedline } from "../../../core/law/redline.ts";
import { periodOf } from "../../../core/library/listing.ts";
import { diffEditions } from "../../../core/library/lookup/changes.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";
import type { Viewing } from "./viewing.ts";

const WORDS_AROUND = 20;

/** What a later version did to a provision, or to the whole instrument. */
export async function redlinePage({ link, locator, scope, hrefOf }: Viewing, laterId: string): Promise<WebPage> {
  const later = link.catalog.edition(laterId);
  if (!later) throw new PinciteError("not_found", "An admin has removed the version that this redline compares with.");
  const { cite, changes } = await diffEditions(scope.library, locator.edition, later, locator.path);
  const entries = changes.map(({ change, cite: changed, oldCite, before, after, redline }) => {
    const href =
      after === undefined
        ? hrefOf({ edition: locator.edition, path: before ?? "" })
        : hrefOf({ edition: later, path: after });
    const parts = locator.path ? redline : shortenRedline(redline, WORDS_AROUND);
    return html`<section>
      <h2><a href="${href}">${changed}</a> <span class="badge">${change}${oldCite && ` from ${oldCite}`}</span></h2>
      <p class="law redline" lang="${later.version.language}">${parts.map(partMarkup)}</p>
    </section>`;
  });
  const body = html`
    <h1>Changes to ${cite}</h1>
    <p class="about">
      Earlier version: <a href="${hrefOf({ edition: locator.edition, path: locator.outline.get(locator.path) ? locator.path : "" })}">${periodOf(locator.edition.version)}</a> ·
      Later version: <a href="${hrefOf({ edition: later, path: "" })}">${periodOf(later.version)}</a> ·
      <del>removed</del> <ins>added</ins>
    </p>
    ${entries.length > 0 ? entries : html`<p>The words are the same in both.</p>`}`;
  return { title: `Changes to ${cite}`, body };
}

function partMarkup({ op, text }: RedlinePart): Content {
  if (op === "same") return text;
  return op === "added" ? html`<ins>${text}</ins>` : html`<del>${text}</del>`;
}
