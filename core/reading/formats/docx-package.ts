import type { Document } from "domhandler";
import { unzipSync } from "fflate";
import { PinciteError } from "../../errors.ts";
import { decodeText } from "../decode-text.ts";
import type { Settled } from "../extracted.ts";
import { parseMarkup } from "./markup.ts";

type Part = "document" | "styles" | "numbering" | "footnotes" | "endnotes" | "core";

const PART = /^(?:word\/(document|styles|numbering|footnotes|endnotes)\d?|docProps\/(core))\.xml$/;

/** The XML parts of a Word file that hold or shape its text. Pictures are never unpacked. */
export function unpackDocx(bytes: Uint8Array, options: Settled): Partial<Record<Part, Document>> {
  const { fileName, limits } = options;
  let unpacked = 0;
  let files: Record<string, Uint8Array>;
  try {
    files = unzipSync(bytes, {
      // No more than the stated size is ever written, so a file that understates it gains nothing.
      filter: ({ name, originalSize }) => {
        if (!PART.test(name)) return false;
        unpacked += originalSize;
        if (unpacked <= limits.unpackedBytes) return true;
        const limit = Math.round(limits.unpackedBytes / 2 ** 20);
        throw new PinciteError(
          "too_large",
          `${fileName} unpacks to more than ${limit} MB. Split it and add the parts.`,
        );
      },
    });
  } catch (cause) {
    if (cause instanceof PinciteError) throw cause;
    throw new PinciteError("corrupt_file", `${fileName} is a corrupt Word or ZIP file. Download or save it again.`, {
      cause,
    });
  }
  const parts: Partial<Record<Part, Document>> = {};
  for (const [name, content] of Object.entries(files)) {
    const [, part, core] = PART.exec(name) ?? [];
    parts[(part ?? core) as Part] = parseMarkup(decodeText(content, fileName), "xml", options);
  }
  if (parts.document) return parts;
  throw new PinciteError(
    "unsupported_format",
    `${fileName} is a ZIP file, but not a Word document. Unpack it, or save it as DOCX or PDF.`,
  );
}
