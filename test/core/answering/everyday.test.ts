import { describe, expect, it } from "vitest";
import { tree } from "../law/trees.ts";
import { answering } from "./fixture.ts";
import { leave, RECORDS, SALES } from "./laws.ts";

async function office(options: Parameters<typeof answering>[0] = {}) {
  const parts = await answering(options);
  await parts.add("Records Act", tree(RECORDS));
  await parts.add("Sales Act", tree(SALES));
  return parts;
}

const paths = ({ sources }) => sources.map(({ path }) => path);

describe("an everyday question with no model", () => {
  it.for([
    ["We got hacked. How fast do we have to tell the regulator?", "/records-act/art3/1"],
    ["A customer wants us to wipe her data. Do we have to?", "/records-act/art2/1"],
    ["Do kids need mum or dad to say yes before they sign up?", "/records-act/art6"],
    ["The kettle we sold is broken. Can the shopper make us fix it or swap it?", "/sales-act/art2/1"],
    ["How soon must a shopper get their money back?", "/sales-act/art2/2"],
  ])("%s finds the rule that is worded otherwise", async ([question, path]) => {
    expect(paths(await (await office()).ask(question))[0]).toBe(path);
  });

  it("is answered in a field that the phrasebook does not know, by its own words", async () => {
    const { ask, add } = await office();
    await add("Bells Act", tree("art1 [Clappers] A clapper shall be regreased after every peal."));
    expect(paths(await ask("Must a clapper be regreased?"))).toEqual(["/bells-act/art1"]);
  });

  it("takes “how fast” for a speed when something moves, and otherwise for a deadline", async () => {
    const { ask, add } = await office();
    const carts = `art1 [Speed] A cart shall not travel faster than 9 kilometres per hour in a park.
art2 [Accidents] The keeper of a cart shall report an accident in a park within 30 hours.`;
    await add("Carts Act", tree(carts));
    expect(paths(await ask("How fast may a cart go in a park?"))[0]).toBe("/carts-act/art1");
    expect(paths(await ask("How fast must a cart accident be reported?"))).toEqual(["/carts-act/art2"]);
  });

  it("quotes no second source that adds nothing", async () => {
    const answer = await (await office()).ask(
      "How long do we have to notify the supervisory authority of a data breach?",
    );
    expect(paths(answer)).toEqual(["/records-act/art3/1"]);
  });

  it.for([
    ["How much holiday does someone in our Houston office get?", "/texas-labour-act/art1"],
    ["How much holiday does a new hire in Munich get?", "/union-labour-act/art1"],
    ["How much holiday do Australians get?", "/southern-labour-act/art1"],
  ])("%s is answered by the law of that place alone", async ([question, path]) => {
    const { ask, add } = await office();
    await add("Texas Labour Act", tree(leave(12)), { tags: { jurisdiction: "US-TX" } });
    await add("Union Labour Act", tree(leave(26)), { tags: { jurisdiction: "EU" } });
    await add("Southern Labour Act", tree(leave(21)), { tags: { jurisdiction: "Australia" } });
    expect(paths(await ask(question))).toEqual([path]);
  });

  it("is not answered by the law of another place", async () => {
    const { ask, add } = await office();
    await add("Texas Labour Act", tree(leave(12)), { tags: { jurisdiction: "US-TX" } });
    expect(await ask("How much holiday does a new hire in Nairobi get?")).toMatchObject({ status: "not_found" });
  });

  it("is answered in English when it is too terse to look it", async () => {
    const { text } = await (await office()).ask("gender pay gap reporting headcount threshold");
    expect(text).toMatch(/^(?:No provision comes close|I am not sure)/);
  });

  it("is read the same way when the model is down", async () => {
    const { ask, fake } = await office({ model: true });
    await fake.close();
    const answer = await ask("Do kids need mum or dad to say yes before they sign up?");
    expect(answer).toMatchObject({ mode: "quoted", sources: [{ path: "/records-act/art6" }] });
  });
});

describe("a question that words do not settle", () => {
  it("gets the closest provisions with their headings and whole sentences, and no answer", async () => {
    const answer = await (await office()).ask("Who must be notified?");
    expect(answer).toMatchObject({ status: "not_found", reason: "no_match", sources: [] });
    expect(answer.text).toBe("I am not sure. These are the closest provisions.");
    expect(answer.nearest).toHaveLength(3);
    for (const { heading, quote } of answer.nearest) {
      expect(heading).toMatch(/Notification|Unsafe products/);
      expect(quote).toMatch(/^The .*notif.*\.$/);
    }
  });

  it("gets none when nothing is close, and is not told that no rule applies", async () => {
    const answer = await (await office()).ask("What is the best recipe for sourdough?");
    expect(answer).toMatchObject({ status: "not_found", reason: "no_match", nearest: [] });
    expect(answer.text).toContain("A rule may still apply in other words");
  });
});

describe("a quoted answer is whole", () => {
  it("has every point of a list that hangs from a later sentence", async () => {
    const { sources } = await (await office()).ask("What must a processor contract contain?");
    expect(sources[0].quote).toMatch(/written contract.*instructions.*confidentiality.*services end/s);
  });

  it("has a rule with its exception, and an exception with its rule", async () => {
    const { ask } = await office();
    expect(paths(await ask("Can a data subject obtain erasure?"))).toEqual([
      "/records-act/art2/1",
      "/records-act/art2/2",
    ]);
    expect(paths(await ask("Are personal data needed for the defence of legal claims exempt?"))).toEqual([
      "/records-act/art2/2",
      "/records-act/art2/1",
    ]);
  });

  it("has the next paragraph where that takes part of the rule back", async () => {
    expect(paths(await (await office()).ask("How soon must a shopper get their money back?"))).toContain(
      "/sales-act/art2/3",
    );
  });

  it("has all of a short article when the question asks how far its rule goes", async () => {
    const { ask } = await office();
    const { sources } = await ask("May a trader require a deposit on an order, and is there a catch?");
    expect(sources).toMatchObject([{ path: "/sales-act/art3a", quote: expect.stringContaining("one fifth") }]);
    expect(paths(await ask("May a trader require a deposit on an order?"))).toEqual(["/sales-act/art3a/1"]);
  });

  it("leads with the threshold that the asker's own figure is held against", async () => {
    const answer = await (await office()).ask("We are 35 people. Must we maintain a register of processing?");
    expect(paths(answer)).toEqual(["/records-act/art4/2", "/records-act/art4/1"]);
  });

  it("finds the highest fine in a schedule that does not use the word", async () => {
    const { sources } = await (await office()).ask("What is the most we could be fined under the Records Act?");
    expect(sources).toMatchObject([{ path: "/records-act/sch", quote: expect.stringContaining("EUR 900 000") }]);
  });

  it("gives each law's highest fine to a comparison", async () => {
    const { text } = await (await office()).ask("Which is higher, the top Records Act fine or the top Sales Act fine?");
    expect(text).toMatch(/Records Act: .*900 000.*Sales Act: .*75 000/s);
  });

  it("asks each side of a comparison about its own subject", async () => {
    const question =
      "Compare the deadline for a data breach under the Records Act with the one for a refund under the Sales Act";
    expect(paths(await (await office()).ask(question)).slice(0, 2)).toEqual([
      "/records-act/art3/1",
      "/sales-act/art2/2",
    ]);
  });
});
