import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { Jobs } from "../../core/library/jobs/jobs.ts";
import { Library } from "../../core/library/library.ts";
import { startFakeOpenAi } from "../fakes/openai.ts";
import { startSlack } from "../fakes/slack.ts";
import { startTeams } from "../fakes/teams.ts";
import { freePort } from "../support/free-port.ts";
import { pinciteJson, running } from "../support/processes.ts";
import { emptyStore, POSTGRES_URL, QDRANT_URL, REDIS_URL, uniqueName } from "../support/stores.ts";

export type Servers = { postgres?: string; redis?: string; qdrant?: string };

export const SHARED: Servers = { postgres: POSTGRES_URL, redis: REDIS_URL, qdrant: QDRANT_URL };

export const SIZES = [
  { size: "the embedded stores", servers: undefined, skip: false },
  { size: "Redis, PostgreSQL and Qdrant", servers: SHARED, skip: !(POSTGRES_URL && REDIS_URL && QDRANT_URL) },
];

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** Real processes on one library, between a fake Slack, Teams and model server. With `servers` they share no folder. */
export async function deployment(servers?: Servers, more: Record<string, string> = {}) {
  const [slack, teams, model] = await Promise.all([startSlack(), startTeams(), startFakeOpenAi()]);
  const store = await emptyStore(servers ? "postgres" : "sqlite", servers?.postgres);
  const port = await freePort();
  slack.botUrl = teams.botUrl = `http://127.0.0.1:${port}`;
  const env = {
    ...slack.env,
    ...teams.env,
    PORT: `${port}`,
    PINCITE_PUBLIC_URL: "https://pincite.example",
    PINCITE_RATE_LIMIT: "0",
    PINCITE_LEASE_SECONDS: "3",
    DATABASE_URL: store.url,
    REDIS_URL: servers?.redis,
    QDRANT_URL: servers?.qdrant,
    QDRANT_COLLECTION: uniqueName(),
    OPENAI_BASE_URL: model.baseUrl,
    OPENAI_API_KEY: model.key,
    PINCITE_EMBEDDING_MODEL: model.models.embedding,
    PINCITE_EMBEDDING_BATCH: "2",
    PINCITE_CHAT_MODEL: model.models.chat,
    ...more,
  };
  const ownEnv = () => ({ ...env, PINCITE_DATA: servers ? join(store.folder, uniqueName()) : store.folder });
  const library = await Library.open(store);
  const jobs = new Jobs(library.db);
  const processes: Awaited<ReturnType<typeof running>>[] = [];
  const killAll = () => Promise.all(processes.splice(0).map((each) => each.kill()));
  onTestFinished(async () => {
    await killAll();
    for (const fake of [slack, teams, model]) await fake.close();
    await library.close();
    await store.drop();
  });

  async function start(...args: string[]) {
    const started = await running(args, ownEnv());
    processes.push(started);
    return started;
  }

  return {
    slack,
    teams,
    model,
    library,
    jobs,
    killAll,
    bot: () => start("serve", "--no-worker"),
    worker: () => start("worker"),
    cli: (...args: string[]) => pinciteJson(args, ownEnv()),
    file(content: string) {
      const path = join(store.folder, `${uniqueName()}.txt`);
      writeFileSync(path, content);
      return path;
    },
    /** Once no job is left, nothing more can be posted, so a count of replies is final. */
    async settled() {
      await eventually(async () => expect(await jobs.counts()).toEqual([]));
      expect([...slack.refused, ...teams.refused]).toEqual([]);
    },
    /** A streamed answer and the message with its sources are one reply. */
    slackReplies: (thread: string) =>
      slack.posts
        .filter((post) => post.thread === thread)
        .flatMap(({ text, blocks, streaming, fallback }, at, posts) => {
          const isEnded = (post) => post?.streaming === false && post.blocks.length === 0;
          if (fallback === "(sources)" && isEnded(posts[at - 1])) return [];
          const next = posts[at + 1];
          if (isEnded({ streaming, blocks })) return next?.fallback === "(sources)" ? text + next.text : "no sources";
          return text;
        }),
    teamsReplies: (conversation: string) =>
      teams.posts.filter((post) => post.conversation === conversation && post.text).map(({ text }) => text),
    versionCounts: async () =>
      Object.fromEntries((await library.catalog()).instruments.map(({ name, versions }) => [name, versions.length])),
  };
}

export type Deployment = Awaited<ReturnType<typeof deployment>>;
