import { beforeAll, describe, expect, it } from "vitest";
import { createSlack } from "../../../bots/slack/slack.ts";
import { silentLog } from "../../../core/log.ts";
import { listen } from "../../support/listen.ts";
import { BONUS, bonusPolicy, dronesAct, ferriesAct, longAct, REPORTING } from "../chat/laws.ts";
import { addLaw, peopleOn, useOffice } from "../chat/office.ts";

describe.for(["HTTP", "Socket Mode"])("over %s", (transport) => {
  const office = useOffice(({ slack }) =>
    transport === "HTTP" ? {} : { SLACK_APP_TOKEN: slack.appToken, SLACK_SIGNING_SECRET: "" },
  );
  const { during, only } = peopleOn(office, "slack");
  beforeAll(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }).then(() => {}));

  it("answers a mention in its thread", async () => {
    const envelope = office.slack.event(REPORTING);
    expect(await only(during(() => office.slack.send(envelope)))).toMatchObject({ thread: envelope.event.ts });
  });

  it("answers /pincite privately, even where the bot is not a member, and follows it up", async () => {
    office.slack.channels.CAWAY = { is_member: false };
    const command = (text: string) =>
      only(
        during(async () => expect((await office.slack.command(text, { channel: "CAWAY" })).body).toContain("Working")),
      );
    expect(await command(REPORTING)).toMatchObject({ reader: "staff", text: expect.stringContaining("72 hours") });
    expect((await command("and for a master?")).text).toContain("before leaving the vessel");
    expect((await command("watch Ferry Act")).text).toContain("Invite it");
  });

  it("opens the upload form, adds its file with the details, and reports directly", async () => {
    await office.slack.command("upload", { user: "UADMIN" });
    const entries = {
      files: [office.slack.file("d.md", dronesAct())],
      name: "Drones",
      type: "Guidance",
      from: "2023-01-01",
    };
    expect(await only(during(() => office.slack.submit(entries)))).toMatchObject({
      reader: "admin",
      text: expect.stringMatching(/^Drones: 2 articles/),
    });
    expect((await office.app.library.catalog()).require("Drones")).toMatchObject({
      type: "guidance",
      versions: [{ from: "2023-01-01" }],
    });
  });

  it("turns the form into a refusal for staff, and refuses it if they send it anyway", async () => {
    await office.slack.command("upload");
    await office.slack.until(() => JSON.stringify(office.slack.modals.at(-1)).includes("Only an admin"));
    await office.slack.command("upload", { user: "UADMIN" });
    const files = [office.slack.file("l.md", longAct(2))];
    expect((await only(during(() => office.slack.submit({ files }, "USTAFF")))).text).toContain("Only an admin");
  });
});

describe("events and files", () => {
  const office = useOffice(() => ({ PINCITE_GUEST_ORGS: "TPARTNER", PINCITE_ALLOWED_HOSTS: "127.0.0.1" }));
  const { during, only, press } = peopleOn(office, "slack");
  const upload = (file: { id: string; name: string; url_private?: string }) =>
    only(during(() => office.slack.say("", { user: "UADMIN", channel: "DUADMIN", files: [file] })));
  beforeAll(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }).then(() => {}));

  it("serves no request with a wrong, a stale or no signature", async () => {
    const posts = await during(async () => {
      expect((await office.slack.send(office.slack.event("help"), { secret: "guess" })).status).toBe(401);
      expect((await office.slack.send(office.slack.event("help"), { ageSeconds: 600 })).status).toBe(401);
      const body = JSON.stringify(office.slack.event("help"));
      expect((await fetch(`${office.slack.botUrl}/slack/events`, { method: "POST", body })).status).toBe(401);
    });
    expect(posts).toEqual([]);
  });

  it("answers Slack's check of the request URL", async () => {
    expect((await office.slack.send({ type: "url_verification", challenge: "abc" })).body).toContain("abc");
  });

  it.for([
    { subtype: "message_changed" },
    { subtype: "bot_message" },
    { user: "USLACK" },
    { user: "USLACKBOT" },
    { user: "UBOT" },
    { type: "message", channel_type: "channel", text: "nobody is mentioned" },
  ])("ignores an event with %j", async (fields) => {
    const envelope = office.slack.event("help");
    expect(await during(() => office.slack.send({ ...envelope, event: { ...envelope.event, ...fields } }))).toEqual([]);
  });

  it.for([
    ["upload", false],
    ["upload", true],
    ["", false],
  ] as const)(
    "replies once to the mention %j and its twin with the file (twin first: %s), and keeps the file",
    async ([text, twinFirst]) => {
      const mention = office.slack.event(text, { user: "UADMIN" });
      const files = [office.slack.file("d.md", dronesAct(office.slack.calls.length))];
      const twin = {
        ...mention,
        event_id: "EvTwin",
        event: { ...mention.event, type: "message", subtype: "file_share", team: undefined, files },
      };
      const versions = async () =>
        (await office.app.library.catalog()).instruments.flatMap((each) => each.versions).length;
      const before = await versions();
      const reply = await only(
        during(async () => {
          for (const envelope of twinFirst ? [twin, mention, twin] : [mention, twin, twin])
            await during(() => office.slack.send(envelope));
        }),
      );
      expect(reply.text).toContain("2 articles");
      expect(await versions()).toBe(before + 1);
    },
  );

  it("sends the token to Slack's file host, and not to that of a linked file or a redirect", async () => {
    const tokens: unknown[] = [];
    const elsewhere = await listen((request, response) => {
      tokens.push(request.headers.authorization);
      response.end(longAct(tokens.length));
    });
    await upload({ id: "FLINKED", name: "linked.md", url_private: `${elsewhere.url}/linked.md` });
    office.slack.redirects.set("FMOVED", `${elsewhere.url}/moved.md`);
    await upload({ id: "FMOVED", name: "moved.md" });
    expect(office.slack.callsOf("download").at(-1)?.headers.authorization).toBe("Bearer xoxb-test");
    expect(tokens).toEqual([undefined, undefined]);
  });

  it("does not add Slack's sign-in page as a document, and the check names the missing scope", async () => {
    const { slack } = office;
    const { scopes } = slack;
    slack.scopes = scopes.filter((scope) => scope !== "files:read");
    const check = (botToken: string) =>
      createSlack({ botToken, apiUrl: slack.env.SLACK_API_URL, log: silentLog }).check();
    expect((await upload(slack.file("law.pdf", "%PDF-"))).text).toContain("A web page came");
    await expect(check(slack.botToken)).rejects.toThrow("lacks files:read");
    slack.scopes = scopes;
    await expect(check(slack.botToken)).resolves.toContain("Example");
    await expect(check("xoxb-wrong")).rejects.toThrow("SLACK_BOT_TOKEN");
    expect(slack.refused.splice(0)).toEqual(["auth.test: invalid_auth"]);
  });

  it("lets people of a listed workspace ask, but does not make its admins ours", async () => {
    office.slack.users.UPARTNER = { team_id: "TPARTNER", is_admin: true };
    const say = async (text: string) =>
      (await only(during(() => office.slack.say(text, { user: "UPARTNER", channel: "CSHARED" })))).text;
    expect(await say(REPORTING)).toContain("72 hours");
    expect(await say("status")).toContain("Only an admin");
  });

  it("follows an older thread of a direct message from where that thread was", async () => {
    const say = (text: string, thread?: string) =>
      only(during(() => office.slack.say(text, { channel: "DUSTAFF", thread })));
    const { thread } = await say(REPORTING);
    await say("How often are lifejackets inspected?");
    expect((await say("the first source", thread)).text).toContain("72 hours");
  });

  it("uses no restricted collection for a command or a button once its channel is shared", async () => {
    const channel = "CBOARD";
    await addLaw(office, bonusPolicy(), { name: "Bonuses", collection: "board" });
    await office.app.administration.saveCollection("cli", "board", { restricted: true });
    await during(() => office.slack.command("scope board", { user: "UADMIN", channel }));
    const answer = await only(during(() => office.slack.command(BONUS, { channel })));
    expect(answer.text).toContain("35 percent");
    office.slack.channels[channel] = { is_ext_shared: true };
    const later = [
      await only(press(answer, "Show full text")),
      await only(during(() => office.slack.command(BONUS, { channel }))),
    ];
    expect(later.map(({ text }) => text)).toEqual([
      expect.stringContaining("no longer available here"),
      expect.stringContaining("There is nothing to search"),
    ]);
    for (const { text } of later) expect(text).not.toContain("35 percent");
  });

  it("answers by another way when a response URL has expired", async () => {
    office.slack.fail("respond", 404);
    expect(await only(during(() => office.slack.command("list")))).toMatchObject({ reader: "staff" });
  });

  it("keeps a stale-answer note out of a channel that has been shared since", async () => {
    await during(() => office.slack.say("What is the fine for a breach?", { channel: "CLATER" }));
    await addLaw(office, ferriesAct({ fine: 1 }), { name: "Ferry Act", from: "2001-01-01" });
    office.slack.channels.CLATER = { is_ext_shared: true };
    const posts = await during(() => addLaw(office, ferriesAct({ fine: 900 }), { name: "Ferry Act" }));
    expect(posts.filter(({ channel }) => channel === "CLATER")).toEqual([]);
    expect(office.slack.callsOf("conversations.info").map(({ body }) => body.channel)).toContain("CLATER");
  });
});
