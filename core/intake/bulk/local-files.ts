import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { messageOf, PinciteError } from "../../errors.ts";
import { NOT_A_DOCUMENT } from "../../reading/containers/container.ts";
import { tooLarge } from "../upload.ts";
import type { LoadedItem } from "./item.ts";

export async function loadLocalFile(path: string, mostBytes: number): Promise<LoadedItem> {
  try {
    const found = await stat(path);
    if (found.isDirectory()) throw new PinciteError("unreadable_file", `${path} is a folder, where a file is wanted.`);
    if (found.size > mostBytes) throw tooLarge(path, mostBytes);
    return { bytes: await readFile(path), fileName: basename(path) };
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function unreadable(path: string, error: unknown): PinciteError {
  if (error instanceof PinciteError) return error;
  const missing = (error as { code?: string }).code === "ENOENT";
  const message = missing ? `There is no file ${path}. Check its name.` : `Cannot read ${path}: ${messageOf(error)}.`;
  return new PinciteError("unreadable_file", message, { cause: error });
}

/** Every file below a folder, by name. A link to a folder is not followed, since it could lead in a circle. */
export async function filesBelow(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw unreadable(folder, error);
  });
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    const path = join(folder, entry.name);
    if (NOT_A_DOCUMENT.test(entry.name)) continue;
    if (entry.isDirectory()) for (const below of await filesBelow(path)) files.push(below);
    else if (entry.isFile() || entry.isSymbolicLink()) files.push(path);
  }
  return files;
}
