import { describe, expect, it } from "vitest";
import { lookUp, requireLocator } from "../../../../core/library/lookup/citations.ts";
import { pathOf } from "../../../../core/library/lookup/locator.ts";
import { findInstruments } from "../../../../core/library/lookup/names.ts";
import { exportInstrument, show } from "../../../../core/library/lookup/show.ts";
import { comparePassages, showPassage } from "../../../../core/library/lookup/show-passage.ts";
import { KITES, KITES_AMENDED } from "../../law/trees.ts";
import { KITE_FACTS, shelf } from "./shelf.ts";

async function stocked() {
  const store = await shelf();
  await store.add("KITE", KITES_AMENDED, { ...KITE_FACTS, from: "2026-01-01" });
  await store.add("KITE", KITES, KITE_FACTS);
  await store.add("Balloons", "art2\n  1 Inflate.\ns8 Tether.\nannexII\n  op.acc.2 Lock the shed.", {
    title: "The Hot Air Balloon Act, 2023",
  });
  await store.add("Privacy", "s164.404\n  b Tell them.", { officialNumber: "45 CFR Part 164" });
  await store.add("Copyright", "/us/usc/t99/s501 Copying kites is wrong.");
  await store.add("Secret Act", "art2\n  1 Hush.\nart77 Quiet.", { collection: "board" });
  return store;
}

const pathsIn = ({ citations }) => citations.flatMap(({ locators }) => locators.map(pathOf));

describe("looking a citation up", () => {
  it("finds it however it is typed", async () => {
    const scope = await (await stocked()).scope();
    const cases = {
      "kite art 2(2)(a)": "/kite/art2/2/a",
      "artículo 2.1 del Reglamento (UE) 2024/9001": "/kite/art2/1",
      "Art. 2 Abs. 2 lit. b KITE": "/kite/art2/2/b",
      "What does Article 3(1) say?": "/kite/art3/1",
      "section 8 of the HAB Act": "/balloons/s8",
      "op.acc.2": "/balloons/annexII/op.acc.2",
      "§164.404(b)": "/privacy/s164.404/b",
      "privacy 164.404(b)": "/privacy/s164.404/b",
      "45 CFR 164.404(b)": "/privacy/s164.404/b",
      "99 U.S.C. § 501": "/us/usc/t99/s501",
      "/us/usc/t99/s501": "/us/usc/t99/s501",
      "/kite/annexi/1": "/kite/annexI/1",
      KITE: "/kite",
    };
    for (const [typed, path] of Object.entries(cases)) {
      const found = await lookUp(scope, typed);
      expect([typed, found.alone, found.citations[0]?.status, pathsIn(found)]).toEqual([typed, true, "found", [path]]);
    }
  });

  it("finds a provision with no number by the words that it is cited with", async () => {
    const { add, scope } = await shelf();
    await add("Guide", "_1 [Aims]\n  _1 To fly.\n_2 [Costs and benefits]\n  _1 It is cheap.");
    expect(pathOf(await requireLocator(await scope(), "Guide, “Costs and benefits”"))).toBe("/guide/_2");
  });

  it("gives each citation of a longer question its own instrument", async () => {
    const found = await lookUp(await (await stocked()).scope(), "Is KITE Article 2(1), Balloons Article 2 stricter?");
    expect([found.alone, found.rest, pathsIn(found)]).toEqual([
      false,
      "Is , stricter?",
      ["/kite/art2/1", "/balloons/art2"],
    ]);
  });

  it("offers the choices, unless a filter or the conversation decides", async () => {
    const { scope } = await stocked();
    await expect(requireLocator(await scope(), "Article 2")).rejects.toThrow(
      "That could be Balloons Article 2 or KITE Article 2. Say which.",
    );
    const near = await requireLocator(await scope({ in: ["KITE"] }), "Article 2(1)");
    expect(pathsIn(await lookUp(await scope(), "and paragraph 3?", near))).toEqual(["/kite/art2/3"]);
  });

  it("says why there is none, and never answers from another instrument", async () => {
    const { scope } = await stocked();
    const why = async (citation, asOf = undefined) =>
      (await lookUp(await scope({ asOf }), citation)).citations[0].problem;
    expect(await why("KITE Article 2(9)")).toContain("The nearest is KITE Article 2.");
    expect(await why("KITE Article 7", "2025-01-01")).toContain("It is in the version from 1 January 2026");
    expect(await why("KITE Article 2", "2020-01-01")).toContain("Its earliest is from 1 August 2024");
    expect(await why("Article 3 TFEU")).toContain('"TFEU" is not in the library');
    expect(await why("Article 3 of the Bribery Act 2010")).toContain("is not in the library");
    expect(await why("When must we report under Article 3 of the Montreal Protocol?")).toContain(
      "is not in the library",
    );
  });

  it("answers for a hidden instrument as for one that does not exist", async () => {
    const scope = await (await stocked()).scope();
    for (const citation of ["Secret Act", "Secret Act Article 2", "/secret-act/art2", "Article 77"]) {
      const messages = [citation, citation.replace(/ecret/, "ample").replace("77", "78")].map((each) =>
        requireLocator(scope, each).catch((error) => error.message.replace("ample", "ecret")),
      );
      expect(await messages[0]).toMatch(/not in the library|has no such provision/);
      expect(await messages[0]).toBe(await messages[1]);
    }
  });
});

describe("instruments named in a question", () => {
  it("tells a name from the same word in passing, and notices what is missing", async () => {
    const { catalog } = await (await stocked()).scope();
    const named = (question) =>
      findInstruments(catalog, question).map(
        ({ text, instruments, certain }) => instruments[0]?.name ?? `${certain ? "no" : "maybe no"} ${text}`,
      );
    expect(named("What does KITE say about the Hot Air Balloon Act?")).toEqual(["KITE", "Balloons"]);
    expect(named("Is a licence needed under kite?")).toEqual(["KITE"]);
    expect(named("Privacy of a kite under privacy law, and balloons in general")).toEqual([]);
    expect(named("What is the deadline under hipaa or Regulation (EU) 2022/2554?")).toEqual([
      "no hipaa",
      "no Regulation (EU) 2022/2554",
    ]);
    expect(named("Does the Hot Air Balloon Act 1998 apply?")).toEqual(["no Hot Air Balloon Act 1998"]);
    expect(named("What is due under FSMR?")).toEqual(["maybe no FSMR"]);
  });

  it("knows a law by the names that people give it, and a file by the name inside its own", async () => {
    const { add, scope } = await shelf();
    await add("Reglamento", "art1 Uno.", { officialNumber: "Regulation (EU) 2016/679" });
    await add("us-hipaa-2013", "s1 One.");
    const found = findInstruments((await scope()).catalog, "DSGVO or HIPAA?");
    expect(found.map(({ instruments }) => instruments[0].name)).toEqual(["Reglamento", "us-hipaa-2013"]);
  });
});

describe("show and export", () => {
  it("give full paths, the version for the date, and a link that opens", async () => {
    const { scope, links } = await stocked();
    const then = await scope({ asOf: "2025-01-01" });
    const shown = await show(then, links, "KITE Article 3");
    expect(shown).toMatchObject({
      path: "/kite/art3",
      cite: "KITE Article 3",
      version: { from: "2024-08-01", to: "2026-01-01" },
    });
    expect(shown.children[0]).toMatchObject({ path: "/kite/art3/1", text: expect.stringContaining("72 hours") });
    expect((await links.resolve(shown.url.split("/").at(-1), then.catalog)).path).toBe("art3");
    expect((await exportInstrument(then, "kite")).provisions.map(({ path }) => path)).toContain("/kite/rec1");
  });

  it("show an instrument as its contents, and a left-out recital from the version that has it", async () => {
    const { scope, links } = await stocked();
    const contents = await show(await scope(), links, "KITE");
    expect(contents.children[0].children[1]).toMatchObject({ path: "/kite/art2", heading: "Licences", children: [] });
    const recital = await show(await scope(), links, "KITE recital 1");
    expect([recital.version.from, recital.remarks.join()]).toEqual([
      "2024-08-01",
      expect.not.stringContaining("replaced"),
    ]);
  });

  it("carry a passage to another date, through renumbering", async () => {
    const { scope, links } = await stocked();
    const request = {
      citation: "KITE Article 4",
      selectors: ["at a festival"],
      asOf: "2025-01-01",
      carryTo: "2026-02-01",
    };
    expect(await showPassage(await scope(), links, request)).toMatchObject({
      cite: "KITE Article 5",
      text: "…at a festival…",
    });
  });

  it("select and compare passages", async () => {
    const { scope, links } = await stocked();
    const now = await scope();
    const request = { citation: "KITE Article 3", selectors: ["24 hours"] };
    const passage = await showPassage(now, links, request);
    const { spans } = await links.resolve(passage.url.split("/").at(-1), now.catalog);
    expect([passage.text, passage.csl.section, spans]).toEqual([
      "…24 hours…",
      "Article 3",
      [{ path: "art3/1", start: 54, end: 62 }],
    ]);
    expect(await comparePassages(now, { citation: "KITE Article 3(1)" }, request)).toMatchObject({
      means: false,
      implies: true,
      impliedBy: false,
    });
  });
});
