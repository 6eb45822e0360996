import { describe, expect, it } from "vitest";
import { Intake } from "../../../core/intake/intake.ts";
import { type Parser, parseFile } from "../../../core/intake/parse-file.ts";
import { silentLog } from "../../../core/log.ts";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";
import { harbourLaw, SPANISH_HARBOUR_LAW, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { type TestApp, testApp } from "../../support/test-app.ts";

const name = "Harbours";

/** All that is stored of the library, but for the revision that every change raises. */
async function stored({ library }: TestApp) {
  const instruments = await library.db.selectFrom("instruments").selectAll().execute();
  return {
    rows: instruments.map((row) => ({ ...row, revision: 0 })),
    catalog: (await library.catalog()).instruments,
    files: await library.db.selectFrom("files").select("hash").orderBy("hash").execute(),
    readings: await library.db.selectFrom("readings").select("id").orderBy("id").execute(),
  };
}

describe.for(RECORDS)("on $dialect", ({ dialect, skip }) => {
  it.skipIf(skip).for([
    ["replaces the text of its date", "2020-01-01"],
    ["ends the text before it", "2024-01-01"],
  ])("undoes a version that %s, with every detail that it brought", async ([, from]) => {
    const app = await testApp({}, dialect);
    const { instrument } = await app.add(harbourLaw(), { name, from: "2020-01-01", tags: { owner: "ops" } });
    const before = await stored(app);
    const wrong = `Regulation (EU) 2023/99 of 5 May 2023 on gifts (Gifts Regulation)\n\n${GIFTS_POLICY}`;
    const given = {
      title: "Gifts",
      type: "policy",
      url: "https://gifts.example",
      tags: { owner: "hr", area: "staff" },
    };
    const added = await app.add(wrong, { name, from, ...given }, "gifts.txt");
    expect(added.instrument).toMatchObject({ officialNumber: "Regulation (EU) 2023/99", date: "2023-05-05" });
    expect(added.instrument.aliases).not.toEqual(instrument.aliases);
    expect((await app.ask(SPILL_QUESTION)).answer.sources).toEqual([]);

    const { message } = await app.administration.undo("cli", instrument);
    expect(message).toBe(
      "Took gifts.txt back out of Harbours. Questions are answered from law.txt (4 articles). Put back as before: title, type, date, official number, official URL, tags, other names.",
    );
    expect(await stored(app)).toEqual(before);
    expect((await app.ask(SPILL_QUESTION)).answer.sources[0]?.quote).toContain("72 hours");
    await expect(app.administration.undo("cli", instrument)).rejects.toThrow("has only its first text");
  });
});

it("leaves what an admin has edited since", async () => {
  const app = await testApp();
  const { instrument } = await app.add(harbourLaw(), { name, type: "act" });
  await app.add(harbourLaw({ hours: 24 }), { name, title: "Wrong", type: "policy", tags: { a: "1", b: "2" } });
  await app.administration.edit("cli", instrument, { title: "Right", tags: { b: "3", c: "4" } });
  const after = (await app.administration.undo("cli", instrument)).instrument;
  expect([after.title, after.type, after.tags]).toEqual(["Right", "act", { b: "3", c: "4" }]);
  const { given } = await app.library.db.selectFrom("instruments").select("given").executeTakeFirstOrThrow();
  expect(JSON.parse(given)).toContain("title");
});

it("undoes the last to arrive whatever its date, or any other by its id, but never the first", async () => {
  const app = await testApp();
  const first = await app.add(harbourLaw(), { name, from: "2020-01-01", title: "One" });
  const second = await app.add(harbourLaw({ hours: 24 }), { name, from: "2024-01-01", title: "Two" });
  const third = await app.add(harbourLaw({ hours: 96 }), { name, from: "2010-01-01", title: "Three" });
  await app.add(harbourLaw({ hours: 12 }), { name, from: "2005-01-01" });
  const undo = (id?: string) => app.administration.undo("cli", first.instrument, id);
  await expect(undo(first.version.id)).rejects.toMatchObject({ code: "conflict" });
  await expect(undo("nothing")).rejects.toMatchObject({ code: "not_found" });
  expect((await undo()).version.from).toBe("2005-01-01");
  expect((await undo(second.version.id)).instrument.title).toBe("Three");
  expect(await undo()).toMatchObject({ version: { id: third.version.id }, instrument: { title: "One" } });
});

it("undoes both languages of one file", async () => {
  const app = await testApp();
  const parse: Parser = async (bytes, options) => ({
    ...(await parseFile(bytes, options)),
    translation: await parseFile(Buffer.from(SPANISH_HARBOUR_LAW), options),
  });
  const { instrument } = await app.add(harbourLaw(), { name });
  const before = await stored(app);
  const intake = new Intake({ ...app, parse, log: silentLog, maxFileBytes: 1e6 });
  const bytes = Buffer.from(harbourLaw({ hours: 24 }));
  const both = await intake.add({ bytes, fileName: "both.txt", details: { name }, actor: "cli" });
  expect(both.instrument.versions).toHaveLength(3);
  await app.administration.undo("cli", instrument);
  expect(await stored(app)).toEqual(before);
});

it("says that it cannot put back the details of a version that an older release added", async () => {
  const app = await testApp();
  await app.add(harbourLaw(), { name });
  const { instrument } = await app.add(harbourLaw({ hours: 24 }), { name, title: "Two" });
  await app.library.db.updateTable("versions").set({ changed_details: null }).execute();
  expect(await app.administration.undo("cli", instrument)).toMatchObject({
    message: expect.stringContaining("An older release added it"),
    instrument: { title: "Two", versions: [{ to: null }] },
  });
});
