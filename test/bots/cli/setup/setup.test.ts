import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import { strFromU8, unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import type { Environment } from "../../../../config/settings.ts";
import { startFakeOpenAi } from "../../../fakes/openai.ts";
import { FakeSlack } from "../../../fakes/slack.ts";
import { FakeTeams, TEAMS_USERS } from "../../../fakes/teams.ts";
import { launch, pincite } from "../../../support/processes.ts";
import { emptyStore } from "../../../support/stores.ts";

/** An empty folder, with a model, Slack and Teams to set up in it. */
async function newcomer(existing?: (model: string) => string) {
  const { folder, drop } = await emptyStore();
  const [model, slack, teams] = await Promise.all([
    startFakeOpenAi(),
    new FakeSlack().start(),
    new FakeTeams().start(),
  ]);
  onTestFinished(async () => {
    await Promise.all([model.close(), slack.close(), teams.close(), drop()]);
  });
  const { TEAMS_LOGIN_URL, TEAMS_OPENID_URL } = teams.env;
  const addresses = { SLACK_API_URL: slack.env.SLACK_API_URL, TEAMS_LOGIN_URL, TEAMS_OPENID_URL };
  const read = (name: string) => readFileSync(join(folder, name));
  if (existing) writeFileSync(join(folder, ".env"), existing(model.baseUrl));
  return {
    folder,
    model,
    slack,
    teams,
    read,
    doctor: () => pincite(["doctor"], addresses, folder),
    setup(answers: string[], env: Environment = {}, ...flags: string[]) {
      return launch(["setup", ...flags], { ...addresses, ...env }, folder, `${answers.join("\r\n")}\r\n`).ended;
    },
  };
}

it("goes from nothing to a private .env that doctor passes, with both manifests", async () => {
  const { folder, model, slack, teams, read, setup, doctor } = await newcomer();
  const target = `${model.url}/openai/deployments/test-chat/chat/completions?api-version=2025-01-01-preview`;
  const { code, stdout, stderr } = await setup([
    ...["azure", target, model.key, "", "test-embedding"],
    ...["both", "https://pincite.example", "socket", slack.botToken, slack.appToken],
    ...[teams.appId, teams.tenant, "secret", teams.appPassword, TEAMS_USERS.admin],
  ]);
  expect(code, stderr).toBe(0);
  expect(stderr.match(/^ok +\w+/gm)).toEqual(["ok  Chat", "ok  Embedding", "ok  Slack", "ok  Teams"]);
  for (const secret of [model.key, slack.botToken, slack.appToken, teams.appPassword]) {
    expect(stdout + stderr).not.toContain(secret);
  }
  expect(parse(read(".env"))).toMatchObject({
    AZURE_OPENAI_ENDPOINT: model.url,
    AZURE_OPENAI_API_VERSION: "2025-01-01-preview",
    PINCITE_CHAT_MODEL: "test-chat",
    PINCITE_ADMINS: TEAMS_USERS.admin,
  });
  expect(statSync(join(folder, ".env")).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder).sort()).toEqual([".env", "pincite-teams.zip", "slack-manifest.json"]);
  expect(JSON.parse(String(read("slack-manifest.json"))).settings.socket_mode_enabled).toBe(true);
  expect(strFromU8(unzipSync(read("pincite-teams.zip"))["manifest.json"])).toContain(teams.appId);
  const checked = await doctor();
  expect(checked.code, checked.stdout).toBe(0);
  expect(checked.stdout).toMatch(/ok +Slack.*ok +Teams.*ok +Chat model.*ok +Embedding model/s);
});

it("changes a value only when told to, and keeps every other line", async () => {
  const before =
    "# Ours.\nAZURE_OPENAI_ENDPOINT=http://127.0.0.1:1 # the old one\nOPENAI_API_KEY=old-secret\nOTHER=x\n";
  const { model, read, setup } = await newcomer(() => before);
  const answers = ["local", model.url, model.key, "test-chat"];
  const declined = await setup([...answers, "", "skip"]);
  expect(declined.stderr).toMatch(/AZURE_OPENAI_ENDPOINT: \S+ is cleared\n +OPENAI_API_KEY: replaced/);
  expect(declined.stderr).not.toContain("old-secret");
  expect(String(read(".env"))).toBe(before);
  const agreed = await setup([...answers, "yes", "", "skip"], { PINCITE_CHAT_MODEL: "other" }, "--json");
  expect(JSON.parse(agreed.stdout)).toMatchObject({ ok: true, outranked: ["PINCITE_CHAT_MODEL"] });
  expect(String(read(".env"))).toBe(
    `# Ours.\nAZURE_OPENAI_ENDPOINT= # the old one\nOPENAI_API_KEY=test-key\nOTHER=x\nOPENAI_BASE_URL=${model.baseUrl}\nPINCITE_CHAT_MODEL=test-chat\n`,
  );
});

it("never leaves the model's key to be sent to a reranker's server, of which doctor warns", async () => {
  const reranker = await startFakeOpenAi({ key: "" });
  onTestFinished(reranker.close);
  const { model, setup, doctor } = await newcomer(
    (url) => `OPENAI_BASE_URL=${url}\nOPENAI_API_KEY=test-key\nPINCITE_RERANK_URL=${reranker.url}\n`,
  );
  expect(await doctor()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^warn +Reranker +OPENAI_API_KEY is/m),
  });
  reranker.reset();
  expect((await setup(["local", model.baseUrl, "", "test-chat", "", "", "skip"])).code).toBe(0);
  expect((await doctor()).stdout).not.toContain("warn");
  expect(reranker.calls.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

it("stops a script at the first answer that is wrong or missing, and keeps the steps before it", async () => {
  const [wrongKey, wrongLine, short] = await Promise.all([newcomer(), newcomer(), newcomer()]);
  const [refused, misplaced, ended] = await Promise.all([
    wrongKey.setup(["local", wrongKey.model.url, "bad-key", "test-chat", "", "skip"]),
    wrongLine.setup(["local", "sk-misplaced"]),
    short.setup(["local", short.model.url, short.model.key, "test-chat"]),
  ]);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/FIX +Chat model.*OPENAI_API_KEY/) });
  expect(existsSync(join(wrongKey.folder, ".env"))).toBe(false);
  expect(misplaced).toMatchObject({ code: 2, stderr: expect.stringContaining("OPENAI_BASE_URL must be an address") });
  expect(misplaced.stderr).not.toContain("sk-misplaced");
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining("The input ended at") });
  expect(parse(short.read(".env")).PINCITE_CHAT_MODEL).toBe("test-chat");
});
