import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { PinciteError } from "../../../core/errors.ts";
import type { Seen } from "./drivers.ts";
import { bonusPolicy, dronesAct, ferriesAct } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const office = useOffice();
const instruments = async () => (await office.app.library.catalog()).instruments;
const shelf = async () => (await instruments()).map(({ name, versions }) => [name, versions.length]);
const UPLOAD = 'upload name:"Ferry Act"';

beforeEach(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }));
afterEach(async () => {
  for (const instrument of await instruments()) await office.app.administration.remove("cli", instrument);
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);
  const allText = () =>
    people.driver
      .seen()
      .map(({ text }) => text)
      .join("\n");

  /** An admin's message, and the replies as one, since Teams shows buttons in a message of their own. */
  async function admin(...[room, text, saying]: Parameters<typeof people.say>): Promise<Seen> {
    const posts = await people.say(room, text, { as: "admin", ...saying });
    return { ...(posts.at(-1) as Seen), text: posts.map((post) => post.text).join("\n") };
  }

  it("holds an unlike version, adds it for an admin who confirms, and undoes it with one press", async () => {
    const asked = await admin({}, UPLOAD, { files: { "bonus.md": bonusPolicy() } });
    expect(asked.text).toMatch(/^bonus\.md has not been added yet\. It has .* in common with the text of Ferry Act/);
    expect(asked.buttons).toEqual(["Add as a separate document", "Add as a version of Ferry Act", "Discard"]);
    expect(await shelf()).toEqual([["Ferry Act", 1]]);

    // The file outlasts an attempt that fails.
    const busy = new PinciteError("unavailable", "The index is busy.", { retryAfterMs: 1 });
    vi.spyOn(office.app.search, "index").mockRejectedValueOnce(busy);
    await people.press(asked, "Add as a version of Ferry Act", "admin");
    expect(await shelf()).toEqual([["Ferry Act", 2]]);
    const report = people.driver.seen().findLast(({ buttons }) => buttons.includes("Undo")) as Seen;
    await people.press(report, "Undo", "admin");
    expect(await shelf()).toEqual([["Ferry Act", 1]]);
    expect(allText()).toContain("Took bonus.md back out of Ferry Act.");
  });

  it("adds an amendment at once, and lets only an admin undo it", async () => {
    await admin({}, UPLOAD, { files: { "new.md": ferriesAct({ hours: 24 }) } });
    expect((await people.ask({}, "undo Ferry Act")).text).toContain("Only an admin");
    const room = people.channel();
    const asked = await admin(room, "undo");
    expect(asked.text).toContain("Take back new.md");
    expect((await people.press(asked, "Undo", "staff"))[0]?.text).toContain("Only an admin");
    expect(await shelf()).toEqual([["Ferry Act", 2]]);
    expect((await admin(room, "undo Ferry Act")).text).toContain("Took new.md back");
    expect((await admin({}, "undo Ferry Act")).text).toContain("nothing to go back to");
  });

  it("asks before it undoes a version that is over a day old", async () => {
    const { version } = await addLaw(office, ferriesAct({ hours: 24 }), { name: "Ferry Act" });
    await office.app.library.change(async (trx, revision) => {
      await trx.updateTable("versions").set({ added_at: "2020-01-01T00:00:00.000Z" }).execute();
      await trx
        .updateTable("versions")
        .set({ added_at: "2021-01-01T00:00:00.000Z" })
        .where("id", "=", version.id)
        .execute();
      await trx.updateTable("instruments").set({ revision }).execute();
    });
    const asked = await admin({}, "undo Ferry Act");
    expect(await shelf()).toEqual([["Ferry Act", 2]]);
    await people.press(asked, "Undo", "admin");
    expect(await shelf()).toEqual([["Ferry Act", 1]]);
  });

  it("offers the rename that a twin was meant as", async () => {
    const asked = await admin({}, 'upload name:"Boat Act"', { files: { "same.md": ferriesAct() } });
    expect(asked.text).toContain("the very same file as Ferry Act");
    await people.press(asked, "Rename Ferry Act to Boat Act", "admin");
    expect(await shelf()).toEqual([["Boat Act", 1]]);
  });

  it("asks about a held file after the report on several, and takes a typed name for it", async () => {
    const [ferries] = await instruments();
    if (ferries) await office.app.administration.edit("cli", ferries, { officialNumber: "Regulation (EU) 2023/99" });
    const files = {
      "a.md": bonusPolicy().replace(/.*/, "# Regulation (EU) 2023/99 of 5 May 2023 on bonuses"),
      "b.md": dronesAct(),
    };
    const asked = await admin({}, "upload", { files });
    expect(asked.text).toMatch(/a\.md has not been added yet.*Drone.*2 articles.*What did you mean/s);
    const typed = /held separate \w+/.exec(asked.text)?.[0];
    expect((await people.ask({}, `${typed}`)).text).toContain("Only an admin");
    expect((await admin({}, `${typed} name:"Bonuses"`)).text).toMatch(/^Bonuses: 2 articles/);
    expect((await admin({}, "held")).text).toBe("No upload is waiting for confirmation.");
  });
});

// Teams gives a bot no file in a channel.
it("names no restricted document in a channel, and settles its twin in a direct message", async () => {
  const people = peopleOn(office, "slack");
  const { administration, intake, library } = office.app;
  await administration.saveCollection("cli", "board", { restricted: true });
  await addLaw(office, bonusPolicy(), { name: "Zebra Plan", collection: "board" });
  const room = people.channel();
  expect((await people.admin(room, 'upload name:"Pay"', { files: { "pay.md": bonusPolicy() } })).text).toMatch(
    /^pay\.md has not been added yet\. It needs confirming\. Type \W?held\W? in a direct message to see why\.$/,
  );
  expect((await people.admin(room, "held")).text).toBe("No upload is waiting for confirmation.");
  const asked = await people.admin({}, "held");
  expect(asked.text).toContain("the very same file as Zebra Plan");
  await people.press(asked, "Discard", "admin");
  expect(await intake.held.list(await library.catalog())).toEqual([]);
});
