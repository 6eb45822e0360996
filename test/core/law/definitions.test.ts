import { describe, expect, it } from "vitest";
import { abbreviationsIn } from "../../../core/law/abbreviations.ts";
import { definitionsIn, definitionsOf, termsUsedIn } from "../../../core/law/definitions.ts";
import { KITES, outlineOf } from "./trees.ts";

const terms = (source: string) => definitionsIn(outlineOf(source)).map(({ term }) => term);

describe("definitions", () => {
  it.each([
    ["Definitions", "‘kite’ means a craft;", "kite"],
    ["Definitions", "‘span’ of a kite means its width;", "span"],
    ["Key terms", "“Flyer” means an individual.", "Flyer"],
    ["Scope", "In this Part “operator’s line”, in relation to a kite, includes a rope.", "operator’s line"],
    ["Definitions", "Covered kite means a kite with a roof.", "Covered kite"],
    ["Definiciones", "«cometa»: todo artefacto que vuela;", "cometa"],
    ["Definiciones", "Cometa grande: Artefacto de más de un metro;", "Cometa grande"],
    ["Définitions", "«cerf-volant», tout engin qui vole;", "cerf-volant"],
    ["Begriffsbestimmungen", "„Drachen“ ein Fluggerät an einer Leine;", "Drachen"],
    ["Definitioner", "»drage«: et fartøj i en snor", "drage"],
  ])("under %s: %s", (heading, text, term) => expect(terms(`art1 [${heading}]\n  1 ${text}`)).toEqual([term]));

  it("takes no quotation or list item elsewhere for one", () => {
    expect(terms("art1 [Labels]\n  1 ‘Danger’ shall be printed by electronic means.\n  2 Colour: red.")).toEqual([]);
  });

  it("finds a term whatever its case, number or hyphens", () => {
    expect(definitionsOf(outlineOf(KITES), "Kite-Operators").map(({ path }) => path)).toEqual(["art1/2"]);
  });

  it("finds a term by its initials, and one that a reader marked as defined", () => {
    const outline = outlineOf("s1\n  _1 [Protected kite information] Protected kite information:");
    outline.all[1].kind = "definition";
    expect(definitionsOf(outline, "PKI")).toMatchObject([{ path: "s1/_1", start: 0, end: 26 }]);
  });

  it("marks the longest term where it is used", () => {
    const outline = outlineOf(KITES);
    const { text } = outline.get("art3/1");
    expect(termsUsedIn(outline, "art3/1").map(({ start, end }) => text.slice(start, end))).toEqual([
      "kite operator",
      "line incident",
    ]);
  });

  it("keeps a definition made for one section within it", () => {
    const outline = outlineOf(
      "s1\n  1 A reel is needed.\n  2 In this section “reel” means a drum.\ns2 A reel is a dance.",
    );
    expect([termsUsedIn(outline, "s1/1").length, termsUsedIn(outline, "s2").length]).toEqual([1, 0]);
  });

  it("spells out abbreviations, and passes over other brackets", () => {
    expect(abbreviationsIn(outlineOf(KITES))).toEqual([{ short: "NKO", long: "National Kite Office" }]);
  });
});
