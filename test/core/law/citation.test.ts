import { describe, expect, it } from "vitest";
import { findCitations } from "../../../core/law/citing/citation.ts";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { findNames, keysOfName } from "../../../core/law/citing/instrument-names.ts";
import { locate, theOnly } from "../../../core/law/citing/locate.ts";
import { citeIdentifier, findAmendmentCitations, findCodeCitations } from "../../../core/law/citing/us-codes.ts";
import { Outline } from "../../../core/law/outline.ts";
import { KITES, outlineOf } from "./trees.ts";

function read(text: string, typed = false) {
  const numbers = (steps) => steps.map((step) => (step.counted ? `#${step.number}` : step.number)).join("/");
  return findCitations(text, typed)
    .flatMap((citation) => citation.pinpoints)
    .map(({ steps, through }) => numbers(steps) + (through ? `..${numbers(through)}` : ""))
    .join(" ");
}

describe("reading citations", () => {
  it.each([
    ["gdpr art 33(1)", "33/1"],
    ["art. 6(1)(f)", "6/1/f"],
    ["art6 (1) (f)", "6/1/f"],
    ["Art 6(1)f", "6/1/f"],
    ["§164.404(b)", "164.404/b"],
    ["§ 1.41-4(a)(2)", "1.41-4/a/2"],
    ["artículo 33.1", "33.1"],
    ["artículo 6.1.f)", "6.1/f"],
    ["Art. 6 Abs. 1 lit. f", "6/1/f"],
    ["s.9(3)", "9/3"],
    ["annex iii point 1(a)", "iii/1/a"],
    ["articles 33-35", "33..35"],
    ["article premier", "1"],
  ])("as typed: %s", (text, expected) => expect(read(text, true)).toBe(expected));

  it.each([
    ["Articles 8, 11, 25 to 39 and 42 and 43", "8 11 25..39 42 43"],
    ["Article 13(1) and (2)", "13/1 13/2"],
    ["Article 6(1)(a) to (c) or (2)", "6/1/a..6/1/c 6/2"],
    ["points (a) and (b) of Article 9(2)", "9/2/a 9/2/b"],
    ["point (a) or point (b) of Article 6(1)", "6/1/a 6/1/b"],
    ["point (f) of the first subparagraph of Article 6(1)", "6/1/#1/f"],
    ["Article 5(1), first subparagraph, point (h)(iii)", "5/1/#1/h/iii"],
    ["Article 5, point (a) of Article 6", "5 6/a"],
    ["paragraph 5 of Schedule 2", "2/5"],
    ["clause (a) of sub-section (2) of section 9", "9/2/a"],
    ["paragraphs (a)(1)(i) and (b)(2) of this section", "a/1/i b/2"],
    ["artículo 58, apartado 2, letras a) a h) y j)", "58/2/a..58/2/h 58/2/j"],
    ["la letra a) del apartado 1 del artículo 6", "6/1/a"],
    ["l'article 6, paragraphe 1, points c) et e)", "6/1/c 6/1/e"],
    ["§ 30 Absatz 1 Satz 1 Nummer 2 oder Absatz 2", "30/1/#1/2 30/2"],
    ["den Artikeln 13 bis 15", "13..15"],
    ["artikel 6, stk. 1, litra a)", "6/1/a"],
    ["Article 33, 72 hours after", "33"],
    ["under Article 5 and 30 days later", "5"],
    ["Article 4 of 1,000 pages", "4"],
  ])("as laws write them: %s", (text, expected) => expect(read(text)).toBe(expected));

  it.each([
    "state of the art in 2024",
    "Regulation 2016/679",
    "it's 5 o'clock",
    "the parties agree",
    "in the U.S. 5 states",
  ])("finds none in: %s", (text) => expect(read(text)).toBe(""));

  it("reads the US Code, the CFR and the Constitution", () => {
    const text = "17 USC 501(a), 45 C.F.R. § 164.404(b), section 1 of the Fourteenth Amendment and amend. V";
    expect([...findCodeCitations(text), ...findAmendmentCitations(text)].map(({ path }) => path)).toEqual([
      "/us/usc/t17/s501/a",
      "/us/cfr/t45/s164.404/b",
      "/us/const/amendment/XIV/1",
      "/us/const/amendment/V",
    ]);
  });
});

describe("writing citations", () => {
  const kites = outlineOf(KITES);
  const mixed = outlineOf(`
    s164.404 [Notice]
      b Without delay.
      _1 Breach means a loss.
    s9
      3 Goods.
    sch2
      5 Terms.
        a One.
    para12 The court held.
    annexII
      op.acc.2 [Access]
    s3.2.1
      1 A firm must.
    art1
      s32
        1 Melden.
    art43
      1 Choose one:
        a this;
        _1 Otherwise:
          a that.
    _1 [Costs and benefits]
      _1 It is cheap.
  `);

  it.each([
    [kites, "art2/2/a", {}, "X Article 2(2)(a)"],
    [kites, "rec1", {}, "X Recital 1"],
    [kites, "annexI/1/a", {}, "X Annex I, point 1(a)"],
    [kites, "chII", {}, "X Chapter II"],
    [kites, "art2/1", { language: "es" }, "X Artículo 2(1)"],
    [kites, "", {}, "X"],
    [mixed, "s164.404/b", { jurisdiction: "US" }, "X § 164.404(b)"],
    [mixed, "s9/3", {}, "X section 9(3)"],
    [mixed, "sch2/5/a", {}, "X Schedule 2, para 5(a)"],
    [mixed, "para12", { name: "[2024] UKSC 28" }, "[2024] UKSC 28, para 12"],
    [mixed, "annexII/op.acc.2", {}, "X Annex II, op.acc.2"],
    [mixed, "art1/s32/1", { language: "de" }, "X Artikel 1, § 32 Abs. 1"],
    [mixed, "art43/1/_1/a", {}, "X Article 43(1), second subparagraph, point (a)"],
    [mixed, "_1/_1", {}, "X, “Costs and benefits”"],
  ])("cites provision %#", (outline, path, style, expected) => {
    expect(citeProvision(outline, path, { name: "X", ...style })).toBe(expected);
  });

  it("cites an unnumbered definition by its term", () => {
    const outline = outlineOf("s1 [Definitions]\n  _1 “Breach” means a loss.");
    expect(citeProvision(outline, "s1/_1")).toBe("section 1, “Breach”");
  });

  it.each([
    ["/us/usc/t17/s109/b/4", "17 U.S.C. § 109(b)(4)"],
    ["/us/cfr/t27/s40.1/a", "27 C.F.R. § 40.1(a)"],
    ["/us/const/amendment/XIV/1", "U.S. Const. amend. XIV, § 1"],
    ["/us/pl/110/314/tI/s101/a", "Pub. L. 110-314, § 101(a)"],
  ])("cites %s in its settled form", (path, expected) => expect(citeIdentifier(path)).toBe(expected));

  it.each(["en", "es", "fr", "de", "da"])("writes in %s what it reads back as the same provision", (language) => {
    for (const outline of [kites, mixed]) {
      const numbered = outline.all.filter((each) => each.number && !each.path.includes("op."));
      expect(numbered.length).toBeGreaterThan(10);
      for (const { path } of numbered) {
        const [citation] = findCitations(citeProvision(outline, path, { language }), true);
        expect(theOnly(locate(outline, citation.pinpoints[0].steps))?.path).toBe(path);
      }
    }
  });

  it("finds a rule in a source that came already split", () => {
    const line = (number, at) => ({ path: `_${at}`, kind: "text", number, text: "Words.", children: [] });
    const outline = new Outline(["8.1.2", "8.1.2.(1)", "8.1.2.(2)"].map(line));
    const [{ pinpoints }] = findCitations("Rule 8.1.2(2)", true);
    expect(theOnly(locate(outline, pinpoints[0].steps))?.number).toBe("8.1.2.(2)");
  });
});

describe("names of instruments", () => {
  it.each([
    "Regulation (EU) 2016/679",
    "Reglamento (UE) 2016/679",
    "règlement (UE) n° 2016/679",
    "Verordnung (EU) 2016/679",
    "forordning (EU) 2016/679",
    "regulation 2016/679",
  ])("gives one key to %s", (name) => expect(findNames(`see ${name}, which`)[0].key).toBe("regulation-2016-679"));

  it("reads titles, lists of numbers and national laws", () => {
    const text = "Under the Bribery Act 2010, Directives 95/46/EC and 2002/58/EC, Ley 1581 de 2012 and [2024] UKSC 28";
    expect(findNames(text).map(({ key }) => key)).toEqual([
      "bribery-act-2010",
      "directive-95-46",
      "directive-2002-58",
      "ley-1581-2012",
      "2024-uksc-28",
    ]);
  });

  it("does not take the act that a title repeals for its own number", () => {
    const keys = keysOfName("Regulation (EU) 2031/7 on kites and repealing Directive 95/46/EC");
    expect(keys).toContain("regulation-2031-7");
    expect(keys).not.toContain("directive-95-46");
  });
});
