import { afterAll, expect, it } from "vitest";
import { isSameQuestion } from "../../../core/answering/approved/same-question.ts";
import { Catalog } from "../../../core/library/catalog.ts";
import { requireLocator } from "../../../core/library/lookup/citations.ts";
import { keepApproved, listApproved } from "../../../core/services/approved-answers.ts";
import { dronesAct, ferriesAct, REPORTING } from "../../bots/chat/laws.ts";
import { startFakeOpenAi } from "../../fakes/openai.ts";
import { type TestApp, testApp } from "../../support/test-app.ts";

const model = await startFakeOpenAi();
afterAll(() => model.close());

const isSame = (question: string, asked: string) =>
  isSameQuestion(new Catalog([], []), { question, language: "en", sources: [] }, asked);

it.for([
  ["Must we inspect lifejackets?", "hi, do we have to inspect lifejackets please"],
  ["Is a vessel safety certificate required?", "do we need a VSC"],
  ["Can staff sell tickets aboard?", "are employees allowed to sell tickets aboard"],
  ["Who keeps the passenger register?", "who keeps the pasenger register"],
])("takes %j and %j for the same", async ([question, asked]) => {
  expect(await isSame(question, asked)).toBe(true);
});

it.for([
  ["Must a master notify the operator?", "Must an operator notify the master?"],
  ["Must we inspect lifejackets?", "May we inspect lifejackets?"],
  ["Must we inspect lifejackets?", "When must we inspect lifejackets?"],
  ["Must we inspect lifejackets?", "Must we inspect lifejackets in winter?"],
  ["When is a permit required?", "When is a permit not required?"],
  ["Can I take a €20 tip?", "Can I take a $20 tip?"],
  ["Can I take a €20 tip?", "Can I take a €200 tip?"],
  ["Can we ship fuel from Norway to Iceland?", "Can we ship fuel from Iceland to Norway?"],
  ["Can we inspect the pilot?", "Can the pilot inspect us?"],
  ["Must the employer sign?", "Must the employee sign?"],
])("tells %j from %j", async ([question, asked]) => {
  expect(await isSame(question, asked)).toBe(false);
});

async function approving(environment = {}) {
  const app = await testApp(environment);
  await app.add(ferriesAct(), { name: "Ferry Act", from: "2020-01-01" }, "law.md");
  await app.add(dronesAct(), { name: "Drones" }, "law.md");
  const locator = await requireLocator(
    { library: app.library, catalog: await app.library.catalog() },
    "Ferry Act Article 2(1)",
  );
  const by = { actor: "slack:U1", reviewer: "The harbour desk", contact: null };
  await keepApproved(app.library, { id: "a1", question: REPORTING, text: "Use form H7.", locators: [locator], ...by });
  return app;
}

const reasonsIn = async ({ library }: TestApp) => (await listApproved(library, await library.catalog()))[0]?.reasons;

it("shows it only for its own law, and stores no words of its sources with the answer", async () => {
  const app = await approving();
  const { id, answer } = await app.ask(REPORTING.replace("?", " under the Ferry Act?"));
  expect(answer.approved?.sources[0].quote).toContain("72 hours");
  expect((await app.inquiries.get(id, await app.library.catalog()))?.answer.approved).toMatchObject({
    text: "Use form H7.",
    sources: [{ cite: "Ferry Act Article 2(1)", quote: "" }],
  });
  expect((await app.ask(REPORTING, { filters: { in: ["Drones"] } })).answer.approved).toBeUndefined();
});

it("withholds it when an exception to its provision changes, and not before that text takes effect", async () => {
  const app = await approving();
  const widened = ferriesAct().replace("is laid up", "is laid up or carries no passengers");
  await app.add(`${widened}\n`, { name: "Ferry Act", from: "2999-01-01" }, "law.md");
  expect(await reasonsIn(app)).toEqual([]);
  await app.add(widened, { name: "Ferry Act", from: "2021-01-01" }, "law.md");
  expect(await reasonsIn(app)).toEqual(["Ferry Act Article 2(1) has changed"]);
  expect((await app.ask(REPORTING)).answer.approved).toBeUndefined();
});

it("withholds it when its law is repealed or removed", async () => {
  const app = await approving();
  const instrument = (await app.library.catalog()).require("Ferry Act");
  await app.administration.edit("cli", instrument, { status: "repealed" });
  expect(await reasonsIn(app)).toEqual([expect.stringContaining("no longer in force")]);
  expect((await app.ask(REPORTING)).answer.approved).toBeUndefined();
  await app.administration.remove("cli", instrument);
  expect(await reasonsIn(app)).toEqual([expect.stringContaining("no longer in the library")]);
});

it("lets a chat model match other words, and answers without it when that model fails", async () => {
  const app = await approving({
    OPENAI_BASE_URL: model.baseUrl,
    OPENAI_API_KEY: model.key,
    PINCITE_CHAT_MODEL: model.models.chat,
  });
  const asked = "Our ferry had an incident. By when does the port need to hear of it?";
  model.script("same", { reply: { same: 1 } }, { reply: { same: 0 } }, { reply: { same: 7 } }, { status: 400 });
  const streamed: unknown[] = [];
  expect((await app.ask(asked, { onClaim: (claim) => void streamed.push(claim) })).answer.approved?.id).toBe("a1");
  expect(streamed).toEqual([]);
  for (let times = 0; times < 3; times++) expect((await app.ask(asked)).answer.approved).toBeUndefined();
});
