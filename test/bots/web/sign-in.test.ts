import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { openApplication } from "../../../app/application.ts";
import { returnPath } from "../../../bots/web/sign-in/page.ts";
import { type Environment, parseSettings } from "../../../config/settings.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { ADMIN_GROUP, startProvider } from "../../fakes/oidc.ts";
import { freePort } from "../../support/free-port.ts";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { listen } from "../../support/listen.ts";
import { RECORDS } from "../../support/stores.ts";
import { type TestApp, TOKEN, testApp } from "../../support/test-app.ts";

/** Keeps cookies and follows redirects, as a browser does. */
function visitor(root: string) {
  const jar = new Map<string, string>();
  async function step(address: string, init: RequestInit = {}) {
    const cookie = [...jar].map((pair) => pair.join("=")).join("; ");
    const response = await fetch(new URL(address, root), {
      ...init,
      redirect: "manual",
      headers: { cookie, ...init.headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name = "", value = ""] = /^(.*?)=([^;]*)/.exec(line) ?? [];
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const location = response.headers.get("location");
    return {
      status: response.status,
      url: response.url,
      text: await response.text(),
      next: location && new URL(location, response.url).href,
    };
  }
  async function open(address: string, init?: RequestInit, stopAt = /$^/) {
    let page = await step(address, init);
    while (page.next && !stopAt.test(page.next)) page = await step(page.next);
    return page;
  }
  /** From a page that asks for it, as far as the address that the provider sends them back to. */
  async function atProvider(name: string, from = "/") {
    const start = /href="([^"]*\/sign-in\/start[^"]*)"/.exec((await open(from)).text)?.[1]?.replaceAll("&#38;", "&");
    const login = await open(start ?? "");
    return (await open(`${login.url}?as=${name}`, {}, /\/sign-in\/callback/)).next ?? "";
  }
  return {
    jar,
    step,
    open,
    atProvider,
    signIn: async (name: string, from?: string) => open(await atProvider(name, from)),
    post: (path: string, body: object) =>
      open(path, { method: "POST", headers: { "x-pincite-page": "1" }, body: JSON.stringify(body) }),
    async role() {
      return { 200: "admin", 403: "ask", 401: "nobody" }[(await open("/api/v1/jobs")).status];
    },
    async documents() {
      return JSON.parse((await open("/api/v1/documents")).text).instruments.map(({ name }: { name: string }) => name);
    },
  };
}

async function office(vendor: "entra" | "okta", more: Environment = {}, dialect?: "sqlite" | "postgres") {
  const port = await freePort();
  const root = `http://127.0.0.1:${port}`;
  const provider = await startProvider(vendor, root);
  const app = await testApp({ ...provider.env, PORT: `${port}`, PINCITE_PUBLIC_URL: root, ...more }, dialect);
  await app.serve();
  await app.administration.saveCollection("cli", "board", { restricted: true });
  const open = await app.add(GIFTS_POLICY, { name: "Gifts" });
  const closed = await app.add(harbourLaw(), { name: "Harbours", collection: "board" });
  async function signedIn(name: string) {
    const person = visitor(root);
    await person.signIn(name);
    return person;
  }
  const linkTo = ({ version }: typeof open) => app.links.url({ readingId: version.readingId, path: "art2" });
  return { app, root, provider, signedIn, openLink: linkTo(open), closedLink: linkTo(closed) };
}

/** Another `serve` on the same library. */
async function secondProcess({ env }: TestApp, more: Environment = {}) {
  const port = await freePort();
  const parsed = parseSettings({ ...env, PORT: `${port}`, ...more });
  if ("fault" in parsed) throw new Error(parsed.fault);
  const app = await openApplication(parsed.settings);
  onTestFinished(() => app.close());
  await app.serve();
  return `http://127.0.0.1:${port}`;
}

async function trail({ library }: TestApp) {
  const rows = await library.db
    .selectFrom("audit")
    .select(["actor", "action"])
    .where("actor", "!=", "cli")
    .orderBy("id")
    .execute();
  return rows.map(({ actor, action }) => `${actor} ${action}`);
}

describe.for(["entra", "okta"] as const)("with %s", (vendor) => {
  it("makes admins of a group's people, lets members into their collections, and names each in the trail", async () => {
    const { app, provider, signedIn } = await office(vendor);
    const [officer, clerk] = [await signedIn("officer"), await signedIn("clerk")];
    expect([await officer.role(), await clerk.role()]).toEqual(["admin", "ask"]);
    expect([await officer.documents(), await clerk.documents()]).toEqual([["Gifts", "Harbours"], ["Gifts"]]);

    // Only Entra ID is trusted for an object id.
    await app.administration.saveCollection("cli", "board", {
      members: [`teams:${provider.accounts.clerk.oid.toUpperCase()}`],
    });
    expect(await clerk.documents()).toHaveLength(vendor === "entra" ? 2 : 1);
    await app.administration.saveCollection("cli", "board", { add: ["clerk"] });
    expect((await clerk.post("/api/v1/ask", { question: SPILL_QUESTION })).text).toContain("72 hours");
    await app.administration.saveCollection("cli", "board", { members: [] });
    expect(await clerk.documents()).toEqual(["Gifts"]);
    expect(await trail(app)).toEqual([
      "person:officer@example.com sign-in",
      "person:clerk@example.com sign-in",
      "person:clerk@example.com question",
    ]);
  });
});

it("makes an admin by object id or by app role", async () => {
  const { provider, signedIn } = await office("entra", {
    PINCITE_OIDC_ADMINS: "0A1B2C3D-0000-4000-8000-000000000002, Pincite.Admin",
  });
  expect([await (await signedIn("clerk")).role(), await (await signedIn("officer")).role()]).toEqual(["admin", "ask"]);
  provider.accounts.officer.roles = ["Pincite.Admin"];
  expect(await (await signedIn("officer")).role()).toBe("admin");
});

it("asks Graph about someone in too many groups for a token, and says so when Graph refuses", async () => {
  const others = Array.from({ length: 25 }, (_, at) => ADMIN_GROUP.replace("aaaa", `${1000 + at}`));
  const { root, provider, signedIn } = await office("entra", {
    PINCITE_OIDC_ADMINS: ["Pincite.Admin", ...others, ADMIN_GROUP].join(","),
  });
  expect(await (await signedIn("busy")).role()).toBe("admin");
  provider.faults.graph = true;
  const busy = visitor(root);
  expect((await busy.signIn("busy")).text).toMatch(/not as an admin.*Authorization_RequestDenied/s);
  expect(await busy.role()).toBe("ask");
});

describe.for(RECORDS)("on $dialect", ({ dialect, skip }) => {
  it.skipIf(skip)("shares a sign-in among processes, and ends it in all of them", async () => {
    const { app, root } = await office("okta", {}, dialect);
    const [second, stricter] = [await secondProcess(app), await secondProcess(app, { PINCITE_OIDC_ADMINS: "Others" })];
    const officer = visitor(root);
    await officer.open((await officer.atProvider("officer")).replace(root, second));
    const statuses = () =>
      Promise.all([root, second, stricter].map(async (at) => (await officer.open(`${at}/api/v1/jobs`)).status));
    expect(await statuses()).toEqual([200, 200, 403]);

    const copied = officer.jar.get("pincite") ?? "";
    expect((await officer.open(`${second}/sign-out`, { method: "POST" })).text).toContain("You have signed out");
    officer.jar.set("pincite", copied);
    expect(await statuses()).toEqual([401, 401, 401]);
    expect((await trail(app)).at(-1)).toBe("person:officer@example.com sign-out");
  });
});

it("ends a session after its time, or when the person is erased", async () => {
  const { app, signedIn } = await office("okta");
  const clerk = await signedIn("clerk");
  await app.library.db
    .updateTable("web_sessions")
    .set({ ends_at: new Date(Date.now() - 1000).toISOString() })
    .execute();
  expect(await clerk.role()).toBe("nobody");
  const officer = await signedIn("officer");
  await erasePerson(app.library.db, "cli", "person:officer@example.com");
  expect(await officer.role()).toBe("nobody");
  expect(await trail(app)).toEqual(["person:clerk@example.com sign-in", "erased sign-in"]);
});

it("keeps one name in the trail for one person, when addresses change hands", async () => {
  const { app, provider, signedIn } = await office("okta");
  await signedIn("officer");
  provider.accounts.clerk.preferred_username = "officer@example.com";
  provider.accounts.officer.preferred_username = "head@example.com";
  await signedIn("clerk");
  await signedIn("officer");
  expect(await trail(app)).toEqual(["", "#2", ""].map((mark) => `person:officer@example.com${mark} sign-in`));
});

it("finishes a sign-in only once, and only in the browser that began it", async () => {
  const { root } = await office("okta");
  const [clerk, other] = [visitor(root), visitor(root)];
  const back = await clerk.atProvider("clerk");
  const sent = new URL((await other.step("/sign-in/start")).next ?? "").searchParams;
  expect([...sent.keys()]).toEqual(expect.arrayContaining(["state", "nonce", "code_challenge"]));
  expect((await other.open(back)).text).toContain("began in another browser");
  // With its own state and another's code, it fails on PKCE.
  const swapped = new URL(back);
  swapped.searchParams.set("state", sent.get("state") ?? "");
  expect((await other.open(swapped.href)).text).toContain("invalid_grant");
  expect(await other.role()).toBe("nobody");

  expect((await clerk.open(back)).status).toBe(200);
  expect((await clerk.open(back)).text).toContain("was finished already");
});

it("gives the provider's refusal as text, and lets tokens in while the provider is down", async () => {
  const { app, root, provider } = await office("okta");
  const refused = await visitor(root).signIn("stranger");
  expect([refused.status, refused.text]).toEqual([
    403,
    expect.stringContaining("not assigned to the &#60;client&#62;"),
  ]);

  provider.faults.down = true;
  const admin = visitor(await secondProcess(app));
  expect((await admin.open("/sign-in/start")).text).toMatch(/Cannot use the identity provider.*503/);
  const body = new URLSearchParams({ token: TOKEN, next: "/library?find=gifts" });
  expect((await admin.open("/sign-in", { method: "POST", body })).url).toMatch(/\/library\?find=gifts$/);
  expect(await admin.role()).toBe("admin");
});

it("returns only to a page of its own", () => {
  const elsewhere = [
    "https://other.example/",
    "//other.example",
    "/\\other.example",
    "/.//other.example",
    "/\t/other.example",
  ];
  for (const given of [...elsewhere, "", "/sign-in?code=1", `/${"a".repeat(3000)}`])
    expect(returnPath(given), given).toBe("/");
  expect(returnPath("/s/a.b/file?x=1")).toBe("/s/a.b/file?x=1");
});

it("opens a restricted link only for a member, when asked to", async () => {
  const { app, root, provider, signedIn, openLink, closedLink } = await office("entra", { PINCITE_MEMBER_LINKS: "on" });
  const statuses = (who: ReturnType<typeof visitor>, init?: RequestInit) =>
    Promise.all([openLink, closedLink, `${closedLink}/file`].map(async (url) => (await who.open(url, init)).status));
  const clerk = visitor(root);
  expect(await statuses(clerk)).toEqual([200, 401, 401]);
  expect((await clerk.open(`${closedLink}/pages/1.png`)).status).toBe(401);
  const refused = await clerk.signIn("clerk", closedLink);
  expect([refused.url, refused.status]).toEqual([closedLink, 403]);
  expect(refused.text).toContain(provider.accounts.clerk.oid);
  expect(refused.text).not.toContain("Harbour");

  await app.administration.saveCollection("cli", "board", { add: [provider.accounts.clerk.oid] });
  expect([await statuses(clerk), await statuses(await signedIn("officer"))]).toEqual([
    [200, 200, 200],
    [200, 200, 200],
  ]);
  const { token } = await app.tokens.create("cli", { name: "intranet", role: "ask", collections: [] });
  const withToken = (secret: string) => statuses(visitor(root), { headers: { authorization: `Bearer ${secret}` } });
  expect([await withToken(token), await withToken(TOKEN)]).toEqual([
    [200, 403, 403],
    [200, 200, 200],
  ]);

  const relaxed = await secondProcess(app, { PINCITE_MEMBER_LINKS: "off" });
  expect((await fetch(closedLink.replace(root, relaxed))).status).toBe(200);
});

describe("doctor", () => {
  const line = async (env: Environment) =>
    (await testApp(env))
      .trials()
      .find(({ name }) => name === "Sign-in")
      ?.run();

  it("passes a provider that accepts the client, and names the redirect URI", async () => {
    const site = "https://pincite.example";
    const { env } = await startProvider("okta", site);
    const described = `${env.PINCITE_OIDC_ISSUER}/.well-known/openid-configuration`;
    expect(await line({ ...env, PINCITE_OIDC_ISSUER: described, PINCITE_PUBLIC_URL: site })).toBe(
      `${env.PINCITE_OIDC_ISSUER}, with the scopes openid profile email groups. It must list the redirect URI ${site}/sign-in/callback.`,
    );
    expect(await line({})).toBeUndefined();
  });

  it("names each setting that is wrong", async () => {
    const { env, url } = await startProvider("entra", "https://pincite.example");
    const shared = await listen((_, response) =>
      response
        .setHeader("content-type", "application/json")
        .end(JSON.stringify({ issuer: shared.url, msgraph_host: "graph.invalid" })),
    );
    for (const [wrong, said] of [
      [{ PINCITE_OIDC_CLIENT_SECRET: "stale" }, /did not accept the client.*invalid_client/],
      [{ PINCITE_OIDC_CLIENT_ID: "" }, /needs both/],
      [{ PINCITE_OIDC_ISSUER: `${url}/elsewhere` }, /status 404.*PINCITE_OIDC_ISSUER/],
      [{ PINCITE_OIDC_ISSUER: url }, /calls itself .*\/tenant\/v2\.0/],
      [{ PINCITE_OIDC_ISSUER: shared.url }, /your own tenant/],
      [{ PINCITE_OIDC_ISSUER: "http://login.invalid" }, /must be an https address/],
      [{ PINCITE_OIDC_ISSUER: "", PINCITE_OIDC_CLIENT_ID: "", PINCITE_MEMBER_LINKS: "on" }, /members cannot sign in/],
    ] as const)
      await expect(line({ ...env, ...wrong })).rejects.toThrow(said);
  });
});

it.skipIf(!process.env.TEST_CHROMIUM)(
  "leads a browser from a link through the provider and back, and out again",
  async () => {
    const { app, provider, closedLink } = await office("entra", { PINCITE_MEMBER_LINKS: "on" });
    await app.administration.saveCollection("cli", "board", { add: [provider.accounts.clerk.oid] });
    const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
    const browser = await chromium.launch({ executablePath: process.env.TEST_CHROMIUM, args });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(closedLink);
    await page.getByRole("link", { name: "Sign in with your work account" }).click();
    await page.getByRole("link", { name: "clerk" }).click();
    await page.waitForURL(closedLink);
    expect(await page.getByRole("main").textContent()).toContain("within 72 hours");

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByRole("link", { name: "Sign in with your work account" }).click();
    // The provider still knows the clerk, and must ask all the same.
    await page.getByRole("link", { name: "officer" }).waitFor();
    expect((await page.goto(closedLink))?.status()).toBe(401);
  },
);
