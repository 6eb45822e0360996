import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PinciteError } from "../../../core/errors.ts";
import { inventedPdf, inventedRegulation } from "../../documents/invented-regulation.ts";
import { lawAsPdf } from "../../documents/layouts.ts";
import { typeset } from "../../documents/typesetter.ts";
import { read } from "./read.ts";
import { docx, paragraph } from "./word-file.ts";

const pdf = await inventedPdf(2);
const LAW = "Article 1\nLamps\n1. Keepers shall:\n(a) light;\n(b) clean.\n2. Daily.\n";

describe("a file that cannot be read gets one line that names it and the cause", () => {
  it.for([
    ["empty_file", "is empty", () => ""],
    ["empty_file", "is empty", () => " \r\n"],
    ["empty_file", "has no text", () => typeset([])],
    ["corrupt_file", "corrupt PDF", () => pdf.slice(0, 200)],
    ["corrupt_file", "not a PDF", () => Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 251)],
    [
      "encrypted_file",
      "password-protected",
      () => lawAsPdf(inventedRegulation(1), "official-journal", { password: "secret" }),
    ],
    [
      "unsupported_format",
      "wrongly named: it is a web page",
      () => "<!doctype html><h1>Sign in</h1><p>Please sign in to go on.</p>",
    ],
    ["corrupt_file", "corrupt Word or ZIP", () => docx(paragraph("Text")).slice(0, 90)],
    ["corrupt_file", "Line 2 of", () => '{"text": "One"}\n{"text": '],
    ["corrupt_file", 'no usable "text"', () => '{"body": "One"}'],
    ["unsupported_format", "neither USLM nor Akoma Ntoso", () => '<?xml version="1.0"?><invoice>5</invoice>'],
  ] as const)("%s: %s", async ([code, cause, content]) => {
    const error = await read(await content(), { fileName: "law.pdf" }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
    expect(error.message).toMatch(/^[^\n]*law\.pdf[^\n]*$/);
  });
});

it("reads a law by its content whatever its name, and says that the name is wrong", async () => {
  expect((await read(pdf, { fileName: "law.txt" })).format).toBe("pdf");
  expect(await read(LAW, { fileName: "law.pdf" })).toMatchObject({
    format: "text",
    warnings: [expect.stringContaining("is named as a PDF")],
  });
});

it("leaves the bytes as they were", async () => {
  const bytes = Uint8Array.from(pdf);
  expect((await read(bytes)).format).toBe("pdf");
  expect(bytes).toEqual(Uint8Array.from(pdf));
});

describe("limits", () => {
  const nested = (depth: number): string => `${'{"node": "/a", "children": ['.repeat(depth)}${"]}".repeat(depth)}`;

  it.for([
    ["pages", pdf, { pages: 1 }, "over the limit of 1"],
    ["unpacked size", docx(paragraph("x".repeat(3 << 20))), { unpackedBytes: 2 << 20 }, "more than 2 MB"],
    ["nesting in markup", `<html>${"<div>".repeat(50_000)}Text`, {}, "nested more than 200"],
    ["nesting in JSON", nested(1000), {}, "nested more than 200"],
  ] as const)("%s", async ([, content, limits, message]) => {
    await expect(read(content, { limits })).rejects.toMatchObject({
      code: "too_large",
      message: expect.stringContaining(message),
    });
  });

  it("entities that a file declares are not expanded", async () => {
    const xml =
      '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY big "lamp lamp">]><akomaNtoso><act><body><section><num>1</num><content><p>A &big;</p></content></section></body></act></akomaNtoso>';
    expect((await read(xml)).at("s1").text).toBe("A &big;");
  });
});

// At this length, anything quadratic outlasts the test's time limit.
describe("long odd text is read in linear time", () => {
  const units = [
    "a",
    "1.",
    "(a)",
    "(",
    " ",
    ". ",
    "A ",
    "a b ",
    "‘",
    "*a",
    "[",
    "|-",
    "Article 1\n",
    "(a) x:\n",
    "1. x\n",
    ":\n‘x\n",
    "PART I\n",
    "a\n",
    "- x\n",
    "# x\n",
    "ANNEX\n",
  ];

  it.for(units)("%j", async (unit) => {
    const count = unit.includes("\n") ? 12_000 : 300_000;
    const { all } = await read(`${LAW}${unit.repeat(count)}!`);
    expect(all.length).toBeGreaterThan(4);
  });
});

describe("a mangled file ends in a tree or a clear error", () => {
  const edits = fc.array(fc.record({ at: fc.nat(999), cut: fc.nat(40), put: fc.uint8Array({ maxLength: 6 }) }), {
    minLength: 1,
    maxLength: 4,
  });

  it.for([
    ["PDF", pdf],
    ["DOCX", docx(paragraph("Lamps", 0) + paragraph("Light them.", 1))],
    [
      "HTML",
      '<html><h2>Article 1</h2><ol><li>One<a href="#n"><sup>1</sup></a><li>Two</ol><table><tr><th colspan=2>A<tr><td rowspan=2>B<td>C</table><p id="n">1 Note',
    ],
    ["Markdown", `# Law\n${LAW}\n| a | b |\n|---|---|\n| 1 | **2** |\n`],
    [
      "Akoma Ntoso",
      '<akomaNtoso><act><meta><FRBRlanguage language="eng"/></meta><body><article><num>1</num><paragraph><num>1.</num><content><p>Text</p></content></paragraph></article></body></act></akomaNtoso>',
    ],
    ["JSON Lines", '{"number": "1.1", "text": "One"}\n{"number": "1.1.(a)", "text": "Two"}\n'],
  ] as const)("%s", async ([, content]) => {
    expect((await read(content)).paths).not.toEqual([]);
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = changes.reduce((file, { at, cut, put }) => {
        const start = Math.floor((file.length * at) / 1000);
        return Buffer.concat([file.subarray(0, start), put, file.subarray(start + cut)]);
      }, Buffer.from(content));
      const result = await read(bytes).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(PinciteError);
      else expect(new Set(result.paths).size).toBe(result.paths.length || Number.NaN);
    });
    await fc.assert(property, { seed: 2031, numRuns: Number(process.env.PROPERTY_RUNS ?? 30), endOnFailure: true });
  });
});
