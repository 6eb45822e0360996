import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import { describe, expect, it } from "vitest";
import { BOLD, drawn, type Pdf, type Pen, put, rule } from "../../documents/drawing.ts";
import { bold, dutyOf, NEW_PAGE, titleOf, upTo } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { read } from "./read.ts";

const [LEFT, LINE] = [70, 120];
const SENTENCE = "Report within 12 hours.";

/** Two articles, with room for `draw` to fill the first. */
async function around(draw: (pdf: Pdf) => void) {
  return read(
    await drawn((pdf) => {
      put(pdf, "Article 1", LEFT, 100, BOLD);
      draw(pdf);
      put(pdf, "Article 2", LEFT, 200, BOLD);
      put(pdf, dutyOf(2), LEFT, 220);
    }),
  );
}

/** "Report within", then what `draw` puts at x, then "12 hours." from where it says that it ended. */
async function sentenceWith(draw: (pdf: Pdf, x: number) => number) {
  const law = await around((pdf) => put(pdf, " 12 hours.", draw(pdf, put(pdf, "Report within ", LEFT, LINE)), LINE));
  return [law.at("art1").text, law.warnings];
}

describe("struck words", () => {
  const STRUCK = ["Struck-through words on page 1 were left out."];

  it.for([
    ["a line", (pdf: Pdf, from: number, to: number) => rule(pdf, from, LINE - 3, to, LINE - 3)],
    ["a thin box", (pdf: Pdf, from: number, to: number) => pdf.rect(from, LINE - 3.3, to - from, 0.6).fill("red")],
  ] as const)("are left out under %s, with a warning", async ([, strike]) => {
    const seen = await sentenceWith((pdf, x) => {
      const end = put(pdf, "forty-eight", x, LINE);
      strike(pdf, x, end);
      return end;
    });
    expect(seen).toEqual([SENTENCE, STRUCK]);
  });

  it("are left out under a reviewer's strike-out mark", async () => {
    const seen = await sentenceWith((pdf, x) => {
      const end = put(pdf, "forty-eight", x, LINE);
      pdf.strike(x, LINE - 8, end - x, 10);
      return end;
    });
    expect(seen).toEqual([SENTENCE, STRUCK]);
  });

  it("are not underlined words, nor those that a rule across the page grazes", async () => {
    for (const [right, y] of [
      [170, LINE + 1.5],
      [560, LINE - 3],
    ] as const) {
      const law = await around((pdf) => {
        put(pdf, SENTENCE, LEFT, LINE);
        rule(pdf, LEFT, y, right, y);
      });
      expect([law.at("art1").text, law.warnings]).toEqual([SENTENCE, []]);
    }
  });

  it("give way to the new wording under the same number", async () => {
    const law = await around((pdf) => {
      rule(pdf, LEFT, LINE - 3, put(pdf, "1. A person shall check each report.", LEFT, LINE), LINE - 3);
      put(pdf, "1. A machine may check each report.", LEFT, LINE + 20);
      put(pdf, "2. Reports are kept.", LEFT, LINE + 40);
    });
    expect(law.at("art1").children.map(({ path, text }) => [path, text])).toEqual([
      ["art1/1", "A machine may check each report."],
      ["art1/2", "Reports are kept."],
    ]);
  });
});

describe("hidden text", () => {
  it.for<[string, Pen]>([
    ["white on white", { colour: "white" }],
    ["wholly transparent", { opacity: 0 }],
  ])("is left out when it is %s", async ([, pen]) => {
    const law = await around((pdf) => {
      put(pdf, SENTENCE, LEFT, LINE);
      put(pdf, "No report is needed.", LEFT, LINE + 12, pen);
    });
    expect(law.all.map(({ text }) => text)).toEqual([SENTENCE, dutyOf(2)]);
  });

  it("is left out when it is not painted, or is off the page", async () => {
    const law = await around((pdf) => {
      put(pdf, SENTENCE, LEFT, LINE);
      put(pdf, "No report is needed.", 700, LINE + 12);
      pdf.save().addContent("3 Tr");
      put(pdf, "Nor is a log.", LEFT, LINE + 12);
      pdf.restore();
    });
    expect(law.all.map(({ text }) => text)).toEqual([SENTENCE, dutyOf(2)]);
  });

  it("is left out though there is more of it than of what is seen", async () => {
    const law = await around((pdf) => {
      put(pdf, SENTENCE, LEFT, LINE);
      for (const at of upTo(4)) put(pdf, dutyOf(at + 5), LEFT, LINE + 12 * at, { colour: "white" });
    });
    expect(law.all.map(({ text }) => text)).toEqual([SENTENCE, dutyOf(2)]);
  });

  it("is not white text on a dark ground", async () => {
    const law = await around((pdf) => {
      pdf.rect(LEFT - 5, LINE - 12, 300, 18).fill("navy");
      put(pdf, SENTENCE, LEFT, LINE, { colour: "white" });
    });
    expect(law.at("art1").text).toBe(SENTENCE);
  });

  it("that only spaces words out gives spaces", async () => {
    const law = await around((pdf) => {
      let x = LEFT;
      for (const word of SENTENCE.split(" ")) x = put(pdf, "A", put(pdf, word, x, LINE), LINE, { colour: "white" });
    });
    expect(law.at("art1").text).toBe(SENTENCE);
  });
});

it("reads what is printed twice once, and as bold, while double letters stay double", async () => {
  const law = await around((pdf) => {
    for (const shift of [0, 0.3]) put(pdf, "Filling all wells", LEFT + shift, LINE);
    put(pdf, "Staff will fill 1100 wells.", LEFT, LINE + 20);
  });
  expect(law.at("art1")).toMatchObject({ heading: "Filling all wells", text: "Staff will fill 1100 wells." });
});

it("joins an accent that is a glyph of its own to its letter, and leaves one that stands alone", async () => {
  const law = await around((pdf) => {
    let x = LEFT;
    for (const [before, letter, accent] of [
      ["Le d", "e", "´"],
      ["lai du ma", "c", "¸"],
      ["on court d", "e", "`"],
    ] as const) {
      const start = put(pdf, before, x, LINE);
      put(pdf, accent, start + 0.5, LINE);
      x = put(pdf, letter, start, LINE);
    }
    put(pdf, "s ~ midi.", x, LINE);
  });
  expect(law.at("art1").text).toBe("Le délai du maçon court dès ~ midi.");
});

describe("a word across each page", () => {
  const LAW = upTo(3).flatMap((page) => [
    ...upTo(page * 4, page * 4 - 3).flatMap((at) => [bold(`Article ${at}`), bold(titleOf(at)), { text: dutyOf(at) }]),
    ...(page < 3 ? [NEW_PAGE] : []),
  ]);
  const slanted = (word: string) => (pdf: Pdf) => {
    pdf.save().rotate(-40, { origin: [150, 330] });
    put(pdf, word, 150, 330, { size: 60, colour: "red" });
    pdf.restore();
  };

  it.for([
    ["level and pale", (pdf: Pdf) => put(pdf, "DRAFT", 120, 190, { size: 70, colour: "#cccccc" }), "draft"],
    ["level and black", (pdf: Pdf) => put(pdf, "SPECIMEN", 90, 230, { size: 70 }), undefined],
    ["level and faint", (pdf: Pdf) => put(pdf, "Withdrawn", 90, 500, { size: 50, opacity: 0.2 }), "withdrawn"],
    ["slanted", slanted("Withdrawn"), "withdrawn"],
  ] as const)("is no part of the text when it is %s, and may give the status", async ([, underlay, status]) => {
    const law = await read(await typeset(LAW, { underlay }));
    expect(law.all.map(({ heading, text }) => [heading, text])).toEqual(
      upTo(12).map((at) => [titleOf(at), dutyOf(at)]),
    );
    expect(law.facts.marked?.status).toBe(status);
  });

  it("gives no status when it is on one page of three", async () => {
    const underlay = (pdf: Pdf, page: number) => page === 2 && slanted("Withdrawn")(pdf);
    expect((await read(await typeset(LAW, { underlay }))).facts.marked).toBeUndefined();
  });

  it("is not a large title in grey or in a light colour", async () => {
    for (const colour of ["#808080", "#66b2e8"]) {
      const underlay = (pdf: Pdf, page: number) => page === 1 && put(pdf, "Lamp Code", 67, 80, { size: 24, colour });
      expect((await read(await typeset(LAW, { underlay }))).facts.title, colour).toBe("Lamp Code");
    }
  });
});

describe("a form", () => {
  it("has what was typed into a field in place of its blank, and not a reviewer's comment", async () => {
    const law = await around((pdf) => {
      const start = put(pdf, "Report within ", LEFT, LINE);
      const end = put(pdf, "______", start, LINE);
      put(pdf, " hours.", end, LINE);
      pdf.font("Helvetica").initForm();
      pdf.formText("hours", start, LINE - 10, end - start, 14, { value: "12", fontSize: 10 });
      pdf.textAnnotation(LEFT, LINE + 10, 200, 20, "Is that too short?");
    });
    expect(law.all.map(({ text }) => text)).toEqual([SENTENCE, dutyOf(2)]);
  });
});

describe("a scanned page", () => {
  GlobalFonts.registerFromPath("node_modules/pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf", "Scanned");

  async function picture(...lines: string[]) {
    const canvas = createCanvas(1190, 1684);
    const context = canvas.getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = "black";
    context.font = "26px Scanned";
    for (const [at, line] of lines.entries()) context.fillText(line, 140, 240 + at * 60);
    return canvas.encode("jpeg");
  }
  const footer = (pdf: Pdf, page: number) =>
    put(pdf, `Harbour Office controlled copy, printed for the keeper on duty, sheet ${page}`, LEFT, 810, { size: 8 });
  const typed = (number: number) => (pdf: Pdf) => {
    put(pdf, `Article ${number}`, LEFT, 120, BOLD);
    for (const at of upTo(4)) put(pdf, dutyOf(number * 4 + at), LEFT, 130 + at * 20);
    footer(pdf, number);
  };

  it("under a typed footer is read by OCR", async () => {
    const scan = await picture("Article 2", "The keeper shall report a dark lamp within 36 hours.");
    const scanned = (pdf: Pdf) => footer(pdf.image(scan, 0, 0, { width: 595 }), 2);
    const law = await read(await drawn(typed(1), scanned, typed(3)));
    expect(law.at("art2")).toMatchObject({ text: expect.stringContaining("dark lamp within 36 hours"), ocr: true });
    expect(law.at("art3").ocr).toBeUndefined();
    expect(law.warnings).toEqual([expect.stringContaining("Page 2 was read by OCR")]);
  });

  it("with unpainted text over it is read from that text", async () => {
    const scan = await picture();
    const scanned = (pdf: Pdf) => {
      pdf.image(scan, 0, 0, { width: 595 }).addContent("3 Tr");
      typed(2)(pdf);
    };
    const law = await read(await drawn(typed(1), scanned, typed(3)));
    expect([law.at("art2").page, law.warnings]).toEqual([2, []]);
  });
});
