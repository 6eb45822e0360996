import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { modelOptions } from "../../../app/model-options.ts";
import { type Environment, parseSettings } from "../../../config/settings.ts";
import { silentLog } from "../../../core/log.ts";
import { azureAddress } from "../../../core/models/addresses.ts";
import { checkModels, openModels } from "../../../core/models/open-models.ts";
import { noUsage } from "../../../core/models/ports.ts";
import { startFakeOpenAi } from "../../fakes/openai.ts";
import { emptyLibrary } from "../../support/stores.ts";

const { library, close } = await emptyLibrary();
afterAll(close);

async function server(options: Parameters<typeof startFakeOpenAi>[0] = {}) {
  const fake = await startFakeOpenAi(options);
  onTestFinished(fake.close);
  const chat = { OPENAI_BASE_URL: fake.baseUrl, OPENAI_API_KEY: fake.key, PINCITE_CHAT_MODEL: fake.models.chat };
  return { ...fake, chat };
}

function open(environment: Environment) {
  const parsed = parseSettings(environment);
  if ("fault" in parsed) throw new Error(parsed.fault);
  const warned: string[] = [];
  const log = { ...silentLog, warn: (_: unknown, message: string) => void warned.push(message) };
  const models = openModels(modelOptions(parsed.settings), { library, log });
  return { ...(models as Required<typeof models>), warned };
}

const schema = { type: "object", properties: {}, required: [], additionalProperties: false };
const request = (replyTokens?: number) => ({
  name: "check",
  instructions: "Be brief.",
  input: "Ready?",
  schema,
  replyTokens,
  usage: noUsage(),
});
const texts = (count: number) => Array.from({ length: count }, (_, at) => `rule number${at}`);

describe("an Azure endpoint", () => {
  const V1 = "/openai/v1/chat/completions";
  const DATED = "/openai/deployments/test-chat/chat/completions?api-version=2025-01-01-preview";

  it.for([
    ["/", V1],
    ["/openai/", V1],
    ["/openai/v1", V1],
    [V1, V1],
    ["/openai/v1/responses?api-version=preview", V1],
    ["/openai/responses?api-version=2025-04-01-preview", V1],
    ["/models/chat/completions?api-version=2024-05-01-preview", V1],
    ["/api/projects/compliance", V1],
    ["/openai/deployments/test-chat", V1],
    ["/openai/deployments/test-embedding/embeddings?api-version=2023-05-15", V1],
    [DATED, DATED],
  ])("may end in %s", async ([pasted, called]) => {
    const fake = await server();
    const { chat } = open({ ...fake.chat, AZURE_OPENAI_ENDPOINT: fake.url + pasted, AZURE_OPENAI_API_KEY: fake.key });
    await chat.complete(request());
    expect(fake.calls.map(({ path }) => path)).toEqual([called]);
  });

  it("gives the deployment's name and version, unless a setting does", async () => {
    const fake = await server();
    const azure = { AZURE_OPENAI_ENDPOINT: fake.url + DATED, AZURE_OPENAI_API_KEY: fake.key };
    expect(open(azure).embedder).toBeUndefined();
    expect(open({ ...azure, PINCITE_CHAT_MODEL: "other" }).chat.model).toBe("other");
    await open({ ...azure, AZURE_OPENAI_API_VERSION: "2024-10-21" }).chat.complete(request());
    await open({ ...azure, AZURE_OPENAI_API_VERSION: "v1" }).chat.complete(request());
    expect(fake.calls.map(({ path }) => path)).toEqual([DATED.replace("2025-01-01-preview", "2024-10-21"), V1]);
  });

  it("keeps a gateway's own path", () => {
    expect(azureAddress(`https://gateway.example/legal${DATED}`).root).toBe("https://gateway.example/legal");
    expect(azureAddress("https://gateway.example/openai-eu/").root).toBe("https://gateway.example/openai-eu");
    expect(azureAddress("https://gateway.example/models/legal").root).toBe("https://gateway.example/models/legal");
    expect(azureAddress("https://gateway.example/models").root).toBe("https://gateway.example/models");
    expect(azureAddress("https://ours.services.ai.azure.com/models").root).toBe("https://ours.services.ai.azure.com");
  });
});

it("takes an operation's address for its server's base", async () => {
  const fake = await server();
  const models = open({
    ...fake.chat,
    OPENAI_BASE_URL: `${fake.baseUrl}/chat/completions`,
    PINCITE_EMBEDDING_URL: `${fake.baseUrl}/embeddings`,
    PINCITE_EMBEDDING_MODEL: fake.models.embedding,
    PINCITE_RERANK_MODEL: fake.models.rerank,
  });
  expect((await checkModels(models)).map(({ ok }) => ok)).toEqual([true, true, true]);
});

describe("the cap on output", () => {
  const capsOf = (fake: Awaited<ReturnType<typeof server>>) => fake.calls.map(({ body }) => body.max_completion_tokens);

  it("grows for a model that turns out to reason, and is then right at the first try", async () => {
    const fake = await server({ reasoning: 700 });
    const { chat } = open(fake.chat);
    const first = request(100);
    expect(await chat.complete(first)).toBe('{"ready":true}');
    expect(first.usage.outputTokens).toBe(100 + 704);
    await chat.complete(request(100));
    await chat.complete({ ...request(), name: "other" });
    expect(capsOf(fake)).toEqual([100, 4000, 1500, 5000]);
  });

  it("grows for a stream whose reasoning took it all, and after the 400 that says so", async () => {
    const fake = await server({ reasoning: 4500 });
    let text = "";
    for await (const piece of open(fake.chat).chat.stream(request())) text += piece;
    expect(text).toBe('{"ready":true}');
    const message = "Could not finish the message because max_tokens or model output limit was reached.";
    fake.script("check", { status: 400, message });
    expect(await open(fake.chat).chat.complete(request())).toBe(text);
    expect(capsOf(fake)).toEqual([4000, 8000, 4000, 8000]);
  });

  it("has room for the effort that is set, and never passes the setting", async () => {
    const fake = await server({ reasoning: 700 });
    await open({ ...fake.chat, PINCITE_CHAT_REASONING: "low" }).chat.complete(request(100));
    const { chat } = open({ ...fake.chat, PINCITE_CHAT_MAX_TOKENS: "600" });
    await expect(chat.complete(request(100))).rejects.toThrow(/ran out of output tokens at 600.*CHAT_MAX_TOKENS/);
    await open({ ...fake.chat, PINCITE_CHAT_MAX_TOKENS: "9000" }).chat.complete(request());
    expect(capsOf(fake)).toEqual([1100, 100, 600, 9000]);
  });

  it("comes down again after one runaway reply", async () => {
    const fake = await server();
    const { chat } = open(fake.chat);
    fake.script("check", { reply: " ".repeat(20_000) }, { reply: " ".repeat(20_000) });
    await expect(chat.complete(request(100))).rejects.toMatchObject({ fault: "unusable" });
    for (let call = 0; call <= 20; call++) await chat.complete(request(100));
    expect(capsOf(fake).at(-1)).toBe(100);
  });

  it("holds on Ollama", async () => {
    const fake = await server({ vendor: "ollama" });
    fake.always("chat", { reply: "and so on ".repeat(1000) });
    const { chat } = open({ ...fake.chat, PINCITE_CHAT_MAX_TOKENS: "50" });
    await expect(chat.complete(request())).rejects.toThrow(/ran out of output tokens at 50/);
  });

  it("keeps its name when the complaint is about its size", async () => {
    const fake = await server({ vendor: "ollama" });
    fake.script("check", { status: 400, message: "'max_tokens' or 'max_completion_tokens' is too large: 4000." });
    await expect(open(fake.chat).chat.complete(request())).rejects.toThrow(/is too large/);
    expect(fake.calls).toHaveLength(1);
  });
});

describe("an embedder", () => {
  const on = (url: string, more = {}) =>
    open({ PINCITE_EMBEDDING_URL: url, PINCITE_EMBEDDING_MODEL: "test-embedding", ...more });

  it("shrinks its batch to TEI's limit, and keeps to it", async () => {
    const tei = await server({ vendor: "tei", key: "" });
    const { embedder } = on(tei.baseUrl);
    const vectors = await embedder.embedPassages(texts(150));
    expect(tei.calls.map(({ body }) => body.input.length)).toEqual([32, 32, 32, 32, 22]);
    expect(vectors[149]).toEqual(await embedder.embedQuery("rule number149"));
  });

  it("shrinks a batch that is set too high for Gemini", async () => {
    const gemini = await server({ vendor: "gemini", key: "" });
    const [check] = await checkModels(on(gemini.baseUrl, { PINCITE_EMBEDDING_BATCH: "300" }));
    expect(check).toMatchObject({ ok: true, detail: expect.stringContaining("75 texts at a time") });
  });

  it("cuts only the text that is too long for the model", async () => {
    const tei = await server({ vendor: "tei", key: "" });
    const { embedder } = on(tei.baseUrl);
    await embedder.embedPassages(["short", "long ".repeat(300), "other"]);
    await embedder.embedPassages(texts(20).map((text) => `another ${text}`));
    const lengths = tei.calls.map(({ body }) => body.input.map((text: string) => text.length));
    expect(lengths.slice(0, 3)).toEqual([[5], [734], [5]]);
    expect(lengths[3]).toHaveLength(20);
  });

  it("fails its check if it takes one text and no batch", async () => {
    const fake = await server({ key: "" });
    fake.always("embeddings", ({ body }) => (body.input.length > 1 ? { status: 400, message: "no lists" } : "honest"));
    expect(await checkModels(on(fake.baseUrl))).toMatchObject([
      { ok: false, detail: expect.stringContaining("no lists") },
    ]);
  });
});

it.for(["voyage", "tei"] as const)("reranks on %s", async (vendor) => {
  const fake = await server({ vendor });
  const models = open({ PINCITE_RERANK_URL: fake.url, PINCITE_RERANK_API_KEY: fake.key });
  expect(await checkModels(models)).toMatchObject([{ ok: true }]);
  const scores = await models.reranker.rerank("keep records", [...texts(39), `keep records ${"long ".repeat(300)}`]);
  expect(scores).toEqual([...Array(39).fill(0), 1]);
});

describe("an error", () => {
  it.for([
    ["gemini", { status: 400, message: "User location is not supported." }, "400 User location is not supported."],
    ["tei", { status: 424, message: "CUDA out of memory" }, "424 CUDA out of memory"],
    ["voyage", { status: 404, message: "Model retired" }, "404 Model retired"],
    ["openai", { status: 403, message: "Public access is disabled." }, "403 Public access is disabled."],
    ["openai", { status: 502, raw: "<style>a{}</style><h1>Blocked</h1>\n<p>by policy</p>" }, "502 Blocked by policy"],
    ["openai", { status: 422, raw: { detail: [{ loc: ["body", "x"], msg: "wrong", input: "q" }] } }, "body.x: wrong."],
    ["openai", { status: 400, message: "Bad header test-key" }, "Bad header …"],
  ] as const)("of %s is given in its own words: %j", async ([vendor, step, words]) => {
    const fake = await server({ vendor });
    for (const kind of ["chat", "embeddings", "rerank"]) fake.always(kind, step);
    const models = { PINCITE_EMBEDDING_MODEL: fake.models.embedding, PINCITE_RERANK_MODEL: fake.models.rerank };
    const checks = await checkModels(open({ ...fake.chat, ...models }));
    expect(checks.map(({ detail }) => detail)).toEqual(Array(3).fill(expect.stringContaining(words)));
  });

  it("of Gemini names the key's setting, and gives the wait", async () => {
    const fake = await server({ vendor: "gemini" });
    const wrong = open({ ...fake.chat, OPENAI_API_KEY: "wrong" }).chat.complete(request());
    await expect(wrong).rejects.toThrow(/API key not valid.*Check OPENAI_API_KEY/);
    fake.script("check", { status: 429, message: "You exceeded your quota. Please retry in 37.5s." });
    await expect(open(fake.chat).chat.complete(request())).rejects.toMatchObject({ retryAfterMs: 37_500 });
  });
});

describe("a model on another server", () => {
  it.for([
    { own: undefined, sent: "Bearer test-key", warns: true },
    { own: "none", sent: undefined, warns: false },
    { own: "its-own", sent: "Bearer its-own", warns: false },
  ])("whose key is $own is sent $sent", async ({ own, sent, warns }) => {
    const [main, other] = [await server(), await server({ key: "" })];
    const models = open({
      ...main.chat,
      PINCITE_EMBEDDING_MODEL: other.models.embedding,
      PINCITE_EMBEDDING_URL: other.baseUrl,
      PINCITE_EMBEDDING_API_KEY: own,
      PINCITE_RERANK_URL: other.baseUrl,
      PINCITE_RERANK_API_KEY: own,
    });
    const checks = await checkModels(models);
    expect(checks.every(({ ok }) => ok)).toBe(true);
    expect(new Set(other.calls.map(({ headers }) => headers.authorization))).toEqual(new Set([sent]));
    const warnings = ["EMBEDDING", "RERANK"].map((name) => expect.stringContaining(`Set PINCITE_${name}_API_KEY`));
    expect(checks.flatMap(({ warning }) => warning ?? [])).toEqual(warns ? warnings : []);
    expect(models.warned).toEqual(warns ? warnings : []);
  });

  it("is no cause for a warning when it is the key's own server", async () => {
    const fake = await server();
    expect(open({ ...fake.chat, PINCITE_RERANK_URL: `${fake.url}/rerank` }).warned).toEqual([]);
  });
});

describe("the check of a chat model", () => {
  it("fails where the context is too small for an answer's prompt", async () => {
    const fake = await server({ vendor: "ollama", contextTokens: 4096 });
    const [check] = await checkModels(open(fake.chat));
    expect(check).toMatchObject({ ok: false, detail: expect.stringMatching(/lost the start.*OLLAMA_CONTEXT_LENGTH/) });
    expect(await checkModels(open(fake.chat), { sourceTokens: 2000 })).toMatchObject([{ ok: true }]);
  });

  it("fails where the quota is too small for one answer", async () => {
    const fake = await server({ quota: { tokens: 10_000, windowMs: 20 } });
    const [check] = await checkModels(open(fake.chat));
    expect(check).toMatchObject({ ok: false, detail: expect.stringMatching(/raise its quota.*took a short prompt/) });
  });
});
