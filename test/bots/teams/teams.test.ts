import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { createTeams } from "../../../bots/teams/teams.ts";
import { reviewerKey } from "../../../core/chat/reviews/hand-off.ts";
import { writeKey } from "../../../core/library/access/keys.ts";
import { silentLog } from "../../../core/log.ts";
import { TEAMS_USERS } from "../../fakes/teams.ts";
import type { TeamsPost } from "../../fakes/teams-api.ts";
import { listen } from "../../support/listen.ts";
import { BONUS, bonusPolicy, ferriesAct, REPORTING } from "../chat/laws.ts";
import { addLaw, PUBLIC_URL, peopleOn, useOffice } from "../chat/office.ts";

const GROUP_CHAT = "19:group@thread.v2";

const office = useOffice();
const people = peopleOn(office, "teams");
const { during, only } = people;
beforeAll(() => addLaw(office, ferriesAct(), { name: "Ferry Act" }).then(() => {}));

function options() {
  const { appId, appPassword, tenant, env } = office.teams;
  return {
    appId,
    appPassword,
    tenantId: tenant,
    loginUrl: env.TEAMS_LOGIN_URL,
    openIdUrl: env.TEAMS_OPENID_URL,
    log: silentLog,
  };
}

it.for(["appId", "tenantId", "appPassword"])("does not start without %s", (name) => {
  expect(() => createTeams({ ...options(), [name]: "" })).toThrow("Teams needs");
});

it("checks the credentials", async () => {
  await expect(createTeams(options()).check()).resolves.toContain(office.teams.tenant);
  await expect(createTeams({ ...options(), appPassword: "old" }).check()).rejects.toThrow("TEAMS_APP_PASSWORD");
});

it("serves no activity whose token is missing, forged, expired or for something else", async () => {
  const { teams } = office;
  const claims = [
    { aud: "another-app" },
    { exp: 1 },
    { iss: "https://issuer.example" },
    { serviceurl: `${teams.url}/other/` },
  ];
  const posts = await during(async () => {
    for (const token of ["", "junk", teams.token({}, true), ...claims.map((each) => teams.token(each))]) {
      expect((await teams.send(teams.activity("help"), token)).status).toBe(401);
    }
    for (const fields of [{ serviceUrl: "" }, { channelId: "emulator" }]) {
      expect((await teams.send({ ...teams.activity("help"), ...fields })).status).toBe(401);
    }
  });
  expect(posts).toEqual([]);
});

it("puts native citations and the feedback loop on the wire, and no AI label on quoted text", async () => {
  const { id } = await people.ask({}, REPORTING);
  const post = office.teams.posts.find((each) => each.id === id) as TeamsPost;
  expect(post.channelData?.feedbackLoop).toEqual({ type: "default" });
  expect(post.root?.additionalType).toBeUndefined();
  expect(post.root?.citation?.[0]).toMatchObject({
    position: 1,
    appearance: {
      name: "Ferry Act Article 2(1)",
      abstract: expect.stringContaining("72 hours"),
      url: expect.stringContaining(PUBLIC_URL),
    },
  });
  await during(async () =>
    expect(await office.teams.vote(post, "dislike", undefined, "Too short")).toEqual({ status: 200, body: "{}" }),
  );
  expect(await office.app.library.db.selectFrom("votes").select("comment").execute()).toEqual([
    { comment: "Too short" },
  ]);
});

it("answers in a group chat only when it is mentioned", async () => {
  const activity = office.teams.activity(REPORTING, { conversation: GROUP_CHAT });
  expect(await during(() => office.teams.send({ ...activity, id: "1", entities: [] }))).toEqual([]);
  expect(await only(during(() => office.teams.send(activity)))).toMatchObject({ channel: GROUP_CHAT });
});

it("introduces itself in a group, with questions to press, and leaves a personal chat to the prompt starters", async () => {
  const added = (conversation: string | undefined, who: "from" | "recipient") => {
    const { text: _, ...activity } = { ...office.teams.activity("", { conversation }), type: "conversationUpdate" };
    return during(() => office.teams.send({ ...activity, membersAdded: [activity[who]] }));
  };
  expect([...(await added(GROUP_CHAT, "from")), ...(await added(undefined, "recipient"))]).toEqual([]);
  expect((await only(added(GROUP_CHAT, "recipient"))).text).toMatch(/^Hello!.{50,200}$/);
  expect(office.teams.posts.at(-1)?.suggestions).toContain("What does Ferry Act say about reporting incidents?");
});

it.for([GROUP_CHAT, "19:shared1@thread.tacv2"])(
  "looks the sender up in %s, and refuses when in doubt",
  async (conversation) => {
    const { teams } = office;
    Object.assign(teams.members, { anonymous: { userRole: "anonymous" }, nameless: { tenantId: undefined } });
    const say = async (user: string) => (await only(during(() => teams.say(REPORTING, { user, conversation })))).text;
    expect(await say(TEAMS_USERS.outsider)).toContain("I answer only people of the organisation");
    for (const user of ["anonymous", "nameless"]) expect(await say(user)).toContain("could not confirm");
    teams.fail("member", 404);
    expect(await say("unlisted")).toContain("could not confirm");
  },
);

it("answers privately in a group chat that has an outsider", async () => {
  const conversation = "19:mixed@thread.v2";
  office.teams.rosters[conversation] = [TEAMS_USERS.staff, TEAMS_USERS.outsider];
  expect(await only(during(() => office.teams.say(REPORTING, { conversation })))).toMatchObject({ reader: "staff" });
});

it("looks for outsiders in a group chat that an earlier release stored as unshared", async () => {
  const channel = "19:stored@thread.v2";
  office.teams.rosters[channel] = [TEAMS_USERS.staff, TEAMS_USERS.outsider];
  const stored = { platform: "teams", channel, shared: false, route: { serviceUrl: office.teams.serviceUrl } };
  await writeKey(office.app.library.db, reviewerKey("teams"), JSON.stringify(stored));
  const refusal = await only(people.press(await people.ask({}, REPORTING), "Ask a person"));
  await writeKey(office.app.library.db, reviewerKey("teams"), undefined);
  expect(refusal.text).toContain("another organisation is in");
});

it("reads a quoted message that an older client gives only as HTML", async () => {
  const content = `<blockquote itemscope itemtype="http://schema.skype.com/Reply"><strong itemprop="mri">A. Person</strong><p itemprop="preview">${REPORTING}</p></blockquote><p>any idea?</p>`;
  const activity = {
    ...office.teams.activity(`A. Person ${REPORTING} any idea?`),
    attachments: [{ contentType: "text/html", content }],
  };
  expect((await only(during(() => office.teams.send(activity)))).text).toMatch(/^The question: How quickly.*72 hours/s);
});

it("suggests follow-ups that have an answer, and marks a redline without strikethrough", async () => {
  const amended = (hours: number) => ferriesAct({ hours }).replace("Ferry Safety", "Barge Safety");
  await addLaw(office, amended(48), { name: "Barge Act", from: "2020-01-01" });
  await addLaw(office, amended(12), { name: "Barge Act", from: "2022-01-01" });
  const suggested = async (room: object) => {
    const before = office.teams.posts.length;
    await people.ask(room, "Barge Act Article 2(1)");
    return office.teams.posts.slice(before).map(({ suggestions }) => suggestions);
  };
  const questions = ["What changed in Barge Act Article 2?", "What does “operator” mean?"];
  expect(await suggested(people.channel())).toEqual([questions, []]);
  expect(await suggested({})).toEqual([[], questions]);
  expect((await people.ask({}, questions[1])).text).toContain("runs a ferry service");
  await people.ask({}, questions[0]);
  expect(office.teams.posts.at(-1)?.text.replace(/[~*]/g, "")).toContain("&#91;−48−&#93; &#91;+12+&#93; hours");
  await office.app.administration.remove("cli", (await office.app.library.catalog()).require("Barge Act"));
});

it("gives up at once on BotNotRegistered, and names it in the checks", async () => {
  const { teams, app } = office;
  const check = () =>
    app
      .trials()
      .find(({ name }) => name === "Teams")
      .run();
  const readiness = async () => (await (await fetch(`${teams.botUrl}/readyz`)).json()).checks.teams;
  teams.isRegistered = false;
  expect(await people.say({}, "list")).toEqual([]);
  expect(await app.jobs.list({ states: ["failed"] })).toMatchObject([
    { attempts: 1, error: expect.stringContaining("Azure Bot") },
  ]);
  await expect(check()).rejects.toThrow("BotNotRegistered");
  expect(await readiness()).toBe(false);
  teams.isRegistered = true;
  await people.ask({}, "list");
  await expect(check()).resolves.toContain("signed in");
  expect(await readiness()).toBe(true);
});

it("signs in by certificate, and says what is wrong with its file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "pincite-certificate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const make = (name: string) => {
    const [key, certificate] = ["key", "crt"].map((ending) => join(folder, `${name}.${ending}`));
    const request = [
      "req",
      "-x509",
      "-newkey",
      "rsa:2048",
      "-nodes",
      "-subj",
      "/CN=bot",
      "-keyout",
      key,
      "-out",
      certificate,
    ];
    execFileSync("openssl", request, { stdio: "ignore" });
    return [key, certificate].map((file) => readFileSync(file, "utf8"));
  };
  const [[key, certificate], [otherKey, otherCertificate]] = [make("ours"), make("other")];
  office.teams.certificate = certificate;
  const check = (pem: string | Buffer) => {
    writeFileSync(join(folder, "bot.pem"), pem);
    return createTeams({ ...options(), appPassword: undefined, certificateFile: join(folder, "bot.pem") }).check();
  };
  await expect(check(key + certificate)).resolves.toContain("signed in");
  await expect(check((certificate + key).replaceAll("\n", "\r\n"))).resolves.toContain("signed in");
  await expect(check(Buffer.from(`\ufeff${key}${certificate}`, "utf16le"))).resolves.toContain("signed in");
  await expect(check((key + certificate).replaceAll("\n", "\r"))).resolves.toContain("signed in");
  await expect(check(otherKey + otherCertificate)).rejects.toThrow(/refused the bot.*TEAMS_CERTIFICATE_FILE/);
  await expect(check(otherKey + certificate)).rejects.toThrow("not the RSA key");
  await expect(check(certificate)).rejects.toThrow("no private key");
  await expect(check("PK")).rejects.toThrow("no certificate");
  expect(() => createTeams({ ...options(), managedIdentity: true })).toThrow("only one");
});

it("signs in by managed identity", async () => {
  vi.stubEnv("IDENTITY_ENDPOINT", `${office.teams.url}/identity`);
  vi.stubEnv("IDENTITY_HEADER", "a-header");
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(createTeams({ ...options(), appPassword: undefined, managedIdentity: true }).check()).resolves.toContain(
    "signed in",
  );
  expect(office.teams.callsOf("identity")).toHaveLength(1);
});

it.for(["upload", ""])("tells someone who sends %j and a file in a group chat to use a personal chat", async (text) => {
  const said = { user: TEAMS_USERS.admin, conversation: GROUP_CHAT, files: [office.teams.file("a.md", "words")] };
  expect((await only(during(() => office.teams.say(text, said)))).text).toContain("file in a personal chat");
});

it("gives an exported file only to the person it was offered to, and only on OneDrive", async () => {
  await people.ask({}, REPORTING);
  await people.say({}, "export");
  const offer = office.teams.posts.at(-1) as TeamsPost;
  let asked = 0;
  const elsewhere = await listen((_request, response) => response.end(`${asked++}`));
  expect((await only(during(() => office.teams.acceptFile(offer, undefined, elsewhere.url)))).text).toContain(
    "not on OneDrive",
  );
  const theirs = { ...offer, conversation: `a:${TEAMS_USERS.colleague}` };
  expect((await only(during(() => office.teams.acceptFile(theirs, TEAMS_USERS.colleague)))).text).toContain(
    "not offered to you",
  );
  expect([asked, office.teams.sentFiles]).toEqual([0, []]);
});

it("leaves restricted answers out of an export that goes from a channel to a personal chat", async () => {
  await addLaw(office, bonusPolicy(), { name: "Bonuses", collection: "board" });
  await people.admin({}, "collection restrict board");
  const room = people.channel();
  await people.admin(room, "scope board, general");
  expect((await people.ask(room, BONUS)).text).toContain("35 percent");
  await people.ask(room, REPORTING);
  const text = await people.exported(room);
  expect(text).toMatch(/72 hours.*are left out/s);
  expect(text).not.toContain("35 percent");
});
