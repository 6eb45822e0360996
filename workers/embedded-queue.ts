import { messageOf } from "../core/errors.ts";
import { QUEUES, type QueueName } from "../core/library/jobs/job.ts";
import type { JobLeases } from "../core/library/jobs/job-leases.ts";
import type { Log } from "../core/log.ts";
import type { Queue, RunJob } from "./queue.ts";

/** How soon a job is seen that another process stored, or whose pause has ended. */
const POLL_MS = 200;

/** The job rows themselves as the queue. */
export function embeddedQueue(leases: JobLeases, log: Log): Queue {
  const pollers = new Map<QueueName, Poller>();
  return {
    push: (ticket) => pollers.get(ticket.queue)?.wake(),
    work(run, concurrency) {
      for (const queue of QUEUES) pollers.set(queue, startPoller(queue, concurrency[queue], run, leases, log));
    },
    async check() {},
    trial: async () => "embedded",
    async close() {
      await Promise.all([...pollers.values()].map((poller) => poller.stop()));
    },
  };
}

type Poller = { wake(): void; stop(): Promise<void> };

function startPoller(queue: QueueName, slots: number, run: RunJob, leases: JobLeases, log: Log): Poller {
  const running = new Map<string, Promise<void>>();
  let stopped = false;
  let woken = false;
  let resume = (): void => {};

  function wake(): void {
    woken = true;
    resume();
  }

  async function fillSlots(): Promise<void> {
    if (running.size >= slots) return;
    for (const { id } of await leases.due({ queue }, slots)) {
      if (stopped || running.size >= slots || running.has(id)) continue;
      running.set(
        id,
        run(id).finally(() => {
          running.delete(id);
          wake();
        }),
      );
    }
  }

  async function poll(): Promise<void> {
    let failing = false;
    while (!stopped) {
      woken = false;
      try {
        await fillSlots();
        failing = false;
      } catch (error) {
        if (!failing) log.warn({ queue, error: messageOf(error) }, "cannot look for jobs");
        failing = true;
      }
      // The embedded store answers without leaving the event loop's turn, so a backlog would starve the server.
      await new Promise((next) => setImmediate(next));
      if (woken) continue;
      await new Promise<void>((next) => {
        const timer = setTimeout(next, POLL_MS);
        resume = () => {
          clearTimeout(timer);
          next();
        };
      });
    }
  }

  const polling = poll();
  return {
    wake,
    async stop() {
      stopped = true;
      wake();
      await polling;
      await Promise.all(running.values());
    },
  };
}
