import { describe, expect, it } from "vitest";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { matchLabels } from "../../../core/law/citing/match-labels.ts";
import { Outline } from "../../../core/law/outline.ts";
import { fullText } from "../../../core/law/provision.ts";
import { bold, dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { lines, read } from "./read.ts";

/** A tree, with the words that a typed label leads to and the citation that it gets back. */
async function labelled(content: string | Uint8Array) {
  const law = await read(content);
  const outline = new Outline(law.provisions);
  const matches = (typed: string) => matchLabels(outline, typed).provisions;
  return {
    ...law,
    matches,
    wordsAt: (typed: string) => matches(typed).map(fullText),
    cite: (typed: string) => matches(typed).map(({ path }) => citeProvision(outline, path)),
  };
}

const series = (label: (at: number) => string, last = 12) => upTo(last).map(label);
const pairs = (stems: string[], label: (stem: string, at: number) => string) =>
  stems.flatMap((stem) => upTo(3).map((at) => label(stem, at)));

const SERIES: [example: string, labels: string[]][] = [
  ["Recommendation 10", series((at) => `Recommendation ${at}`)],
  ["Wickrule 7", series((at) => `Wickrule ${at}`)],
  ["Article (30)", series((at) => `Article (${at})`, 32)],
  ["GG Art 12", series((at) => `GG Art ${at}`, 14)],
  ["GV.OC-01", pairs(["GV.OC", "GV.LM", "PR.WK"], (stem, at) => `${stem}-0${at}`)],
  ["AC-2", pairs(["AC", "LM", "WK"], (stem, at) => `${stem}-${at}`)],
  ["A.8.24", [...series((at) => `A.7.${at}`, 3), ...series((at) => `A.8.${at}`, 25)]],
  ["GOVERN 1.1", pairs(["GOVERN 1", "GOVERN 2", "TRIM 1"], (stem, at) => `${stem}.${at}`)],
  ["III.C.2", pairs(["II.A", "III.A", "III.B", "III.C"], (stem, at) => `${stem}.${at}`)],
  ["Article 22¹", [...series((at) => `Article ${at}`, 22), "Article 22¹", "Article 22²", "Article 23"]],
  ["Article 55-A", [...series((at) => `Article ${at}`, 55), "Article 55-A", "Article 55-B", "Article 56"]],
  ["Article L. 341-2", pairs(["341", "342", "351"], (stem, at) => `Article L. ${stem}-${at}`)],
];

describe.for([
  ["plain text", (labels: string[]) => lines(...labels.flatMap((label, at) => [label, dutyOf(at + 1), ""]))],
  [
    "a web page",
    (labels: string[]) =>
      `<html>${labels.map((label, at) => `<h2>${label} ${titleOf(at + 1)}</h2><p>${dutyOf(at + 1)}</p>`).join("")}`,
  ],
  ["a PDF", (labels: string[]) => typeset(labels.flatMap((label, at) => [bold(label), { text: dutyOf(at + 1) }]))],
] as const)("in %s", ([, set]) => {
  it.for(SERIES)("each label of a series such as %s leads to its own words", async ([, labels]) => {
    const law = await labelled(await set(labels));
    expect(labels.map((label) => [label, law.wordsAt(label)])).toEqual(
      labels.map((label, at) => [label, [dutyOf(at + 1)]]),
    );
    expect(law.verdict.grade).toBe("followed");
  });
});

it.for(SERIES.filter(([example]) => !example.startsWith("Article")))(
  "cites %s back in the document's own words",
  async ([example, labels]) => {
    const law = await labelled(lines(...labels.flatMap((label, at) => [label, dutyOf(at + 1), ""])));
    expect(law.cite(example)).toEqual([example]);
  },
);

it("tells 224-1 from the 224-1 A that stands before it", async () => {
  const labels = ["223-1", "224-1 A", "224-1 B", "224-1", "224-2", "224-2 A"].map((number) => `Article ${number}`);
  const law = await labelled(lines(...labels.flatMap((label, at) => [label, dutyOf(at + 1), ""])));
  expect(labels.map(law.wordsAt)).toEqual(labels.map((_, at) => [dutyOf(at + 1)]));
});

it("finds a paragraph under a number that stands before its word", async () => {
  const law = await labelled(
    lines(...upTo(6).flatMap((at) => [`${at}. cikk`, `(1) ${dutyOf(at)}`, `(2) ${dutyOf(at + 6)}`])),
  );
  for (const typed of ["5. cikk (2)", "5. cikk (2) bekezdés", "cikk 5(2)"])
    expect(law.wordsAt(typed), typed).toEqual([dutyOf(11)]);
  expect(law.cite("5. cikk")).toEqual(["5. cikk"]);
});

it("takes § for a paragraph of its article, and keeps a raised digit in the article's number", async () => {
  const words = (number: string, at: number) => `Latarnik jest obowiązany czyścić lampę ${number}/${at} co tydzień.`;
  const law = await labelled(
    lines(
      ...["1", "2", "2¹", "3"].flatMap((number) => [
        `Art. ${number}. § 1. ${words(number, 1)}`,
        `§ 2. ${words(number, 2)}`,
        ...upTo(5, 3).map((at) => `§ ${at}. (uchylony)`),
      ]),
    ),
  );
  expect([law.wordsAt("art. 2¹ § 1"), law.wordsAt("art. 2 § 2")]).toEqual([[words("2¹", 1)], [words("2", 2)]]);
  expect(law.cite("art. 2¹ § 1")).toEqual(["Article 2¹, § 1"]);
});

it("counts in Chinese", async () => {
  const numerals = [..."一二三四五六七八九十", ..."一二三四五六七八九".split("").map((each) => `十${each}`)];
  const words = (at: number) => `守塔人应当在${at + 10}日内清洁灯具，并且向港务机关报告。`;
  const law = await labelled(
    lines("灯塔看守条例", "第一章 总则", ...numerals.map((numeral, at) => `第${numeral}条 ${words(at + 1)}`)),
  );
  expect(law.at("art18")).toMatchObject({ label: "第十八条", text: words(18) });
  for (const typed of ["第十八条", "第18条", "Article 18"]) expect(law.cite(typed), typed).toEqual(["第十八条"]);
});

it("puts an enhancement under its control, and finds no other in its place", async () => {
  const labels = ["AC-1", "AC-2", "AC-2(1)", "AC-2(2)", "AC-3", "AC-6", "LM-1", "LM-2"];
  const law = await labelled(lines(...labels.flatMap((label, at) => [`${label} ${titleOf(at + 1)}`, dutyOf(at + 1)])));
  expect(law.matches("AC-2")[0]?.children.map(({ number }) => number)).toEqual(["AC-2(1)", "AC-2(2)"]);
  expect(law.wordsAt("ac-2 (1)")).toEqual([dutyOf(3)]);
  for (const typed of ["AC-2(3)", "AC-4", "AC-21", "LM-3"]) expect(law.matches(typed), typed).toEqual([]);
});

it("keeps a rulebook's name and its letter for a rule or guidance", async () => {
  const labels = upTo(8).map((at) => `SYSC 7.1.${at}${at % 2 ? "G" : "R"}`);
  const law = await labelled(
    await typeset([
      bold("SYSC 7.1 Lamp control"),
      ...labels.map((label, at) => ({ label: label.replace(/.$/, " $&"), hang: 80, text: dutyOf(at + 1) })),
    ]),
  );
  for (const typed of ["SYSC 7.1.4R", "SYSC 7.1.4 R", "SYSC 7.1.4", "7.1.4R"])
    expect([law.cite(typed), law.wordsAt(typed)], typed).toEqual([["SYSC 7.1.4R"], [dutyOf(4)]]);
  expect(law.matches("SYSC 7.1.4G")).toEqual([]);
});

it("follows an outline of numerals, letters and digits", async () => {
  const body = ["I", "II", "III"].flatMap((numeral, part) => [
    `<h2>${numeral}. ${titleOf(part + 1)}</h2>`,
    ...[..."ABC"].flatMap((letter, at) => [
      `<h3>${letter}. ${titleOf(part * 3 + at + 4)}</h3>`,
      ...upTo(2).map((last) => `<h4>${last}. ${titleOf(last + 20)}</h4><p>${dutyOf(part * 6 + at * 2 + last)}</p>`),
    ]),
  ]);
  const law = await labelled(`<html>${body.join("")}`);
  expect([law.wordsAt("III.C.2"), law.wordsAt("section II.A.1")]).toEqual([[dutyOf(18)], [dutyOf(7)]]);
});

it("finds ids in a table's column", async () => {
  const ids = pairs(["GV.OC", "PR.WK"], (stem, at) => `${stem}-0${at}`);
  const rows = ids.map((id, at) => `<tr><td>${titleOf(at + 1)}<td>${id}<td>${dutyOf(at + 1)}`);
  const law = await labelled(
    `<html><h1>Lamp outcomes</h1><table><tr><th>Topic<th>Id<th>Outcome${rows.join("")}</table>`,
  );
  expect(ids.map((id) => law.matches(id).map(({ text }) => text))).toEqual(ids.map((_, at) => [dutyOf(at + 1)]));
});

it("keeps each family of a decimal standard beside the one before it", async () => {
  const families = upTo(3).flatMap((family) => [
    bold(`3.${family} ${titleOf(family).toUpperCase()}`),
    ...upTo(11).flatMap((at) => [
      { label: `3.${family}.${at}`, hang: 40, text: dutyOf(family * 11 + at) },
      bold("DISCUSSION", { indent: 40 }),
      { text: "Salt gathers on the glass, and so this is done more often in winter.", indent: 40 },
    ]),
  ]);
  const law = await labelled(await typeset(families));
  expect(law.provisions.map(({ path, children }) => [path, children.length])).toEqual(
    upTo(3).map((family) => [`s3.${family}`, 11]),
  );
  expect(law.wordsAt("3.2.10")[0]).toContain(dutyOf(32));
});

it("keeps a series that runs beside numbered paragraphs apart from them", async () => {
  const body = upTo(4).flatMap((principle) => [
    `<p><b>Principle ${principle}: ${dutyOf(principle + 50)}</b></p>`,
    ...upTo(principle * 4, principle * 4 - 3).map((at) => `<p>${at}. ${dutyOf(at)}</p>`),
  ]);
  const law = await labelled(`<html><h1>Sound lamp keeping</h1>${body.join("")}`);
  expect([law.wordsAt("para 3"), law.wordsAt("para 8")]).toEqual([[dutyOf(3)], [dutyOf(8)]]);
  expect(law.cite("Principle 3")).toEqual(["Principle 3"]);
  expect(law.wordsAt("Principle 3")[0]).toContain(dutyOf(53));
});

it.for([
  ["captions", (at: number) => `Figure ${at}`],
  ["dates", (at: number) => `March ${at}`],
  ["years", (at: number) => `Season ${2030 + at}`],
] as const)("learns nothing from %s", async ([, label]) => {
  const law = await read(lines(...upTo(8).flatMap((at) => [label(at), dutyOf(at), ""])));
  expect([law.verdict.grade, law.all.filter(({ number }) => number)]).toEqual(["pages", []]);
});

it("keeps a long list inside the numbered paragraph that leads in to it", async () => {
  const paragraph = (at: number) => `${at}. ${dutyOf(at)}`;
  const list = upTo(25).map((at) => `${at}. ${titleOf(at)}, as the office may direct from time to time;`);
  const law = await read(
    lines(...upTo(7).map(paragraph), "8. The duties are these:", ...list, ...upTo(40, 9).map(paragraph)),
  );
  expect(law.provisions.map(({ path }) => path)).toEqual(upTo(40).map((at) => `para${at}`));
  expect([law.at("para8").children.length, law.at("para9").text]).toEqual([25, dutyOf(9)]);
});

describe("a second set of guidelines that counts from 1", () => {
  const set = (name: string, first: number, last: number) => [
    `<h1>Guidelines on ${name}</h1>`,
    ...upTo(last).map((at) => `<p>${at}. ${dutyOf(first + at)}</p>`),
  ];
  const both = (first: number, second: number) =>
    labelled(`<html>${[...set("lamps", 0, first), ...set("horns", 40, second)].join("")}`);

  it("is cited by its heading", async () => {
    const law = await both(30, 30);
    expect([law.wordsAt("para 7"), law.wordsAt("Guidelines on horns, para 7")]).toEqual([[dutyOf(7)], [dutyOf(47)]]);
    expect(law.cite("Guidelines on horns, para 7")).toEqual(["“Guidelines on horns”, para 7"]);
  });

  it("gives choices where the first is not the main one", async () => {
    expect((await both(20, 24)).wordsAt("para 7")).toEqual([dutyOf(7), dutyOf(47)]);
  });

  it("is no part of the last paragraph of the first, however short it is", async () => {
    const law = await both(30, 12);
    expect([law.wordsAt("para 30"), fullText(law.at("closing"))]).toEqual([
      [dutyOf(30)],
      expect.stringContaining(dutyOf(47)),
    ]);
  });
});

it("reads a schedule whose heading is in small capitals", async () => {
  const sections = upTo(6).flatMap((at) => [bold(titleOf(at)), { text: `${at}. ${dutyOf(at)}` }]);
  const schedule = (heading: string, first: number) => [
    { text: heading, centred: true },
    ...upTo(3).map((at) => ({ text: `${at}. ${dutyOf(first + at)}` })),
  ];
  const law = await labelled(
    await typeset([
      { text: "An Act to keep lamps lit." },
      ...sections,
      ...schedule("first schedule", 10),
      ...schedule("second schedule", 20),
    ]),
  );
  expect(["s 6", "s 2", "Schedule 2, para 2"].map(law.wordsAt)).toEqual([[dutyOf(6)], [dutyOf(2)], [dutyOf(22)]]);
});
