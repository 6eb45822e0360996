import { beforeAll, describe, expect, it } from "vitest";
import { inPlainWords } from "../../../core/chat/conversation/plain-words.ts";
import { dronesAct, ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const LIFEJACKETS = "How often shall lifejackets be inspected?";

const SPANISH = `# Reglamento de faros

## Artículo 1
Limpieza de la lente

El farero deberá limpiar la lente del faro cada siete días.

## Artículo 2
Pintura

La torre se pintará de blanco cada cinco años.
`;

const office = useOffice();
beforeAll(async () => {
  await addLaw(office, ferriesAct(), { name: "Ferry Act", from: "2020-01-01" });
  await addLaw(office, dronesAct(), { name: "Drones" });
  await addLaw(office, SPANISH, { name: "Faros", from: "2999-03-01", language: "es" });
});

it.for([
  "upload https://law.example/act/__1.html https://law.example/act/__2.html?sig=-_ab_-c",
  ">72 hours late: must we still report?",
])("takes nothing in %j for styling", (text) => {
  expect(inPlainWords({ text }).text).toBe(text);
  expect(inPlainWords({ text: `_${text}_` }).text).toBe(text);
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);

  it.for(["can you answer this?", ""])(
    "answers a colleague's question in the thread when called with %j",
    async (call) => {
      const room = people.channel();
      people.driver.chatter({ channel: room.channel }, "How high may a drone be flown?");
      for (const text of ["morning all", REPORTING, "no idea. is anyone going for lunch?"])
        people.driver.chatter(room, text);
      const { text, thread } = await people.ask(room, call);
      expect(thread).toBe(room.thread);
      expect(text).toMatch(/^The question: How quickly.*72 hours.*\[1\] Ferry Act Article 2\(1\)/s);

      people.driver.chatter(room, LIFEJACKETS);
      expect((await people.ask(room, "^^")).text).toMatch(/^The question: How often.*twelve months/s);
    },
  );

  it.for([
    [[REPORTING], "and for a master?", /before leaving the vessel/],
    [[REPORTING], "what does the law say?", /^The question: How quickly.*72 hours/s],
    [["When must an operator report an incident?"], "what does Drones say?", /^(?!.*72 hours).*10 days/s],
    [["When must an operator report an incident?"], "can you answer this under the Ferry Act?", /in:"Ferry Act"/],
    [["Our lifejackets were last inspected in spring", "Do we have to do anything?"], "", /Ferry Act Article 3/],
    [[REPORTING, `Who wrote this?${" _log".repeat(2000)}`], "", /^The question: How quickly/],
  ] as const)("makes sense of a colleague's thread (%#)", async ([said, call, expected]) => {
    const room = people.channel();
    for (const text of said) people.driver.chatter(room, text);
    expect((await people.ask(room, call)).text).toMatch(expected);
  });

  it("says what it lacks to read a thread, and reads none for a question of the sender's own", async () => {
    const { slack, teams } = office;
    const { scopes } = slack;
    [slack.scopes, teams.readsChannels] = [scopes.filter((scope) => scope !== "channels:history"), false];
    const room = people.channel();
    people.driver.chatter(room, REPORTING);
    const { text } = await people.ask(room, "can you answer this?");
    [slack.scopes, teams.readsChannels] = [scopes, true];
    expect(text).toMatch(/^I cannot read this thread.*(channels:history|ChannelMessage\.Read\.Group)/);
    const reads = () => slack.callsOf("conversations.replies").length + teams.callsOf("graph").length;
    const before = reads();
    await people.ask(room, LIFEJACKETS);
    expect(reads()).toBe(before);
  });

  it("asks for the question when there is none to be found", async () => {
    expect((await people.ask(people.channel(), "can you answer this?")).text).toMatch(/^I found no question/);
  });

  it("takes quoted words for the question, for its context, or for nothing beside a command", async () => {
    const ask = async (text: string, quoting: string) => (await people.ask(people.channel(), text, { quoting })).text;
    expect(await ask("", REPORTING)).toMatch(/^The question: How quickly.*72 hours/s);
    expect(await ask("fyi", REPORTING)).toMatch(/^The question: How quickly.*72 hours/s);
    expect(await ask("and for a master?", REPORTING)).toContain("before leaving the vessel");
    expect(await ask("What is the fine?", REPORTING)).toContain("500 crowns");
    expect(await ask("How often shall these be inspected?", "We have bought lifejackets")).toContain("twelve months");
    expect(await ask("show Ferry Act Article 3", REPORTING)).toMatch(/^Ferry Act Article 3.*twelve months/s);
    expect((await people.ask(people.channel(), `> ${REPORTING}\nthoughts?`)).text).toContain("72 hours");
  });

  it("follows the answer that is quoted, and not the latest one", async () => {
    const first = await people.ask({}, REPORTING, { as: "colleague" });
    await people.ask({}, "How high may a drone be flown?", { as: "colleague" });
    const { text } = await people.ask({}, "and for a master?", { as: "colleague", quoting: first });
    expect(text).toContain("before leaving the vessel");
  });

  it("answers a whole question after “and” or “also” as it would alone", async () => {
    const room = people.channel();
    await people.ask(room, REPORTING);
    expect((await people.ask(room, "And what is the fine?")).text).toContain("[1] Ferry Act Article 4");
    expect(
      (await people.ask(room, "Also, when must a drone incident be reported to the aviation office?")).text,
    ).toContain("[1] Drones Article 1");
  });

  it("cites nothing for thanks or a complaint, and keeps the thread", async () => {
    const room = people.channel();
    await people.ask(room, REPORTING);
    expect((await people.ask(room, "thanks, that helps!")).text).toBe("You are welcome.");
    expect((await people.ask(room, "great, I'll notify the authority today")).text).not.toContain("Article");
    expect((await people.ask(room, "can you explain that?")).text).toContain("The whole of Ferry Act Article 2");
    expect((await people.ask(room, "that's not what I asked")).text).toMatch(/^I am sorry/);
    expect((await people.ask(room, "and for a master?")).text).toContain("before leaving the vessel");
  });

  it.for(["thanks. lifejacket inspections", "no lifejackets aboard"])(
    "takes %j for a question, by the library's words",
    async (text) => {
      expect((await people.ask(people.channel(), text)).text).toContain("Ferry Act Article 3");
    },
  );

  it("reads through styling and past a link", async () => {
    const ask = async (text: string) => (await people.ask(people.channel(), text)).text;
    expect(await ask("*list*")).toMatch(/^\d documents/);
    expect(await ask("_help_")).toMatch(/^Ask me a question/);
    expect(await ask(`${LIFEJACKETS} (see https://intranet.example/wiki/drone-altitude?id=7)`)).toBe(
      await ask(LIFEJACKETS),
    );
    expect(await ask("https://intranet.example/wiki/drone")).toMatch(/^I do not open links/);
  });

  it.for([false, true])("updates its reply when the question is edited (in a channel: %s)", async (inChannel) => {
    const room = inChannel ? people.channel() : {};
    const written = people.driver.write(room, "How high may a drone be flown?", { as: "admin" });
    const { id } = await people.only(people.during(written));
    const now = () => people.driver.seen().find((each) => each.id === id);
    expect(await people.during(() => written.edit(REPORTING))).toEqual([]);
    expect(now()?.text).toMatch(/72 hours.*was updated after/s);
    expect(now()?.text).not.toContain("120 metres");
    expect((await people.only(people.press(now(), "Show full text", "admin"))).text).toContain("laid up");
    expect((await people.admin(room, "sources")).text).not.toContain("Drones");

    const edits = people.driver.fake.callsOf(people.driver.methods.edit).length;
    await people.during(() => written.edit(REPORTING));
    expect(people.driver.fake.callsOf(people.driver.methods.edit)).toHaveLength(edits);
    expect(await people.during(() => written.edit("list"))).toEqual([]);
    expect(now()).toMatchObject({ text: expect.stringMatching(/^\d documents/), buttons: [] });
  });

  it("keeps the later questions of a thread when an earlier one is edited", async () => {
    const room = people.channel();
    const written = people.driver.write(room, "How high may a drone be flown?", {});
    await people.during(written);
    await people.ask(room, REPORTING);
    await people.during(() => written.edit(LIFEJACKETS));
    expect((await people.ask(room, "sources")).text).toMatch(
      /^How often.*Article 3\(2\).*How quickly.*Article 2\(1\)/s,
    );
  });

  it("gives its buttons, notice and remarks in the language of the question, and help in that of the client", async () => {
    const reply = await people.ask(people.channel(), "¿Qué dice el Artículo 1 de Faros?");
    expect(reply.text).toMatch(/versión del 1 de marzo de 2999 · aún no se aplica.*no es asesoramiento jurídico/s);
    expect(reply.buttons).toEqual(["Ver el texto completo", "Disposiciones relacionadas"]);
    expect((await people.only(people.press(reply, "Ver el texto completo"))).text).toContain("versión del 1 de marzo");
    expect((await people.ask(people.channel(), "merci beaucoup")).text).toBe("Je vous en prie.");
    await office.restart();
    const german = { as: "admin", locale: "de-DE" } as const;
    expect((await people.ask(people.channel(), "help", german)).text).toMatch(/^Stellen Sie.*Für Admins/s);
    expect((await people.ask(people.channel(), REPORTING, german)).text).toContain("not legal advice");
  });
});
