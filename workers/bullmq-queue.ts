import { once } from "node:events";
import { Queue as RedisQueue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { messageOf, PinciteError } from "../core/errors.ts";
import { QUEUES, type QueueName, type Ticket } from "../core/library/jobs/job.ts";
import type { JobLeases } from "../core/library/jobs/job-leases.ts";
import type { Log } from "../core/log.ts";
import type { Queue, RunJob } from "./queue.ts";

export type BullmqOptions = { url: string; libraryId: string; leases: JobLeases; log: Log };

/** How soon a job that Redis has lost is found again in the database. */
const SWEEP_MS = 1000;
const SWEEP_SIZE = 200;
const CONNECT_MS = 3000;

/** BullMQ on Redis. Redis is told only job ids, so no question or document is ever stored there. */
export class BullmqQueue implements Queue {
  readonly #options: BullmqOptions;
  readonly #producer: Redis;
  readonly #connections: Redis[] = [];
  readonly #queues = new Map<QueueName, RedisQueue>();
  readonly #workers: Worker[] = [];
  readonly #busy = new Set<Promise<void>>();
  #sweep?: NodeJS.Timeout;
  #closing = false;
  #lastError?: string;

  constructor(options: BullmqOptions) {
    this.#options = options;
    this.#producer = this.#connect({ enableOfflineQueue: false });
    this.#producer.on("ready", () => {
      this.#lastError = undefined;
    });
  }

  push(ticket: Ticket): void {
    this.#track(this.#add(ticket).catch((error) => this.#report(error)));
  }

  work(run: RunJob, concurrency: Record<QueueName, number>): void {
    const connection = this.#connect({ maxRetriesPerRequest: null });
    for (const queue of QUEUES) {
      const worker = new Worker<{ id: string }>(
        queue,
        async ({ data }) => (this.#closing ? undefined : this.#track(run(data.id))),
        { connection, prefix: this.#prefix, concurrency: concurrency[queue] },
      );
      this.#workers.push(worker.on("error", (error) => this.#report(error)));
    }
    this.#sweepSoon(0);
  }

  async check(): Promise<void> {
    let memory: string;
    try {
      if (this.#producer.status !== "ready")
        await once(this.#producer, "ready", { signal: AbortSignal.timeout(CONNECT_MS) });
      memory = await this.#producer.info("memory");
    } catch (error) {
      throw new PinciteError(
        "unavailable",
        `Cannot reach Redis: ${this.#lastError ?? messageOf(error)}. Check REDIS_URL.`,
      );
    }
    const policy = /maxmemory_policy:(\S+)/.exec(memory)?.[1] ?? "noeviction";
    if (policy !== "noeviction") {
      throw new PinciteError("bad_setting", `Redis evicts keys (${policy}). Set its maxmemory-policy to noeviction.`);
    }
  }

  async close(): Promise<void> {
    this.#closing = true;
    clearTimeout(this.#sweep);
    while (this.#busy.size > 0) await Promise.all(this.#busy);
    // BullMQ's own graceful close waits for Redis, for ever if that is down. Our jobs have ended by now.
    const force = this.#producer.status !== "ready";
    await Promise.all(this.#workers.map((worker) => worker.close(force)));
    await Promise.all([...this.#queues.values()].map((queue) => queue.close()));
    for (const connection of this.#connections) connection.disconnect();
  }

  /** The braces keep a library's keys in one slot of a Redis cluster. */
  get #prefix(): string {
    return `{pincite-${this.#options.libraryId}}`;
  }

  #connect(options: { enableOfflineQueue: false } | { maxRetriesPerRequest: null }): Redis {
    const connection = new Redis(this.#options.url, {
      ...options,
      retryStrategy: (tries) => Math.min(tries * 100, 1000),
    });
    this.#connections.push(connection.on("error", (error) => this.#report(error)));
    return connection;
  }

  async #add({ id, queue, attempts, runAt }: Ticket): Promise<void> {
    if (this.#producer.status !== "ready") return;
    const delay = Math.max(0, Date.parse(runAt) - Date.now());
    // Each attempt has its own Redis id. A dead worker's job stays locked for a while, and would block one with the
    // same id.
    const options = { jobId: `job-${id}-${attempts}`, delay, removeOnComplete: true, removeOnFail: true };
    await this.#queue(queue).add("run", { id }, options);
  }

  #queue(name: QueueName): RedisQueue {
    let queue = this.#queues.get(name);
    if (!queue) {
      queue = new RedisQueue(name, { connection: this.#producer, prefix: this.#prefix });
      this.#queues.set(
        name,
        queue.on("error", (error) => this.#report(error)),
      );
    }
    return queue;
  }

  /** Refills Redis with what it has lost or was never told, and with the jobs of dead workers. */
  #sweepSoon(delay: number): void {
    if (this.#closing) return;
    this.#sweep = setTimeout(async () => {
      try {
        for (const queue of QUEUES) {
          for (const ticket of await this.#options.leases.due({ queue }, SWEEP_SIZE)) {
            if (!this.#closing) await this.#add(ticket);
          }
        }
      } catch (error) {
        this.#report(error);
      }
      this.#sweepSoon(SWEEP_MS);
    }, delay);
  }

  #track(work: Promise<void>): Promise<void> {
    this.#busy.add(work);
    return work.finally(() => this.#busy.delete(work));
  }

  /** An outage repeats its error many times a second. */
  #report(error: unknown): void {
    const message = messageOf(error);
    if (message !== this.#lastError && !this.#closing) this.#options.log.warn({ error: message }, "queue error");
    this.#lastError = message;
  }
}
