import { stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { PinciteError } from "../../errors.ts";
import type { Download } from "../download.ts";
import type { DateOrder } from "./cell-date.ts";
import { readList } from "./csv-list.ts";
import { documentLines } from "./document-lines.ts";
import type { Item, LoadedItem } from "./item.ts";
import { filesBelow, loadLocalFile } from "./local-files.ts";

export type FindOptions = {
  download: Download;
  mostBytes: number;
  /** Each line of a JSON Lines file is a whole document. */
  documents?: boolean;
  dateOrder?: DateOrder;
  /** A name was given, so each input must be one document. */
  named?: boolean;
};

const TABLE = /\.(csv|tsv)$/i;

function isAddress(input: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(input);
}

/** Whether a file is a list of others, and no table of controls. One that cannot be read fails when it is added. */
async function isList(path: string, { mostBytes }: FindOptions): Promise<boolean> {
  if (!TABLE.test(path)) return false;
  const file = await loadLocalFile(path, mostBytes).catch(() => undefined);
  return file !== undefined && (await import("../../reading/sheets/list-of-files.ts")).isListOfFiles(file.bytes);
}

/** What files, folders, addresses and lists come to. An input that cannot be opened is one item, which fails. */
export async function findItems(inputs: readonly string[], options: FindOptions): Promise<Item[]> {
  const found: Item[][] = [];
  for (const input of inputs) {
    const folder = !isAddress(input) && Boolean((await stat(input).catch(() => undefined))?.isDirectory());
    const list = !isAddress(input) && !folder && (await isList(input, options));
    if (options.named && (folder || list || options.documents)) {
      throw new PinciteError(
        "usage",
        `--name would make all of ${input} versions of one document. Leave it out, or list the files.`,
      );
    }
    const items = folder ? folderItems(input, options) : list ? listItems(input, options) : fileItems(input, options);
    found.push(await items.catch((error) => [{ label: input, load: () => Promise.reject(error) }]));
  }
  return found.flat();
}

async function folderItems(folder: string, options: FindOptions): Promise<Item[]> {
  // A list in a folder describes its files, and is not one of them.
  const files: string[] = [];
  for (const file of await filesBelow(folder)) if (!(await isList(file, options))) files.push(file);
  if (files.length === 0) throw new PinciteError("empty_file", `The folder ${folder} holds no documents.`);
  const items: Item[][] = [];
  for (const file of files) {
    items.push(await fileItems(file, { ...options, documents: options.documents && /\.(jsonl|ndjson)$/i.test(file) }));
  }
  return items.flat();
}

async function fileItems(place: string, options: FindOptions): Promise<Item[]> {
  if (!options.documents) return [{ label: place, load: () => load(place, options) }];
  if (isAddress(place)) throw new PinciteError("usage", "--documents reads a local file. Download it first.");
  const items = await documentLines(place, options);
  if (items.length === 0) throw new PinciteError("empty_file", `${place} is empty.`);
  return items;
}

async function listItems(list: string, options: FindOptions): Promise<Item[]> {
  const rows = readList((await loadLocalFile(list, options.mostBytes)).bytes, list, options.dateOrder);
  if (rows.length === 0) throw new PinciteError("empty_file", `${list} has no rows below its header.`);
  return rows.map(({ row, place, read }) => ({
    label: `${list} row ${row}`,
    resumeBy: isAddress(place) ? { url: place, details: read } : undefined,
    async load() {
      const details = read();
      // A list written on Windows has backslashes in its paths.
      const where = isAddress(place) ? place : resolve(dirname(list), place.replaceAll("\\", "/"));
      return { ...(await load(where, options)), details };
    },
  }));
}

async function load(place: string, { download, mostBytes }: FindOptions): Promise<LoadedItem> {
  return isAddress(place) ? { ...(await download(place)), sourceUrl: place } : loadLocalFile(place, mostBytes);
}
