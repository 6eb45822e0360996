import { expect, it } from "vitest";
import { detectLanguage } from "../../../core/language/detect.ts";
import { lines, read } from "./read.ts";

const BODY = ["Article 1", "Scope", "It applies to lamps."];
const EU = { officialNumber: "Regulation (EU) 2031/77", type: "regulation", jurisdiction: "EU", date: "2031-03-04" };

it.for([
  [
    [
      "REGULATION (EU) 2031/77 OF THE COUNCIL",
      "of 4 March 2031",
      "on lamps (General Harbour Lamp Regulation)",
      "(Text with EEA relevance)",
      ...BODY,
    ],
    {
      ...EU,
      shortName: "GHLR",
      title: "Regulation (EU) 2031/77 of the Council of 4 March 2031 on lamps (General Harbour Lamp Regulation)",
    },
  ],
  [["VERORDNUNG (EU) 2031/77 DES RATES", "vom 4. März 2031", "über Lampen", ...BODY], EU],
  [["RÈGLEMENT (UE) 2031/77 DU CONSEIL", "du 4 mars 2031", "relatif aux lampes", ...BODY], EU],
  [["RÅDETS FORORDNING (EU) 2031/77", "af 4. marts 2031", "om lamper", ...BODY], EU],
  [
    ["02031R0077 — EN — 01.06.2033 — 002.001", "REGULATION (EU) 2031/77 OF THE COUNCIL", "of 4 March 2031", ...BODY],
    { ...EU, from: "2033-06-01" },
  ],
  [
    ["REGULATION (EU) 2031/… OF THE COUNCIL", "of", "on lamps (Harbour Lamps Act)", ...BODY],
    { shortName: "Harbour Lamps Act (draft)", type: "draft" },
  ],
  [
    ["RICHTLINIE 2001/99/EG DES RATES", "vom 4. März 2001", ...BODY],
    { officialNumber: "Directive 2001/99/EC", type: "directive" },
  ],
  [
    [
      "Lamps Act 2031",
      "2031 CHAPTER 9",
      "An Act about lamps. [4th March 2031]",
      "BE IT ENACTED by the King’s most Excellent Majesty as follows:—",
      "1. Lamps are lit.",
      "2. This Act comes into force on 1 May 2031.",
    ],
    {
      title: "Lamps Act 2031",
      shortName: "Lamps Act",
      officialNumber: "2031 c. 9",
      jurisdiction: "UK",
      type: "act",
      date: "2031-03-04",
      from: "2031-05-01",
    },
  ],
  [
    [
      "Real Decreto 9/2031, de 4 de marzo, por el que se regula el Registro Nacional de Faros.",
      "Artículo 1. Objeto.",
      "El registro es de los faros y de las boyas.",
    ],
    {
      officialNumber: "Real Decreto 9/2031",
      aliases: ["Registro Nacional de Faros", "RNF"],
      jurisdiction: "ES",
      language: "es",
      date: "2031-03-04",
    },
  ],
  [
    [
      "Gesetz über Leuchttürme (Leuchtturmgesetz – LTG)",
      "Vom 4. März 2031",
      "Der Bundestag hat das Gesetz beschlossen:",
      "§ 1",
      "Es gilt für die Türme.",
    ],
    { shortName: "LTG", jurisdiction: "DE", language: "de" },
  ],
  [
    ["# Guidance on lamps", "Regulation (EU) 2031/77 says that lamps are lit."],
    { title: "Guidance on lamps", type: "guidance", aliases: [] },
  ],
] as const)("works out the facts of %j", async ([text, facts]) => {
  expect((await read(lines(...text))).facts).toMatchObject(facts);
});

it.for([
  [["REGULATION (EU) 2031/77 OF THE COUNCIL", "A summary for keepers", "It says that lamps are lit."]],
  [["GUIDELINES ON REGULATION (EU) 2031/77", ...BODY]],
  [["Lamp policy", "Our duties", "Regulation (EU) 2031/77 of the European Parliament binds us.", ...BODY]],
])("does not give a law's official number to a paper about it: %j", async ([text = []]) => {
  expect((await read(lines(...text))).facts.officialNumber).toBeUndefined();
});

it("does not give an amending act the short name of the act that it amends", async () => {
  const { facts } = await read(
    lines(
      "REGULATION (EU) 2032/5 OF THE COUNCIL",
      "of 4 March 2032",
      "amending Regulation (EU) 2031/77 (Harbour Lamps Act)",
      ...BODY,
    ),
  );
  expect(facts.title).toContain("amending Regulation (EU) 2031/77");
  expect([facts.shortName, facts.aliases]).toEqual([undefined, ["Regulation (EU) 2032/5"]]);
});

it.for([
  ["How long do we have to report a breach?", "en"],
  ["¿Cuánto tiempo hay para notificar una brecha?", "es"],
  ["Quel est le délai pour notifier une violation ?", "fr"],
  ["Wann muss eine Verletzung gemeldet werden?", "de"],
  ["Hvornår skal et brud anmeldes til myndigheden?", "da"],
  ["gdpr art 33(1)", undefined],
  ["data retention period", undefined],
  ["", undefined],
] as const)("tells the language of %j", ([text, language]) => {
  expect(detectLanguage(text)).toBe(language);
});
