import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { startFakeOpenAi } from "../../fakes/openai.ts";
import type { Room } from "./drivers.ts";
import { ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const FIRST = "An operator shall report an incident to the harbour authority within 72 hours of becoming aware of it.";
const SECOND = "A master shall report an incident to the operator before leaving the vessel.";
const INVENTED = "An operator shall report an incident to the harbour authority within 5 hours.";

const model = await startFakeOpenAi();
afterEach(() => model.reset());
afterAll(() => model.close());

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** The model makes these claims, each quoting itself, and stops before the second until `until` settles. */
function scriptClaims(texts: string[], until: Promise<unknown> = Promise.resolve()) {
  model.script("claims", ({ input }) => {
    const sourceOf = (text: string) =>
      input.sources.find((source: { text: string }) => source.text.includes(text.slice(0, 40)))?.number;
    const claims = texts.map((text) => ({ source: sourceOf(text), quote: text, text }));
    return { reply: { conclusion: "", restsOn: 0, claims }, pause: texts[1] ? { before: texts[1], until } : undefined };
  });
}

describe("with a model", () => {
  const office = useOffice(() => ({
    OPENAI_BASE_URL: model.baseUrl,
    OPENAI_API_KEY: model.key,
    PINCITE_CHAT_MODEL: model.models.chat,
  }));
  beforeAll(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }).then(() => {}));

  describe.for(PLATFORMS)("%s", (platform) => {
    const people = peopleOn(office, platform);
    /** A streamed answer as it is read. In Slack its sources follow in a second message. */
    const streamed = async (room: Room, question: string) => {
      const posts = await people.say(room, question);
      expect(posts).toHaveLength(platform === "slack" ? 2 : 1);
      return { ...posts[0], text: posts.map(({ text }) => text).join("\n"), buttons: posts.at(-1)?.buttons };
    };

    it("replies once to a message that comes three times while the model is slow, and in order to those behind it", async () => {
      const { open, opened } = gate();
      model.script("claims", () => opened.then(() => "honest"));
      const room = people.channel();
      const replies = await people.during(async () => {
        const deliver = people.driver.write(room, REPORTING, {});
        for (let times = 0; times < 3; times++) expect((await deliver()).status).toBe(200);
        for (const typed of ["sources", "list", "thanks"]) await people.driver.write(room, typed, {})();
        await people.driver.fake.until(() =>
          platform === "slack"
            ? office.slack.callsOf("reactions.add").length === 4
            : people.driver.seen().some(({ text, thread }) => text === "Working on it…" && thread === room.thread),
        );
        open();
      });
      const answer = platform === "slack" ? [/72 hours/, /^\[1\].*not legal advice/s] : [/72 hours.*not legal advice/s];
      const expected = [...answer, /^How quickly.*Article 2\(1\)/s, /^1 document/, /welcome/];
      expect(replies.map(({ text }) => text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    });

    it("streams each claim once it is checked, never one that fails, and ends in the same message", async () => {
      const { open, opened } = gate();
      scriptClaims([FIRST, SECOND, INVENTED], opened);
      const reply = streamed({}, "Who must report an incident, and when?");
      const partial = await people.driver.fake.until(() => people.driver.seen().find(({ streaming }) => streaming));
      expect(partial.text).toBe(`${FIRST} [1]`);
      open();
      expect(await reply).toMatchObject({
        id: partial.id,
        streaming: false,
        buttons: ["Show full text", "Related provisions"],
      });
      expect((await reply).text).toMatch(
        /^An operator.*\[1\] A master.*\[2\].*could not be confirmed.*\[2\] Ferry Act Article 2\(2\)/s,
      );
      expect(JSON.stringify(people.driver.fake.calls)).not.toContain("5 hours");
    });

    it("leads with the conclusion, gives each point of a list a line, and names what is not covered", async () => {
      model.always("conclusion", { reply: { verdict: "supported" } });
      model.always("verdict", { reply: { verdict: "supported" } });
      model.script("claims", ({ input }) => {
        const source = input.sources.find(({ text }: { text: string }) => text === FIRST).number;
        const claim = {
          source,
          quote: FIRST,
          text: "An operator reports:",
          points: ["to the authority", "in 72 hours"],
        };
        return { reply: { conclusion: "Yes.", restsOn: 1, claims: [claim], uncovered: "is there a form" } };
      });
      const { text } = await streamed({}, "Must an operator report an incident, and is there a form?");
      expect(text).toMatch(
        /^Conclusion: Yes\. \[1\]\s+An operator reports: \[1\] *\n• to the authority *\n• in 72 hours/,
      );
      expect(text).toContain("“is there a form”");
    });

    it.for([
      ["before the next claim", [FIRST, SECOND]],
      ["before the sources", [FIRST, INVENTED]],
    ] as const)("sends nothing more once the reader presses Stop %s", async ([, claims]) => {
      const { open, opened } = gate();
      scriptClaims([...claims], opened);
      const posts = people.say({}, "Who must report an incident, and when?");
      people.driver.stop(await people.driver.fake.until(() => people.driver.seen().find(({ streaming }) => streaming)));
      open();
      expect((await posts).map(({ text }) => text)).toEqual([`${FIRST} [1]`]);
    });

    it("says that it is waiting for a busy model, and takes that back when it answers", async () => {
      model.script("plan", { status: 429, headers: { "retry-after-ms": "3100" } });
      const room = people.channel();
      const reply = people.ask(room, REPORTING);
      await people.driver.fake.until(() =>
        people.driver.seen().some(({ text }) => text.includes("again in 4 seconds")),
      );
      expect((await reply).text).toMatch(/^An operator.*72 hours.*not legal advice/s);
    });

    it.for([
      ["startStream", 429],
      ["endStream", { error: "ContentStreamNotAllowed" }],
      ["endStream", "done-then-500"],
    ] as const)("sends one plain message when %s meets %j", async ([step, fault]) => {
      scriptClaims([FIRST]);
      people.driver.fake.fail(people.driver.methods[step], fault);
      await office.restart();
      expect(await people.ask({}, REPORTING)).toMatchObject({
        streaming: false,
        text: expect.stringMatching(/^An operator.*not legal advice/s),
      });
    });
  });

  it("shows a status line in Slack's pane, and sends no answer after its Stop button", async () => {
    const { open, opened } = gate();
    model.script("plan", () => opened.then(() => "honest"));
    scriptClaims([FIRST]);
    const { slack } = office;
    const posts = await peopleOn(office, "slack").during(async () => {
      const { thread } = await slack.say(REPORTING, { channel: "DUSTAFF" });
      await slack.until(() => slack.sessions.get(thread) === "processing");
      const stopped = { type: "agent_session_stopped", channel: "DUSTAFF", user: "USTAFF", thread_ts: thread };
      await slack.send(slack.envelope(stopped));
      await slack.until(() => slack.sessions.get(thread) === "active");
      open();
    });
    expect(posts).toEqual([]);
  });

  it("never edits links into a streamed message in Slack, which would preview them", async () => {
    const people = peopleOn(office, "slack");
    const room = people.channel();
    const written = people.driver.write(room, "Who must report an incident, and when?", {});
    scriptClaims([SECOND]);
    const [, sources] = await people.during(written);
    scriptClaims([FIRST]);
    await people.during(() => written.edit(REPORTING));
    expect(people.driver.seen().filter(({ thread }) => thread === room.thread)).toMatchObject([
      { id: sources.id, text: expect.stringMatching(/^An operator.*72 hours.*was updated/s) },
    ]);
  });

  it("labels generated text in Teams, and streams and shows typing only outside channels", async () => {
    const people = peopleOn(office, "teams");
    const streams = office.teams.callsOf("stream").length;
    const typing = office.teams.callsOf("typing").length;
    const { id } = await people.ask(people.channel(), REPORTING);
    expect(office.teams.posts.find((post) => post.id === id)?.root?.additionalType).toEqual(["AIGeneratedContent"]);
    expect(office.teams.callsOf("stream")).toHaveLength(streams);
    await people.ask({}, "thanks");
    await office.teams.until(() => office.teams.callsOf("typing").length === typing + 1);
  });
});

describe("when the platform fails", () => {
  const office = useOffice(() => ({ PINCITE_PLATFORM_SECONDS: "1.5", PINCITE_RATE_LIMIT: "30" }));
  beforeAll(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }).then(() => {}));

  describe.for(PLATFORMS)("%s", (platform) => {
    const people = peopleOn(office, platform);

    it.for([429, 500, "hang"] as const)("posts one reply after a %s, and keeps the thread in order", async (fault) => {
      const { fake, methods } = people.driver;
      fake.fail(methods.post, fault);
      const room = people.channel();
      const replies = await people.during(async () => {
        for (const typed of [REPORTING, "thanks"]) await people.driver.write(room, typed, {})();
      });
      expect(replies).toMatchObject([{ text: expect.stringContaining("72 hours") }, { text: "You are welcome." }]);
    });

    it("says what happened when the reply is refused for good", async () => {
      people.driver.fake.fail(people.driver.methods.post, { error: "some_refusal" });
      expect((await people.ask(people.channel(), REPORTING)).text).toMatch(/could not finish.*some_refusal/);
    });

    it("tells the asker directly when it may not post in the channel", async () => {
      people.driver.fake.fail(people.driver.methods.post, { error: "not_in_channel" }, { error: "not_in_channel" });
      expect((await people.ask(people.channel(), REPORTING)).reader).toBe("staff");
    });

    it("does not acknowledge what it could not store, and answers the next delivery", async () => {
      const { schema } = office.app.library.db;
      const deliver = people.driver.write(people.channel(), REPORTING, {});
      await schema.alterTable("jobs").renameTo("jobs_away").execute();
      const { status } = await deliver().finally(() => schema.alterTable("jobs_away").renameTo("jobs").execute());
      expect(status).toBeGreaterThanOrEqual(500);
      await people.only(people.during(deliver));
    });
  });

  it.for(["done-then-500", "done-then-hang"] as const)(
    "reads Slack back after %s, and does not post again",
    async (fault) => {
      const people = peopleOn(office, "slack");
      office.slack.fail("chat.postMessage", fault);
      const room = people.channel();
      await people.ask(room, REPORTING);
      expect((await people.ask(room, "sources")).text).toContain("Article 2(1)");
    },
  );

  it("does not repeat a Teams answer when only its card of buttons failed", async () => {
    const people = peopleOn(office, "teams");
    office.teams.fail("send", "pass", 500);
    expect((await people.ask(people.channel(), REPORTING)).buttons).toContain("Show full text");
  });
});
