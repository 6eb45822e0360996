import { DEFAULT_COLLECTION, type Instrument } from "../../../../core/library/instrument.ts";
import { type Content, html } from "../../html.ts";
import { collectionOptions } from "../parts/document-marks.ts";
import { choice, field, type Option } from "../parts/forms.ts";
import type { Visit } from "../parts/visit.ts";

/** Takes files, or an address to fetch. With `versionOf`, they become versions of that document. */
export function uploadForm({ services, catalog, query }: Visit, versionOf?: Instrument): Content {
  const from = field("In force from", { name: "from", type: "date" });
  // With no collection named, a new version stays in its document's own.
  const collections = collectionOptions(catalog).map(
    (option): Option => (option[0] === DEFAULT_COLLECTION ? ["", "Default"] : option),
  );
  const details = versionOf
    ? html`<input type="hidden" name="name" value="${versionOf.name}">${from}`
    : [
        field("Name", { name: "name", more: html`placeholder="From the file"` }),
        field("Type", { name: "type", more: html`placeholder="From the file"` }),
        from,
        field("Official URL", { name: "url", type: "url" }),
        choice(
          "Collection",
          { name: "collection" },
          collections.toSorted((a, b) => Number(a[0] !== "") - Number(b[0] !== "")),
        ),
      ];
  const advice = versionOf
    ? "A later text or a translation. Leave the date empty to take it from the file."
    : "Fill these in first, or leave them to Pincite. With the name of a document that is here, the file becomes a new version of it.";
  // Someone who is searching wants the results at the top of the page.
  const isOpen = Object.keys(query).length === 0;
  return html`<details class="card adding" ${isOpen && html`open`}><summary><h2>${versionOf ? "Add a version" : "Add documents"}</h2></summary>
    <form id="upload" method="dialog" autocomplete="off" data-most-bytes="${services.intake.maxFileBytes}">
      <p class="about">${advice}</p>
      <div class="fields ${versionOf && "roomy"}">${details}</div>
      <label class="drop">Drop ${versionOf ? "the file" : "files"} here, or <span class="button">${versionOf ? "Choose a file" : "Choose files"}</span><input type="file" ${!versionOf && html`multiple`}></label>
      <details><summary>Or fetch a file from the web</summary>
        <div class="asking ends">${field("Address of the file", { name: "fetch", type: "url" })}<button>Fetch</button></div>
      </details>
      <ul id="sending" class="rows" aria-live="polite"></ul>
    </form></details>`;
}
