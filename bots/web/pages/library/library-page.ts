import { counted } from "../../../../core/language/phrases.ts";
import { shortened } from "../../../../core/language/shorten.ts";
import { seesEverything } from "../../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../../core/library/catalog.ts";
import { type Instrument, STATUSES, versionOn } from "../../../../core/library/instrument.ts";
import { rereadAdvice } from "../../../../core/library/reread-advice.ts";
import { facetsOf, findDocuments, ORDERS } from "../../../../core/services/managing/library-search.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { forThePage } from "../../page-wording.ts";
import { collectionName, collectionOptions, readingBadge, STATUS_NAMES, statusBadge } from "../parts/document-marks.ts";
import { changeButton, choice, field, type Option } from "../parts/forms.ts";
import { day, nothingHere, paged, table } from "../parts/layout.ts";
import { documentAddress, type Visit } from "../parts/visit.ts";
import { uploadForm } from "./upload-form.ts";
import { uploadList } from "./upload-list.ts";

const LONGEST_TITLE = 160;
/** A search lands on its results, however many uploads stand above them. */
const LIST = "#list";
const FILTERS = ["find", "type", "collection", "status", "jurisdiction", "reading"];

export async function libraryPage(visit: Visit): Promise<WebPage> {
  const { caller, catalog, query } = visit;
  const isAdmin = caller.role === "admin";
  const order = ORDERS.find((each) => each === query.order);
  const found = findDocuments(catalog, { ...query, order, doubtful: query.reading === "doubtful" });
  const { shown, pager } = paged(found, "/library", query, LIST);
  const isFiltered = FILTERS.some((name) => query[name]);
  const total = counted(catalog.instruments.length, "document");
  const list = table(
    ["Document", "Type", "Collection", "Versions", "How it was read"],
    shown.map((instrument) => documentRow(instrument, catalog)),
    "No document matches. Try fewer words or filters.",
  );
  const empty = nothingHere(
    `The library is empty. ${isAdmin ? "Add a first document above." : "An admin can add documents."}`,
  );
  const body = html`
    <h1>Library</h1>
    ${isAdmin && [rereadOffer(visit), uploadForm(visit), await uploadList(visit)]}
    <h2 id="list">Documents</h2>
    <div id="filters" data-live>${catalog.instruments.length > 0 && filterForm(visit)}</div>
    <div id="documents" data-live>
      ${catalog.instruments.length === 0 ? empty : html`<p class="about">${isFiltered ? html`${found.length.toLocaleString("en")} of ${total} · <a href="/library">Show all</a>` : total}</p>${list}${pager}`}
    </div>
    ${seesEverything(caller) && catalog.instruments.length > 0 && rebuildOffer()}`;
  return { title: "Library", body, script: isAdmin ? "library.js" : undefined, size: "medium" };
}

function filterForm({ catalog, query }: Visit): Content {
  const facets = facetsOf(catalog);
  // A filter with one value narrows nothing.
  const filter = (label: string, name: string, options: Option[], least = 2): Content =>
    (options.length >= least || query[name]) && choice(label, { name, value: query[name] }, [["", "All"], ...options]);
  const statuses = STATUSES.filter((status) => facets.status.includes(status));
  return html`<form role="search" aria-label="Documents" action="/library${LIST}">
    ${field("Search by name, title, number or tag", { name: "find", type: "search", value: query.find })}
    <div class="fields ends">
      ${filter("Type", "type", facets.type)}
      ${filter("Collection", "collection", collectionOptions(catalog))}
      ${filter("Jurisdiction", "jurisdiction", facets.jurisdiction, 1)}
      ${filter(
        "Status",
        "status",
        statuses.map((status) => [status, STATUS_NAMES[status]]),
      )}
      ${filter("How it was read", "reading", [["doubtful", "Needs a check"]], 1)}
      ${choice("Order", { name: "order", value: query.order }, [
        ["", "By name"],
        ["added", "Last added first"],
        ["date", "Newest first"],
      ])}
      <button class="primary">Search</button>
    </div>
  </form>`;
}

function documentRow(instrument: Instrument, catalog: Catalog): Content[] {
  const { name, title, type, versions } = instrument;
  const current = versionOn(instrument);
  return [
    html`<a class="name" href="${documentAddress(instrument)}">${name}</a> ${statusBadge(instrument)}
      ${title !== name && html`<div class="about">${shortened(title, LONGEST_TITLE)}</div>`}`,
    type,
    collectionName(instrument, catalog),
    html`<a href="${documentAddress(instrument, "versions")}">${counted(versions.length, "version")}</a>
      ${current?.from && html`<div class="about">${day(current.from)}${current.fromAssumed && " (assumed)"}</div>`}`,
    current && readingBadge(current),
  ];
}

function rereadOffer({ caller, catalog }: Visit): Content {
  const advice = rereadAdvice(catalog.instruments);
  const change = { call: "POST /reindex", body: { reread: true }, done: "The files are being read again." };
  const button = seesEverything(caller) && changeButton("Read the files again", change);
  return html`<div id="advice" data-live>${advice && html`<div class="notice actions" role="note">${forThePage(advice)} ${button}</div>`}</div>`;
}

function rebuildOffer(): Content {
  return html`<details class="aside"><summary>Search index</summary>
    <p class="about">Rebuild the index if an answer says that it is out of date. Questions are answered meanwhile.</p>
    ${changeButton("Rebuild the search index", { call: "POST /reindex", done: "The search index is being rebuilt." })}
  </details>`;
}
