import { describe, expect, it } from "vitest";
import { abbreviationsIn } from "../../../core/law/abbreviations.ts";
import { findAmendments } from "../../../core/law/amendments.ts";
import { applicationOf } from "../../../core/law/application.ts";
import { findAsOf } from "../../../core/law/asked-dates.ts";
import { findCitations, findCodes } from "../../../core/law/citing/citation.ts";
import { referencesIn } from "../../../core/law/citing/references.ts";
import { redline } from "../../../core/law/comparing/redline.ts";
import { definitionsIn } from "../../../core/law/definitions.ts";
import { KITES, outlineOf, tree } from "./trees.ts";

function targets(outline, path) {
  return referencesIn(outline, path).map((each) =>
    each.to === "own"
      ? each.paths.join(",")
      : (each.identifier ?? [each.key, ...(each.pinpoint?.steps.map(({ number }) => number) ?? [])].join(" ")),
  );
}

/** The targets of some words, read as the third paragraph of Article 3. */
function from(words: string) {
  return targets(outlineOf(KITES.replace("  art4 [", `    3 ${words}\n  art4 [`)), "art3/3");
}

describe("references", () => {
  const kites = outlineOf(KITES);

  it.each([
    ["art2/2", ["art2/1"]],
    ["art2/2/c", ["art2/2/b"]],
    ["art5", ["art2,art3,art4"]],
    ["art4", ["annexI"]],
    ["annexI/1/b", ["annexI/1/a"]],
    ["art3/2", ["tfeu 2", "regulation-2031-7 5"]],
  ])("of %s", (path, expected) => expect(targets(kites, path)).toEqual(expected));

  it("gives the characters of each", () => {
    const [{ start, end }] = referencesIn(kites, "art3/1");
    expect(kites.get("art3/1").text.slice(start, end)).toBe("Article 2(1)");
  });

  it.each([
    ["See paragraph 1 of this Article and Article 4 of this Regulation.", ["art3/1", "art4"]],
    ["See Article 2 and Article 4 of Directive 2030/5/EU.", ["directive-2030-5 2", "directive-2030-5 4"]],
    ["See paragraph 1 and Article 4 of Directive 2030/5/EU.", ["art3/1", "directive-2030-5 4"]],
    ["Directive 2030/5/EU applies, but not Article 4 of that Directive.", ["directive-2030-5 4"]],
    ["Directive 2030/5/EU, and in particular Article 4 thereof.", ["directive-2030-5 4"]],
    ["Report under paragraph 1 to ENISA, as Article 4 to ENISA's knowledge says.", ["art3/1", "art4"]],
    ["Véase el artículo 2, apartado 2, letra a), del presente Reglamento.", ["art2/2/a"]],
    ["Véase el artículo 4 del Reglamento (UE) 2031/7.", ["regulation-2031-7 4"]],
    ["Voir l'article 2, paragraphe 1, de la directive 2030/5/UE.", ["directive-2030-5 2 1"]],
    ["Die Meldung nach Absatz 1 der Behörde zuleiten.", ["art3/1"]],
    ["Gemäß Artikel 2 Absatz 1 der Verordnung (EU) 2031/7.", ["regulation-2031-7 2 1"]],
    ["Jf. artikel 2, stk. 1, i forordning (EU) 2031/7.", ["regulation-2031-7 2 1"]],
  ])("%s", (words, expected) => expect(from(words)).toEqual(expected));

  it.each([
    "See Article 2 of the Treaty.",
    "See Article 2 of the Charter.",
    "See Article 2 of that Convention.",
    "Véase el artículo 2 de la Constitución.",
    "Nach Artikel 2 des Zweiten Buches.",
    "See Article 2(9), Article 77 and paragraph 8.",
  ])("links nothing here for: %s", (words) => {
    // The first sentence shows that the paragraph was read at all.
    expect(from(`Paragraph 1 applies. ${words}`).filter((each) => each.startsWith("art"))).toEqual(["art3/1"]);
  });

  it("reads an amendment's references as the amended act's", () => {
    const source = `
      art1 [Amendments to Regulation (EU) 2031/7] That act is amended as follows:
        1 in Article 2, paragraph 1 is deleted;
        2 the words ‘paragraph 1’ are added.
      art2 Directive 2030/5/EU is repealed with effect from 1 May 2032.
      art3 Article 4 of Directive 2030/6/EU is repealed.`;
    expect(targets(outlineOf(source), "art1/1")).toEqual(["regulation-2031-7 2 1"]);
    expect(targets(outlineOf(source), "art1/2")).toEqual([]);
    expect(findAmendments(tree(source)).map(({ name, repeals }) => [name.key, repeals])).toEqual([
      ["regulation-2031-7", false],
      ["directive-2030-5", true],
    ]);
  });

  it("reads “the Act” as the one that the rules define", () => {
    const rules = outlineOf("s1 “Act” means the Kite Act, 2023.\ns2 See section 1 of the Act.");
    expect(targets(rules, "s2")).toEqual(["kite-act-2023 1"]);
  });

  it("gives a list or a table's column to the law that heads it", () => {
    const outline = outlineOf(`
      s1 See the following provisions of the Balloon Act 1979—
        a section 2 (tethers).
      s2 Words.
        _1
          _1 section 1 | section 2`);
    outline.get("s2/_1").columns = ["Directive 2030/5/EU", "This Act"];
    outline.get("s2/_1/_1").cells = ["section 1", "section 2"];
    expect(targets(outline, "s1/a")).toEqual(["balloon-act-1979 2"]);
    expect(targets(outline, "s2/_1/_1")).toEqual(["directive-2030-5 1", "s2"]);
  });

  it("never takes a part for the section of the same number", () => {
    const enacted = outlineOf("art1\n  pt1\n    s1 Nach § 2 und gemäß Artikel 1.\n    s2 Zwei.\n  pt2\n    s3 Drei.");
    expect(targets(enacted, "art1/s1")).toEqual(["art1/s2"]);
  });

  it("links a judgment's own paragraphs only where it says that they are its own", () => {
    const judgment = outlineOf("para1 Facts.\npara2 More.\npara3 See para 1 above, and Smith v Jones at para 2.");
    expect(targets(judgment, "para3")).toEqual(["para1"]);
  });

  it("keeps a source's own links, and reads the rest as sections of the same title", () => {
    const outline = outlineOf(
      "/us/usc/t99/s109 Under section 501 of this title, sections 502 and 503, and section 7 of title 18.",
    );
    outline.roots[0].links = [{ target: "/us/usc/t99/s501", text: "section 501 of this title" }];
    expect(targets(outline, "/us/usc/t99/s109")).toEqual(
      ["t99/s501", "t99/s502", "t99/s503", "t18/s7"].map((each) => `/us/usc/${each}`),
    );
  });
});

it.each([
  "Article 1, ",
  "(a)",
  "section 1 of ",
  "Aa ",
  "“a ",
  "1.",
  " ",
  "Act ",
  "as of ",
  "Article 1 of the Kite Act, ",
])("gets through 200,000 characters of %j", (piece) => {
  const text = `Article 1${piece.repeat(200_000 / piece.length)}.`;
  const outline = outlineOf(
    `art1 [Definitions and entry into force] It shall apply from\n  1 See Article 2. ${text}\nart2 Words.`,
  );
  expect(findCitations(text, true).length).toBeGreaterThan(0);
  expect(findCodes(text)).toEqual([]);
  const references = referencesIn(outline, "art1/1");
  expect(references[0]).toMatchObject({ paths: ["art2"] });
  expect(references.filter(({ start, end }) => start >= end)).toEqual([]);
  expect([...definitionsIn(outline), ...abbreviationsIn(outline)].length).toBeLessThan(2);
  expect(applicationOf(outline, "art1").from).toBeUndefined();
  expect(findAsOf(text)?.asOf).toBeUndefined();
  expect(redline(text, `${text} More`).at(-1)).toEqual({ op: "added", text: "More" });
});
