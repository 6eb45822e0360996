import { PinciteError } from "../errors.ts";
import { checked, type Details, detailsSchema, webUrlSchema, withoutQuery } from "../library/details.ts";
import { insertJob, type Jobs } from "../library/jobs/jobs.ts";
import type { Library } from "../library/library.ts";
import { loadFile } from "../library/storage/files.ts";
import type { AddedJson } from "./added.ts";
import { addedJson } from "./added.ts";
import { endHold, type Held, type HeldJson, heldJson } from "./held-uploads.ts";
import type { Failure, HeldResult, InnerResult } from "./inner-uploads.ts";
import { totalsOf } from "./inner-uploads.ts";
import type { Confirmed } from "./settle-upload.ts";
import type { Added } from "./upload.ts";

export const UPLOAD_JOB = "upload";

/** A job's error is one line. */
const REASONS_SHOWN = 5;

/** The file, if it was sent, is stored with the job. With `hold`, one that may be a mistake waits for an admin. */
export type UploadPayload = { actor: string; details: Details; collections?: readonly string[]; hold?: boolean } & (
  | ({ fileName: string } & Partial<Confirmed>)
  | { url: string }
);

/** Stores an upload as a job for someone who will come back to see how it went, and gives the job's id. */
export async function queueUpload(jobs: Jobs, payload: UploadPayload, file?: Uint8Array): Promise<string> {
  const details = checked(detailsSchema, payload.details);
  const label = "url" in payload ? withoutQuery(checked(webUrlSchema, payload.url, "address")) : payload.fileName;
  if (file?.length === 0) throw new PinciteError("empty_file", `${label} is empty. Check the file and send it again.`);
  const job = {
    queue: "ingest",
    type: UPLOAD_JOB,
    payload: { ...payload, details },
    file,
    actor: payload.actor,
    label,
  } as const;
  return (await jobs.submit(job)).id;
}

/** Makes a job of an upload that was held, and gives the job's id. */
export async function queueHeldUpload(
  library: Library,
  held: Held,
  payload: UploadPayload & Confirmed,
): Promise<string> {
  const { actor, confirmed } = payload;
  const file = await loadFile(library.db, held.fileHash);
  const job = { queue: "ingest", type: UPLOAD_JOB, payload, file, actor, label: held.fileName } as const;
  return library.db.transaction().execute(async (trx) => {
    await endHold(trx, actor, held, confirmed);
    return (await insertJob(trx, job)).id;
  });
}

export type DocumentJson = AddedJson | (Omit<HeldResult, "held"> & { held: HeldJson });

function documentJson(result: Added | HeldResult): DocumentJson {
  if (result.outcome !== "held") return addedJson(result);
  const { outcome, message, warnings, held } = result;
  return { outcome, message, warnings, held: heldJson(held) };
}

/** An upload job's result. For a container it is its first document's, with all of them in `documents`. */
export type UploadResult<Each = AddedJson> = Each & { documents?: ({ source: string } & (Each | Failure))[] };

/** Throws when nothing in an upload could be added, so that its job fails. */
export function uploadResult(
  fileName: string,
  results: readonly InnerResult<Added | HeldResult>[],
): UploadResult<DocumentJson> {
  const first = results.find((result) => result.outcome !== "failed");
  const failures = results.filter((result) => result.outcome === "failed");
  if (!first) {
    const reasons = failures.slice(0, REASONS_SHOWN).map(({ message }) => message);
    if (failures.length > REASONS_SHOWN) reasons.push(`And ${failures.length - REASONS_SHOWN} more.`);
    throw new PinciteError(failures[0]?.code ?? "empty_file", `Nothing in ${fileName} was added. ${reasons.join(" ")}`);
  }
  if (first.path === undefined) return documentJson(first);
  const documents = results.map(({ path = "", ...result }) => ({
    source: path,
    ...(result.outcome === "failed" ? result : documentJson(result)),
  }));
  if (results.length === 1) return { ...documentJson(first), documents };
  // A program that knows nothing of `documents` must still hear of those that failed, or may be mistakes.
  const warnings = failures.map(({ path, message }) => `${path} was not added: ${message}`);
  for (const result of results)
    if (result.outcome !== "failed" && result.outcome !== "held" && result.doubt)
      warnings.push(`${result.path}: ${result.warnings[0]}`);
  return { ...documentJson(first), message: `${fileName}: ${totalsOf(results)}`, warnings, documents };
}
