import type { Document } from "domhandler";
import { unzipSync } from "fflate";
import { PinciteError } from "../../errors.ts";
import { decodeText } from "../decode-text.ts";
import type { Settled } from "../extracted.ts";
import { corruptZip, unpacksTooLarge } from "../refusals.ts";
import { parseMarkup } from "./markup.ts";

/** The XML parts of a Word or Excel file that are `wanted`, by name, each parsed when it is asked for. */
export function unpackParts(bytes: Uint8Array, wanted: RegExp, options: Settled): Map<string, () => Document> {
  const { fileName, limits } = options;
  let unpacked = 0;
  try {
    const files = unzipSync(bytes, {
      // No more than the stated size is ever written, so a file that understates it gains nothing.
      filter: ({ name, originalSize }) => {
        if (!wanted.test(name)) return false;
        unpacked += originalSize;
        if (unpacked > limits.unpackedBytes) throw unpacksTooLarge(fileName, limits);
        return true;
      },
    });
    return new Map(
      Object.entries(files).map(([name, content]) => [
        name,
        () => parseMarkup(decodeText(content, fileName), "xml", options),
      ]),
    );
  } catch (cause) {
    throw cause instanceof PinciteError ? cause : corruptZip(fileName, cause);
  }
}
