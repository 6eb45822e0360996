import type { Scored } from "../index/search-index.ts";
import type { Candidate } from "./candidates.ts";

export const MEANING_FEATURES = ["meaning", "meaningRank", "articleMeaning", "neighbourMeaning"] as const;

type MeaningFeatures = Record<(typeof MEANING_FEATURES)[number], number>;

type Near = { snippet: number; nearness: number; rank: number };

const NEIGHBOURS = 3;

/**
 * How near each candidate, and what surrounds it, is to the question. Cosines are stretched so that the nearest
 * snippet has 1 and the last in the list 0, which makes every embedder's alike.
 */
export function meaningFeatures(candidates: readonly Candidate[], byMeaning: readonly Scored[]): MeaningFeatures[] {
  const floor = byMeaning.at(-1)?.score ?? 0;
  const span = (byMeaning[0]?.score ?? 0) - floor || 1;
  const byReading = new Map<string, Near[]>();
  for (const [rank, { readingId, snippet, score }] of byMeaning.entries()) {
    const list = byReading.get(readingId) ?? [];
    list.push({ snippet, nearness: (score - floor) / span, rank });
    byReading.set(readingId, list);
  }
  return candidates.map(({ readingId, segment, snippet }) => {
    const inDocument = byReading.get(readingId) ?? [];
    const [unit, provision] = [segment.around(snippet, "unit"), segment.around(snippet, "provision")];
    const inArticle = inDocument.filter((each) => each.snippet >= unit.start && each.snippet < unit.end);
    const own = inArticle.find((each) => each.snippet >= provision.start && each.snippet < provision.end);
    const neighbour = inDocument.find((each) => each !== own && Math.abs(each.snippet - snippet) <= NEIGHBOURS);
    return {
      meaning: own?.nearness ?? 0,
      meaningRank: own ? 1 - Math.log(1 + own.rank) / Math.log(1 + byMeaning.length) : 0,
      articleMeaning: Math.sqrt(massOf(inArticle) / Math.sqrt(unit.end - unit.start)),
      neighbourMeaning: neighbour?.nearness ?? 0,
    };
  });
}

function massOf(some: readonly Near[]): number {
  return some.reduce((sum, { nearness }) => sum + nearness ** 2, 0);
}
