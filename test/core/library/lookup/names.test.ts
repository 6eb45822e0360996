import { describe, expect, it } from "vitest";
import type { Instrument } from "../../../../core/library/instrument.ts";
import { requireLocator } from "../../../../core/library/lookup/citations.ts";
import { findInstruments } from "../../../../core/library/lookup/names.ts";
import { notInLibraryMessage } from "../../../../core/library/near-names.ts";
import { fitsOf } from "../../../../core/library/typed-names.ts";
import { shelf } from "./shelf.ts";

const TEXT = [{ path: "s1", kind: "section", number: "1", text: "Lamps are lit.", children: [] }];

const FACTS = {
  "Harbour Lamp Safety Act": { title: "Harbour Lamp Safety Act 2031", type: "act", jurisdiction: "AU" },
  "Federal Decree by Law No. (9) of 2031": { type: "act" },
  "HBA SP 900-17": { title: "Protecting Wicks", type: "standard", aliases: ["SP 900-17", "SP 900-17 Rev. 2"] },
  "HBA KYK Directions": { title: "Harbour Bank (Know Your Keeper (KYK)) Directions, 2031" },
  "Acme Oil Supply Addendum": { type: "contract" },
  "Guidelines on Fog Signals": { type: "guidance" },
  "Guidance on the Buoy Act 2030": { type: "guidance" },
  "[2031] UKSC 9": { title: "Wick Stores Ltd v Union of Lamp Keepers and others", type: "judgment" },
  "Lei Nº 19.001": { title: "Lei Nº 19.001, de 4 de março de 2031", type: "act", date: "2031-03-04" },
  "Regulation (EU) 2031/77": { title: "Regulation (EU) 2031/77 on tides and repealing Directive 99/46/EC" },
  "Deniz Feneri Koruması Kanunu": { type: "act" },
  中华人民共和国灯塔法: { type: "act", aliases: ["灯塔法"] },
  "How to report a broken lamp": { type: "document" },
  "HIPAA Lamp Simplification": {},
  "Baseline Criteria for the Issue of Wicks": { type: "standard" },
  "Freedom of Lighting Act": { type: "act" },
  "Pier Manual": { type: "document", aliases: ["Pier Manual: Wick Trimming Duties", "Pier Manual: Piers Act 2030"] },
};

async function library() {
  const { add, scope } = await shelf();
  for (const [name, facts] of Object.entries(FACTS)) await add(name, TEXT, facts);
  return scope();
}

describe("a typed name", () => {
  it("finds its instrument alone, in a filter, beside a citation and in a question", async () => {
    const scope = await library();
    for (const [typed, name] of [
      ["Harbour Lamp Safety Act 2031 (Cth)", "Harbour Lamp Safety Act"],
      ["Australian Harbor Lamp Safety Act", "Harbour Lamp Safety Act"],
      ["Harbour Lamp Act 2031", "Harbour Lamp Safety Act"],
      ["Baseline Criteria", "Baseline Criteria for the Issue of Wicks"],
      ["FOLA", "Freedom of Lighting Act"],
      ["Wick Trimming Duties", "Pier Manual"],
      ["HLSA", "Harbour Lamp Safety Act"],
      ["Federal Decree-Law No. 9 of 2031", "Federal Decree by Law No. (9) of 2031"],
      ["HBA Special Publication 900-17", "HBA SP 900-17"],
      ["SP 900-17r2", "HBA SP 900-17"],
      ["Know Your Keeper", "HBA KYK Directions"],
      ["Oil Supply Addendum", "Acme Oil Supply Addendum"],
      ["Fog Signals Guidelines", "Guidelines on Fog Signals"],
      ["Wick v ULK", "[2031] UKSC 9"],
      ["Lei 19001/2031", "Lei Nº 19.001"],
      ["DFKK", "Deniz Feneri Koruması Kanunu"],
      ["灯塔法", "中华人民共和国灯塔法"],
      ["HIPAA", "HIPAA Lamp Simplification"],
    ] as const) {
      for (const text of [typed, `${typed} section 1`, `section 1 of the ${typed}`]) {
        const found = await requireLocator(scope, text).then(({ edition }) => edition.instrument.name, String);
        expect.soft(found, text).toBe(name);
      }
      expect.soft(scope.catalog.select({ in: [typed] }).editions[0]?.instrument.name, typed).toBe(name);
      const [named] = findInstruments(scope.catalog, `What does the ${typed} say about oil?`);
      expect.soft(named?.instruments[0]?.name, `a question on ${typed}`).toBe(name);
    }
  });

  it("never finds another law, or a paper about the one that is meant", async () => {
    const scope = await library();
    for (const typed of [
      "Lamp Safety Act",
      "Harbour Lamp Safety Act 1999",
      "Indian Harbour Lamp Safety Act",
      "Buoy Act 2030",
      "Buoy Act",
      "Piers Act 2030",
      "Directive 99/46/EC",
      "SP 900-17A",
      "SP 900-17 Rev. 3",
      "the Act",
      "2031",
    ]) {
      for (const text of [typed, `${typed} section 1`].slice(0, /^the|^\d/.test(typed) ? 1 : 2)) {
        const found = await requireLocator(scope, text).then(
          ({ edition }) => edition.instrument.name,
          () => undefined,
        );
        expect.soft(found, text).toBeUndefined();
      }
    }
  });

  it("suggests near names, and asks which when a part fits several", async () => {
    const scope = await library();
    const hint = 'Did you mean "Harbour Lamp Safety Act"?';
    expect(() => scope.catalog.require("Harbuor Lamp Safty Act")).toThrow(hint);
    await expect(requireLocator(scope, "Harbuor Lamp Safty Act section 1")).rejects.toThrow(hint);
    expect(() => scope.catalog.require("Zebra")).toThrow('"Zebra" is not in the library. Use "list"');
    expect(() => scope.catalog.require("Harbour")).toThrow("could be");
  });

  it("suggests a title whose initials were mistyped", () => {
    const title = "Harbour Inspection Pilotage and Anchorage Act of 2031";
    const instrument = { name: "Part 164", title, aliases: [] as string[] } as Instrument;
    expect(notInLibraryMessage("hippa", [instrument])).toContain('Did you mean "Part 164"?');
    const headed = { ...instrument, title: "HIPAA Mooring Simplification" };
    expect(notInLibraryMessage("hippa", [headed])).toContain('Did you mean "Part 164"?');
  });

  it("takes an issuer's initials in the place of its name and country", () => {
    const title = "Harbour Lighting Authority of India (Care of Lamps and Wicks) Regulations, 2031";
    const instrument = { name: "Lamp Rules", title, aliases: [] as string[], tags: {} } as Instrument;
    expect(fitsOf([instrument], "HLAI (Care of Lamps and Wicks) Regulations, 2031")).toHaveLength(1);
  });

  it("must be exact to change or remove an instrument", async () => {
    const { catalog } = await library();
    expect(() => catalog.requireExactly("Oil Supply Addendum")).toThrow('Did you mean "Acme Oil Supply Addendum"?');
  });
});

it("takes no ordinary question for a name", async () => {
  const { catalog } = await library();
  const named = (question: string) => findInstruments(catalog, question).flatMap(({ instruments }) => instruments);
  for (const question of [
    "Do we need to know your keeper?",
    "What are the KYK rules?",
    "What must an Oil Supply Addendum contain?",
    "Tell me how to report a broken lamp?",
    "Are fog signals required?",
    "Protecting",
    "根据海上灯塔法，谁点灯？",
  ])
    expect.soft(named(question), question).toEqual([]);
  expect(named("根据灯塔法，谁点灯？")).toHaveLength(1);
});
