import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Command } from "commander";
import type { Model } from "../../core/search/ranking/ranking.ts";
import { type Example, examplesOf } from "./examples.ts";
import { marks, train } from "./models.ts";
import { type Labelled, openQuestionSet, type QuestionSet, readQuestions } from "./question-set.ts";

type Options = {
  work: string;
  set: string[];
  check?: string[];
  offTopic: string[];
  url?: string;
  model?: string;
  write?: true;
};

const WEIGHTS_FILE = new URL("../../core/search/ranking/weights.json", import.meta.url);
const FOLDS = 3;
const MOST_OFF_TOPIC = 60;
const MOST_OFF_TOPIC_AN_EXCERPT = 6;

const options = new Command("train-search")
  .description("Fits the weights of the ranking and of its confidence, and prints cross-validated scores.")
  .requiredOption("--work <folder>", "where the libraries are made and kept")
  .requiredOption("--set <questions=source...>", "questions to train on, and the file or folder that answers them")
  .option("--check <questions=source...>", "the same, but only scored")
  .requiredOption(
    "--off-topic <questions=sets...>",
    "questions, and the sets (with commas) whose sources do not answer them",
  )
  .option("--url <url>", "an OpenAI-compatible server, to fit the hybrid weights")
  .option("--model <name>", "its embedding model")
  .option("--write", "write the weights into core/search/ranking/weights.json")
  .parse()
  .opts<Options>();

async function examplesFrom(given: readonly string[]): Promise<Example[]> {
  const models = {
    baseUrl: options.url,
    ...(options.model && { embedding: { model: options.model, queryTimeoutMs: 60_000 } }),
  };
  const examples: Example[] = [];
  for (const [file = "", source = ""] of given.map((pair) => pair.split("="))) {
    const set = await openQuestionSet(file, source, options.work, models);
    examples.push(...(await examplesOf(set.parts, set.whole, set.name)));
    for (const excerpt of set.excerpts)
      examples.push(...(await examplesOf(set.parts, excerpt, `${set.name} (excerpts)`)));
    examples.push(...(await offTopicExamples(set)));
    await set.parts.library.close();
    console.error(`${set.name}: ready`);
  }
  return examples;
}

async function offTopicExamples({ name, parts, whole, excerpts }: QuestionSet): Promise<Example[]> {
  const examples: Example[] = [];
  for (const [file = "", sets = ""] of options.offTopic.map((pair) => pair.split("="))) {
    const place = sets.split(",").indexOf(name);
    if (place < 0) continue;
    const all = readQuestions(file).map(({ question }) => ({ question, expect: [] }));
    const some = (most: number, offset: number): Labelled[] => {
      const stride = Math.ceil(all.length / most);
      return all.filter((_, number) => number % stride === (offset + place) % stride);
    };
    const group = `${basename(file, ".jsonl")}, asked of`;
    examples.push(...(await examplesOf(parts, { ...whole, questions: some(MOST_OFF_TOPIC, 0) }, `${group} ${name}`)));
    for (const [number, excerpt] of excerpts.entries()) {
      const questions = some(MOST_OFF_TOPIC_AN_EXCERPT, number + 1);
      examples.push(...(await examplesOf(parts, { ...excerpt, questions }, `${group} (excerpts)`)));
    }
  }
  return examples;
}

function report(title: string, marked: [Example, Model][]): void {
  const groups = new Map<string, Map<string, number[]>>();
  for (const [example, model] of marked) {
    const measures = groups.get(example.group) ?? new Map<string, number[]>();
    for (const [name, mark] of Object.entries(marks(example, model)))
      measures.set(name, [...(measures.get(name) ?? []), mark]);
    groups.set(example.group, measures);
  }
  console.log(title);
  for (const [group, measures] of groups) {
    const means = [...measures].map(
      ([name, all]) => `${name} ${(all.reduce((a, b) => a + b) / all.length).toFixed(3)} of ${all.length}`,
    );
    console.log(`  ${group.padEnd(34)}${means.join(", ")}`);
  }
}

const examples = await examplesFrom(options.set);
// A question is in one fold wherever it is asked; and so is the next, which may be the same one in other words.
const numbers = new Map(
  [...new Set(examples.map(({ question }) => question))].map((question, number) => [question, number]),
);
const foldOf = ({ question }: Example): number => Math.floor((numbers.get(question) ?? 0) / 2) % FOLDS;
const byFold = Array.from({ length: FOLDS }, (_, fold) =>
  train(examples.filter((example) => foldOf(example) !== fold)),
);
const model = train(examples);
report(
  "Cross-validated",
  examples.map((example) => [example, byFold[foldOf(example)] ?? model]),
);
report(
  "Not trained on",
  (await examplesFrom(options.check ?? [])).map((example) => [example, model]),
);

if (options.write) {
  const weights = { ...JSON.parse(readFileSync(WEIGHTS_FILE, "utf8")), [options.model ? "hybrid" : "keywords"]: model };
  writeFileSync(WEIGHTS_FILE, `${JSON.stringify(weights, null, 2)}\n`);
} else console.log(model);
