import { describe, expect, it } from "vitest";
import { rememberPerson } from "../../../core/library/access/people.ts";
import type { CollectionChange } from "../../../core/services/administration.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { RECORDS } from "../../support/stores.ts";
import { testApp } from "../../support/test-app.ts";

const ADA = "0a1b2c3d-0000-4000-8000-00000000000a";

describe.for(RECORDS)("on $dialect", ({ dialect, skip }) => {
  async function board() {
    const { administration, library } = await testApp({}, dialect);
    await rememberPerson(library.db, { id: ADA, login: "Ada@example.com" });
    const change = async (given: CollectionChange) =>
      (await administration.saveCollection("cli", "board", given)).members;
    return { db: library.db, change };
  }

  it.skipIf(skip)("takes a member off by any spelling that lets them in", async () => {
    const { change } = await board();
    expect(await change({ add: [ADA, ADA.toUpperCase()] })).toHaveLength(1);
    await change({ add: [`teams:${ADA}`, "slack:U1AB", "U2AB"] });
    expect(await change({ drop: [ADA, "u1ab"] })).toEqual(["U2AB"]);
  });

  it.skipIf(skip)("takes an address for the one person who signed in with it, and refuses any other", async () => {
    const { db, change } = await board();
    expect(await change({ add: ["ADA@example.com"] })).toEqual([ADA]);
    await expect(change({ add: ["bob@example.com"] })).rejects.toThrow('Nobody has signed in as "bob@example.com"');
    await expect(change({ drop: ["bob@example.com"] })).rejects.toThrow("Nobody has signed in");
    expect(await change({ drop: ["person:ada@example.com"] })).toEqual([]);
    await rememberPerson(db, { id: "second", login: "ada@example.com" });
    await expect(change({ add: ["ada@example.com"] })).rejects.toThrow("More than one person");
    expect(await change({ add: ["person:ada@example.com#2"] })).toEqual(["second"]);
  });

  it.skipIf(skip)("changes a list in which an older release kept an address", async () => {
    const { db, change } = await board();
    await change({});
    await db.updateTable("collections").set({ members: '["bob@example.com"]' }).execute();
    expect(await change({ add: ["U1"] })).toEqual(["bob@example.com", "U1"]);
    expect(await change({ drop: ["bob@example.com"] })).toEqual(["U1"]);
  });

  it.skipIf(skip)("erases the id of a member who signed in from the audit trail", async () => {
    const { db, change } = await board();
    await change({ add: [ADA.toUpperCase(), "U1"] });
    await erasePerson(db, "cli", "Ada@Example.com");
    const { detail } = await db
      .selectFrom("audit")
      .select("detail")
      .where("action", "=", "collection")
      .executeTakeFirstOrThrow();
    expect(JSON.parse(detail).members).toEqual(["erased", "U1"]);
  });
});
