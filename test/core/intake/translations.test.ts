import { describe, expect, it } from "vitest";
import { addedJson } from "../../../core/intake/added.ts";
import { Intake } from "../../../core/intake/intake.ts";
import { type Parser, parseFile } from "../../../core/intake/parse-file.ts";
import { reread } from "../../../core/intake/reread.ts";
import { versionOn } from "../../../core/library/instrument.ts";
import { rereadAdvice } from "../../../core/library/reread-advice.ts";
import { silentLog } from "../../../core/log.ts";
import { harbourLaw, SPANISH_HARBOUR_LAW } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { testApp } from "../../support/test-app.ts";

const BOTH = `${harbourLaw()}\f${SPANISH_HARBOUR_LAW}`;
const UPLOAD = {
  bytes: Buffer.from(BOTH),
  fileName: "both.txt",
  actor: "cli",
  details: { name: "Harbour", from: "2020-01-01" },
};

/** Stands in for a PDF with two columns: a form feed parts the languages. */
const inTwo: Parser = async (bytes, options) => {
  const [left, right] = Buffer.from(bytes).toString().split("\f");
  return {
    ...(await parseFile(Buffer.from(left), options)),
    translation: await parseFile(Buffer.from(right), options),
  };
};
const asBefore: Parser = async (bytes, options) => ({ ...(await parseFile(bytes, options)), readerVersion: 1 });

describe.for(RECORDS)("a file with two languages, in $dialect", ({ dialect, skip }) => {
  const test = it.skipIf(skip);

  async function open() {
    const app = await testApp({}, dialect);
    const { library } = app;
    const intakeWith = (parse: Parser, search = app.search) =>
      new Intake({ library, search, parse, log: silentLog, maxFileBytes: 1e6 });
    const harbour = async () => (await library.catalog()).require("Harbour");
    const texts = async () =>
      (await harbour()).versions.map(({ language, from, summary }) => `${language} ${from} ${summary}`);
    return { ...app, intakeWith, intake: intakeWith(inTwo), harbour, texts };
  }

  test("becomes a version and its translation, once", async () => {
    const app = await open();
    const added = await app.intake.add(UPLOAD);
    expect(addedJson(added)).toMatchObject({
      outcome: "added",
      message: "Harbour: 4 articles; with its translation (es): 2 articles",
      verdict: { grade: "followed" },
      translation: { language: "es", version: { from: "2020-01-01" } },
    });
    expect(await app.intake.add(UPLOAD)).toMatchObject({ outcome: "unchanged", version: { id: added.version.id } });
    expect(await app.texts()).toEqual(["en 2020-01-01 4 articles", "es 2020-01-01 2 articles"]);
    expect(versionOn(await app.harbour())?.language).toBe("en");
    expect((await app.ask("¿En qué plazo notificará el operador el vertido?")).answer.sources[0].quote).toContain(
      "72 horas",
    );
    await expect(app.administration.edit("cli", await app.harbour(), { language: "es" })).rejects.toMatchObject({
      code: "conflict",
    });
  });

  test("is stored whole or not at all", async () => {
    const app = await open();
    const failing = {
      forget: (ids: string[]) => app.search.forget(ids),
      index: (reading) => (reading.language === "es" ? Promise.reject(new Error("down")) : app.search.index(reading)),
    };
    await expect(app.intakeWith(inTwo, failing).add({ ...UPLOAD, key: "job" })).rejects.toThrow("down");
    expect(await app.library.db.selectFrom("readings").selectAll().execute()).toEqual([]);
    expect(await app.intake.add({ ...UPLOAD, key: "job" })).toMatchObject({
      outcome: "added",
      translation: { language: "es" },
    });
  });

  test.for(["en", "es"])(
    "that was stored whole as %s keeps that side when it is read again, and gains the other",
    async (language) => {
      const app = await open();
      const { version } = await app.intakeWith(asBefore).add({ ...UPLOAD, details: { ...UPLOAD.details, language } });
      expect(rereadAdvice([await app.harbour()])).toContain("reindex --reread");
      for (const all of [false, true]) {
        expect(await reread(app.library, app.intake, { actor: "cli", all })).toEqual({ reread: 1, failed: [] });
        expect((await app.texts()).sort()).toEqual(["en 2020-01-01 4 articles", "es 2020-01-01 2 articles"]);
        expect(versionOn(await app.harbour())).toMatchObject({ id: version.id, language });
      }
      expect(rereadAdvice([await app.harbour()])).toBeUndefined();
    },
  );

  test("neither brings back a removed translation nor replaces an uploaded one when it is read again", async () => {
    const app = await open();
    const { instrument, translation } = await app.intake.add(UPLOAD);
    await app.administration.remove("cli", instrument, translation?.id);
    expect(await reread(app.library, app.intake, { actor: "cli", all: true })).toEqual({ reread: 1, failed: [] });
    expect(await app.texts()).toHaveLength(1);

    const other = await open();
    await other.intakeWith(asBefore).add({ ...UPLOAD, details: { ...UPLOAD.details, language: "en" } });
    await other.add(SPANISH_HARBOUR_LAW, UPLOAD.details);
    await reread(other.library, other.intake, { actor: "cli" });
    expect((await other.harbour()).versions.map(({ fileName }) => fileName)).toEqual(["both.txt", "law.txt"]);
  });
});
