import type { ErrorCode } from "../core/errors.ts";
import type { ParsedFile } from "../core/library/readings.ts";
import type { Unpacked } from "../core/reading/containers/container.ts";
import type { ReadOptions } from "../core/reading/document.ts";

/** With `page`, the result is a picture of that page of a PDF. With `unpack`, it is the documents inside the file. */
export type ReadRequest = {
  bytes: Uint8Array;
  options: Omit<ReadOptions, "onProgress">;
  page?: number;
  unpack?: boolean;
};

/** Null for a file that holds no others. */
export type ReadResult = ParsedFile | Uint8Array | Unpacked | null;

export type ReadReply =
  | { progress: [done: number, total: number] }
  | { result: ReadResult; residentBytes: number }
  | { code: ErrorCode; message: string };
