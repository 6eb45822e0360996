import { expect, it } from "vitest";
import { ROUTES } from "../../../bots/web/api/api.ts";
import { ASKING_ROUTES } from "../../../bots/web/api/asking.ts";
import { DOCUMENT_ROUTES } from "../../../bots/web/api/documents.ts";
import { PASSAGE_ROUTES } from "../../../bots/web/api/passage-routes.ts";
import { PROVISION_ROUTES } from "../../../bots/web/api/provisions.ts";
import { turnMarkup } from "../../../bots/web/pages/chat-page.ts";
import { typeset } from "../../documents/typesetter.ts";
import { startFakeOpenAi } from "../../fakes/openai.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { listen } from "../../support/listen.ts";
import { TOKEN } from "../../support/test-app.ts";
import { dronesAct, ferriesAct } from "../chat/laws.ts";
import { served } from "./served.ts";

it("needs a token on every route, and an admin's to change anything", async () => {
  const { root, call, tokenFor, app } = await served();
  const asker = await tokenFor("intranet", "ask");
  for (const { method, path, admin } of ROUTES) {
    const route = `${method.toUpperCase()} ${path}`;
    expect([(await call(route, undefined, "")).status, (await call(route, undefined, "wrong")).status], route).toEqual([
      401, 401,
    ]);
    // With no input, a route that lets the token in may still find the request incomplete or its subject unknown.
    expect(admin ? [403] : [200, 400, 404], route).toContain((await call(route, undefined, asker)).status);
  }
  await app.tokens.revoke("cli", "intranet");
  expect((await call("GET /documents", undefined, asker)).status).toBe(401);
  const statuses = await Promise.all(
    ["/healthz", "/readyz", "/metrics", "/", "/library", "/usage"].map(
      async (path) => (await fetch(root + path)).status,
    ),
  );
  expect(statuses).toEqual([200, 200, 401, 401, 401, 401]);
});

it("generates a token when none is set, and keeps it", async () => {
  const { call, app } = await served({ PINCITE_API_TOKEN: "" });
  expect((await call("GET /documents")).status).toBe(401);
  expect((await call("GET /documents", undefined, await app.tokens.main())).status).toBe(200);
  expect(await app.library.db.selectFrom("keys").select("value").execute()).toContainEqual({
    value: await app.tokens.main(),
  });
});

it("answers every route in the shape that its description gives", async () => {
  const { root, call, jobEnd } = await served();
  const seen = new Set<string>();
  async function use(id: string, route: string, body?: unknown) {
    const { status, json } = await call(route, body);
    expect(status, JSON.stringify(json)).toBeLessThan(300);
    ROUTES.find((each) => each.id === id).output.parse(json);
    seen.add(id);
    return json;
  }
  for (const [hours, from] of [
    [72, "2020-01-01"],
    [24, "2024-01-01"],
  ] as const) {
    const job = await use(
      "addDocument",
      `POST /documents?name=Harbour&from=${from}&tag=Owner=ops`,
      harbourLaw({ hours }),
    );
    expect((await jobEnd(job.id)).result).toMatchObject({ name: "Harbour", version: { from } });
  }
  const answer = await use("ask", "POST /ask", {
    question: SPILL_QUESTION,
    in: ["harbour"],
    asOf: "2021-01-01",
    year: "2019..2020",
    conversation: "c",
  });
  expect(answer).toMatchObject({
    status: "answered",
    mode: "quoted",
    sources: [{ path: "/harbour/art2/1", quote: expect.stringContaining("72 hours") }],
  });
  await use("vote", `POST /answers/${answer.id}/vote`, { vote: "up" });
  expect((await use("getConversation", "GET /conversations/c")).turns).toHaveLength(1);
  expect((await use("search", "POST /search", { query: "lifebuoy", tags: { owner: "ops" } })).hits[0].path).toBe(
    "/harbour/art4",
  );
  expect((await use("getProvision", "GET /provisions?cite=/harbour/art2/1")).text).toContain("24 hours");
  expect((await use("getReferences", "GET /refs?cite=Harbour+art+2")).citedBy).toMatchObject([
    { path: "/harbour/art3" },
  ]);
  expect((await use("getDiff", "GET /diff?cite=Harbour")).changes).toMatchObject([
    { path: "/harbour/art2", change: "amended" },
  ]);
  expect((await use("getDefinitions", "GET /definitions?term=spill")).definitions).toHaveLength(1);
  const words = { citation: "Harbour art 3", selectors: ["five years"] };
  const carried = await use("selectPassage", "POST /passage", {
    citation: "Harbour art 2(1)",
    selectors: ["report a spill"],
    asOf: "2020-06-01",
    carryTo: "2024-06-01",
  });
  expect([carried.text, carried.enactment.version.from]).toEqual(["…report a spill…", "2024-01-01"]);
  expect((await use("selectPassage", "POST /passage", words)).text).toMatch(/^…five years/);
  expect(
    await use("comparePassages", "POST /compare", { first: { citation: "Harbour art 3" }, second: words }),
  ).toMatchObject({ means: false, implies: true });
  expect(
    await use("editDocument", "PATCH /documents/harbour", { status: "draft", date: "1 March 2019" }),
  ).toMatchObject({ status: "draft", date: "2019-03-01" });
  expect((await use("listDocuments", "GET /documents")).instruments[0].versions).toHaveLength(2);
  expect((await use("exportDocument", "GET /documents/harbour?asOf=2020-01-01")).version.to).toBe("2024-01-01");
  const bad = await jobEnd((await call("POST /documents?fileName=torn.pdf", "%PDF-1.4 torn")).json.id);
  expect(await use("getJob", `GET /jobs/${bad.id}`)).toMatchObject({
    state: "failed",
    attempts: 1,
    error: expect.stringContaining("torn.pdf"),
  });
  expect((await use("listJobs", "GET /jobs?state=failed")).jobs).toHaveLength(1);
  await use("retryJob", `POST /jobs/${bad.id}/retry`);
  expect(await use("removeDocument", "DELETE /documents/harbour")).toEqual({ versions: 2 });

  const description = await (await fetch(`${root}/api/openapi.json`)).json();
  const described = Object.values(description.paths).flatMap((path) =>
    Object.values(path).map(({ operationId }) => operationId),
  );
  expect(described.sort()).toEqual(ROUTES.map(({ id }) => id).sort());
  // The other routes are in the tests of their own subjects.
  const own = [...ASKING_ROUTES, ...PROVISION_ROUTES, ...PASSAGE_ROUTES, ...DOCUMENT_ROUTES];
  expect([...seen].sort()).toEqual(own.map(({ id }) => id).sort());
  expect(description.paths["/api/v1/ask"].post.requestBody.content["application/json"].schema.required).toEqual([
    "question",
  ]);
  const metrics = await (await fetch(`${root}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
  expect(metrics).toContain('pincite_answer_seconds_count{status="answered",mode="quoted"} 1');
});

it("cites a fact on page 7 as page 7, whether the file was sent or fetched", async () => {
  const pdfOn = (word: string) =>
    typeset(
      Array.from({ length: 8 }, (_, page) => [
        {
          text:
            page === 6 ? `Every ${word} shall be painted red.` : `Filler ${"abcdefgh"[page].repeat(5)} stands here.`,
        },
        { text: "\f" },
      ]).flat(),
    );
  const file = await pdfOn("bollard");
  const site = await listen((_request, response) => response.end(file));
  const { call, jobEnd } = await served({ PINCITE_ALLOWED_HOSTS: site.host });
  await jobEnd((await call("POST /documents?fileName=a.pdf", await pdfOn("capstan"))).json.id);
  await jobEnd((await call(`POST /documents?fetch=${site.url}/b.pdf`)).json.id);
  for (const query of ["capstan", "bollard"]) expect((await call("POST /search", { query })).json.hits[0].page).toBe(7);
});

it("names the cause of each bad request", async () => {
  const { call } = await served({ PINCITE_RATE_LIMIT: "3", PINCITE_MAX_FILE_MB: "0.001" });
  const failure = async (route: string, body?: unknown) => {
    const { status, json } = await call(route, body);
    return `${status} ${json.error.code}: ${json.error.message}`;
  };
  expect(await failure("POST /ask", "{oops")).toBe("400 usage: The body is not valid JSON.");
  expect(await failure("POST /ask", {})).toBe("400 usage: The question is missing.");
  expect(await failure("POST /ask", { question: " " })).toMatch(/^400 .*empty/);
  expect(await failure("POST /ask", { question: "x".repeat(8001) })).toMatch(/^413 .*8000 characters/);
  expect(await failure("POST /ask", { question: "x", asOf: "03/04/2024" })).toMatch(
    /^400 .*3 April 2024 or 4 March 2024/,
  );
  expect(await failure("POST /search", { query: "x", year: "soon" })).toMatch(/^400 .*2020\.\.2024/);
  expect(await failure("POST /search", { query: "x", in: ["nothing"] })).toMatch(/^404 .*not in the library/);
  expect(await failure("POST /documents", "x".repeat(2000))).toMatch(/^413 .*PINCITE_MAX_FILE_MB/);
  expect(await failure("POST /documents?fileName=a.pdf")).toMatch(/^422 empty_file/);
  expect(await failure("POST /ask", { question: "x", as_of: "2020-01-01" })).toMatch(/^400 .*no field "as_of"/);
  expect(await failure("DELETE /documents/x?versionId=1")).toMatch(/^400 .*no field "versionId"/);
  expect(await failure("DELETE /documents/x", { version: "1" })).toMatch(/^400 .*takes no body/);
  expect(await failure("GET /nowhere")).toMatch(/^404/);
  // Enough that one minute holds more than three of them, wherever it ends.
  const replies = await Promise.all(Array.from({ length: 7 }, () => call("POST /ask", { question: "anything" })));
  expect(Number(replies.find(({ status }) => status === 429)?.headers.get("retry-after"))).toBeGreaterThan(0);
});

it("shows a token only its collections, conversations and jobs", async () => {
  const { app, call, tokenFor, jobEnd } = await served();
  await app.administration.saveCollection("cli", "board", { restricted: true });
  const job = await jobEnd((await call("POST /documents?name=Secret&collection=board", harbourLaw())).json.id);
  const [open, narrow, board] = [
    await tokenFor("open", "ask"),
    await tokenFor("narrow", "admin", ["general"]),
    await tokenFor("board", "ask", ["board"]),
  ];
  const { json: answer } = await call("POST /ask", { question: SPILL_QUESTION, conversation: "c" }, board);
  expect(answer.status).toBe("answered");
  for (const token of [open, narrow]) {
    expect((await call("POST /ask", { question: SPILL_QUESTION }, token)).json).toMatchObject({
      status: "not_found",
      nearest: [],
    });
    expect((await call("GET /documents", undefined, token)).json.instruments).toEqual([]);
    expect((await call("GET /conversations/c", undefined, token)).json.turns).toEqual([]);
    for (const route of [
      "GET /documents/secret",
      "GET /provisions?cite=/secret/art2",
      "GET /refs?cite=/secret/art2",
      "GET /diff?cite=secret",
    ]) {
      expect((await call(route, undefined, token)).status, route).toBe(404);
    }
    expect((await call(`POST /answers/${answer.id}/vote`, { vote: "up" }, token)).status).toBe(404);
  }
  expect((await call("GET /jobs", undefined, narrow)).json.jobs).toEqual([]);
  for (const route of [`GET /jobs/${job.id}`, "DELETE /documents/secret"])
    expect((await call(route, undefined, narrow)).status).toBe(404);
  expect(
    await jobEnd((await call("POST /documents?name=Secret", harbourLaw({ hours: 1 }), narrow)).json.id),
  ).toMatchObject({ state: "failed", error: expect.stringContaining("not open to you") });
  expect(await app.library.db.selectFrom("audit").select("actor").where("subject", "=", answer.id).execute()).toEqual([
    { actor: "token:board" },
  ]);
});

it("streams only checked claims, then the whole answer", async ({ onTestFinished }) => {
  const model = await startFakeOpenAi();
  onTestFinished(model.close);
  const { app, call } = await served({
    OPENAI_BASE_URL: model.baseUrl,
    OPENAI_API_KEY: model.key,
    PINCITE_CHAT_MODEL: model.models.chat,
  });
  await app.add(harbourLaw());
  const { headers, text } = await call("POST /ask", { question: SPILL_QUESTION, stream: true });
  const events = [...text.matchAll(/event: (\w+)\ndata: (.*)\n\n/g)].map(([, name, data]) => ({
    name,
    ...JSON.parse(data),
  }));
  const whole = events.pop();
  expect(headers.get("content-type")).toContain("text/event-stream");
  expect(whole).toMatchObject({ name: "answer", mode: "generated", text: events.map((claim) => claim.text).join(" ") });
  expect(events[0]).toMatchObject({ name: "claim", sources: [{ quote: expect.stringContaining("72 hours") }] });
});

it("labels the closest provisions on the page and in a transcript, and advises only an admin's token", async () => {
  const { root, call, app, tokenFor } = await served();
  for (const [name, text] of [
    ["Ferries", ferriesAct()],
    ["Drones", dronesAct()],
  ]) {
    await app.intake.add({ bytes: Buffer.from(text), fileName: "law.md", details: { name }, actor: "cli" });
  }
  const asked = { question: "How much is the fee to report an incident?", conversation: "c1" };
  expect((await call("POST /ask", asked, await tokenFor("intranet", "ask"))).json.notices).toEqual([]);
  const { json } = await call("POST /ask", asked);
  expect(json.notices).toEqual([expect.stringContaining("PINCITE_CHAT_MODEL")]);
  const labelled = /may not answer:.*Reporting incidents.*shall report an incident/s;
  const record = await app.inquiries.get(json.id, await app.library.catalog());
  expect(turnMarkup(record, app.links).markup).toMatch(labelled);
  expect(turnMarkup(record, app.links).markup).toContain(">Not sure<");
  const headers = { authorization: `Bearer ${TOKEN}` };
  const transcript = await fetch(`${root}/api/v1/conversations/c1?format=markdown`, { headers });
  expect(await transcript.text()).toMatch(labelled);
});
