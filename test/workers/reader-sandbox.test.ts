import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createDeflate } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { ReaderSandbox } from "../../workers/reader-sandbox.ts";
import { zip } from "../documents/containers.ts";

const SAMPLE = readFileSync("sample/sample-regulation.pdf");

function sandbox(limits = {}) {
  const opened = new ReaderSandbox({ memoryMb: 2048, seconds: 100, ...limits });
  onTestFinished(() => opened.close());
  return opened;
}

/** A small PDF whose one page unpacks to a gigabyte of spaces. */
async function inflatingPdf() {
  const megabyte = Buffer.alloc(2 ** 20, " ");
  const stream = await buffer(Readable.from(Array(1024).fill(megabyte)).pipe(createDeflate({ level: 1 })));
  const head = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R>> endobj
4 0 obj <</Length ${stream.length}/Filter/FlateDecode>> stream\n`;
  return Buffer.concat([Buffer.from(head), stream, Buffer.from("\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF")]);
}

it("passes on results and refusals, and leaves the caller's bytes whole", async () => {
  const { parse } = sandbox();
  await expect(parse(SAMPLE, { fileName: "a.pdf", limits: { pages: 2 } })).rejects.toMatchObject({
    code: "too_large",
    retry: false,
  });
  expect((await parse(SAMPLE, { fileName: "a.pdf" })).summary).toMatch(/articles.*3 pages$/);
  expect(SAMPLE.equals(readFileSync("sample/sample-regulation.pdf"))).toBe(true);
});

it("ends a file that outgrows the memory limit, and reads the next", async () => {
  const { parse } = sandbox({ memoryMb: 700 });
  await expect(parse(await inflatingPdf(), { fileName: "bomb.pdf" })).rejects.toThrow(
    /bomb\.pdf took over 700 MB.*PINCITE_READ_MEMORY_MB/,
  );
  expect((await parse(SAMPLE, { fileName: "a.pdf" })).pages).toBe(3);
});

it("ends a file that outlasts the time limit", async () => {
  await expect(sandbox({ seconds: 0.01 }).parse(SAMPLE, { fileName: "a.pdf" })).rejects.toMatchObject({
    code: "too_large",
    message: expect.stringContaining("PINCITE_READ_SECONDS"),
  });
});

it("opens a container, and says when a file is none", async () => {
  const { unpack } = sandbox();
  const unpacked = await unpack(zip({ "a.pdf": SAMPLE }), { fileName: "a.zip" });
  expect(unpacked?.files).toEqual([{ path: "a.pdf", bytes: SAMPLE }]);
  expect(await unpack(SAMPLE, { fileName: "a.pdf" })).toBeUndefined();
});
