import { type ChildProcess, fork } from "node:child_process";
import { setPriority } from "node:os";
import { extname } from "node:path";
import { PinciteError } from "../core/errors.ts";
import type { PageRenderer } from "../core/intake/page-picture.ts";
import type { Parser } from "../core/intake/parse-file.ts";
import type { ParsedFile } from "../core/library/readings.ts";
import type { Unpacked } from "../core/reading/containers/container.ts";
import type { Unpacker } from "../core/reading/containers/unpack.ts";
import type { ReadOptions } from "../core/reading/document.ts";
import type { ReadReply, ReadRequest, ReadResult } from "./reader-protocol.ts";

/** A child that holds more of its memory limit is replaced, so that one large file does not count against the next. */
const REUSED_BELOW_SHARE = 1 / 3;

export type SandboxLimits = { memoryMb: number; seconds: number };

const EXTENSION = extname(import.meta.url);
/** By way of the parent folder, because the bundled command runs this file from dist/command/. */
const ENTRY = new URL(`../workers/reader-process${EXTENSION}`, import.meta.url);
/** Answers come first when cores are short. */
const LOWER_PRIORITY = 5;
const PAGE_SECONDS = 30;

/**
 * Reads files in child processes that stay warm between them. A child has limits on memory and time and none of our
 * settings, and whatever a file does to it, this process goes on answering and renewing its leases.
 */
export class ReaderSandbox {
  readonly #limits: SandboxLimits;
  readonly #idle = new Set<ChildProcess>();
  readonly #all = new Set<ChildProcess>();

  constructor(limits: SandboxLimits) {
    this.#limits = limits;
  }

  /** Starts a child ahead of the first file. */
  warm(): void {
    if (this.#all.size === 0) this.#idle.add(this.#start());
  }

  readonly parse: Parser = (bytes, { onProgress, ...options }) =>
    this.#run<ParsedFile>({ bytes, options }, this.#limits.seconds, onProgress);

  readonly unpack: Unpacker = async (bytes, { onProgress: _onProgress, ...options }) =>
    (await this.#run<Unpacked | null>({ bytes, options, unpack: true }, this.#limits.seconds)) ?? undefined;

  readonly renderPage: PageRenderer = (bytes, page) =>
    this.#run<Uint8Array>({ bytes, page, options: { fileName: `page ${page}` } }, PAGE_SECONDS);

  close(): void {
    for (const child of this.#all) child.kill("SIGKILL");
  }

  #start(): ChildProcess {
    const { memoryMb } = this.#limits;
    const loader = EXTENSION === ".ts" ? ["--import", "tsx"] : [];
    const child = fork(ENTRY, [String(memoryMb)], {
      execArgv: [...loader, `--max-old-space-size=${memoryMb}`],
      env: {},
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const forget = (): void => {
      this.#idle.delete(child);
      this.#all.delete(child);
    };
    this.#all.add(child.on("exit", forget).on("error", forget));
    try {
      if (child.pid) setPriority(child.pid, LOWER_PRIORITY);
    } catch {
      // This process already runs at a lower priority, which its child has too.
    }
    return child;
  }

  #run<T extends ReadResult>(
    request: ReadRequest,
    seconds: number,
    onProgress?: ReadOptions["onProgress"],
  ): Promise<T> {
    const { memoryMb } = this.#limits;
    const { options } = request;
    const [child = this.#start()] = this.#idle;
    this.#idle.delete(child);
    return new Promise((resolve, reject) => {
      const settle = (result: T | PinciteError, reusable: boolean): void => {
        clearTimeout(timer);
        child.off("message", onMessage).off("exit", onExit).off("error", onError);
        if (reusable) this.#idle.add(child);
        else child.kill("SIGKILL");
        if (result instanceof PinciteError) reject(result);
        else resolve(result);
      };
      const overLimit = (what: string, setting: string): void =>
        settle(
          new PinciteError(
            "too_large",
            `Reading ${options.fileName} took over ${what}. Split it, or raise ${setting}.`,
          ),
          false,
        );
      const onError = (): void =>
        settle(new PinciteError("unavailable", `The reader stopped on ${options.fileName}. Try again.`), false);
      const onExit = (code: number | null, signal: string | null): void => {
        if (signal === "SIGKILL" || signal === "SIGABRT" || code === 134)
          overLimit(`${memoryMb} MB of memory`, "PINCITE_READ_MEMORY_MB");
        else
          settle(
            new PinciteError("corrupt_file", `${options.fileName} crashed the reader. Try another copy of it.`),
            false,
          );
      };
      const onMessage = (reply: ReadReply): void => {
        if ("progress" in reply) onProgress?.(...reply.progress);
        else if ("result" in reply)
          settle(reply.result as T, reply.residentBytes < memoryMb * 1024 * 1024 * REUSED_BELOW_SHARE);
        else settle(new PinciteError(reply.code, reply.message), true);
      };
      const timer = setTimeout(() => overLimit(`${seconds} seconds`, "PINCITE_READ_SECONDS"), seconds * 1000);
      child.on("message", onMessage).on("exit", onExit).on("error", onError);
      child.send(request);
    });
  }
}
