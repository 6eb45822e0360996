import { softmax } from "../../softmax.ts";
import type { Scored } from "../index/search-index.ts";
import type { Segment } from "../index/segment.ts";
import type { Candidate } from "./candidates.ts";

/** `score` is the snippet's share of the likelihood, from 0 to 1. */
export type Ranked = Scored & { segment: Segment };

/** What is left of the scores of an article's best snippets, so that one article does not fill the list. */
const REPEATS = [1, 0.5, 0.2, 0.08];
const LATER_REPEATS = 0.03;
/** What a document's second and third snippets add to its best. */
const FURTHER_SNIPPETS = [1, 0.5, 0.25];

/** Turns the ranker's scores, which are logarithms of odds, into shares that add up to 1. */
export function shares(candidates: readonly Candidate[], scores: readonly number[]): Ranked[] {
  const chances = softmax(scores);
  return candidates.map((candidate, at) => withScore(candidate, chances[at] ?? 0));
}

/** Each snippet's mean share over several wordings, so the best for any one of them stays near the top. */
export function meanShares(rankings: readonly Ranked[][]): Ranked[] {
  if (rankings.length === 1) return rankings[0] ?? [];
  const byKey = new Map<string, Ranked>();
  for (const ranked of rankings.flat()) {
    const key = `${ranked.readingId} ${ranked.snippet}`;
    byKey.set(key, withScore(ranked, (byKey.get(key)?.score ?? 0) + ranked.score / rankings.length));
  }
  return [...byKey.values()];
}

/** Best first, with each provision once. */
export function byProvision(ranked: readonly Ranked[]): Ranked[] {
  const provisions = new Set<string>();
  const repeats = new Map<string, number>();
  const kept: Ranked[] = [];
  for (const each of bestFirst(ranked)) {
    const { readingId, segment, snippet } = each;
    const provision = `${readingId} ${segment.first(snippet, "provision")}`;
    if (provisions.has(provision)) continue;
    provisions.add(provision);
    const unit = `${readingId} ${segment.first(snippet, "unit")}`;
    const earlier = repeats.get(unit) ?? 0;
    repeats.set(unit, earlier + 1);
    kept.push(withScore(each, each.score * (REPEATS[earlier] ?? LATER_REPEATS)));
  }
  return bestFirst(kept);
}

/** Each document once, with its best snippet. `ranked` is best first. */
export function byDocument(ranked: readonly Ranked[]): Ranked[] {
  const documents = new Map<string, { best: Ranked; snippets: number }>();
  for (const each of ranked) {
    const document = documents.get(each.readingId) ?? { best: withScore(each, 0), snippets: 0 };
    document.best.score += each.score * (FURTHER_SNIPPETS[document.snippets++] ?? 0);
    documents.set(each.readingId, document);
  }
  return bestFirst([...documents.values()].map(({ best }) => best));
}

/** Equal scores stand in reading order, whichever index found them. */
function bestFirst(ranked: readonly Ranked[]): Ranked[] {
  return ranked.toSorted(
    (a, b) => b.score - a.score || a.snippet - b.snippet || a.readingId.localeCompare(b.readingId),
  );
}

function withScore({ readingId, snippet, segment }: Omit<Ranked, "score">, score: number): Ranked {
  return { readingId, snippet, segment, score };
}
