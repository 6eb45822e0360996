import type { UploadResult } from "../../../core/intake/queued-upload.ts";
import type { Links } from "../../../core/library/access/links.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import { DEFAULT_COLLECTION, type Instrument } from "../../../core/library/instrument.ts";
import type { Job } from "../../../core/library/jobs/job.ts";
import { periodOf } from "../../../core/library/listing.ts";
import { rereadAdvice } from "../../../core/library/reread-advice.ts";
import type { Verdict } from "../../../core/reading/document.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";

/** `jobs` is left out for a token that may only ask. */
export type LibraryView = { catalog: Catalog; links: Links; jobs?: Job[]; maxFileBytes: number; find: string };

const MOST_LISTED = 200;

export function libraryPage({ catalog, links, jobs, maxFileBytes, find }: LibraryView): WebPage {
  const wanted = find.toLowerCase();
  const found = catalog.instruments.filter(({ name, title }) => `${name} ${title}`.toLowerCase().includes(wanted));
  const unfinished = jobs?.some(({ state }) => state === "waiting" || state === "running");
  const advice = jobs && rereadAdvice(catalog.instruments);
  const body = html`
    <h1>Library</h1>
    ${advice && html`<p class="about" role="note">${advice}</p>`}
    ${jobs && uploadForm(catalog, maxFileBytes)}
    <div id="live" ${unfinished && html`data-unfinished`}>
      ${jobs && jobs.length > 0 && html`<h2>Recent uploads</h2><ul class="rows">${jobs.map(jobEntry)}</ul>`}
      <h2>Instruments (${found.length})</h2>
      ${(find || catalog.instruments.length > 10) && html`<form class="asking" role="search"><input name="find" type="search" value="${find}" aria-label="Name or title"><button>Find</button></form>`}
      <ul class="rows">${found.slice(0, MOST_LISTED).map((instrument) => instrumentEntry(instrument, catalog, links))}</ul>
      ${found.length > MOST_LISTED && html`<p class="about">These are the first ${MOST_LISTED}. Find the others by name.</p>`}
    </div>`;
  return { title: "Library", body, script: jobs && "library.js" };
}

function uploadForm({ collections }: Catalog, maxFileBytes: number): Content {
  const options = collections
    .filter(({ name }) => name !== DEFAULT_COLLECTION)
    .map(({ name }) => html`<option>${name}</option>`);
  const mayUseDefault = collections.some(({ name }) => name === DEFAULT_COLLECTION);
  return html`<form id="upload" data-most-bytes="${maxFileBytes}">
    <div class="fields">
      <label>Name <input name="name" placeholder="Worked out"></label>
      <label>Type <input name="type" placeholder="Worked out"></label>
      <label>In force from <input name="from" type="date"></label>
      <label>Official URL <input name="url" type="url"></label>
      <label>Collection <select name="collection">${mayUseDefault && html`<option value="">Default</option>`}${options}</select></label>
    </div>
    <label class="drop">Drop files here, or choose them. Give an existing name to add a version.<input type="file" multiple></label>
    <ul id="sending" class="rows" aria-live="polite"></ul>
  </form>`;
}

function warningList(warnings: readonly string[] = []): Content {
  return warnings.length > 0 && html`<ul class="warnings">${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`;
}

function verdictLine(verdict?: Verdict | null): Content {
  return verdict && html`<div class="about">${verdict.text}</div>`;
}

function resultMarkup(result: Partial<UploadResult> | null): Content {
  const { message, verdict, warnings, documents = [] } = result ?? {};
  if (documents.length < 2) return html`${message}${verdictLine(verdict)}${warningList(warnings)}`;
  const entries = documents.map((each) =>
    each.outcome === "failed"
      ? html`<li>${each.source} <span class="badge failed">failed</span> ${each.message}</li>`
      : html`<li>${resultMarkup(each)}</li>`,
  );
  return html`${message}<ul class="versions">${entries}</ul>`;
}

function jobEntry({ id, label, state, progress, error, result }: Job): Content {
  const percent = /(\d+)%/.exec(progress ?? "")?.[1];
  const detail = {
    waiting: error ? `Will be tried again: ${error}` : "Waiting for a worker",
    running: html`<progress max="100" ${percent && html`value="${percent}"`}></progress> ${progress}`,
    done: resultMarkup(result as Partial<UploadResult> | null),
    failed: html`${error} <button type="button" data-retry="${id}">Retry</button>`,
  }[state];
  return html`<li><strong>${label ?? "Upload"}</strong> <span class="badge ${state}">${state}</span><div>${detail}</div></li>`;
}

function instrumentEntry(instrument: Instrument, catalog: Catalog, links: Links): Content {
  const { name, title, type, status, collection, versions } = instrument;
  const badges = [
    type,
    status !== "in-force" && status,
    catalog.isRestricted(instrument) ? `${collection}, restricted` : collection,
  ];
  const entries = versions.map((version, place) => {
    const earlier = versions.slice(0, place).findLast(({ language }) => language === version.language);
    const redline = earlier && `/s/${links.token({ readingId: earlier.readingId, path: "", redlineTo: version.id })}`;
    return html`<li><a href="/s/${links.token({ readingId: version.readingId, path: "" })}">${periodOf(version)}</a> ·
      ${version.language} · ${version.summary}${redline && html` · <a href="${redline}">what changed</a>`}${verdictLine(version.verdict)}${warningList(version.warnings)}</li>`;
  });
  return html`<li><strong>${name}</strong> ${badges.map((badge) => badge && html`<span class="badge">${badge}</span> `)}
    ${title !== name && html`<div class="about">${title}</div>`}<ul class="versions">${entries}</ul></li>`;
}
