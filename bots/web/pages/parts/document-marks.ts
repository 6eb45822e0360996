import { formatDate } from "../../../../core/language/dates.ts";
import type { Catalog } from "../../../../core/library/catalog.ts";
import type { Instrument, Status, StoredVersion } from "../../../../core/library/instrument.ts";
import type { Verdict } from "../../../../core/reading/document.ts";
import { needsCheck } from "../../../../core/services/managing/library-search.ts";
import { type Content, html } from "../../html.ts";
import { forThePage } from "../../page-wording.ts";
import { badge } from "./layout.ts";

/* How a document's status, collection and reading are shown, the same on every page. */

export const STATUS_NAMES: Record<Status, string> = {
  "in-force": "In force",
  draft: "Draft",
  proposed: "Proposed",
  withdrawn: "Withdrawn",
  repealed: "Repealed",
};

export function statusBadge({ status, repealedOn }: Instrument): Content {
  const since = status === "repealed" && repealedOn ? ` from ${formatDate(repealedOn)}` : "";
  return status !== "in-force" && badge(STATUS_NAMES[status] + since, "warned");
}

export function collectionName(instrument: Instrument, catalog: Catalog): string {
  return instrument.collection + (catalog.isRestricted(instrument) ? " (restricted)" : "");
}

export function collectionOptions({ collections }: Catalog): [name: string, label: string][] {
  return collections.map(({ name, restricted }) => [name, name + (restricted ? " (restricted)" : "")]);
}

export function readingBadge(version: StoredVersion): Content {
  if (needsCheck(version)) return badge("Needs a check", "warned");
  return version.verdict && badge(`Numbering ${version.verdict.grade}`, "good");
}

export function verdictLine({ verdict }: { verdict?: Verdict | null }): Content {
  return verdict && html`<p class="verdict"><strong>How it was read:</strong> ${verdict.text}</p>`;
}

export function warningList(warnings: readonly string[] = []): Content {
  const entries = warnings.map((warning) => html`<li>${forThePage(warning)}</li>`);
  return entries.length > 0 && html`<ul class="warnings">${entries}</ul>`;
}

/** "English" for "en". */
export function languageName(code: string): string {
  return new Intl.DisplayNames("en", { type: "language" }).of(code) ?? code;
}
