import { queueAlerts, STALE_JOB, WATCH_JOB } from "../core/chat/alerts/sending.ts";
import { type StaleAlert, staleAlerts, staleNote } from "../core/chat/alerts/stale-answers.ts";
import { type WatchAlert, watchAlerts, watchSummary } from "../core/chat/alerts/watches.ts";
import type { Chat } from "../core/chat/chat.ts";
import { deliver } from "../core/chat/delivery.ts";
import { queueWithheldNotes, WITHHELD_JOB, type WithheldAlert, withheldNote } from "../core/chat/reviews/withheld.ts";
import type { JobHandlers, RunningJob } from "../core/library/jobs/job.ts";
import { VERSION_PUBLISHED } from "../core/library/publishing/publish.ts";

/** The jobs that tell threads, watching channels and reviewers when a new version takes effect. */
export function notifyHandlers(chat: Chat): JobHandlers {
  const { library } = chat.services;

  async function announce(job: RunningJob): Promise<{ alerts: number }> {
    const { versionId } = job.payload as { versionId: string };
    const edition = chat.options.alerts && (await library.catalog()).edition(versionId);
    const alerts = edition
      ? [...(await watchAlerts(library.db, edition)), ...(await staleAlerts(library, edition))]
      : [];
    await queueWithheldNotes(chat.services);
    await queueAlerts(chat, alerts);
    return { alerts: alerts.length };
  }

  return {
    [VERSION_PUBLISHED]: { run: announce },
    [STALE_JOB]: {
      run: (job) => deliver(chat, job, async () => ({ outcome: await staleNote(chat, job.payload as StaleAlert) })),
    },
    [WITHHELD_JOB]: {
      run: (job) =>
        deliver(chat, job, async () => ({ outcome: await withheldNote(chat, job.payload as WithheldAlert) })),
    },
    [WATCH_JOB]: {
      run: (job) => deliver(chat, job, async () => ({ outcome: await watchSummary(chat, job.payload as WatchAlert) })),
    },
  };
}
