import { expect, it } from "vitest";
import { checkQuote } from "../../../core/answering/checks/check-quote.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { testApp } from "../../support/test-app.ts";

const kiteLaw = (metres: number) => `Invented Regulation on kites

Article 1
Flying
1. A flyer shall not fly a kite above ${metres} metres from the ground.
2. A flyer shall report a lost kite not later than 48 hours after losing it, unless the kite is made of paper.
3. A flyer shall carry a licence at all times. However, a child needs none.
4. The council shall inspect each line. The flyer may appeal to a court against a refusal.

Article 2
Scope
This Regulation shall not apply to:
(a) kites that are flown indoors;
(b) flags and banners on a pole.

Article 3
Fines
1. The fine for a first offence is € 20 000 or 2.5 % of turnover.
2. Where a kite damages a wire, the flyer shall pay for its repair.
3. It is unlawful to sell a kite with a metal line.

Article 4
Applications
An application shall give:
(a) the name of the flyer;
(b) the span of the kite.
`;

async function checker() {
  const app = await testApp();
  await app.add(kiteLaw(90), { name: "Kites", from: "2020-01-01" });
  await app.add(kiteLaw(60), { name: "Kites", from: "2024-01-01" });
  await app.add(harbourLaw(), { name: "Harbour" });
  const scope = { library: app.library, catalog: await app.library.catalog() };
  return (citation: string, quote: string) => checkQuote({ ...app, scope }, `Kites ${citation}`, quote);
}

const CASES = [
  ["accurate", "Article 1(1)", "A flyer shall not fly a kite above 60 metres from the ground."],
  ["accurate", "Article 1", "“[a] flyer shall not fly a kite\nabove 60 metres”"],
  ["accurate", "", "shall not fly a kite … from the ground"],
  ["accurate", "Article 2(b)", "This Regulation shall not apply to: … flags and banners on a pole."],
  ["accurate", "Article 4", "An application shall give:\n(a) the name of the flyer;\n(b) the span of the kite."],
  ["accurate", "Article 4(b)", "the span of the kite"],
  ["accurate", "Article 3(1)", "The fine for a first offence is €20,000 or 2.5% of turnover"],
  ["differs", "Article 1(1)", "A flyer shall fly a kite above 60 metres from the ground."],
  ["differs", "Article 1(1)", "A flyer shall\nfly a kite above 60 metres from the ground."],
  ["differs", "Article 1(1)", "A flyer shall not fly: above 60 metres from the ground."],
  ["differs", "Article 1(3)", "A flyer shall not carry a licence at all times."],
  ["differs", "Article 3(1)", "a first offence is € 20 000 or 25 % of turnover"],
  ["differs", "Article 3(1)", "a first offence is $ 20 000 or 2.5 % of turnover"],
  ["differs", "Article 3(1)", "The fine for a first offence is € 20"],
  ["differs", "Article 3(3)", "lawful to sell a kite with a metal line"],
  ["differs", "Article 4", "Every kite shall be painted in bright colours."],
  ["incomplete", "Article 1(1)", "A flyer shall … fly a kite above 60 metres"],
  ["incomplete", "Article 1(1)", "fly a kite above 60 metres from the ground"],
  ["incomplete", "Article 1(2)", "later than 48 hours after losing it, unless the kite is made of paper"],
  ["incomplete", "Article 1(2)", "A flyer shall report a lost kite not later than 48 hours after losing it"],
  ["incomplete", "Article 1(3)", "A flyer shall carry a licence at all times."],
  ["incomplete", "Article 1(4)", "The council shall … appeal to a court against a refusal"],
  ["incomplete", "Article 2(a)", "kites that are flown indoors"],
  ["incomplete", "Article 3(2)", "the flyer shall pay for its repair"],
  ["elsewhere", "Article 1(2)", "A flyer shall not fly a kite above 60 metres"],
  ["elsewhere", "Article 4(a)", "the span of the kite"],
  ["elsewhere", "Article 4(a)", "An application shall give"],
  ["elsewhere", "Article 4", "Every quay shall have a lifebuoy at each ladder."],
  ["other_version", "Article 1(1)", "A flyer shall not fly a kite above 90 metres"],
];

it("passes a quote only if it stands in the cited provision, and is fair to it", async () => {
  const check = await checker();
  const found = [];
  for (const [, citation, quote] of CASES) {
    const { verdict, passes } = await check(citation, quote);
    expect(passes).toBe(verdict === "accurate");
    found.push([verdict, citation, quote]);
  }
  expect(found).toEqual(CASES);
});

it("says what the provision really says, what was left out, and where the words do stand", async () => {
  const check = await checker();
  expect(await check("Article 1", "A flyer shall fly a kite above 60 metres from the ground.")).toMatchObject({
    says: { cite: "Kites Article 1(1)", quote: "A flyer shall not fly a kite above 60 metres from the ground." },
    correction: "A flyer shall {+not+} fly a kite above 60 metres from the ground.",
  });
  expect(await check("Article 1", "shall report a lost kite not later than 48 hours after losing it")).toMatchObject({
    leftOut: ["unless the kite is made of paper."],
    says: { cite: "Kites Article 1(2)" },
  });
  expect(await check("Article 3(3)", "the name of the flyer")).toMatchObject({
    says: { quote: "It is unlawful to sell a kite with a metal line." },
    foundIn: { cite: "Kites Article 4(a)" },
  });
  expect((await check("Article 1(1)", "a kite above 90 metres")).foundIn?.version.to).toBe("2024-01-01");
  await expect(check("Article 1", "a kite")).rejects.toThrow("too short");
});
