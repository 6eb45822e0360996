import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { enactmentJson, fakeLegislice, LEGISLICE_TOKEN } from "../fakes/legislice.ts";
import { startFakeOpenAi } from "../fakes/openai.ts";
import { startProxy } from "../fakes/proxy.ts";
import { startSlack } from "../fakes/slack.ts";
import { startTeams } from "../fakes/teams.ts";
import { harbourLaw, SPILL_QUESTION } from "../support/harbour-law.ts";
import { listen } from "../support/listen.ts";
import { pincite, running } from "../support/processes.ts";
import { emptyStore, QDRANT_URL, uniqueName } from "../support/stores.ts";

type Variables = Record<string, string | undefined>;

/** A folder whose .env file holds everything but the private authority, which Node reads as it starts. */
async function inside(proxy: { caFile: string }, variables: Variables) {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const lines = Object.entries(variables).map(([name, value = ""]) => `${name}=${value}\n`);
  writeFileSync(join(folder, ".env"), lines.join(""));
  const env = { NODE_EXTRA_CA_CERTS: proxy.caFile };
  return {
    run: (...args: string[]) => pincite(args, env, folder),
    serve: () => running(["serve"], { ...env, PORT: "0" }, folder),
    async doctor(more: Variables = {}): Promise<Record<string, string>> {
      const { checks } = JSON.parse((await pincite(["doctor", "--json"], { ...env, ...more }, folder)).stdout);
      return Object.fromEntries(checks.map(({ name, ok, detail }) => [name, `${ok ? "ok" : "FIX"} ${detail}`]));
    },
  };
}

it("works where nothing can be reached but through a proxy", async () => {
  const [proxy, slack, teams, model] = await Promise.all([startProxy(), startSlack(), startTeams(), startFakeOpenAi()]);
  onTestFinished(async () => {
    for (const fake of [slack, teams, model]) await fake.close();
  });
  const site = proxy.publish((await listen((_request, response) => response.end(harbourLaw()))).url);
  const legislice = await fakeLegislice([enactmentJson("/us/usc/t17/s102", "Copyright subsists.", "2013-07-18")]);
  const slackApi = `${proxy.publish(slack.url)}/api/`;
  // Slack's socket is on another host than its API.
  slack.url = proxy.publish(slack.url);
  teams.url = proxy.publish(teams.url);
  const office = await inside(proxy, {
    https_proxy: proxy.url.replace("http://", ""),
    HTTP_PROXY: proxy.url,
    ...slack.env,
    SLACK_API_URL: slackApi,
    SLACK_APP_TOKEN: slack.appToken,
    ...teams.env,
    OPENAI_BASE_URL: proxy.publish(model.baseUrl),
    OPENAI_API_KEY: model.key,
    PINCITE_CHAT_MODEL: model.models.chat,
    PINCITE_EMBEDDING_MODEL: model.models.embedding,
    PINCITE_RERANK_URL: proxy.publish(model.baseUrl, "http"),
    QDRANT_URL: QDRANT_URL && proxy.publish(QDRANT_URL),
    QDRANT_COLLECTION: uniqueName(),
    LEGISLICE_API_URL: proxy.publish(legislice.url),
    LEGISLICE_API_TOKEN: LEGISLICE_TOKEN,
    PINCITE_ALLOWED_HOSTS: new URL(site).host,
  });
  expect(await office.run("add", `${site}/harbour.txt`)).toMatchObject({ code: 0 });
  expect(await office.run("add", "--legislice", "17 USC 102")).toMatchObject({ code: 0 });

  const bot = await office.serve();
  onTestFinished(async () => void (await bot.kill()));
  teams.botUrl = bot.url;
  const [inSlack] = await slack.replies((await slack.say(SPILL_QUESTION)).thread);
  const [inTeams] = await teams.replies((await teams.say(SPILL_QUESTION)).conversation);
  for (const reply of [inSlack, inTeams]) expect(reply.text).toContain("72 hours");
  expect(await bot.stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining("word@") });
  expect(new Set(proxy.seen.map((line) => /127\.0\.7\.\d+/.exec(line)?.[0]))).toEqual(new Set(proxy.hosts.keys()));

  proxy.hosts.delete(new URL(slack.url).host);
  const { Slack, ...others } = await office.doctor();
  expect(Slack).toMatch(/^FIX Cannot reach Slack's socket.*answered 403/);
  expect(Object.values(others).filter((line) => !line.startsWith("ok"))).toEqual([]);
  expect(others.Proxy).toContain(`https goes through ${proxy.host}`);

  // The environment outranks the file, whatever the case of the names.
  const refused = await office.doctor({ HTTPS_PROXY: `http://bot:wrong@${proxy.host}` });
  for (const name of ["Slack", "Teams", "Chat model"]) expect(refused[name]).toMatch(/^FIX.*407.*HTTPS_PROXY/);
  expect(JSON.stringify(refused)).not.toContain("wrong");
});

/** Entra ID and a host's own identity endpoint, which both grant `token`. */
async function fakeIdentity(token: string) {
  return listen(async (request, response) => {
    const url = new URL(request.url ?? "", "http://fake");
    const form = new URLSearchParams(await text(request));
    const send = (status: number, body: object) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    const root = `https://${request.headers.host}/adfs`;
    if (url.pathname.endsWith("/openid-configuration")) {
      const endpoints = { authorization_endpoint: `${root}/authorize`, token_endpoint: `${root}/token` };
      return send(200, { ...endpoints, issuer: root, jwks_uri: `${root}/keys` });
    }
    const known =
      url.pathname === "/adfs/token"
        ? form.get("client_id") === "the-app" && form.get("client_secret") === "its-secret"
        : request.headers.metadata === "true" && url.searchParams.get("client_id") === "the-app";
    if (!known) return send(400, { error: "invalid_client" });
    const expires_on = Math.floor(Date.now() / 1000) + 3600;
    return send(200, { access_token: token, token_type: "Bearer", expires_in: 3600, expires_on });
  });
}

it("takes Azure's identity from .env, and asks Entra ID through the proxy but a managed identity directly", async () => {
  const [proxy, model] = await Promise.all([startProxy({ secure: true }), startFakeOpenAi()]);
  onTestFinished(model.close);
  const identity = await fakeIdentity(model.key);
  const entra = proxy.publish(identity.url);
  const office = await inside(proxy, {
    ALL_PROXY: proxy.url,
    AZURE_OPENAI_ENDPOINT: proxy.publish(model.url),
    PINCITE_CHAT_MODEL: model.models.chat,
    AZURE_CLIENT_ID: "the-app",
    AZURE_CLIENT_SECRET: "its-secret",
    // For this tenant alone, the SDK does not first ask Microsoft whether it knows the authority.
    AZURE_TENANT_ID: "adfs",
    AZURE_AUTHORITY_HOST: entra,
  });
  // These are in the real environment, so that the SDK stays on loopback even if the file were not read.
  const only = (AZURE_TOKEN_CREDENTIALS: string) =>
    office.doctor({ AZURE_TOKEN_CREDENTIALS, AZURE_POD_IDENTITY_AUTHORITY_HOST: identity.url });
  const asking = `CONNECT ${new URL(entra).host}:443`;

  expect((await only("ManagedIdentityCredential"))["Chat model"]).toMatch(/^ok/);
  expect(proxy.seen.filter((line) => line === asking || line.includes(identity.host))).toEqual([]);
  expect((await only("EnvironmentCredential"))["Chat model"]).toMatch(/^ok/);
  expect(proxy.seen).toContain(asking);
});
