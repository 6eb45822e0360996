import { describe, expect, it } from "vitest";
import { requireLocator } from "../../../../core/library/lookup/citations.ts";
import { define } from "../../../../core/library/lookup/define.ts";
import { pathOf } from "../../../../core/library/lookup/locator.ts";
import { refs } from "../../../../core/library/lookup/references.ts";
import { relatedTo } from "../../../../core/library/lookup/related.ts";
import { RECORDS } from "../../../support/stores.ts";
import { KITES, KITES_AMENDED } from "../../law/trees.ts";
import { KITE_FACTS, shelf } from "./shelf.ts";

const GUIDE =
  "s1 Festivals are dealt with in Article 4 of Regulation (EU) 2024/9001.\ns2 In this guide “kite” means a toy.";
const paths = (listed) => listed.map(({ path }) => path);

describe.for(RECORDS)("refs on $dialect", ({ dialect, skip }) => {
  it.skipIf(skip)("resolve when the other instrument arrives, and follow it through renumbering", async () => {
    const { add, scope } = await shelf(dialect);
    await add("Guide", GUIDE, { from: "2025-01-01" });
    expect(await refs(await scope(), "Guide section 1")).toMatchObject({
      cites: [],
      unresolved: ["Article 4 of Regulation (EU) 2024/9001"],
    });

    await add("KITE", KITES, KITE_FACTS);
    await add("KITE", KITES_AMENDED, { ...KITE_FACTS, from: "2026-01-01" });
    expect((await refs(await scope(), "Guide section 1")).cites).toEqual([
      { path: "/kite/art5", cite: "KITE Article 5" },
    ]);
    expect(paths((await refs(await scope(), "KITE Article 5")).citedBy)).toEqual(["/guide/s1"]);
    expect(paths((await refs(await scope(), "KITE Article 4")).citedBy)).not.toContain("/guide/s1");
    expect(paths((await refs(await scope({ asOf: "2025-06-01" }), "KITE Article 4")).citedBy)).toContain("/guide/s1");
    expect(paths((await refs(await scope({ asOf: "2024-09-01" }), "KITE Article 4")).citedBy)).not.toContain(
      "/guide/s1",
    );
  });
});

describe("refs", () => {
  it("give both directions, through ranges, and never another law's article as this one's", async () => {
    const { add, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    const found = await refs(await scope(), "Article 3");
    expect([paths(found.cites), paths(found.citedBy)]).toEqual([["/kite/art2/1"], ["/kite/art5", "/kite/art6/b"]]);
    expect(found.unresolved).toEqual(["Article 2 of TFEU", "Article 5 of Regulation (EU) 2031/7"]);
  });

  it("take a number that is gone for what that provision is called now", async () => {
    const { add, scope } = await shelf();
    await add("Act", "s1 Every kite must carry a lamp at night.", { from: "2020-01-01" });
    await add("Act", "s10 Every kite must carry a lamp at night.", { from: "2021-01-01" });
    expect((await refs(await scope(), "section 1")).path).toBe("/act/s10");
  });

  it("cross between files that have identifiers of their own", async () => {
    const { add, scope } = await shelf();
    await add("One", "/us/usc/t99/s109/b/4 A seller is liable under section 501 of this title.");
    await add("Two", "/us/usc/t99/s501 Copying kites is wrong.");
    expect((await refs(await scope(), "99 USC 501")).citedBy).toEqual([
      { path: "/us/usc/t99/s109/b/4", cite: "99 U.S.C. § 109(b)(4)" },
    ]);
  });

  it("show nothing of a hidden instrument, in either direction", async () => {
    const { add, edit, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    await add("Guide", GUIDE, { collection: "board" });
    await add("Lines", "art5 Hush.", { collection: "board", officialNumber: "Regulation (EU) 2031/7" });
    const seen = async () =>
      JSON.stringify([
        await refs(await scope(), "KITE Article 4"),
        await refs(await scope(), "KITE Article 3"),
        await define(await scope(), "kite"),
      ]);
    expect(await seen()).not.toMatch(/guide|\/lines|toy/i);
    for (const name of ["Guide", "Lines"]) await edit(name, { collection: "general" });
    expect(await seen()).toMatch(/\/guide\/s1.*\/lines\/art5.*toy/);
  });
});

it("relates exceptions and definitions to a provision, before plain references", async () => {
  const { add, scope } = await shelf();
  await add("KITE", KITES, KITE_FACTS);
  const related = await relatedTo(await scope(), await requireLocator(await scope(), "Article 2(1)"));
  expect(related.map(({ relation, locator }) => `${relation} ${pathOf(locator)}`).slice(0, 5)).toEqual([
    "exception /kite/art2/3",
    "exception /kite/art4",
    "definition /kite/art1/2",
    "definition /kite/art1/1",
    "cited-by /kite/art2/2",
  ]);
});

describe("define", () => {
  it("gives each instrument's definition, or one's, or terms that are close", async () => {
    const { add, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    await add("Guide", GUIDE);
    const cites = async (term) => (await define(await scope(), term)).definitions.map(({ cite }) => cite);
    expect(await cites("“Kites”")).toEqual(["Guide section 2", "KITE Article 1(1)"]);
    expect(await cites("kite in the Guide")).toEqual(["Guide section 2"]);
    expect(await define(await scope(), "incident")).toEqual({
      term: "incident",
      definitions: [],
      similar: ["line incident"],
    });
  });

  it("works in a library too large to load, where a citation must name its instrument", async () => {
    const { add, scope } = await shelf();
    for (let count = 0; count < 205; count++) await add(`Order ${count}`, `s1 “Thing ${count}” means a thing.`);
    expect((await define(await scope(), "thing 204")).definitions).toMatchObject([{ path: "/order-204/s1" }]);
    await expect(requireLocator(await scope(), "section 1")).rejects.toThrow("Say which document");
    expect(pathOf(await requireLocator(await scope(), "Order 17 section 1"))).toBe("/order-17/s1");
  }, 60_000);
});
