import { attachmentBytes, type KeptAttachment } from "../core/chat/attachments.ts";
import { type Chat, platformOf } from "../core/chat/chat.ts";
import { HELD_SHOWN } from "../core/chat/commands/held.ts";
import { CHAT_UPLOAD_JOB, type UploadJob } from "../core/chat/delivery.ts";
import { unlessRefused } from "../core/chat/platform.ts";
import { lines, type Paragraph, type Reply, text } from "../core/chat/replies/reply.ts";
import { failureReply } from "../core/chat/respond.ts";
import { PinciteError } from "../core/errors.ts";
import { DOWNLOAD_ATTEMPTS } from "../core/intake/download.ts";
import type { Upload } from "../core/intake/upload.ts";
import { shortened } from "../core/language/shorten.ts";
import { withoutQuery } from "../core/library/details.ts";
import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { releaseFiles } from "../core/library/storage/files.ts";
import { type FileReport, refusalLine, reportOn } from "./chat-upload-report.ts";

/** Slack allows about 50 edits a minute in a whole workspace. */
const PROGRESS_EVERY_MS = 4000;

/** The job that adds the files and addresses sent in chat. Its checkpoint is the report on those that are done. */
export function chatUploadHandlers(chat: Chat): JobHandlers {
  return {
    [CHAT_UPLOAD_JOB]: {
      run: (job) => runUpload(chat, job),
      giveUp: (job, error) =>
        report(chat, job, [...reportSoFar(job), ...(failureReply(error, job.id).blocks as Paragraph[])]),
    },
  };
}

function reportSoFar(job: RunningJob): FileReport[] {
  return (job.checkpoint as FileReport[] | null) ?? [];
}

async function runUpload(chat: Chat, job: RunningJob): Promise<void> {
  const { files, urls, details, actor, progress, held } = job.payload as UploadJob;
  const platform = platformOf(chat, progress.place);
  let editing: Promise<unknown> | undefined;
  let editedAt = 0;

  /** Never waited for, and dropped while another is on its way. */
  function showProgress(line: string): void {
    if (editing || Date.now() - editedAt < PROGRESS_EVERY_MS) return;
    const [part] = platform.render({ blocks: [...reportSoFar(job), text(line)] });
    editing = Promise.allSettled([platform.edit(progress, part), job.report(line)]).then(() => {
      [editing, editedAt] = [undefined, Date.now()];
    });
  }

  try {
    for (const source of [...files, ...urls].slice(reportSoFar(job).length)) {
      const name = shortened(typeof source === "string" ? withoutQuery(source) : source.name, 100);
      showProgress(`Fetching ${name}…`);
      const onProgress: Upload["onProgress"] = (stage, done, total) =>
        showProgress(
          stage === "reading"
            ? `Reading ${name}: page ${done} of ${total}…`
            : `Indexing ${name}: ${done} of ${total} passages…`,
        );
      let line: FileReport;
      try {
        const upload = { ...(await fetchSource(chat, job, source)), ...held, details, actor, key: job.id, onProgress };
        line = await reportOn(chat, job, name, await chat.services.intake.addOrHoldAll(upload));
      } catch (error) {
        if (!(error instanceof PinciteError)) throw error;
        const waitedEnough = error.code === "download_failed" && job.attempt >= DOWNLOAD_ATTEMPTS;
        if (error.retry && !waitedEnough) throw error;
        line = lines([refusalLine(job, name, error)]);
      }
      await job.save([...reportSoFar(job), line]);
    }
  } finally {
    // A slow edit must not land after the last one.
    await editing;
  }
  await report(chat, job, reportSoFar(job));
}

async function fetchSource(
  chat: Chat,
  job: RunningJob,
  source: KeptAttachment | string,
): Promise<Pick<Upload, "bytes" | "fileName" | "sourceUrl">> {
  const { download } = chat.services;
  if (typeof source === "string") {
    const { bytes, fileName } = await download(source);
    return { bytes, fileName, sourceUrl: source };
  }
  const { place } = (job.payload as UploadJob).progress;
  return { bytes: await attachmentBytes(chat, place, source), fileName: source.name };
}

async function report(chat: Chat, job: RunningJob, reports: FileReport[]): Promise<void> {
  const { progress, files } = job.payload as UploadJob;
  const platform = platformOf(chat, progress.place);
  await releaseFiles(
    chat.services.library.db,
    files.flatMap(({ hash }) => hash ?? []),
  );
  const [only] = reports.length === 1 ? reports : [];
  const questions = reports.flatMap((each) => each.questions ?? []).slice(0, HELD_SHOWN);
  const replies: Reply[] = only?.alone ? [only.alone] : [{ blocks: reports }, ...questions];
  for (const [index, part] of replies.flatMap((reply) => platform.render(reply)).entries()) {
    // Someone may have deleted the message.
    const edited = index === 0 && (await platform.edit(progress, part).then(() => true, unlessRefused));
    if (!edited) await platform.post(progress.place, part, `${job.id}-${index}`);
  }
}
