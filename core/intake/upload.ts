import { PinciteError } from "../errors.ts";
import type { Details } from "../library/details.ts";
import type { Edition, StoredVersion } from "../library/instrument.ts";
import type { Doubt } from "./doubts.ts";

export type Upload = {
  bytes: Uint8Array;
  fileName: string;
  /** The public address that it was fetched from, by which later copies find their instrument. Never a platform's file link. */
  sourceUrl?: string;
  details?: Details;
  /** For the audit trail. */
  actor: string;
  /** The same for every attempt at one upload, such as its job's id. */
  key?: string;
  /** The collections that the uploader may add to; all when left out. */
  collections?: readonly string[];
  /** A name to prefer to the document's own. Like that one, it never joins or replaces another instrument. */
  suggestedName?: string;
  /** The version that `refresh` is checking: with the same words nothing is added, whatever the bytes. */
  refreshing?: Edition;
  /** An admin has heard the doubt about it, and wants it added as asked or as an instrument of its own. */
  confirmed?: "add" | "separate";
  /** `done` of `total` pages while reading, passages while indexing. It is called often, and not waited for. */
  onProgress?: (stage: "reading" | "indexing", done: number, total: number) => void;
};

export type Added = Edition & {
  outcome: "added" | "new-version" | "translation" | "unchanged";
  /** "GDPR: 99 articles, 173 recitals, 88 pages". */
  message: string;
  /** The reader's warnings, and what else the uploader must know. */
  warnings: string[];
  /** The other language of a file that prints two side by side. */
  translation?: StoredVersion;
  /** Why it may be a mistake. The first warning says so in words. */
  doubt?: Doubt;
};

export function megabytes(bytes: number): string {
  return `${Number((bytes / 1024 / 1024).toPrecision(3))} MB`;
}

export function tooLarge(name: string, mostBytes: number): PinciteError {
  const message = `${name} is over the limit of ${megabytes(mostBytes)}. Split it, or raise PINCITE_MAX_FILE_MB.`;
  return new PinciteError("too_large", message);
}
