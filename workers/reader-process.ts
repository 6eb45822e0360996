// The process in which files are read. reader-sandbox.ts starts it, with its memory limit in megabytes.

import { Worker } from "node:worker_threads";
import { messageOf, PinciteError } from "../core/errors.ts";
import { parseFile } from "../core/intake/parse-file.ts";
import type { ReadOptions } from "../core/reading/document.ts";
import type { ReadReply, ReadRequest, ReadResult } from "./reader-protocol.ts";

const PROGRESS_EVERY_MS = 200;

// V8's own limit covers only its heap, and a PDF's streams unpack outside that. The watch needs a thread of its own,
// since a runaway reading blocks the main one. It also ends a process whose parent was killed.
const WATCH = `
  const { workerData } = require("node:worker_threads");
  const parent = process.ppid;
  setInterval(() => {
    if (process.memoryUsage.rss() > workerData || process.ppid !== parent) process.kill(process.pid, "SIGKILL");
  }, 100);
`;
new Worker(WATCH, { eval: true, execArgv: [], workerData: Number(process.argv[2]) * 1024 * 1024 }).unref();

// A terminal or a service manager signals the whole group. The parent decides when this process ends.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());

function send(reply: ReadReply): void {
  process.send?.(reply);
}

async function resultOf(
  { bytes, options, page, unpack }: ReadRequest,
  onProgress: ReadOptions["onProgress"],
): Promise<ReadResult> {
  if (page) return (await import("../core/intake/page-picture.ts")).pagePicture(bytes, page);
  if (unpack) return (await (await import("../core/reading/containers/unpack.ts")).unpack(bytes, options)) ?? null;
  return parseFile(bytes, { ...options, onProgress });
}

process.on("message", async (request: ReadRequest) => {
  let reported = 0;
  function onProgress(done: number, total: number): void {
    if (performance.now() - reported < PROGRESS_EVERY_MS) return;
    reported = performance.now();
    send({ progress: [done, total] });
  }
  try {
    const result = await resultOf(request, onProgress);
    send({ result, residentBytes: process.memoryUsage.rss() });
  } catch (error) {
    if (error instanceof PinciteError) send({ code: error.code, message: error.message });
    else
      send({
        code: "corrupt_file",
        message: `${request.options.fileName} could not be read (${messageOf(error)}). Try another copy of it.`,
      });
  }
});
