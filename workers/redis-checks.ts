import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Queue, Worker } from "bullmq";
import { messageOf, PinciteError } from "../core/errors.ts";
import { type Connection, mastersOf } from "./redis-connections.ts";

const CONNECT_MS = 3000;
const ROUND_MS = 10_000;

export async function whenReady(found: Promise<Connection>): Promise<Connection> {
  const connection = await within(CONNECT_MS, found);
  if (connection.status !== "ready") await once(connection, "ready", { signal: AbortSignal.timeout(CONNECT_MS) });
  return connection;
}

/** A cluster stays "ready" while the one shard that holds a library's keys is down. */
export async function reachKeys(connection: Connection, prefix: string): Promise<void> {
  await within(CONNECT_MS, connection.exists(`${prefix}:check`));
}

export async function checkEviction(connection: Connection): Promise<void> {
  const asked = Promise.all(mastersOf(connection).map((master) => master.info("memory")));
  for (const memory of await within(CONNECT_MS, asked)) {
    const policy = /maxmemory_policy:(\S+)/.exec(memory)?.[1] ?? "noeviction";
    if (policy !== "noeviction") {
      throw new PinciteError("bad_setting", `Redis evicts keys (${policy}). Set its maxmemory-policy to noeviction.`);
    }
  }
}

/**
 * A Redis that answers may still run no job: it may be a replica, be full, or forbid scripts. The queue's name is new
 * each time, so that no real job is taken and no other `doctor` takes this one.
 */
export async function sendJobRound(parts: {
  producer: Connection;
  consumer: Connection;
  prefix: string;
}): Promise<void> {
  const { producer, consumer, prefix } = parts;
  const name = `doctor-${randomUUID()}`;
  const queue = new Queue(name, { connection: producer, prefix }).on("error", () => {});
  const worker = new Worker(name, async () => {}, { connection: consumer, prefix }).on("error", () => {});
  try {
    const sent = queue.add("trial", {}, { removeOnComplete: true });
    await within(ROUND_MS, Promise.all([once(worker, "completed"), sent]));
  } catch (cause) {
    const remedy = "REDIS_URL must name a primary that has room, and a user who may write keys and run scripts.";
    throw new PinciteError("unavailable", `Redis answers, but runs no job: ${messageOf(cause)}. ${remedy}`, { cause });
  } finally {
    await worker.close(true);
    await within(CONNECT_MS, queue.obliterate({ force: true })).catch(() => {});
    await queue.close();
  }
}

function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, ms, new Error(`no answer in ${ms / 1000} seconds`));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
