import { figuresIn } from "../checks/figures.ts";

/** The largest sum of money in a text, or 0. */
export function largestSum(text: string, language: string): number {
  const sums = figuresIn(text, language).filter(({ unit }) => unit === "money");
  return sums.reduce((most, { value }) => Math.max(most, Number(value) || 0), 0);
}

/**
 * For "what is the maximum fine?". Each tier of a scale of fines is worded alike and is "not exceeding" something, so
 * words cannot tell the top one: of those that come close to the best, the one with the largest sum goes first.
 */
export function highestFirst<T extends { sum: number }>(ranked: T[], isClose: (each: T, best: T) => boolean): T[] {
  const [best] = ranked;
  if (!best?.sum) return ranked;
  const highest = ranked
    .filter((each) => isClose(each, best))
    .reduce((most, each) => (each.sum > most.sum ? each : most), best);
  return [highest, ...ranked.filter((each) => each !== highest)];
}
