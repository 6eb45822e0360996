import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { follow } from "../../../core/law/comparing/alignment.ts";
import { diffOutlines, diffProvision } from "../../../core/law/comparing/diff.ts";
import { redline, redlineText, wording } from "../../../core/law/comparing/redline.ts";
import { KITES, KITES_AMENDED, outlineOf } from "./trees.ts";

const brief = (changes) => changes.map(({ change, before = "", after = "" }) => `${change} ${before}>${after}`);
const between = (before: string, after: string) => diffOutlines(outlineOf(before), outlineOf(after));

describe("diff", () => {
  const [old, now] = [outlineOf(KITES), outlineOf(KITES_AMENDED)];

  it("lists each article that differs, and says nothing of recitals that were left out", () => {
    expect(brief(diffOutlines(old, now))).toEqual([
      "amended art3>art3",
      "added >art4",
      "renumbered art4>art5",
      "renumbered art5>art6",
      "renumbered art6>art7",
    ]);
    expect(brief(diffOutlines(now, old))).toContain("removed art4>");
  });

  it("names the innermost part that changed, word by word", () => {
    const [{ within }] = diffOutlines(old, now);
    expect(brief(within)).toEqual(["amended art3/1>art3/1"]);
    expect(redlineText(within[0].redline, { context: 2 })).toBe("… incident within [-72-]{+24+} hours to …");
  });

  it("compares one provision or chapter", () => {
    expect(diffProvision(old, now, "art3/2", "before")).toEqual([]);
    expect(brief(diffProvision(old, now, "art5", "after"))).toEqual(["renumbered art4>art5"]);
    expect(diffProvision(old, now, "chI", "after")).toEqual([]);
    expect(brief(diffProvision(old, now, "chII", "before"))).toContain("added >art4");
  });

  it("sees no change in quotation marks, broken words, capitals of headings or how paragraphs are cut", () => {
    const printed = "art1 [Scope] The ‘kite’ shall be co-ordinated – ﬁrst. Then fly it:\n  a high;\n  _1 and land it.";
    const web =
      'art1 [SCOPE] The "kite" shall be coordinated - first.\n  _1 Then fly it:\n    a high;\n  _2 and land it.';
    expect(between(printed, web)).toEqual([]);
  });

  it.each([
    ["1.5 metres", "15 metres"],
    ["1-5 metres", "15 metres"],
    ["10²⁵ turns", "10²⁶ turns"],
    ["shall fly", "shall not fly"],
  ])("sees %s become %s", (before, after) => expect(between(`art1 ${before}`, `art1 ${after}`)).toHaveLength(1));

  it("follows a point that was both renumbered and amended, and one that moved to another article", () => {
    const moved = "every line shall be inspected before the first flight of the day by a person who is trained";
    const before = outlineOf(
      `art1 [Forms]\n  a the span of each kite in metres;\n  b ${moved}\nart2 [Care] Lines.\n  a are strong`,
    );
    const after = outlineOf(
      `art1 [Forms]\n  a a photograph;\n  b the span of each kite in feet;\nart2 [Care] Lines.\n  a are strong\n  b ${moved}`,
    );
    expect(["art1/a", "art1/b"].map((path) => follow(before, after, path))).toEqual(["art1/b", "art2/b"]);
  });

  it("takes an article that is left as a row of dashes for removed", () => {
    expect(brief(between("art1 Fly.\nart2 Land.", "art1 Fly.\nart2 —————"))).toEqual(["removed art2>"]);
  });

  it("compares a document with no numbers by its headings", () => {
    const before = "_1 [Costs]\n  _1 It costs ten pounds.\n_2 [Benefits]\n  _1 It is fun.";
    const after = "_1 [Aims]\n  _1 To fly.\n_2 [Costs]\n  _1 It costs twenty pounds.\n_3 [Benefits]\n  _1 It is fun.";
    expect(brief(between(before, after))).toEqual(["added >_1", "amended _1>_2"]);
  });

  it("gives a redline from which both texts can be read", () => {
    const text = fc
      .array(fc.constantFrom("kite ", "line ", "of ", "the ", "72 ", "a, ", "end.\n"))
      .map((words) => words.join(""));
    const side = (parts, without) =>
      parts
        .filter(({ op }) => op !== without)
        .map((part) => part.text)
        .join("");
    fc.assert(
      fc.property(text, text, (before, after) => {
        const parts = redline(before, after);
        expect(side(parts, "removed")).toBe(after);
        expect(wording(side(parts, "added"))).toBe(wording(before));
      }),
      { seed: 8 },
    );
  });
});
