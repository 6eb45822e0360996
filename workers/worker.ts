import type { Chat } from "../core/chat/chat.ts";
import type { QueueName } from "../core/library/jobs/job.ts";
import { answerHandlers } from "./answer.ts";
import { chatUploadHandlers } from "./chat-upload.ts";
import { startHousekeeping } from "./housekeeping.ts";
import { ingestHandlers } from "./ingest.ts";
import { notifyHandlers } from "./notify.ts";
import { reindexHandlers } from "./reindex.ts";
import { jobRunner, type RunnerParts } from "./run-job.ts";

export type WorkerParts = Pick<RunnerParts, "leases" | "queue" | "onEnd"> & {
  chat: Chat;
  concurrency: Record<QueueName, number>;
  retentionDays?: number;
};

/** Takes every kind of job until the queue is closed. Gives the function that stops the rest. */
export function startWorker({ chat, concurrency, retentionDays, ...parts }: WorkerParts): () => Promise<void> {
  const { services } = chat;
  const handlers = {
    ...answerHandlers(chat),
    ...chatUploadHandlers(chat),
    ...notifyHandlers(chat),
    ...ingestHandlers(services),
    ...reindexHandlers(services),
  };
  parts.queue.work(jobRunner({ ...parts, handlers, log: services.log }), concurrency);
  return startHousekeeping(services, retentionDays);
}
