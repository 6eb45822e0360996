import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { enactmentToCsl } from "../../../core/law/citing/csl.ts";
import { citeEnactment, findEnactment } from "../../../core/law/enactment.ts";
import {
  addPassages,
  carryOver,
  implies,
  means,
  quotesOf,
  select,
  selectedText,
  spansOf,
} from "../../../core/law/passage.ts";
import { groupPassages } from "../../../core/law/passage-group.ts";
import { passageFromJson, passageToJson } from "../../../core/law/passage-json.ts";
import { fullText } from "../../../core/law/provision.ts";
import { KITES, KITES_AMENDED, tree } from "./trees.ts";

const facts = {
  shortName: "Kite Act",
  title: "Regulation on kites",
  type: "regulation",
  jurisdiction: "EU",
  date: "2024-06-13",
};
const first = { provisions: tree(KITES), facts: { ...facts, from: "2024-08-01" } };
const second = { provisions: tree(KITES_AMENDED), facts: { ...facts, from: "2026-07-27" } };
const licences = findEnactment(first, "Article 2");
const at = (path: string, text = "Words.", more = {}) => ({ path, kind: "section", text, children: [], ...more });
const failing = (code: string) => expect.objectContaining({ code });

describe("selecting", () => {
  it("shows gaps, across a provision's children", () => {
    const passage = select(licences, [
      "shall state:",
      "a kite operator shall hold a licence",
      "the name of the applicant",
    ]);
    expect(selectedText(passage)).toBe("…a kite operator shall hold a licence…shall state: the name of the applicant…");
    expect(spansOf(passage).map(({ path }) => path)).toEqual([
      "/kite-act/art2/1",
      "/kite-act/art2/2",
      "/kite-act/art2/2/a",
    ]);
    expect(selectedText(licences)).toBe(fullText(licences));
  });

  it("needs a prefix or suffix for words that recur", () => {
    expect(() => select(licences, "the applicant")).toThrow(failing("ambiguous"));
    const [{ start }] = select(licences, { exact: "the applicant", suffix: "means" }).positions;
    expect(fullText(licences).slice(start - 5, start)).toBe("that ");
    expect(selectedText(select(licences, { prefix: "from the", suffix: "(NKO)" }))).toBe("…National Kite Office…");
  });

  it.each([
    ["balloon", "not_found"],
    ["", "usage"],
    [{ start: 5, end: 5000 }, "usage"],
    [{ start: -1, end: 4 }, "usage"],
  ])("refuses %j", (selector, code) => expect(() => select(licences, selector)).toThrow(failing(code)));

  it("turns any positions into quotes and JSON that find them again", () => {
    const position = fc.tuple(fc.nat(fullText(licences).length - 31), fc.integer({ min: 1, max: 30 }));
    fc.assert(
      fc.property(fc.array(position, { maxLength: 4 }), (chosen) => {
        const passage = select(
          licences,
          chosen.map(([start, length]) => ({ start, end: start + length })),
        );
        expect(select(licences, quotesOf(passage)).positions).toEqual(passage.positions);
        expect(passageFromJson(JSON.parse(JSON.stringify(passageToJson(passage))))).toEqual(passage);
      }),
      { seed: 8 },
    );
    expect(() => passageFromJson({ enactment: { path: 1 } })).toThrow(failing("usage"));
  });

  it("carries a selection to another version, unless its words are gone", () => {
    const [old, now] = [findEnactment(first, "art3"), findEnactment(second, "Article 3")];
    expect(selectedText(carryOver(select(old, "hours to the office"), now))).toBe("…hours to the office…");
    expect(() => carryOver(select(old, "within 72 hours"), now)).toThrow(failing("not_found"));
  });

  it("adds a child to a selection of its parent, in reading order", () => {
    const sum = addPassages(findEnactment(first, "Article 2(3)"), select(licences, "hold a licence"));
    expect(selectedText(sum)).toBe(
      "…hold a licence…Paragraph 1 shall not apply to children under the age of twelve years.",
    );
    expect(() => addPassages(licences, findEnactment(first, "Article 4"))).toThrow(failing("conflict"));
  });
});

describe("comparing", () => {
  const one = at("/us/const/amendment/V", "No kite shall be seized, cut or burnt, without fair warning; nor taxed.");
  const other = at(
    "/us/const/amendment/XIV/1",
    "No State shall have a kite seized, cut or burnt, without fair warning.",
  );
  const phrase = "seized, cut or burnt, without fair warning";

  it("means: the same words wherever they stand", () => {
    expect(means(select(one, phrase), select(other, `${phrase}.`))).toBe(true);
    expect(means(one, other)).toBe(false);
    expect(means(select(one, ["seized", "fair warning"]), select(other, phrase))).toBe(false);
  });

  it("implies: has all the words of", () => {
    expect(implies(one, select(other, ["seized", "fair warning"]))).toBe(true);
    expect(implies(select(other, phrase), one)).toBe(false);
    expect(implies(at("/a", "It is unlawful."), at("/b", "lawful"))).toBe(false);
    expect(implies([one, other], [select(other, "No State"), select(one, "nor taxed")])).toBe(true);
  });
});

describe("groups", () => {
  it("merges what overlaps, and keeps apart versions whose words differ", () => {
    const children = ["2(1)", "2(3)"].map((each) => findEnactment(first, `Article ${each}`));
    expect(groupPassages([...children, select(licences, "shall state")])).toHaveLength(1);
    expect(groupPassages([first, second].map((law) => findEnactment(law, "Article 3(1)")))).toHaveLength(2);
  });

  it("sorts constitution, statute, regulation, and federal before state", () => {
    const sorted = [
      at("/us/const/amendment/V"),
      at("/us-ca/const/article/I"),
      at("/us/usc/t17/s99"),
      at("/us/usc/t17/s103"),
      at("/kite-code/s1", "Words.", { instrument: { name: "Kite Code", type: "act", jurisdiction: "US-CA" } }),
      at("/us/cfr/t27/s40.1"),
      at("/a-guide/_1", "Words.", { instrument: { name: "A guide", type: "guidance" } }),
    ];
    expect(groupPassages(sorted.toReversed()).map(({ enactment }) => enactment)).toEqual(sorted);
  });
});

it("cites as text and as CSL-JSON", () => {
  const section = at("/us/usc/t17/s501/a", "Words.", { version: { from: "2013-07-18", to: null } });
  expect([citeEnactment(section), citeEnactment(licences)]).toEqual([
    "17 U.S.C. § 501(a) (2013)",
    "Kite Act Article 2 (2024)",
  ]);
  expect(enactmentToCsl(section)).toEqual({
    id: "/us/usc/t17/s501/a@2013-07-18",
    type: "legislation",
    "container-title": "U.S. Code",
    volume: "17",
    section: "501(a)",
    jurisdiction: "us",
    "event-date": { "date-parts": [[2013, 7, 18]] },
  });
  expect(enactmentToCsl(licences)).toMatchObject({
    title: "Regulation on kites",
    section: "Article 2",
    issued: { "date-parts": [[2024, 6, 13]] },
  });
});
