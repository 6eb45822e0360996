import type { Instrument } from "../../../../core/library/instrument.ts";
import { type Content, html } from "../../html.ts";
import { collectionName, statusBadge } from "../parts/document-marks.ts";
import { badge, tabs } from "../parts/layout.ts";
import { address, documentAddress, type Visit } from "../parts/visit.ts";

/** What stands above each of a document's tabs. */
export function documentFrame({ catalog }: Visit, instrument: Instrument, tab?: "versions" | "details"): Content {
  const { name, title, type, officialUrl, versions } = instrument;
  const places: [string, string][] = [
    [documentAddress(instrument), "Contents"],
    [documentAddress(instrument, "versions"), `Versions (${versions.length})`],
    [documentAddress(instrument, "details"), "Details"],
  ];
  return html`<div id="frame" data-live>
    <nav class="trail" aria-label="Way back"><a href="/library">Library</a> ›</nav>
    <div class="title"><h1 dir="auto">${name}</h1>
      <p class="actions"><a href="${address("/", { in: name })}">Ask about it</a>${officialUrl && html`<a href="${officialUrl}" rel="noreferrer">Official text</a>`}</p>
    </div>
    ${title !== name && html`<p class="about full-title" dir="auto">${title}</p>`}
    <p class="marks">${statusBadge(instrument)}${badge(type)}${badge(`Collection: ${collectionName(instrument, catalog)}`)}</p>
    ${tabs("This document", places, documentAddress(instrument, tab))}
  </div>`;
}

/** The document's route in the API. */
export function documentRoute({ slug }: Instrument): string {
  return `/documents/${encodeURIComponent(slug)}`;
}
