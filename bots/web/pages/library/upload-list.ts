import type { AddedJson } from "../../../../core/intake/added.ts";
import type { Held, HeldJson } from "../../../../core/intake/held-uploads.ts";
import type { DocumentJson, UploadResult } from "../../../../core/intake/queued-upload.ts";
import { jobsActor } from "../../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../../core/library/catalog.ts";
import type { Instrument } from "../../../../core/library/instrument.ts";
import type { Job, JobState } from "../../../../core/library/jobs/job.ts";
import { type Content, html } from "../../html.ts";
import { forThePage } from "../../page-wording.ts";
import { undoButton } from "../document/undo-button.ts";
import { verdictLine, warningList } from "../parts/document-marks.ts";
import { changeButton, changeForm, field } from "../parts/forms.ts";
import { badge } from "../parts/layout.ts";
import { documentAddress, type Visit } from "../parts/visit.ts";

/** A job that rebuilt the index has only a message and warnings. */
type Result = Partial<
  Pick<AddedJson, "version" | "verdict"> & { held: HeldJson } & UploadResult<
      Pick<DocumentJson, "outcome" | "message" | "warnings">
    >
>;

const RECENT_JOBS = 8;
/** An upload that ended longer ago is folded away, so that the documents stay near the top of the page. */
const FRESH_MS = 10 * 60_000;

const STATE_NAMES: Record<JobState, string> = {
  waiting: "Waiting",
  running: "Working",
  done: "Done",
  failed: "Failed",
};

/**
 * The caller's uploads: those that are held, under way or failed, and the last that were done. With `of`, those that
 * are known to be for another document are left out.
 */
export async function uploadList(
  { services: { jobs, intake }, caller, catalog }: Visit,
  of?: Instrument,
): Promise<Content> {
  const which = { queue: "ingest", actor: jobsActor(caller) } as const;
  const open = await jobs.list({ ...which, states: ["waiting", "running", "failed"] });
  // A job that ends between the two queries is in both.
  const done = (await jobs.list({ ...which, states: ["done"], limit: RECENT_JOBS })).filter(
    ({ id, result }) =>
      result &&
      (result as Result).outcome !== "held" &&
      !open.some((job) => job.id === id) &&
      (!of || (result as Partial<AddedJson>).name === of.name),
  );
  const isFresh = ({ finishedAt }: Job): boolean => Date.now() - Date.parse(finishedAt ?? "") < FRESH_MS;
  const [shown, earlier] = [[...open, ...done.filter(isFresh)], done.filter((job) => !isFresh(job))];
  const rows = (listed: Job[]): Content => html`<ul class="rows">${listed.map((job) => jobEntry(job, catalog))}</ul>`;
  const held = (await intake.held.list(catalog, which.actor)).filter(
    ({ doubt, details }) => !of || doubt.instrument.id === of.id || details.name === of.name,
  );
  return html`<div id="held" data-live>${held.map(heldCard)}</div>
  <div id="uploads" data-live ${open.some(({ state }) => state !== "failed") && html`data-unfinished`}>
    ${shown.length > 0 && html`<h2>Recent uploads</h2>${rows(shown)}`}
    ${earlier.length > 0 && html`<details id="earlier-uploads"><summary>Earlier uploads</summary>${rows(earlier)}</details>`}
  </div>`;
}

function heldCard({ id, fileName, message, choices }: Held): Content {
  const route = `/held-uploads/${id}`;
  const buttons = choices
    .filter(({ choice }) => choice !== "separate")
    .map(({ choice, label }) => changeButton(label, { call: `POST ${route}`, body: { choice } }));
  const separate = choices.find(({ choice }) => choice === "separate");
  const name = field("Name for the new document", {
    name: "name",
    more: html`placeholder="From the file" data-optional`,
  });
  return html`<section class="card held"><h2>${fileName} ${badge("Waiting for you", "warned")}</h2>
    <p role="alert">${message}</p>
    ${separate && changeForm({ call: `POST ${route}`, body: { choice: "separate" } }, html`${name}<button class="primary">${separate.label}</button>`, "asking ends")}
    <div class="actions">${buttons}${changeButton("Discard", { call: `DELETE ${route}` }, { of: fileName })}</div></section>`;
}

function jobEntry({ id, label, state, progress, error, result }: Job, catalog: Catalog): Content {
  const name = label ?? "Upload";
  const percent = /(\d+)%/.exec(progress ?? "")?.[1];
  const detail = {
    waiting: error ? `It will be tried again: ${forThePage(error)}` : "It is waiting for its turn.",
    running: html`<progress max="100" aria-label="${name}" ${percent && html`value="${percent}"`}></progress> ${progress}`,
    done: resultMarkup((result ?? {}) as Result, catalog),
    failed: html`${forThePage(error ?? "")}<div class="actions">
      ${changeButton("Retry", { call: `POST /jobs/${id}/retry` }, { of: name })}
      ${changeButton("Dismiss", { call: `DELETE /jobs/${id}`, done: "The failed upload is dismissed." }, { of: name })}</div>`,
  }[state];
  return html`<li><strong>${name}</strong> ${badge(STATE_NAMES[state], state)}<div>${detail}</div></li>`;
}

function resultMarkup(result: Result, catalog: Catalog): Content {
  const { message = "", warnings, documents = [], version, outcome } = result;
  if (documents.length > 1) {
    const entries = documents.map((each) =>
      each.outcome === "failed"
        ? html`<li>${each.source} ${badge("Failed", "failed")}${forThePage(each.message)}</li>`
        : html`<li>${resultMarkup(each, catalog)}</li>`,
    );
    return html`${message}<ul class="versions">${entries}</ul>`;
  }
  if (outcome === "held") return html`${result.held?.fileName} <span class="about">was held for you to confirm.</span>`;
  const edition = version && catalog.edition(version.id);
  if (version && !edition) return html`${message} <span class="about">It is no longer in the library.</span>`;
  const check =
    edition &&
    html`<a href="${documentAddress(edition.instrument)}?version=${edition.version.id}">Check how it was read</a>`;
  const undo = edition && (outcome === "new-version" || outcome === "translation") && undoButton(edition);
  return html`${forThePage(message)}${verdictLine(result)}${warningList(warnings)}${check && html`<div class="actions">${check}${undo}</div>`}`;
}
