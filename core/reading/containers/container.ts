import type { ErrorCode } from "../../errors.ts";
import { PinciteError } from "../../errors.ts";
import type { ReadLimits } from "../document.ts";
import { unpacksTooLarge } from "../refusals.ts";

/** A file that a container holds. Its bytes are unpacked when they are asked for, which throws if they cannot be. */
export type Held = { name: string; bytes(): Promise<Uint8Array> };

/** `notes` tell the uploader what was passed over. */
export type Opened = { files: Held[]; notes: string[] };

/** `path` is its place in the outermost container: "laws/act.pdf", "note.eml/annex.docx". */
export type InnerFile = { path: string } & ({ bytes: Uint8Array } | { code: ErrorCode; message: string });

/** The documents inside a container and inside those that it holds. */
export type Unpacked = { files: InnerFile[]; notes: string[] };

/** What an upload may still unpack. One is shared by all the containers inside it. */
export class Allowance {
  /** Set once a limit is passed, which refuses the whole upload. */
  refusal: PinciteError | undefined;
  #files = 0;
  #bytes = 0;
  readonly #fileName: string;
  readonly #limits: ReadLimits;

  constructor(fileName: string, limits: ReadLimits) {
    this.#fileName = fileName;
    this.#limits = limits;
  }

  takeFile(): void {
    const most = this.#limits.innerFiles;
    if (++this.#files <= most) return;
    this.refusal = new PinciteError(
      "too_large",
      `${this.#fileName} holds more than ${most} files. Split it, or unpack it and add the folder.`,
    );
    throw this.refusal;
  }

  takeBytes(count: number): void {
    this.#bytes += count;
    if (this.#bytes <= this.#limits.unpackedBytes) return;
    this.refusal = unpacksTooLarge(this.#fileName, this.#limits);
    throw this.refusal;
  }
}

/** Hidden files, Word's lock files, and what Windows and macOS leave in a folder. */
export const NOT_A_DOCUMENT = /^(\.|~\$|thumbs\.db$|desktop\.ini$|__macosx$)/i;

export function held(name: string, bytes: Uint8Array, allowance: Allowance): Held {
  allowance.takeFile();
  allowance.takeBytes(bytes.length);
  return { name, bytes: async () => bytes };
}

/** A subject or a title as the name of a file. */
export function asFileName(words: string, extension: string): string {
  return `${words
    .replace(/[\\/\s]+/g, " ")
    .replace(/^[. ]+/, "")
    .slice(0, 120)
    .trim()}.${extension}`;
}
