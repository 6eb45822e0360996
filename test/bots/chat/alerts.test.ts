import { afterEach, describe, expect, it, vi } from "vitest";
import { POSTGRES_URL } from "../../support/stores.ts";
import { BONUS, bonusPolicy, ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const office = useOffice(undefined, POSTGRES_URL ? "postgres" : "sqlite");
const addFerries = (from: string, changes = {}) => addLaw(office, ferriesAct(changes), { name: "Ferry Act", from });

afterEach(async () => {
  vi.useRealTimers();
  for (const instrument of (await office.app.library.catalog()).instruments) {
    await office.app.administration.remove("cli", instrument);
  }
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);

  it("shows what changed, by command and in plain words", async () => {
    await addFerries("2020-01-01");
    expect((await people.ask({}, "diff Ferry Act")).text).toContain("no other version");
    await addFerries("2022-01-01", { hours: 24, extra: "\n## Article 5\nPets\n\nDogs shall be kept on a lead.\n" });
    const whole = await people.ask(people.channel(), "diff Ferry Act from:2021-01-01");
    expect(whole.text).toMatch(/1 added, 1 amended.*within ~72~ 24 hours.*Article 5 was added/s);
    const one = await people.ask(people.channel(), "What changed in Article 2 of the Ferry Act?");
    expect(one.text).toContain("~72~ 24");
    expect(one.text).not.toContain("Dogs");
    expect((await people.ask(people.channel(), "diff Ferry Act Article 3")).text).toContain("reads the same");
    const carried = await people.ask(
      {},
      'cite Ferry Act Article 2(1) "harbour authority" as-of:2021-01-01 to:2023-01-01',
    );
    expect(carried.text).toMatch(/version of 1 January 2022.*…harbour authority…/s);
    const compared = await people.ask(
      {},
      "compare Ferry Act Article 2(1) as-of:2021-01-01 with Ferry Act Article 2(1)",
    );
    expect(compared.text).toMatch(/words differ.*72 hours.*24 hours/s);
  });

  it("leaves one note with the redline in each thread whose answer has gone stale", async () => {
    await addFerries("2020-01-01");
    const stale = people.channel();
    await people.ask(stale, REPORTING);
    await people.ask(stale, "Ferry Act Article 2(1)");
    await people.ask(people.channel(), "How often are lifejackets inspected?");
    await people.ask(people.channel(), `${REPORTING} as-of:2021-01-01`);
    const note = await people.only(people.during(() => addFerries("2022-01-01", { hours: 24 })));
    expect(note).toMatchObject({ channel: stale.channel, thread: stale.thread });
    expect(note.text).toMatch(/out of date.*within ~72~ 24 hours/s);
  });

  it("says nothing again when a later version changes something else, or an older one is filled in", async () => {
    await addFerries("2020-01-01");
    await people.ask(people.channel(), REPORTING);
    expect(await people.during(() => addFerries("2019-01-01", { hours: 96 }))).toEqual([]);
    await people.only(people.during(() => addFerries("2022-01-01", { hours: 24 })));
    expect(await people.during(() => addFerries("2023-01-01", { hours: 24, fine: 900 }))).toEqual([]);
  });

  it("waits for a future version to come into force, then tells the thread and the watching channel", async () => {
    await addFerries("2020-01-01");
    const [thread, watching] = [people.channel(), people.channel()];
    await people.ask(thread, REPORTING);
    await people.ask(watching, "watch Ferry Act");
    const day = new Date(Date.now() + 3 * 86_400_000).toISOString().slice(0, 10);
    expect(await people.during(() => addFerries(day, { hours: 24 }))).toEqual([]);
    const posts = await people.during(async () =>
      vi.useFakeTimers({ toFake: ["Date"], now: new Date(day), shouldAdvanceTime: true }),
    );
    expect(posts).toMatchObject([
      { channel: watching.channel, thread: undefined, text: expect.stringMatching(/has a new text.*1 amended/s) },
      { thread: thread.thread, text: expect.stringContaining("out of date") },
    ]);
    const due = await office.app.library.db
      .selectFrom("jobs")
      .select("finished_at")
      .where("type", "like", "chat-%")
      .where("finished_at", ">=", day)
      .orderBy("finished_at", "desc")
      .limit(2)
      .execute();
    expect(Date.parse(due[0]?.finished_at ?? "") - Date.parse(day)).toBeGreaterThanOrEqual(2000);
  });

  it("sends nothing where alerts are off, the watch has ended or access is withdrawn", async () => {
    await addLaw(office, bonusPolicy(), { name: "Bonuses", from: "2020-01-01", collection: platform });
    const [muted, withdrawn, entitled] = [people.channel(), people.channel(), people.channel()];
    for (const room of [muted, withdrawn, entitled])
      expect((await people.ask(room, BONUS)).text).toContain("35 percent");
    await people.admin(entitled, `scope ${platform}`);
    await people.admin(muted, `scope ${platform}`);
    await people.admin(muted, "alerts off");
    await people.ask(muted, "watch Bonuses");
    await people.ask(muted, "unwatch Bonuses");
    expect((await people.ask(withdrawn, "watch Bonuses")).text).toContain("I will post a summary");
    await people.admin({}, `collection restrict ${platform}`);
    const posts = await people.during(() => addLaw(office, bonusPolicy(50), { name: "Bonuses", from: "2022-01-01" }));
    expect(posts).toMatchObject([{ channel: entitled.channel, text: expect.stringContaining("out of date") }]);
  });
});
