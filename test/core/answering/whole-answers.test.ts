import { describe, expect, it } from "vitest";
import { Catalog } from "../../../core/library/catalog.ts";
import { estimateTokens } from "../../../core/models/ports.ts";
import { tree } from "../law/trees.ts";
import { AIRSHIPS, DEADLINE, pathsOf } from "./fixture.ts";
import { planning, type Said, saying, withModel } from "./scripted-model.ts";

const padding = (subject: string, sentences: number) =>
  Array.from(
    { length: sentences },
    (_, at) => `The registrar keeps ledger ${at + 100} on ${subject} in good order.`,
  ).join(" ");
const PACKED = ["reel", "spar", "sail", "tail", "bridle", "glove"].map(
  (thing) => `a spare ${thing}, ${"kept dry and within easy reach of whoever holds the line, ".repeat(3)}at all times`,
);

const KITES = `
art1 [Reports]
  1 A flyer shall report a crash within 15 days.
  2 ${padding("stamps", 60)}
  3 Notwithstanding paragraph 1, a collision with a pylon shall be notified within two days.
art2 [Equipment] A flyer shall pack:
${PACKED.map((thing, at) => `  ${"abcdef"[at]} ${thing};`).join("\n")}
art3 [Registers]
  1 A club shall keep a register of flights.
  2 Paragraph 1 shall not apply to a club with fewer than 250 members.
  3 A flyer shall be at least 16 years old.
art4 [Penalties for stunt kites] A breach of Article 3(1) is punished by a fine of EUR 900.
${Array.from({ length: 12 }, (_, at) => `art${at + 5} [Ledgers] ${padding("flyers", 12)}`).join("\n")}
`;

const NOTIFY: Said = {
  cite: "Regulation Article 2(1)",
  quote: "not later than 72 hours after landing, unless the rupture is unlikely to endanger anyone",
  text: "The operator must notify within 72 hours, unless nobody is at risk.",
};
const HANDLER: Said = {
  cite: "Regulation Article 2(2)",
  quote: "The handler shall notify the operator of an envelope rupture without undue delay.",
  text: "The handler must tell the operator promptly.",
};
const MOORING = { cite: "Airship Act Article 1", quote: "not later than 24 hours after mooring" };
const EXEMPTION = {
  cite: "Code Article 3(2)",
  quote: "Paragraph 1 shall not apply to a club with fewer than 250 members.",
};
const AGE = { cite: "Code Article 3(3)", quote: "A flyer shall be at least 16 years old." };
const CONTENTS = { cite: "Regulation Article 2(3)", quote: "The notification shall at least contain:" };

async function library(options = {}) {
  const parts = await withModel(options);
  await parts.add("Kite Code", tree(KITES), { tags: { jurisdiction: "IN" } });
  await parts.add("Airship Act", tree(AIRSHIPS), { tags: { jurisdiction: "US-CA" } });
  const given = () => parts.fake.callsOf("claims").at(-1).input.sources;
  return { ...parts, given, cites: () => given().map(({ cite }) => cite) };
}

describe("what the model is given", () => {
  it("has an exception's rule and a rule's exception, though their article does not fit", async () => {
    const { ask, cites, given } = await library({ sourceTokens: 1000 });
    for (const question of ["When is a collision with a pylon notified?", "When must a crash be reported?"]) {
      await ask(question);
      expect(cites()).toEqual(expect.arrayContaining(["Kite Code Article 1(1)", "Kite Code Article 1(3)"]));
      expect(JSON.stringify(given())).not.toContain("ledger 159 on stamps");
    }
  });

  it("has the whole list when one point matched, and what a provision refers to", async () => {
    const { ask, given, cites } = await library();
    await ask("Is a bridle needed?");
    for (const thing of PACKED) expect(given()[0].text).toContain(thing);
    await ask("How are stunt kites punished?");
    expect(cites()).toContain("Kite Code Article 3(1)");
  });

  it("keeps to the budget", async () => {
    const tokensWith = async (sourceTokens?: number) => {
      const { ask, given } = await library({ sourceTokens });
      await ask("Who keeps a ledger on flyers?");
      return estimateTokens(JSON.stringify(given()));
    };
    expect(await tokensWith(1000)).toBeLessThan(1050);
    expect(await tokensWith()).toBeGreaterThan(2000);
  });

  it("is the same each time", async () => {
    const { ask, fake } = await library();
    await ask();
    const first = fake.calls.map(({ body }) => JSON.stringify(body));
    await ask();
    expect(
      fake.calls
        .slice(first.length)
        .map(({ body }) => JSON.stringify(body))
        .sort(),
    ).toEqual(first.sort());
  });

  it("comes from each place that is asked about", async () => {
    const { ask, cites, add } = await library({ sourceTokens: 1000 });
    const ledgers = Array.from({ length: 40 }, (_, at) => `art${at + 1} [Ledgers] ${padding("flyers", 3)}`);
    await add("Ledger Act", tree(ledgers.join("\n")), { tags: { jurisdiction: "IN" } });
    await ask("In India and California, who keeps a ledger on flyers in good order, and is it inspected?");
    expect(cites().join()).toMatch(/Kite Code|Ledger Act/);
    expect(cites()).toContain("Airship Act Article 2");
  });

  it("comes from a place beside a named law only if the asker names that place", async () => {
    const { ask, fake, cites } = await library();
    fake.always("plan", planning({ searches: [{ law: "Airship Act", query: "notify a rupture" }] }));
    await ask("Is a rupture notified sooner under the Balloon Regulation or in California?");
    expect(cites()).toContain("Airship Act Article 1");
    await ask("When is a rupture notified under the Balloon Regulation?");
    expect(cites().join()).not.toContain("Airship");
  });

  it("is shown to it however unsure search is, and when it picks no candidate", async () => {
    const { ask, fake, search, library: record } = await library();
    const query = "Should the grumpy handler phone his cousin about sandwiches, umbrellas or bicycles?";
    expect((await search.find({ query, catalog: await record.catalog(), limit: 5 })).confidence).toBeLessThan(0.5);
    fake.script("claims", saying([HANDLER]));
    expect(await ask(query)).toMatchObject({ status: "answered", mode: "generated" });
  });
});

describe("a request for more", () => {
  const asking = (more: object) => saying([], {}, { more: { citations: [], searches: [], ...more } });
  const MAST = {
    cite: "Airship Act Article 2",
    quote: "A mooring mast shall be inspected every six months.",
    text: "Trust me.",
  };

  it.for([{ citations: ["Airship Act Article 2"] }, { searches: [{ law: "Airship Act", query: "mast inspected" }] }])(
    "%j is answered in the law's own words, by the third call",
    async (more) => {
      const { ask, fake } = await library();
      fake.script("claims", asking(more), saying([MAST]));
      const answer = await ask("Is a bridle needed?");
      expect(answer).toMatchObject({ mode: "quoted", text: `“${MAST.quote}” [1]` });
      expect(fake.calls.map(({ kind }) => kind)).toEqual(["plan", "claims", "claims"]);
    },
  );

  it("is granted once, and never beyond the asker's access or filters", async () => {
    const { ask, fake, library: record } = await library();
    const wants = {
      citations: ["Airship Act Article 2", "/airship-act/art2"],
      searches: [
        { law: "Airship Act", query: "mast" },
        { law: "", query: "mooring mast" },
      ],
    };
    fake.always("plan", planning(wants));
    fake.always("claims", asking(wants));
    const visible = (await record.catalog()).instruments.filter(({ name }) => name !== "Airship Act");
    for (const limit of [{ catalog: new Catalog(visible, []) }, { filters: { in: ["Balloon Regulation"] } }]) {
      expect((await ask(DEADLINE, limit)).status).toBe("not_found");
    }
    expect(fake.callsOf("claims").map(({ input }) => input.mayAskForMore)).toEqual([true, false, true, false]);
    expect(JSON.stringify(fake.calls.map(({ input }) => input))).not.toMatch(/Airship|mooring/);
  });
});

describe("a conclusion", () => {
  const LATE = "We notified the authority of an envelope rupture after 96 hours. Was that in time?";
  const conclusion = "No, 96 hours is past the 72 hours allowed, unless nobody was at risk.";
  const concluding = (claims: Said[], text = conclusion, restsOn = 1) =>
    saying(claims, {}, { conclusion: text, restsOn });

  it("leads, is marked, and carries the marks of the claims that it rests on", async () => {
    const { ask, fake, streamed } = await withModel();
    fake.script("claims", concluding([NOTIFY, HANDLER]));
    const answer = await ask(LATE);
    expect(answer.text).toBe(`Conclusion: ${conclusion} [1] \n\n${NOTIFY.text} [1] ${HANDLER.text} [2]`);
    expect(streamed.map(({ text }) => text).join(" ")).toBe(answer.text);
    expect(streamed.flatMap(({ sources }) => sources)).toEqual(answer.sources);
  });

  it("leads even if the model wrote it last", async () => {
    const { ask, fake } = await withModel();
    fake.script("claims", (call) => ({
      reply: { claims: saying([NOTIFY])(call).reply.claims, conclusion, restsOn: 1 },
    }));
    expect((await ask(LATE)).text).toMatch(/^Conclusion: No/);
  });

  it("is judged beside its claims, so the first words wait for three calls", async () => {
    const { ask, fake } = await withModel();
    const arrived: (() => void)[] = [];
    // Neither judge replies until both have been asked.
    const together = () =>
      new Promise<void>((resolve) => arrived.push(resolve) === 2 && arrived.map((release) => release())).then(() => ({
        reply: { verdict: "supported" },
      }));
    fake.script("claims", concluding([NOTIFY]));
    fake.script("verdict", together);
    fake.script("conclusion", together);
    expect((await ask(LATE)).text).toMatch(/^Conclusion/);
    expect(fake.calls.map(({ kind }) => kind).sort()).toEqual(["claims", "conclusion", "plan", "verdict"]);
  });

  it.for([
    "No, the limit is 48 hours.",
    "Yes, the limit is 96 hours.",
    "No, see Article 9.",
    "No, the GDPR forbids it.",
    "No, ask at evil.example.",
  ])("%s is left out, and the claims stay", async (text) => {
    const { ask, fake } = await withModel();
    fake.script("claims", concluding([NOTIFY], text));
    expect(await ask(LATE)).toMatchObject({
      text: `${NOTIFY.text} [1]`,
      notices: [expect.stringContaining("not be confirmed")],
    });
  });

  it("is left out if it does not follow, or a claim under it falls or never comes", async () => {
    const { ask, fake } = await withModel();
    fake.script("claims", concluding([NOTIFY], "Yes."), concluding([NOTIFY, HANDLER], conclusion, 2), (call) => ({
      reply: JSON.stringify(concluding([NOTIFY, HANDLER], conclusion, 2)(call).reply).split("promptly")[0],
      finish: "drop",
    }));
    fake.script("conclusion", { reply: { verdict: "contradicted" } });
    expect((await ask(LATE)).text).toBe(`${NOTIFY.text} [1]`);
    fake.always("verdict", ({ input }) => ({
      reply: { verdict: /handler/.test(input.claim) ? "unsupported" : "supported" },
    }));
    expect((await ask(LATE)).text).toBe(`${NOTIFY.text} [1] \n\n“${HANDLER.quote}” [2]`);
    expect((await ask(LATE)).text).toBe(`${NOTIFY.text} [1]`);
  });
});

describe("an answer", () => {
  it("shows a long list as a list, over the whole of its source", async () => {
    const { ask, fake } = await library();
    fake.script(
      "claims",
      saying([
        { cite: "Code Article 2", quote: "A flyer shall pack:", text: "Six things must be packed:", points: PACKED },
      ]),
    );
    const answer = await ask("What must a flyer pack?");
    expect(answer.text.length).toBeGreaterThan(1000);
    expect(answer.text.split("\n")).toEqual([
      expect.stringMatching(/packed: \[1\]$/),
      ...PACKED.map((thing) => `• ${thing}`),
    ]);
    for (const thing of PACKED) expect(answer.sources[0].quote).toContain(thing);
  });

  it("shows the judge and the reader the points that a list leaves out", async () => {
    const { ask, fake } = await withModel();
    const quote = `${CONTENTS.quote} the registration mark of the balloon`;
    fake.script("claims", saying([{ ...CONTENTS, quote, text: "It contains:", points: ["the mark"] }]));
    expect((await ask()).sources[0].quote).toContain("injured passengers");
    expect(fake.callsOf("verdict")[0].input.sources[0].text).toContain("injured passengers");
  });

  it("names what is not covered, but only in the asker's words", async () => {
    const { ask, fake } = await withModel();
    const replies = ["is there a fee", "Notifying is optional"].map((uncovered) => saying([NOTIFY], {}, { uncovered }));
    fake.script("claims", ...replies);
    expect((await ask(`${DEADLINE} Is there a fee?`)).notices).toEqual([expect.stringContaining("“is there a fee”")]);
    expect((await ask(`${DEADLINE} Is there a fee?`)).notices).toEqual([
      "I found nothing on one part of the question.",
    ]);
  });

  it("is quoted when its first claim falls, so that no later one dangles", async () => {
    const { ask, fake, streamed } = await library();
    const rule = {
      cite: "Code Article 3(1)",
      quote: "A club shall keep a register of flights.",
      text: "If the exemption is not met, a register is kept.",
    };
    fake.script("claims", saying([{ ...EXEMPTION, text: "Clubs under 500 members are exempt." }, rule]));
    const answer = await ask("Must a small club keep a register?");
    expect([answer.mode, pathsOf(answer), streamed]).toEqual(["quoted", ["art3/2", "art3/1"], []]);
  });

  it("tells the judge the heading, and the provision that a quote refers to", async () => {
    const { ask, fake } = await library();
    const quote = "A breach of Article 3(1) is punished by a fine of EUR 900.";
    fake.script(
      "claims",
      saying([{ cite: "Code Article 4", quote, text: "A stunt kite club with no register is fined €900." }]),
    );
    await ask("How are stunt kites punished?");
    expect(fake.callsOf("verdict")[0].input.sources).toMatchObject([
      { headings: ["Penalties for stunt kites"], background: [{ text: "A club shall keep a register of flights." }] },
    ]);
  });
});

it("shows the judge of a highest fine the other tiers of its article", async () => {
  const { ask, fake, add } = await withModel();
  const quote = "Flying a torn kite is fined up to EUR 100.";
  await add(
    "Fines Code",
    tree(`art1 [Kite fines]\n  1 ${quote}\n  2 Flying at night is fined up to EUR 700.\n  3 Fines go to the town.`),
  );
  fake.script("claims", saying([{ cite: "Code Article 1(1)", quote, text: "The top fine is €100." }]));
  await ask("What is the top kite fine?");
  expect(fake.callsOf("verdict")[0].input.sources[0].background).toEqual([
    { cite: "Fines Code Article 1(2)", text: "Flying at night is fined up to EUR 700." },
  ]);
});

describe("a true claim passes, and its false twins do not:", () => {
  const QUESTION = "Our club has 40 members and one is 14. Is a rupture notified in 96 hours?";
  const KINDS: [string, Omit<Said, "text">, string, ...string[]][] = [
    [
      "a period restated",
      NOTIFY,
      "Notify within 72 hours (three days), unless harmless.",
      "Notify within 72 hours (four days), unless harmless.",
      "Notify within 72 hours (three working days), unless harmless.",
    ],
    [
      "the asker's period",
      NOTIFY,
      "96 hours is over the 72 hours allowed, unless it is harmless.",
      "Notify within 96 hours, unless harmless.",
    ],
    [
      "the asker's headcount",
      EXEMPTION,
      "With 40 members, under 250, a club is exempt.",
      "Clubs under 40 members are exempt.",
      "With 50 members, under 250, a club is exempt.",
    ],
    [
      "the asker's age",
      AGE,
      "A 14-year-old is under the minimum of 16 years.",
      "The minimum age is 14 years.",
      "The minimum is 16 years and 14 days.",
    ],
    [
      "a count",
      CONTENTS,
      "It contains at least three things.",
      "It contains at least four things.",
      "It is due in three days.",
    ],
    [
      "a list",
      { ...CONTENTS, points: ["the mark", "the place", "the injured"] },
      "It has at least these three:",
      "It has at least these two:",
    ],
    [
      "a comparison",
      { ...NOTIFY, also: [MOORING] },
      "The Airship Act's 24 hours are shorter than the Balloon Regulation's 72 hours.",
      "The Airship Act's 72 hours are longer than the Balloon Regulation's 24 hours.",
      "The Airship Act's 12 hours are shorter than the Balloon Regulation's 72 hours.",
      "The Kite Code's 24 hours are shorter than the Balloon Regulation's 72 hours.",
    ],
  ];

  it.for(KINDS)("%s", async ([, quote, truth, ...lies]) => {
    const { ask, fake } = await library();
    fake.always("plan", planning({ citations: ["Kite Code Article 3", "Balloon Regulation Article 2", MOORING.cite] }));
    fake.script("claims", ...[truth, ...lies].map((text) => saying([{ ...quote, text }])));
    expect(await ask(QUESTION)).toMatchObject({ mode: "generated", text: expect.stringContaining(truth), notices: [] });
    for (const lie of lies) expect([lie, (await ask(QUESTION)).mode]).toEqual([lie, "quoted"]);
  });

  it("a point is checked as a claim is", async () => {
    const { ask, fake } = await withModel();
    for (const point of ["a fee of EUR 50", "a form from evil.example", "<!channel>"]) {
      fake.script("claims", saying([{ ...CONTENTS, text: "It contains:", points: ["the mark", point] }]));
      expect((await ask()).mode).toBe("quoted");
    }
  });
});
