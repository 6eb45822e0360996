import fc from "fast-check";
import { expect, it } from "vitest";
import { diffOutlines } from "../../../core/law/comparing/diff.ts";
import { exactRedline, type RedlinePart, redline, redlineText, wording } from "../../../core/law/comparing/redline.ts";
import { excerptOf } from "../../../core/law/comparing/redline-lines.ts";
import { printedText } from "../../../core/law/printed.ts";
import { outlineOf } from "./trees.ts";

const between = (before: string, after: string) => diffOutlines(outlineOf(before), outlineOf(after));
const excerpt = (before: string, after: string) =>
  redlineText(excerptOf(between(before, after)[0].lines, 4)).split("\n");
const without = (parts: RedlinePart[], left: string) =>
  parts.flatMap(({ op, text }) => (op === left ? [] : text)).join("");

const kites = (height: number, lamp: string) => `
art1 [Scope]
  1 A kite that is flown over any town or village shall stay below ${height} metres from the time that it leaves the ground.
  2 Lines shall be of silk.
  3 Whoever flies a kite at sea after dark or in a thick fog shall fit it with a ${lamp} lamp that can be seen from afar.`;

it("gives each change its own number, and joins no two paragraphs", () => {
  expect(excerpt(kites(60, "red"), kites(30, "green"))).toEqual([
    "1. … village shall stay below [-60-]{+30+} metres from the time …",
    "…",
    "3. … fit it with a [-red-]{+green+} lamp that can be …",
  ]);
});

it("joins no two lines of a plain text either", () => {
  const plain = (height: number, lamp: string) => printedText(outlineOf(kites(height, lamp)).roots[0]);
  expect(redlineText(redline(plain(60, "red"), plain(30, "green")), { context: 2 }).split("\n")).toEqual([
    "Scope",
    "1. … stay below [-60-]{+30+} metres from …",
    "…",
    "3. … with a [-red-]{+green+} lamp that …",
  ]);
});

it("keeps the headings and the lead-in that a change stands under", () => {
  const annex = (first: string, last: string) => `
annexI [Kites]
  A [Kites that need a licence]
    ${first}
    2 box kites;
  B [Other kites]
    3 paper kites;
    _1 This Regulation shall not apply to:
    a toys;
    ${last}`;
  expect(excerpt(annex("1 power kites;", "b flags;"), annex("", "b flags;\n    c sails."))).toEqual([
    "(A) Kites that need a licence",
    "[-1. power kites;-]",
    "…",
    "(B) Other kites",
    "…",
    "This Regulation shall not apply to:",
    "…",
    "{+(c) sails.+}",
  ]);
});

it("does not make a removed paragraph and its amended neighbour into one", () => {
  const before =
    "art1 [Care]\n  1 The flyer shall check the line before each flight.\n  2 The flyer shall log each repair within a week.";
  expect(excerpt(before, "art1 [Care]\n  2 The flyer shall check and log each repair within a week.")).toEqual([
    "[-1. The flyer shall check the line before each flight.-]",
    "2. The flyer shall {+check and+} log each repair within a week.",
  ]);
});

it("strikes out no sentence that only starts a new paragraph", () => {
  const [first, last] = [
    "The flyer shall hold a licence from the council.",
    "The council shall keep a register of all licences.",
  ];
  const after = `art1\n  1 ${first}\n    _1 Children need none.\n    _2 ${last}`;
  const [{ redline }] = between(`art1\n  1 ${first} ${last}`, after);
  expect(redline.filter(({ op }) => op !== "same")).toEqual([{ op: "added", text: "Children need none.\n" }]);
});

it("tells a move that keeps its letter, in the article that it left too", () => {
  const moved = "a every line shall be inspected before the first flight of the day by a person who is trained";
  const changes = between(
    `art1 [Forms] Applications made to the council:\n  ${moved}\n  b are green\nart2 [Lines] Cords used for flying outdoors:\n  b are strong`,
    `art1 [Forms] Applications made to the council:\n  b are blue\nart2 [Lines] Cords used for flying outdoors:\n  ${moved}\n  b are strong`,
  );
  expect(
    changes.map(({ within }) => within.map(({ change, before, after }) => `${change} ${before}>${after}`)),
  ).toEqual([["renumbered art1/a>art2/a", "amended art1/b>art1/b"], ["renumbered art1/a>art2/a"]]);
});

it("gives lines from which each version can be read exactly", () => {
  const sentence = fc.constantFrom(
    "Every kite shall have a tail of silk or paper.",
    "Every kite shall have a tail of silk, and a bell;",
    "No kite shall fly within 1.5 metres of a wire:",
    "The ‘flyer’ shall carry a licence at all times.",
    "the flyer shall carry a Licence at all times",
  );
  const line = fc.tuple(fc.constantFrom("1", "2", "a", "_1"), fc.array(sentence, { minLength: 1, maxLength: 3 }));
  const article = fc
    .uniqueArray(line, { minLength: 1, selector: ([number]) => number })
    .map((lines) => `art1 [Kites]\n${lines.map(([number, words]) => `  ${number} ${words.join(" ")}`).join("\n")}`);
  fc.assert(
    fc.property(article, article, (before, after) => {
      const [change] = between(before, after);
      fc.pre(change !== undefined);
      const [old, now] = [before, after].map((source) => printedText(outlineOf(source).roots[0]));
      const exact = change.lines.flatMap(({ before, after }) =>
        exactRedline(before ? before.text + before.end : "", after ? after.text + after.end : ""),
      );
      expect([without(exact, "added"), without(exact, "removed")]).toEqual([`${old}\n`, `${now}\n`]);
      expect(without(change.redline, "removed")).toBe(now);
      expect(wording(without(change.redline, "added"))).toBe(wording(old));
    }),
    { seed: 3, numRuns: 400 },
  );
});
