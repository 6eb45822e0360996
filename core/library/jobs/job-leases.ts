import type { Expression, ExpressionBuilder, SqlBool, Updateable } from "kysely";
import type { Db } from "../database.ts";
import { newId } from "../ids.ts";
import type { JobRow, Tables } from "../tables.ts";
import type { QueueName, Ticket } from "./job.ts";

export type ClaimedJob = JobRow & { lease: string };

/**
 * Who may run which job. The row decides, whatever the queue delivers: a worker holds a job by a lease that it keeps
 * renewing, and while the job runs `run_at` is when that lease ends. So a job whose worker died simply falls due again.
 */
export class JobLeases {
  readonly leaseMs: number;
  readonly #db: Db;
  #noTakeoverUntil = 0;

  constructor(db: Db, leaseMs: number) {
    this.#db = db;
    this.leaseMs = leaseMs;
  }

  /** Jobs that could be claimed now, oldest first. */
  async due(which: { queue: QueueName } | { lane: string }, limit: number): Promise<Ticket[]> {
    try {
      const rows = await this.#db
        .selectFrom("jobs")
        .select(["id", "queue", "attempts", "run_at as runAt"])
        .where((is) => ("lane" in which ? is("lane", "=", which.lane) : is("queue", "=", which.queue)))
        .where((is) => this.#claimable(is))
        .orderBy("run_at")
        .limit(limit)
        .execute();
      return rows as Ticket[];
    } catch (error) {
      // Live workers cannot renew leases while the database is down, so no job is taken over until they have had time
      // to.
      this.#noTakeoverUntil = Date.now() + this.leaseMs;
      throw error;
    }
  }

  async claim(id: string): Promise<ClaimedJob | undefined> {
    try {
      const row = await this.#db
        .updateTable("jobs")
        .set((job) => ({
          state: "running",
          lease: newId(),
          run_at: this.#leaseEnd(),
          attempts: job("attempts", "+", 1),
        }))
        .where("id", "=", id)
        .where((is) => this.#claimable(is))
        .returningAll()
        .executeTakeFirst();
      return row as ClaimedJob | undefined;
    } catch (error) {
      // PostgreSQL's unique violation: another job of the lane was claimed in the same instant.
      if ((error as { code?: string }).code === "23505") return undefined;
      throw error;
    }
  }

  /** Changes the row and renews the lease. False if another worker has taken the job over. */
  async update(job: ClaimedJob, changes: Updateable<JobRow> = {}): Promise<boolean> {
    const { numUpdatedRows } = await this.#db
      .updateTable("jobs")
      .set({ run_at: this.#leaseEnd(), ...changes })
      .where("id", "=", job.id)
      .where("lease", "=", job.lease)
      .executeTakeFirstOrThrow();
    return numUpdatedRows === 1n;
  }

  #leaseEnd(): string {
    return new Date(Date.now() + this.leaseMs).toISOString();
  }

  #claimable(is: ExpressionBuilder<Tables, "jobs">): Expression<SqlBool> {
    const ahead = is
      .selectFrom("jobs as other")
      .select("other.id")
      .whereRef("other.lane", "=", "jobs.lane")
      .where("other.state", "in", ["waiting", "running"])
      .where((other) => other("other.state", "=", "running").or("other.position", "<", other.ref("jobs.position")));
    return is.and([
      is("state", "in", Date.now() < this.#noTakeoverUntil ? ["waiting"] : ["waiting", "running"]),
      is("run_at", "<=", new Date().toISOString()),
      is.or([is("state", "=", "running"), is.not(is.exists(ahead))]),
    ]);
  }
}
