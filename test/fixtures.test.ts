import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { DATA_FORMAT } from "../core/library/storage/migrate.ts";
import { pinciteJson, running } from "./support/processes.ts";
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

  async function expectWhole(env: Record<string, string | undefined>) {
    await Promise.all(
      expected.commands.map(async ({ args, prints }) => expect(await pinciteJson(args, env)).toMatchObject(prints)),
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

  it.skipIf(!POSTGRES_URL)("moves whole to PostgreSQL", async () => {
    const store = await emptyStore("postgres");
    onTestFinished(store.drop);
    const env = { PINCITE_DATA: store.folder, DATABASE_URL: store.url };
    await pinciteJson(["restore", join(process.cwd(), folder, "pincite.db")], env);
    await expectWhole(env);
  });
});
