import { describe, expect, it } from "vitest";
import { addToGlossary, listGlossary, removeFromGlossary } from "../../../core/search/question/admin-glossary.ts";
import { termsOf } from "../../../core/search/text/terms.ts";
import { Administration } from "../../../core/services/administration.ts";
import { deployment, wordEmbedder } from "./fixture.ts";
import { AIRFIELD, article, HARBOUR } from "./regulations.ts";

async function harbour(options = {}) {
  const { start } = await deployment();
  const bot = await start(options);
  await bot.add("harbour", HARBOUR);
  return { ...bot, start };
}

describe("the best match", () => {
  it.for([
    [
      "the rule and not its recital",
      "Must the operator notify the harbour authority of a fuel spill without undue delay?",
      "art4/1",
    ],
    ["everyday words", "can i get my name deleted", "art6/1"],
    ["a point, by its lead-in", "Must the notification give the quantity?", "art4/2/b"],
    ["a paragraph, by its heading", "subject matter of the rules", "art1/1"],
    ["a list", "What must the notification of a fuel spill include?", "art4/2"],
    ["an irregular verb", "how long are records kept", "art4/3"],
    ["a definition", "What is a fuel spill?", "art2/2"],
    ["a misspelling", "moorring inspecton", "art3/2"],
    ["a stated abbreviation's long form", "WDP", "art5/2"],
    ["a heading's initials", "who must designate an MSO", "art5/1"],
    ["a compound in two words", "war ships", "art1/2"],
  ])("is found for %s", async ([, question, path]) => {
    expect((await (await harbour()).paths(question))[0]).toBe(`harbour/${path}`);
  });

  it("is the definition of a term that hundreds of shorter passages use", async () => {
    const bot = await (await deployment()).start();
    const uses = Array.from({ length: 300 }, (_, n) => article(n + 2, "Vessels", `Vessel ${n} tows a vessel.`));
    await bot.add("law", [
      article(1, "Terms", `‘vessel’ means ${"a hull, raft or barge, ".repeat(15)}afloat.`),
      ...uses,
    ]);
    expect((await bot.paths("What is a vessel?"))[0]).toBe("law/art1/1");
  });

  it("has the question's words side by side", async () => {
    const bot = await (await deployment()).start();
    await bot.add("law", [
      article(1, "One", "Cargo of every kind is weighed, sorted, stacked and then listed in the manifest."),
      article(2, "Two", "Every kind is weighed, sorted, stacked and then listed in the cargo manifest."),
    ]);
    expect(await bot.paths("cargo manifest")).toEqual(["law/art2/1", "law/art1/1"]);
  });

  it("is the article that others cite in those words", async () => {
    const bot = await (await deployment()).start();
    const same = "The master shall sign the form.";
    await bot.add("law", [
      article(1, "One", same),
      article(2, "Two", same),
      article(3, "Three", "Fees are due on clearance under Article 2."),
    ]);
    const paths = await bot.paths("who signs for clearance");
    expect(paths.filter((path) => path !== "law/art3/1")).toEqual(["law/art2/1", "law/art1/1"]);
  });
});

describe("the list", () => {
  it("is not filled by one article", async () => {
    const bot = await (await deployment()).start();
    const many = Array.from({ length: 20 }, (_, n) => `A pilot boards at station ${n + 10}.`);
    await bot.add("law", [
      article(1, "Stations", ...many),
      article(2, "Ladders", "A pilot boards by a ladder.", "A pilot boards by day."),
    ]);
    const articles = (await bot.paths("pilot boards")).map((path) => path.split("/")[1]);
    expect(articles.sort()).toEqual(["art1", "art1", "art1", "art2", "art2"]);
  });

  it("has the best for each part of a compound question that was split", async () => {
    const paths = await (await harbour()).paths("two things", {
      rewrites: ["fee for a berth", "number of mooring lines"],
      limit: 2,
    });
    expect(paths.sort()).toEqual(["harbour/art3/1", "harbour/art7/1"]);
  });

  it("by document has each once, even when one holds all the first candidates", async () => {
    const bot = await harbour();
    await bot.add("airfield", AIRFIELD);
    await bot.add(
      "crowd",
      Array.from({ length: 300 }, (_, n) => article(n + 1, "Fuel spill", "Fuel spill, fuel spill.")),
    );
    await bot.add("unrelated", [article(1, "Flags", "A flag is flown.")]);
    const { matches } = await bot.find("fuel spill", { by: "document" });
    expect(matches.map(({ edition }) => edition.instrument.slug).sort()).toEqual(["airfield", "crowd", "harbour"]);
    expect(matches.map(({ score }) => score)).toEqual(matches.map(({ score }) => score).sort((a, b) => b - a));
  });

  it("is in the asker's language where there is a translation", async () => {
    const bot = await (await deployment()).start();
    await bot.add("law", [article(1, "Radar", "The radar shall be tested.")], { from: "2020-01-01" });
    await bot.add("law", [article(1, "Radar", "El radar se probará.")], { from: "2020-01-01", language: "es" });
    expect((await bot.find("¿Cuándo hay que probar el radar?")).matches[0]?.text).toBe("El radar se probará.");
    expect((await bot.find("When is the radar to be tested?")).matches[0]?.text).toBe("The radar shall be tested.");
  });

  it("owes nothing to documents that the asker may not see", async () => {
    const bot = await harbour();
    const query = "fuel spill takeoverr";
    const askAsStaff = async () => {
      const whole = await bot.library.catalog();
      const { matches, confidence, terms } = await bot.find(query, { catalog: whole.only(whole.openCollections) });
      return { matches: matches.map(({ path, score }) => [path, score]), confidence, terms: terms("en") };
    };
    const before = await askAsStaff();
    expect(before.matches).toHaveLength(5);
    await new Administration(bot.library, bot.intake).saveCollection("test", "board", { restricted: true });
    await bot.add("secret", [article(1, "Takeover", "The takeover follows a fuel spill.")], { collection: "board" });
    expect((await bot.paths(query))[0]).toBe("secret/art1/1");
    expect(await askAsStaff()).toEqual(before);
  });

  it("comes from a large library as from a small one, with rare words left unrepaired", async () => {
    const bot = await (await deployment()).start();
    const name = (n: number) => `claimant${[...String(n)].map((digit) => "bcdfghjklm"[digit]).join("")}o`;
    for (let n = 0; n < 230; n++)
      await bot.add(`case ${n}`, [article(1, "Facts", `The appeal of ${name(n)} is dismissed.`)]);
    for (let n = 0; n < 230; n += 3) expect((await bot.paths(`appeal of ${name(n)}`))[0]).toBe(`case-${n}/art1/1`);
  });
});

describe("a citation", () => {
  it("alone is the only match", async () => {
    const bot = await harbour();
    expect(await bot.find("art. 4(2)(b)")).toMatchObject({ matches: [{ path: "art4/2/b" }], confidence: 1 });
    expect(await bot.find("Article 44")).toMatchObject({
      matches: [],
      confidence: 0,
      notices: [expect.stringContaining("no such provision")],
    });
  });

  it("that is ambiguous gives the choices, within the filters", async () => {
    const bot = await harbour();
    await bot.add("airfield", AIRFIELD, { type: "guidance" });
    expect(await bot.paths("Article 3")).toEqual(["airfield/art3", "harbour/art3"]);
    expect(await bot.paths("airfield Article 3", { filters: { type: ["regulation"] } })).toEqual([]);
  });

  it("inside a question lifts that provision and those that cite it", async () => {
    const bot = await harbour();
    expect((await bot.paths("how long is the record kept under Article 4?"))[0]).toBe("harbour/art4/3");
    expect(await bot.paths("anything unusual concerning Article 3(1)?")).toEqual(
      expect.arrayContaining(["harbour/art3/1", "harbour/art8/1"]),
    );
    expect((await bot.paths("what is the fine for breaking Article 4?"))[0]).toBe("harbour/art8/2");
  });

  it("of an instrument by name puts that one first", async () => {
    const bot = await (await deployment()).start();
    await bot.add("Harbour Act", HARBOUR);
    await bot.add("Airfield Act", AIRFIELD);
    expect((await bot.paths("Under the Airfield Act, when is a fuel spill notified?"))[0]).toBe("airfield-act/art2/1");
    expect((await bot.paths("Under the Harbour Act, when is a fuel spill notified?"))[0]).toMatch(/^harbour-act\/art4/);
  });
});

describe("a mixed library", () => {
  async function mixed() {
    const bot = await (await deployment()).start();
    const rule = (hours: number) => [article(1, "Spills", `A spill is notified within ${hours} hours.`)];
    await bot.add("one", rule(6), { tags: { jurisdiction: "EU" }, title: "Tanker Safety" });
    await bot.add("two", rule(12), { tags: { jurisdiction: "IN" }, title: "Ferry Services" });
    await bot.add("three", rule(24), { tags: { jurisdiction: "US-CA", agency: "Coast Patrol" } });
    return bot;
  }

  it.for([
    ["When is a spill notified in India?", "two"],
    ["when is a spill notified under indian law", "two"],
    ["When is a spill notified in Spain?", "one"],
    ["When is a spill notified in the US?", "three"],
    ["When is a ferry spill notified?", "two"],
    ["When is a spill notified to the coast patrol?", "three"],
  ])("answers %s from the instrument that it points to", async ([question, name]) => {
    const { matches, confidence } = await (await mixed()).find(question);
    expect(matches[0]?.edition.instrument.name).toBe(name);
    expect(matches[0]?.score).toBeGreaterThan(1.5 * matches[1].score);
    expect(confidence).toBeGreaterThan(0.5);
  });

  it("still finds the rulebook that cites an act by initials which were only worked out from its title", async () => {
    const bot = await (await deployment()).start();
    const title = "Harbour Services and Moorings Regulations 2031";
    await bot.add(title, [article(1, "Permits", "The authority may withdraw a permit.")], { title });
    await bot.add("guide", [article(1, "Forms", "An application to cancel a permit under HSMR is made on form 9.")]);
    expect((await bot.paths("Which form is an application to cancel a permit made on under the HSMR?"))[0]).toBe(
      "guide/art1/1",
    );
    const searched = async (name: string) =>
      (await bot.find(`permits under the ${name}`)).terms("en").map(({ term }) => term);
    expect(await searched("HSMR")).toContain("hsmr");
    expect(await searched(title)).not.toContain("harbour");
  });

  it("does not take a destination for a jurisdiction", async () => {
    const { matches } = await (await mixed()).find("Is a spill notified to India?");
    expect(matches).toHaveLength(3);
    expect(matches[0].score).toBeCloseTo(matches[2].score);
  });
});

describe("confidence, in one short regulation", () => {
  const answerable = [
    "How long do we have to report a fuel spill?",
    "how much does a berth cost",
    "do we need a safety officer",
    "how often are lines inspected",
  ];
  const offTopic = [
    "How do I configure TLS in nginx?",
    "What capital must a bank hold against the credit risk of a fund?",
    "what is the name of the king of Spain",
    "how long should I boil an egg",
  ];

  it.for([
    ["no embedder", undefined],
    ["an embedder", wordEmbedder({ dimensions: 2048 })],
    ["an embedder whose cosines are all near 1", wordEmbedder({ dimensions: 2048, offset: 3 })],
  ] as const)("tells the answerable from the rest with %s", async ([, embedder]) => {
    const bot = await harbour({ embedder });
    const confident = [];
    for (const question of [...answerable, ...offTopic])
      if ((await bot.find(question)).confidence >= 0.5) confident.push(question);
    expect(confident).toEqual(answerable);
  });
});

describe("the admins' glossary", () => {
  it("reaches every process at once, and can be taken back", async () => {
    const bot = await harbour();
    const { library } = await bot.start();
    expect(await bot.paths("parking spot")).toEqual([]);
    await addToGlossary(library, " Parking  Spots ", ["berth"]);
    await addToGlossary(library, "parking spots", ["quay", "berth"]);
    expect(await listGlossary(library)).toEqual([{ phrase: "parking spots", means: ["berth", "quay"] }]);
    const { matches, terms } = await bot.find("parking spot fee");
    expect(matches[0]?.path).toBe("art7/1");
    expect(terms("en").map(({ term }) => term)).toContain(termsOf("berth", "en")[0]);
    await removeFromGlossary(library, "parking spots");
    expect(await bot.paths("parking spot")).toEqual([]);
  });

  it("refuses what it cannot use", async () => {
    const { library } = await (await deployment()).start();
    await expect(addToGlossary(library, "?!", ["berth"])).rejects.toMatchObject({ code: "usage" });
    await expect(addToGlossary(library, "spot", [])).rejects.toMatchObject({ code: "usage" });
    await expect(removeFromGlossary(library, "spot")).rejects.toMatchObject({ code: "not_found" });
    expect(await listGlossary(library)).toEqual([]);
  });
});

describe("a reranker", () => {
  it("can bring up a match from beyond the limit, on any scale of scores", async () => {
    const rerank = async (_query: string, texts: readonly string[]) =>
      texts.map((text) => (text.includes("five years") ? -20 : -900));
    expect(await (await harbour()).paths("notify a fuel spill", { limit: 1 })).toEqual([
      expect.stringMatching(/^harbour\/art4\/[12]/),
    ]);
    expect(await (await harbour({ reranker: { rerank } })).paths("notify a fuel spill", { limit: 1 })).toEqual([
      "harbour/art4/3",
    ]);
  });

  it("that fails leaves the order, and a notice", async () => {
    const bot = await harbour({ reranker: { rerank: () => Promise.reject(new Error("down")) } });
    expect(await bot.find("fee for a berth")).toMatchObject({
      matches: { 0: { path: "art7/1" } },
      notices: [expect.stringContaining("reranker")],
    });
  });
});

it("takes odd and very long text, in a document and as a question", async () => {
  const odd = [
    "",
    "?",
    "the of",
    '"a" OR (b* NEAR',
    "constructor __proto__",
    "\0\ud800",
    ...["1.", "a", "(AB", "Article ", "‘", "fuel spill "].map((each) => each.repeat(30_000)),
  ];
  const bot = await harbour();
  await bot.add("odd", [article(1, "x".repeat(50_000), ...odd)]);
  expect(await bot.paths("fuel spill", { filters: { in: ["odd"] } })).toContain("odd/art1/12");
  for (const question of odd) {
    const { matches, confidence } = await bot.find(question);
    expect([confidence, ...matches.map(({ score }) => score)].every((figure) => figure >= 0 && figure <= 1)).toBe(true);
  }
});
