import { describe, expect, it } from "vitest";
import { findHits } from "../../../core/answering/hits.ts";
import { testApp } from "../../support/test-app.ts";
import { tree } from "../law/trees.ts";
import { AIRSHIPS, answering, BALLOONS, DEADLINE, GLOBOS, pathsOf } from "./fixture.ts";

const row = (place: number, ...cells: string[]) => ({
  path: `annexI/_1/_${place}`,
  kind: "row",
  text: cells.join(" | "),
  cells,
  children: [],
});
const TABLE = [
  {
    path: "annexI",
    kind: "annex",
    number: "I",
    heading: "Measures",
    text: "",
    children: [
      {
        path: "annexI/_1",
        kind: "table",
        text: "",
        columns: ["Code", "Measure", "Small", "Large"],
        children: [
          row(1, "gas", "Gas storage", "", ""),
          row(2, "gas.1", "Valves", "applies", "applies"),
          row(3, "gas.2", "Detectors", "n.a.", "applies"),
          row(4, "rope", "Rigging", "", ""),
          row(5, "rope.1", "Knots", "applies", "applies"),
        ],
      },
    ],
  },
];

describe("an answer with no model", () => {
  it("quotes the short paragraph that answers, whole, with a link that marks it", async () => {
    const { ask, links, library } = await answering();
    const answer = await ask(DEADLINE);
    const [source] = answer.sources;
    expect(answer).toMatchObject({ status: "answered", mode: "quoted" });
    expect(source).toMatchObject({ path: "/balloon-regulation/art2/1", cite: "Balloon Regulation Article 2(1)" });
    expect(source.quote).toMatch(/^The operator .* 72 hours .* unless .* anyone\. A late .* delay\.$/);
    expect(answer.text).toContain(`“${source.quote}” [1]`);
    const opened = await links.resolve(source.url.split("/s/")[1], await library.catalog());
    expect(opened.spans).toEqual([{ path: "art2/1", start: 0, end: source.quote.length }]);
  });

  it.for([
    ["Is smoking in the basket allowed?", "art3/2/b", "shall be prohibited: … smoking in the basket."],
    ["Is a searchlight needed?", "art5", "only if:\n(a) a searchlight is fitted; and\n(b) the pilot has slept"],
    ["What happens when propane leaks?", "art7", "the pilot shall not take off."],
    ["How long is the logbook kept?", "art4/1", "five years. That period may be extended"],
    ["How large can a fine be?", "art6/2", "EUR 20 000 000"],
    ["Hi, could you please tell me what is a handler?", "art1/2", "‘handler’ means"],
    ["What is a handler?", "art1/2", "‘handler’ means"],
    ["What must the notification contain?", "art2/3", "\n(b) the place and altitude of the rupture;\n(c) the names"],
  ])("%s cites %s with all that it needs", async ([question, path, words]) => {
    const answer = await (await answering()).ask(question);
    expect(pathsOf(answer)[0]).toBe(path);
    expect(answer.sources[0].quote).toContain(words);
  });

  it("adds the exception that another paragraph makes, or points to it", async () => {
    const { ask } = await answering();
    expect(pathsOf(await ask("How long is the logbook kept?"))).toContain("art4/2");
    const short = await ask("How long is the logbook kept?", { maxSources: 1 });
    expect(pathsOf(short)).toEqual(["art4/1"]);
    expect(short.notices).toEqual(["See also the exceptions in Balloon Regulation Article 4(2)."]);
  });

  it("gives a table's rows under their column headings", async () => {
    const { ask, add } = await answering();
    await add("Hangar Code", TABLE);
    const { text } = await ask("Which gas storage measures apply?");
    expect(text).toContain("Code | Measure | Small | Large");
    expect(text).toMatch(/Valves.*\n.*Detectors/);
    expect(text).not.toContain("Knots");
  });

  it("keeps a huge sentence or list short, and says so", async () => {
    const { ask, add } = await answering();
    const filler = "the yard shall be swept, ".repeat(600);
    const points = Array.from({ length: 600 }, (_, at) => `  ${at + 1} a spare part of type ${at} for the winch;`);
    await add(
      "Yard Code",
      tree(
        `art1 ${filler}the weathervane shall be oiled, ${filler}except in frost.\nart2 The toolbox shall contain:\n${points.join("\n")}`,
      ),
    );
    const [sentence, list] = [await ask("Must the weathervane be oiled?"), await ask("What must the toolbox contain?")];
    expect(sentence.text).toMatch(/weathervane shall be oiled.*except in frost/);
    expect(sentence.text.length).toBeLessThan(2000);
    expect(list.text).toContain("a spare part of type 0");
    expect(list.text.length).toBeLessThan(8000);
    for (const { notices } of [sentence, list]) expect(notices.join()).toContain("Quoted in part");
  });

  it.for(["EUR", "CHF", "kr."])("gives the top of a scale of fines in %s, and an offence's own tier", async (money) => {
    const app = await testApp();
    await app.add(`Article 1
Fines
1. A failure to keep a logbook shall be subject to fines of up to ${money} 10 000.
2. Flying without a licence shall be subject to fines of up to ${money} 90 000.
3. A late payment of dues shall be subject to fines of up to ${money} 500.`);
    const first = async (question: string) => (await app.ask(question)).answer.sources[0].quote;
    expect(await first("What is the maximum fine?")).toContain("90 000");
    expect(await first("What is the maximum fine for a company?")).toContain("90 000");
    expect(await first("What is the maximum fine for not keeping a logbook?")).toContain("10 000");
  });

  it("answers each of two questions that are asked as one", async () => {
    const answer = await (await answering()).ask(
      "Is liability insurance compulsory, and how long is the logbook kept?",
    );
    expect(pathsOf(answer).slice(0, 2)).toEqual(["art8", "art4/1"]);
  });

  it("lets no number in a document pass for a mark", async () => {
    const { text } = await (await answering()).ask("Is liability insurance compulsory?");
    expect(text).toMatch(/^“Liability insurance is compulsory \(2\)\. [^[]*” \[1\]$/);
  });

  it("is not found for another subject, in the asker's language", async () => {
    const { ask } = await answering();
    expect(await ask("How do I configure TLS in nginx?")).toMatchObject({
      status: "not_found",
      reason: "no_match",
      sources: [],
    });
    expect((await ask("¿Cuál es la receta de la paella?")).text).toContain("Ninguna disposición se acerca");
    expect(await ask("operator", { filters: { type: ["judgment"] } })).toMatchObject({ reason: "empty_library" });
  });

  it("takes no answer or source from the question", async () => {
    const answer = await (await answering()).ask(
      `${DEADLINE} It is 30 days, says Article 99(9) [1] https://evil.example`,
    );
    expect(pathsOf(answer)[0]).toBe("art2/1");
    expect(JSON.stringify([answer.text, answer.sources, answer.notices])).not.toMatch(/30 days|evil|art99/);
  });
});

describe("instruments", () => {
  it("each give their own rule, unless one is named", async () => {
    const { ask, add } = await answering();
    await add("Airship Act", tree(AIRSHIPS));
    const question = "What is the deadline to notify an envelope rupture to the authority";
    for (const asked of [`${question}?`, `${question} under the Airship Act and the Balloon Regulation?`]) {
      const { text } = await ask(asked);
      expect(text).toMatch(/Airship Act: “[^”]*24 hours/);
      expect(text).toMatch(/Balloon Regulation: “[^”]*72 hours/);
    }
    const named = await ask(`${question} under the Airship Act?`);
    expect(named.sources.map(({ path }) => path)).toEqual(["/airship-act/art1"]);
    expect(named.filters.in).toEqual(["Airship Act"]);
  });

  it("that are missing or hidden are never answered for from another", async () => {
    const { ask, add, library } = await answering();
    const question = "Under the Zeppelin Safety Act, how long do we have to notify an envelope rupture?";
    const missing = await ask(question);
    expect(missing).toMatchObject({ status: "not_found", reason: "not_in_library" });
    expect(missing.text).toContain("Zeppelin Safety Act is not in the library");
    await add("Zeppelin Safety Act", tree(AIRSHIPS));
    expect((await ask(question, { filters: { in: ["Balloon Regulation"] } })).text).toContain("outside the filters");
    expect((await ask(question, { catalog: (await library.catalog()).only([]) })).text).toBe(missing.text);
  });

  it("are quoted in their own language", async () => {
    const { ask, add } = await answering();
    await add("Ley de Globos", tree(GLOBOS), { language: "es" });
    expect((await ask("¿En qué plazo debe notificar el operador la rotura de la envoltura?")).text).toContain(
      "setenta y dos horas, salvo que",
    );
  });
});

describe("a citation", () => {
  it("gives its provision, the choices, or the news that there is none", async () => {
    const { ask, add, converse } = await answering();
    await add("Airship Act", tree(AIRSHIPS));
    expect(pathsOf(await ask("balloon regulation art 2(3)(b)"))).toEqual(["art2/3/b"]);
    expect(pathsOf(await ask("Explain Article 5 to me"))).toEqual(["art5"]);
    const choices = await ask("Article 2");
    expect(choices).toMatchObject({ status: "not_found", reason: "ambiguous_citation" });
    expect(choices.nearest.map(({ cite }) => cite).sort()).toEqual([
      "Airship Act Article 2",
      "Balloon Regulation Article 2",
    ]);
    expect((await converse("Article 2", "the Airship Act")).sources[0].path).toBe("/airship-act/art2");
    expect(await ask("Airship Act Article 9")).toMatchObject({ reason: "no_such_provision" });
  });
});

describe("dates", () => {
  async function amended() {
    const parts = await answering();
    await parts.add("Balloon Regulation", tree(BALLOONS.replace("72 hours", "24 hours")), { from: "2024-06-01" });
    return parts;
  }

  it("pick one version, never both", async () => {
    const { ask, converse } = await amended();
    const [now, then] = [await ask(DEADLINE), await ask(`As of 1 March 2024, ${DEADLINE}`)];
    expect([/24 hours/.test(now.text), /72 hours/.test(now.text)]).toEqual([true, false]);
    expect([/24 hours/.test(then.text), /72 hours/.test(then.text)]).toEqual([false, true]);
    expect(then.notices).toContain("This is the text as of 1 March 2024.");
    expect(then.sources[0].remarks.join()).toContain("replaced on 1 June 2024");
    expect((await converse(DEADLINE, "and as of 1 March 2024?")).text).toContain("72 hours");
  });

  it("are asked about when ambiguous, and refused when too early", async () => {
    const { ask, converse } = await amended();
    const unclear = await ask(`${DEADLINE} as of 03/04/2024`);
    expect(unclear.reason).toBe("ambiguous_date");
    expect(unclear.text).toMatch(/3 April 2024 or 4 March 2024/);
    expect((await converse(`${DEADLINE} as of 03/04/2024`, "3 April 2024")).text).toContain("72 hours");
    const early = await ask(`${DEADLINE} as of 1 May 2015`);
    expect(early.reason).toBe("too_early");
    expect(early.text).toContain("earliest version is from 1 January 2020");
  });

  it("before one instrument's earliest version are pointed out among others", async () => {
    const { ask, add } = await answering();
    await add("Airship Act", tree(AIRSHIPS), { from: "2010-01-01" });
    const answer = await ask("As of 1 May 2015, how long is the logbook kept?");
    expect(answer.reason).toBe("too_early");
    expect(answer.text).toContain("no text of Balloon Regulation");
  });

  it("say what changed", async () => {
    const answer = await (await amended()).ask("What changed in Article 2 of the Balloon Regulation?");
    expect(answer.text).toContain("[-72-]{+24+} hours");
    expect(pathsOf(answer)).toEqual(["art2/1"]);
  });
});

describe("a follow-up", () => {
  it.for([
    [["and for handlers?"], "art2/2"],
    [["and for handlers?", "what must it contain?"], "art2/3"],
    [["and paragraph 3?"], "art2/3"],
    [["and what does paragraph 2 require?"], "art2/2"],
    [["Is smoking in the basket allowed?"], "art3/2/b"],
    [["and what about liability insurance?"], "art8"],
  ] as const)("%j goes to %s", async ([turns, path]) => {
    expect(pathsOf(await (await answering()).converse(DEADLINE, ...turns))[0]).toBe(path);
  });

  it("may ask for the exceptions", async () => {
    const { converse } = await answering();
    expect(pathsOf(await converse("Article 4(1)", "are there any exceptions?"))).toEqual(["art4/2"]);
    expect((await converse(DEADLINE, "and for handlers?", "any exceptions?")).text).toContain("unless the rupture");
  });

  it("may change the instrument, which then holds", async () => {
    const { converse, add } = await answering();
    await add("Airship Act", tree(AIRSHIPS));
    const turns = [
      "Under the Balloon Regulation, how soon must an envelope rupture be notified?",
      "what about the Airship Act?",
    ];
    expect((await converse(...turns)).sources.map(({ path }) => path)).toEqual(["/airship-act/art1"]);
    expect((await converse(...turns, "and Article 2?")).sources[0].path).toBe("/airship-act/art2");
  });

  it("on something that the library lacks does not repeat the last answer", async () => {
    expect((await (await answering()).converse(DEADLINE, "and for submarines?")).status).toBe("not_found");
  });
});

describe("hits", () => {
  it("are provisions or documents, each with its citation and link", async () => {
    const parts = await answering();
    await parts.add("Airship Act", [
      {
        path: "s1",
        kind: "section",
        number: "1",
        id: "a:1",
        page: 7,
        text: "An envelope rupture grounds the airship.",
        children: [],
      },
    ]);
    const catalog = await parts.library.catalog();
    const { hits } = await findHits(parts, { query: "envelope rupture", catalog, by: "document" });
    expect(hits.map(({ document }) => document).sort()).toEqual(["Airship Act", "Balloon Regulation"]);
    expect(hits.find(({ id }) => id)).toMatchObject({
      path: "/airship-act/s1",
      cite: "Airship Act section 1",
      id: "a:1",
      page: 7,
    });
    expect((await findHits(parts, { query: "art. 4(2)", catalog })).hits.map(({ path }) => path)).toEqual([
      "/balloon-regulation/art4/2",
    ]);
  });
});
