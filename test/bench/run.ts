// npm run bench -- [subject…] [--pdf FILE]… [--questions FILE] [--passages FOLDER]
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const SUBJECTS = ["start", "reading", "search", "answers", "load", "workers", "import", "library"];

const options = {
  pdf: { type: "string", multiple: true },
  questions: { type: "string" },
  passages: { type: "string" },
  here: { type: "string" },
} as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((subject) => !SUBJECTS.includes(subject));

if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${SUBJECTS.join(", ")}.`);
  process.exitCode = 2;
} else if (values.here) {
  const { run } = await import(`./${values.here}.ts`);
  for (const { name, value, unit, target } of await run({ ...values, pdfs: values.pdf ?? [] })) {
    const met = value <= (target ?? Number.POSITIVE_INFINITY);
    const verdict = target === undefined ? "" : ` (at most ${target}: ${met ? "met" : "MISSED"})`;
    console.log(`  ${name}: ${Number(value.toPrecision(3))} ${unit}${verdict}`);
    if (!met) process.exitCode = 1;
  }
} else {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  );
  // Each has a process of its own, so that none inherits another's memory or compiled code.
  for (const subject of positionals.length > 0 ? positionals : SUBJECTS) {
    console.log(subject);
    const args = [...process.execArgv, fileURLToPath(import.meta.url), ...process.argv.slice(2), "--here", subject];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
