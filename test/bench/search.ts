import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import Libsql from "libsql";
import { Intake } from "../../core/intake/intake.ts";
import { parseFile } from "../../core/intake/parse-file.ts";
import { silentLog as log } from "../../core/log.ts";
import { VectorStore } from "../../core/search/index/vector-store.ts";
import { openSearch } from "../../core/search/open-search.ts";
import { emptyLibrary } from "../support/stores.ts";

const MOST_QUESTIONS = 100;
const COPIES = 10;
const DIMENSIONS = 1536;
const VECTORS = 10_000;

/**
 * The whole search with no model, against one plain FTS5 query of the same words, and again with ten times the
 * passages. `passages` is a folder of JSON Lines sources. The questions are those of `questions` with no `in`.
 */
export async function run(args: { passages?: string; questions?: string }) {
  const { sources, questions } = args.passages ? given(args.passages, args.questions) : generated();
  const { library, folder, close } = await emptyLibrary();
  const plain = new Libsql(join(folder, "plain.db"));
  try {
    const search = await openSearch({ library, log });
    const intake = new Intake({ library, search, parse: parseFile, log, maxFileBytes: 1e9 });
    const addCopy = async (copy: number) => {
      for (const [number, lines] of sources.entries()) {
        // The same bytes would be added only once.
        const bytes = Buffer.from(lines.join("\n") + "\n".repeat(copy));
        await intake.add({ bytes, fileName: `copy-${copy}-${number}.jsonl`, actor: "bench" });
      }
    };
    const find = async (query: string) => search.find({ query, catalog: await library.catalog(), limit: 10 });

    await addCopy(1);
    plain.exec("create virtual table passages using fts5(text); begin");
    const insert = plain.prepare("insert into passages values (?)");
    for (const line of sources.flat()) insert.run([JSON.parse(line).text ?? ""]);
    plain.exec("commit");
    const select = plain.prepare("select text from passages where passages match ? order by rank limit 10");
    const fts = (query: string) =>
      select.all([(query.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => `"${word}"`).join(" OR ")]);
    const [once = 0, baseline = 0] = await medians(questions, [find, fts]);

    const stalls = monitorEventLoopDelay({ resolution: 1 });
    stalls.enable();
    const started = performance.now();
    await search.rebuild();
    const rebuilding = performance.now() - started;
    stalls.disable();

    for (let copy = 2; copy <= COPIES; copy++) await addCopy(copy);
    const [tenfold = 0, baselineAgain = 0] = await medians(questions, [find, fts]);
    const memory = process.resourceUsage().maxRSS / 1024;
    const count = sources.flat().length;
    const readingId = (await library.catalog()).instruments[0].versions[0].readingId;
    return [
      { name: `search of ${count} passages, median`, value: once, unit: "ms" },
      { name: "plain FTS5 query, median", value: baseline, unit: "ms" },
      { name: "search against plain FTS5", value: once / baseline, unit: "×", target: 1 },
      { name: `search of ${COPIES * count} passages, median`, value: tenfold, unit: "ms" },
      // The baseline is the same work both times, so it takes out any change in the machine's load.
      {
        name: "ten times the passages against once",
        value: tenfold / baselineAgain / (once / baseline),
        unit: "×",
        target: 10,
      },
      { name: "peak memory with ten times the passages", value: memory, unit: "MB", target: 1000 },
      { name: `reindexing ${count} passages`, value: rebuilding, unit: "ms" },
      { name: "longest stall of the event loop while reindexing", value: stalls.max / 1e6, unit: "ms" },
      {
        name: `scan of ${VECTORS} vectors of ${DIMENSIONS} dimensions, median`,
        value: await vectorScan(library.db, readingId),
        unit: "ms",
      },
    ];
  } finally {
    plain.close();
    await close();
  }
}

/** Each question goes to each way of searching in turn, so that all meet the same load. */
async function medians(questions: string[], ways: ((query: string) => unknown)[]) {
  for (const question of questions.slice(0, 20)) for (const way of ways) await way(question);
  const times = ways.map((): number[] => []);
  for (const question of questions) {
    for (const [place, way] of ways.entries()) {
      const started = performance.now();
      await way(question);
      times[place].push(performance.now() - started);
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[all.length >> 1]);
}

async function vectorScan(db, readingId: string) {
  const some = Array.from({ length: 100 }, () => Float32Array.from({ length: DIMENSIONS }, () => Math.random() - 0.5));
  const store = new VectorStore(db, "bench");
  await store.save(
    readingId,
    Array.from({ length: VECTORS }, (_, place) => some[place % some.length]),
  );
  const [median = 0] = await medians(Array(11).fill(""), [() => store.nearest(some[0], [readingId], 200)]);
  return median;
}

function linesOf(file: string) {
  return readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.trim());
}

function given(passages: string, file?: string) {
  const files = statSync(passages).isDirectory()
    ? readdirSync(passages).map((name) => join(passages, name))
    : [passages];
  const sources = files.filter((name) => name.endsWith(".jsonl")).map(linesOf);
  const asked = (file ? linesOf(file) : []).map((line) => JSON.parse(line)).filter((each) => !each.in);
  const all: string[] = asked.length > 0 ? asked.map(({ question }) => question) : questionsFrom(sources);
  return { sources, questions: all.filter((_, place) => place % Math.ceil(all.length / MOST_QUESTIONS) === 0) };
}

function questionsFrom(sources: string[][]) {
  const texts = sources.flat().map((line): string[] => (JSON.parse(line).text ?? "").split(/\s+/));
  return texts.filter((words) => words.length > 30).map((words) => `What is the ${words.slice(5, 30).join(" ")}?`);
}

/** Made-up words whose frequencies fall off as real words' do. */
function generated() {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const common = "the of to and a in or be that for".split(" ");
  const word = () => {
    const rank = Math.floor(8000 ** random());
    return common[rank - 1] ?? `w${[...String(rank)].map((digit) => "bacedifoku"[digit]).join("")}n`;
  };
  const line = (number: number) =>
    JSON.stringify({
      number: `${1 + (number >> 4)}.${1 + (number % 16)}`,
      text: `${Array.from({ length: 15 + 90 * random() }, word).join(" ")}.`,
    });
  const sources = Array.from({ length: 40 }, () => Array.from({ length: 343 }, (_, number) => line(number)));
  return { sources, questions: questionsFrom(sources).filter((_, place) => place % 150 === 0) };
}
