import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inventedPdf } from "../documents/invented-regulation.ts";

type Figure = { name: string; value: number; unit: string; target?: number };

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A whole add, from bytes to searchable with no embedder, beside pdf-parse's getText; and how it grows with the pages. */
export async function run({ pdfs }: { pdfs: string[] }): Promise<Figure[]> {
  // Inside the project, so that the compiled code finds its packages.
  const folder = mkdtempSync(join(ROOT, "node_modules", ".pincite-bench-"));
  const measure = (mode: "ratio" | "once", path: string) => {
    const args = [join(ROOT, "test/bench/reading-process.mjs"), folder, mode, path];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  };
  const generated = async (pages: number): Promise<string> => {
    const path = join(folder, `invented-${pages}-pages.pdf`);
    writeFileSync(path, await inventedPdf(pages));
    return path;
  };
  try {
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    execFileSync("npx", ["tsc", "--noCheck", "--outDir", folder], { cwd: ROOT });
    const hundred = await generated(100);
    const ratios = (pdfs.length > 0 ? pdfs : [hundred]).flatMap((path) => {
      const [shipped, hastened] = measure("ratio", path).value ?? [];
      const figures = [
        { name: `add ÷ getText, ${basename(path)}`, value: shipped, unit: "×", target: 2 },
        { name: "  ÷ getText with the built-in push", value: hastened, unit: "×" },
      ];
      return shipped ? figures : [];
    });
    const [small, large] = [measure("once", hundred), measure("once", await generated(1000))];
    return [
      ...ratios,
      { name: "add, 100 pages", value: small.value, unit: "ms" },
      { name: "add, 1,000 pages ÷ 100 pages", value: large.value / small.value, unit: "×", target: 12 },
      { name: "peak memory, adding 1,000 pages", value: large.megabytes, unit: "MB", target: 600 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
