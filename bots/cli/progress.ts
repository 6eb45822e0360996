import cliProgress from "cli-progress";
import { printAside } from "./terminal.ts";

export type ProgressBar = {
  update(done: number, total: number, note?: string): void;
  /** Clears the bar's line before printing. */
  above(print: () => void): void;
  stop(): void;
};

const LINE_EVERY_MS = 10_000;

/** A bar on a terminal; elsewhere a line now and then, for a log. */
export function progressBar(label: string): ProgressBar {
  if (!process.stderr.isTTY) {
    let printed = Date.now();
    return {
      update(done, total) {
        if (Date.now() - printed < LINE_EVERY_MS) return;
        printed = Date.now();
        printAside(`${label}: ${done} of ${total}`);
      },
      above: (print) => print(),
      stop() {},
    };
  }
  const format = `${label} [{bar}] {value}/{total} {note}`;
  const bar = new cliProgress.SingleBar({
    format,
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
    forceRedraw: true,
  });
  let started = false;
  return {
    update(done, total, note = "") {
      if (!started) bar.start(total, done, { note });
      started = true;
      bar.setTotal(total);
      bar.update(done, { note });
    },
    above(print) {
      process.stderr.clearLine(0);
      process.stderr.cursorTo(0);
      print();
    },
    stop: () => bar.stop(),
  };
}

export async function withProgress<T>(
  label: string,
  work: (onProgress: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  const bar = progressBar(label);
  return work((done, total) => bar.update(done, total)).finally(() => bar.stop());
}
