import { PinciteError } from "../errors.ts";
import { checked, type Details, detailsSchema, webUrlSchema, withoutQuery } from "../library/details.ts";
import type { Jobs } from "../library/jobs/jobs.ts";

export const UPLOAD_JOB = "upload";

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
