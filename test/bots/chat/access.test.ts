import { beforeAll, describe, expect, it } from "vitest";
import { POSTGRES_URL } from "../../support/stores.ts";
import { BONUS, bonusPolicy, ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const SECRET = /35 percent|Bonuses|retention bonus of a director[.;]/;

const NOT_FOUND = /^(?:No provision comes close|I am not sure\. These are)/;

const office = useOffice(undefined, POSTGRES_URL ? "postgres" : "sqlite");
beforeAll(async () => {
  await addLaw(office, ferriesAct(), { name: "Ferry Act" });
  await addLaw(office, bonusPolicy(), { name: "Bonuses", collection: "board" });
  await office.app.administration.saveCollection("cli", "board", { restricted: true });
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);

  async function boardRoom() {
    const { channel } = people.channel();
    await people.admin({ channel }, "scope board");
    return { channel };
  }

  it.for([
    [BONUS, NOT_FOUND],
    ["list", /^1 document:.*Ferry Act/s],
    ["search retention bonus", /^Ferry Act Article|^Nothing here matches/],
    ["define zebra award", 'No document here defines "zebra award"'],
    ["define zebra", 'No document here defines "zebra"'],
    ["Article 2", "Ferry Act Article 2"],
    ["watch", "Nothing is watched here"],
    ["scope", "Here I answer from: general."],
  ] as const)("shows nothing restricted for %j, even to an admin", async ([typed, expected]) => {
    for (const room of [people.channel(), {}]) {
      const { text } = await people.admin(room, typed);
      expect(text).toMatch(expected);
      expect(text).not.toMatch(SECRET);
      expect(text).not.toMatch(/board$|defined: zebra/);
    }
  });

  it.for([
    "show NAME",
    "refs NAME Article 2",
    "diff NAME",
    "watch NAME",
    "remove NAME",
    "edit NAME type:act",
    "why in:NAME",
  ])("answers %j alike for a restricted name and for an unknown one", async (typed) => {
    const replyFor = async (name: string) =>
      (await people.admin(people.channel(), typed.replace("NAME", name))).text.replaceAll(name, "NAME");
    const unknown = await replyFor("Quokkas");
    // An unknown word after "show" makes the message a question.
    expect(unknown).toMatch(typed === "show NAME" ? NOT_FOUND : /NAME.* is not in the library/);
    expect(await replyFor("Bonuses")).toBe(unknown);
  });

  it("counts only what may be seen", async () => {
    expect((await people.admin(people.channel(), "status")).text).toContain("1 document, 1 version, 1 collection");
    expect((await people.ask(people.channel(), "help")).text).toContain("the 1 document ");
  });

  it("uses exactly the bound collections in a channel, and forgets them when the binding is lifted", async () => {
    const room = await boardRoom();
    const answer = await people.ask(room, BONUS);
    expect(answer.text).toContain("35 percent");
    expect((await people.ask({ channel: room.channel }, REPORTING)).text).toMatch(NOT_FOUND);
    await people.admin(room, "scope all");
    const later = [
      ...(await people.press(answer, "Show full text")),
      ...(await people.press(answer, "Related provisions")),
      await people.ask(room, "sources"),
      await people.ask(room, "show me the first source"),
    ];
    const refusals = [
      "no longer available here",
      "no longer available here",
      "cited nothing",
      "no source that is available",
    ];
    expect(later.map(({ text }) => text)).toEqual(refusals.map((words) => expect.stringContaining(words)));
    for (const { text } of later) expect(text).not.toMatch(SECRET);
    expect((await people.ask(room, "export")).text).toContain("not available where the file would go");
    expect(await people.exported(room)).toBeUndefined();
  });

  it("lets a member use a restricted collection in direct messages, and nowhere else", async () => {
    const set = await people.admin(people.channel(), "collection add board", { mention: "colleague" });
    expect(set.reader).toBe("admin");
    expect((await people.ask({}, BONUS, { as: "colleague" })).text).toContain("35 percent");
    for (const { text } of [
      await people.ask({}, BONUS),
      await people.ask(people.channel(), BONUS, { as: "colleague" }),
    ]) {
      expect(text).toMatch(NOT_FOUND);
      expect(text).not.toMatch(SECRET);
    }
    expect((await people.ask({}, "sources", { as: "colleague" })).text).toMatch(SECRET);
    await people.admin({}, `collection drop board ${people.driver.idOf("colleague")}`);
    expect((await people.ask({}, "sources", { as: "colleague" })).text).toContain("cited nothing");
  });

  it("does not open an answer from another channel by its id", async () => {
    await people.ask({}, REPORTING, { as: "colleague" });
    const theirs = await office.app.library.db
      .selectFrom("answers")
      .select("id")
      .orderBy("created_at", "desc")
      .executeTakeFirstOrThrow();
    const mine = await people.ask(people.channel(), "help");
    const reply = await people.only(
      people.during(() => people.driver.pressWith(mine, "full-text", theirs.id, "staff")),
    );
    expect(reply.text).toContain("no longer available here");
  });

  it.for([
    "status",
    "remove Ferry Act",
    "edit Ferry Act status:draft",
    "collection open board",
    "collection",
    "scope general",
    "reviewer here",
    "notice set Trust me.",
    "alerts off",
    "upload",
  ])("refuses %j to staff", async (typed) => {
    expect((await people.ask(people.channel(), typed)).text).toContain("Only an admin");
  });

  it("refuses people of other organisations, their admins too, and their button presses", async () => {
    const room = people.channel(true);
    await people.admin({ channel: room.channel }, "scope general");
    const answer = await people.ask(room, REPORTING);
    const replies = [
      await people.ask(room, REPORTING, { as: "outsider" }),
      await people.ask(room, "status", { as: "outsider" }),
      await people.only(people.press(answer, "Show full text", "outsider")),
    ];
    for (const { text } of replies) expect(text).toContain("only people of the organisation");
  });

  it("answers privately in a shared channel until an admin binds it, and never to a restricted collection", async () => {
    const room = people.channel(true);
    expect(await people.ask(room, REPORTING)).toMatchObject({
      reader: "staff",
      text: expect.stringContaining("72 hours"),
    });
    expect((await people.admin(room, "scope board")).text).toContain("cannot use a restricted collection");
    await people.admin(room, "scope general");
    expect((await people.ask(room, "sources")).text).toContain("cited nothing");
    expect(await people.ask(room, REPORTING)).toMatchObject({
      reader: undefined,
      text: expect.stringContaining("72 hours"),
    });
  });

  it("hands a question to the reviewer once, and the answer only if it may be shown there", async () => {
    const desk = people.channel();
    await people.admin({ channel: desk.channel }, "reviewer here");
    const answer = await people.ask(people.channel(), REPORTING);
    const [handed, told] = await people.press(answer, "Ask a person");
    expect(handed).toMatchObject({ channel: desk.channel, thread: undefined });
    expect(handed?.text).toMatch(/harbour authority\?.*72 hours/s);
    expect(told?.text).toContain("I have passed on");
    expect((await people.only(people.press(answer, "Ask a person"))).text).toContain("already");

    await people.admin(people.channel(), "reviewer", { mention: "colleague" });
    const [withheld] = await people.press(await people.ask(await boardRoom(), BONUS), "Ask a person");
    expect(withheld).toMatchObject({ reader: "colleague", text: expect.stringContaining(BONUS) });
    expect(withheld?.text).not.toMatch(SECRET);
    await people.admin({}, "reviewer off");
    expect((await people.ask(people.channel(), REPORTING)).buttons).toEqual(["Show full text", "Related provisions"]);
  });

  it("lets an admin reword the notice", async () => {
    await people.admin({}, "notice set Ask Legal first.");
    expect((await people.ask(people.channel(), REPORTING)).text).toContain("Ask Legal first.");
    expect((await people.admin({}, "notice reset")).text).toContain("not legal advice");
  });
});
