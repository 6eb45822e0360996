import { messageOf, PinciteError } from "../errors.ts";
import { withoutQuery } from "../library/details.ts";
import type { RunningJob } from "../library/jobs/job.ts";
import { loadFile } from "../library/storage/files.ts";
import { keptAttachments } from "./attachments.ts";
import { type Chat, platformOf } from "./chat.ts";
import { recordReply } from "./conversation/edits.ts";
import { markPost } from "./marks.ts";
import { type Platform, type Posted, Stopped, type Stream, unlessRefused } from "./platform.ts";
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
  /** The posts of its other parts so far. */
  later?: Posted[];
  /** The platform refused the next message with a rate limit, so a retry need not check whether it was posted. */
  turnedAway?: boolean;
};

/** Nothing more is sent, and what the reader has stopped stays as it is. */
export const STOPPED: DeliveryProgress = { outcome: [], item: 0, part: 0 };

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
  if (!inDoubt) await job.save(progress);

  async function withdrawInterim(): Promise<void> {
    const { interim } = progress;
    if (interim) await platformOf(chat, interim.place).withdraw(interim).catch(unlessRefused);
  }

  /** Gives more than one post for a part that ends a stream in a further message. */
  async function send(platform: Platform, posting: Posting, part: unknown): Promise<Posted[]> {
    const { place, replaces, replacesLater = [], replyTo } = posting;
    const key = `${job.id}-${progress.item}-${progress.part}`;
    const old = [replaces, ...replacesLater][progress.part];
    if (old?.id && !old.fixed) {
      // A private reply to a written message may stand in another chat than that message.
      const posted = { place: { ...place, ...(replyTo && old.place), onlyFor: undefined }, id: old.id };
      // If the edit is refused, as when someone has deleted the post, a new one is sent.
      if (await platform.edit(posted, part).then(() => true, unlessRefused)) return [posted];
    }
    const found = inDoubt && (await platform.find?.(place, key, new Date(job.createdAt)));
    if (found) return progress.interim?.id && progress.interim.id !== found.id ? [progress.interim, found] : [found];
    const finished = stream && (await finishStream(chat, stream, part, key, new Date(job.createdAt)));
    if (finished) return finished;
    await withdrawInterim();
    return [await platform.post(place, part, key)];
  }

  async function sendReply(platform: Platform, posting: Posting): Promise<void> {
    const parts = platform.render(posting.reply, posting.place);
    for (const part of parts.slice(progress.part)) {
      const sent = await send(platform, posting, part).catch(async (error) => {
        const limited = error instanceof PinciteError && error.code === "rate_limited";
        if (limited && !inDoubt && !progress.interim) await job.save({ ...progress, turnedAway: true });
        throw error;
      });
      [inDoubt, stream] = [false, undefined];
      const [first, ...later] = [...(progress.first ? [progress.first] : []), ...(progress.later ?? []), ...sent];
      progress = { outcome, item: progress.item, part: progress.part + 1, first, later };
      await job.save(progress);
    }
    for (const [at, old] of posting.replacesLater?.entries() ?? []) {
      if (old.fixed || at + 1 >= parts.length) await platform.withdraw(old).catch(unlessRefused);
    }
    if (progress.first) await followUp(chat, job, posting, progress.first, progress.later);
  }

  for (const item of outcome.slice(progress.item)) {
    const platform = platformOf(chat, item.place);
    if ("file" in item) {
      await withdrawInterim();
      await platform.sendFile(item.place, item.file, item.ticket, item.accepted);
    } else {
      try {
        await sendReply(platform, item);
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
        return job.save(STOPPED);
      }
    }
    progress = { outcome, item: progress.item + 1, part: 0 };
    if (progress.item < outcome.length) await job.save(progress);
  }
  if (outcome.length === 0) await withdrawInterim();
}

/** Nothing if the reply must be sent again as a plain message. */
async function finishStream(
  chat: Chat,
  stream: Stream,
  part: unknown,
  key: string,
  since: Date,
): Promise<Posted[] | undefined> {
  const { posted } = stream;
  try {
    const further = await stream.finish(part, key);
    return further ? [posted, further] : [posted];
  } catch (error) {
    if (error instanceof Stopped) throw error;
    const found = await platformOf(chat, posted.place).find?.(posted.place, key, since);
    if (found) return found.id === posted.id ? [posted] : [posted, found];
    chat.services.log.warn({ error: messageOf(error) }, "a streamed reply is sent again as a plain message");
    return undefined;
  }
}

/** Records what a post leads to. Each step is safe to repeat, since the job may run again. */
async function followUp(
  chat: Chat,
  job: RunningJob,
  posting: Posting,
  posted: Posted,
  later: Posted[] = [],
): Promise<void> {
  const { services } = chat;
  const { turn, mark, upload, replyTo, reply } = posting;
  if (turn) await recordTurn(services.library.db, turn, posted);
  if (replyTo) await recordReply(services.library.db, replyTo, [posted, ...later], reply.answerId);
  if (mark) await markPost(services.library.db, mark, posted);
  if (!upload) return;
  const payload: UploadJob = {
    ...upload,
    files: await keptAttachments(chat, posted.place, upload.files),
    progress: posted,
  };
  const label = [...payload.files.map(({ name }) => name), ...upload.urls.map(withoutQuery)].join(", ");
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
