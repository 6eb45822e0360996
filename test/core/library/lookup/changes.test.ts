import { describe, expect, it } from "vitest";
import { changesTo, diff, diffJson } from "../../../../core/library/lookup/changes.ts";
import { requireLocator } from "../../../../core/library/lookup/citations.ts";
import { findDiffRequest } from "../../../../core/library/lookup/diff-request.ts";
import { remarksOn } from "../../../../core/library/lookup/remarks.ts";
import { KITES, KITES_AMENDED, tree } from "../../law/trees.ts";
import { KITE_FACTS, shelf } from "./shelf.ts";

async function versioned() {
  const store = await shelf();
  const second = await store.add("KITE", KITES_AMENDED, { ...KITE_FACTS, from: "2026-01-01" });
  const first = await store.add("KITE", KITES, KITE_FACTS);
  await store.add("KITE", "art3 En 24 horas.", { ...KITE_FACTS, from: "2026-01-01", language: "es" });
  return { ...store, first, second };
}

const brief = ({ changes }) => changes.map(({ change, path }) => `${change} ${path}`);

describe("diff", () => {
  it("compares the last two versions of one language, or those given by date or id", async () => {
    const { scope, first, second } = await versioned();
    const all = diffJson(await diff(await scope({}, "es"), "KITE"));
    expect(brief(all).slice(0, 3)).toEqual(["amended /kite/art3", "added /kite/art4", "renumbered /kite/art5"]);
    expect(all.changes[2]).toMatchObject({ oldPath: "/kite/art4", oldCite: "KITE Article 4", cite: "KITE Article 5" });
    expect(diffJson(await diff(await scope(), "KITE", { from: "1 March 2025", to: second.versionId }))).toEqual(all);
    expect(brief(await diff(await scope(), "KITE Article 7", { from: "2026-02-01", to: first.versionId }))).toEqual([
      "renumbered /kite/art6",
    ]);
    expect(brief(await diff(await scope(), "KITE Article 2"))).toEqual([]);
  });

  it("compares a file with the one that it replaced on the same date", async () => {
    const { add, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    await add("KITE", KITES.replace("72", "48"), KITE_FACTS);
    expect(brief(await diff(await scope(), "KITE"))).toEqual(["amended /kite/art3"]);
  });

  it("says what is wrong with what it cannot compare", async () => {
    const { add, scope } = await versioned();
    await add("Single", "s1 One.");
    await expect(diff(await scope(), "Single")).rejects.toThrow("has no other version");
    await expect(diff(await scope(), "KITE", { from: "2019-01-01" })).rejects.toThrow(
      "Its earliest is from 1 August 2024",
    );
    await expect(diff(await scope(), "KITE", { from: "x7y8" })).rejects.toThrow("neither a date");
    await expect(diff(await scope(), "KITE", { from: "03/04/2025" })).rejects.toThrow("3 April 2025 or 4 March 2025");
  });

  it("tells whether a quoted provision changed", async () => {
    const { library, scope, first, second } = await versioned();
    const after = (await scope()).catalog.edition(second.versionId);
    const changes = await changesTo(library, first.readingId, ["rec1", "art2/1", "art3/1", "art3/2"], after);
    expect(brief({ changes })).toEqual(["amended /kite/art3/1"]);
  });

  it("is asked for in plain words, and only by them", async () => {
    const scope = await (await versioned()).scope();
    const asked = await findDiffRequest(scope, "What changed in Article 3 of KITE?");
    expect(brief(await diff(scope, asked.subject))).toEqual(["amended /kite/art3"]);
    expect(await findDiffRequest(scope, "How has KITE changed between 2020 and March 2026?")).toEqual({
      subject: "/kite",
      from: "2024-08-01",
      to: "2026-03-31",
    });
    const inSpanish = await findDiffRequest(scope, "¿Qué cambió en el artículo 3 del KITE?");
    expect(brief(await diff(scope, inSpanish.subject))).toEqual(["amended /kite/art3"]);
    for (const question of [
      "What changes must an operator report under KITE?",
      "What changed?",
      "What is the difference between Article 2 and Article 3?",
    ]) {
      expect(await findDiffRequest(scope, question)).toBeUndefined();
    }
  });
});

describe("remarks on a source", () => {
  async function remarks(scope, citation: string) {
    return remarksOn(scope, await requireLocator(scope, citation));
  }

  it("say when it applies, and take an admin's correction", async () => {
    const { add, edit, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    const on = async (citation) => remarks(await scope({ asOf: "2025-03-01" }), citation);
    expect(await on("Article 2(1)")).toEqual(["applies from 2 February 2025"]);
    expect(await on("Article 3(2)")).toEqual(["does not apply yet: applies from 2 August 2027"]);
    await edit("KITE", { applies: { "art3/2": "2025-01-01" } });
    expect(await on("Article 3(2)")).toEqual(["applies from 1 January 2025"]);
  });

  it("give an inserted provision no date from before it was there", async () => {
    const { add, scope } = await shelf();
    await add("KITE", KITES, KITE_FACTS);
    await add("KITE", KITES.replace("chII", "  art2a Lamps are lit.\nchII"), { ...KITE_FACTS, from: "2026-01-01" });
    expect(await remarks(await scope(), "Article 2a")).toEqual(["applies from 1 January 2026"]);
  });

  it("say draft, repealed, replaced, assumed and OCR", async () => {
    const { add, edit, scope } = await shelf();
    await add(
      "Act",
      tree("s1 One.").map((each) => ({ ...each, ocr: true })),
      { date: "2020-01-01" },
    );
    await add("Act", "s1 Two.", { from: "2022-01-01" });
    expect(await remarks(await scope({ asOf: "2021-01-01" }), "section 1")).toEqual([
      "this version was replaced on 1 January 2022",
      "version date 1 January 2020 is assumed",
      "read by OCR",
    ]);
    await edit("Act", { status: "draft" });
    expect(await remarks(await scope(), "section 1")).toEqual(["draft"]);
    await edit("Act", { repealedOn: "2023-05-01" });
    expect(await remarks(await scope(), "section 1")).toEqual(["repealed on 1 May 2023"]);
  });

  it("name an act that amends it, while there is no newer text and the asker may see that act", async () => {
    const { add, edit, scope } = await shelf();
    const amending =
      "art1 Regulation (EU) 2024/9001 is amended as follows:\n  1 in Article 3, ‘72’ is replaced by ‘24’.";
    await add("Omnibus", amending, { date: "2025-11-01", from: "2026-01-01", collection: "board" });
    await add("KITE", KITES, KITE_FACTS);
    const amended = async (asOf) =>
      (await remarks(await scope({ asOf }), "KITE Article 3")).filter((each) => each.includes("amended"));
    expect(await amended("2026-02-01")).toEqual([]);
    await edit("Omnibus", { collection: "general" });
    expect(await amended("2026-02-01")).toEqual(["amended by Omnibus Article 1; the library has no newer text"]);
    expect(await amended("2025-02-01")).toEqual([]);
    await add("KITE", KITES_AMENDED, { ...KITE_FACTS, from: "2026-01-01" });
    expect(await amended("2026-02-01")).toEqual([]);
  });
});
