/** Each queue has its own workers, so an upload never holds up an answer. */
export const QUEUES = ["answer", "ingest", "notify"] as const;

export type QueueName = (typeof QUEUES)[number];

export type JobState = "waiting" | "running" | "done" | "failed";

export type NewJob = {
  queue: QueueName;
  /** Names its handler. */
  type: string;
  /** JSON. It is erased when the job is done. */
  payload: unknown;
  /** A second job with the same key is dropped for as long as the first is kept, which is at least a week. */
  key?: string;
  /** Jobs in one lane run one at a time, in order of `position`. */
  lane?: string;
  /** Sorts as text within a lane; by default, the order of arrival. */
  position?: string;
  /** Bytes that the job needs. They are stored with it, and come back as `fileHash`. */
  file?: Uint8Array;
  /** Who it is for, so that erasing a person's records finds it. */
  actor?: string;
  /** What an admin sees in a list of jobs. */
  label?: string;
  runAt?: Date;
};

export type Job = {
  id: string;
  queue: QueueName;
  type: string;
  state: JobState;
  label: string | null;
  actor: string | null;
  attempts: number;
  progress: string | null;
  result: unknown;
  error: string | null;
  createdAt: string;
  finishedAt: string | null;
};

/** A job as its handler sees it. */
export type RunningJob = {
  id: string;
  payload: unknown;
  fileHash: string | null;
  /** From 1. */
  attempt: number;
  createdAt: string;
  /** What an earlier attempt saved, or null. */
  checkpoint: unknown;
  /** Keeps JSON for later attempts. Throws if another worker has taken the job over, so call it before a side effect too. */
  save(checkpoint: unknown): Promise<void>;
  /** A short line for whoever lists the jobs. */
  report(progress: string): Promise<void>;
};

export type JobHandler = {
  /**
   * May run more than once. What it returns is kept as the job's result. A PinciteError whose `retry` is false ends
   * the job; anything else is tried again after a growing pause, or after the error's `retryAfterMs`.
   */
  run(job: RunningJob): Promise<unknown>;
  /** Called when the job has failed for good, even by crashing its workers, to tell whoever waits for it. */
  giveUp?(job: RunningJob, error: unknown): Promise<void>;
};

export type JobHandlers = Record<string, JobHandler>;

/** All that a queue is told of a job: that it is worth trying to claim, from `runAt` on. */
export type Ticket = { id: string; queue: QueueName; attempts: number; runAt: string };
