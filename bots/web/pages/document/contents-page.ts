import { PinciteError } from "../../../../core/errors.ts";
import type { Outline } from "../../../../core/law/outline.ts";
import { flatten, type Provision } from "../../../../core/law/provision.ts";
import { hasOwnId, isDivision, unitOf } from "../../../../core/law/unit.ts";
import { type Instrument, type StoredVersion, versionOn } from "../../../../core/library/instrument.ts";
import { periodOf } from "../../../../core/library/listing.ts";
import { withRecitals } from "../../../../core/library/lookup/editions.ts";
import { citeOf } from "../../../../core/library/lookup/locator.ts";
import { remarksOn } from "../../../../core/library/lookup/remarks.ts";
import { needsCheck } from "../../../../core/services/managing/library-search.ts";
import { belowCite } from "../../../../core/services/source-line.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { originalPages } from "../../viewer/original-pages.ts";
import { provisionMarkup } from "../../viewer/provision-markup.ts";
import { openViewing, type Viewing } from "../../viewer/viewing.ts";
import { languageName, verdictLine, warningList } from "../parts/document-marks.ts";
import { changeForm, field } from "../parts/forms.ts";
import { address, documentAddress, type Visit } from "../parts/visit.ts";
import { contentsTree, entriesBelow, entryLabel } from "./contents-tree.ts";
import { documentFrame, documentRoute } from "./frame.ts";

/** A long schedule or table is cut here, and is whole on its source page. */
const MOST_SHOWN = 400;
const MOST_DOUBTS = 12;

/** How a document was read: the verdict, then its tree, and one provision as it was read beside its page of the PDF. */
export async function contentsPage(visit: Visit, instrument: Instrument): Promise<WebPage> {
  const { services, catalog, query } = visit;
  const version = query.version ? instrument.versions.find(({ id }) => id === query.version) : versionOn(instrument);
  if (!version) throw new PinciteError("not_found", `${instrument.name} no longer has that version.`);
  const outline = await services.library.outline(version.readingId);
  const provision = query.at ? outline.get(query.at) : firstToCheck(outline);
  if (!provision) throw new PinciteError("not_found", `This version of ${instrument.name} has no such provision.`);
  const opened = await openViewing(
    services,
    services.links.token({ readingId: version.readingId, path: provision.path }),
  );
  // A source link reaches every open collection, but this caller may reach fewer, or more.
  const viewing = { ...opened, scope: { ...opened.scope, catalog } };
  const hrefOf = (at: string): string => address(documentAddress(instrument), { version: query.version, at });
  const original = await originalPages(viewing);
  const recitals = await recitalsElsewhere(viewing);
  const body = html`${documentFrame(visit, instrument)}
    ${readingReport(viewing, version, hrefOf)}
    <div class="checking">
      <nav class="tree" aria-label="Contents">${recitals}<div lang="${version.language}">${contentsTree(viewing, hrefOf)}</div></nav>
      <div id="shown" class="${original ? "with-original" : ""}" data-live tabindex="-1">${await asRead(visit, viewing, provision)}${original}</div>
    </div>`;
  return { title: instrument.name, body, script: "document.js", size: "full" };
}

/** The first article or section, which says more of the reading than a title page does. */
function firstToCheck({ all }: Outline): Provision | undefined {
  const isUnit = (each: Provision): boolean =>
    Boolean(unitOf(each) || hasOwnId(each)) && !isDivision(each) && each.kind !== "recital";
  return all.find(isUnit) ?? all.find(({ text }) => text) ?? all[0];
}

/** A consolidated text leaves the recitals out, though they still stand. */
async function recitalsElsewhere({ scope, locator }: Viewing): Promise<Content> {
  const holder = await withRecitals(scope, locator);
  if (!holder || holder.edition.version === locator.edition.version) return undefined;
  const { instrument, version } = holder.edition;
  const at = holder.outline.all.find(({ kind }) => kind === "recital")?.path;
  return html`<a href="${address(documentAddress(instrument), { version: version.id, at })}" data-leaves><span><b>Recitals</b> are in an earlier version</span></a>`;
}

function readingReport(viewing: Viewing, version: StoredVersion, hrefOf: (path: string) => string): Content {
  const doubts = (version.verdict?.byPage ?? []).flatMap((path) => viewing.locator.outline.get(path) ?? []);
  const links = doubts
    .slice(0, MOST_DOUBTS)
    .map((each) => html`<li><a href="${hrefOf(each.path)}">${entryLabel(viewing, each)}</a></li>`);
  return html`<section class="report ${needsCheck(version) ? "warned" : ""}" aria-label="How it was read">
    ${verdictLine(version) || html`<p class="verdict">An earlier release read this file, and gave no verdict on it.</p>`}
    ${warningList(version.warnings)}
    ${links.length > 0 && html`<ul class="chips" aria-label="Parts that are cited by page">${links}${doubts.length > MOST_DOUBTS && html`<li>and ${doubts.length - MOST_DOUBTS} more</li>`}</ul>`}
    <p class="about">${version.summary} · ${languageName(version.language)} · Version: ${periodOf(version)} · <a href="${viewing.address}/file">${version.fileName}</a></p>
  </section>`;
}

async function asRead({ caller }: Visit, viewing: Viewing, provision: Provision): Promise<Content> {
  const { locator, scope } = viewing;
  const cite = citeOf(locator);
  const apart = new Set(entriesBelow(provision));
  const inside = flatten(provision.children.filter((child) => !apart.has(child)));
  const shown = new Set(inside.slice(0, MOST_SHOWN));
  const remarks = await remarksOn({ ...scope, filters: {} }, locator);
  return html`<section class="as-read" aria-label="As it was read">
    <h2>${cite}</h2>
    <p class="about">${belowCite({ cite, page: provision.page, printedPage: provision.printedPage }, remarks)}</p>
    <div class="law" dir="auto" lang="${locator.edition.version.language}">${await provisionMarkup(viewing, provision, (each) => shown.has(each))}</div>
    ${inside.length > MOST_SHOWN && html`<p class="notice">This is only the start of it. Its source page has the whole text.</p>`}
    <p class="actions"><a href="${viewing.address}">Open its source page</a></p>
    ${caller.role === "admin" && applicationForm(locator.edition.instrument, provision.path, cite)}
  </section>`;
}

function applicationForm(instrument: Instrument, path: string, cite: string): Content {
  const date = field("It applies from", { name: `applies.${path}`, type: "date", value: instrument.applies[path] });
  const change = {
    call: `PATCH ${documentRoute(instrument)}`,
    done: `The date for ${cite} is saved.`,
    onlyChanged: true,
  };
  return html`<details id="applies"><summary>Correct the date from which it applies</summary>
    ${changeForm(change, html`<div class="asking ends">${date}<button>Save the date</button></div><p class="about">Leave it empty to go by what the document says.</p>`)}
  </details>`;
}
