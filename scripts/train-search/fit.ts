import type { Figures } from "../../core/search/ranking/ranking.ts";
import { softmax } from "../../core/softmax.ts";

/** One choice among options, each a row of features. `right` are the places of the right ones. */
export type Choice = { options: number[][]; right: number[]; weight: number };

const STEPS = 7;

/**
 * Weights under which the right options are likeliest, when an option's likelihood grows with the exponent of its
 * weighted sum. Newton's method needs no learning rate and no random start, so the same data gives the same weights.
 * `choicesFor` may offer other options as the weights change.
 */
export function fit(
  names: readonly string[],
  shrinkage: number,
  choicesFor: (weights: number[]) => Iterable<Choice>,
): Figures {
  const size = names.length;
  let weights = names.map(() => 0);
  for (let step = 0; step < STEPS; step++) {
    const gradient = weights.map((weight) => shrinkage * weight);
    const curvature = names.map((_, i) => names.map((_, j) => (i === j ? shrinkage : 0)));
    for (const { options, right, weight } of choicesFor(weights)) {
      const likelihoods = softmax(options.map((option) => dot(option, weights)));
      const mean = names.map(() => 0);
      for (const [place, option] of options.entries()) addTo(mean, option, at(likelihoods, place));
      for (const place of right) addTo(gradient, options[place] ?? [], -weight / right.length);
      addTo(gradient, mean, weight);
      for (const [place, option] of options.entries()) {
        // The curvature only sets the length of a step, so unlikely options can be left out of it.
        if (at(likelihoods, place) < 0.002) continue;
        const offset = option.map((value, i) => value - at(mean, i));
        for (let i = 0; i < size; i++)
          addTo(curvature[i] ?? [], offset, weight * at(likelihoods, place) * at(offset, i));
      }
    }
    // Far from the optimum a whole step overshoots.
    const share = Math.min(1, 0.3 * (step + 1));
    const change = solve(curvature, gradient);
    weights = weights.map((weight, i) => weight - share * at(change, i));
  }
  return Object.fromEntries(names.map((name, i) => [name, Number(at(weights, i).toFixed(2))]));
}

export function dot(values: readonly number[], weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] as number) * (weights[i] as number);
  return sum;
}

function at(values: readonly number[], place: number): number {
  return values[place] ?? 0;
}

function addTo(sums: number[], values: readonly number[], factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] = (sums[i] as number) + factor * (values[i] as number);
}

/** Gauss-Jordan elimination. The matrix is positive definite, so no pivot is zero. */
function solve(matrix: number[][], vector: number[]): number[] {
  const rows = matrix.map((row, i) => [...row, at(vector, i)]);
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows) if (row !== pivot) addTo(row, pivot, -at(row, i) / at(pivot, i));
  }
  return rows.map((row, i) => at(row, vector.length) / at(row, i));
}
