import { PinciteError } from "../errors.ts";
import { checked, type Details, detailsSchema, webUrlSchema, withoutQuery } from "../library/details.ts";
import type { Jobs } from "../library/jobs/jobs.ts";
import type { AddedJson } from "./added.ts";
import { addedJson } from "./added.ts";
import type { Failure, InnerResult } from "./inner-uploads.ts";
import { totalsOf } from "./inner-uploads.ts";

export const UPLOAD_JOB = "upload";

/** A job's error is one line. */
const REASONS_SHOWN = 5;

/** The file, if it was sent, is stored with the job. */
export type UploadPayload = { actor: string; details: Details; collections?: readonly string[] } & (
  | { fileName: string }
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

/** An upload job's result. For a container it is its first document's, with all of them in `documents`. */
export type UploadResult = AddedJson & { documents?: ({ source: string } & (AddedJson | Failure))[] };

/** Throws when nothing in an upload could be added, so that its job fails. */
export function uploadResult(fileName: string, results: readonly InnerResult[]): UploadResult {
  const first = results.find((result) => result.outcome !== "failed");
  const failures = results.filter((result) => result.outcome === "failed");
  if (!first) {
    const reasons = failures.slice(0, REASONS_SHOWN).map(({ message }) => message);
    if (failures.length > REASONS_SHOWN) reasons.push(`And ${failures.length - REASONS_SHOWN} more.`);
    throw new PinciteError(failures[0]?.code ?? "empty_file", `Nothing in ${fileName} was added. ${reasons.join(" ")}`);
  }
  if (first.path === undefined) return addedJson(first);
  const documents = results.map(({ path = "", ...result }) => ({
    source: path,
    ...(result.outcome === "failed" ? result : addedJson(result)),
  }));
  if (results.length === 1) return { ...addedJson(first), documents };
  // A program that knows nothing of `documents` must still hear of those that failed.
  const warnings = failures.map(({ path, message }) => `${path} was not added: ${message}`);
  return { ...addedJson(first), message: `${fileName}: ${totalsOf(results)}`, warnings, documents };
}
