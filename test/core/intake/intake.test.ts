import { describe, expect, it } from "vitest";
import { reread } from "../../../core/intake/reread.ts";
import { today } from "../../../core/library/instrument.ts";
import { listed } from "../../../core/library/listing.ts";
import { storeAnswer } from "../../../core/services/answer-records.ts";
import { harbourLaw, SPANISH_HARBOUR_LAW, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { type TestApp, testApp } from "../../support/test-app.ts";

const numbered = (hours: number) =>
  harbourLaw({ hours }).replace(
    /^.*/,
    "REGULATION (EU) 2031/77 OF THE EUROPEAN PARLIAMENT AND OF THE COUNCIL\nof 4 March 2021\non harbours",
  );

async function rowsIn(app: TestApp) {
  const count = async (table: "files" | "readings" | "trees" | "instruments") =>
    (await app.library.db.selectFrom(table).selectAll().execute()).length;
  return [await count("instruments"), await count("files"), await count("readings"), await count("trees")];
}

describe.for(RECORDS)("adding to a library in $dialect", ({ dialect, skip }) => {
  const test = it.skipIf(skip);
  const open = (env = {}) => testApp(env, dialect);

  test("changes nothing for the same bytes, and stores nothing of a bad file", async () => {
    const app = await open({ PINCITE_MAX_FILE_MB: "0.01" });
    const first = await app.add(harbourLaw(), { name: "Harbour" });
    expect(first).toMatchObject({
      outcome: "added",
      message: "Harbour: 4 articles",
      version: { from: null, to: null },
    });
    expect(await app.add(harbourLaw(), { from: "2020-01-01" })).toMatchObject({
      outcome: "unchanged",
      version: first.version,
    });
    await expect(app.add(new Uint8Array())).rejects.toMatchObject({ code: "empty_file" });
    await expect(app.add(Buffer.from("%PDF-1.7 and no more"))).rejects.toMatchObject({ code: "corrupt_file" });
    await expect(app.add(harbourLaw().repeat(20))).rejects.toMatchObject({ code: "too_large" });
    await expect(app.add(harbourLaw({ hours: 1 }), { url: "javascript:alert(1)" })).rejects.toThrow(
      "not an http or https address",
    );
    expect(await rowsIn(app)).toEqual([1, 1, 1, 1]);
  });

  test("orders versions by date whatever their order of arrival", async () => {
    const app = await open();
    for (const [hours, from] of [
      [24, "2024-01-01"],
      [72, "2020-01-01"],
      [48, "2022-01-01"],
    ] as const) {
      await app.add(harbourLaw({ hours }), { name: "Harbour", from });
    }
    const { versions } = (await app.library.catalog()).require("harbour");
    expect(versions.map(({ from, to }) => `${from} ${to}`)).toEqual([
      "2020-01-01 2022-01-01",
      "2022-01-01 2024-01-01",
      "2024-01-01 null",
    ]);
    expect((await app.ask(SPILL_QUESTION)).answer.text).toContain("24 hours");
    expect((await app.ask(SPILL_QUESTION, { filters: { asOf: "2023-12-31" } })).answer.text).toContain("48 hours");
  });

  test("lets the later upload win on equal dates, and takes another language for a translation", async () => {
    const app = await open();
    await app.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
    expect(await app.add(SPANISH_HARBOUR_LAW, { name: "Harbour" })).toMatchObject({
      outcome: "translation",
      version: { from: "2020-01-01" },
    });
    expect((await app.add(harbourLaw({ hours: 12 }), { name: "Harbour", from: "2020-01-01" })).outcome).toBe(
      "new-version",
    );
    expect((await app.ask(SPILL_QUESTION)).answer.text).toContain("12 hours");
    expect((await app.ask("¿En qué plazo debe el operador notificar un vertido?")).answer.text).toContain("72 horas");
  });

  test("assumes today for an undated new version, and says so", async () => {
    const app = await open();
    await app.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
    const added = await app.add(harbourLaw({ hours: 24 }), { name: "harbour" });
    expect(added.version).toMatchObject({ from: today(), fromAssumed: true });
    expect(added.warnings.join()).toContain("is assumed");
  });

  test("joins by official number or address, but never by a name that was only worked out", async () => {
    const app = await open();
    const { instrument } = await app.add(numbered(72));
    expect((await app.add(numbered(24))).instrument.id).toBe(instrument.id);
    expect((await app.add(numbered(12), { name: "Draft" })).instrument.name).toBe("Draft");

    const fetched = (hours: number) =>
      app.intake.add({
        bytes: Buffer.from(harbourLaw({ hours })),
        fileName: "a.txt",
        sourceUrl: "https://law.example/a",
        actor: "cli",
      });
    const first = await fetched(1);
    expect((await fetched(2)).instrument.id).toBe(first.instrument.id);
    const clash = await app.add(harbourLaw({ hours: 3 }), {}, "a.txt");
    expect(clash.instrument.name).toBe(`${first.instrument.name}-2`);
    expect(clash.warnings.join()).toContain("was taken");
  });

  test("warns when a text replaces one of the same date, and lets its date be corrected alone", async () => {
    const app = await open();
    await app.add(numbered(72), { name: "Harbour", from: "2022-01-01" });
    await app.add(SPANISH_HARBOUR_LAW, { name: "Harbour" });
    const { instrument, version, warnings } = await app.add(numbered(24), { name: "Harbour" });
    expect([version.from, version.fromAssumed, warnings]).toEqual([
      "2022-01-01",
      true,
      [expect.stringContaining("replaces that for every date")],
    ]);
    const { versions } = await app.administration.edit("cli", instrument, { from: "2024-01-01", version: version.id });
    expect(versions.map(({ language, from, to }) => `${language} ${from} ${to}`)).toEqual([
      "en 2022-01-01 2024-01-01",
      "es 2022-01-01 2024-01-01",
      "en 2024-01-01 null",
    ]);
  });

  test("gives a worked-out name a suffix where it is another's alias, and lists no address's query", async () => {
    const app = await open();
    const { instrument } = await app.intake.add({
      bytes: Buffer.from(harbourLaw()),
      fileName: "a.txt",
      sourceUrl: "https://law.example/a?key=secret",
      actor: "cli",
    });
    await app.administration.edit("cli", instrument, { aliases: ["Port Rules"] });
    expect((await app.add('{"text": "Anything."}', {}, "port-rules.jsonl")).instrument.name).toBe("port-rules-2");
    expect(listed(instrument).versions[0].sourceUrl).toBe("https://law.example/a");
  });

  test("never moves an instrument to another collection by joining it", async () => {
    const app = await open();
    await app.administration.saveCollection("cli", "Board", { restricted: true });
    await app.add(numbered(72), { collection: "board" });
    await expect(app.add(numbered(24), { collection: "general" })).rejects.toMatchObject({ code: "conflict" });
    await expect(app.add(numbered(72), { collection: "general" })).rejects.toMatchObject({ code: "conflict" });
    const upload = { bytes: Buffer.from(numbered(24)), fileName: "a.txt", actor: "token:x", collections: ["general"] };
    await expect(app.intake.add(upload)).rejects.toMatchObject({ code: "forbidden" });
    expect((await app.add(numbered(24))).instrument.collection).toBe("board");
    expect(await rowsIn(app)).toEqual([1, 2, 2, 2]);
  });

  test("hides an answer that only names a restricted instrument from those who may not see that", async () => {
    const app = await open();
    await app.administration.saveCollection("cli", "board", { restricted: true });
    await app.add(harbourLaw(), { name: "Falcon Policy", collection: "board", from: "2024-01-01" });
    const { id, answer } = await app.ask(SPILL_QUESTION, { filters: { asOf: "2021-01-01" } });
    expect([answer.text, answer.sources, answer.nearest]).toEqual([expect.stringContaining("Falcon Policy"), [], []]);
    const catalog = await app.library.catalog();
    expect([
      (await app.inquiries.get(id, catalog))?.id,
      await app.inquiries.get(id, catalog.only(["general"])),
    ]).toEqual([id, undefined]);
  });

  test("takes two versions and a repeat at once", async () => {
    const app = await open();
    const added = await Promise.all(
      [72, 24, 24].map((hours) => app.add(harbourLaw({ hours }), { name: "Harbour", from: `20${hours}-01-01` })),
    );
    expect(added.filter(({ outcome }) => outcome === "unchanged")).toHaveLength(1);
    expect(await rowsIn(app)).toEqual([1, 2, 2, 2]);
  });

  test("erases the text everywhere on remove, and its links say so", async () => {
    const app = await open();
    const { instrument } = await app.add(harbourLaw(), { name: "Harbour" });
    const record = await app.ask(SPILL_QUESTION);
    const { id, answer } = record;
    expect(answer.text).toContain("72 hours");
    await app.administration.remove("cli", instrument);
    await storeAnswer(app.library.db, { ...record, id: "made-meanwhile" });
    expect(JSON.stringify(await app.library.db.selectFrom("answers").selectAll().execute())).not.toContain("72 hours");
    const catalog = await app.library.catalog();
    expect(await rowsIn(app)).toEqual([0, 0, 0, 0]);
    expect(JSON.stringify(await app.inquiries.get(id, catalog))).toMatch(/^(?!.*72 hours).*has since removed/);
    await expect(app.links.resolve(answer.sources[0].url.split("/").at(-1), catalog)).rejects.toThrow("removed");
  });

  test("corrects details without a new upload, and keeps old links through a rename and a new reading", async () => {
    const app = await open();
    const { instrument, version } = await app.add(harbourLaw(), { name: "Harbour", tags: { owner: "ops" } });
    const token = (await app.ask(SPILL_QUESTION)).answer.sources[0].url.split("/").at(-1);
    const edit = { name: "Port Rules", type: "Guidance", from: "2019-02-03", tags: { owner: "", Court: "none" } };
    expect(await app.administration.edit("cli", instrument, edit)).toMatchObject({
      slug: "port-rules",
      type: "guidance",
      tags: { court: "none" },
    });
    await expect(app.administration.edit("cli", instrument, { collection: "typo" })).rejects.toThrow("no collection");

    expect(await reread(app.library, app.intake, { actor: "cli" })).toEqual({ reread: 0, failed: [] });
    await app.library.db.updateTable("readings").set({ reader_version: 0 }).execute();
    await app.library.change((trx, revision) =>
      trx.updateTable("instruments").set({ title: "Misread", revision }).execute(),
    );
    expect(await reread(app.library, app.intake, { actor: "cli" })).toEqual({ reread: 1, failed: [] });
    expect((await app.library.catalog()).instruments).toMatchObject([{ title: instrument.title, type: "guidance" }]);
    const [source] = (await app.ask(SPILL_QUESTION, { filters: { type: ["guidance"] } })).answer.sources;
    expect(source).toMatchObject({ path: "/port-rules/art2/1", version: { id: version.id, from: "2019-02-03" } });
    expect(source.target.readingId).not.toBe(version.readingId);
    expect(await app.links.resolve(token, await app.library.catalog())).toMatchObject({
      readingId: version.readingId,
      path: "art2/1",
    });
  });

  test("tidies a pasted name, and loses nothing after a NUL", async () => {
    const app = await open();
    const { instrument, version } = await app.add(
      harbourLaw(),
      { name: " Harbour\u00a0\nRules\0" },
      "before\0after.txt",
    );
    expect([instrument.name, version.fileName]).toEqual(["Harbour Rules", "before\uFFFDafter.txt"]);
  });
});
