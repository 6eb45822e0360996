import { beforeAll, describe, expect, it, vi } from "vitest";
import { createSlack } from "../../../bots/slack/slack.ts";
import { silentLog } from "../../../core/log.ts";
import { buttonsOf, shownText } from "../../fakes/slack-blocks.ts";
import { bonusPolicy, dronesAct, ferriesAct, REPORTING } from "../chat/laws.ts";
import { addLaw, peopleOn, useOffice } from "../chat/office.ts";

describe("at home in Slack", () => {
  const office = useOffice(({ slack }) => {
    slack.enterprise = "EOURS";
    return {};
  });
  const people = peopleOn(office, "slack");
  const { during, only } = people;
  beforeAll(async () => {
    await addLaw(office, ferriesAct(), { name: "Ferry Act" });
    await addLaw(office, bonusPolicy(), { name: "Bonuses", collection: "board" });
    await office.app.administration.saveCollection("cli", "board", { restricted: true, members: ["UADMIN"] });
  });

  async function homeOf(user: string) {
    await office.slack.openTab("home", user);
    const blocks = await office.slack.until(() => office.slack.homes.get(user));
    return { text: shownText(blocks), buttons: Object.keys(buttonsOf(blocks)) };
  }

  it("shows each person their own documents and examples, and only admins the upload", async () => {
    const [staff, admin, outsider] = [await homeOf("USTAFF"), await homeOf("UADMIN"), await homeOf("UOUTSIDER")];
    expect(staff.text).toMatch(/1 document.*Ferry Act.*Try asking/s);
    expect(JSON.stringify(staff)).not.toMatch(/Bonuses|zebra|Add a document/);
    expect(admin.text).toContain("Bonuses");
    expect(outsider).toEqual({ text: expect.stringMatching(/^I answer only/), buttons: [] });

    expect(staff.buttons).toEqual(["What does Ferry Act say about reporting incidents?", "What does “operator” mean?"]);
    for (const label of staff.buttons) {
      const reply = await only(during(() => office.slack.pressInHome(label)));
      expect(reply).toMatchObject({ channel: "DUSTAFF", text: expect.stringContaining("[1] Ferry Act") });
    }
    await office.slack.pressInHome("Add a document", "UADMIN");
    expect(office.slack.modals.at(-1)?.callback_id).toBe("upload");
  });

  it("suggests questions in the agent pane", async () => {
    await office.slack.openTab("messages");
    const prompts = await office.slack.until(() => office.slack.prompts.get("DUSTAFF"));
    expect(prompts.map(({ message }) => message)).toContain("What does “operator” mean?");
  });

  it("answers the message that its shortcut is used on, for that person alone", async () => {
    const reply = await only(during(() => office.slack.shortcut(REPORTING)));
    expect(reply).toMatchObject({ reader: "staff", text: expect.stringMatching(/^The question: How.*72 hours/s) });
  });

  it("says a short hello on joining a channel, but not a shared one, and not when someone else joins", async () => {
    const join = (user: string, channel: string) =>
      during(() =>
        office.slack.send(office.slack.envelope({ type: "member_joined_channel", user, channel, inviter: "USTAFF" })),
      );
    expect(await only(join("UBOT", "CNEW"))).toMatchObject({
      channel: "CNEW",
      text: expect.stringMatching(/^Hello!.{50,200}$/),
    });
    expect([...(await join("USTAFF", "CNEW")), ...(await join("UBOT", "CSHARED"))]).toEqual([]);
  });

  it("opens every section of an answer, and takes its eyes and its status line away", async () => {
    const { id, thread = "" } = await people.ask({}, REPORTING);
    const sections = office.slack.posts.find(({ ts }) => ts === id)?.blocks.filter(({ type }) => type === "section");
    expect(new Set(sections?.map(({ expand }) => expand))).toEqual(new Set([true]));
    await office.slack.until(() => office.slack.callsOf("reactions.add").some(({ body }) => body.timestamp === thread));
    await vi.waitFor(
      () => expect([[...office.slack.reactions], office.slack.sessions.get(thread)]).toEqual([[], "active"]),
      10_000,
    );
  });

  it("takes the people of its Grid for colleagues and the Grid's admins for admins, and nobody of another Grid", async () => {
    const member = (enterprise_id: string, is_admin: boolean) => ({
      team_id: "TSIBLING",
      is_admin: true,
      enterprise_user: { enterprise_id, is_admin, teams: ["TSIBLING"] },
    });
    Object.assign(office.slack.users, {
      USIB: member("EOURS", false),
      UORG: member("EOURS", true),
      UFAR: member("EOTHER", true),
    });
    const say = async (user: string, text: string) =>
      (await only(during(() => office.slack.say(text, { user, more: { team: "TSIBLING", user_team: "TSIBLING" } }))))
        .text;
    expect(await say("USIB", REPORTING)).toContain("72 hours");
    expect(await say("USIB", "status")).toContain("Only an admin");
    expect(await say("UORG", "status")).toContain("Search index");
    expect(await say("UFAR", REPORTING)).toContain("I answer only");
  });

  it("keeps the name of a file that comes as only an id", async () => {
    const { id } = office.slack.file("drone-rules.md", dronesAct());
    const files = [{ id, mode: "file_access", file_access: "check_file_info" }];
    await during(() => office.slack.say("upload", { user: "UADMIN", channel: "DUADMIN", files }));
    const { instruments } = await office.app.library.catalog();
    expect(instruments.flatMap(({ versions }) => versions.map(({ fileName }) => fileName))).toContain("drone-rules.md");
  });

  it("answers a person through an app, never a bot, and stops answering an app that does not stop", async () => {
    office.slack.users.UROBOT = { is_bot: true };
    const post = (user: string) => during(() => office.slack.say("list", { user, more: { bot_id: "BWORKFLOW" } }));
    expect(await post("UROBOT")).toEqual([]);
    let replies = 0;
    while (replies < 20 && (await post("UCOLLEAGUE")).length > 0) replies++;
    expect(replies).toBe(12);
    expect((await people.ask(people.channel(), "list", { as: "colleague" })).text).toContain("Ferry Act");
  });

  it("does not take the preview of a link for an edit, and reads the words of a link", async () => {
    const words = "How often shall <https://wiki.example/a|lifejackets> be inspected?";
    const envelope = office.slack.event(words, { channel: "DUSTAFF" });
    expect((await only(during(() => office.slack.send(envelope)))).text).toContain("twelve months");
    const edits = office.slack.callsOf("chat.update").length;
    expect(await during(() => office.slack.send(office.slack.edit(envelope, words)))).toEqual([]);
    expect(office.slack.callsOf("chat.update")).toHaveLength(edits);
  });
});

describe("with trouble in Socket Mode", () => {
  const office = useOffice(({ slack }) => {
    slack.fail("apps.connections.open", 503, 503);
    return { SLACK_APP_TOKEN: slack.appToken, SLACK_SIGNING_SECRET: "" };
  });
  const readiness = async () => {
    const response = await fetch(`${office.slack.botUrl}/readyz`);
    const { status, checks } = await response.json();
    return [response.status, status, checks.slack];
  };

  it("serves the rest and names Slack, at the start and after a revoked token, and comes back by itself", async () => {
    const { slack } = office;
    expect(await readiness()).toEqual([200, "degraded", false]);
    await vi.waitFor(async () => expect(await readiness()).toEqual([200, "ok", true]), 30_000);

    slack.fail("apps.connections.open", { error: "invalid_auth" }, { error: "invalid_auth" });
    const tries = slack.callsOf("apps.connections.open").length;
    slack.refreshSocket();
    await slack.until(() => slack.callsOf("apps.connections.open").length > tries);
    await vi.waitFor(async () => expect(await readiness()).toEqual([200, "degraded", false]), 30_000);
    expect((await peopleOn(office, "teams").ask({}, "help")).text).toContain("Ask me");
    await vi.waitUntil(() => slack.isConnected, 30_000);
    expect((await peopleOn(office, "slack").ask({}, "help")).text).toContain("Ask me");

    slack.fail("apps.connections.open", 503);
    const options = {
      botToken: slack.botToken,
      appToken: slack.appToken,
      apiUrl: slack.env.SLACK_API_URL,
      log: silentLog,
    };
    await expect(createSlack(options).check()).rejects.toThrow(/^Socket Mode cannot start.*503/);
  });
});
