import { setTimeout as pause } from "node:timers/promises";
import type { Updateable } from "kysely";
import { messageOf, PinciteError } from "../core/errors.ts";
import { DOWNLOAD_ATTEMPTS } from "../core/intake/download.ts";
import type { JobHandler, JobHandlers, QueueName, RunningJob } from "../core/library/jobs/job.ts";
import type { ClaimedJob, JobLeases } from "../core/library/jobs/job-leases.ts";
import type { JobRow } from "../core/library/tables.ts";
import type { Log } from "../core/log.ts";
import type { Queue, RunJob } from "./queue.ts";

/** A lease is renewed several times in its span, so that one slow or failed renewal does not lose the job. */
const RENEWALS_A_LEASE = 4;
/** A random part of the pause, which keeps jobs that failed together from coming back together. */
const JITTER_SHARE = 0.25;

export type JobOutcome = "done" | "retry" | "failed";

export type RunnerParts = {
  leases: JobLeases;
  queue: Queue;
  handlers: JobHandlers;
  log: Log;
  /** The pause before the second attempt. Each later one is twice as long. */
  firstPauseMs?: number;
  onEnd?: (job: { queue: string; type: string }, outcome: JobOutcome, seconds: number) => void;
};

/** With the pauses below, about a quarter of an hour of trying. */
export const MOST_ATTEMPTS = 14;
const LONGEST_PAUSE_MS = 120_000;
const RECORD_PAUSE_MS = 250;
const RECORD_PATIENCE_MS = 15 * 60_000;

class TakenOver extends Error {}

/** Claims a job, runs its handler under a lease, and records how it ended. */
export function jobRunner(parts: RunnerParts): RunJob {
  return async (id) => {
    try {
      const job = await parts.leases.claim(id);
      if (job) await runClaimed(job, parts);
    } catch (error) {
      // The row is as it was, so the job falls due again.
      parts.log.warn({ job: id, error: messageOf(error) }, "job left for later");
      await pause(RECORD_PAUSE_MS);
    }
  };
}

async function runClaimed(job: ClaimedJob, parts: RunnerParts): Promise<void> {
  const { leases, queue, onEnd } = parts;
  const started = performance.now();
  const heartbeat = setInterval(() => leases.update(job).catch(() => false), leases.leaseMs / RENEWALS_A_LEASE);
  let ending: Ending;
  try {
    ending = await attempt(job, parts);
    await record(leases, job, { ...ending.changes, lease: null });
  } finally {
    clearInterval(heartbeat);
  }
  onEnd?.(job, ending.outcome, (performance.now() - started) / 1000);
  const runAt = ending.changes.run_at;
  if (runAt) queue.push({ id: job.id, queue: job.queue as QueueName, attempts: job.attempts, runAt });
  else if (job.lane) for (const next of await leases.due({ lane: job.lane }, 1)) queue.push(next);
}

type Ending = { outcome: JobOutcome; changes: Updateable<JobRow> };

async function attempt(job: ClaimedJob, { leases, handlers, log, firstPauseMs = 1000 }: RunnerParts): Promise<Ending> {
  const handler: JobHandler | undefined = handlers[job.type];
  const running = runningJob(job, leases);
  try {
    if (job.attempts > MOST_ATTEMPTS) {
      throw new PinciteError("unavailable", "The worker stopped each time it tried this. See its logs.");
    }
    // During an upgrade, or with a platform set up on some workers only, another worker may know it.
    if (!handler) throw new PinciteError("unavailable", `This worker is not set up for "${job.type}" jobs.`);
    const result = JSON.stringify((await handler.run(running)) ?? null);
    const erased = { payload: "null", checkpoint: null, progress: null, error: null };
    return { outcome: "done", changes: { state: "done", result, ...erased, finished_at: new Date().toISOString() } };
  } catch (error) {
    if (error instanceof TakenOver) throw error;
    const fields = { job: job.id, type: job.type, attempt: job.attempts, error: messageOf(error) };
    const known = error instanceof PinciteError ? error : undefined;
    const most = known?.code === "download_failed" ? DOWNLOAD_ATTEMPTS : MOST_ATTEMPTS;
    if (known?.retry !== false && job.attempts < most) {
      const backoff = Math.min(firstPauseMs * 2 ** (job.attempts - 1), LONGEST_PAUSE_MS);
      const runAt = new Date(Date.now() + (known?.retryAfterMs ?? backoff) + Math.random() * backoff * JITTER_SHARE);
      log.warn(fields, "job will be tried again");
      return { outcome: "retry", changes: { state: "waiting", run_at: runAt.toISOString(), error: fields.error } };
    }
    log.error(fields, "job failed");
    await handler?.giveUp?.(running, error).catch((failure) => {
      log.error({ job: job.id, error: messageOf(failure) }, "could not report a failed job");
    });
    return {
      outcome: "failed",
      changes: { state: "failed", error: fields.error, finished_at: new Date().toISOString() },
    };
  }
}

function runningJob(job: ClaimedJob, leases: JobLeases): RunningJob {
  const running: RunningJob = {
    id: job.id,
    payload: JSON.parse(job.payload),
    fileHash: job.file_hash,
    attempt: job.attempts,
    createdAt: job.created_at,
    checkpoint: JSON.parse(job.checkpoint ?? "null"),
    async save(checkpoint) {
      await record(leases, job, { checkpoint: JSON.stringify(checkpoint ?? null) });
      running.checkpoint = checkpoint;
    },
    async report(progress) {
      await leases.update(job, { progress }).catch(() => false);
    },
  };
  return running;
}

/** Waits out a database outage: if a posted reply went unrecorded, the next attempt would post it again. */
async function record(leases: JobLeases, job: ClaimedJob, changes: Updateable<JobRow>): Promise<void> {
  const deadline = Date.now() + RECORD_PATIENCE_MS;
  for (;;) {
    const held = await leases.update(job, changes).catch((error) => {
      if (Date.now() > deadline) throw error;
    });
    if (held) return;
    if (held === false) throw new TakenOver("another worker has taken the job over");
    await pause(RECORD_PAUSE_MS);
  }
}
