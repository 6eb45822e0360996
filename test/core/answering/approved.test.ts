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
  ["How long do we have to report an incident?", "how quickly must we report an incident"],
  ["Must we report to the harbour master?", "Must we tell the harbour master?"],
  ["Must we inspect lifejackets?", "Must lifejackets be inspected?"],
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
  ["Does towing need insurance?", "Does insurance need towing?"],
  ["Does the tariff override the charter?", "Does the charter override the tariff?"],
  ["Must the employer sign?", "Must the employee sign?"],
  ["When must we not sail?", "When do we not have to sail?"],
  ["When must we not sail?", "When need we not sail?"],
  ["Can we ship fuel to Norway?", "Can we ship fuel in Norway?"],
  ["Can we share logs with the pilot?", "Can we share logs about the pilot?"],
  ["Can we read our mail?", "Can we read their mail?"],
  ["Can we record calls?", "Can they record calls?"],
  ["What does Article 6(1)(a) require?", "What does Article 6(1)(i) require?"],
  ["What is in Annex I?", "What is in Annex A?"],
  ["What is the fine?", "What was the fine?"],
  ["How long do we have to hold logs?", "How quickly must we hold logs?"],
  ["Must we inform the master?", "Must we report the master?"],
  ["Can we sail if we must refuel?", "Must we sail if we can refuel?"],
  ["Can we sail to Zambia?", "can we sail to gambia"],
  ["Can we sail to Ireland?", "Can we sail to Iceland?"],
  ["Can we sail?", "Can we sail in May?"],
  ["Can we audit?", "Can we be audited?"],
  ["Can a passenger film?", "Can a passenger be filmed?"],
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

it("does not show it after “and” in a conversation about an earlier date or another law", async () => {
  const app = await approving();
  const after = async (first: string) =>
    (await app.ask(`And ${REPORTING}`, { earlier: [await app.ask(first)] })).answer.approved?.id;
  expect(await after("What is the fine?")).toBe("a1");
  expect(await after("What is the fine as of 1 June 2020?")).toBeUndefined();
  expect(await after("What does Drones Article 2 say?")).toBeUndefined();
});

it("retires it for a later answer to the same question, and does not pass it off as kept again", async () => {
  const { library } = await approving();
  const catalog = await library.catalog();
  const locators = [await requireLocator({ library, catalog }, "Ferry Act Article 2")];
  const rest = { text: "Use form H8.", locators, actor: "slack:U1", reviewer: "The harbour desk", contact: null };
  await keepApproved(library, { id: "a2", question: REPORTING.replace("quickly", "soon"), ...rest });
  expect((await listApproved(library, catalog)).map(({ id }) => id)).toEqual(["a2"]);
  await expect(keepApproved(library, { id: "a1", question: REPORTING, ...rest })).rejects.toThrow(
    "retired or replaced",
  );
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

it("withholds it when a term that its provision uses is defined anew", async () => {
  const app = await approving();
  await app.add(
    ferriesAct().replace("or a vessel.", "or a vessel, or delays a crossing."),
    { name: "Ferry Act", from: "2021-01-01" },
    "law.md",
  );
  expect(await reasonsIn(app)).toEqual(["Ferry Act Article 2(1) has changed"]);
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
