import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { silentLog } from "../../../core/log.ts";
import { checkModels, openModels } from "../../../core/models/open-models.ts";
import type { ModelOptions } from "../../../core/models/options.ts";
import { costOf, noUsage } from "../../../core/models/ports.ts";
import { type FakeOpenAi, startFakeOpenAi } from "../../fakes/openai.ts";
import { freePort } from "../../support/free-port.ts";
import { emptyLibrary, RECORDS } from "../../support/stores.ts";

let fake: FakeOpenAi;
beforeAll(async () => {
  fake = await startFakeOpenAi();
});
beforeEach(() => fake.reset());
afterAll(() => fake.close());

async function open(options: ModelOptions = {}, dialect: "sqlite" | "postgres" = "sqlite") {
  const { library, close } = await emptyLibrary(dialect);
  onTestFinished(close);
  const reopen = (more: ModelOptions = {}) => {
    const all = { ...options, ...more };
    const models = openModels(
      {
        baseUrl: fake.baseUrl,
        apiKey: fake.key,
        ...all,
        chat: { model: fake.models.chat, ...all.chat },
        embedding: { model: fake.models.embedding, ...all.embedding },
        rerank: { model: fake.models.rerank, ...all.rerank },
      },
      { library, log: silentLog },
    );
    return models as Required<typeof models>;
  };
  return { ...reopen(), reopen, library };
}

const schema = {
  type: "object",
  properties: { ready: { type: "boolean" } },
  required: ["ready"],
  additionalProperties: false,
};
const request = () => ({ name: "check", instructions: "Be brief.", input: "Ready?", schema, usage: noUsage() });

async function collect(pieces: AsyncIterable<string>) {
  let text = "";
  for await (const piece of pieces) text += piece;
  return text;
}

describe("routes", () => {
  it.for([
    { route: "v1", apiVersion: undefined, path: "/openai/v1/chat/completions", scope: "https://ai.azure.com/.default" },
    {
      route: "dated",
      apiVersion: "2024-10-21",
      path: "/openai/deployments/test-chat/chat/completions?api-version=2024-10-21",
      scope: "https://cognitiveservices.azure.com/.default",
    },
  ])("reaches Azure's $route route with a key and with Entra ID", async ({ apiVersion, path, scope }) => {
    const scopes: unknown[] = [];
    const credential = {
      async getToken(asked: string | string[]) {
        scopes.push(asked);
        return { token: fake.key, expiresOnTimestamp: Date.now() + 3_600_000 };
      },
    };
    for (const secret of [{ apiKey: fake.key }, { credential }]) {
      fake.reset();
      const models = await open({ azure: { endpoint: `${fake.url}/openai/v1/`, apiVersion, ...secret } });
      expect((await checkModels(models)).map(({ ok }) => ok)).toEqual([true, true, true]);
      expect(fake.callsOf("check")[0]?.path).toBe(path);
      expect(fake.callsOf("embeddings")[0]?.path).toContain(
        apiVersion ? "/deployments/test-embedding/" : "/openai/v1/",
      );
    }
    expect(new Set(scopes.flat())).toEqual(new Set([scope]));
  });

  it("says what to do when Entra ID gives no token", async () => {
    const credential = { getToken: () => Promise.reject(new Error("no identity")) };
    const { chat } = await open({ azure: { endpoint: fake.url, credential } });
    await expect(chat.complete(request())).rejects.toThrow(/Entra ID gave no token.*AZURE_OPENAI_API_KEY/);
  });

  it("keeps the Azure key from an embedder on another server", async () => {
    const other = await startFakeOpenAi({ key: "" });
    onTestFinished(other.close);
    const azure = { endpoint: fake.url, apiKey: fake.key };
    const { embedder } = await open({
      azure,
      apiKey: undefined,
      embedding: { model: "test-embedding", url: other.baseUrl },
    });
    await embedder.embedQuery("records");
    expect(other.calls).toHaveLength(1);
    expect(other.calls[0]?.headers.authorization).toBeUndefined();
  });

  it("refuses a model that has no server, and opens nothing with no settings", async () => {
    const { library } = await open();
    expect(() => openModels({ chat: { model: "m" } }, { library, log: silentLog })).toThrow(
      /PINCITE_CHAT_MODEL is set/,
    );
    expect(openModels({}, { library, log: silentLog })).toEqual({});
  });
});

describe("doctor's checks", () => {
  it("name the setting at fault, and never repeat the key", async () => {
    const detailsOf = async (options: ModelOptions) =>
      (await checkModels(await open(options))).map(({ detail }) => detail);
    const wrongKey = await detailsOf({ apiKey: "secret-value" });
    expect(wrongKey[0]).toContain("OPENAI_API_KEY");
    expect(wrongKey.join()).not.toContain("secret-value");
    expect((await detailsOf({ chat: { model: "other" } }))[0]).toContain("PINCITE_CHAT_MODEL");
    const closed = await detailsOf({ baseUrl: `http://127.0.0.1:${await freePort()}/v1` });
    expect(closed[0]).toMatch(/cannot be reached.*ECONNREFUSED.*OPENAI_BASE_URL/);
    fake.script("check", { reply: "Yes, I am." });
    expect((await detailsOf({}))[0]).toContain("structured outputs");
  });
});

describe("chat", () => {
  it("counts the tokens of whole and streamed replies, and prices them", async () => {
    const { chat } = await open();
    const [whole, streamed] = [request(), request()];
    expect(await chat.complete(whole)).toBe(await collect(chat.stream(streamed)));
    expect(streamed.usage).toEqual(whole.usage);
    expect(whole.usage.outputTokens).toBe(4);
    expect(costOf({ inputTokens: 2000, outputTokens: 100, embeddingTokens: 0 }, { input: 2, output: 10 })).toBe(0.005);
    expect(costOf(whole.usage, {})).toBeUndefined();
  });

  it.for([
    ["content_filter", "filtered"],
    ["hang", "slow"],
    ["reset", "down"],
    [{ status: 500 }, "down"],
    [{ status: 429, headers: { "retry-after": "60" } }, "busy"],
    [{ reply: "{", finish: "length" }, "unusable"],
    [{ reply: "{", finish: "content_filter" }, "filtered"],
  ] as const)("reports %j as %s", async ([step, fault]) => {
    const { chat } = await open({ chat: { model: "test-chat", timeoutMs: step === "hang" ? 100 : undefined } });
    fake.always("chat", step);
    await expect(chat.complete(request())).rejects.toMatchObject({ fault });
    await expect(collect(chat.stream(request()))).rejects.toMatchObject({ fault });
  });

  it.for([
    ["drop", "down"],
    ["hang", "slow"],
    ["none", "unusable"],
  ] as const)("never takes a stream that ends by %s for a whole reply", async ([finish, fault]) => {
    const { chat } = await open({ chat: { model: "test-chat", timeoutMs: finish === "hang" ? 500 : undefined } });
    fake.always("chat", { reply: { ready: true }, finish });
    await expect(collect(chat.stream(request()))).rejects.toMatchObject({ fault });
  });

  it("tries again after a short 429", async () => {
    const { chat } = await open();
    fake.script("check", { status: 429, headers: { "retry-after-ms": "5" } });
    expect(await chat.complete(request())).toBe('{"ready":true}');
  });

  it("does without what an older server refuses, and remembers", async () => {
    const older = await startFakeOpenAi({ vendor: "ollama" });
    onTestFinished(older.close);
    const { chat } = await open({ azure: { endpoint: older.url, apiKey: older.key } });
    older.script(
      "check",
      { status: 400, message: "Unrecognized request argument: max_completion_tokens" },
      { status: 400, message: "'json_schema' is not supported with this model" },
    );
    await chat.complete(request());
    await chat.complete(request());
    expect(older.calls).toHaveLength(4);
    expect(older.calls[3]?.body).toMatchObject({ max_tokens: 4000, response_format: { type: "json_object" } });
    older.script("chat", { status: 400, message: "'response_format' is not supported" });
    await chat.complete(request());
    expect(older.calls.at(-1)?.body.response_format).toBeUndefined();
  });
});

describe.for(RECORDS)("the embedder on $dialect", ({ dialect, skip }) => {
  const texts = ["first records", "second notices", "third reports", "fourth permits", "fifth appeals", "sixth fines"];
  const sent = () => fake.callsOf("embeddings").flatMap(({ body }) => body.input);

  it.skipIf(skip)("gives unit vectors in order, and pays only for new texts", async () => {
    const { embedder, reopen } = await open({}, dialect);
    const vectors = await embedder.embedPassages([...texts, "first records"]);
    expect(sent()).toEqual(texts);
    expect(vectors[1]).toEqual(await embedder.embedQuery("second notices"));
    expect(Math.hypot(...(vectors[0] ?? []))).toBeCloseTo(1);
    fake.reset();
    expect((await reopen().embedder.embedPassages(["new words", ...texts])).slice(1)).toEqual(vectors.slice(0, -1));
    expect(sent()).toEqual(["new words"]);
    await embedder.forgetPassages(["third reports"]);
    await embedder.embedPassages(texts);
    expect(sent()).toEqual(["new words", "third reports"]);
  });

  it.skipIf(skip)("waits out a 429 on the third batch, and repeats no batch that was paid for", async () => {
    const { embedder } = await open({ embedding: { model: "test-embedding", batchSize: 2 } }, dialect);
    const busy = (wait: string) => ({ status: 429, headers: { "retry-after-ms": wait } });
    fake.script("embeddings", "honest", "honest", busy("5"), busy("600000"));
    await expect(embedder.embedPassages(texts)).rejects.toMatchObject({ retry: true, retryAfterMs: 600_000 });
    fake.script("embeddings", busy("5"));
    const progress: number[] = [];
    expect(await embedder.embedPassages(texts, (done) => progress.push(done))).toHaveLength(6);
    expect(sent().filter((text) => texts.slice(0, 4).includes(text))).toHaveLength(4);
    expect(progress).toEqual([4, 6]);
  });
});

describe("the embedder", () => {
  it("adds prefixes, which are part of its id and of the cache's key", async () => {
    const { embedder, reopen } = await open();
    await embedder.embedPassages(["rule"]);
    const e5 = reopen({
      embedding: { model: "test-embedding", queryPrefix: "query: ", passagePrefix: "passage: " },
    }).embedder;
    await e5.embedPassages(["rule"]);
    await e5.embedQuery("rule");
    expect(fake.calls.flatMap(({ body }) => body.input)).toEqual(["rule", "passage: rule", "query: rule"]);
    expect(e5.id).not.toBe(embedder.id);
  });

  it("sends nothing that the service refuses, and halves a batch that is too large", async () => {
    const { embedder } = await open();
    fake.script("embeddings", { status: 413 });
    expect(await embedder.embedPassages(["", "条".repeat(50_000), "half \ud83d"])).toHaveLength(3);
    expect(fake.calls.map(({ body }) => body.input.length)).toEqual([3, 2, 1]);
  });

  it("refuses missing, empty and resized vectors", async () => {
    const { embedder } = await open();
    await embedder.embedQuery("first");
    fake.script(
      "embeddings",
      { raw: { data: [] } },
      { raw: { data: [{ embedding: [0, 0] }] } },
      { raw: { data: [{ embedding: [1, 2] }] } },
    );
    await expect(embedder.embedQuery("second")).rejects.toThrow(/one vector for each/);
    await expect(embedder.embedQuery("second")).rejects.toThrow(/empty vector/);
    await expect(embedder.embedQuery("second")).rejects.toThrow(/another length/);
  });
});

describe("the reranker", () => {
  it("gives scores in the order of the texts, from each common shape of reply", async () => {
    const { reranker } = await open();
    expect(await reranker.rerank("keep records", ["bake bread", "keep records"])).toEqual([0, 1]);
    const scored = [
      { index: 1, score: 3 },
      { index: 0, score: -2 },
    ];
    fake.script("rerank", { raw: scored }, { raw: { data: scored } }, { raw: { results: scored.slice(1) } });
    expect(await reranker.rerank("q", ["a", "b"])).toEqual([-2, 3]);
    expect(await reranker.rerank("q", ["a", "b"])).toEqual([-2, 3]);
    await expect(reranker.rerank("q", ["a", "b"])).rejects.toThrow(/did not score every text/);
  });
});
