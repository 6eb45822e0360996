import { sql } from "kysely";
import { describe, expect, it } from "vitest";
import { editInstrument } from "../../../core/library/edit.ts";
import { deployment, SIDES, wordEmbedder } from "./fixture.ts";
import { AIRFIELD, article, HARBOUR } from "./regulations.ts";

const SPILL = "How soon must a fuel spill be notified?";
/** It shares no word with Article 3(1), which only the embedder can see that it means. */
const BY_MEANING = "tethering dinghies";

describe.for(SIDES)("the $index index with the record in $dialect", (side) => {
  const test = it.skipIf(side.skip);

  test("finds at once what another process adds, and nothing that it removes", async () => {
    const { start } = await deployment(side);
    const [bot, worker] = [await start(), await start()];
    expect(await bot.find(SPILL)).toMatchObject({ matches: [], confidence: 0, notices: [] });
    await bot.search.check();

    await worker.add("harbour", HARBOUR);
    await worker.add("airfield", AIRFIELD);
    expect(await bot.paths(SPILL)).toEqual(expect.arrayContaining(["airfield/art2/1", "harbour/art4/1"]));

    await worker.remove("harbour");
    expect(await bot.find(SPILL)).toMatchObject({ matches: [{ path: "art2/1" }], notices: [] });
    await bot.search.forget(["unknown"]);
    await bot.search.check();
  });

  test("applies filters and access rules before it cuts the list", async () => {
    const bot = await (await deployment(side)).start({ embedder: wordEmbedder() });
    const crowd = Array.from({ length: 300 }, (_, n) => article(n + 1, "Hangar exits", "Hangar exits, hangar exits."));
    await bot.add("crowd", crowd, { type: "guidance" });
    await bot.add("airfield", AIRFIELD);
    const everything = await bot.library.catalog();
    expect(await bot.paths("hangar exits")).toEqual(Array(5).fill(expect.stringMatching(/^crowd\//)));
    expect((await bot.paths("hangar exits", { filters: { in: ["airfield"] } }))[0]).toBe("airfield/art3/1");
    expect((await bot.paths("hangar exits", { filters: { type: ["regulation"] } }))[0]).toBe("airfield/art3/1");
    expect(await bot.paths("hangar exits", { catalog: everything.only([]) })).toEqual([]);
  });

  test("answers from one version only", async () => {
    const bot = await (await deployment(side)).start();
    await bot.add("rule", [article(1, "Deadline", "A spill is notified within 72 hours.")], { from: "2018-01-01" });
    await bot.add("rule", [article(1, "Deadline", "A spill is notified within 24 hours.")], { from: "2022-01-01" });
    const texts = async (asOf?: string) =>
      (await bot.find(SPILL, { filters: { asOf } })).matches.map(({ text }) => text);
    expect(await texts()).toEqual(["A spill is notified within 24 hours."]);
    expect(await texts("2020-01-01")).toEqual(["A spill is notified within 72 hours."]);
  });

  test("indexes a reading twice with no harm, and one with no words", async () => {
    const bot = await (await deployment(side)).start({ embedder: wordEmbedder() });
    const { version } = await bot.add("harbour", HARBOUR);
    await bot.add("blank", [{ path: "_1", kind: "text", text: "", children: [] }]);
    const before = await bot.find(SPILL);
    expect(before.matches[0]?.path).toBe("art4/1");
    await bot.search.index({ readingId: version.readingId, language: "en", provisions: HARBOUR });
    expect((await bot.find(SPILL)).matches).toEqual(before.matches);
    expect(before.notices).toEqual([]);
    await bot.search.check();
  });

  test("finds by meaning, and by keywords with a notice while the embedder is down", async () => {
    const embedder = wordEmbedder();
    const bot = await (await deployment(side)).start({ embedder });
    await bot.add("harbour", HARBOUR);
    expect((await bot.paths(BY_MEANING))[0]).toBe("harbour/art3/1");

    embedder.down = true;
    expect(await bot.paths(BY_MEANING)).toEqual([]);
    const { matches, notices } = await bot.find(SPILL);
    expect(matches[0]?.path).toBe("art4/1");
    expect(notices).toEqual([expect.stringMatching(/Only keywords.*did not answer/)]);
    await expect(bot.add("airfield", AIRFIELD)).rejects.toMatchObject({ retry: true });
    expect(embedder.forgotten).toEqual([]);
  });

  test.for([
    ["another model of the same size", wordEmbedder({ id: "old" })],
    ["a model of another size", wordEmbedder({ id: "old", dimensions: 64 })],
    ["no model", undefined],
  ] as const)("never uses vectors from %s, and is mended by a rebuild", async ([, embedder]) => {
    const { start } = await deployment(side);
    const old = await start({ embedder });
    await old.add("harbour", HARBOUR);
    const bot = await start({ embedder: wordEmbedder() });
    await bot.add("airfield", AIRFIELD);
    await expect(bot.search.check()).rejects.toThrow(/embedding model "words".*pincite reindex/);
    expect(await bot.find(BY_MEANING)).toMatchObject({
      matches: [],
      notices: [expect.stringContaining("pincite reindex")],
    });
    expect(await bot.paths(SPILL)).toContain("airfield/art2/1");
    await old.find(SPILL);

    const admin = await start({ embedder: wordEmbedder() });
    expect(await admin.search.rebuild()).toEqual({ readings: 2, passages: 25 });
    await bot.search.check();
    expect(await bot.find(BY_MEANING)).toMatchObject({ matches: { 0: { path: "art3/1" } }, notices: [] });
    expect(await old.paths(SPILL)).toContain("harbour/art4/1");
  });

  test("rebuilds while other processes ask, add and remove", async () => {
    const { start } = await deployment(side);
    const slow = wordEmbedder();
    const [bot, admin] = [await start({ embedder: wordEmbedder() }), await start({ embedder: slow })];
    await bot.add("harbour", HARBOUR);
    await bot.add("doomed", [article(1, "Lighthouses", "A lighthouse is painted white.")]);
    expect((await bot.paths("lighthouse"))[0]).toBe("doomed/art1/1");
    const asked: unknown[] = [];
    slow.beforePassages = async (texts) => {
      const { matches, notices } = await bot.find("mooring lines");
      asked.push([matches[0]?.path.slice(0, 4), notices]);
      if (!texts[0]?.includes("lighthouse")) return;
      await bot.remove("doomed");
      await bot.add("airfield", AIRFIELD);
    };
    expect(await admin.search.rebuild()).toMatchObject({ readings: 2 });
    expect(asked.length).toBeGreaterThan(2);
    expect(asked).toEqual(asked.map(() => ["art3", []]));
    await bot.search.check();
    expect(await bot.find("hangar exits")).toMatchObject({ matches: { 0: { path: "art3/1" } }, notices: [] });
    expect(await bot.paths("lighthouse")).not.toContain("doomed/art1/1");
  });

  test("erases every trace of a removed document, its cached vectors too", async () => {
    const embedder = wordEmbedder();
    const bot = await (await deployment(side)).start({ embedder });
    await bot.add("airfield", AIRFIELD);
    const tables = ["search_segments", "search_passages", "search_vectors"];
    const hasRows = async (table: string) =>
      (await sql`select 1 from ${sql.table(table)}`.execute(bot.library.db)).rows.length > 0;
    expect(await Promise.all(tables.map(hasRows))).toEqual([true, true, side.index === "embedded"]);
    await bot.remove("airfield");
    expect(await Promise.all(tables.map(hasRows))).toEqual([false, false, false]);
    expect(embedder.forgotten).toContain("Hangars\nA hangar shall have two exits.");
  });

  test("never reads another analyser's segments", async () => {
    const { start } = await deployment(side);
    const old = await start();
    await old.add("harbour", HARBOUR);
    await sql`update search_segments set analyser = 0`.execute(old.library.db);
    await sql`update search_passages set analyser = 0, passages = '[]'`.execute(old.library.db);
    const bot = await start();
    await expect(bot.search.check()).rejects.toThrow(/1 document is not in the search index.*pincite reindex/);
    expect((await bot.paths(SPILL))[0]).toBe("harbour/art4/1");
    await bot.search.rebuild();
    expect((await sql`select 1 from search_passages where analyser = 0`.execute(bot.library.db)).rows).toEqual([]);
  });

  test("follows an admin's correction of a document's language", async () => {
    const { start } = await deployment(side);
    const [bot, other] = [await start(), await start()];
    const { instrument } = await bot.add("ley", [article(1, "Plazos", "El operador notificará los derrames.")]);
    for (const each of [bot, other]) expect(await each.paths("notificación")).toEqual([]);
    await bot.library.change((trx, revision) => editInstrument(trx, revision, instrument, { language: "es" }));
    for (const each of [bot, other]) expect(await each.paths("notificación")).toEqual(["ley/art1/1"]);
  });

  test("ranks as the embedded index on libSQL does", async () => {
    const results = [];
    for (const each of [side, {}]) {
      const bot = await (await deployment(each)).start();
      await bot.add("harbour", HARBOUR);
      await bot.add("airfield", AIRFIELD);
      const { matches, confidence } = await bot.find("what must the notification of a fuel spill contain", {
        limit: 8,
      });
      results.push([confidence.toFixed(6), ...matches.map(({ path, score }) => `${path} ${score.toFixed(6)}`)]);
    }
    expect(results[0]).toHaveLength(9);
    expect(results[0]).toEqual(results[1]);
  });
});
