import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client, StreamableHTTPClientTransport, type Transport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openApplication } from "../../../app/application.ts";
import { packageFile } from "../../../config/package.ts";
import { auditEntries } from "../../../core/services/audit-export.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { pincite } from "../../support/processes.ts";
import { type TestApp, TOKEN, testApp } from "../../support/test-app.ts";
import { served } from "../web/served.ts";

/** Clients of 2025 open with a handshake, and later ones do not. */
const ERAS = ["legacy", { pin: "2026-07-28" }] as const;
type Era = (typeof ERAS)[number];

const MEMO = "Memo\n\nArticle 1\nTakeover\nThe board shall buy the lighthouse under Article 2 of the Harbour Act.";

async function stock(app: TestApp) {
  await app.add(harbourLaw(), { name: "Harbour Act", from: "2020-01-01" });
  await app.add(harbourLaw({ hours: 24 }), { name: "Harbour Act", from: "2024-01-01" });
  await app.add(MEMO, { name: "Takeover", collection: "board" });
  await app.administration.saveCollection("cli", "board", { restricted: true });
}

async function connected(transport: Transport, mode: Era = "legacy") {
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
  await client.connect(transport);
  onTestFinished(() => client.close());
  // Once it has listed the tools, the client holds each result to its tool's schema.
  const { tools } = await client.listTools();
  async function call(name: string, input: Record<string, unknown> = {}) {
    const { content, structuredContent, isError } = await client.callTool({ name, arguments: input });
    const text = content[0].type === "text" ? content[0].text : "";
    if (isError) return { error: text };
    expect(JSON.parse(text)).toEqual(structuredContent);
    return JSON.parse(text);
  }
  return { tools, call };
}

const overHttp = (root: string, token = TOKEN, send?: typeof fetch) =>
  new StreamableHTTPClientTransport(new URL(`${root}/mcp`), {
    requestInit: { headers: { authorization: `Bearer ${token}` } },
    fetch: send,
  });

const overStdio = (args: string[], env: Record<string, string> = {}) =>
  new StdioClientTransport({
    command: process.execPath,
    args: [packageFile("dist", "main.js"), "mcp", ...args],
    cwd: tmpdir(),
    env,
  });

async function trailOf({ library }: TestApp, actor: string) {
  const entries = [];
  for await (const entry of auditEntries(library.db, { actor })) entries.push(entry);
  return entries;
}

describe.for(ERAS)("for a client of %j", (era) => {
  it.for(["HTTP", "stdio"])("gives citations and links from every tool, by %s", async (way) => {
    const { app, root, tokenFor } = await served();
    await stock(app);
    const transport =
      way === "HTTP"
        ? overHttp(root, await tokenFor("assistant", "ask"))
        : overStdio([], { PINCITE_DATA: app.env.PINCITE_DATA, PINCITE_PUBLIC_URL: root });
    const { tools, call } = await connected(transport, era);
    const names = ["ask", "search", "check_quote", "show", "define", "refs", "diff", "list"];
    expect(tools.filter(({ annotations }) => annotations?.readOnlyHint).map(({ name }) => name)).toEqual(names);
    const opening = (heading: string) => async (url: string) =>
      expect(await (await fetch(url)).text()).toContain(`<h1>${heading}</h1>`);

    const answer = await call("ask", { question: SPILL_QUESTION, asOf: "2021-01-01" });
    expect(answer).toMatchObject({ status: "answered", text: expect.stringContaining("72 hours") });
    await opening("Harbour Act Article 2(1)")(answer.sources[0].url);
    const { hits } = await call("search", { query: "lifebuoy", limit: 1 });
    await opening("Harbour Act Article 4")(hits[0].url);
    const quote = "shall report a spill to the harbour authority within 48 hours";
    expect(await call("check_quote", { citation: "Harbour Act Art. 2", quote })).toMatchObject({
      passes: false,
      says: { cite: "Harbour Act Article 2(1)", quote: expect.stringContaining("24 hours") },
    });
    const shown = await call("show", { citation: "Harbour Act Art. 2(2)(a)" });
    expect(shown).toMatchObject({
      leadIn: expect.stringContaining("shall contain:"),
      text: "(a) the place of the spill;",
    });
    await opening("Harbour Act Article 2(2)(a)")(shown.url);
    await opening("Harbour Act Article 1(2)")((await call("define", { term: "spill" })).definitions[0].url);
    const { citedBy } = await call("refs", { citation: "Harbour Act Article 2" });
    expect(citedBy.map(({ cite }) => cite)).toEqual(["Harbour Act Article 3"]);
    await opening("Harbour Act Article 3")(citedBy[0].url);
    const { changes } = await call("diff", { citation: "Harbour Act" });
    expect(changes).toMatchObject([
      { heading: "Reporting of spills", redline: expect.stringMatching(/^1\. .*\[-72-\]\{\+24\+\}/) },
    ]);
    await opening("Changes to Harbour Act Article 2")(changes[0].url);
    expect(await call("list")).toMatchObject({ total: 1, documents: [{ name: "Harbour Act", versions: [{}, {}] }] });

    const trail = await trailOf(app, way === "HTTP" ? "token:assistant" : "mcp:stdio");
    expect(trail.filter(({ action }) => action === "mcp").map(({ subject }) => subject)).toEqual(names);
    expect(trail[0]).toMatchObject({ action: "question", question: SPILL_QUESTION });
  });
});

it("keeps a token to its collections in every tool, and ends with it", async () => {
  const { app, root, tokenFor } = await served();
  await stock(app);
  const calls: [string, Record<string, unknown>][] = [
    ["ask", { question: "What shall the board buy?" }],
    ["search", { query: "buy the lighthouse" }],
    ["check_quote", { citation: "Harbour Act Article 4", quote: "The board shall buy the lighthouse" }],
    ["show", { citation: "/takeover/art1" }],
    ["refs", { citation: "Harbour Act Article 2" }],
    ["list", {}],
  ];
  const staff = await connected(overHttp(root, await tokenFor("staff", "ask")));
  const board = await connected(overHttp(root, await tokenFor("board", "ask", ["board", "general"])));
  for (const [name, input] of calls) {
    expect(JSON.stringify(await staff.call(name, input)), name).not.toMatch(/Takeover|under Article 2 of/);
    expect(JSON.stringify(await board.call(name, input)), name).toContain("Takeover");
  }
  await app.tokens.revoke("cli", "board");
  await expect(board.call("list")).rejects.toThrow();
});

it("refuses a stranger, another site's page, and wrong input, each with its cause", async () => {
  const { app, root } = await served();
  await stock(app);
  const post = (headers: Record<string, string>, body = '{"jsonrpc":"2.0","id":1,"method":"tools/list"}') =>
    fetch(`${root}/mcp`, {
      method: "POST",
      headers: { "content-type": "application/json", accept: "application/json, text/event-stream", ...headers },
      body,
    });
  const authorization = `Bearer ${TOKEN}`;
  const replies = [
    await post({ authorization }),
    await post({}),
    await post({ authorization: "Bearer wrong" }),
    await post({ authorization, origin: "https://elsewhere.example" }),
    await post({ authorization }, "{"),
    await post({ authorization }, " ".repeat(300_000)),
  ];
  expect(replies.map(({ status }) => status)).toEqual([200, 401, 401, 403, 400, 413]);
  const { call } = await connected(overHttp(root));
  expect((await call("show", { citation: "Harbour Act Article 2", as_of: "2021-01-01" })).error).toContain("as_of");
  expect((await call("show", { citation: "Harbour Act Article 2", asOf: "soon" })).error).toMatch(/^usage: .*soon/);
  expect((await call("show", { citation: "Harbour Act Article 9" })).error).toMatch(/^not_found: .*no such provision/);
  expect((await trailOf(app, "token:main")).at(-1)?.detail).toEqual({
    input: { citation: "Harbour Act Article 9" },
    error: "not_found",
  });
  await erasePerson(app.library.db, "cli", "token:main");
  expect(await trailOf(app, "erased")).toEqual([]);
});

it.for(ERAS)("serves a client of %j from two servers in turn, under one rate limit", async (era) => {
  // The limit is for a clock minute, which must not end during the test.
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const { app, root } = await served({ PINCITE_RATE_LIMIT: "3" });
  await app.add(harbourLaw(), { name: "Harbour Act" });
  const second = await openApplication(app.settings);
  onTestFinished(() => second.close());
  await second.serve();
  let turn = 0;
  const balanced: typeof fetch = (_url, request) => fetch(`${turn++ % 2 ? root : second.url()}/mcp`, request);
  const { call } = await connected(overHttp(root, TOKEN, balanced), era);
  const results = [
    await call("ask", { question: SPILL_QUESTION }),
    await call("list"),
    await call("define", { term: "spill" }),
    await call("list"),
  ];
  expect(results.map(({ error }) => error)).toEqual([
    undefined,
    undefined,
    undefined,
    expect.stringMatching(/^rate_limited: /),
  ]);
  expect((await trailOf(app, "token:main")).filter(({ action }) => action === "mcp")).toHaveLength(3);
});

it("gives a long provision in parts that lose nothing", async () => {
  const { app, root } = await served();
  const paragraphs = upTo(90).map((at) => `${at}. ${dutyOf(at)} ${dutyOf(at + 1)} ${dutyOf(at + 2)}`);
  await app.add(["Article 1", titleOf(1), ...paragraphs, "Article 2", titleOf(2), dutyOf(2)].join("\n"), {
    name: "Lamps",
  });
  const { call } = await connected(overHttp(root));
  const first = await call("show", { citation: "Lamps Article 1" });
  const rest = await call("show", { citation: "Lamps Article 1", offset: first.nextOffset });
  expect([first.nextOffset > 0, rest.nextOffset]).toEqual([true, undefined]);
  expect(
    `${first.text}\n${rest.text}`
      .split("\n")
      .slice(1)
      .map((line) => line.trim()),
  ).toEqual(paragraphs);
  expect((await call("show", { citation: "Lamps Article 1", offset: 999 })).error).toContain("past the end");
});

it("on stdio, finds the library by --dir, reaches a restricted collection by name, and ends with its input", async () => {
  const app = await testApp();
  await stock(app);
  const folder = app.env.PINCITE_DATA;
  writeFileSync(join(folder, ".env"), "PINCITE_DATA=.\n");
  const { call } = await connected(overStdio(["--dir", folder, "--collection", "board"]));
  expect((await call("list")).documents).toMatchObject([{ name: "Takeover" }]);
  const [ended, misspelt] = await Promise.all([
    pincite(["mcp", "--dir", folder], {}),
    pincite(["mcp", "--dir", folder, "--collection", "bored"], {}),
  ]);
  expect(ended).toMatchObject({ code: 0, stdout: "" });
  expect(misspelt).toMatchObject({ code: 1, stderr: expect.stringContaining('no collection "bored"') });
});
