import { isUtf8 } from "node:buffer";
import { buffer as readAll } from "node:stream/consumers";
import mailsplit, { type SplitterChunk } from "@zone-eu/mailsplit";
import iconv from "iconv-lite";
import libmime from "libmime";
import { messageOf, PinciteError } from "../../errors.ts";
import { decodeText } from "../decode-text.ts";
import { headersStart } from "./signs.ts";

type Node = Extract<SplitterChunk, { type: "node" }>;

/** One part of a message. A multipart has `parts`, and any other has `bytes`. */
export type MimePart = {
  type: string;
  charset?: string;
  fileName?: string;
  isAttachment: boolean;
  header(name: string): string;
  bytes: Buffer;
  parts: MimePart[];
};

/** A saved page has a part for each picture and font, and none of those counts as a file. */
const MOST_PARTS = 5000;

/** A message as a tree. One that is attached to it stays whole. */
export async function parseMime(buffer: Buffer, fileName: string): Promise<MimePart> {
  const parts = new Map<Node, { part: MimePart; chunks: Buffer[] }>();
  let end = "";
  try {
    const splitter = new mailsplit.Splitter({ ignoreEmbedded: true, maxChildNodes: MOST_PARTS });
    for await (const chunk of splitter.end(buffer.subarray(headersStart(buffer))) as AsyncIterable<SplitterChunk>) {
      end = chunk.type;
      if (chunk.type === "body") parts.get(chunk.node)?.chunks.push(chunk.value);
      if (chunk.type !== "node") continue;
      const part = partOf(chunk);
      parts.set(chunk, { part, chunks: [] });
      if (chunk.parentNode) parts.get(chunk.parentNode)?.part.parts.push(part);
    }
    for (const [node, { part, chunks }] of parts)
      part.bytes = await readAll(node.getDecoder().end(Buffer.concat(chunks)));
  } catch (cause) {
    throw corrupt(fileName, messageOf(cause));
  }
  const [root] = parts.values();
  // The last part of a whole message is followed by its closing boundary.
  if (!root || (root.part.parts.length > 0 && end !== "data")) throw corrupt(fileName, "it is cut short");
  return root.part;
}

function corrupt(fileName: string, fault: string): PinciteError {
  return new PinciteError("corrupt_file", `${fileName} is a corrupt e-mail or saved page (${fault}). Save it again.`);
}

function partOf({ contentType, charset, filename, disposition, headers }: Node): MimePart {
  return {
    type: contentType || "text/plain",
    charset: charset || undefined,
    fileName: filename || undefined,
    isAttachment: disposition === "attachment",
    header: (name) => libmime.decodeWords(headers ? headers.getFirst(name) : ""),
    bytes: Buffer.alloc(0),
    parts: [],
  };
}

export function leavesOf(part: MimePart): MimePart[] {
  return part.type.startsWith("multipart/") ? part.parts.flatMap(leavesOf) : [part];
}

/** Mail programs call anything ASCII or Latin-1, so those two are not taken at their word. */
export function textOf({ bytes, charset = "" }: MimePart, fileName: string): string {
  if (/^iso-2022-jp$/i.test(charset)) return new TextDecoder(charset).decode(bytes);
  const isVague = /^(?:us-ascii|iso-8859-1)$/i.test(charset) || (/^utf-?8$/i.test(charset) && !isUtf8(bytes));
  return !isVague && iconv.encodingExists(charset) ? iconv.decode(bytes, charset) : decodeText(bytes, fileName);
}

/** Text as a file of its own. The byte-order mark overrules any other encoding that a page states. */
export function asUtf8(text: string): Buffer {
  return Buffer.from(`\ufeff${text}`);
}
