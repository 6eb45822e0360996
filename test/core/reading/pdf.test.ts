import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PDFParse } from "pdf-parse";
import PDFDocument from "pdfkit";
import { describe, expect, it } from "vitest";
import { inventedPdf, inventedRegulation } from "../../documents/invented-regulation.ts";
import type { Law } from "../../documents/law.ts";
import { lawAsPdf } from "../../documents/layouts.ts";
import { type Paragraph, typeset } from "../../documents/typesetter.ts";
import { read } from "./read.ts";

const oneArticle = (text: string): Law => ({
  title: ["An invented law"],
  articles: [{ number: "1", heading: "Lamps", text }],
});
const heading = (text: string): Paragraph => ({ text, face: "bold", centred: true });
const NEW_PAGE = { text: "\f" };
const FILLER = "The keeper of a lamp shall see to it that the glass is kept clean and that the oil does not run low.";

describe("a PDF's text", () => {
  it("has notes for footnotes, and keeps powers raised", async () => {
    const law = await read(
      await lawAsPdf(oneArticle("Reply within 30 days[[Working days, that is.]] if it exceeds 10^{25} operations.")),
    );
    expect(law.at("art1")).toMatchObject({
      text: "Reply within 30 days if it exceeds 10²⁵ operations.",
      notes: ["Working days, that is."],
    });
  });

  it("tells a power from the mark of a footnote with the same number", async () => {
    const law = await read(await lawAsPdf(oneArticle("It is 10^{1} metres[[At low tide.]] high.")));
    expect(law.at("art1")).toMatchObject({ text: "It is 10¹ metres high.", notes: ["At low tide."] });
  });

  it.for([2, 4, 8])("closes letter-spacing of %i points", async (letterSpacing) => {
    const spaced = (text: string) => ({ ...heading(text), letterSpacing });
    const law = await read(
      await typeset([
        spaced("Article 14"),
        heading("Lamps"),
        { text: FILLER },
        spaced("Article 15"),
        heading("Oil"),
        { text: FILLER },
      ]),
    );
    expect(law.paths).toEqual(["art14", "art15"]);
  });

  it("mends broken words, and keeps the hyphens of compounds", async () => {
    const text = [
      "The supervisory body has cross-border powers over all the lamps, and the super-",
      "visory body tells other bodies of every one of the lamps that raise a cross-",
      "border question.",
    ];
    const law = await read(
      await typeset([heading("Article 1"), ...text.map((line) => ({ text: line, spaceBefore: 0 }))]),
    );
    expect(law.at("art1").text).toMatch(/the supervisory body tells .* a cross-border question\.$/);
  });

  it("does not take a wrapped reference for a heading", async () => {
    const wrapped = [
      `${FILLER} The rule in`,
      `Article 2 shall apply. ${FILLER} See Articles`,
      "10(5) and Article 59.",
    ].map((text) => ({ text, spaceBefore: 0 }));
    const law = await read(
      await typeset([heading("Article 1"), ...wrapped, heading("Article 2"), { text: "Short." }], { margin: 40 }),
    );
    expect([law.paths, law.at("art2").text]).toEqual([["art1", "art2"], "Short."]);
  });

  it("drops the line numbers of a bill", async () => {
    const text = [
      "SECTION 1. LAMPS.",
      ...Array.from({ length: 9 }, (_, index) => `and keeper ${"x".repeat(index + 1)} shall light a lamp`),
      "at dusk.",
    ];
    const law = await read(
      await typeset(text.map((line, index) => ({ label: String(index + 1), text: line, hang: 40 }))),
    );
    expect(law.at("s1").text).toMatch(/^and keeper x shall\D*keeper x{9} shall light a lamp at dusk\.$/);
  });
});

describe("a PDF's pages", () => {
  it("are cited by their place and their printed number, without their headers", async () => {
    const pages = Array.from({ length: 7 }, (_, index) => [
      heading(`Article ${index + 1}`),
      { text: `Fact number ${index + 1} is here.` },
      NEW_PAGE,
    ]);
    const law = await read(
      await typeset(pages.flat().slice(0, -1), { header: (page) => `Journal of Lamps L 12/${page + 40}` }),
    );
    expect(law.at("art7")).toMatchObject({ page: 7, printedPage: "47", text: "Fact number 7 is here." });
    expect([law.pages, law.all.length]).toEqual([7, 7]);
  });

  it("with no numbering are read as headings and paragraphs, and cited by page", async () => {
    const law = await read(
      await typeset([
        heading("Lamps"),
        { text: FILLER },
        NEW_PAGE,
        heading("Buoys"),
        { text: "Buoys float." },
        { text: "They rust." },
      ]),
    );
    expect(law.at("_2")).toMatchObject({
      heading: "Buoys",
      children: [{ text: "Buoys float.", page: 2 }, { text: "They rust." }],
    });
    expect(law.verdict).toMatchObject({ grade: "pages", text: expect.stringContaining("cite pages and headings") });
    expect(law.warnings).toEqual([]);
  });

  it("of contents are left out", async () => {
    const contents = [1, 2, 3].map((number) => ({ text: `Article ${number} Topic ${".".repeat(60)} ${number + 1}` }));
    const body = [1, 2, 3].flatMap((number) => [
      NEW_PAGE,
      heading(`Article ${number}`),
      heading("Topic"),
      { text: FILLER },
    ]);
    const law = await read(await typeset([heading("Contents"), ...contents, ...body]));
    expect(law.all.map(({ path, page }) => `${path} ${page}`)).toEqual(["art1 2", "art2 3", "art3 4"]);
  });

  it("in another language, at the start of a gazette, come after the numbered text", async () => {
    const garbled = [1, 2].flatMap((number) => [
      heading(`Article ${number}`),
      { text: "jftLVªh lañ Mhñ vlk/kj.k Hkkx izkf/kdkj ".repeat(20) },
      NEW_PAGE,
    ]);
    const law = await read(
      await typeset([
        ...garbled,
        heading("Article 1"),
        { text: FILLER },
        NEW_PAGE,
        heading("Article 2"),
        { text: FILLER },
      ]),
    );
    expect(law.provisions.map(({ path, page }) => `${path} ${page}`)).toEqual(["art1 3", "art2 4", "other-language 1"]);
    expect(law.facts.language).toBe("en");
  });

  it("have a box for each line, which holds its part of the text", async () => {
    const { text, boxes = [] } = (await read(await inventedPdf(1))).at("art1/1");
    expect(boxes.map((box) => text.slice(box.start, box.end)).join(" ")).toBe(text);
    expect(boxes[0]).toMatchObject({ page: 1, x: expect.closeTo(67 / 595, 2), width: expect.closeTo(461 / 595, 2) });
  });

  it("on their side have boxes on their side", async () => {
    const [upright] = (await read(await inventedPdf(1))).at("art1/1").boxes ?? [];
    const [turned] =
      (await read(await lawAsPdf(inventedRegulation(1), "sideways", { justified: true }))).at("art1/1").boxes ?? [];
    const { x = 0, y = 0, width = 0, height = 0 } = upright ?? {};
    expect(turned).toMatchObject({
      x: expect.closeTo(y, 3),
      y: expect.closeTo(1 - x - width, 3),
      width: height,
      height: width,
    });
  });
});

it("keeps a table's headings and rows, over a page's end", async () => {
  const row = (cells: string[], face?: "bold"): Paragraph => ({
    text: "",
    face,
    spaceBefore: 6,
    cells: cells.map((text, column) => ({ text, x: column * 170 })),
  });
  const headings = row(["Breach", "Section", "Fine"], "bold");
  const data = ["Dark lamp", "Dirty glass", "No oil", "Late log", "Lost key", "Wet wick"].map((breach, index) => [
    breach,
    `Rule ${index + 10} of the code`,
    `EUR ${index + 1}00`,
  ]);
  const rows = data.map((cells) => row(cells));
  const law = await read(
    await typeset([
      heading("Article 1"),
      { text: FILLER },
      headings,
      ...rows.slice(0, 3),
      NEW_PAGE,
      headings,
      ...rows.slice(3),
    ]),
  );
  const table = law.at("art1/_1");
  expect(table.columns).toEqual(["Breach", "Section", "Fine"]);
  expect(table.children.map((child) => child.cells)).toEqual(data);
  expect(table.children[4]).toMatchObject({ kind: "row", page: 2, text: "Lost key | Rule 14 of the code | EUR 500" });
});

describe("a scan", () => {
  async function scanOf(...pictures: Buffer[]) {
    const pdf = new PDFDocument({ autoFirstPage: false });
    for (const picture of pictures) pdf.addPage({ size: [595, 842] }).image(picture, 0, 0, { width: 595 });
    pdf.end();
    return Buffer.concat(await pdf.toArray());
  }

  async function pictureOf(pdf: Uint8Array) {
    const parser = new PDFParse({ data: pdf, standardFontDataUrl: "node_modules/pdfjs-dist/standard_fonts/" });
    const { pages } = await parser.getScreenshot({ scale: 3, imageDataUrl: false });
    await parser.destroy();
    const image = await loadImage(Buffer.from(pages[0]?.data ?? []));
    const canvas = createCanvas(image.width, image.height);
    canvas.getContext("2d").drawImage(image, 0, 0);
    return canvas.encode("jpeg");
  }

  function blot() {
    const canvas = createCanvas(60, 85);
    const context = canvas.getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, 60, 85);
    context.fillStyle = "gray";
    context.fillRect(10, 10, 30, 30);
    return canvas.encode("jpeg");
  }

  it("is read by OCR and marked so, and a page that cannot be read is named", async () => {
    const page = await pictureOf(
      await lawAsPdf(oneArticle("The keeper shall report a dark lamp within 36 hours."), "word-processor"),
    );
    const law = await read(await scanOf(page, await blot()));
    expect(law.all.find((provision) => provision.text.includes("report a dark lamp within 36 hours"))).toMatchObject({
      page: 1,
      ocr: true,
    });
    expect(law.warnings).toEqual(
      expect.arrayContaining([
        expect.stringContaining("Page 1 was read by OCR"),
        expect.stringContaining("Page 2 was unreadable"),
      ]),
    );
  });

  it("in a language whose data is missing says where to put it", async () => {
    await expect(read(await scanOf(await blot()), { ocr: { languages: ["dan"] } })).rejects.toMatchObject({
      code: "bad_setting",
      message: expect.stringContaining("dan.traineddata"),
    });
  });
});
