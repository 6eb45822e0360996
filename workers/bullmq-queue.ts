import { Queue as RedisQueue, Worker } from "bullmq";
import { LRUCache } from "lru-cache";
import { messageOf, PinciteError } from "../core/errors.ts";
import { counted } from "../core/language/phrases.ts";
import { QUEUES, type QueueName, type Ticket } from "../core/library/jobs/job.ts";
import type { JobLeases } from "../core/library/jobs/job-leases.ts";
import type { Log } from "../core/log.ts";
import type { Queue, RunJob } from "./queue.ts";
import { checkEviction, reachKeys, sendJobRound, whenReady } from "./redis-checks.ts";
import { type Connection, mastersOf, RedisConnections } from "./redis-connections.ts";

export type BullmqOptions = { url: string; libraryId: string; leases: JobLeases; log: Log };

/** How soon a job that Redis has lost is found again in the database. */
const SWEEP_MS = 1000;
const SWEEP_SIZE = 200;
const LOG_AGAIN_MS = 60_000;

/** BullMQ on Redis. Redis is told only job ids, so no question or document is ever stored there. */
export class BullmqQueue implements Queue {
  readonly #options: BullmqOptions;
  readonly #redis: RedisConnections;
  readonly #queues = new Map<QueueName, RedisQueue>();
  readonly #workers: Worker[] = [];
  readonly #busy = new Set<Promise<void>>();
  readonly #logged = new LRUCache<string, true>({ max: 20, ttl: LOG_AGAIN_MS });
  #producer?: Connection;
  #sweep?: NodeJS.Timeout;
  #closing = false;
  #lastError?: string;

  constructor(options: BullmqOptions) {
    this.#options = options;
    this.#redis = new RedisConnections(options.url, (error) => this.#report(error));
    void this.#redis.found.then((producer) => {
      this.#producer = producer;
      this.#lastError = undefined;
      producer.on("ready", () => {
        this.#lastError = undefined;
      });
    });
  }

  push(ticket: Ticket): void {
    this.#track(this.#add(ticket).catch((error) => this.#report(error)));
  }

  work(run: RunJob, concurrency: Record<QueueName, number>): void {
    void this.#redis.found.then(() => {
      if (this.#closing) return;
      const connection = this.#redis.forWorker();
      for (const queue of QUEUES) {
        const worker = new Worker<{ id: string }>(
          queue,
          async ({ data }) => (this.#closing ? undefined : this.#track(run(data.id))),
          { connection, prefix: this.#prefix, concurrency: concurrency[queue] },
        );
        this.#workers.push(worker.on("error", (error) => this.#report(error)));
      }
      this.#sweepSoon(0);
    });
  }

  async check(): Promise<void> {
    try {
      const producer = await whenReady(this.#redis.found);
      await reachKeys(producer, this.#prefix);
      await checkEviction(producer);
    } catch (error) {
      if (error instanceof PinciteError) throw error;
      throw new PinciteError(
        "unavailable",
        `Cannot reach Redis: ${this.#lastError ?? messageOf(error)}. Check REDIS_URL.`,
      );
    }
  }

  async trial(): Promise<string> {
    await this.check();
    const producer = await this.#redis.found;
    await sendJobRound({ producer, consumer: this.#redis.forWorker(), prefix: this.#prefix });
    const shards = counted(mastersOf(producer).length, "shard");
    return producer.isCluster ? `BullMQ on a Redis Cluster of ${shards}` : "BullMQ on Redis";
  }

  async close(): Promise<void> {
    this.#closing = true;
    clearTimeout(this.#sweep);
    while (this.#busy.size > 0) await Promise.all(this.#busy);
    // BullMQ's own graceful close waits for Redis, for ever if that is down. Our jobs have ended by now.
    const force = !(await this.#answers());
    await Promise.all(this.#workers.map((worker) => worker.close(force)));
    await Promise.all([...this.#queues.values()].map((queue) => queue.close()));
    this.#redis.close();
  }

  /** The braces keep a library's keys in one slot of a Redis cluster. */
  get #prefix(): string {
    return `{pincite-${this.#options.libraryId}}`;
  }

  async #answers(): Promise<boolean> {
    if (this.#producer?.status !== "ready") return false;
    return reachKeys(this.#producer, this.#prefix).then(
      () => true,
      () => false,
    );
  }

  async #add({ id, queue, attempts, runAt }: Ticket): Promise<void> {
    if (this.#producer?.status !== "ready") return;
    const delay = Math.max(0, Date.parse(runAt) - Date.now());
    // Each attempt has its own Redis id. A dead worker's job stays locked for a while, and would block one with the
    // same id.
    const options = { jobId: `job-${id}-${attempts}`, delay, removeOnComplete: true, removeOnFail: true };
    await this.#queue(queue, this.#producer).add("run", { id }, options);
  }

  #queue(name: QueueName, connection: Connection): RedisQueue {
    let queue = this.#queues.get(name);
    if (!queue) {
      queue = new RedisQueue(name, { connection, prefix: this.#prefix });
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

  /** An outage repeats its errors many times a second, and a cluster's come in turns. */
  #report(error: unknown): void {
    const message = messageOf(error);
    this.#lastError = message;
    if (this.#closing || this.#logged.has(message)) return;
    this.#logged.set(message, true);
    this.#options.log.warn({ error: message }, "queue error");
  }
}
