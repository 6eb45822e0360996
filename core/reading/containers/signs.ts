/* What the bytes alone tell of a container. Every upload is put to these tests, so they load no library. */

const HEADER_BYTES = 64_000;
const HEADER_LINE = /^(?:[!-9;-~]{1,80}:|[ \t]+\S)/;
/** A memo may open with "From:", "To:", "Date:" and "Subject:" too, but never has one of these. */
const MACHINE_HEADER =
  /^(?:mime-version|message-id|received|return-path|content-type|content-transfer-encoding|x-mailer|dkim-signature):/im;
const ADDRESSED = /^from:.*\S@\S/im;

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function isZip(buffer: Buffer): boolean {
  return ["504b0304", "504b0506"].includes(buffer.toString("hex", 0, 4));
}

export function isPdf(buffer: Buffer): boolean {
  const start = buffer.toString("latin1", 0, 1024);
  if (/^\s{0,99}%PDF-/.test(start)) return true;
  return /%PDF-\d\.\d\s/.test(start) && buffer.includes("endobj") && !isZip(buffer) && !isMime(buffer, "");
}

/** An attachment is a stream, whose dictionary is never packed, so a file that has one says so in plain bytes. */
export function hasAttachments(pdf: Buffer): boolean {
  return pdf.includes("/EmbeddedFile") || pdf.includes("/CheckSum");
}

/** Where a message's headers start: after a byte-order mark, blank lines, and the "From " line of a mailbox. */
export function headersStart(buffer: Buffer): number {
  return /^(?:\xef\xbb\xbf)?\s*(?:From \S[^\n]*\n)?/.exec(buffer.toString("latin1", 0, 1024))?.[0].length ?? 0;
}

/** Whether a file is an e-mail or an MHTML page. */
export function isMime(buffer: Buffer, fileName: string): boolean {
  const [head = ""] = buffer.toString("latin1", headersStart(buffer), HEADER_BYTES).split(/\r?\n\r?\n/, 1);
  const lines = head.trimEnd().split("\n");
  if (lines.length < 2 || !/^\S/.test(head) || !HEADER_LINE.test(head)) return false;
  // Old browsers write a page's title as it is, line ends and all.
  if (lines.filter((line) => HEADER_LINE.test(line)).length < lines.length * 0.8) return false;
  return MACHINE_HEADER.test(head) || (/\.eml$/i.test(fileName) && ADDRESSED.test(head));
}

/** False for nearly every file that is one document. */
export function mayHoldDocuments(bytes: Uint8Array, fileName: string): boolean {
  const buffer = bufferOf(bytes);
  return isPdf(buffer) ? hasAttachments(buffer) : isZip(buffer) || isMime(buffer, fileName);
}
