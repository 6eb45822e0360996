import type { QueueName, Ticket } from "../core/library/jobs/job.ts";

/** Tries to claim and run one job. It never throws. */
export type RunJob = (id: string) => Promise<void>;

/**
 * Brings jobs to workers. A queue may lose, repeat or reorder what it is told: the job rows hold the work, the order
 * and the leases, and every queue also looks there for jobs that are due.
 */
export type Queue = {
  /** Returns at once, so that a slow queue never delays an acknowledgement. */
  push(ticket: Ticket): void;
  /** Makes this process a worker, with so many jobs of each queue at a time. */
  work(run: RunJob, concurrency: Record<QueueName, number>): void;
  /** Throws a PinciteError that says what to fix. */
  check(): Promise<void>;
  /** For `doctor`: a fuller check, which sends a job of its own through any server. It says what the queue runs on. */
  trial(): Promise<string>;
  /** Takes no more jobs, and waits for those that are running. */
  close(): Promise<void>;
};
