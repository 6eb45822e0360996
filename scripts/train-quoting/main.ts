// Fits the weights by which an answer is quoted with no chat model, and prints cross-validated scores. See docs/reference/training.md.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import type { Asking } from "../../core/answering/asking.ts";
import { CLOSE, SURE } from "../../core/answering/outcome.ts";
import { weigh } from "../../core/answering/weighing/weigh.ts";
import { Links } from "../../core/library/access/links.ts";
import { Library } from "../../core/library/library.ts";
import { silentLog as log } from "../../core/log.ts";
import { noUsage } from "../../core/models/ports.ts";
import { openSearch } from "../../core/search/open-search.ts";
import { type Example, examplesOf, type Labelled } from "./examples.ts";
import { fitModel } from "./models.ts";

const FOLDS = 4;
const THRESHOLDS = [0.4, 0.5, SURE, 0.7];
/** A question that is asked of one law and labelled by whole articles says less of everyday use. */
const WEIGHT_WITH_FILTER = 0.4;

const { values, positionals: sets } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
if (sets.length === 0) throw new Error("Give each file of questions with its library: QUESTIONS.jsonl=FOLDER.");

const examples: (Example & { file: string })[] = [];
const files = sets.map((set) => set.split("=")[0] ?? "");
for (const set of sets) {
  const [file = "", folder = ""] = set.split("=");
  const library = await Library.open({ folder });
  const search = await openSearch({ library, log });
  const asking: Asking = {
    scope: { library, catalog: await library.catalog(), filters: {} },
    search,
    links: await Links.open(library, { localUrl: "http://localhost", restrictedHours: 1 }),
    log,
    language: "en",
    usage: noUsage(),
    notices: new Set(),
  };
  for (const line of readFileSync(file, "utf8").split("\n").filter(Boolean)) {
    const labelled: Labelled = JSON.parse(line);
    const found = await examplesOf(asking, labelled, labelled.in ? WEIGHT_WITH_FILTER : 1);
    examples.push(...found.map((example) => ({ ...example, file })));
  }
  await search.close();
  await library.close();
}

const results = Array.from({ length: FOLDS }, (_, fold) => {
  const model = fitModel(examples.filter((_, at) => at % FOLDS !== fold));
  return examples
    .filter((_, at) => at % FOLDS === fold)
    .map((example) => {
      const { options: [first] = [], covered = 0, sureness = 0 } = weigh(example.observed, model) ?? {};
      return { ...example, covered, sureness, isRight: first !== undefined && example.right.has(first.signs) };
    });
}).flat();
type Result = (typeof results)[number];
const share = (some: Result[], test: (each: Result) => boolean): string =>
  some.length > 0 ? (some.filter(test).length / some.length).toFixed(2) : "none";
for (const file of files) {
  const all = results.filter((each) => each.file === file);
  const [answerable, others] = [all.filter((each) => each.isAnswerable), all.filter((each) => !each.isAnswerable)];
  const isFar = ({ covered }: Result): boolean => covered < CLOSE;
  console.log(`${basename(file)}: the first option is right for ${share(answerable, ({ isRight }) => isRight)}`);
  console.log(`  nothing close: answerable ${share(answerable, isFar)}, unanswerable ${share(others, isFar)}`);
  for (const least of THRESHOLDS) {
    const right = share(answerable, ({ isRight, sureness }) => isRight && sureness >= least);
    const wrong = share(all, ({ isRight, sureness }) => !isRight && sureness >= least);
    console.log(
      `  at ${least}: right ${right}, wrong ${wrong}, declined ${share(others, (each) => each.sureness < least)}`,
    );
  }
}

const model = fitModel(examples);
if (values.write) {
  writeFileSync(
    new URL("../../core/answering/weighing/weights.json", import.meta.url),
    `${JSON.stringify(model, null, 2)}\n`,
  );
} else console.log(JSON.stringify(model));
