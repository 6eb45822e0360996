import { PinciteError } from "../../errors.ts";
import { recordEvent } from "../access/audit-trail.ts";
import type { Db } from "../database.ts";
import { newId, nextStamp, sha256 } from "../ids.ts";
import { releaseFiles, storeFile } from "../storage/files.ts";
import type { JobRow } from "../tables.ts";
import type { Job, JobState, NewJob, QueueName, Ticket } from "./job.ts";

/** Longer than any platform goes on delivering a message, since a kept row is what drops a repeat. */
const KEPT_DAYS = 8;

/** The job rows, as those who hand in work and those who look after it see them. Workers use job-leases.ts. */
export class Jobs {
  readonly #db: Db;
  #announce: (ticket: Ticket) => void = () => {};

  constructor(db: Db) {
    this.#db = db;
  }

  /** The queue listens here. It may miss a job, since its sweep finds every row that is due. */
  onWaiting(listener: (ticket: Ticket) => void): void {
    this.#announce = listener;
  }

  /** Once this returns, the job survives any crash. `fresh` is false when its key was seen before. */
  async submit(job: NewJob): Promise<{ id: string; fresh: boolean }> {
    const { id, fresh, runAt } = job.file
      ? await this.#db.transaction().execute((trx) => insertJob(trx, job))
      : await insertJob(this.#db, job);
    if (fresh) this.#announce({ id, queue: job.queue, attempts: 0, runAt });
    return { id, fresh };
  }

  async get(id: string): Promise<Job | undefined> {
    const row = await this.#db.selectFrom("jobs").selectAll().where("id", "=", id).executeTakeFirst();
    return row && jobOf(row);
  }

  /** Newest first. */
  async list(which: { queue?: QueueName; states?: JobState[]; actor?: string; limit?: number } = {}): Promise<Job[]> {
    let query = this.#db.selectFrom("jobs").selectAll();
    if (which.queue) query = query.where("queue", "=", which.queue);
    if (which.states?.length) query = query.where("state", "in", which.states);
    if (which.actor) query = query.where("actor", "=", which.actor);
    return (
      await query
        .orderBy("created_at", "desc")
        .limit(which.limit ?? 50)
        .execute()
    ).map(jobOf);
  }

  async counts(): Promise<{ queue: QueueName; state: JobState; count: number }[]> {
    const rows = await this.#db
      .selectFrom("jobs")
      .select(["queue", "state", ({ fn }) => fn.countAll<number>().as("count")])
      .where("state", "in", ["waiting", "running", "failed"])
      .groupBy(["queue", "state"])
      .execute();
    return rows as { queue: QueueName; state: JobState; count: number }[];
  }

  /** Gives a failed job a fresh set of attempts. */
  async retry(actor: string, id: string): Promise<Job> {
    const runAt = new Date().toISOString();
    const row = await this.#db
      .updateTable("jobs")
      .set({ state: "waiting", attempts: 0, run_at: runAt, error: null, progress: null, finished_at: null })
      .where("id", "=", id)
      .where("state", "=", "failed")
      .returningAll()
      .executeTakeFirst();
    if (!row)
      throw new PinciteError("not_found", `There is no failed job ${id}. Only a failed job can be tried again.`);
    await recordEvent(this.#db, { actor, action: "retry", subject: id, detail: { type: row.type } });
    this.#announce({ id, queue: row.queue as QueueName, attempts: 0, runAt });
    return jobOf(row);
  }

  /** Forgets a failed job now, and the file that only it kept. With `owner`, only if it is that actor's. */
  dismiss(actor: string, id: string, owner?: string): Promise<void> {
    return this.#db.transaction().execute(async (trx) => {
      const failed = trx.deleteFrom("jobs").where("id", "=", id).where("state", "=", "failed");
      const row = await (owner ? failed.where("actor", "=", owner) : failed).returningAll().executeTakeFirst();
      if (!row)
        throw new PinciteError("not_found", "There is no failed job with that id. It may be dismissed already.");
      await releaseFiles(trx, row.file_hash ? [row.file_hash] : []);
      await recordEvent(trx, { actor, action: "dismiss", subject: id, detail: { type: row.type } });
    });
  }

  /** Forgets jobs that ended long ago, and the files that only they kept. */
  async prune(): Promise<void> {
    const before = new Date(Date.now() - KEPT_DAYS * 86_400_000).toISOString();
    const ended = this.#db
      .deleteFrom("jobs")
      .where("state", "in", ["done", "failed"])
      .where("finished_at", "<", before);
    const held = await ended.where("file_hash", "is not", null).returning("file_hash").execute();
    await releaseFiles(
      this.#db,
      held.flatMap((row) => row.file_hash ?? []),
    );
    await ended.execute();
  }
}

/** For a job that must be stored in one transaction with something else. The queue's sweep will find it. */
export async function insertJob(db: Db, job: NewJob): Promise<{ id: string; fresh: boolean; runAt: string }> {
  // Keys hold colons, which BullMQ refuses in an id.
  const id = job.key === undefined ? newId() : sha256(job.key).slice(0, 32);
  const now = new Date().toISOString();
  const runAt = job.runAt?.toISOString() ?? now;
  const fileHash = job.file ? sha256(job.file) : null;
  if (job.file && fileHash) await storeFile(db, fileHash, job.file);
  const { numInsertedOrUpdatedRows } = await db
    .insertInto("jobs")
    .values({
      id,
      queue: job.queue,
      type: job.type,
      lane: job.lane,
      position: job.position ?? nextStamp(),
      payload: JSON.stringify(job.payload ?? null),
      file_hash: fileHash,
      actor: job.actor,
      label: job.label,
      state: "waiting",
      attempts: 0,
      run_at: runAt,
      created_at: now,
    })
    .onConflict((clash) => clash.column("id").doNothing())
    .executeTakeFirstOrThrow();
  return { id, fresh: numInsertedOrUpdatedRows === 1n, runAt };
}

function jobOf(row: JobRow): Job {
  return {
    id: row.id,
    queue: row.queue as QueueName,
    type: row.type,
    state: row.state as JobState,
    label: row.label,
    actor: row.actor,
    attempts: row.attempts,
    progress: row.progress,
    result: JSON.parse(row.result ?? "null"),
    error: row.error,
    createdAt: row.created_at,
    finishedAt: row.finished_at,
  };
}
