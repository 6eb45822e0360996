import { describe, expect, it } from "vitest";
import { fullText } from "../../../../core/law/provision.ts";
import { lookUp, requireLocator } from "../../../../core/library/lookup/citations.ts";
import { citeOf } from "../../../../core/library/lookup/locator.ts";
import { dutyOf, titleOf, upTo } from "../../../documents/duties.ts";
import { testApp } from "../../../support/test-app.ts";
import { lines } from "../../reading/read.ts";

/* Each text is read as an upload is, since what a citation can match depends on the labels that the reader keeps. */

const each = (numbers: number[], write: (at: number) => string | string[]) => numbers.flatMap(write);

const TEXTS = {
  "Lamp Standard": each(upTo(5), (at) => `8.2.${at} ${dutyOf(at)}`),
  "Lamps Act 2031": [
    "An Act to keep lamps lit.",
    ...each(upTo(56), (at) => [`${at}. ${titleOf(at)}`, `(1) ${dutyOf(at)}`, `(2) Fee ${at} is paid to the office.`]),
    "SCHEDULE",
    "1. Oil is bought by the barrel.",
    "2. Wicks are bought by the yard.",
  ],
  "Wick v Tallow": ["JUDGMENT", ...each(upTo(70), (at) => `${at}. ${dutyOf(at)}`)],
  LGFC: [
    ...each(
      upTo(32),
      (at) => `Art. ${at}. O faroleiro deve limpar a lâmpada no prazo de ${at} dias, nos termos da lei.`,
    ),
    "Art. 33. A lâmpada pode ser apagada:",
    "I - de dia;",
    "II - quando o faroleiro tiver:",
    "a) uma ordem;",
    "b) um aviso;",
    "c) uma licença;",
    "d) outra lâmpada acesa.",
    "Parágrafo único. O porto será avisado.",
    "Art. 34. O óleo é guardado.",
    "§ 1º O barril é fechado.",
    "§ 2º O barril é marcado.",
  ],
  "Ley de Faros": [
    ...each(upTo(75), (at) => `Artículo ${at}. El farero debe limpiar la lámpara en el plazo de ${at} días.`),
    "Artículo 76. Son deberes del farero:",
    ...["I", "II", "III", "IV", "V", "VI", "VII"].map((numeral, at) => `${numeral}. Encender la lámpara ${at + 1};`),
    "Artículo 77. El aceite se guarda en barriles.",
    "Parágrafo. Los barriles se marcan.",
  ],
  LFGB: each([555, 556, 557], (at) =>
    ["", "a"].flatMap((letter) => [
      `§ ${at}${letter} Pflichten des Wärters`,
      ...upTo(3).map(
        (step) => `(${step}) Der Wärter hat die Lampe ${at}${letter}/${step} zu putzen und das zu melden.`,
      ),
    ]),
  ),
  "Code des phares": each(upTo(4), (at) => [
    `Article L. 341-${at}`,
    `Le gardien allume la lampe ${at} dès la tombée de la nuit.`,
    `Il éteint la lampe ${at} au lever du jour et le note dans le registre.`,
  ]),
  "99 CFR Part 11": each([1, 10, 30], (at) => [
    `§ 11.${at} ${titleOf(at)}.`,
    ...[..."abcde"].map((letter, step) => `(${letter}) ${dutyOf(at + step)}`),
  ]),
  "Buoy Regulation": [
    ...each(upTo(4), (at) => [`Article ${at}`, dutyOf(at)]),
    ...["I", "II", "IIa"].flatMap((numeral) => [
      `ANNEX ${numeral}`,
      `1. Buoys of list ${numeral} are red.`,
      `2. Buoys of list ${numeral} are lit.`,
    ]),
  ],
  "Horn Decision": [
    ...each(upTo(4), (at) => [`Article ${at}`, dutyOf(at)]),
    "ANNEX",
    "1. Horns are made of brass.",
    "2. Horns are sounded in fog.",
  ],
  "Pier Code": each(upTo(2), (part) => [
    `PART ${"I".repeat(part)}`,
    ...each(upTo(4), (at) => [`Article ${at}`, dutyOf(part * 10 + at)]),
  ]),
  "Keeper Controls": ["AC-1", "AC-2", "AC-2(1)", "AC-6", "AC-8", "AC-70", "LM-1"].flatMap((id, at) => [
    `${id} ${titleOf(at + 1)}`,
    dutyOf(at + 1),
  ]),
};
type Name = keyof typeof TEXTS;

async function libraryOf(...names: Name[]) {
  const { add, library } = await testApp();
  for (const name of names) await add(lines(...TEXTS[name]), { name }, `${name}.txt`);
  return { library, catalog: await library.catalog(), filters: {} };
}

describe("a citation as its readers write it", () => {
  // biome-ignore format: a citation to a line
  it.for<[Name, string, string]>([
    ["Lamps Act 2031", "Lamps Act 2031 para 15(2)", "Fee 15 is paid to the office."],
    ["Lamps Act 2031", "Lamps Act 2031 (Cth) s 54(1)", dutyOf(54)],
    ["Lamps Act 2031", "paragraph 2 of the Schedule to the Lamps Act 2031", "Wicks are bought by the yard."],
    ["Lamps Act 2031", "Lamps Act 2031 Schedule, para 2", "Wicks are bought by the yard."],
    ["Lamp Standard", "Lamp Standard Requirement 8.2.4", dutyOf(4)],
    ["Lamp Standard", "Requirement 8.2.4 of the Lamp Standard", dutyOf(4)],
    ["Wick v Tallow", "Wick v Tallow at [67]", dutyOf(67)],
    ["Wick v Tallow", "Wick v Tallow, para 15", dutyOf(15)],
    ["LGFC", "LGFC art. 33, II, d", "outra lâmpada acesa."],
    ["LGFC", "art. 33, inciso II, alínea d, da LGFC", "outra lâmpada acesa."],
    ["LGFC", "LGFC art. 33, parágrafo único", "O porto será avisado."],
    ["LGFC", "LGFC art. 34, § 2º", "O barril é marcado."],
    ["Ley de Faros", "artículo 76, fracción VII de la Ley de Faros", "Encender la lámpara 7;"],
    ["Ley de Faros", "Ley de Faros artículo 77, parágrafo", "Los barriles se marcan."],
    ["LFGB", "§ 556a Abs. 3 LFGB", "Der Wärter hat die Lampe 556a/3 zu putzen und das zu melden."],
    ["LFGB", "§ 556 Abs. 3 LFGB", "Der Wärter hat die Lampe 556/3 zu putzen und das zu melden."],
    ["Code des phares", "article L. 341-2, alinéa 2 du Code des phares", "Il éteint la lampe 2 au lever du jour et le note dans le registre."],
    ["Code des phares", "Code des phares article L341-3", "Le gardien allume la lampe 3 dès la tombée de la nuit. Il éteint la lampe 3 au lever du jour et le note dans le registre."],
    ["99 CFR Part 11", "99 CFR 11.10(e)", dutyOf(14)],
    ["Buoy Regulation", "Buoy Regulation Annex IIa, point 2", "Buoys of list IIa are lit."],
    ["Buoy Regulation", "Buoy Regulation Annex II, point 2", "Buoys of list II are lit."],
    ["Horn Decision", "Horn Decision Annex, point 2", "Horns are sounded in fog."],
    ["Horn Decision", "point 2 of the Annex to the Horn Decision", "Horns are sounded in fog."],
    ["Pier Code", "Pier Code Part II, Article 3", dutyOf(23)],
    ["Keeper Controls", "AC-2(1)", dutyOf(3)],
  ])("in %s: %s", async ([name, typed, words]) => {
    const scope = await libraryOf(name);
    const found = await requireLocator(scope, typed);
    expect(wordsOf(found)).toContain(words);
    expect((await requireLocator(scope, citeOf(found))).path, citeOf(found)).toBe(found.path);
    const { citations } = await lookUp(scope, `What must a keeper do under ${typed}?`);
    expect(citations.map(({ locators }) => locators.map(({ path }) => path))).toEqual([[found.path]]);
  });

  function wordsOf({ outline, path }: Awaited<ReturnType<typeof requireLocator>>) {
    const provision = outline.get(path);
    return provision ? [fullText(provision)] : [];
  }
});

it("gives the choices for a number that occurs twice, each of which leads to one place", async () => {
  const scope = await libraryOf("Pier Code");
  const [cited] = (await lookUp(scope, "Pier Code Article 3")).citations;
  expect(cited?.status).toBe("ambiguous");
  const choices = await Promise.all((cited?.locators ?? []).map((choice) => requireLocator(scope, citeOf(choice))));
  expect(choices.map(({ outline, path }) => outline.get(path)?.text)).toEqual([dutyOf(13), dutyOf(23)]);
});

it.for<[Name, string, string[]]>([
  ["Lamps Act 2031", "section 5, section 2", ["s5", "s2"]],
  ["Lamps Act 2031", "Section 5, Section 2", ["s5", "s2"]],
  ["Wick v Tallow", "para 5, para 6", ["para5", "para6"]],
  ["Buoy Regulation", "Annex I, Article 2", ["annexI", "art2"]],
  ["Buoy Regulation", "point 2 of Annex II", ["annexII/2"]],
  ["Horn Decision", "the Annex, Article 2", ["art2"]],
  ["Horn Decision", "Article 2-based checks", ["art2"]],
])("reads no more into a question on %s than it says: %s", async ([name, typed, paths]) => {
  const { citations } = await lookUp(await libraryOf(name), `Under ${name}, who must follow ${typed}?`);
  expect(citations.flatMap(({ locators }) => locators.map(({ path }) => path))).toEqual(paths);
});

describe("what is not there", () => {
  it.for<[Name, string]>([
    ["Keeper Controls", "Keeper Controls AC-7"],
    ["Keeper Controls", "Keeper Controls AC-2(9)"],
    ["Lamp Standard", "Lamp Standard Requirement 8.2.9"],
    ["LFGB", "§ 556b Abs. 3 LFGB"],
    ["LGFC", "LGFC art. 33, inciso III"],
    ["LGFC", "LGFC art. 33-A"],
    ["Ley de Faros", "Ley de Faros artículo 76, fracción VIII"],
    ["Ley de Faros", "Ley de Faros artículo 76 bis"],
    ["Code des phares", "Code des phares article L. 341-9"],
    ["Code des phares", "Code des phares article R. 341-2"],
    ["Buoy Regulation", "Buoy Regulation Annex IIb"],
    ["Horn Decision", "Horn Decision Annex, point 3"],
    ["Lamps Act 2031", "Lamps Act 2031 Schedule, para 15"],
    ["Lamps Act 2031", "Lamps Act 2031 s 54A"],
    ["Lamps Act 2031", "paragraph 15 of the Schedule to the Lamps Act 2031"],
    ["Buoy Regulation", "Buoy Regulation Annex, point 3"],
    ["Buoy Regulation", "Buoy Regulation Article 2¹"],
    ["Buoy Regulation", "Buoy Regulation Article 2-1"],
    ["Wick v Tallow", "Wick v Tallow at [71]"],
  ])("is not found in %s, alone or in a question: %s", async ([name, typed]) => {
    const scope = await libraryOf(name);
    await expect(requireLocator(scope, typed).then(citeOf)).rejects.toMatchObject({ code: "not_found" });
    const { citations } = await lookUp(scope, `What must a keeper do under ${typed}?`);
    expect(
      citations.filter(({ status }) => status === "found").flatMap(({ locators }) => locators.map(citeOf)),
    ).toEqual([]);
  });

  it("is not found under a heading that the document lacks", async () => {
    const found = requireLocator(await libraryOf("Wick v Tallow"), "Wick v Tallow, Some heading, para 7");
    await expect(found.then(citeOf)).rejects.toThrow('Wick v Tallow has no provision "Some heading, para 7"');
  });

  it("is not found among unnumbered paragraphs either", async () => {
    const found = requireLocator(await libraryOf("Code des phares"), "Code des phares article L. 341-2, alinéa 3");
    await expect(found.then(citeOf)).rejects.toMatchObject({ code: "not_found" });
  });

  it("is never answered from its neighbour", async () => {
    const { add, ask } = await testApp();
    await add(lines(...TEXTS["Keeper Controls"]), { name: "Keeper Controls" });
    expect((await ask("What does AC-6 require?")).answer.sources).toMatchObject([{ quote: dutyOf(4) }]);
    expect((await ask("What does AC-7 require?")).answer.sources).toEqual([]);
  });
});
