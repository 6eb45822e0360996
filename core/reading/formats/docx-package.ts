import type { Document } from "domhandler";
import type { Settled } from "../extracted.ts";
import { unpackParts } from "./office-package.ts";

type Part = "document" | "styles" | "numbering" | "footnotes" | "endnotes" | "core";

const PART = /^(?:word\/(document|styles|numbering|footnotes|endnotes)\d?|docProps\/(core))\.xml$/;

/** The XML parts of a Word file that hold or shape its text. Pictures are never unpacked. */
export function unpackDocx(bytes: Uint8Array, options: Settled): Partial<Record<Part, Document>> {
  const parts: Partial<Record<Part, Document>> = {};
  for (const [name, parse] of unpackParts(bytes, PART, options)) {
    const [, part, core] = PART.exec(name) ?? [];
    parts[(part ?? core) as Part] = parse();
  }
  return parts;
}
