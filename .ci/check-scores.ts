// Runs the scorer that is named on the command line, and fails if a figure on real documents is out of its bounds.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

type Scores = Record<string, number | null | Record<string, number | null>>;

/** By a suite's arguments, then by figure or by "set figure". */
type Bounds = Record<string, Record<string, number>>;

const FLOORS: Bounds = {
  structure: { right: 0.98 },
  citations: { right: 0.98, known_by_name: 0.95 },
  inputs: { right: 1 },
  search: { "gdpr hit@1": 0.65, "gdpr hit@5": 0.85, "ai-act hit@1": 0.8, "ai-act hit@5": 0.9 },
  answers: { answered: 0.9, cites_right: 0.78, declined_unanswerable: 0.95, true_quotes: 1 },
  obliqa: { "recall@10": 0.8, "map@10": 0.67 },
  staff: { good: 0.64, shown: 0.88, declined_unanswerable: 0.9 },
  "staff whole": { good: 0.7 },
};
const CEILINGS: Bounds = {
  citations: { wrong: 0.005, miscited: 0.005 },
  staff: { misleading: 0.06 },
};

/** Both sets of staff's questions are asked of one library, which is then made only once. */
const library = mkdtempSync(join(tmpdir(), "pincite-scores-"));

async function check(suite: string): Promise<void> {
  const env = { ...process.env, SCORE_LIBRARY: library };
  const { stdout } = await promisify(execFile)(process.argv[2] ?? "", suite.split(" "), { env });
  const last = stdout.trim().split("\n").at(-1) ?? "";
  console.log(`${suite}: ${last}`);
  const figures = Object.entries(JSON.parse(last) as Scores).flatMap(([name, value]): [string, number | null][] =>
    value && typeof value === "object"
      ? Object.entries(value).map(([figure, each]) => [`${name} ${figure}`, each])
      : [[name, value]],
  );
  const hold = (bounds: Bounds, beyond: "below" | "above"): void => {
    for (const [wanted, bound] of Object.entries(bounds[suite] ?? {})) {
      const found = figures.filter(([name]) => name === wanted || name.endsWith(` ${wanted}`));
      for (const [name, value] of found.length > 0 ? found : [[wanted, null] as const]) {
        if (value !== null && (beyond === "below" ? value >= bound : value <= bound)) continue;
        console.error(`${suite} ${name} is ${value}, ${beyond} ${bound}.`);
        process.exitCode = 1;
      }
    }
  };
  hold(FLOORS, "below");
  hold(CEILINGS, "above");
}

/** The slowest suites come first, and two run at a time. */
const waiting = ["citations", "structure", "obliqa", "staff", "search", "answers", "inputs"];
async function work(): Promise<void> {
  for (let suite = waiting.shift(); suite; suite = waiting.shift()) {
    await check(suite);
    if (suite === "staff") await check("staff whole");
  }
}

try {
  await Promise.all([work(), work()]);
} finally {
  rmSync(library, { recursive: true, force: true });
}
