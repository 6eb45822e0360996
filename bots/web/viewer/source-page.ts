import { isWithin } from "../../../core/law/path.ts";
import { flatten, type Provision } from "../../../core/law/provision.ts";
import { enclosingUnit, isDivision } from "../../../core/law/unit.ts";
import { periodOf } from "../../../core/library/listing.ts";
import { citeOf } from "../../../core/library/lookup/locator.ts";
import { pageOfQuote } from "../../../core/library/lookup/quote-page.ts";
import { citedBy } from "../../../core/library/lookup/references.ts";
import { remarksOn } from "../../../core/library/lookup/remarks.ts";
import { contentsOf } from "../../../core/library/lookup/show.ts";
import { belowCite, sourceLine } from "../../../core/services/source-line.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";
import { originalPages } from "./original-pages.ts";
import { provisionLabel, provisionMarkup } from "./provision-markup.ts";
import { versionNotice } from "./version-notice.ts";
import type { Viewing } from "./viewing.ts";

/** Beyond this many provisions, the whole unit is a link away instead of on the page. */
const MOST_IN_CONTEXT = 150;
const MOST_CITING = 100;

/** Where a source link lands: the cited words first, then all that a careful reader would check them against. */
export async function sourcePage(viewing: Viewing): Promise<WebPage> {
  const { locator, scope, address } = viewing;
  const { instrument, version } = locator.edition;
  const provision = locator.outline.get(locator.path);
  const cite = citeOf(locator);
  const place = { cite, ...(await pageOfQuote(scope.library, locator, viewing.link.spans)) };
  // Remarks are worked out for today, even on an old version, so that a reader learns that it was replaced.
  const remarks = await remarksOn({ ...scope, filters: {} }, locator);
  const original = await originalPages(viewing);
  const body = html`
    <nav class="trail" aria-label="Place in the document">${trail(viewing)}</nav>
    <h1>${cite}</h1>
    <p class="about">${belowCite(place, [`Version: ${periodOf(version)}`, ...remarks])}</p>
    ${await versionNotice(viewing)}
    <div class="${original ? "beside" : "alone"}">
      <div class="reading">
        <section class="law" lang="${version.language}" aria-label="The provision">${await text(viewing, provision)}</section>
        <p class="actions">
          <button type="button" hidden data-copy="${[sourceLine(place), version.from && `version of ${version.from}`].filter(Boolean).join(", ")}">Copy citation</button>
          ${instrument.officialUrl && html`<a href="${instrument.officialUrl}" rel="noreferrer">Official text</a>`}
          ${!original && html`<a href="${address}/file">Download the original</a>`}
          <span role="status" id="copied"></span>
        </p>
      </div>
      ${original}
      <div class="further">${provision && [await context(viewing), await citing(viewing)]}<p class="about">${instrument.title}</p></div>
    </div>`;
  return { title: cite, body, script: "viewer.js", stylesheet: "viewer.css", wide: Boolean(original) };
}

function linkTo(viewing: Viewing, provision: Provision): Content {
  const label =
    [provisionLabel(viewing, provision), provision.heading].filter(Boolean).join(" ") ||
    `${provision.text.slice(0, 80)}…`;
  return html`<a href="${viewing.hrefOf({ ...viewing.locator, path: provision.path })}">${label}</a>`;
}

function trail(viewing: Viewing): Content {
  const { edition, outline, path } = viewing.locator;
  const above = outline
    .ancestors(path)
    .filter((each) => each.heading || isDivision(each) || (each === enclosingUnit(outline, path) && !each.byPage));
  return html`<a href="${viewing.hrefOf({ edition, path: "" })}">${edition.instrument.name}</a>${above.map((each) => html` › ${linkTo(viewing, each)}`)}`;
}

/** The provision under its lead-ins, with anything else that the quote takes in. */
async function text(viewing: Viewing, provision?: Provision): Promise<Content> {
  const { outline } = viewing.locator;
  const quoted = viewing.link.spans?.map((span) => span.path) ?? [];
  if (!provision || (isDivision(provision) && quoted.length === 0 && !provision.text)) {
    const below = provision?.children ?? outline.roots;
    const contents = contentsOf(below);
    return contentsList(viewing, contents.length > 0 ? contents : below);
  }
  const lines = [provision.path, ...quoted].flatMap((path) => [
    path,
    ...outline.ancestors(path).map((each) => each.path),
  ]);
  const wanted = new Set([...lines, ...flatten([provision]).map((each) => each.path)]);
  const top = enclosingUnit(outline, provision.path) ?? provision;
  const apart = quoted
    .filter((path) => !isWithin(path, top.path) && !outline.ancestors(path).includes(top))
    .map((path) => enclosingUnit(outline, path));
  const markup: Content[] = [];
  for (const unit of new Set([top, ...apart]))
    markup.push(unit && (await provisionMarkup(viewing, unit, ({ path }) => wanted.has(path))));
  return markup;
}

function contentsList(viewing: Viewing, provisions: readonly Provision[]): Content {
  const entries = provisions.map(
    (each) => html`<li>${linkTo(viewing, each)}${!each.text && contentsList(viewing, each.children)}</li>`,
  );
  return entries.length > 0 && html`<ul class="contents">${entries}</ul>`;
}

async function context(viewing: Viewing): Promise<Content> {
  const { outline, path } = viewing.locator;
  const unit = enclosingUnit(outline, path);
  if (!unit) return undefined;
  const inside = flatten([unit]);
  const neighbour = (place: number): Provision | undefined => {
    const found = outline.all[place];
    return found && (enclosingUnit(outline, found.path) ?? found);
  };
  const [before, after] = [
    neighbour(outline.indexOf(unit.path) - 1),
    neighbour(outline.indexOf(unit.path) + inside.length),
  ];
  const plain = { ...viewing, link: { ...viewing.link, spans: [] } };
  const whole =
    inside.length > MOST_IN_CONTEXT ? html`<p>${linkTo(viewing, unit)}</p>` : await provisionMarkup(plain, unit);
  return html`
    ${unit.path !== path && html`<details><summary>All of ${provisionLabel(viewing, unit) || unit.heading || "this part"}</summary><div class="law" lang="${viewing.locator.edition.version.language}">${whole}</div></details>`}
    <nav class="neighbours" aria-label="Neighbours"><span>${before && html`← ${linkTo(viewing, before)}`}</span><span>${after && html`${linkTo(viewing, after)} →`}</span></nav>`;
}

async function citing({ scope, locator, hrefOf }: Viewing): Promise<Content> {
  const locators = await citedBy(scope, locator);
  const entries = locators
    .slice(0, MOST_CITING)
    .map((each) => html`<li><a href="${hrefOf(each)}">${citeOf(each)}</a></li>`);
  const more = locators.length > MOST_CITING && html`<li>and ${locators.length - MOST_CITING} more</li>`;
  return html`<h2>Cited by</h2>${locators.length > 0 ? html`<ul class="chips">${entries}${more}</ul>` : html`<p class="about">Nothing in the library cites it.</p>`}`;
}
