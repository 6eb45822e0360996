import { isUtf8 } from "node:buffer";
import { access, chown, constants, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, PinciteError } from "../../../core/errors.ts";
import { decodeText } from "../../../core/reading/decode-text.ts";
import { type Values, withValues } from "./env-text.ts";

const HEADING = "# Pincite's settings. This file holds secrets. .env.example in the package explains each setting.\n";
const OWNER_ONLY = 0o600;

/** Fails before anything is asked, so that no answer is typed in vain. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new PinciteError("usage", `${path} is not a file. Run this in another folder.`);
  const file = existing ? await realpath(path) : path;
  await Promise.all([dirname(file), ...(existing ? [file] : [])].map((each) => access(each, constants.W_OK))).catch(
    (error) => Promise.reject(unwritable(path, error)),
  );
}

/** The file is replaced in one step, and only its owner can read it at any time. */
export async function saveValues(path: string, values: Values): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const file = existing ? await realpath(path) : path;
  const bytes = edited(existing ? await readFile(file) : Buffer.from(HEADING), values);
  const draft = `${file}.${process.pid}.new`;
  try {
    await writeFile(draft, bytes, { mode: OWNER_ONLY, flag: "wx", flush: true });
    // Under sudo, the file must stay with the account that runs Pincite.
    if (existing && process.getuid?.() === 0) await chown(draft, existing.uid, existing.gid);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw unwritable(path, error);
  }
}

function edited(bytes: Buffer, values: Values): Buffer {
  // PowerShell's UTF-16 becomes UTF-8, which Docker Compose can read too.
  if (bytes.includes(0)) return Buffer.from(withValues(decodeText(bytes, ".env").replaceAll("\n", "\r\n"), values));
  if (isUtf8(bytes)) return Buffer.from(withValues(new TextDecoder().decode(bytes), values));
  // A code page cannot be told for sure, so its bytes are left as they are.
  if (Object.values(values).every((value) => /^[ -~]*$/.test(value))) {
    return Buffer.from(withValues(bytes.toString("latin1"), values), "latin1");
  }
  throw new PinciteError("unsupported_format", ".env is not in UTF-8, which a new value needs. Save it as UTF-8.");
}

function unwritable(path: string, error: unknown): PinciteError {
  return new PinciteError("usage", `Cannot write ${path}: ${messageOf(error)}.`);
}
