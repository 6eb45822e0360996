import { type Evidence, evidenceFor } from "../../core/answering/weighing/sureness.ts";
import { type QuotingModel, withChances } from "../../core/answering/weighing/weigh.ts";
import type { Figures } from "../../core/search/ranking/ranking.ts";
import { dot, fit } from "../train-search/fit.ts";
import type { Example } from "./examples.ts";

/** How hard weights are pulled towards zero. There are only about a thousand questions. */
const SHRINKAGE = 0.5;

export function fitModel(examples: readonly Example[]): QuotingModel {
  const ranking = fitRanking(examples);
  const judged = examples.flatMap((example) => {
    const [first, ...rest] = withChances(example.observed, ranking);
    if (!first) return [];
    return {
      ...example,
      evidence: evidenceFor(example.observed, [first, ...rest]),
      isRight: example.right.has(first.signs),
    };
  });
  const fitChance = (what: keyof Evidence, cases: typeof judged, holds: "isAnswerable" | "isRight"): Figures => {
    const names = Object.keys(cases[0]?.evidence[what] ?? {});
    const choices = cases.map((each) => ({
      options: [names.map(() => 0), rowOf(each.evidence[what], names)],
      right: [Number(each[holds])],
      weight: each.weight,
    }));
    return fit(names, SHRINKAGE, () => choices);
  };
  const answerable = judged.filter(({ isAnswerable }) => isAnswerable);
  return {
    ranking,
    covered: fitChance("covered", judged, "isAnswerable"),
    right: fitChance("right", answerable, "isRight"),
  };
}

function fitRanking(examples: readonly Example[]): Figures {
  const names = Object.keys(examples[0]?.observed.options[0]?.signs ?? {});
  const answered = examples
    .filter(({ best }) => best.length > 0)
    .map((example) => ({ ...example, rows: example.observed.options.map(({ signs }) => rowOf(signs, names)) }));
  return fit(names, SHRINKAGE, (weights) =>
    answered.map(({ rows, best, weight }) => {
      // A label names a whole provision, and any one of its sentences may be the answer: the likeliest stands for it.
      const score = (at: number): number => dot(rows[at] ?? [], weights);
      const [own = 0] = best.toSorted((a, b) => score(b) - score(a));
      return { options: [rows[own] ?? [], ...rows.filter((_, at) => !best.includes(at))], right: [0], weight };
    }),
  );
}

function rowOf(figures: Figures, names: readonly string[]): number[] {
  return names.map((name) => figures[name] ?? 0);
}
