import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { freePort } from "../../support/free-port.ts";
import { listen } from "../../support/listen.ts";
import { QDRANT_URL } from "../../support/stores.ts";
import { collectionsOf, deployment, wordEmbedder } from "./fixture.ts";
import { AIRFIELD, article, HARBOUR } from "./regulations.ts";

const SPILL = "How soon must a fuel spill be notified?";

async function call(method: string, path: string, body?: unknown) {
  const headers = { "content-type": "application/json" };
  return (await (await fetch(QDRANT_URL + path, { method, headers, body: JSON.stringify(body) })).json()).result;
}

async function withQdrant() {
  const { start, qdrant } = await deployment({ index: "qdrant" });
  if (!qdrant) throw new Error("no Qdrant");
  return { start, qdrant, path: `/collections/${qdrant.collection}` };
}

/** Passes requests on to Qdrant, after `watch` has seen each. */
function proxy(watch: (request: { method: string; path: string; body: string; key: unknown }) => unknown) {
  return listen(async (request, response) => {
    const { method = "", url: path = "" } = request;
    const body = await text(request);
    const status = await watch({ method, path, body, key: request.headers["api-key"] });
    const headers = { "content-type": "application/json" };
    if (typeof status === "number") return response.writeHead(status, headers).end("{}");
    const reply = await fetch(QDRANT_URL + path, { method, headers, body: body || undefined });
    response.writeHead(reply.status, headers).end(await reply.text());
  });
}

describe.skipIf(!QDRANT_URL)("Qdrant", () => {
  it("gets named sparse and dense vectors, a payload index, and the shard and replica settings", async () => {
    const { start, qdrant, path } = await withQdrant();
    const bot = await start({ embedder: wordEmbedder(), qdrant: { ...qdrant, shards: 3, replicas: 2 } });
    await bot.add("airfield", AIRFIELD);
    expect(await call("GET", path)).toMatchObject({
      config: {
        params: {
          vectors: { meaning: { size: 256, distance: "Cosine" } },
          sparse_vectors: { keywords: { modifier: "idf" } },
          shard_number: 3,
          replication_factor: 2,
        },
      },
      payload_schema: { reading: { data_type: "keyword" } },
    });
    await bot.remove("airfield");
    expect(await call("POST", `${path}/points/count`, {})).toEqual({ count: 0 });
  });

  it("refuses a collection that is another library's or another program's, and leaves it as it was", async () => {
    const { start, qdrant } = await withQdrant();
    const owner = await start();
    await owner.add("harbour", HARBOUR);
    const other = await (await deployment()).start({ qdrant });
    const refusal = { code: "conflict", message: expect.stringMatching(/another Pincite library.*QDRANT_COLLECTION/) };
    await expect(other.add("airfield", AIRFIELD)).rejects.toMatchObject(refusal);
    await expect(other.find(SPILL)).rejects.toMatchObject(refusal);
    await expect(other.search.rebuild()).rejects.toMatchObject(refusal);
    await expect(other.search.check()).rejects.toMatchObject(refusal);
    await owner.search.check();

    const collection = `${qdrant.collection}-photos`;
    await call("PUT", `/collections/${collection}`, { vectors: { size: 4, distance: "Dot" } });
    const intruder = await start({ qdrant: { ...qdrant, collection } });
    await expect(intruder.search.rebuild()).rejects.toThrow("another program");
  });

  it("is set up once by processes that start together", async () => {
    const { start, qdrant } = await withQdrant();
    const [one, two, before] = [await start(), await start(), await start({ qdrant: undefined })];
    const stored = async (name: string, provisions: typeof HARBOUR) => ({
      ...(await before.add(name, provisions)).version,
      provisions,
    });
    const [harbour, airfield] = [await stored("harbour", HARBOUR), await stored("airfield", AIRFIELD)];
    await Promise.all([one.search.index(harbour), two.search.index(airfield)]);
    await one.search.check();
    expect(await collectionsOf(qdrant.collection)).toHaveLength(1);
  });

  it("waits for a cluster whose shards are not all there yet, but not for one that refuses", async () => {
    const { start, qdrant, path } = await withQdrant();
    const faults = [403, 404, 500, 500];
    const { url } = await proxy((request) => (/\/index\b/.test(request.path) ? faults.shift() : undefined));
    const bot = await start({ qdrant: { ...qdrant, url } });
    await expect(bot.add("harbour", HARBOUR)).rejects.toThrow("QDRANT_API_KEY");
    await bot.add("airfield", AIRFIELD);
    expect(faults).toEqual([]);
    expect(await call("GET", path)).toMatchObject({ payload_schema: { reading: { data_type: "keyword" } } });
    expect(await collectionsOf(qdrant.collection)).toHaveLength(1);
  });

  it("notices documents that it lacks, and answers from the record until it is rebuilt", async () => {
    const { start, qdrant } = await withQdrant();
    await (await start({ qdrant: undefined })).add("harbour", HARBOUR);
    const bot = await start();
    await bot.add("airfield", AIRFIELD);
    const degraded = { matches: { 0: { path: "art3/1" } }, notices: [expect.stringContaining("pincite reindex")] };
    await expect(bot.search.check()).rejects.toThrow("pincite reindex");
    expect(await bot.find("how many mooring lines")).toMatchObject(degraded);

    await bot.search.rebuild();
    expect((await bot.find("how many mooring lines")).notices).toEqual([]);
    const names = await collectionsOf(qdrant.collection);
    expect(names).toHaveLength(1);

    await call("DELETE", `/collections/${names[0]}`);
    expect(await bot.find("how many mooring lines")).toMatchObject(degraded);
  });

  it("never reads a collection of another analyser", async () => {
    const { start, path } = await withQdrant();
    await (await start()).add("harbour", HARBOUR);
    await call("PATCH", path, { metadata: { analyser: 0 } });
    const bot = await start();
    await expect(bot.search.check()).rejects.toThrow("pincite reindex");
    expect((await bot.find(SPILL)).notices).toEqual([expect.stringContaining("pincite reindex")]);
  });

  it("keeps an upload whose batches straddle the swap, and sizes them in bytes", async () => {
    const { start, qdrant } = await withQdrant();
    const embedder = wordEmbedder({ dimensions: 1536 });
    const admin = await start({ embedder });
    const sizes: number[] = [];
    const { url } = await proxy(async ({ method, path, body }) => {
      if (method !== "PUT" || !path.includes("/points")) return;
      if (sizes.push(body.length) === 2) await admin.search.rebuild();
    });
    const worker = await start({ embedder, qdrant: { ...qdrant, url } });
    await worker.add(
      "long",
      Array.from({ length: 70 }, (_, n) => article(n + 1, "Buoys", `Buoy number${n} is red.`)),
    );
    await worker.search.check();
    expect((await admin.paths("number69"))[0]).toBe("long/art70/1");
    expect(sizes.length).toBeGreaterThan(4);
    expect(Math.max(...sizes)).toBeLessThan(1_000_000);
  });

  it("clears away a rebuild that was abandoned", async () => {
    const { start, qdrant } = await withQdrant();
    const embedder = wordEmbedder();
    const bot = await start({ embedder });
    await bot.add("harbour", HARBOUR);
    embedder.down = true;
    await expect(bot.search.rebuild()).rejects.toThrow("down");
    embedder.down = false;
    await bot.search.check();
    expect(await collectionsOf(qdrant.collection)).toHaveLength(2);
    await bot.search.rebuild();
    expect(await collectionsOf(qdrant.collection)).toHaveLength(1);
  });

  it("sends its key, and says so when the key is refused", async () => {
    const { start, qdrant } = await withQdrant();
    const { url } = await proxy(({ key }) => (key === "right" ? undefined : 401));
    await (await start({ qdrant: { ...qdrant, url, apiKey: "right" } })).add("harbour", HARBOUR);
    const bot = await start({ qdrant: { ...qdrant, url, apiKey: "wrong" } });
    await expect(bot.search.check()).rejects.toMatchObject({
      retry: false,
      message: expect.stringContaining("QDRANT_API_KEY"),
    });
  });
});

it("answers from the record while Qdrant is down, and has uploads tried again", async () => {
  const { start } = await deployment();
  await (await start()).add("harbour", HARBOUR);
  const bot = await start({ qdrant: { url: `http://127.0.0.1:${await freePort()}`, collection: "pincite" } });
  expect(await bot.find(SPILL)).toMatchObject({
    matches: { 0: { path: "art4/1" } },
    notices: [expect.stringContaining("did not answer")],
  });
  const outage = { retry: true, message: expect.stringContaining("QDRANT_URL") };
  await expect(bot.search.check()).rejects.toMatchObject(outage);
  await expect(bot.add("airfield", AIRFIELD)).rejects.toMatchObject(outage);
});
