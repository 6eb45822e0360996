import { buffer } from "node:stream/consumers";
import { zipSync } from "fflate";
import PDFDocument from "pdfkit";

type Files = Record<string, string | Uint8Array>;

export function zip(files: Files, level: 0 | 6 = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: "2031-01-01" }));
}

/** One part of a message, from its headers and content. */
export function part(headers: string, content: string | Uint8Array) {
  return `${headers}\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(content).toString("base64")}`;
}

export function attachment(name: string, content: string | Uint8Array, type = "application/octet-stream") {
  return part(`Content-Type: ${type}\r\nContent-Disposition: attachment; filename="${name}"`, content);
}

export function multipart(kind: string, ...parts: string[]) {
  return `Content-Type: multipart/${kind}; boundary="${kind}"\r\n\r\n${parts.map((each) => `--${kind}\r\n${each}\r\n`).join("")}--${kind}--\r\n`;
}

export function email(content: string, subject = "New rules") {
  return `From: office@example.test\r\nTo: staff@example.test\r\nSubject: ${subject}\r\nMIME-Version: 1.0\r\n${content}`;
}

export function pdfWith(text: string, files: Files, isPortfolio = false) {
  const pdf = new PDFDocument({ info: { CreationDate: new Date(0) } }).text(text);
  for (const [name, content] of Object.entries(files)) pdf.file(Buffer.from(content), { name });
  if (isPortfolio) pdf._root.data.Collection = { Type: "Collection" };
  pdf.end();
  return buffer(pdf);
}
