import { PinciteError } from "../errors.ts";
import type { ReadLimits } from "./document.ts";

/* The refusals that several formats share. */

export function corruptZip(fileName: string, cause?: unknown): PinciteError {
  const message = `${fileName} is a corrupt Word or ZIP file, or a corrupt workbook. Download or save it again.`;
  return new PinciteError("corrupt_file", message, { cause });
}

export function unpacksTooLarge(fileName: string, { unpackedBytes }: ReadLimits): PinciteError {
  const limit = Math.round(unpackedBytes / 2 ** 20);
  return new PinciteError("too_large", `${fileName} unpacks to more than ${limit} MB. Split it and add the parts.`);
}

export function passwordProtected(fileName: string): PinciteError {
  const message = `${fileName} is password-protected. Save a copy without the password and add that.`;
  return new PinciteError("encrypted_file", message);
}

/** A format that is known and not read: "a PowerPoint presentation", and what to do about it. */
export type Unread = readonly [what: string, remedy: string];

export function notRead(fileName: string, [what, remedy]: Unread): PinciteError {
  return new PinciteError("unsupported_format", `${fileName} is ${what}, which is not read. ${remedy}`);
}

export function holdsDocuments(fileName: string, what: string): PinciteError {
  const remedy = 'Add it anew with "pincite add", which takes each of them.';
  return new PinciteError(
    "unsupported_format",
    `${fileName} is ${what}, which holds documents and is not one. ${remedy}`,
  );
}
