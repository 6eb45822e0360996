import { type Chat, platformOf } from "../core/chat/chat.ts";
import { deliver, progressOf, STOPPED } from "../core/chat/delivery.ts";
import { getsSignOfWork, MESSAGE_JOB, stopMark } from "../core/chat/inbox.ts";
import { Interim } from "../core/chat/interim.ts";
import { markedPost } from "../core/chat/marks.ts";
import type { Message } from "../core/chat/message.ts";
import type { Posted } from "../core/chat/platform.ts";
import { failureReply, respond } from "../core/chat/respond.ts";
import { messageOf } from "../core/errors.ts";
import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { giveWay } from "./give-way.ts";

/** The job that replies to a chat message. */
export function answerHandlers(chat: Chat): JobHandlers {
  async function run(job: RunningJob): Promise<void> {
    const message = job.payload as Message;
    await deliver(chat, job, async () => {
      await giveWay();
      const progress = progressOf(job);
      const platform = platformOf(chat, message.place);
      const onPost = (posted: Posted): Promise<void> => job.save({ ...progress, interim: posted });
      const parts = { platform, log: chat.services.log, onPost, isStopped: () => isStopped(job) };
      // What an earlier attempt showed is still there, and stays until the reply takes its place.
      const interim = progress.interim ? undefined : new Interim(parts);
      if (getsSignOfWork(message) && !message.edited && !platform.showsWork(message.place)) interim?.standIn(message);
      try {
        const outcome = await respond(chat, message, job.id, {
          onClaim: (asked, claim) => interim?.addClaim(asked, claim.text),
          onDelay: (asked, why) => interim?.tell(asked, why),
        });
        const stream = await interim?.end(outcome);
        // Only a direct message has a Stop button. A command that has been carried out is still confirmed.
        const isAnswer = outcome.some((item) => "turn" in item && item.place.directWith);
        if (!interim?.wasStopped && !(isAnswer && (await isStopped(job)))) return { outcome, stream };
        await job.save(STOPPED);
        return { outcome: [] };
      } finally {
        await interim?.end();
      }
    });
    await endWork(message);
  }

  async function isStopped(job: RunningJob): Promise<boolean> {
    return Boolean(await markedPost(chat.services.library.db, stopMark(job.id)));
  }

  async function endWork(message: Message): Promise<void> {
    const platform = platformOf(chat, message.place);
    if (!getsSignOfWork(message)) return;
    await platform.endWork?.(message).catch((error) => {
      chat.services.log.debug({ platform: platform.name, error: messageOf(error) }, "a sign of work stays");
    });
  }

  async function giveUp(job: RunningJob, error: unknown): Promise<void> {
    const { place, sender } = job.payload as Message;
    const platform = platformOf(chat, place);
    await endWork(job.payload as Message);
    const { interim } = progressOf(job);
    if (interim) await platform.withdraw(interim).catch(() => {});
    const [part] = platform.render(failureReply(error, job.id));
    const key = `${job.id}-failed`;
    await platform.post(place, part, key).catch(async () => {
      // The bot may have been taken out of the channel.
      await platform.post(await platform.directPlace(sender, place), part, key);
    });
  }

  return { [MESSAGE_JOB]: { run, giveUp } };
}
