import { basename } from "node:path";
import { PinciteError } from "../../errors.ts";
import { READ_LIMITS, type ReadOptions } from "../document.ts";
import { notRead } from "../refusals.ts";
import { Allowance, held, type Opened, type Unpacked } from "./container.ts";
import { bufferOf, hasAttachments, isMime, isPdf, isZip } from "./signs.ts";
import { zipKind } from "./zip-kind.ts";

/** `unpack`, wherever it runs. The product runs it in a process of its own. */
export type Unpacker = (bytes: Uint8Array, options: ReadOptions) => Promise<Unpacked | undefined>;

const NEXT_IN_MAILBOX = /\nFrom \S+ +\w{3} \w{3} [ \d]\d /;

/**
 * The documents inside a ZIP archive, a PDF portfolio, an e-mail or a saved page, or nothing for a file that is itself
 * one document. A file that cannot be had is listed with the reason, and stops no other.
 */
export const unpack: Unpacker = async (bytes, options) => {
  const limits = { ...READ_LIMITS, ...options.limits };
  const allowance = new Allowance(options.fileName, limits);
  const unpacked: Unpacked = { files: [], notes: [] };
  const uses = new Map<string, number>();

  async function take({ files, notes }: Opened, folder: string, depth: number): Promise<void> {
    unpacked.notes.push(...notes);
    for (const file of files) {
      const path = unique(folder + (file.name.replace(/\p{Cc}/gu, " ").trim() || "unnamed"));
      const name = basename(path);
      try {
        const content = await file.bytes();
        // As in a folder, a list describes the files beside it, and is not one of them.
        if (files.length > 1 && (await isList(content, name))) {
          unpacked.notes.push(
            `${path} is a list of files, and was left out. To use it, unpack them all and add the list.`,
          );
          continue;
        }
        const inner = await open(content, name, allowance);
        if (!inner) unpacked.files.push({ path, bytes: content });
        else if (depth >= limits.innerDepth)
          throw new PinciteError(
            "too_large",
            `${name} holds files that are packed more than ${limits.innerDepth} deep. Take it out and add it by itself.`,
          );
        else await take(inner, `${path}/`, depth + 1);
      } catch (error) {
        if (allowance.refusal || !(error instanceof PinciteError)) throw error;
        unpacked.files.push({ path, code: error.code, message: error.message });
      }
    }
  }

  /** Two attachments may have one name, and each needs an address of its own. */
  function unique(path: string): string {
    const count = (uses.get(path) ?? 0) + 1;
    uses.set(path, count);
    return count === 1 ? path : unique(path.replace(/(?:\.\w+)?$/, ` (${count})$&`));
  }

  const opened = await open(bytes, options.fileName, allowance);
  if (!opened) return undefined;
  await take(opened, "", 1);
  if (unpacked.files.length === 0) throw holdsNothing(options.fileName);
  return unpacked;
};

async function isList(bytes: Uint8Array, name: string): Promise<boolean> {
  return /\.[ct]sv$/i.test(name) && (await import("../sheets/list-of-files.ts")).isListOfFiles(bytes);
}

async function open(bytes: Uint8Array, fileName: string, allowance: Allowance): Promise<Opened | undefined> {
  const opened = await openByKind(bufferOf(bytes), fileName, allowance);
  if (opened?.files.length === 0) throw holdsNothing(fileName);
  return opened;
}

function holdsNothing(fileName: string): PinciteError {
  return new PinciteError("empty_file", `${fileName} holds no documents. Check the file and add it again.`);
}

/** Each kind's libraries are loaded when they are first needed. */
async function openByKind(buffer: Buffer, fileName: string, allowance: Allowance): Promise<Opened | undefined> {
  if (isPdf(buffer)) return hasAttachments(buffer) ? openPdf(buffer, fileName, allowance) : undefined;
  if (isZip(buffer))
    return zipKind(buffer, fileName) === "zip"
      ? (await import("./zip.ts")).openZip(buffer, fileName, allowance)
      : undefined;
  if (!isMime(buffer, fileName)) return undefined;
  if (buffer.toString("latin1", 0, 5) === "From " && NEXT_IN_MAILBOX.test(buffer.toString("latin1")))
    throw notRead(fileName, ["a mailbox (.mbox)", "Save each message as an .eml file."]);
  const message = await (await import("./mime.ts")).parseMime(buffer, fileName);
  const { isSavedPage, openSavedPage } = await import("./mhtml.ts");
  return (isSavedPage(message) ? openSavedPage : (await import("./email.ts")).openEmail)(message, fileName, allowance);
}

async function openPdf(buffer: Buffer, fileName: string, allowance: Allowance): Promise<Opened | undefined> {
  const attached = await (await import("./pdf-attachments.ts")).attachedTo(buffer);
  if (!attached?.isCover) return undefined;
  return {
    files: attached.attachments.map(({ filename, content }) => held(filename, content, allowance)),
    notes: attached.isPortfolio ? [] : [`The pages of ${fileName} itself are only a cover, and were left out.`],
  };
}
