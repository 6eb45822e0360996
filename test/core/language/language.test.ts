import { describe, expect, it } from "vitest";
import { findAbbreviations } from "../../../core/language/abbreviations.ts";
import { firstDate, formatDate } from "../../../core/language/dates.ts";
import { branchesOf, LANGUAGES } from "../../../core/language/languages.ts";
import { counted, eitherOf } from "../../../core/language/phrases.ts";
import { romanNumeral, romanValue } from "../../../core/language/roman.ts";
import { sentencesOf } from "../../../core/language/sentences.ts";
import { parseDate } from "../../../core/law/asked-dates.ts";
import { intentOf } from "../../../core/search/question/intent.ts";

describe("each language", () => {
  it("has a code of its own", () => {
    expect(new Set(LANGUAGES.map(({ code }) => code)).size).toBe(LANGUAGES.length);
  });

  it("has branches that can be joined: valid as Unicode patterns, and with no groups but a term's", () => {
    const branches = LANGUAGES.flatMap(({ cues = {}, qualifiers = {} }) =>
      [...Object.values(cues), ...Object.values(qualifiers)].flat(),
    );
    const groupsIn = ({ source }) => new RegExp(`${source}|`, "u").exec("").length - 1;
    expect(branches.filter((branch) => groupsIn(branch) > 0)).toEqual(branchesOf("asksMeaningOf"));
  });

  it("gives each fixed sentence the values that the English one has", () => {
    const [english, ...others] = LANGUAGES.filter(({ phrases }) => phrases).map(({ phrases }) =>
      Object.fromEntries(Object.entries(phrases).map(([name, text]) => [name, text.match(/\{\d\}/g)?.sort()])),
    );
    expect(others.length).toBeGreaterThan(3);
    for (const other of others) expect(other).toEqual(english);
  });
});

it.for([
  "25 May 2018",
  "May 25, 2018",
  "25th day of May, 2018",
  "25 de mayo de 2018",
  "25. Mai 2018",
  "25 maggio 2018",
  "25 mei 2018",
])("reads %s alike in a law and from a person", (date) => {
  expect([firstDate(`Done on ${date} here`), parseDate(date)]).toEqual(["2018-05-25", "2018-05-25"]);
});

it("writes dates, choices and counts", () => {
  expect(["en", "de", "ko"].map((language) => formatDate("2018-05-25", language))).toEqual([
    "25 May 2018",
    "25. Mai 2018",
    "25 May 2018",
  ]);
  expect([eitherOf("en", ["A", "B", "C"]), eitherOf("da", ["A", "B"])]).toEqual(["A, B or C", "A eller B"]);
  expect([counted(1, "page"), counted(1200, "page")]).toEqual(["1 page", "1,200 pages"]);
});

it("reads back every Roman numeral that it writes, and no other letters", () => {
  const counts = Array.from({ length: 399 }, (_, index) => index + 1);
  expect(counts.map((count) => romanValue(romanNumeral(count)))).toEqual(counts);
  expect(["", "iiii", "vx", "d", "civil"].map(romanValue)).toEqual([0, 0, 0, 0, 0]);
});

it("finds what an abbreviation stands for", () => {
  expect(findAbbreviations("It is for the Office of Kite Safety (the ‘OKS’) to license a kite (NEW).")).toEqual([
    { short: "OKS", long: "Office of Kite Safety" },
  ]);
});

it.for([
  ["What information must we give?", true],
  ["Which records should a handler keep?", true],
  ["¿Qué debe contener la notificación?", true],
  ["What happens to a late report?", false],
  ["What are the time limits for a report?", false],
])("%s asks for a list: %s", ([question, list]) => {
  expect(intentOf(question).list).toBe(list);
});

describe("sentences", () => {
  it("end at full stops, but not at abbreviations, labels or German dates", () => {
    const text = "See Art. 5 and 42 U.S.C. Chapter 7. It is in Annex I. Ab dem 25. Mai gilt Abs. 2. Done";
    expect(sentencesOf(text).map(({ start, end }) => text.slice(start, end))).toEqual([
      "See Art. 5 and 42 U.S.C. Chapter 7.",
      "It is in Annex I.",
      "Ab dem 25. Mai gilt Abs. 2.",
      "Done",
    ]);
  });
});
