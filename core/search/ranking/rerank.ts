import { RERANKED, type Reranker } from "../../models/ports.ts";

/** It reads the words themselves, but knows nothing of the tree around them. */
const RERANKER_SHARE = 0.7;

/**
 * Puts matches in a new order. Rerankers score on any scale, so both sides are standardised before they are mixed, and
 * the matches' own scores are then dealt out again in the new order.
 */
export async function reranked<T extends { score: number }>(
  reranker: Reranker,
  question: string,
  matches: readonly T[],
  textOf: (match: T) => string,
): Promise<T[]> {
  const head = matches.slice(0, RERANKED);
  const theirs = standardised(await reranker.rerank(question, head.map(textOf)));
  const ours = standardised(head.map(({ score }) => Math.log(score)));
  const mixed = (at: number): number => RERANKER_SHARE * (theirs[at] ?? 0) + (1 - RERANKER_SHARE) * (ours[at] ?? 0);
  const order = [...head.entries()].sort(([a], [b]) => mixed(b) - mixed(a));
  return [...order.map(([, match], at) => ({ ...match, score: head[at]?.score ?? 0 })), ...matches.slice(RERANKED)];
}

function standardised(values: readonly number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => (value - mean) / (deviation || 1));
}
