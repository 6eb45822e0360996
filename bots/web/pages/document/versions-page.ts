import { type Instrument, type StoredVersion, today, versionOn } from "../../../../core/library/instrument.ts";
import { periodOf } from "../../../../core/library/listing.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { uploadForm } from "../library/upload-form.ts";
import { uploadList } from "../library/upload-list.ts";
import { languageName, verdictLine, warningList } from "../parts/document-marks.ts";
import { changeButton, changeForm, field } from "../parts/forms.ts";
import { badge, card, day } from "../parts/layout.ts";
import { address, documentAddress, type Visit } from "../parts/visit.ts";
import { documentFrame, documentRoute } from "./frame.ts";
import { undoButton } from "./undo-button.ts";

export async function versionsPage(visit: Visit, instrument: Instrument): Promise<WebPage> {
  const isAdmin = visit.caller.role === "admin";
  const body = html`${documentFrame(visit, instrument, "versions")}
    <div id="versions" data-live>${instrument.versions.toReversed().map((version) => versionCard(visit, instrument, version))}</div>
    ${isAdmin && [uploadForm(visit, instrument), await uploadList(visit, instrument)]}`;
  return { title: `Versions of ${instrument.name}`, body, script: isAdmin ? "library.js" : undefined, size: "medium" };
}

function versionCard({ services: { links }, caller }: Visit, instrument: Instrument, version: StoredVersion): Content {
  const { id, readingId, language, summary, fileName, addedAt, from, to } = version;
  const { versions } = instrument;
  const earlier = versions.slice(0, versions.indexOf(version)).findLast((other) => other.language === language);
  const isCurrent = versionOn(instrument, today(), language) === version && (to ?? "9999") > today();
  const period = periodOf(version);
  const heading = html`${period.charAt(0).toUpperCase()}${period.slice(1)} · ${languageName(language)}
    ${isCurrent && badge("Current", "good")}${(from ?? "") > today() && badge("Still to come", "warned")}`;
  return card(
    heading,
    html`<p class="about">${summary} · added on ${day(addedAt)}</p>
    ${verdictLine(version)}${warningList(version.warnings)}
    <div class="actions">
      <a href="${address(documentAddress(instrument), { version: id })}">Contents</a>
      ${earlier && html`<a href="/s/${links.token({ readingId: earlier.readingId, path: "", redlineTo: id })}">What changed</a>`}
      <a href="/s/${links.token({ readingId, path: "" })}/file">${fileName}</a>
      ${caller.role === "admin" && undoButton({ instrument, version })}
    </div>
    ${caller.role === "admin" && versionChanges(instrument, version)}`,
  );
}

function versionChanges(instrument: Instrument, version: StoredVersion): Content {
  const route = documentRoute(instrument);
  const which = `${periodOf(version)}, ${languageName(version.language)}`;
  const correction = changeForm(
    { call: `PATCH ${route}`, body: { version: version.id }, onlyChanged: true, done: "The version is saved." },
    html`<div class="fields roomy">
      ${field("In force from", { name: "from", type: "date", value: version.from, required: Boolean(version.from), hint: version.fromAssumed ? "This date is assumed. Saving confirms it" : undefined, more: version.fromAssumed ? html`data-always` : undefined })}
      ${field("Language code", { name: "language", value: version.language, required: true, hint: "Such as en, de or fr" })}
    </div><button>Save the version</button>`,
  );
  const removal = changeButton(
    "Remove this version",
    {
      call: `DELETE ${route}?version=${version.id}`,
      confirm: [
        `Remove this version of ${instrument.name}?`,
        `The file ${version.fileName} (${which}) and the quotes of it in past answers are erased, and links to it stop working. This cannot be undone.`,
      ],
      done: "The version is removed.",
    },
    { of: which, kind: "danger" },
  );
  return html`<details id="change-${version.id}"><summary>Correct or remove</summary>${correction}
    ${instrument.versions.length > 1 ? html`<div class="actions">${removal}</div>` : html`<p class="about">This is the only version. To remove it, <a href="${documentAddress(instrument, "details")}#remove">remove the document</a>.</p>`}
  </details>`;
}
