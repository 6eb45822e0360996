import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { ACCESS_ROUTES } from "../../../bots/web/api/access.ts";
import { ROUTES } from "../../../bots/web/api/api.ts";
import { APPROVED_ROUTES } from "../../../bots/web/api/approved.ts";
import { REPORT_ROUTES } from "../../../bots/web/api/reports.ts";
import { UPKEEP_ROUTES } from "../../../bots/web/api/upkeep.ts";
import { today } from "../../../core/library/instrument.ts";
import { approveSpillAnswer } from "../../support/approved-answer.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { TOKEN } from "../../support/test-app.ts";
import { served } from "./served.ts";
import { visitor } from "./visitor.ts";

const MANAGING = [...ACCESS_ROUTES, ...UPKEEP_ROUTES, ...APPROVED_ROUTES, ...REPORT_ROUTES];

it.for(RECORDS)(
  "answers each route in its described shape, and records who made each change, on $dialect",
  async ({ dialect, skip }, test) => {
    test.skip(skip);
    const { app, call, jobEnd } = await served({}, dialect);
    await app.add(harbourLaw(), { name: "Harbour" });
    await approveSpillAnswer(app, "Harbour art 2(1)");
    const seen = new Set<string>();
    async function use(id: string, route: string, body?: unknown) {
      const { status, json } = await call(route, body);
      expect(status, JSON.stringify(json)).toBeLessThan(300);
      expect(MANAGING.find((each) => each.id === id).output.parse(json)).toEqual(json);
      seen.add(id);
      return json;
    }

    await use("createCollection", "POST /collections", { name: "Board Papers", restricted: true, members: ["U1"] });
    expect((await call("POST /collections", { name: "board papers", restricted: false })).status).toBe(409);
    expect((await call("PATCH /collections/typo", { restricted: true })).status).toBe(404);
    expect((await call("PATCH /collections/board-papers", { add: ["Ada Lovelace"] })).status).toBe(400);
    await use("changeCollection", "PATCH /collections/board-papers", { add: [" U2 "], drop: ["U1"] });
    expect((await use("listCollections", "GET /collections")).collections).toEqual([
      { name: "board-papers", restricted: true, members: ["U2"], documents: 0 },
      { name: "general", restricted: false, members: [], documents: 1 },
    ]);
    await use("deleteCollection", "DELETE /collections/board-papers");

    const { token } = await use("createToken", "POST /tokens", { name: "intranet" });
    expect((await call("POST /ask", { question: SPILL_QUESTION }, token)).json.status).toBe("answered");
    await use("revokeToken", "DELETE /tokens?name=intranet");
    expect((await call("GET /documents", undefined, token)).status).toBe(401);
    expect((await use("listTokens", "GET /tokens")).tokens).toMatchObject([
      { role: "ask", revokedAt: expect.any(String) },
    ]);

    await use("addToGlossary", "POST /glossary", { phrase: "Doughnut", means: ["lifebuoy"] });
    expect((await call("POST /search", { query: "doughnut" })).json.hits[0].path).toBe("/harbour/art4");
    await use("removeFromGlossary", "DELETE /glossary?phrase=doughnut");
    expect(await use("listGlossary", "GET /glossary")).toEqual({ entries: [] });

    const failed = await jobEnd((await call("POST /documents?fileName=torn.pdf", "%PDF-1.4 torn")).json.id);
    await use("dismissJob", `DELETE /jobs/${failed.id}`);
    expect(await app.library.db.selectFrom("files").select("hash").execute()).toHaveLength(1);
    await app.library.change(async (trx, revision) => {
      await trx.updateTable("readings").set({ reader_version: 1 }).execute();
      await trx.updateTable("instruments").set({ revision }).execute();
    });
    const rebuilt = await jobEnd((await use("reindex", "POST /reindex", { reread: true })).job);
    expect(rebuilt.result.message).toBe("Indexed 1 version. Read 1 file again.");
    expect((await call(`DELETE /jobs/${rebuilt.id}`)).status).toBe(404);

    expect((await use("listApprovedAnswers", "GET /approved-answers")).answers).toMatchObject([{ status: "current" }]);
    await use("retireApprovedAnswer", "POST /approved-answers/spill/retire");
    expect((await call("GET /approved-answers")).json.answers).toEqual([]);
    expect((await call("GET /approved-answers?retired=true")).json.answers).toMatchObject([{ status: "retired" }]);

    const usage = await use("getUsage", `GET /usage?from=${today()}`);
    expect(usage.days).toMatchObject([{ questions: 1 }]);
    expect(await (await fetch(usage.mostCited[0].url)).text()).toContain("72 hours");
    expect((await call("GET /usage?to=2020-01-31")).json).toMatchObject({ from: "2020-01-02", askers: 0 });
    expect((await call("GET /usage?from=2021-01-01&to=2020-01-01")).json.error.message).toContain("is after the last");
    expect((await call("GET /usage?from=1900-01-01")).json.error.message).toContain("10 years at most");
    expect(await use("erasePerson", "POST /audit/erase", { actor: "token:intranet" })).toEqual({
      questions: 1,
      votes: 0,
    });

    const { entries } = await use("getAudit", "GET /audit?actor=main");
    expect(entries.map(({ action }) => action).reverse()).toEqual([
      ...["collection", "collection", "collection-delete", "token-create", "token-revoke", "glossary-add"],
      ...["glossary-remove", "dismiss", "reindex", "reread", "retire", "erase-person"],
    ]);
    expect([...seen].sort()).toEqual(MANAGING.map(({ id }) => id).sort());
  },
);

it("keeps an admin of one collection to that collection, in the API and on the pages", async () => {
  const { app, root, call, jobEnd, tokenFor } = await served();
  for (const name of ["ours", "theirs"]) await app.administration.saveCollection("cli", name, { restricted: true });
  await app.add(harbourLaw(), { name: "Secret Harbour", collection: "theirs" });
  await approveSpillAnswer(app, "Secret Harbour art 2(1)");
  const others = await jobEnd((await call("POST /documents?fileName=secret.pdf", "%PDF-1.4 torn")).json.id);
  const token = await tokenFor("steward", "admin", ["ours"]);
  const refused: [string, number, unknown?][] = [
    ["POST /collections", 403, { name: "new" }],
    ["PATCH /collections/theirs", 404, { restricted: false }],
    ["DELETE /collections/ours", 403],
    ["GET /tokens", 403],
    ["POST /tokens", 403, { name: "wider", role: "admin" }],
    ["DELETE /tokens?name=steward", 403],
    ["GET /glossary", 403],
    ["POST /glossary", 403, { phrase: "a", means: ["b"] }],
    ["DELETE /glossary?phrase=a", 403],
    [`DELETE /jobs/${others.id}`, 404],
    ["POST /reindex", 403, {}],
    ["POST /approved-answers/spill/retire", 404],
    ["GET /audit?format=csv", 403],
    ["POST /audit/erase", 403, { actor: "cli" }],
    ["GET /usage", 403],
  ];
  for (const [route, status, body] of refused) expect((await call(route, body, token)).status, route).toBe(status);
  expect((await call("PATCH /collections/ours", { add: ["U1"] }, token)).json.members).toEqual(["U1"]);

  const open = await visitor(root, token);
  for (const path of ["/", "/library", "/manage/collections", "/manage/approved", "/api/v1/collections"]) {
    const { status, markup } = await open(path);
    expect([status, /secret|theirs/i.test(markup)], path).toEqual([200, false]);
  }
  const statusesOf = (get, paths: string[]) => Promise.all(paths.map(async (path) => (await get(path)).status));
  const tabs = ["", "/versions", "/details"].map((tab) => `/library/secret-harbour${tab}`);
  expect(await statusesOf(open, tabs)).toEqual([404, 404, 404]);
  const whole = ["/usage", "/manage/tokens", "/manage/glossary", "/manage/audit"];
  expect(new Set(await statusesOf(open, whole))).toEqual(new Set([403]));

  const asker = await visitor(root, await tokenFor("reader", "ask", ["theirs"]));
  expect(new Set(await statusesOf(asker, [...whole, "/manage/collections", "/manage/approved"]))).toEqual(
    new Set([403]),
  );
  for (const path of ["/library", ...tabs]) {
    const { text, markup } = await asker(path);
    expect([text.includes("Secret Harbour"), /data-change|id="upload"/.test(markup)], path).toEqual([true, false]);
  }
});

it("says in the audit trail what a token that names no collections reaches", async () => {
  const { root, tokenFor } = await served();
  await tokenFor("root", "admin");
  await tokenFor("intranet", "ask");
  await tokenFor("narrow", "admin", ["general"]);
  const { text } = await (await visitor(root, TOKEN))("/manage/audit");
  expect(text).toMatch(
    /narrow .*collections: general .*intranet .*collections: the open ones .*root .*collections: all /,
  );
});

it("changes nothing for a cookie alone, which another site's form would send too", async () => {
  const { root } = await served();
  const open = await visitor(root, TOKEN);
  for (const { method, path } of ROUTES.filter(({ method }) => method !== "get"))
    expect((await open(`/api/v1${path}`, { method: method.toUpperCase() })).status, path).toBe(401);
  const own = { method: "POST", headers: { "x-pincite-page": "1" }, body: '{"name":"hr"}' };
  expect((await open("/api/v1/collections", own)).status).toBe(201);
});

it("exports files that a spreadsheet opens as they were written", async () => {
  const { app, root } = await served();
  const asked = {
    '=HYPERLINK("x")': `'=HYPERLINK("x")`,
    "a,=1;+2": "a,'=1;'+2",
    "＝1+1": "'＝1+1",
    "3/4": "'3/4",
    "0012": "'0012",
    '劳动法, «Größe» و "Закон"\nnext line': '劳动法, «Größe» و "Закон"\nnext line',
  };
  for (const text of Object.keys(asked)) await app.ask(text);
  await app.library.db.updateTable("answers").set({ cost_micros: 1500 }).execute();
  await app.administration.saveCollection("cli", "big", {
    members: Array.from({ length: 5000 }, (_, n) => `U0000${n}`),
  });
  async function download(route: string, delimiter = ",") {
    const response = await fetch(`${root}/api/v1${route}`, { headers: { authorization: `Bearer ${TOKEN}` } });
    const bytes = Buffer.from(await response.arrayBuffer());
    expect(bytes.subarray(0, 3).toString("hex")).toBe("efbbbf");
    expect(response.headers.get("content-disposition")).toMatch(/^attachment; filename="?pincite-.*\.csv/);
    return parse(bytes, { bom: true, columns: true, delimiter, record_delimiter: "\r\n" });
  }

  const rows = await download("/audit?format=csv&action=question&limit=1");
  expect(rows.map((row) => row.Question)).toEqual(Object.values(asked));
  expect(rows[0]).toMatchObject({ "Time (UTC)": expect.stringMatching(/^[\d-]{10} [\d:]{8}$/), Cost: "0.0015" });
  expect((await download("/audit?format=csv&separator=semicolon", ";"))[0].Cost).toBe("0,0015");
  const [{ Details }] = await download("/audit?format=csv&action=collection");
  expect([Details.length < 32_767, Details.endsWith("[cut to fit a cell]")]).toEqual([true, true]);
  expect(await download("/audit?format=csv&to=2020-01-01")).toEqual([]);

  const unanswered = await download("/usage?format=csv&table=unanswered&limit=1");
  expect(unanswered.map((row) => row.Question).sort()).toEqual(Object.values(asked).sort());
  expect((await download("/usage?format=csv")).at(-1)).toMatchObject({ "Day (UTC)": today(), Questions: "6" });
});
