import { describe, expect, it, onTestFinished, vi } from "vitest";
import { PinciteError } from "../../core/errors.ts";
import type { JobHandler, NewJob } from "../../core/library/jobs/job.ts";
import { JobLeases } from "../../core/library/jobs/job-leases.ts";
import { Jobs } from "../../core/library/jobs/jobs.ts";
import { silentLog as log } from "../../core/log.ts";
import { BullmqQueue } from "../../workers/bullmq-queue.ts";
import { embeddedQueue } from "../../workers/embedded-queue.ts";
import { jobRunner, MOST_ATTEMPTS } from "../../workers/run-job.ts";
import { emptyLibrary, POSTGRES_URL, REDIS_URL, uniqueName } from "../support/stores.ts";

const SIDES = [
  { side: "embedded", dialect: "sqlite", skip: false },
  { side: "embedded", dialect: "postgres", skip: !POSTGRES_URL },
  { side: "BullMQ", dialect: "sqlite", skip: !REDIS_URL },
  { side: "BullMQ", dialect: "postgres", skip: !REDIS_URL || !POSTGRES_URL },
] as const;

const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

describe.for(SIDES)("the $side queue on $dialect", ({ side, dialect, skip }) => {
  const test = it.skipIf(skip);

  async function setUp(leaseMs = 30_000) {
    const { library, close } = await emptyLibrary(dialect);
    onTestFinished(close);
    const libraryId = uniqueName();
    const jobs = new Jobs(library.db);
    const leases = new JobLeases(library.db, leaseMs);
    async function worker(handler: JobHandler) {
      const queue =
        side === "BullMQ" ? new BullmqQueue({ url: REDIS_URL, libraryId, leases, log }) : embeddedQueue(leases, log);
      onTestFinished(() => queue.close());
      await queue.check();
      jobs.onWaiting((ticket) => queue.push(ticket));
      queue.work(jobRunner({ leases, queue, handlers: { test: handler }, log, firstPauseMs: 40 }), {
        answer: 4,
        ingest: 1,
        notify: 1,
      });
      return queue;
    }
    const submit = async (more: Partial<NewJob> = {}) =>
      (await jobs.submit({ queue: "answer", type: "test", payload: null, ...more })).id;
    const reaches = (id: string, state: string) =>
      eventually(async () => {
        const job = await jobs.get(id);
        expect(job?.state).toBe(state);
        return job;
      });
    return { library, jobs, leases, worker, submit, reaches };
  }

  test("runs a job that it was never told of, once, whatever is submitted again", async () => {
    const { library, jobs, worker, submit, reaches } = await setUp();
    const id = await submit({ key: "a:b:c", payload: { question: "private" } });
    const run = vi.fn(async ({ payload }) => payload.question.length);
    await worker({ run });
    expect(await reaches(id, "done")).toMatchObject({ result: 7, attempts: 1 });
    expect(await jobs.submit({ queue: "answer", type: "test", payload: null, key: "a:b:c" })).toEqual({
      id,
      fresh: false,
    });
    expect(JSON.stringify(await library.db.selectFrom("jobs").selectAll().execute())).not.toContain("private");
    expect(run).toHaveBeenCalledTimes(1);
  });

  test("keeps each lane in order across two workers and a retry", async () => {
    const { worker, submit, reaches } = await setUp();
    const order: Record<string, number[]> = { a: [], b: [], c: [] };
    async function run({ payload: [lane, place], attempt }) {
      if (place === 1 && attempt === 1) throw new Error("not yet");
      order[lane].push(place);
    }
    await Promise.all([worker({ run }), worker({ run })]);
    const ids = [];
    for (let place = 0; place < 8; place++)
      for (const lane of "abc") ids.push(await submit({ lane, payload: [lane, place] }));
    for (const id of ids) await reaches(id, "done");
    expect(Object.values(order)).toEqual(Array(3).fill([0, 1, 2, 3, 4, 5, 6, 7]));
  });

  test("answers while an upload is stuck, and lets that finish on closing", async () => {
    const { jobs, worker, submit, reaches } = await setUp();
    const upload = gate();
    const queue = await worker({ run: async ({ payload }) => payload && upload.opened });
    const [stuck, next] = [await submit({ queue: "ingest", payload: true }), await submit({ queue: "ingest" })];
    await reaches(stuck, "running");
    await reaches(await submit(), "done");
    const closed = queue.close();
    upload.open();
    await closed;
    expect([(await jobs.get(stuck))?.state, (await jobs.get(next))?.state]).toEqual(["done", "waiting"]);
  });

  test("backs off with its checkpoint, and obeys a wait that it is told", async () => {
    const { worker, submit, reaches } = await setUp();
    const times: number[] = [];
    await worker({
      async run(job) {
        times.push(Date.now());
        await job.save(Number(job.checkpoint) + 1);
        if (job.attempt < 3) throw new Error("down");
        if (job.attempt === 3) throw new PinciteError("unavailable", "busy", { retryAfterMs: 400 });
        return job.checkpoint;
      },
    });
    expect((await reaches(await submit(), "done"))?.result).toBe(4);
    for (const [place, least] of [40, 80, 400].entries())
      expect(times[place + 1] - times[place]).toBeGreaterThanOrEqual(least);
  });

  test("fails a bad file once, tells of it, and takes an admin's retry", async () => {
    const { jobs, worker, submit, reaches } = await setUp();
    const run = vi.fn().mockRejectedValueOnce(new PinciteError("corrupt_file", "It is torn."));
    const giveUp = vi.fn(async () => {});
    await worker({ run, giveUp });
    const id = await submit();
    expect(await reaches(id, "failed")).toMatchObject({ attempts: 1, error: "It is torn." });
    expect(giveUp).toHaveBeenCalledTimes(1);
    await jobs.retry("cli", id);
    await reaches(id, "done");
  });

  test("takes over from a dead worker, whose late word then counts for nothing", async () => {
    const { library, leases, worker, submit, reaches } = await setUp(300);
    const [id, poison] = [await submit({ lane: "a" }), await submit()];
    const dead = await leases.claim(id);
    await leases.claim(poison);
    await library.db.updateTable("jobs").set({ attempts: MOST_ATTEMPTS }).where("id", "=", poison).execute();
    const run = vi.fn(async () => "second");
    await worker({ run });
    expect(await reaches(id, "done")).toMatchObject({ attempts: 2, result: "second" });
    expect(await leases.update(dead, { state: "failed" })).toBe(false);
    expect((await reaches(poison, "failed"))?.error).toContain("stopped each time");
    expect(run).toHaveBeenCalledTimes(1);
  });

  test("runs a job once although it outlasts its lease several times", async () => {
    const { worker, submit, reaches } = await setUp(1500);
    const end = gate();
    const run = vi.fn(() => end.opened);
    await Promise.all([worker({ run }), worker({ run })]);
    const long = await submit({ queue: "ingest" });
    await reaches(long, "running");
    await reaches(await submit({ runAt: new Date(Date.now() + 3500) }), "running");
    end.open();
    expect((await reaches(long, "done"))?.attempts).toBe(1);
  });
});
