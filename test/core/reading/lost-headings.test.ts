import { describe, expect, it } from "vitest";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { matchLabels } from "../../../core/law/citing/match-labels.ts";
import { Outline } from "../../../core/law/outline.ts";
import { bold, dutyOf, NEW_PAGE, titleOf, upTo } from "../../documents/duties.ts";
import { type Paragraph, typeset } from "../../documents/typesetter.ts";
import { read } from "./read.ts";

const LOST = "Buoys are painted every spring, and the harbour master is told when the paint has dried.";
const section = (number: string, at: number): Paragraph[] => [bold(`${number} ${titleOf(at)}`), { text: dutyOf(at) }];
const sections = (...numbers: string[]) =>
  numbers.flatMap((number) => section(number, Number(number.replaceAll(".", ""))));

async function reading(paragraphs: Paragraph[]) {
  const law = await read(await typeset(paragraphs));
  const outline = new Outline(law.provisions);
  return {
    ...law,
    found: (typed: string) => matchLabels(outline, typed).provisions.map(({ path }) => path),
    citeOf: (words: string) => citeProvision(outline, law.all.find(({ text }) => text.includes(words))?.path ?? ""),
  };
}

describe("a unit's label", () => {
  it.for(["REGULATION – ", "Regulation-", "Standard – "])("may be %s1", async (word) => {
    const law = await reading(upTo(5).flatMap((at) => [bold(word + at), bold(titleOf(at)), { text: dutyOf(at) }]));
    expect(law.paths).toEqual(upTo(5).map((at) => `s${at}`));
    expect(law.citeOf(dutyOf(3))).toMatch(/^\p{L}+ 3$/u);
  });

  it("may be 'Section 3:' over 3.1, and '3.2:'", async () => {
    const law = await reading(
      upTo(6).flatMap((at) => [
        bold(`Section ${at}: ${titleOf(at)}`),
        ...(at === 4 ? [{ text: LOST }] : [...section(`${at}.1`, at + 10), ...section(`${at}.2:`, at + 20)]),
      ]),
    );
    expect([law.citeOf(LOST), law.citeOf(dutyOf(23))]).toEqual(["section 4", "section 3.2"]);
    expect(law.found("Abschnitt 3.1")).toEqual(["s3.1"]);
  });
});

describe("words under a heading that was not followed", () => {
  const around = (...lost: Paragraph[]) =>
    reading([...sections("1.1", "1.2", "2.1", "2.2"), ...lost, ...sections("4.1", "4.2", "5.1", "5.2")]);

  it("are cited by page when its number is the next", async () => {
    const law = await around(bold("Rule 3: Buoys"), { text: LOST });
    expect(law.citeOf(LOST)).toMatch(/^[^2]*p\. 1$/);
    expect(law.verdict.grade).toBe("partial");
  });

  it("are cited by page when it is set larger than their unit's own", async () => {
    expect((await around(bold("Buoys", { size: 16 }), { text: LOST })).citeOf(LOST)).toBe("“Buoys”, p. 1");
  });

  it("are cited by page when a stray mark stands before the missing number", async () => {
    const law = await reading(upTo(9).map((at) => ({ text: at === 5 ? `~ 5. ${LOST}` : `${at}. ${dutyOf(at)}` })));
    expect(law.citeOf(LOST)).toBe("p. 1");
  });

  it("get the only number that a listed heading can have", async () => {
    const numbers = ["1.1.1", "1.1.2", "1.1.3", "", "1.2.1", "1.2.2", "1.2.3"];
    const headings = numbers.map((number, at) => `${number} ${titleOf(at + 1)}`.trim());
    const law = await reading([
      bold("Contents"),
      ...headings.map((text) => ({ text: `${text} ............ 2` })),
      NEW_PAGE,
      ...headings.flatMap((text, at) => [bold(text), { text: dutyOf(at + 1) }]),
    ]);
    expect(law.citeOf(dutyOf(4))).toBe("section 1.2");
  });
});

describe("what stands below a unit", () => {
  it("is an example that is found by its own number", async () => {
    const law = await reading(
      upTo(5).flatMap((at) => [...section(`1.${at}`, at), bold(`Example ${at}: A lamp`), { text: dutyOf(at + 20) }]),
    );
    expect(law.citeOf(dutyOf(24))).toBe("section 1.4, Example 4");
    expect(law.found("Example 4")).toEqual(["s1.4/_1"]);
  });

  it("is a decimal paragraph that is cited with its article", async () => {
    const law = await reading(
      upTo(9).flatMap((at) => [
        bold(`Article ${at}`),
        { text: `${at}.1 ${dutyOf(at)}` },
        { text: `${at}.2 ${dutyOf(at + 20)}` },
      ]),
    );
    expect(law.citeOf(dutyOf(23))).toMatch(/^Article 3, \p{L}+ 3\.2$/u);
  });

  it("is a second paragraph, though the first has no number of its own", async () => {
    const law = await reading([
      bold("Article 1"),
      { text: "The keeper has:" },
      ...["(a) a lamp; and", "(b) a wick."].map((text) => ({ text, indent: 50 })),
      ...["II. Oil is kept.", "III. Glass is cleaned."].map((text) => ({ text, indent: 20 })),
      bold("Article 2"),
      { text: dutyOf(2) },
    ]);
    expect(law.paths).toContain("art1/III");
  });
});

describe("a number that was taken for words", () => {
  it("is an inserted article in brackets, or an inserted point with a dash", async () => {
    const points = ["1) a lamp;", "2) a wick;", "2-1) a bell;", "3) a horn."].map((text) => ({ text }));
    const law = await reading([
      ...["1", "2", "2 bis", "3"].flatMap((number, at) => [bold(`Article (${number})`), { text: dutyOf(at + 1) }]),
      ...points,
    ]);
    expect([law.found("Article 2 bis"), law.found("Article 3(2-1)")]).toEqual([["art2bis"], ["art3/2-1"]]);
  });

  it("goes on from its section's, after a small word or with none before it", async () => {
    const rules = await reading([
      ...upTo(6).flatMap((at) => [...section(`1.${at}`, at), { text: `req 1.${at}.1 ${dutyOf(at + 10)}` }]),
    ]);
    expect([rules.citeOf(dutyOf(13)), rules.found("req 1.3.1")]).toEqual(["req 1.3.1", ["1.3.1"]]);
    const standard = await reading([...upTo(5).flatMap((at) => section(`V${at}`, at)), { text: `5.4 ${LOST}` }]);
    expect([standard.found("5.4"), standard.found("V3")]).toEqual([["s5/5.4"], ["s3"]]);
  });
});

it("keeps a list under the lettered heading of an outline, whose sections are also parts", async () => {
  const law = await reading([
    ...section("I.", 8),
    ...section("II.", 9),
    bold("III. Buoys"),
    ...["A", "B"].flatMap((letter, at) => [
      bold(`${letter}. ${titleOf(at + 1)}`, { indent: 30 }),
      { text: dutyOf(at + 1) },
      ...upTo(2).flatMap((item) => [bold(`${item}. ${titleOf(item + 5)}`, { indent: 30 }), { text: LOST }]),
    ]),
    ...section("IV.", 4),
  ]);
  expect(law.found("Part III.B.2")).toEqual(["sIII/B/2"]);
});
