import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../../config/package.ts";
import { SETTING_NAMES } from "../../config/settings.ts";

const ROUNDS = 21;

/** How long `pincite show` takes from its start to its exit, against a Node process that does nothing. */
export async function run() {
  const folder = mkdtempSync(join(tmpdir(), "pincite-bench-"));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTING_NAMES.includes(name)));
  const main = packageFile("dist", "main.js");
  function milliseconds(...args: string[]): number {
    const started = performance.now();
    execFileSync(process.execPath, args, { cwd: folder, env });
    return performance.now() - started;
  }
  try {
    milliseconds(main, "add", packageFile("sample", "sample-regulation.pdf"), "--name", "Sample");
    // They take turns, so that other load on the machine slows both alike.
    const rounds = Array.from({ length: ROUNDS }, () => ({
      bare: milliseconds("-e", "0"),
      show: milliseconds(main, "show", "Sample Article 6(1)"),
    }));
    const [bare, show] = [median(rounds.map(({ bare }) => bare)), median(rounds.map(({ show }) => show))];
    return [
      { name: "node -e 0, median", value: bare, unit: "ms" },
      { name: "pincite show, median", value: show, unit: "ms" },
      { name: "pincite show ÷ node -e 0", value: show / bare, unit: "×", target: 4 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
