import { extname } from "node:path";
import { PinciteError } from "../errors.ts";
import { oneOf, pattern } from "../language/pattern.ts";
import { checkGuess } from "./code-page-guess.ts";
import { bufferOf, isMime, isPdf, isZip } from "./containers/signs.ts";
import { zipKind } from "./containers/zip-kind.ts";
import { type Decoded, decode } from "./decode-text.ts";
import type { Format } from "./document.ts";
import { isOscalCatalog } from "./oscal/detect-oscal.ts";
import { holdsDocuments, notRead, passwordProtected } from "./refusals.ts";
import { isDelimited } from "./sheets/delimited.ts";
import { unreadBinary, unreadOldOffice, unreadText } from "./unread-formats.ts";

/** `warning` is about the file's name, and `encodingWarning` about its code page. */
export type Detected = { format: Format; text: string; warning?: string; encodingWarning?: string };

const NAMES: Record<Format, string> = {
  pdf: "a PDF",
  docx: "a Word document",
  html: "a web page",
  markdown: "plain text",
  text: "plain text",
  uslm: "USLM XML",
  akn: "Akoma Ntoso XML",
  jsonl: "JSON Lines",
  legislice: "Legislice JSON",
  xlsx: "an Excel workbook",
  csv: "a table of delimited text",
  oscal: "an OSCAL catalogue",
};
const READABLE = "Add a PDF, DOCX, XLSX, CSV, HTML, Markdown, text, OSCAL, USLM, Akoma Ntoso or JSON Lines file.";

const HTML_BLOCK = /<(?:p|div|h[1-6]|table|ol|ul|section|article)[\s>]/i;
/** A root element with a namespace that is not HTML's. */
const OTHER_XML = /^<[\w:-]{1,60}\s[^<>]{0,500}xmlns(?::\w+)?="(?!http:\/\/www\.w3\.org\/1999\/xhtml)/;
const MARKDOWN = pattern("mu")`${oneOf(
  /^#{1,6}[ \u00a0]\S/, // ## Article 1
  /\*\*\S[^*\n]{0,200}\*\*/, // **bold**
  /(?<!~)~~[^~\s][^~]{0,2000}~~(?!~)|<\/(?:s|del|strike)>/, // ~~struck~~
  /<!--|<span [^<>]{0,200}(?:hidden|line-through|display: ?none)/, // <span hidden>
  /^\|? ?:?-{3,80}:? ?\|/, // |---|---|
  /\]\(https?:/, // [a link](https://…)
  /^\[\^\w{1,9}\]:/, // [^1]: A footnote
)}`;

/** Tells a file's format by its content. `text` is the decoded content of the formats that are text. */
export function detectFormat(bytes: Uint8Array, fileName: string): Detected {
  const binary = binaryFormat(bufferOf(bytes), fileName);
  const decoded: Decoded = binary ? { text: "" } : decode(bytes, fileName);
  const { text } = decoded;
  if (!binary && !text.trim())
    throw new PinciteError("empty_file", `${fileName} is empty. Check the file and add it again.`);
  const extension = extname(fileName).slice(1).toLowerCase();
  const promised = extension === "pdf" || extension === "docx" || extension === "xlsx" ? extension : undefined;
  if (!binary && isBinary(text)) {
    if (promised)
      throw new PinciteError(
        "corrupt_file",
        `${fileName} is corrupt: it is not ${NAMES[promised]}. Download or export it again.`,
      );
    throw new PinciteError("unsupported_format", `${fileName} is not in a format that can be read. ${READABLE}`);
  }
  const format = binary ?? textFormat(text, fileName, extension);
  const detected = { format, text, encodingWarning: checkGuess(decoded, fileName) };
  if (!promised || promised === format) return detected;
  return {
    ...detected,
    warning: `${fileName} is named as ${NAMES[promised]} but is ${NAMES[format]}, and was read as that.`,
  };
}

function binaryFormat(buffer: Buffer, fileName: string): Format | undefined {
  const start = buffer.toString("latin1", 0, 1024);
  // An archive may hold a PDF unpacked, right at its start.
  const unread = unreadBinary(start);
  if (unread) throw notRead(fileName, unread);
  if (start.startsWith("\xd0\xcf\x11\xe0"))
    throw buffer.includes("EncryptedPackage", 0, "utf16le")
      ? passwordProtected(fileName)
      : notRead(fileName, unreadOldOffice(buffer));
  if (isPdf(buffer)) return "pdf";
  if (isMime(buffer, fileName)) throw holdsDocuments(fileName, "an e-mail or a saved page");
  const kind = isZip(buffer) ? zipKind(buffer, fileName) : undefined;
  if (kind === "zip") throw holdsDocuments(fileName, "a ZIP archive");
  return kind;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4000);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: text has next to none of these
  const odd = sample.match(/[\u0000-\u0008\u000e-\u0019\u001b-\u001f\ufffd]/g)?.length ?? 0;
  return odd > Math.max(sample.length * 0.02, 1);
}

function textFormat(text: string, fileName: string, extension: string): Format {
  const start = text.trimStart().slice(0, 20_000);
  const unread = unreadText(start);
  if (unread) throw notRead(fileName, unread);
  if (isOscalCatalog(start, fileName)) return "oscal";
  if (/^(?:\[\s{0,99})?\{\s{0,99}"/.test(start)) {
    if (/"node"\s{0,9}:\s{0,9}"\\?\//.test(start)) return "legislice";
    if (start.startsWith("{") && !/^\{\s*$/.test(start.split("\n", 1)[0] ?? "")) return "jsonl";
    throw new PinciteError(
      "unsupported_format",
      `${fileName} is JSON, but not JSON Lines. Write one object on each line, with its "text".`,
    );
  }
  if (extension === "jsonl" && !start.startsWith("<")) return "jsonl";
  if (start.startsWith("<")) {
    if (/<(?:\w{1,20}:)?akomaNtoso[\s>]/.test(start)) return "akn";
    if (/(?:schemas\.gpo\.gov\/xml|xml\.house\.gov\/schemas)\/uslm/.test(start)) return "uslm";
    if (/<(?:!doctype html|html|body)[\s>]/i.test(start)) return "html";
    if (start.startsWith("<?xml") || (extension === "xml" && !HTML_BLOCK.test(start)) || OTHER_XML.test(start))
      throw new PinciteError(
        "unsupported_format",
        `${fileName} is XML, but neither USLM nor Akoma Ntoso nor OSCAL. ${READABLE}`,
      );
    if (HTML_BLOCK.test(start) && !/^#{1,6} /m.test(start)) return "html";
  }
  if (extension === "json" && start.startsWith("["))
    throw new PinciteError("unsupported_format", `${fileName} is JSON, but not JSON Lines. ${READABLE}`);
  if (isDelimited(text, extension === "csv" || extension === "tsv")) return "csv";
  return MARKDOWN.test(text) ? "markdown" : "text";
}
