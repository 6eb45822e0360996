import { createHash } from "node:crypto";
import { messageOf, PinciteError } from "../../errors.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { WaitListener } from "../../models/patient-chat.ts";
import { noUsage } from "../../models/ports.ts";
import type { EvalQuestion } from "./questions.ts";
import { type EvalParts, runTrial, type Trial } from "./trial.ts";

export type EvalOptions = {
  /** The depth of recall and MAP. */
  k?: number;
  /** Asks nothing, so no chat model is paid. */
  searchOnly?: boolean;
  onProgress?: (done: number, total: number) => void;
  /** A rate limit is always waited out, since a quoted answer in place of the model's would change the scores. */
  onWait?: WaitListener;
};

export type Problem = "not_in_top_5" | "not_answered" | "wrong_citation" | "not_declined" | "false_quote";

export type Miss = {
  line: number;
  question: string;
  problems: Problem[];
  expect: string[];
  hits: string[];
  cited?: string[];
};

type Spread = { median: number; p95: number };

export type Report = {
  questions: number;
  /** Of the questions and their labels, so that a baseline is only compared with the same test. */
  fingerprint: string;
  /** Each from 0 to 1, and higher is better. One that these questions cannot measure is left out. */
  scores: Record<string, number>;
  latencyMs: { search: Spread; answer?: Spread };
  /** For one answer, over all its calls. `cost` is for all answers, and `grading` is what the grades took besides. */
  tokens?: { input: Spread; output: Spread; cost?: number; grading: number };
  model?: string;
  /** Answers that the chat model failed to grade. */
  ungraded: number;
  misses: Miss[];
};

const HIT_DEPTHS = [1, 5];
const COUNTED_SOURCES = 3;

/** Searches and asks each question, one at a time. Nothing is stored. */
export async function evaluate(
  parts: EvalParts,
  questions: readonly EvalQuestion[],
  options: EvalOptions = {},
): Promise<Report> {
  const { k = 10, searchOnly = false, onProgress, onWait = () => {} } = options;
  const catalog = await parts.library.catalog();
  for (const question of questions) checkNames(catalog, question);
  const gradingUsage = noUsage();
  const trials: Trial[] = [];
  for (const question of questions) {
    trials.push(
      await runTrial(parts, question, { catalog, limit: Math.max(k, ...HIT_DEPTHS), searchOnly, gradingUsage, onWait }),
    );
    onProgress?.(trials.length, questions.length);
    // With the embedded store nothing above gives way to the progress bar or to Ctrl-C.
    await new Promise(setImmediate);
  }
  const asked = trials.flatMap((trial) => trial.asked ?? []);
  const usages = asked.map(({ answer }) => answer.usage);
  const costs = usages.flatMap(({ cost }) => cost ?? []);
  const labels = questions.map(({ line: _, ...question }) => JSON.stringify(question)).sort();
  const scores = Object.entries({ ...searchScores(trials, k), ...answerScores(trials, parts.chat !== undefined) });
  return {
    questions: questions.length,
    fingerprint: createHash("sha256").update(labels.join("\n")).digest("hex").slice(0, 16),
    scores: Object.fromEntries(
      scores.flatMap(([name, values]) => (values.length > 0 ? [[name, rounded(sum(values) / values.length)]] : [])),
    ),
    latencyMs: {
      search: spreadOf(trials.map(({ search }) => search.ms)),
      answer: searchOnly ? undefined : spreadOf(asked.map(({ ms }) => ms)),
    },
    tokens: searchOnly
      ? undefined
      : {
          input: spreadOf(usages.map(({ inputTokens }) => inputTokens)),
          output: spreadOf(usages.map(({ outputTokens }) => outputTokens)),
          cost: costs.length > 0 ? sum(costs) : undefined,
          grading: gradingUsage.inputTokens + gradingUsage.outputTokens,
        },
    model: searchOnly ? undefined : parts.chat?.model,
    ungraded: asked.filter(({ gradeFailed }) => gradeFailed).length,
    misses: trials.flatMap(missOf),
  };
}

/** Before anything is paid for. */
function checkNames(catalog: Catalog, question: EvalQuestion): void {
  try {
    catalog.select({ in: question.in });
  } catch (error) {
    throw new PinciteError("not_found", `Line ${question.line}: ${messageOf(error)}`, { cause: error });
  }
}

/** Each score is the mean of its list. */
function searchScores(trials: readonly Trial[], k: number): Record<string, number[]> {
  const answerable = trials.filter(({ question }) => question.expect.length > 0);
  const ranked = answerable.map(({ question, search }) => {
    const found = new Set<string>();
    let precision = 0;
    for (const [place, right] of search.right.slice(0, k).entries()) {
      const fresh = right.find((wanted) => !found.has(wanted));
      if (fresh) precision += found.add(fresh).size / (place + 1);
    }
    return { recall: found.size / question.expect.length, precision: precision / question.expect.length };
  });
  return {
    ...Object.fromEntries(
      HIT_DEPTHS.map((depth) => [
        `hit@${depth}`,
        answerable.map(({ search }) => Number(hasRight(search.right, depth))),
      ]),
    ),
    [`recall@${k}`]: ranked.map(({ recall }) => recall),
    [`map@${k}`]: ranked.map(({ precision }) => precision),
  };
}

function answerScores(trials: readonly Trial[], hasModel: boolean): Record<string, number[]> {
  const asked = (wanted: boolean): NonNullable<Trial["asked"]>[] =>
    trials.flatMap((trial) => (trial.asked && trial.question.expect.length > 0 === wanted ? [trial.asked] : []));
  const [answerable, unanswerable] = [asked(true), asked(false)];
  const all = [...answerable, ...unanswerable];
  const answered = answerable.filter(({ answer }) => answer.status === "answered");
  return {
    answered: answerable.map(({ answer }) => Number(answer.status === "answered")),
    cites_right: answerable.map(({ right }) => Number(hasRight(right, COUNTED_SOURCES))),
    citation_precision: answerable.flatMap(({ right }) => right.map((each) => Number(each.length > 0))),
    declined_unanswerable: unanswerable.map(({ answer }) => Number(answer.status !== "answered")),
    true_quotes: all.flatMap(({ answer, trueQuotes }) => answer.sources.map((_, place) => Number(place < trueQuotes))),
    generated: hasModel ? answered.map(({ answer }) => Number(answer.mode === "generated")) : [],
    faithfulness: all.flatMap(({ grade }) => grade?.faithfulness ?? []),
    completeness: all.flatMap(({ grade }) => grade?.completeness ?? []),
  };
}

function missOf({ question: { line, question, expect }, search, asked }: Trial): Miss[] {
  const [isAnswerable, isAnswered] = [expect.length > 0, asked?.answer.status === "answered"];
  const found: Record<Problem, boolean | undefined> = {
    not_in_top_5: isAnswerable && !hasRight(search.right, 5),
    not_answered: asked && isAnswerable && !isAnswered,
    wrong_citation: asked && isAnswerable && isAnswered && !hasRight(asked.right, COUNTED_SOURCES),
    not_declined: !isAnswerable && isAnswered,
    false_quote: asked && asked.trueQuotes < asked.answer.sources.length,
  };
  const problems = (Object.keys(found) as Problem[]).filter((problem) => found[problem]);
  const cited = asked?.answer.sources.map(({ path }) => path);
  return problems.length > 0 ? [{ line, question, problems, expect, hits: search.paths.slice(0, 5), cited }] : [];
}

function hasRight(right: readonly string[][], depth: number): boolean {
  return right.slice(0, depth).some((each) => each.length > 0);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function rounded(value: number, places = 4): number {
  return Number(value.toFixed(places));
}

function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number): number => rounded(sorted[Math.floor(sorted.length * share)] ?? 0, 1);
  return { median: at(0.5), p95: at(0.95) };
}
