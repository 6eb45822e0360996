import { describe, expect, it } from "vitest";
import { lines, read } from "./read.ts";

describe("European acts", () => {
  it.for([
    ["en", "HAS ADOPTED THIS REGULATION:", "CHAPTER I", "Article 1", "Article 2", "1.", "(a)", "(b)", "2.", "ANNEX I"],
    [
      "fr",
      "ONT ADOPTÉ LE PRÉSENT RÈGLEMENT:",
      "CHAPITRE I",
      "Article premier",
      "Article 2",
      "1.",
      "a)",
      "b)",
      "2.",
      "ANNEXE I",
    ],
    [
      "de",
      "HABEN FOLGENDE VERORDNUNG ERLASSEN:",
      "KAPITEL I",
      "Artikel 1",
      "Artikel 2",
      "(1)",
      "a)",
      "b)",
      "(2)",
      "ANHANG I",
    ],
    ["da", "VEDTAGET DENNE FORORDNING:", "KAPITEL I", "Artikel 1", "Artikel 2", "1.", "a)", "b)", "2.", "BILAG I"],
    [
      "es",
      "HAN ADOPTADO EL PRESENTE REGLAMENTO:",
      "CAPÍTULO I",
      "Artículo 1",
      "Artículo 2",
      "1.",
      "a)",
      "b)",
      "2.",
      "ANEXO I",
    ],
  ])("have the same paths in %s", async ([, formula, chapter, first, second, one, a, b, two, annex]) => {
    const law = await read(
      lines(
        "(1) Alpha.",
        "(2) Beta.",
        `${formula}`,
        `${chapter}`,
        "Gamma",
        `${first}`,
        "Delta",
        `${one} Epsilon:`,
        `${a} zeta;`,
        `${b} eta.`,
        `${two} Theta.`,
        `${second}`,
        "Iota",
        "Kappa.",
        `${annex}`,
        "Lambda",
        "1. Mu.",
        "2. Nu.",
      ),
    );
    expect(law.paths.join(" ")).toBe(
      "rec1 rec2 formula chI art1 art1/1 art1/1/a art1/1/b art1/2 art2 annexI annexI/1 annexI/2",
    );
    expect(law.at("art2")).toMatchObject({ kind: "article", number: "2", heading: "Iota", text: "Kappa." });
    expect(law.at("rec2").text).toBe("Beta.");
  });

  it("drop consolidation marks, and take inserted numbers in their stride", async () => {
    const law = await read(
      lines(
        "▼B",
        "Article 3",
        "Scope",
        "1. The ►M1 harbour ◄, and its quays.",
        "▼M2",
        "1a. Inserted.",
        "▼M1 —————",
        "2. Boats:",
        "(a) ferries;",
        "(aa) barges;",
        "(b) tugs.",
        "Article 3a",
        "Added",
        "New.",
        "Article 4",
        "Last",
        "Old.",
      ),
    );
    expect(law.paths.join(" ")).toBe("art3 art3/1 art3/1a art3/2 art3/2/a art3/2/aa art3/2/b art3a art4");
    expect([law.at("art3/1").text, law.at("art3/1a").text]).toEqual(["The harbour, and its quays.", "Inserted."]);
  });

  it("keep what an amending act quotes under the article that quotes it", async () => {
    const law = await read(
      lines(
        "Article 1",
        "Amendments",
        "The Directive is amended as follows:",
        "(1) the following Articles are inserted:",
        "‘Article 2",
        "Tolls",
        "1. The Member States’ tolls are due.",
        "Article 3",
        "Fines",
        "Fines are due.’;",
        "(2) Article 9 is deleted.",
        "Article 2",
        "Entry into force",
        "It applies at once.",
      ),
    );
    expect(law.paths.filter((path) => !path.includes("_"))).toEqual(["art1", "art1/1", "art1/2", "art2"]);
    expect(law.at("art1/1").children.map((child) => child.text)).toContain("1. The Member States’ tolls are due.");
    expect(law.at("art2").heading).toBe("Entry into force");
  });

  it("lose no article to a quotation mark that is never closed", async () => {
    const law = await read(
      lines(
        "Article 1",
        "One",
        "This is added:",
        "‘Tolls are due.",
        "Article 2",
        "Two",
        "The charge is the Member States’.",
        "Article 3",
        "Three",
        "Done.",
        "Article 4",
        "Four",
        "More.",
      ),
    );
    expect(law.paths.filter((path) => !path.includes("/"))).toEqual(["art1", "art2", "art3", "art4"]);
  });

  it("give words after a list, and a second list, to the paragraph", async () => {
    const law = await read(
      lines(
        "Article 1",
        "Duties",
        "1. First:",
        "(a) one;",
        "(b) two.",
        "However:",
        "(a) three;",
        "(b) four.",
        "2. Second.",
      ),
    );
    expect(law.paths.join(" ")).toBe("art1 art1/1 art1/1/a art1/1/b art1/1/_1 art1/1/_1/a art1/1/_1/b art1/2");
    expect(law.at("art1/1/_1")).toMatchObject({ kind: "text", text: "However:" });
  });
});

describe("national laws", () => {
  it("Spanish: run-in headings, bis, parágrafos and dispositions", async () => {
    const law = await read(
      lines(
        "TÍTULO I",
        "OBJETO",
        "Artículo 1°. Objeto. Esta ley regula los faros.",
        "Parágrafo. No se aplica a las boyas.",
        "Artículo 1 bis. Faros. Los faros son públicos.",
        "ARTÍCULO 2o. Deberes. El farero debe:",
        "a) encender;",
        "b) apagar.",
        "Disposición final primera. Entrada en vigor.",
        "Esta ley entra en vigor hoy mismo.",
      ),
    );
    expect(law.paths.join(" ")).toBe("titI art1 art1/_1 art1bis art2 art2/a art2/b df1");
    expect(law.at("art1")).toMatchObject({ heading: "Objeto", text: "Esta ley regula los faros." });
    expect(law.at("art1/_1").heading).toBe("Parágrafo");
    expect(law.at("df1").heading).toBe("Disposición final primera. Entrada en vigor");
  });

  it("Spanish: coded measures go by their codes", async () => {
    const law = await read(
      lines(
        "Artículo 1. Objeto.",
        "Regula los faros.",
        "ANEXO II",
        "Medidas",
        "4.1 Luces [fa.luz].",
        "4.1.1 Linterna [fa.luz.1].",
        "Requisitos.",
        "– [fa.luz.1.1] Se limpiará cada día.",
        "– [fa.luz.1.2] Se probará cada noche.",
        "4.1.2 Reserva [fa.luz.2].",
        "Habrá dos lámparas.",
      ),
    );
    expect(law.at("annexII/fa.luz.1")).toMatchObject({
      kind: "measure",
      heading: "Linterna",
      children: [{ path: "annexII/fa.luz.1.1" }, {}],
    });
    expect(law.at("annexII/fa.luz.2").text).toBe("Habrá dos lámparas.");
  });

  it("German: an act inside an article nests under it", async () => {
    const law = await read(
      lines(
        "Artikel 1",
        "Leuchtturmgesetz",
        "Teil 1",
        "Allgemeines",
        "§ 1",
        "Zweck",
        "Das Gesetz gilt ab dem",
        "1. Januar für alle Türme.",
        "§ 2",
        "Pflichten",
        "(1) Der Wärter muss",
        "1. zünden und",
        "2. löschen:",
        "a) morgens,",
        "aa) im Sommer,",
        "bb) im Winter,",
        "b) bei Gefahr.",
        "(2) Er wacht.",
        "§ 3",
        "Ende",
        "Es endet.",
        "Artikel 2",
        "Inkrafttreten",
        "Es gilt sofort.",
      ),
    );
    expect(law.paths.join(" ")).toBe(
      "art1 art1/pt1 art1/s1 art1/s2 art1/s2/1 art1/s2/1/1 art1/s2/1/2 art1/s2/1/2/a art1/s2/1/2/a/aa art1/s2/1/2/a/bb art1/s2/1/2/b art1/s2/2 art1/s3 art2",
    );
  });

  it("Danish: the words before Stk. 2 are the first, which is never printed", async () => {
    const law = await read(
      lines(
        "§ 1. Loven gælder for alle fyrtårne i landet.",
        "Stk. 2. Den gælder ikke for bøjer.",
        "Stk. 3. Ministeren fastsætter regler.",
        "§ 2. Loven træder i kraft straks.",
      ),
    );
    expect(law.paths).toEqual(["s1", "s1/1", "s1/2", "s1/3", "s2"]);
    expect(law.at("s1/1").text).toBe("Loven gælder for alle fyrtårne i landet.");
  });

  const upToH = [..."abcdefg"].map((letter) => `(${letter}) Text.`);

  it("US: (i) is a numeral when (ii) follows, and a letter when (j) does", async () => {
    const law = await read(
      lines(
        "§ 900.1 Lamps.",
        ...upToH,
        "(h)(1) Lamps.",
        "(2) Each must be:",
        "(i) Clean; and",
        "(A) Dry;",
        "(B) Cool.",
        "(ii) Lit.",
        "(i) Records. (1) Keep them.",
        "(2) Show them.",
        "(j) End.",
        "§ 900.5 [Reserved]",
        "§ 900.10 Buoys.",
        "None.",
      ),
    );
    expect(law.paths.slice(8).join(" ").replaceAll("s900.1/", "")).toBe(
      "h h/1 h/2 h/2/i h/2/i/A h/2/i/B h/2/ii i i/1 i/2 j s900.5 s900.10",
    );
    expect(law.warnings).toEqual([]);
  });

  it("US: a part's list of sections is left out", async () => {
    const sections = ["14.1 Scope.", "14.2 Lamps.", "14.10 Oil."];
    const law = await read(
      lines(
        "PART 14—LAMPS",
        "Subpart A—General",
        "Sec.",
        ...sections,
        "",
        "Subpart A—General",
        ...sections.map((each) => `§ ${each}\nIt is so.`),
      ),
    );
    expect(law.paths).toEqual(["pt14", "pt14/subptA", "s14.1", "s14.2", "s14.10"]);
  });

  it("US: unnumbered definitions are siblings, each with its own points", async () => {
    const law = await read(
      lines(
        "§ 900.2 Definitions.",
        "In this part:",
        "Beacon means:",
        "(1) A lamp; or",
        "(2) A bell.",
        "Keeper means a person who tends one.",
        "Tower means:",
        "(1) A mast; or",
        "(2) A house.",
      ),
    );
    expect(law.at("s900.2").children.map((child) => [child.heading, child.children.length])).toEqual([
      ["Beacon", 2],
      ["Keeper", 0],
      ["Tower", 2],
    ]);
  });

  it.for([
    ["§ 59.1-575. Scope.", "§ 59.1-576. Duties.", "s59.1-576"],
    ["Sec. 541.001. SCOPE.", "Sec. 541.051. DUTIES.", "s541.051"],
    ["6-1-1301. Scope.", "6-1-1302. Duties.", "s6-1-1302"],
    ["1798.99. Scope", "1798.100. Duties", "s1798.100"],
    ["SECTION 1. SCOPE.", "SEC. 2. DUTIES.", "s2"],
  ] as const)("US states and bills: %s", async ([first, second, path]) => {
    const law = await read(lines(first, "It covers lamps.", second, "(a) Light them.", "(b) Clean them."));
    expect(law.at(path).heading?.toLowerCase()).toBe("duties");
    expect(law.at(`${path}/b`).text).toBe("Clean them.");
  });

  it("Indian: run-in headings, a contents list, and schedules that number afresh", async () => {
    const law = await read(
      lines(
        "ARRANGEMENT OF SECTIONS",
        "1. Short title.",
        "2. Lamps.",
        "3. Fines.",
        "BE it enacted by Parliament as follows:—",
        "1. Short title.—(1) This Act may be called the Lamps Act, 2031.",
        "(2) It extends everywhere.",
        "2. Lamps.—Every keeper shall light them.",
        "3. Fines.—Fines are due.",
        "FIRST SCHEDULE",
        "PART I",
        "1. Oil.",
        "2. Wick.",
        "PART II",
        "1. Glass.",
        "2. Brass.",
        "3. Tin.",
        "4. Lead.",
      ),
    );
    expect(law.paths.join(" ")).toBe(
      "preamble s1 s1/1 s1/2 s2 s3 sch1 sch1/ptI sch1/1 sch1/2 sch1/ptII sch1/ptII/1 sch1/ptII/2 sch1/ptII/3 sch1/ptII/4",
    );
    expect(law.at("s2")).toMatchObject({ heading: "Lamps", text: "Every keeper shall light them." });
    expect(law.at("preamble").text).toBe("BE it enacted by Parliament as follows:—");
  });
});

describe("other documents", () => {
  it("a judgment's paragraphs go on past a list and a quoted schedule", async () => {
    const law = await read(
      lines(
        "[2031] UKSC 99",
        "",
        "1. The claim fails.",
        "2. There were two grounds:",
        "    1. delay; and",
        "    2. cost.",
        "3. The Act says:",
        "",
        "SCHEDULE 2",
        "",
        "Lamps must be lit.",
        "4. That is clear.",
        "5. I would dismiss it.",
      ),
    );
    expect(law.paths.filter((path) => /^para\d+(\/\d)?$/.test(path))).toEqual([
      "para1",
      "para2",
      "para2/1",
      "para2/2",
      "para3",
      "para4",
      "para5",
    ]);
    expect(law.facts).toMatchObject({ type: "judgment", officialNumber: "[2031] UKSC 99", jurisdiction: "UK" });
  });

  it("a decimal rulebook nests by its numbers", async () => {
    const law = await read(
      lines(
        "1. GENERAL",
        "1.1 Application",
        "1.1.1 A firm must comply.",
        "1.1.2 (1) A firm must keep:",
        "(a) books; and",
        "(b) maps.",
        "(2) It must show them.",
        "1.2 Waivers",
        "1.2.1 None may be given.",
        "2. CONDUCT",
        "2.1 A firm must be fair.",
      ),
    );
    expect(law.paths.join(" ")).toBe(
      "s1 s1.1 s1.1.1 s1.1.2 s1.1.2/1 s1.1.2/1/a s1.1.2/1/b s1.1.2/2 s1.2 s1.2.1 s2 s2.1",
    );
    expect(law.at("s1.1").children.map((child) => child.number)).toEqual(["1.1.1", "1.1.2"]);
  });

  it("guidance falls back to its headings, and says so, though one names an article", async () => {
    const topics = Array.from({ length: 20 }, (_, index) => `## Topic ${"x".repeat(index + 1)}\nSome advice.`);
    const law = await read(lines("# Guidance on lamps", "## Article 5", "It is short.", ...topics));
    expect(law.at("_1/_2")).toMatchObject({
      kind: "section",
      heading: "Topic x",
      children: [{ text: "Some advice." }],
    });
    expect(law.verdict).toMatchObject({ grade: "pages", text: expect.stringContaining("will cite headings") });
    expect(law.warnings).toEqual([]);
  });
});

describe("numbering", () => {
  const article = (number: number, text = "Text.") => `Article ${number}\nHeading\n${text}`;

  it("that restarts under a part gives distinct paths", async () => {
    const law = await read(
      lines("PART I", article(1, "First."), article(2), "PART II", article(1, "Second."), article(2)),
    );
    expect(law.paths).toEqual(["ptI", "art1", "art2", "ptII", "ptII/art1", "ptII/art2"]);
    expect([law.at("art1").text, law.at("ptII/art1").text]).toEqual(["First.", "Second."]);
  });

  it("goes on past a heading between two paragraphs", async () => {
    const law = await read(lines("# Article 1", "1. One.", "", "**Special cases**", "", "2. Two."));
    expect(law.paths).toEqual(["art1", "art1/1", "art1/_1", "art1/2"]);
  });

  it("goes on past the headers of text that was printed to a file", async () => {
    const pages = [1, 2, 3, 4].map((number) => `Journal of Lamps ${number}\n\n${article(number)}\n`);
    expect((await read(pages.join("\f"))).all.map(({ text }) => text)).toEqual(Array(4).fill("Text."));
  });

  it("that repeats gets a suffix", async () => {
    const law = await read(lines(article(1, "1. One.\n2. Two.\n2. Two again.\n3. Three.")));
    expect(law.paths).toEqual(["art1", "art1/1", "art1/2", "art1/2~2", "art1/3"]);
  });

  it("that has a gap is warned of", async () => {
    const law = await read(lines(article(1), article(2), article(5), article(6)));
    expect(law.warnings).toEqual([expect.stringContaining("from 2 to 5")]);
  });

  it("is not found in a line that only wraps to start with a number", async () => {
    const text = lines(
      "1. The duty that is laid down for every keeper of a lamp in",
      "Article 2 shall apply, and so shall the one in Article",
      "10(5) and Article 59, and the one that is in paragraph",
      "2. It is due at once and in full from every such keeper and",
      "from every owner.",
      "2. Second.",
    );
    const law = await read(lines(article(1, text), article(2)));
    expect(law.paths).toEqual(["art1", "art1/1", "art1/2", "art2"]);
    expect(law.at("art1/2").text).toBe("Second.");
  });
});
