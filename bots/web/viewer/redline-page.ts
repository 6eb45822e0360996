import { PinciteError } from "../../../core/errors.ts";
import { counted } from "../../../core/language/phrases.ts";
import { depthOf, excerptLines, type RedlineLine } from "../../../core/law/comparing/redline-lines.ts";
import { periodOf } from "../../../core/library/listing.ts";
import {
  type CitedChange,
  countsOf,
  type Diff,
  diffEditions,
  headingsOf,
  pinpointOf,
} from "../../../core/library/lookup/changes.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";
import { redlineMarkup } from "./redline-markup.ts";
import type { Viewing } from "./viewing.ts";

const WORDS_AROUND = 20;
/** The stylesheet indents this many levels. */
const DEEPEST = 5;

/** What the later version of a redline's link did to its provision, or to the whole document. */
export async function diffOf({ link, locator, scope }: Viewing): Promise<Diff> {
  if (!link.redlineTo) throw new PinciteError("not_found", "This link is not to a redline.");
  const later = link.catalog.edition(link.redlineTo);
  if (!later) throw new PinciteError("not_found", "An admin has removed the version that this redline compares with.");
  return diffEditions(scope.library, locator.edition, later, locator.path);
}

export async function redlinePage(viewing: Viewing): Promise<WebPage> {
  const { locator, address, hrefOf } = viewing;
  const compared = await diffOf(viewing);
  const { cite, before, after, changes } = compared;
  const earlier = hrefOf({ edition: before, path: locator.outline.get(locator.path) ? locator.path : "" });
  const found = html`
    <p class="tally"><strong>${counted(changes.length, "provision")} changed:</strong> ${countsOf(changes)}.</p>
    <p class="actions">
      <a href="${address}/redline.docx">Download for Word, with tracked changes</a>
      ${locator.path && html`<a href="${hrefOf({ edition: before, path: "" }, { redlineTo: after.version.id })}">All changes to ${compared.name}</a>`}
      <span><del>removed</del> <ins>added</ins></span>
    </p>
    ${changes.length > 1 && index(compared)}
    ${changes.map((change, place) => entry(viewing, compared, change, place))}`;
  const body = html`
    <h1>Changes to ${cite}</h1>
    <p class="about">
      Earlier version: <a href="${earlier}">${periodOf(before.version)}</a> ·
      Later version: <a href="${hrefOf({ edition: after, path: "" })}">${periodOf(after.version)}</a>
    </p>
    ${changes.length > 0 ? found : html`<p>The words are the same in both.</p>`}`;
  return { title: `Changes to ${cite}`, body, stylesheet: "viewer.css" };
}

function index(compared: Diff): Content {
  const entries = compared.changes.map(
    (change, place) =>
      html`<li><a href="#change-${place + 1}"><b>${pinpointOf(compared, change)}</b> ${headingsOf(change)}</a> <span class="badge">${change.change}</span></li>`,
  );
  return html`<nav id="changes" aria-label="The changed provisions"><ul>${entries}</ul></nav>`;
}

function entry({ locator, hrefOf }: Viewing, compared: Diff, changed: CitedChange, place: number): Content {
  const { change, cite, oldCite, before, after } = changed;
  const href =
    after === undefined
      ? hrefOf({ edition: compared.before, path: before ?? "" })
      : hrefOf({ edition: compared.after, path: after });
  const lines = locator.path ? changed.lines : excerptLines(changed.lines, WORDS_AROUND);
  const whole =
    !locator.path &&
    before !== undefined &&
    after !== undefined &&
    hrefOf({ edition: compared.before, path: before }, { redlineTo: compared.after.version.id });
  return html`<section class="change" id="change-${place + 1}">
    <h2><a href="${href}">${cite}</a> ${headingsOf(changed)} <span class="badge">${change}${oldCite && ` from ${oldCite}`}</span></h2>
    ${lines.length > 0 ? html`<div class="law" lang="${compared.after.version.language}">${lines.map(lineMarkup)}</div>` : html`<p>Its words are the same.</p>`}
    <p class="actions about">${whole && html`<a href="${whole}">With all its words</a>`} ${compared.changes.length > 1 && html`<a href="#changes">Back to the list</a>`}</p>
  </section>`;
}

function lineMarkup(line: RedlineLine): Content {
  return html`<p class="depth-${Math.min(depthOf(line), DEEPEST)}">${redlineMarkup(line.parts)}</p>`;
}
