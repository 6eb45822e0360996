import { setTimeout as pause } from "node:timers/promises";
import { Jobs } from "../../core/library/jobs/jobs.ts";
import { Library } from "../../core/library/library.ts";
import { startFakeOpenAi } from "../fakes/openai.ts";
import { startSlack } from "../fakes/slack.ts";
import { pinciteJson, running } from "../support/processes.ts";
import { emptyStore, POSTGRES_URL, QDRANT_URL, REDIS_URL, uniqueName } from "../support/stores.ts";

const QUESTIONS = [
  "How long do we have to report a serious incident?",
  "Which records must be kept?",
  "What must an incident report contain?",
];
const BACKLOG = 600;
const MODEL_CALL_MS = 1000;
const PATIENCE_MS = 300_000;

/**
 * How fast one worker, then two, clear a backlog of mentions: with no model, where cores are the limit, and with a
 * model that takes a second a call, where slots are. It uses the stores whose TEST_ URLs are set, else the embedded ones.
 */
export async function run() {
  const stores =
    [POSTGRES_URL && "PostgreSQL", REDIS_URL && "Redis", QDRANT_URL && "Qdrant"].filter(Boolean).join(", ") ||
    "embedded";
  const figures = [];
  for (const withModel of [false, true]) {
    const [one, two] = [await answersASecond(1, withModel), await answersASecond(2, withModel)];
    const name = `${stores}; ${withModel ? "slow model" : "no model"}`;
    figures.push(
      { name: `${name}: one worker`, value: one, unit: "answers/s" },
      { name: `${name}: two workers`, value: two, unit: "answers/s" },
      { name: `${name}: two against one`, value: two / one, unit: "×" },
    );
  }
  return figures;
}

async function answersASecond(workers: number, withModel: boolean) {
  const [store, slack, model] = await Promise.all([
    emptyStore(POSTGRES_URL ? "postgres" : "sqlite"),
    startSlack(),
    startFakeOpenAi(),
  ]);
  model.always("chat", () => pause(MODEL_CALL_MS, "honest"));
  const env = {
    ...slack.env,
    ...{ PINCITE_DATA: store.folder, DATABASE_URL: store.url, REDIS_URL, QDRANT_URL, QDRANT_COLLECTION: uniqueName() },
    ...{ PORT: "0", PINCITE_RATE_LIMIT: "0" },
    ...(withModel && {
      OPENAI_BASE_URL: model.baseUrl,
      OPENAI_API_KEY: model.key,
      PINCITE_CHAT_MODEL: model.models.chat,
    }),
  };
  await pinciteJson(["add", `${process.cwd()}/sample/sample-regulation.pdf`], env);
  const library = await Library.open(store);
  const processes = [await running(["serve", "--no-worker"], env)];
  try {
    slack.botUrl = processes[0].url;
    for (let count = 0; count < BACKLOG; count++)
      await slack.say(QUESTIONS[count % QUESTIONS.length], { channel: `C${count % 200}` });
    processes.push(...(await Promise.all(Array.from({ length: workers }, () => running(["worker"], env)))));
    const deadline = Date.now() + PATIENCE_MS;
    while ((await new Jobs(library.db).counts()).length > 0 && Date.now() < deadline) await pause(250);
    if (slack.posts.length !== BACKLOG) throw new Error(`${slack.posts.length} replies to ${BACKLOG} mentions`);
    // The first fifth is left out: the workers start at different moments, and cold.
    const times = slack.posts
      .map(({ at }) => at)
      .sort((a, b) => a - b)
      .slice(BACKLOG / 5);
    return (times.length - 1) / ((times[times.length - 1] - times[0]) / 1000);
  } finally {
    await Promise.all(processes.map((each) => each.kill()));
    slack.close();
    await Promise.all([model.close(), library.close()]);
    await store.drop();
  }
}
