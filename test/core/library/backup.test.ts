import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { insertJob } from "../../../core/library/jobs/jobs.ts";
import { Library } from "../../../core/library/library.ts";
import { backUp, restore } from "../../../core/library/storage/backup.ts";
import { DATA_FORMAT } from "../../../core/library/storage/migrate.ts";
import { DATABASE_FILE } from "../../../core/library/storage/open-database.ts";
import { RECORD_TABLES } from "../../../core/library/storage/record-tables.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { emptyLibrary, emptyStore, POSTGRES_URL, RECORDS } from "../../support/stores.ts";
import { testApp } from "../../support/test-app.ts";

async function empty(dialect: "sqlite" | "postgres" = "sqlite") {
  const opened = await emptyLibrary(dialect);
  onTestFinished(opened.close);
  return opened;
}

it("backs up every table that is not worked out from the others", async () => {
  const { library } = await empty();
  const names = (await library.db.introspection.getTables()).map(({ name }) => name);
  const left = names.filter((name) => !RECORD_TABLES.includes(name) && !name.startsWith("search_"));
  expect(left.sort()).toEqual(["migrations", "question_counts", "web_sessions"]);
});

describe.for([
  ["sqlite", "sqlite"],
  ["sqlite", "postgres"],
  ["postgres", "sqlite"],
] as const)("from %s to %s", ([from, to]) => {
  it.skipIf(from !== to && !POSTGRES_URL)("moves a library with its links, threads and tokens", async () => {
    const old = await testApp({}, from);
    await old.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
    await old.add(harbourLaw({ hours: 24 }), { name: "Harbour", from: "2024-01-01" });
    const asked = await old.ask(SPILL_QUESTION, { conversation: "thread" });
    await old.tokens.create("cli", { name: "intranet", role: "ask", collections: [] });
    const file = join(old.env.PINCITE_DATA, "all.backup");
    expect(await backUp(old.library, file, "cli")).toEqual({ instruments: 1, versions: 2, answers: 1 });
    await expect(backUp(old.library, file, "cli")).rejects.toThrow("exists already");
    await expect(restore(old.library, file, "cli")).rejects.toThrow("not empty");

    const { library, folder, url } = await empty(to);
    await restore(library, file, "cli");
    const moved = await testApp({ PINCITE_DATA: folder, DATABASE_URL: url });
    await moved.search.rebuild();
    const catalog = await moved.library.catalog();
    expect(catalog.instruments).toEqual((await old.library.catalog()).instruments);
    expect(await moved.inquiries.turns("thread", catalog)).toEqual([asked]);
    expect(await moved.links.resolve(asked.answer.sources[0].url.split("/").at(-1), catalog)).toMatchObject({
      path: "art2/1",
    });
    expect((await moved.ask(SPILL_QUESTION)).answer.text).toContain("24 hours");
    expect(await moved.tokens.list()).toMatchObject([{ name: "intranet" }]);
    const filesOf = ({ library }) => library.db.selectFrom("files").selectAll().orderBy("hash").execute();
    expect(await filesOf(moved)).toEqual(await filesOf(old));
  });
});

// Windows cannot rename a file that is open. Linux can, and shows which files are.
it.skipIf(process.platform !== "linux")("has closed the backup's file by the time that it has its name", async () => {
  const app = await testApp();
  await app.add(harbourLaw());
  await backUp(app.library, join(app.env.PINCITE_DATA, "all.backup"), "cli");
  const links = readdirSync("/proc/self/fd").map((number) => `/proc/self/fd/${number}`);
  const open = links.filter((link) => existsSync(link)).map((link) => readlinkSync(link));
  expect(open).toContain(join(app.env.PINCITE_DATA, DATABASE_FILE));
  expect(open.filter((file) => file.startsWith(app.env.PINCITE_DATA) && file.includes("backup"))).toEqual([]);
});

it("refuses what is no backup, or only part of one", async () => {
  const app = await testApp();
  await app.add(harbourLaw());
  const [whole, bad] = ["whole", "bad"].map((name) => join(app.env.PINCITE_DATA, name));
  await backUp(app.library, whole, "cli");
  const { library } = await empty();
  for (const bytes of ["", "some text", readFileSync(whole).subarray(0, 30_000)]) {
    writeFileSync(bad, bytes);
    await expect(restore(library, bad, "cli")).rejects.toMatchObject({ code: "corrupt_file" });
  }
  await insertJob(library.db, { queue: "ingest", type: "upload", payload: null });
  await expect(restore(library, whole, "cli")).rejects.toThrow("not empty");
  expect((await library.catalog()).instruments).toEqual([]);
});

describe.for(RECORDS)("opening $dialect", ({ dialect, skip }) => {
  it.skipIf(skip)("refuses data from a newer release, and leaves it untouched", async () => {
    const store = await emptyStore(dialect);
    onTestFinished(store.drop);
    const library = await Library.open(store);
    await library.db
      .insertInto("migrations")
      .values({ number: DATA_FORMAT + 1, applied_at: "later" })
      .execute();
    await library.close();
    const bytes = () => dialect === "sqlite" && readFileSync(join(store.folder, DATABASE_FILE)).toString("base64");
    const before = bytes();
    await expect(Library.open(store)).rejects.toMatchObject({ code: "newer_data" });
    expect(bytes()).toBe(before);
  });
});
