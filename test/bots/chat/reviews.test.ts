import { beforeAll, describe, expect, it } from "vitest";
import { answerText } from "../../../bots/cli/commands/ask.ts";
import { answerJson } from "../../../core/services/answer-json.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { keepHouse } from "../../../workers/housekeeping.ts";
import { TEAMS_USERS } from "../../fakes/teams.ts";
import { POSTGRES_URL } from "../../support/stores.ts";
import type { Room, Seen } from "./drivers.ts";
import { BONUS, bonusPolicy, ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, PUBLIC_URL, peopleOn, useOffice } from "./office.ts";

const ADVICE = "Ring the harbour desk first, <!channel> then file form H7.";
const SAME = "how soon does an operator have to report an incident to the harbour authorty, please";

describe.for(PLATFORMS)("%s", (platform) => {
  const office = useOffice(undefined, platform === "teams" && POSTGRES_URL ? "postgres" : "sqlite");
  const people = peopleOn(office, platform);
  const ask = async (question: string, room: Room = people.channel()) => (await people.ask(room, question)).text;
  let desk: Room;

  beforeAll(async () => {
    await addLaw(office, ferriesAct(), { name: "Ferry Act", from: "2020-01-01" });
    await addLaw(office, bonusPolicy(), { name: "Bonuses", collection: "board" });
    await office.app.administration.saveCollection("cli", "board", { restricted: true });
    desk = { channel: people.channel().channel };
    await people.admin({ ...desk }, "reviewer here");
    await people.admin({ ...desk }, "scope board, general");
  });

  async function handOff(question: string, room = people.channel()) {
    const [handed] = await people.press(await people.ask(room, question), "Ask a person");
    return { handed: handed as Seen, room };
  }

  const send = (handed: Seen, entries: object) => people.press(handed, "Send my answer", "colleague", entries);

  it("takes the reviewer's answer to the asker's thread under their name, once, and keeps it only if asked", async () => {
    const { handed, room } = await handOff("How often shall lifejackets be inspected?");
    const [answer, done] = await send(handed, { answer: `${ADVICE} See Article 4 too.` });
    expect(answer).toMatchObject({ channel: room.channel, thread: room.thread });
    expect(answer.text).toMatch(
      /answer of (<@UCOLLEAGUE>|A\. Person) to “How often.*form H7.*Article 3\(2\).*twelve months.*500 crowns/s,
    );
    expect(answer.live.filter((target) => !target.startsWith(PUBLIC_URL) && !target.startsWith("@U"))).toEqual([]);
    expect(done).toMatchObject({
      channel: desk.channel,
      reader: undefined,
      text: expect.stringContaining("has answered"),
    });
    expect((await people.only(send(handed, { answer: `${ADVICE} See Article 4 too.` }))).text).toContain(
      "sent already",
    );
    expect(await ask("How often shall lifejackets be inspected?")).not.toContain("H7");
  });

  it("sends nothing for a form that is empty, cites what is not there, or cites what the asker may not see", async () => {
    const { handed } = await handOff(REPORTING);
    for (const [entries, why] of [
      [{}, "answer is empty"],
      [{ answer: ADVICE, cites: "Ferry Act Article 99" }, "cannot place the citation"],
      [{ answer: ADVICE, cites: "the usual one" }, "cannot place the citation"],
      [{ answer: ADVICE, cites: "Bonuses Article 2" }, "may not be shown where"],
      [{ answer: ADVICE, cites: " ", keep: true }, "needs a citation"],
    ] as const) {
      expect(await people.only(send(handed, entries))).toMatchObject({
        channel: desk.channel,
        text: expect.stringContaining(why),
      });
    }
  });

  it("takes no answer from another place than the hand-off's", async () => {
    const room = people.channel();
    const answer = await people.ask(room, REPORTING);
    await people.press(answer, "Ask a person");
    const { id } = (
      await office.app.library.db.selectFrom("answers").select("id").orderBy("created_at", "desc").execute()
    )[0];
    const refusal = await people.only(people.during(() => people.driver.pressWith(answer, "review", id, "staff")));
    expect(refusal.text).toContain("not handed to this place");
  });

  it("does not repeat the answer at the reviewer's place once another organisation has joined it", async () => {
    const group = { channel: platform === "slack" ? people.channel().channel : "19:desk@thread.v2" };
    await people.admin({ ...group }, "reviewer here");
    const { handed } = await handOff(REPORTING);
    await people.admin({ ...desk }, "reviewer here");
    office.slack.channels[group.channel] = { is_ext_shared: true };
    office.teams.rosters[group.channel] = [TEAMS_USERS.colleague, TEAMS_USERS.outsider];
    const [, done] = await send(handed, { answer: ADVICE });
    expect(done).toMatchObject({ reader: "colleague", text: expect.stringContaining("has answered") });
  });

  it("shows an approved answer only where its sources may be seen", async () => {
    const board = { channel: people.channel().channel };
    await people.admin({ ...board }, "scope board");
    await send((await handOff(BONUS, { ...board })).handed, { answer: "Ask the chair.", keep: true });
    expect(await ask(BONUS, { ...board })).toContain("Ask the chair.");
    expect(await ask(BONUS)).not.toContain("chair");
    expect((await people.admin(people.channel(), "approved")).text).toContain("No approved answer");
    expect((await people.admin({ ...board }, "approved")).text).toContain("Ask the chair.");
  });

  it("shows it first to a question that means the same, withholds it when its provision changes, and retires it", async () => {
    await send((await handOff(REPORTING)).handed, { answer: ADVICE, cites: "Ferry Act Article 2(1)", keep: true });
    expect(await ask(SAME)).toMatch(
      /^Approved answer\s+Ring the.*Approved by (Name of UCOLLEAGUE|A\. Person) on \d+ \w+ \d{4}, for the question “How quickly.*Article 2\(1\).*72 hours.*What I found myself/s,
    );
    const record = await office.app.inquiries.ask({
      actor: "cli",
      text: SAME,
      catalog: await office.app.library.catalog(),
    });
    expect(answerText(answerJson(record))).toMatch(/^Approved answer: Ring the.*72 hours.*What I found myself/s);
    for (const other of [
      "How quickly must a master report an incident to the harbour authority?",
      `${REPORTING} as-of:2021-01-01`,
    ]) {
      expect(await ask(other)).not.toContain("H7");
    }

    const amend = async (changes: object, from: string) => {
      const posts = await people.during(() => addLaw(office, ferriesAct(changes), { name: "Ferry Act", from }));
      return posts.filter(({ reader }) => reader === "colleague");
    };
    await people.admin({}, "alerts off");
    await office.app.library.db.deleteFrom("chat_turns").execute();
    expect(await amend({ fine: 900 }, "2021-01-01")).toEqual([]);
    expect(await ask(REPORTING)).toContain("H7");
    const [told, ...more] = await amend({ fine: 900, hours: 24 }, "2022-01-01");
    expect(more).toEqual([]);
    expect(told.text).toMatch(/is withheld.*Article 2\(1\) has changed.*~72~ 24 hours/s);
    expect(await ask(REPORTING)).not.toContain("H7");
    expect(await people.during(() => keepHouse(office.app))).toEqual([]);
    expect((await people.admin({}, "approved")).text).toContain("Withheld: Ferry Act Article 2(1) has changed");

    await people.press(told, "Approve it again", "colleague", { answer: "Form H8, within a day." });
    expect(await ask(REPORTING)).toMatch(/^Approved answer\s+Form H8.*24 hours/s);
    await erasePerson(office.app.library.db, "cli", `${platform}:${people.driver.idOf("colleague")}`);
    const listed = (await people.admin({}, "approved")).text;
    expect(listed).toMatch(/^1 approved answer:.*a former reviewer/s);
    const retire = `approved retire ${/\b[\da-f]{10}\b/.exec(listed)?.[0]}`;
    expect(await ask(retire)).toContain("Only an admin");
    expect((await people.admin({}, retire)).text).toContain("is retired");
    expect(await ask(REPORTING)).not.toContain("H8");
  });
});
