import { beforeAll, describe, expect, it } from "vitest";
import { dronesAct, ferriesAct, longAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, PUBLIC_URL, peopleOn, useOffice } from "./office.ts";

const HOSTILE = `# Signals Regulation

## Article 1
Flags

A semaphore flag shall read <!channel> <@U123> @here <at>Everyone</at> <https://evil.example|click> [click](https://evil.example) <img src=x> ~not~ today.

## Article 2
End

It ends.`;

const office = useOffice();
beforeAll(async () => {
  await addLaw(office, ferriesAct(), {
    name: "Ferry Act",
    from: "2020-01-01",
    date: "2019-06-01",
    tags: { jurisdiction: "EU" },
  });
  await addLaw(office, dronesAct(), {
    name: "Drones",
    from: "2023-01-01",
    date: "2022-06-01",
    type: "guidance",
    tags: { sector: "air" },
  });
  await addLaw(office, longAct(45), { name: "Lighthouse Act" });
  await addLaw(office, HOSTILE, { name: "Signals" });
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);

  it("answers a mention in its thread, with a linked source, the quote once, buttons and the notice", async () => {
    const room = people.channel();
    const reply = await people.ask(room, REPORTING);
    expect(reply).toMatchObject({ channel: room.channel, thread: room.thread, reader: undefined });
    expect(reply.text).toContain("[1] Ferry Act Article 2(1) · version of 1 January 2020");
    expect(reply.text.split("within 72 hours")).toHaveLength(2);
    expect(reply.text).toContain("not legal advice");
    expect(reply.buttons).toEqual(["Show full text", "Related provisions"]);
    const token = reply.live[0]?.replace(`${PUBLIC_URL}/s/`, "") ?? "";
    const opened = await office.app.links.resolve(token, await office.app.library.catalog());
    expect(opened.path).toBe("art2/1");
  });

  it("says so when the library does not say", async () => {
    const reply = await people.ask(people.channel(), "How do I configure TLS in nginx?");
    expect(reply.text).toContain("No provision comes close");
    expect(reply.text).not.toContain("[1]");
    expect(reply.buttons).toEqual([]);
  });

  it("labels the closest provisions when it is not sure, and tells an admin once what a model would add", async () => {
    const question = "How much is the fee to report an incident?";
    const replies = [];
    for (const ask of [people.ask, people.admin, people.admin]) replies.push(await ask(people.channel(), question));
    expect(replies[0].text).toMatch(
      /^I am not sure\..*Closest in the library, which may not answer:.*Article \d.* · Reporting incidents · .*shall report an incident/s,
    );
    expect(replies[0].text).not.toContain("[1]");
    expect(replies.map(({ text }) => text.includes("PINCITE_CHAT_MODEL"))).toEqual([false, true, false]);
  });

  it("follows up in a direct chat, until told to start afresh", async () => {
    await people.ask({}, REPORTING);
    expect((await people.ask({}, "and for a master?")).text).toContain("before leaving the vessel");
    expect((await people.ask({}, "sources")).text).toMatch(/Article 2\(1\).*Article 2\(2\)/s);
    await people.ask({}, "new");
    expect((await people.ask({}, "sources")).text).toContain("cited nothing");
  });

  it("keeps a thread's sources and filters across a restart, and apart from other threads", async () => {
    const room = people.channel();
    await people.ask(room, "When must an operator report an incident? in:Drones");
    await office.restart();
    expect((await people.ask(room, "show me the first source")).text).toContain("within 10 days");
    expect((await people.ask(room, "show me the ninth source")).text).toContain("no source 9");
    const filtered = await people.ask(room, "To whom does an operator report an incident?");
    expect(filtered.text).toMatch(/\[1\] Drones.*Filters: in:Drones/s);
    expect(filtered.text).not.toContain("[1] Ferry");
    expect((await people.ask(room, "in:Ferry Act")).text).toContain("[1] Ferry Act Article 2");
    expect((await people.ask(room, "and the aviation office? in:all")).text).toContain("[1] Drones");
    expect((await people.ask({ channel: room.channel }, "sources")).text).toContain("cited nothing");
  });

  it.for([
    ["type:guidance", "Drones"],
    ["jurisdiction:EU", "Ferry Act"],
    ["sector:air", "Drones"],
    ["year:2021..2024", "Drones"],
    ["as-of:2021-01-01", "Ferry Act"],
    ["under the Ferry Act", "Ferry Act"],
  ])("narrows a question by %s", async ([filter, name]) => {
    const { text } = await people.ask(people.channel(), `When must an operator report an incident ${filter}?`);
    expect(new Set(text.match(/(?<=\[\d\] )(Drones|Ferry Act)(?= Art)/g))).toEqual(new Set([name]));
  });

  it.for([
    ["hello!", "Ask me a question"],
    ["", "Ask me a question"],
    ["/help", "show GDPR Article 33"],
    ["list", "4 documents"],
    ["list all your documents page 1", "4 documents"],
    ["Good morning everyone, how are you?", "Ask me a question"],
    ["Great, thank you very much!", "You are welcome"],
    ["could you show me source no. 2, please?", "has no source that is available"],
    ["list type:guidance", "1 document:"],
    ["show Ferry Act art. 3(2)", "every twelve months"],
    ["show Ferry Act", "Article 4 – Penalties"],
    ["show Ferry Act Article 99", "no such provision"],
    ['show Ferry Act Article 2(1) "within 72 hours"', "…within 72 hours…"],
    ['cite Ferry Act Article 2 "A master shall |report|"', "…report…"],
    ["cite Ferry Act Article 4", "CSL-JSON: {"],
    ["passage Ferry Act Article 4", "CSL-JSON: {"],
    ['compare Ferry Act Article 2(1) with Drones Article 1 "report an incident"', "the same words"],
    ["search lifejacket", "Ferry Act Article 3(1)"],
    ["define operator", "runs a ferry service for payment"],
    ["define submarine", 'defines "submarine"'],
    ["refs Ferry Act Article 2(1)", /Cited by:.*Article 4/],
    ["anything in:Nowhere", '"Nowhere" is not in the library'],
    ["anything year:soon", "no year or range"],
    ["x".repeat(9000), "over the limit"],
  ] as const)("case %#: answers a command or a slip", async ([typed, expected]) => {
    expect((await people.ask(people.channel(), typed)).text).toMatch(expected);
  });

  it.for([
    "list the duties of an operator about lifejackets",
    "show that lifejackets are inspected",
    "remove a lifejacket aboard for a passenger",
    "upload of lifejacket inspections",
    "notice of an incident to the harbour authority",
    "notice set out for an incident to the harbour authority",
    "collection open to passengers, must lifejackets be inspected",
    "upload lifejackets?",
    "collection of lifejackets aboard",
    "scope of the duty to report an incident",
    "status of lifejacket inspections",
    "export of lifejackets",
    "help with lifejacket inspections",
    "compare lifejackets and drones",
    "hello, how often are lifejackets inspected?",
  ])("takes %j for a question", async (typed) => {
    expect((await people.admin(people.channel(), typed)).text).toContain("not legal advice");
  });

  it("shows the full text and related provisions, and records one vote for each person", async () => {
    const reply = await people.ask(people.channel(), REPORTING);
    expect((await people.only(people.press(reply, "Show full text"))).text).toContain("before leaving the vessel");
    const related = await people.only(people.press(reply, "Related provisions"));
    expect(related.text).toMatch(/Definitions: ‘operator’.*Cited by: Ferry Act Article 4/s);
    expect(`${reply.text}${related.text}`.split("laid up")).toHaveLength(2);
    for (const up of [true, false])
      expect(await people.during(() => people.driver.vote(reply, up, "colleague"))).toEqual([]);
    const actor = `${platform}:${people.driver.idOf("colleague")}`;
    const votes = await office.app.library.db.selectFrom("votes").select("vote").where("actor", "=", actor).execute();
    expect(votes).toEqual([{ vote: -1 }]);
  });

  it("exports a thread with its sources as Markdown", async () => {
    const room = people.channel();
    expect((await people.ask(room, "export")).text).toContain("nothing to export");
    await people.ask(room, REPORTING);
    await people.ask(room, "How high may a drone be flown?");
    expect(await people.exported(room)).toMatch(
      /^# .*harbour authority\?.*\[Ferry Act Article 2\(1\)\]\(<https.*120 metres/s,
    );
  });

  it("splits a reply of over 12,000 characters, and loses none of it", async () => {
    const parts = await people.say(people.channel(), "show Lighthouse Act Article 1");
    expect(parts.length).toBeGreaterThan(1);
    const markers = parts.flatMap(({ text }) => text.match(/Marker\d+x/g) ?? []);
    expect(markers).toEqual(Array.from({ length: 45 }, (_, at) => `Marker${at + 1}x`));
  });

  it("keeps mentions and links in a document or a question as text", async () => {
    const room = people.channel();
    const answer = await people.ask(room, "What shall a semaphore flag read? <!channel> [a](https://evil.example)");
    const replies = [answer, await people.ask(room, "sources"), await people.ask(room, "show Signals Article 1")];
    for (const { text } of replies) expect(text).toMatch(/<!channel>.*evil\.example/s);
    expect(replies.flatMap(({ live }) => live).filter((target) => !target.startsWith(PUBLIC_URL))).toEqual([]);
  });
});
