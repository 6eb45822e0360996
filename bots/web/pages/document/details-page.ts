import { counted } from "../../../../core/language/phrases.ts";
import { type Instrument, STATUSES, today, versionOn } from "../../../../core/library/instrument.ts";
import { citeOf, locatorIn } from "../../../../core/library/lookup/locator.ts";
import { facetsOf } from "../../../../core/services/managing/library-search.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { collectionOptions, STATUS_NAMES } from "../parts/document-marks.ts";
import { type Change, changeButton, changeForm, choice, field, textArea } from "../parts/forms.ts";
import { card, day } from "../parts/layout.ts";
import { documentAddress, type Visit } from "../parts/visit.ts";
import { documentFrame, documentRoute } from "./frame.ts";

export async function detailsPage(visit: Visit, instrument: Instrument): Promise<WebPage> {
  const isAdmin = visit.caller.role === "admin";
  const parts = isAdmin
    ? [
        card("Name and description", descriptionForm(visit, instrument)),
        card("Status", statusForms(instrument)),
        card("When it applies", await applicationForm(visit, instrument)),
        card("Collection", moveForm(visit, instrument)),
        card("Remove", removal(instrument)),
      ]
    : card("Details", detailList(instrument));
  const body = html`${documentFrame(visit, instrument, "details")}<div id="details" data-live>${parts}</div>`;
  return { title: `Details of ${instrument.name}`, body, script: isAdmin ? "forms.js" : undefined, size: "medium" };
}

function editing(instrument: Instrument, done: string): Change {
  return { call: `PATCH ${documentRoute(instrument)}`, onlyChanged: true, done };
}

function descriptionForm({ catalog }: Visit, instrument: Instrument): Content {
  const { name, title, type, date, officialNumber, officialUrl, aliases } = instrument;
  const { jurisdiction, ...tags } = instrument.tags;
  // A new name gives the document a new address.
  const change = { ...editing(instrument, "The details are saved."), goTo: "/library{path}/details" };
  return changeForm(
    change,
    html`<div class="fields roomy">
      ${field("Name", { name: "name", value: name, required: true, hint: "The short name that citations use" })}
      ${field("Type", { name: "type", value: type, required: true, hint: "Such as regulation, guidance or policy", more: html`list="types"` })}
      ${field("Date", { name: "date", type: "date", value: date, required: Boolean(date), hint: "When it was adopted or handed down" })}
    </div>
    <datalist id="types">${facetsOf(catalog).type.map((each) => html`<option value="${each}"></option>`)}</datalist>
    ${textArea("Full title", { name: "title", value: title, required: true })}
    <div class="fields roomy">
      ${field("Official number", { name: "officialNumber", value: officialNumber })}
      ${field("Jurisdiction", { name: "tags.jurisdiction", value: jurisdiction, hint: "Such as EU, UK or US" })}
      ${field("Official URL", { name: "url", type: "url", value: officialUrl, hint: "The publisher's page" })}
    </div>
    ${textArea("Other names", { name: "aliases", value: aliases.join("\n"), list: "lines", hint: "What else people call it, one on each line" })}
    <fieldset><legend>Tags</legend>
      <p class="about">Tags are your own labels, such as an owner. Empty a tag's value to take it away.</p>
      <div class="fields roomy">
        ${Object.entries(tags).map(([key, value]) => field(key, { name: `tags.${key}`, value }))}
      </div>
      <div class="fields roomy">
        ${field("New tag", { name: "", more: html`id="new-tag"` })}
        ${field("Its value", { name: "tags", more: html`data-key-from="new-tag"` })}
      </div>
    </fieldset>
    <button class="primary">Save the details</button>`,
  );
}

function statusForms(instrument: Instrument): Content {
  const { name, status, repealedOn } = instrument;
  const isRepealed = status === "repealed";
  const others = STATUSES.filter((each) => each !== "repealed" || isRepealed);
  const marking = changeForm(
    editing(instrument, "The status is saved."),
    html`${choice(
      "Status",
      { name: "status", value: status },
      others.map((each) => [each, STATUS_NAMES[each]]),
    )}<button>Save the status</button>`,
    "asking ends",
  );
  const repeal = changeForm(
    { ...editing(instrument, `${name} is marked as repealed.`), onlyChanged: false },
    html`${field("Repealed from", { name: "repealedOn", type: "date", value: repealedOn ?? today(), required: true })}
      <button>${isRepealed ? "Save the date of repeal" : "Mark as repealed"}</button>`,
    "asking ends",
  );
  return html`<p class="about">An answer that cites a document says so if it is not in force. A repealed document stays in the library, for questions about the time when it held.</p>
    <div class="halves">${marking}${repeal}</div>`;
}

async function applicationForm({ services }: Visit, instrument: Instrument): Promise<Content> {
  const { "": whole, ...provisions } = instrument.applies;
  const version = versionOn(instrument);
  const locator = version && (await locatorIn(services.library, { instrument, version }));
  const fields = Object.entries(provisions).map(([path, value]) => {
    const cite = locator?.outline.get(path) ? citeOf({ ...locator, path }) : path;
    return field(`${cite} applies from`, { name: `applies.${path}`, type: "date", value });
  });
  return changeForm(
    editing(instrument, "The dates are saved."),
    html`<p class="about">Pincite takes these dates from the document's own words. Give a date here only to overrule them. To correct one provision, open it under <a href="${documentAddress(instrument)}">Contents</a>.</p>
    <div class="fields roomy">${field("The whole document applies from", { name: "applies.", type: "date", value: whole })}${fields}</div>
    <button>Save the dates</button>`,
  );
}

function moveForm({ catalog }: Visit, instrument: Instrument): Content {
  const { name, collection } = instrument;
  if (catalog.collections.length < 2)
    return html`<p class="about">It is in “${collection}”, the only <a href="/manage/collections">collection</a> that you have.</p>`;
  const consequence = catalog.isRestricted(instrument)
    ? "It is restricted now. Everyone who may use the collection that you chose will be able to read it."
    : "If the collection that you chose is restricted, only its members can read the document, and links that are already out stop working.";
  return changeForm(
    { ...editing(instrument, `${name} is moved to {collection}.`), confirm: [`Move ${name}?`, consequence] },
    html`${choice("Its collection decides who can read it", { name: "collection", value: collection }, collectionOptions(catalog))}<button>Move</button>`,
    "asking ends short",
  );
}

function removal(instrument: Instrument): Content {
  const { name, versions } = instrument;
  const change: Change = {
    call: `DELETE ${documentRoute(instrument)}`,
    confirm: [
      `Remove ${name} from the library?`,
      `This erases ${counted(versions.length, "version")} and the quotes of it in past answers, and links to it stop working. It cannot be undone.`,
    ],
    done: `${name} is removed from the library.`,
    goTo: "/library",
  };
  return html`<p class="about" id="remove">Remove a document that should never have been here. If it was once law, mark it as repealed instead.</p>
    ${changeButton("Remove this document", change, { kind: "danger" })}`;
}

function detailList({ status, repealedOn, date, officialNumber, aliases, tags }: Instrument): Content {
  const rows: [string, Content][] = [
    ["Status", STATUS_NAMES[status]],
    ["Repealed from", repealedOn && day(repealedOn)],
    ["Date", date && day(date)],
    ["Official number", officialNumber],
    ["Other names", aliases.join(", ")],
    ...Object.entries(tags),
  ];
  return html`<dl class="facts">${rows.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}
