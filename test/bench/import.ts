import { execFileSync } from "node:child_process";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { DATABASE_FILE } from "../../core/library/storage/open-database.ts";
import { pinciteJson, running } from "../support/processes.ts";
import { emptyStore } from "../support/stores.ts";

const JUDGMENTS = 5000;
const PARAGRAPHS = 30;
const WORDS = 70;
const VOCABULARY = 40_000;
const SEARCHES = 200;
const COMMON = "the of to and that a in was is for on not by court appeal claimant duty evidence contract notice".split(
  " ",
);

/** An import of generated judgments with `add --documents` into the embedded stores, then searches over the API. */
export async function run() {
  const store = await emptyStore();
  const env = { PINCITE_DATA: store.folder, PORT: "0", PINCITE_API_TOKEN: "bench", PINCITE_RATE_LIMIT: "0" };
  const file = join(store.folder, "judgments.jsonl");
  const queries: { query: string; name: string }[] = [];
  for (let number = 1; number <= JUDGMENTS; number++) {
    const { line, query } = judgment(number);
    appendFileSync(file, `${JSON.stringify(line)}\n`);
    if (number % (JUDGMENTS / SEARCHES) === 0) queries.push({ query, name: line.citation });
  }
  const [first, importMs] = await timed(() => pinciteJson(["add", file, "--documents"], env));
  const [again, resumeMs] = await timed(() => pinciteJson(["add", file, "--documents"], env));
  const server = await running(["serve"], env);
  try {
    const search = async (body: object) => {
      const request = { method: "POST", headers: { authorization: "Bearer bench" }, body: JSON.stringify(body) };
      return (await (await fetch(`${server.url}/api/v1/search`, request)).json()).hits;
    };
    const [, firstMs] = await timed(() => search({ query: "notice of appeal" }));
    const results = [];
    for (const { query, name } of queries) {
      const [hits, ms] = await timed(() => search({ query }));
      const [, filteredMs] = await timed(() =>
        search({ query, by: "document", tags: { court: "Court 3" }, year: "2005..2015" }),
      );
      results.push({ ms, filteredMs, found: hits[0]?.document === name });
    }
    const at = (values: number[], share: number) => values.sort((a, b) => a - b)[Math.floor(values.length * share)];
    const times = results.map(({ ms }) => ms);
    return [
      { name: `${JUDGMENTS} judgments: input`, value: statSync(file).size / 2 ** 20, unit: "MB" },
      { name: "import", value: importMs / 1000, unit: "s" },
      { name: "not added, or added twice", value: JUDGMENTS - first.added + again.added, unit: "judgments", target: 0 },
      { name: "the same import again", value: resumeMs / 1000, unit: "s" },
      { name: "library on disk", value: statSync(join(store.folder, DATABASE_FILE)).size / 2 ** 20, unit: "MB" },
      { name: "first search after a start", value: firstMs, unit: "ms" },
      { name: "search, p50", value: at(times, 0.5), unit: "ms" },
      { name: "search, p95", value: at(times, 0.95), unit: "ms" },
      {
        name: "search by document with filters, p50",
        value: at(
          results.map(({ filteredMs }) => filteredMs),
          0.5,
        ),
        unit: "ms",
      },
      {
        name: "searches for a judgment's own words that put another first",
        value: results.filter(({ found }) => !found).length,
        unit: `of ${SEARCHES}`,
      },
      {
        name: "server's memory",
        value: Number(execFileSync("ps", ["-o", "rss=", "-p", `${server.pid}`])) / 1024,
        unit: "MB",
      },
    ];
  } finally {
    await server.stop();
    await store.drop();
  }
}

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** Invented words, about as unevenly used as real ones. */
function judgment(number: number) {
  let state = Math.imul(number, 2654435761);
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const word = () => {
    const rank = Math.floor(VOCABULARY ** random()) - 1;
    return (
      COMMON[rank] ?? [...`${rank}`].map((digit, place) => "bdfgklmprt"[Number(digit)] + "aoiu"[place % 4]).join("")
    );
  };
  const paragraphs = Array.from({ length: PARAGRAPHS }, () => Array.from({ length: WORDS }, word));
  const year = 2000 + (number % 25);
  const citation = `[${year}] EXHC ${number}`;
  const body = paragraphs.map((words, place) => `${place + 1}. The ${words.join(" ")}.`);
  const line = {
    citation,
    date: `${year}-06-15`,
    court: `Court ${number % 10}`,
    text: [`Neutral Citation Number: ${citation}`, "JUDGMENT", ...body].join("\n\n"),
  };
  return { line, query: paragraphs[number % PARAGRAPHS].slice(10, 22).join(" ") };
}
