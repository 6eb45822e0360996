import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { type Environment, parseSettings, type Settings } from "../../config/settings.ts";
import { PinciteError } from "../../core/errors.ts";
import { passOn } from "./passed-on.ts";

const FILE = ".env";

/** From `overrides`, then the environment, then the .env file in the current folder. */
export async function readSettings(overrides: Environment = {}): Promise<Settings> {
  const file = await readEnvFile();
  passOn(file, overrides);
  const parsed = parseSettings({ ...file, ...process.env, ...overrides });
  if ("fault" in parsed) throw new PinciteError("bad_setting", parsed.fault);
  return parsed.settings;
}

export async function readEnvFile(): Promise<Environment> {
  if (!statSync(FILE, { throwIfNoEntry: false })?.isFile()) return {};
  const { parse } = await import("dotenv");
  const bytes = readFileSync(FILE);
  // TextDecoder drops the byte-order mark that Windows editors write.
  if (isUtf8(bytes) && !bytes.includes(0)) return parse(new TextDecoder().decode(bytes));
  // PowerShell writes UTF-16. The decoder for other encodings is slow to load, so UTF-8 does without it.
  const { decodeText } = await import("../../core/reading/decode-text.ts");
  return parse(decodeText(bytes, FILE));
}
