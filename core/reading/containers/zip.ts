import { isUtf8 } from "node:buffer";
import { buffer as readAll } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import iconv from "iconv-lite";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { PinciteError } from "../../errors.ts";
import { corruptZip, passwordProtected } from "../refusals.ts";
import { type Allowance, type Held, NOT_A_DOCUMENT, type Opened } from "./container.ts";

/** The bits of an entry's attributes that give its type on Unix, and their value for a symbolic link. */
const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };
/** What a signed container has beside its documents. */
const SIGNATURE_PART = /^(?:mimetype$|META-INF\/)/;

/** A ZIP archive's files, by name. Nothing is written to disk, so a name cannot lead anywhere. */
export async function openZip(buffer: Buffer, fileName: string, allowance: Allowance): Promise<Opened> {
  const files: Held[] = [];
  try {
    // yauzl stops an entry that is longer than it states, so the stated sizes can be trusted.
    const zip = await yauzl.fromBufferPromise(buffer, { decodeStrings: false, validateEntrySizes: true });
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      const steps = name.split("/").filter((step) => !/^\.{0,2}$/.test(step));
      const isLink = ((entry.externalFileAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link;
      if (name.endsWith("/") || isLink || SIGNATURE_PART.test(name) || steps.some((step) => NOT_A_DOCUMENT.test(step)))
        continue;
      allowance.takeFile();
      allowance.takeBytes(entry.uncompressedSize);
      files.push({ name: steps.join("/"), bytes: () => unpack(zip, entry, steps.at(-1) ?? name) });
    }
  } catch (cause) {
    throw cause instanceof PinciteError ? cause : corruptZip(fileName, cause);
  }
  return { files: files.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })), notes: [] };
}

/** macOS writes names in UTF-8 without saying so, and Windows in the code page of DOS. */
function nameOf({ fileNameRaw }: Entry): string {
  return iconv
    .decode(fileNameRaw, isUtf8(fileNameRaw) ? "utf-8" : "cp850")
    .replaceAll("\\", "/")
    .normalize("NFC");
}

async function unpack(zip: ZipFile, entry: Entry, name: string): Promise<Uint8Array> {
  if (entry.isEncrypted()) throw passwordProtected(name);
  if (!entry.canDecodeFileData())
    throw new PinciteError(
      "unsupported_format",
      `${name} is packed by a method that is not read. Unpack it, or pack it as a plain ZIP file.`,
    );
  const bytes = await zip
    .openReadStreamPromise(entry)
    .then(readAll)
    .catch(() => undefined);
  if (bytes && crc32(bytes) === entry.crc32) return bytes;
  throw new PinciteError("corrupt_file", `${name} is damaged in its archive. Download or pack it again.`);
}
