import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished } from "vitest";
import { harbourLaw, SPILL_QUESTION } from "../support/harbour-law.ts";
import { startPostgres, startQdrant, startRedis } from "../support/servers.ts";
import { deployment, eventually, SIZES } from "./deployment.ts";

const ANSWERED = [expect.stringContaining("72 hours")];

/** Three servers that this test may stop. */
async function onOwnServers() {
  const [postgres, redis, qdrant] = await Promise.all([startPostgres(), startRedis(), startQdrant()]);
  onTestFinished(async () => {
    for (const server of [postgres, redis, qdrant]) await server.stop().then(server.wipe);
  });
  const on = await deployment({ postgres: postgres.url, redis: redis.url, qdrant: qdrant.url });
  await Promise.all([on.cli("add", on.file(harbourLaw()), "--name", "Harbour"), on.bot()]);
  const readiness = async () => (await (await fetch(`${on.slack.botUrl}/readyz`)).json()).checks;
  const upload = (subject: string) =>
    on.slack.say("upload", {
      user: "UADMIN",
      channel: "DUADMIN",
      files: [on.slack.file("a.txt", `Rules on ${subject}\n\nArticle 1\nScope\nThese rules cover ${subject}.`)],
    });
  return { ...on, postgres, redis, qdrant, readiness, upload };
}

describe.skipIf(!process.env.TEST_QDRANT_COMMAND)("a store that goes away", { timeout: 300_000 }, () => {
  it("is Redis, and comes back with its data, then empty", async () => {
    const on = await onOwnServers();
    for (const wiped of [false, true]) {
      const before = await on.slack.say(SPILL_QUESTION);
      const client = new Redis(on.redis.url);
      await eventually(async () => expect(await client.keys("*:answer:job-*")).not.toEqual([]));
      client.disconnect();
      await on.redis.stop();
      const during = await on.slack.say(SPILL_QUESTION);
      expect([during.status, (await on.upload(wiped ? "cranes" : "buoys")).status]).toEqual([200, 200]);
      expect(await on.readiness()).toEqual({ database: true, queue: false, index: true, slack: true, teams: true });
      if (wiped) on.redis.wipe();
      const [worker] = await Promise.all([on.worker(), on.redis.start()]);
      await on.settled();
      // And under a worker that is running.
      await on.redis.stop();
      const later = await on.slack.say(SPILL_QUESTION);
      if (wiped) on.redis.wipe();
      await on.redis.start();
      await on.settled();
      for (const { thread } of [before, during, later]) expect(on.slackReplies(thread)).toEqual(ANSWERED);
      expect((await worker.stop()).code).toBe(0);
    }
    expect(Object.values(await on.versionCounts())).toEqual([1, 1, 1]);
  });

  it("is Qdrant: questions are answered meanwhile, and an upload waits unseen", async () => {
    const on = await onOwnServers();
    await on.worker();
    await on.qdrant.stop();
    const { thread } = await on.slack.say(SPILL_QUESTION);
    await on.upload("cranes");
    await on.slack.replies(thread);
    await eventually(async () => expect((await on.jobs.list({ queue: "ingest" }))[0]?.error).toContain("Qdrant"));
    expect([await on.versionCounts(), await on.readiness()]).toEqual([
      { Harbour: 1 },
      { database: true, queue: true, index: false, slack: true, teams: true },
    ]);
    await on.qdrant.start();
    await on.settled();
    expect(on.slackReplies(thread)).toEqual(ANSWERED);
    expect(await on.cli("search", "cranes")).toMatchObject({
      notices: [],
      hits: { 0: { text: expect.stringContaining("cranes") } },
    });
  });

  it("is PostgreSQL: nothing is acknowledged meanwhile, and work in hand ends once", async () => {
    const on = await onOwnServers();
    await Promise.all([on.worker(), on.worker()]);
    let stopped: Promise<void> | undefined;
    on.model.script("claims", async () => {
      stopped = on.postgres.stop();
      await stopped;
      return "honest";
    });
    const inHand = await on.slack.say(SPILL_QUESTION);
    await eventually(() => expect(stopped).toBeDefined());
    await stopped;
    const [refused, refusedInTeams] = [await on.slack.say(SPILL_QUESTION), await on.teams.say(SPILL_QUESTION)];
    expect(Math.min(refused.status, refusedInTeams.status)).toBeGreaterThanOrEqual(500);
    expect((await on.readiness()).database).toBe(false);
    await on.postgres.start();
    expect((await on.slack.send(refused.envelope, { retry: 1 })).status).toBe(200);
    await on.settled();
    for (const { thread } of [inHand, refused]) expect(on.slackReplies(thread)).toEqual(ANSWERED);
  });
});

describe.for(SIZES)(
  "a service that answers 429 or 500, or hangs, on $size",
  { timeout: 300_000 },
  ({ servers, skip }) => {
    it.skipIf(skip)("costs no reply and repeats none", async () => {
      const on = await deployment(servers, { PINCITE_PLATFORM_SECONDS: "3", PINCITE_MODEL_SECONDS: "3" });
      const limited = { status: 429, headers: { "retry-after": "1" } };
      on.model.script("embeddings", "honest", "honest", limited);
      await Promise.all([on.cli("add", on.file(harbourLaw()), "--name", "Harbour"), on.bot(), on.worker()]);
      const batches = on.model.callsOf("embeddings").map(({ body }) => JSON.stringify(body.input));
      expect(batches.length - new Set(batches).size).toBe(1);

      for (const step of [limited, { status: 500 }, "hang"] as const) {
        on.model.always("chat", step);
        const { thread } = await on.slack.say(SPILL_QUESTION);
        await on.settled();
        expect(on.slackReplies(thread)).toEqual(ANSWERED);
      }
      for (const fault of [429, 500, "hang"] as const) {
        on.slack.fail("chat.postMessage", fault);
        on.teams.fail("message", fault);
        const { thread } = await on.slack.say("Harbour Article 2(1)");
        const { conversation } = await on.teams.say("Harbour Article 2(1)", {
          conversation: "19:general@thread.tacv2",
        });
        await on.settled();
        expect([on.slackReplies(thread), on.teamsReplies(conversation)]).toEqual([ANSWERED, ANSWERED]);
      }
    });
  },
);
