import { messageOf, PinciteError } from "../errors.ts";
import { withoutQuery } from "../library/details.ts";
import type { RunningJob } from "../library/jobs/job.ts";
import { loadFile } from "../library/storage/files.ts";
import { keptAttachments } from "./attachments.ts";
import { type Chat, platformOf } from "./chat.ts";
import { markPost } from "./marks.ts";
import { type Platform, type Posted, type Stream, unlessRefused } from "./platform.ts";
import { recordTurn } from "./threads.ts";
import type { Outcome, Posting, UploadOrder } from "./visit.ts";

export const CHAT_UPLOAD_JOB = "chat-upload";

export type UploadJob = UploadOrder & { progress: Posted };

/** A job's checkpoint. The outcome is saved before any of it is sent, and the count after each message. */
export type DeliveryProgress = {
  outcome?: Outcome;
  /** A sign of work, or a streamed message that is not known to have been finished. */
  interim?: Posted;
  /** The next message to send: its item in the outcome, and its part of that item. */
  item: number;
  part: number;
  /** The post of that item's first part. */
  first?: Posted;
  /** The platform refused the next message with a rate limit, so a retry need not check whether it was posted. */
  turnedAway?: boolean;
};

export function progressOf(job: RunningJob): DeliveryProgress {
  return { item: 0, part: 0, ...(job.checkpoint as DeliveryProgress | null) };
}

/**
 * Sends an outcome so that each message appears once, however often the job runs. `decide` is called only until its
 * result is saved. Just one message can be in doubt after a crash or a time-out, and the platform is asked for it.
 */
export async function deliver(
  chat: Chat,
  job: RunningJob,
  decide: () => Promise<{ outcome: Outcome; stream?: Stream }>,
): Promise<void> {
  const saved = progressOf(job);
  let inDoubt = Boolean(saved.outcome) && !saved.turnedAway;
  let { outcome, stream } = saved.outcome ? { outcome: saved.outcome, stream: undefined } : await decide();
  let progress: DeliveryProgress = { ...progressOf(job), outcome, turnedAway: false };
  if (!inDoubt && outcome.length > 0) await job.save(progress);

  async function withdrawInterim(): Promise<void> {
    const { interim } = progress;
    if (interim) await platformOf(chat, interim.place).withdraw(interim).catch(unlessRefused);
  }

  async function send(platform: Platform, { place, replaces }: Posting, part: unknown): Promise<Posted> {
    const key = `${job.id}-${progress.item}-${progress.part}`;
    if (replaces?.id && progress.part === 0) {
      const posted = { place: { ...place, onlyFor: undefined }, id: replaces.id };
      // If the edit is refused, as when someone has deleted the post, a new one is sent.
      if (await platform.edit(posted, part).then(() => true, unlessRefused)) return posted;
    }
    const found = inDoubt && (await platform.find?.(place, key, new Date(job.createdAt)));
    if (found) return found;
    if (stream && (await finishStream(chat, stream, part, key))) return stream.posted;
    await withdrawInterim();
    return platform.post(place, part, key);
  }

  for (const item of outcome.slice(progress.item)) {
    const platform = platformOf(chat, item.place);
    if ("file" in item) {
      await withdrawInterim();
      await platform.sendFile(item.place, item.file, item.ticket, item.accepted);
    } else {
      for (const part of platform.render(item.reply).slice(progress.part)) {
        const posted = await send(platform, item, part).catch(async (error) => {
          const limited = error instanceof PinciteError && error.code === "rate_limited";
          if (limited && !inDoubt && !progress.interim) await job.save({ ...progress, turnedAway: true });
          throw error;
        });
        [inDoubt, stream] = [false, undefined];
        progress = { outcome, item: progress.item, part: progress.part + 1, first: progress.first ?? posted };
        await job.save(progress);
      }
      if (progress.first) await followUp(chat, job, item, progress.first);
    }
    progress = { outcome, item: progress.item + 1, part: 0 };
    if (progress.item < outcome.length) await job.save(progress);
  }
  if (outcome.length === 0) await withdrawInterim();
}

async function finishStream({ services }: Chat, stream: Stream, part: unknown, key: string): Promise<boolean> {
  try {
    await stream.finish(part, key);
    return true;
  } catch (error) {
    services.log.warn({ error: messageOf(error) }, "a streamed reply is sent again as a plain message");
    return false;
  }
}

/** Records what a post leads to. Each step is safe to repeat, since the job may run again. */
async function followUp(chat: Chat, job: RunningJob, posting: Posting, posted: Posted): Promise<void> {
  const { services } = chat;
  const { turn, mark, upload } = posting;
  if (turn) await recordTurn(services.library.db, turn, posted);
  if (mark) await markPost(services.library.db, mark, posted);
  if (!upload) return;
  const payload: UploadJob = {
    ...upload,
    files: await keptAttachments(chat, posted.place, upload.files),
    progress: posted,
  };
  const label = [...upload.files.map(({ name }) => name), ...upload.urls.map(withoutQuery)].join(", ");
  const key = `${CHAT_UPLOAD_JOB}:${job.id}`;
  // A file that was held cannot be fetched again, so its job keeps it through failed attempts.
  const file = upload.held && (await loadFile(services.library.db, upload.files[0]?.hash ?? ""));
  await services.jobs.submit({
    queue: "ingest",
    type: CHAT_UPLOAD_JOB,
    key,
    payload,
    file,
    actor: upload.actor,
    label,
  });
}
