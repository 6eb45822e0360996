import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DATA_FORMAT } from "../core/library/storage/migrate.ts";
import { READER_VERSION } from "../core/reading/document.ts";
import { pincite, pinciteJson, running } from "./support/processes.ts";
import { emptyStore, POSTGRES_URL } from "./support/stores.ts";

/*
 * Each folder is a data folder as a release left it, and is never changed. Its expected.json has what that release's
 * commands printed, a link and a token that it gave out, and a conversation to go on with.
 */
const FIXTURES = readdirSync("test/fixtures");

it("has a library in the format that this release writes", () => {
  expect(FIXTURES).toContain(`format-${DATA_FORMAT}`);
});

describe.for(FIXTURES)("a library of %s", (fixture) => {
  const folder = join("test/fixtures", fixture);
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

  async function expectWhole(env: Record<string, string | undefined>, commands = expected.commands) {
    await Promise.all(
      commands.map(async ({ args, prints }) => expect(await pinciteJson(args, env)).toMatchObject(prints)),
    );
    const server = await running(["serve"], { ...env, PORT: "0" });
    onTestFinished(server.kill);
    expect(await (await fetch(server.url + expected.link.path)).text()).toMatch(
      new RegExp(`<mark>[^<]*${expected.link.marks}`),
    );
    expect(
      Buffer.from(await (await fetch(`${server.url}${expected.link.path}/file`)).arrayBuffer()).toString(
        "latin1",
        0,
        5,
      ),
    ).toBe("%PDF-");
    const request = {
      method: "POST",
      headers: { authorization: `Bearer ${expected.token}` },
      body: JSON.stringify(expected.followUp.body),
    };
    expect(await (await fetch(`${server.url}/api/v1/ask`, request)).json()).toMatchObject(expected.followUp.gives);
  }

  it("opens whole", async () => {
    const store = await emptyStore();
    onTestFinished(store.drop);
    cpSync(folder, store.folder, { recursive: true });
    await expectWhole({ PINCITE_DATA: store.folder });
  });

  it("keeps its links and answers when its files are read again, and tells admins until then", async () => {
    const store = await emptyStore();
    onTestFinished(store.drop);
    cpSync(folder, store.folder, { recursive: true });
    const env = { PINCITE_DATA: store.folder };
    const versionsIn = ({ instruments }) => instruments.flatMap(({ versions }) => versions);
    const before = await pinciteJson(["list"], env);
    if (versionsIn(before).some(({ readerVersion }) => readerVersion < READER_VERSION)) {
      const server = await running(["serve"], { ...env, PORT: "0" });
      onTestFinished(server.kill);
      await vi.waitUntil(() => server.output.stderr.includes("reindex --reread"), 10_000);
      await server.stop();
      expect(before.advice).toContain("reindex --reread");
      expect((await pincite(["doctor"], env)).stdout).toContain("reindex --reread");
    }
    expect(await pinciteJson(["reindex", "--reread", "--all"], env)).toMatchObject({ failed: [] });
    const after = await pinciteJson(["list"], env);
    expect(after.advice).toBeUndefined();
    expect(versionsIn(after)).toMatchObject(
      versionsIn(before).map(({ id, from, language }) => ({
        id,
        from,
        language,
        verdict: { text: expect.any(String) },
      })),
    );
    // A better reading may change what `list` and `export` print.
    await expectWhole(
      env,
      expected.commands.filter(({ args }) => !["list", "export"].includes(args[0])),
    );
  });

  it.skipIf(!POSTGRES_URL)("moves whole to PostgreSQL", async () => {
    const store = await emptyStore("postgres");
    onTestFinished(store.drop);
    const env = { PINCITE_DATA: store.folder, DATABASE_URL: store.url };
    await pinciteJson(["restore", join(process.cwd(), folder, "pincite.db")], env);
    await expectWhole(env);
  });
});
