import { describe, expect, it } from "vitest";
import { provisionText } from "../../../bots/cli/provision-text.ts";
import { parseFile } from "../../../core/intake/parse-file.ts";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { matchLabels } from "../../../core/law/citing/match-labels.ts";
import { Outline } from "../../../core/law/outline.ts";
import { fullText } from "../../../core/law/provision.ts";
import { BOLD, drawn, type Pdf, put, rule } from "../../documents/drawing.ts";
import { bold, dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { type Paragraph, typeset } from "../../documents/typesetter.ts";
import { factsOfCover } from "./cover.ts";
import { lines, read } from "./read.ts";

/* Habits of particular kinds of publisher, each on an invented text. */

const LEFT = 70;

it("keeps the articles that open pages with no top margin", async () => {
  const page = (first: number) => (pdf: Pdf) => {
    for (const at of upTo(2, 0)) {
      put(pdf, `Article ${first + at}`, 270, 40 + at * 70, BOLD);
      put(pdf, dutyOf(first + at), LEFT, 60 + at * 70);
    }
  };
  const law = await read(await drawn(...upTo(5, 0).map((at) => page(at * 3 + 1))));
  expect(upTo(18).map((at) => law.at(`art${at}`).text)).toEqual(upTo(18).map(dutyOf));
});

describe("a state's bill", () => {
  const TYPED = { font: "Courier" };
  const WRAPPED = ["shall keep the lamps of the station", "lit, and shall write down what was"];

  /** Underlined lines with numbers, under a head that is set low. Words parted by two spaces are spread out. */
  async function bill(textOf: (page: number) => string[]) {
    const sheet = (page: number) => (pdf: Pdf) => {
      put(pdf, "H.B. No. 77", 450, 220, TYPED);
      for (const [at, line] of textOf(page).entries()) {
        const y = 250 + at * 24;
        put(pdf, String(at + 1), 40, y, TYPED);
        for (const [place, words] of line.split("  ").entries()) put(pdf, words, 90 + place * 84, y, TYPED);
        rule(pdf, 90, y + 2, 520, y + 2);
      }
    };
    return read(await drawn(...upTo(5).map(sheet)));
  }
  const section = (number: string, filler = 21) => [
    `Sec. ${number}. LAMPS. The keeper`,
    ...upTo(filler).map((at) => `${WRAPPED[at % 2]} ${titleOf(at + Number(number.slice(-1)) * 19).toLowerCase()}`),
    `done under ${number} each day.`,
  ];

  it("loses no underlined line at the foot of a page, and keeps no running head", async () => {
    const law = await bill((page) => section(`12.00${page}`));
    for (const page of upTo(5)) {
      expect(fullText(law.at(`s12.00${page}`))).toMatch(new RegExp(`done under 12.00${page} each day\\.$`));
    }
  });

  it("does not take justified lines for a table", async () => {
    const spread = [
      "Sec. 12.009.  DISCLOSURE  CONCERNING  LIGHTHOUSE  INSPECTION",
      "CERTIFICATE  RECIPIENTS.  Inspectors  thereafter  distribute",
    ];
    const law = await bill((page) => [
      ...section(`12.00${page}`, 12),
      ...(page === 5 ? [...spread, "copies to the keeper."] : []),
    ]);
    expect(law.all.filter(({ kind }) => kind === "table")).toEqual([]);
    expect(law.paths).toContain("s12.009");
  });

  it("gets no warning where its own sections go on after those that it adds", async () => {
    const added = upTo(4).map((at) => `Sec. 12.00${at}. LAMPS. ${dutyOf(at)}`);
    const own = (at: number) => `SECTION ${at}. ${dutyOf(at)}`;
    expect((await read([own(1), own(2), ...added, own(3), own(4)].join("\n\n"))).warnings).toEqual([]);
  });
});

describe("a state's annotated code", () => {
  const section = (at: number): Paragraph[] => [
    { lead: { text: `46.0${at} ${titleOf(at)}.`, face: "bold" }, text: dutyOf(at) },
  ];

  it("does not open a section at a number that ends a wrapped heading", async () => {
    const heading =
      "46.05 Penalty for keepers, pilots and harbour masters who are found violating the rules of sections 46.01 to";
    const law = await read(
      await drawn((pdf) => {
        for (const at of [1, 2, 3, 4, 6])
          put(
            pdf,
            ` ${dutyOf(at).slice(0, 50)}.`,
            put(pdf, `§ 46.0${at} ${titleOf(at)}.`, LEFT, 80 + at * 60, BOLD),
            80 + at * 60,
          );
        put(pdf, `§ ${heading}`, LEFT, 380, BOLD);
        put(pdf, " The fine is ten crowns.", put(pdf, "46.04. (1)", LEFT, 392, BOLD), 392);
        put(pdf, "(2) It is paid to the office.", LEFT + 12, 410);
      }),
    );
    expect(law.at("s46.05").heading).toMatch(/46\.01 to 46\.04$/);
    expect(law.at("s46.05/1").text).toBe("The fine is ten crowns.");
  });

  it("keeps a section's history and the notes on cases apart from its words", async () => {
    const notes = ["History: 2031 c. 12; 2033 a. 7.", "A candle is no lamp. Wick v. Tallow (2034)."];
    const law = await read(
      await typeset(upTo(5).flatMap((at) => [...section(at), ...notes.map((text) => ({ text, size: 8 }))])),
    );
    expect(fullText(law.at("s46.03"))).toBe(dutyOf(3));
    expect(law.at("s46.03").notes?.join(" ")).toBe(notes.join(" "));
  });

  it("tells apart numbers that differ only in a zero", async () => {
    const numbers = ["46.07", "46.072", "46.08", "46.71", "46.72"];
    const law = await read(
      numbers.map((number, at) => `§ ${number} ${titleOf(at + 1)}. ${dutyOf(at + 1)}`).join("\n\n"),
    );
    const found = (number: string) => matchLabels(new Outline(law.provisions), `§ ${number}`).provisions;
    expect(numbers.flatMap(found).map(({ number }) => number)).toEqual(numbers);
  });

  it("has its state from the running head", () => {
    expect(factsOfCover("*1.5 Harbour Rules", { heads: ["2031-32 Vermont Statutes"] }).jurisdiction).toBe("US-VT");
  });
});

it("does not take a bold first subsection for more of the heading", async () => {
  const law = await read(
    await typeset([
      { text: "An Act to keep lamps lit." },
      ...upTo(5).flatMap((at) => [
        bold(titleOf(at), { label: `${at}.`, hang: 30 }),
        bold("Duties of keepers", { label: "(1)", indent: 30, hang: 60, spaceBefore: 0 }),
        ...["(i)", "(ii)"].map((label) => ({ label, text: dutyOf(at), indent: 60, hang: 90 })),
        { label: "(2)", text: dutyOf(at + 9), indent: 30, hang: 60 },
      ]),
    ]),
  );
  expect(law.at("s3").heading).toBe(titleOf(3));
  expect(law.at("s3/1/ii").text).toBe(dutyOf(3));
});

it("takes an Act's bare numbers for sections when its formula is in capitals", async () => {
  const law = await read(
    ["ENACTED by the Assembly of Wickland", ...upTo(12).map((at) => `${at}. ${dutyOf(at)}`)].join("\n\n"),
  );
  expect(law.at("s7").text).toBe(dutyOf(7));
});

describe("a PDF's ink", () => {
  const page = async (draw: (pdf: Pdf) => void) =>
    read(
      await drawn((pdf) => {
        put(pdf, dutyOf(1), LEFT, 100);
        draw(pdf);
      }),
    );

  it("warns of hidden words, and not of hidden spacers", async () => {
    const hiding = (text: string) => page((pdf) => put(pdf, text, LEFT, 140, { colour: "white" }));
    expect((await hiding("No report is needed.")).warnings).toEqual(["Hidden text on page 1 was left out."]);
    expect((await hiding("AAAA")).warnings).toEqual([]);
  });

  it("reads a struck N before an amount as the naira", async () => {
    const law = await page((pdf) => {
      const start = put(pdf, "The fee is ", LEFT, 140);
      const end = put(pdf, "N", start, 140);
      put(pdf, "500.", end, 140);
      rule(pdf, start, 137, end, 137);
    });
    expect([law.all.at(-1)?.text, law.warnings]).toEqual(["The fee is ₦500.", []]);
  });

  it("closes up an apostrophe that stands a little off", async () => {
    const law = await page((pdf) =>
      put(pdf, "s lamp is lit.", put(pdf, "’", put(pdf, "The keeper", LEFT, 140) + 1.9, 140, { size: 10.2 }), 140),
    );
    expect(law.all.at(-1)?.text).toBe("The keeper’s lamp is lit.");
  });
});

describe("names", () => {
  it("come from the cover before a law that only the file's properties name", () => {
    const cover = "Fornitura di lampade per il porto | * DISCIPLINARE DI GARA | * PREMESSE";
    const { title } = factsOfCover(`Lotto 4: | ${cover}`, { fileTitle: "Codice dei fari", language: "it" });
    expect(title).toBe("Disciplinare di Gara");
  });

  it("keep the cover's spelling where the short-title clause drops a letter", () => {
    const body = "These regulations may be called the Harbour (Lamps and Allied Maters) Regulations, 2031.";
    const title = "Harbour (Lamps and Allied Matters) Regulations, 2031";
    expect(factsOfCover(`* ${title}`, { body }).title).toBe(title);
  });

  it("take a Korean law's official short title", () => {
    const facts = factsOfCover("*1.5 등대의 관리에 관한 법률 ( 약칭: 등대법 )", { language: "ko" });
    expect(facts.names).toEqual(["등대법", "등대의 관리에 관한 법률"]);
  });

  it("include a series number from the file's name, if the cover's issuer has its initials", async () => {
    const paper = lines("Harbour Committee on Lamp Safety", "", "# Principles for trimming wicks", "", dutyOf(1));
    expect((await read(paper, { fileName: "hcls239.md" })).facts.aliases).toContain("HCLS 239");
    expect((await read(paper, { fileName: "scan239.md" })).facts.aliases).not.toContain("SCAN 239");
  });
});

describe("a document's own words for its units", () => {
  it("are in the verdict and the summary", async () => {
    const text = upTo(12)
      .map((at) => `Recommendation ${at}\n\n${dutyOf(at)}`)
      .join("\n\n");
    const { summary, verdict } = await parseFile(Buffer.from(text), { fileName: "upload" });
    expect([summary, verdict.text]).toEqual(["12 recommendations", "Followed the numbering of 12 recommendations."]);
    expect(provisionText((await read(text)).at("s3"))).toMatch(/^Recommendation 3 /);
  });

  it("are what the terminal prints", async () => {
    const law = await read(
      upTo(5)
        .map((at) => `Art. ${at}. O faroleiro deve limpar a lâmpada.`)
        .join("\n\n"),
    );
    expect(provisionText(law.at("art3"), "pt")).toMatch(/^Art\. 3 /);
  });

  it("keep the brackets of a control's enhancement", async () => {
    const rows = ["LM-1", "LM-2", "LM-2(1)", "LM-2(2)", "LM-3"].map((id, at) => `${id},"${dutyOf(at + 1)}"`);
    const law = await read(lines("Id,Requirement", ...rows), { fileName: "controls.csv" });
    expect(provisionText(law.at("LM-2"))).toContain(`\n  (1) ${dutyOf(3)}`);
    expect(citeProvision(new Outline(law.provisions), "LM-2/1")).toBe("LM-2(1)");
  });
});

it("finds no paragraph under a heading that the document lacks", async () => {
  const outline = new Outline(
    (
      await read(
        upTo(12)
          .map((at) => `${at}. ${dutyOf(at)}`)
          .join("\n\n"),
      )
    ).provisions,
  );
  expect(matchLabels(outline, "para 7").provisions).toHaveLength(1);
  expect(matchLabels(outline, "Some heading, para 7").provisions).toEqual([]);
});
