import { viewOf } from "../core/chat/access.ts";
import { attachmentBytes, type KeptAttachment } from "../core/chat/attachments.ts";
import { type Chat, platformOf } from "../core/chat/chat.ts";
import { CHAT_UPLOAD_JOB, type UploadJob } from "../core/chat/delivery.ts";
import { unlessRefused } from "../core/chat/platform.ts";
import { linkInto } from "../core/chat/replies/answer-reply.ts";
import type { Inline } from "../core/chat/replies/reply.ts";
import { bold, lines, type Paragraph, text } from "../core/chat/replies/reply.ts";
import { failureReply } from "../core/chat/respond.ts";
import { PinciteError } from "../core/errors.ts";
import { verdictText } from "../core/intake/added.ts";
import { DOWNLOAD_ATTEMPTS } from "../core/intake/download.ts";
import type { Failure, InnerResult } from "../core/intake/inner-uploads.ts";
import { totalsOf } from "../core/intake/inner-uploads.ts";
import type { Added, Upload } from "../core/intake/upload.ts";
import { shortened } from "../core/language/shorten.ts";
import { withoutQuery } from "../core/library/details.ts";
import { DEFAULT_COLLECTION } from "../core/library/instrument.ts";
import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { releaseFiles } from "../core/library/storage/files.ts";

/** Slack allows about 50 edits a minute in a whole workspace. */
const PROGRESS_EVERY_MS = 4000;
/** With ten files, the report still fits one message. */
const WARNINGS_SHOWN = 4;
/** Of an archive, so that its report fills a few messages at most. Those that failed or have warnings go first. */
const DOCUMENTS_SHOWN = 50;
const LONGEST_LINE = 220;
/** Shown in a channel in place of a conflict's own message, which may name a restricted document. */
const CLASH = "It clashes with what is in the library. Send it in a direct message to see how.";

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

function reportSoFar(job: RunningJob): Paragraph[] {
  return (job.checkpoint as Paragraph[] | null) ?? [];
}

async function runUpload(chat: Chat, job: RunningJob): Promise<void> {
  const { files, urls, details, actor, progress } = job.payload as UploadJob;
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
      let line: Paragraph;
      try {
        const upload = { ...(await fetchSource(chat, job, source)), details, actor, key: job.id, onProgress };
        line = await reportOn(chat, job, name, await chat.services.intake.addAll(upload));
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

function refusalLine(job: RunningJob, name: string, { code, message }: Pick<Failure, "code" | "message">): Inline[] {
  const isPrivate = code === "conflict" && !(job.payload as UploadJob).progress.place.directWith;
  return [bold(`${name} was not added.`), ` ${shortened(isPrivate ? CLASH : message, 2 * LONGEST_LINE)}`];
}

/** The report on one file or address, with a line for each document that it holds. */
async function reportOn(chat: Chat, job: RunningJob, name: string, results: InnerResult[]): Promise<Paragraph> {
  const needsCare = (result: InnerResult): number =>
    result.outcome === "failed" ? 2 : Number(result.warnings.length > 0);
  const shown = new Set(results.toSorted((a, b) => needsCare(b) - needsCare(a)).slice(0, DOCUMENTS_SHOWN));
  const rows: Inline[][] = results.length > 1 ? [[bold(name), `: ${totalsOf(results)}.`]] : [];
  for (const result of results.filter((each) => shown.has(each))) {
    const own = result.path ? shortened(result.path, 100) : name;
    rows.push(
      ...(result.outcome === "failed" ? [refusalLine(job, own, result)] : await addedLines(chat, job, own, result)),
    );
  }
  if (results.length > shown.size)
    rows.push([`And ${results.length - shown.size} more. "list" shows all that were added.`]);
  return lines(rows);
}

async function addedLines(chat: Chat, job: RunningJob, name: string, added: Added): Promise<Inline[][]> {
  const { library, links } = chat.services;
  const { place } = (job.payload as UploadJob).progress;
  const visible = (await viewOf(library, place)).catalog.edition(added.version.id);
  if (!visible && !place.directWith) return [[`${name} is in the library, in a collection that is not used here.`]];
  const { collections } = await library.catalog();
  const where = collections.some(({ name }) => name !== DEFAULT_COLLECTION)
    ? ` · in "${added.instrument.collection}"`
    : "";
  const url = visible && linkInto(links, added);
  const warnings = added.warnings.slice(0, WARNINGS_SHOWN).map((warning) => [`• ${shortened(warning, LONGEST_LINE)}`]);
  const more = added.warnings.length - WARNINGS_SHOWN;
  if (more > 0) warnings.push([`• And ${more} more, which "pincite export" lists.`]);
  const verdict = verdictText(added);
  return [
    [shortened(added.message, 2 * LONGEST_LINE), where, ...(url ? [" · ", { text: "contents", url }] : [])],
    ...(verdict ? [[shortened(verdict, LONGEST_LINE)]] : []),
    ...warnings,
  ];
}

async function report(chat: Chat, job: RunningJob, blocks: Paragraph[]): Promise<void> {
  const { progress, files } = job.payload as UploadJob;
  const platform = platformOf(chat, progress.place);
  await releaseFiles(
    chat.services.library.db,
    files.flatMap(({ hash }) => hash ?? []),
  );
  for (const [index, part] of platform.render({ blocks }).entries()) {
    // Someone may have deleted the message.
    const edited = index === 0 && (await platform.edit(progress, part).then(() => true, unlessRefused));
    if (!edited) await platform.post(progress.place, part, `${job.id}-${index}`);
  }
}
