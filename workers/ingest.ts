import { PinciteError } from "../core/errors.ts";
import { UPLOAD_JOB, type UploadPayload, uploadResult } from "../core/intake/queued-upload.ts";
import type { Upload } from "../core/intake/upload.ts";
import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { loadFile } from "../core/library/storage/files.ts";
import type { Services } from "../core/services/services.ts";

const REPORT_EVERY_MS = 500;

/** Uploads from the web page and the API, whose senders follow the job's progress and result. */
export function ingestHandlers({ library, intake, download }: Services): JobHandlers {
  async function fileOf(
    job: RunningJob,
    payload: UploadPayload,
  ): Promise<Pick<Upload, "bytes" | "fileName" | "sourceUrl" | "confirmed">> {
    if ("url" in payload) {
      await job.report("Downloading");
      const { bytes, fileName } = await download(payload.url);
      return { bytes, fileName, sourceUrl: payload.url };
    }
    const bytes = await loadFile(library.db, job.fileHash ?? "");
    if (!bytes) throw new PinciteError("not_found", `${payload.fileName} is no longer kept. Send it again.`);
    return { bytes, fileName: payload.fileName, sourceUrl: payload.sourceUrl, confirmed: payload.confirmed };
  }

  async function run(job: RunningJob): Promise<unknown> {
    const payload = job.payload as UploadPayload;
    let reported = 0;
    const file = await fileOf(job, payload);
    const upload: Upload = {
      ...file,
      actor: payload.actor,
      details: payload.details,
      collections: payload.collections,
      key: job.id,
      onProgress(stage, done, total) {
        if (Date.now() - reported < REPORT_EVERY_MS) return;
        reported = Date.now();
        void job.report(
          `${stage === "reading" ? "Reading" : "Indexing"}: ${Math.floor((100 * done) / Math.max(total, 1))}%`,
        );
      },
    };
    return uploadResult(file.fileName, await (payload.hold ? intake.addOrHoldAll(upload) : intake.addAll(upload)));
  }

  return { [UPLOAD_JOB]: { run } };
}
