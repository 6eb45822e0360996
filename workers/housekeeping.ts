import { queueWithheldNotes } from "../core/chat/reviews/withheld.ts";
import { messageOf } from "../core/errors.ts";
import { eraseBefore } from "../core/services/retention.ts";
import type { Services } from "../core/services/services.ts";

const HOUR_MS = 3_600_000;
/** Longer than any upload takes, even one whose embeddings are throttled. */
const ABANDONED_HOURS = 24;

/**
 * Deletes old jobs, rate counts, abandoned and unsettled uploads and expired records. Every worker does it, and doing it twice is
 * harmless.
 */
export async function keepHouse(services: Services, retentionDays?: number): Promise<void> {
  const { library, jobs, intake } = services;
  const hoursAgo = (hours: number): Date => new Date(Date.now() - hours * HOUR_MS);
  await jobs.prune();
  await library.db.deleteFrom("question_counts").where("minute", "<", hoursAgo(1).toISOString()).execute();
  await intake.clearAway({ before: hoursAgo(ABANDONED_HOURS) });
  await intake.held.expire();
  // A repeal or a removal has no job of its own that could tell a reviewer.
  await queueWithheldNotes(services);
  if (retentionDays) await eraseBefore(library.db, hoursAgo(retentionDays * 24));
}

/** Now and every hour. Gives the function that stops it. */
export function startHousekeeping(services: Services, retentionDays?: number): () => Promise<void> {
  const round = (): Promise<void> =>
    keepHouse(services, retentionDays).catch((error) =>
      services.log.warn({ error: messageOf(error) }, "housekeeping failed"),
    );
  let running = round();
  const timer = setInterval(() => {
    running = round();
  }, HOUR_MS);
  return () => {
    clearInterval(timer);
    return running;
  };
}
