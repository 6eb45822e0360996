import { describe, expect, it } from "vitest";
import { unpack } from "../../../core/reading/containers/unpack.ts";
import { attachment, email, multipart, part, pdfWith, zip } from "../../documents/containers.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { read } from "./read.ts";
import { docx, paragraph } from "./word-file.ts";

const LAW = harbourLaw();
const NOTE = part("Content-Type: text/plain", "The new rules are attached.");

async function open(content: string | Uint8Array, limits = {}, fileName = "upload") {
  const { files = [], notes = [] } = (await unpack(Buffer.from(content), { fileName, limits })) ?? {};
  const texts = Object.fromEntries(
    files.map((file) => [file.path, "bytes" in file ? Buffer.from(file.bytes).toString() : file.code]),
  );
  return { texts, paths: Object.keys(texts), notes };
}

describe("a ZIP archive", () => {
  it("gives its documents, through folders and other containers, without what is no document", async () => {
    const { paths, texts, notes } = await open(
      zip({
        "laws/": "",
        "laws\\Vedtægt.txt": LAW,
        "../up.txt": LAW,
        "__MACOSX/laws/._a.txt": "x",
        ".DS_Store": "x",
        "index.csv": "file,name\nup.txt,Up\n",
        "rules.docx": docx(paragraph("Text")),
        "more.zip": zip({
          "note.eml": email(multipart("mixed", attachment("a.txt", LAW), attachment("a.txt", "Other"))),
        }),
      }),
    );
    expect(paths).toEqual([
      "laws/Vedtægt.txt",
      "more.zip/note.eml/a.txt",
      "more.zip/note.eml/a (2).txt",
      "rules.docx",
      "up.txt",
    ]);
    expect([texts["more.zip/note.eml/a.txt"], notes]).toEqual([
      LAW,
      [expect.stringContaining("index.csv is a list of files")],
    ]);
  });

  it("is not taken for the PDF that it holds unpacked", async () => {
    const archive = zip({ "a.pdf": await pdfWith(LAW, {}) }, 0);
    expect((await open(archive)).paths).toEqual(["a.pdf"]);
    await expect(read(archive)).rejects.toThrow("is a ZIP archive, which holds documents");
  });

  it("names a damaged or locked file, and gives the others", async () => {
    const archive = zip({ "a.txt": "AAAA", "b.txt": LAW, "c.txt": "CCCC" }, 0);
    archive.write("X", archive.indexOf("AAAA"));
    const entry = archive.lastIndexOf("PK\x01\x02");
    archive[entry + 8] |= 1;
    archive.writeUInt32LE(16, entry + 20);
    expect((await open(archive)).texts).toEqual({ "a.txt": "corrupt_file", "b.txt": LAW, "c.txt": "encrypted_file" });
  });

  it("has limits on count, size and depth, which hold for all that is inside it together", async () => {
    const inner = zip({ "a.txt": "x".repeat(600_000), "b.txt": LAW });
    const outer = zip({ "1.zip": inner, "2.zip": inner });
    await expect(open(outer, { innerFiles: 5 })).rejects.toThrow("upload holds more than 5 files");
    await expect(open(outer, { unpackedBytes: 2 ** 20 })).rejects.toThrow("upload unpacks to more than 1 MB");
    expect((await open(zip({ "deep.zip": outer, "c.txt": LAW }), { innerDepth: 2 })).texts).toEqual({
      "c.txt": LAW,
      "deep.zip/1.zip": "too_large",
      "deep.zip/2.zip": "too_large",
    });
    await expect(open(zip({}))).rejects.toThrow("holds no documents");
  });
});

describe("an e-mail", () => {
  it("gives its attachments without its covering note, logo and signature", async () => {
    const logo = part("Content-Type: image/png\r\nContent-ID: <logo>", "\x89PNG");
    const polish = attachment(
      "=?UTF-8?Q?za=C5=82.txt?=",
      Buffer.from([0xb3, 0xb1, 0x6b, 0x61]),
      "text/plain; charset=iso-8859-2",
    );
    const forwarded = `Content-Type: message/rfc822\r\n\r\n${email(part("Content-Type: text/plain", LAW), "Fwd: Spills/leaks")}`;
    const { texts, notes } = await open(
      email(
        multipart("mixed", NOTE, logo, polish, forwarded, attachment("smime.p7s", "x", "application/pkcs7-signature")),
      ),
    );
    expect(texts).toEqual({ "zał.txt": "\ufeffłąka", "attachment 2.eml/Spills leaks.txt": `\ufeff${LAW}` });
    expect(notes).toEqual([expect.stringContaining("only a covering note")]);
  });

  it("gives its own text when that is a document, in the form that shows what is struck", async () => {
    const html = part(
      "Content-Type: text/html; charset=windows-1252",
      Buffer.from("<p>1. Pay <s>9</s> 5 \x80 a day.</p><p>2. Keep the receipt.</p>", "latin1"),
    );
    const { texts, paths } = await open(
      email(multipart("mixed", multipart("alternative", NOTE, html), attachment("form.txt", "Name"))),
    );
    expect(paths).toEqual(["New rules.html", "form.txt"]);
    expect(JSON.stringify((await read(texts["New rules.html"])).provisions)).toContain("Pay 5 € a day.");
  });

  it("is refused when it is sealed, cut short or a whole mailbox, and a memo is no e-mail", async () => {
    await expect(open(email(part("Content-Type: application/pkcs7-mime", "x")))).rejects.toMatchObject({
      code: "encrypted_file",
    });
    await expect(open(email(multipart("mixed", attachment("a.txt", LAW))).slice(0, -200))).rejects.toThrow("cut short");
    await expect(open(`From a@example.test Mon Jan  6 10:00:00 2031\n${email(NOTE)}\n`.repeat(2))).rejects.toThrow(
      "is a mailbox",
    );
    expect((await open(`From: The Director\nTo: All staff\nSubject: Spills\n\n${LAW}`)).paths).toEqual([]);
  });
});

it("gives a saved page with its style sheet, in the encoding that only the page states", async () => {
  const html =
    '<html><meta charset="windows-1252"><link rel="stylesheet" href="a.css"><p>1. Pay <i class="x">9</i> 5 \x80.</p><p>2. Keep it.</p>';
  const page = part(
    "Content-Type: text/html\r\nContent-Location: https://example.test/law/",
    Buffer.from(html, "latin1"),
  );
  const sheet = part(
    "Content-Type: text/css\r\nContent-Location: https://example.test/law/a.css",
    ".x { text-decoration: line-through }",
  );
  const frame = part("Content-Type: text/html", "<p>Buy now</p>");
  const { texts, paths } = await open(
    `From: <Saved by Blink>\r\nMIME-Version: 1.0\r\n${multipart("related", page, sheet, frame)}`,
    {},
    "law.mhtml",
  );
  expect(paths).toEqual(["law.html"]);
  expect(JSON.stringify((await read(texts["law.html"])).provisions)).toContain("Pay 5 €.");
});

describe("a PDF with attachments", () => {
  it.for([true, false])("gives them when it is a portfolio (%s) or only a cover", async (isPortfolio) => {
    const pdf = await pdfWith("Please open the attached files.", { "law.txt": LAW }, isPortfolio);
    expect(await open(pdf)).toMatchObject({ texts: { "law.txt": LAW }, notes: { length: Number(!isPortfolio) } });
    await expect(read(pdf)).rejects.toThrow("holds documents and is not one");
  });

  it("is read itself when it is a document, and names them", async () => {
    const pdf = await pdfWith(LAW.replace(/[‘’]/g, ""), { "form.txt": "Name", "press.joboptions": "x" });
    expect((await open(pdf)).paths).toEqual([]);
    expect((await read(pdf)).warnings).toContainEqual(expect.stringContaining("were not read: form.txt."));
  });
});

const oldOffice = (stream: string) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);

it.for([
  ["a PowerPoint presentation", zip({ "[Content_Types].xml": "x", "ppt/presentation.xml": "x" })],
  ["an OpenDocument text", zip({ mimetype: "application/vnd.oasis.opendocument.text", "content.xml": "x" }, 0)],
  ["an OpenDocument spreadsheet", zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }, 0)],
  ["an EPUB book", zip({ mimetype: "application/epub+zip" }, 0)],
  ["a binary Excel workbook", zip({ "xl/workbook.bin": "x" })],
  ["an old Word document", oldOffice("WordDocument")],
  ["an old Excel workbook", oldOffice("Workbook")],
  ["an old PowerPoint presentation", oldOffice("PowerPoint Document")],
  ["an Outlook message", oldOffice("WordDocument __substg1.0_0037001F")],
  ["a RAR archive", "Rar!\x1a\x07\0 %PDF-1.7 endobj"],
  ["a 7z archive", "7z\xbc\xaf\x27\x1c"],
  ["a gzip archive", "\x1f\x8b\x08\0"],
  ["a PNG image", "\x89PNG\r\n"],
  ["a JPEG image", "\xff\xd8\xff\xe0"],
  ["a TIFF image", "II*\0"],
  ["an SVG image", '<svg xmlns="http://www.w3.org/2000/svg"><text>Lamps</text></svg>'],
  ["RTF", "{\\rtf1 Lamps}"],
  ["PostScript", "%!PS-Adobe-3.0\n"],
  ["XML, but neither", '<feed xmlns="http://www.w3.org/2005/Atom"><title>Lamps</title></feed>'],
] as const)("the refusal of %s names it", async ([what, content]) => {
  const bytes = typeof content === "string" ? Buffer.from(content, "latin1") : content;
  await expect(read(bytes)).rejects.toMatchObject({
    code: "unsupported_format",
    message: expect.stringContaining(`upload is ${what}`),
  });
});
