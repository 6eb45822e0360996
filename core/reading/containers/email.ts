import { basename, extname } from "node:path";
import { escapeUTF8 } from "entities";
import { PinciteError } from "../../errors.ts";
import { type Allowance, asFileName, held, type Opened } from "./container.ts";
import { isCoveringNote, roughLines } from "./covering-note.ts";
import { asUtf8, leavesOf, type MimePart, textOf } from "./mime.ts";

const ENCRYPTED = /^(?:multipart\/encrypted|application\/(?:x-)?pkcs7-mime)$/;
/** What mail programs add by themselves: signatures, invitations, contact cards and delivery reports. */
const TRIMMINGS = /(?:pkcs7|pgp)-(?:signature|keys)$|^text\/(?:calendar|(?:x-)?vcard)$|-(?:status|notification)$/;

/** An e-mail's attachments, and its own text unless that only passes them on. */
export function openEmail(message: MimePart, fileName: string, allowance: Allowance): Opened {
  if (ENCRYPTED.test(message.type)) {
    const remedy = "Open it in your mail program, and add its attachments.";
    throw new PinciteError("encrypted_file", `${fileName} is an encrypted or sealed e-mail. ${remedy}`);
  }
  const subject = message
    .header("subject")
    .replace(/^(?:(?:re|fwd?|aw|wg|tr): ?)+/i, "")
    .trim();
  const attachments = leavesOf(message)
    .filter((part) => !isBody(part) && !TRIMMINGS.test(part.type) && !isDecoration(part))
    .map((part, at) => held(nameOf(part, at), contentOf(part, fileName), allowance));
  const texts = bodyOf(message).map((part) => ({ isHtml: part.type === "text/html", text: textOf(part, fileName) }));
  const words = texts.map(({ isHtml, text }) => (isHtml ? roughLines(text) : text)).join("\n");
  if (!words.trim()) return { files: attachments, notes: [] };
  if (attachments.length > 0 && isCoveringNote(words))
    return { files: attachments, notes: [`The text of ${fileName} itself is only a covering note, and was left out.`] };
  const isHtml = texts.some((part) => part.isHtml);
  const page = texts.map((part) => (part.isHtml ? part.text : `<pre>${escapeUTF8(part.text)}</pre>`)).join("\n");
  const body = isHtml ? `<!doctype html><title>${escapeUTF8(subject)}</title>\n${page}` : words;
  const name = asFileName(subject || basename(fileName, extname(fileName)), isHtml ? "html" : "txt");
  return { files: [held(name, asUtf8(body), allowance), ...attachments], notes: [] };
}

function isBody({ type, isAttachment, fileName }: MimePart): boolean {
  return (type === "text/plain" || type === "text/html") && !isAttachment && !fileName;
}

/** A logo or a picture that the text shows. */
function isDecoration(part: MimePart): boolean {
  return part.type.startsWith("image/") && (!part.isAttachment || part.header("content-id") !== "");
}

/** Of the same text in several forms the last is the richest, and only that one shows what is struck through. */
function bodyOf(part: MimePart): MimePart[] {
  if (part.type === "multipart/alternative") return part.parts.map(bodyOf).findLast((each) => each.length > 0) ?? [];
  return isBody(part) ? [part] : part.parts.flatMap(bodyOf);
}

function nameOf({ fileName, type }: MimePart, at: number): string {
  return fileName?.split(/[\\/]/).at(-1) || `attachment ${at + 1}${type === "message/rfc822" ? ".eml" : ""}`;
}

/** A text file's encoding is stated only in the message, and would be lost with it. */
function contentOf(part: MimePart, fileName: string): Uint8Array {
  const isCodePage = part.type.startsWith("text/") && part.charset && !/^(?:utf|us-ascii)/i.test(part.charset);
  return isCodePage ? asUtf8(textOf(part, fileName)) : part.bytes;
}
