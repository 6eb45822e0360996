import { createReadStream } from "node:fs";
import { open, readFile } from "node:fs/promises";
import { basename, extname } from "node:path";
import { PinciteError } from "../../errors.ts";
import { webUrlSchema } from "../../library/details.ts";
import { decodeChecked } from "../../reading/code-page-guess.ts";
import { tooLarge } from "../upload.ts";
import { cellDate, type DateOrder } from "./cell-date.ts";
import { fieldName, type Item, type LoadedItem } from "./item.ts";
import { unreadable } from "./local-files.ts";

/** What court data sets call each thing, the most telling name first. */
const TEXT = ["text", "full_text", "plain_text", "content", "body", "judgment", "opinion", "html", "xml"];
const NAME = ["name", "citation", "neutral_citation", "case_name", "title", "id"];
const TITLE = ["title", "case_name", "case_title"];
const DATE = ["date", "decision_date", "judgment_date", "date_decided", "date_filed"];
const URL_FIELDS = ["url", "source_url", "link"];
/** A longer field is prose, such as a summary, and of no use as a filter. */
const LONGEST_TAG = 500;
const NEWLINE = 10;

export type DocumentLinesOptions = { mostBytes: number; dateOrder?: DateOrder };

/** A JSON Lines file with a whole document on each line. It may be far larger than memory. */
export async function documentLines(path: string, options: DocumentLinesOptions): Promise<Item[]> {
  const lines = await linesOf(path, options.mostBytes).catch((error) => {
    throw unreadable(path, error);
  });
  const stem = basename(path, extname(path));
  return lines.map(({ number, text }) => ({
    label: `${path} line ${number}`,
    load: async () => documentOf(await text(), `${stem}-${number}`, options.dateOrder),
  }));
}

type Line = { number: number; text(): Promise<string> };

async function linesOf(path: string, mostBytes: number): Promise<Line[]> {
  const start = await bytesAt(path, 0, 4);
  // UTF-16 cannot be cut at newline bytes. It comes from desktop tools, and so is small enough to hold.
  if (start.includes(0) || (start[0] ?? 0) >= 0xfe) return heldLines(decodeChecked(await readFile(path), path).text);
  const lines: Line[] = [];
  let [number, lineStart, offset, blank] = [0, 0, 0, true];
  const endLine = (end: number): void => {
    const from = lineStart;
    const text = async (): Promise<string> => {
      if (end - from > mostBytes) throw tooLarge("The line", mostBytes);
      return decodeChecked(await bytesAt(path, from, end - from), "The line").text;
    };
    number++;
    if (!blank) lines.push({ number, text });
    [lineStart, blank] = [end + 1, true];
  };
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (let at = 0; at < chunk.length; ) {
      const found = chunk.indexOf(NEWLINE, at);
      const end = found < 0 ? chunk.length : found;
      blank &&= chunk.subarray(at, end).every((byte) => byte <= 32 || byte >= 128);
      if (found >= 0) endLine(offset + found);
      at = end + 1;
    }
    offset += chunk.length;
  }
  endLine(offset);
  // A file with old Mac line ends (CR alone) looks like one line here, so it is decoded and split again.
  const [only, second] = lines;
  return only && !second && offset <= mostBytes ? heldLines(decodeChecked(await readFile(path), path).text) : lines;
}

function heldLines(text: string): Line[] {
  return text.split("\n").flatMap((line, place) => (line.trim() ? { number: place + 1, text: async () => line } : []));
}

async function bytesAt(path: string, position: number, length: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

function documentOf(line: string, fallbackName: string, dateOrder?: DateOrder): LoadedItem {
  const fields = fieldsOf(line);
  const first = (names: string[]): string | undefined => names.map((name) => fields.get(name)).find(Boolean);
  const text = first(TEXT);
  if (!text)
    throw new PinciteError(
      "empty_file",
      `It has no text. Put the document in one of these fields: ${TEXT.join(", ")}.`,
    );
  const written = first(DATE);
  const date = written && cellDate(written, dateOrder);
  const used = [...TEXT, ...TITLE, ...DATE, ...URL_FIELDS, "name", "type"];
  const tags = [...fields].filter(
    ([name, value]) => name && value && value.length <= LONGEST_TAG && !used.includes(name),
  );
  const url = webUrlSchema.safeParse(first(URL_FIELDS)).data;
  return {
    bytes: Buffer.from(text),
    fileName: first(NAME) ?? fallbackName,
    // Two cases can share a name, and neither is a version of the other.
    suggestedName: first(NAME),
    details: { title: first(TITLE), type: first(["type"]), from: date, date, url, tags: Object.fromEntries(tags) },
  };
}

function fieldsOf(line: string): Map<string, string> {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    throw new PinciteError("corrupt_file", "It is not JSON. Each line must be one whole object.");
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new PinciteError("corrupt_file", 'It is not a JSON object. Write {"text": "…"}.');
  }
  const plain = (each: unknown): string => (typeof each === "object" ? "" : String(each).trim());
  return new Map(
    Object.entries(value).map(([key, each]) => {
      const name = fieldName(key.replace(/(?<=[a-z])(?=[A-Z])/g, "_"));
      return [
        name,
        Array.isArray(each)
          ? each
              .map(plain)
              .filter(Boolean)
              .join(TEXT.includes(name) ? "\n\n" : ", ")
          : plain(each),
      ];
    }),
  );
}
