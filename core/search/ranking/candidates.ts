import type { Scored, SnippetKey } from "../index/search-index.ts";
import type { Segment } from "../index/segment.ts";
import type { SegmentStore } from "../index/segment-store.ts";
import type { Query, Retriever } from "../retriever.ts";
import { descriptionOf } from "../text/description.ts";
import { Matcher } from "./matcher.ts";
import { Occurrences } from "./occurrences.ts";

/** `description` has the terms of its instrument's title and tags. */
export type Candidate = SnippetKey & { segment: Segment; matcher: Matcher; description: ReadonlySet<string> };

export type CandidateRequest = {
  /** The readings to search. */
  readingIds: readonly string[];
  /** How many matches are wanted in the end. */
  limit: number;
  /** Readings that get candidates of their own, however well the others match. */
  named?: readonly string[];
  /** Snippets that are candidates whatever their words. */
  cited?: readonly SnippetKey[];
};

/** `byMeaning` goes deeper than the candidates, since it also tells how near each one's neighbours are. */
export type Gathered = { candidates: Candidate[]; byMeaning: Scored[] };

const BY_KEYWORDS = 100;
/** A guessed wording is the law's own, so what it finds at all it finds at once. */
const FOR_A_GUESS = 25;
const BY_MEANING = 50;
const MEANING_DEPTH = 200;
const OF_NAMED = 30;
const MOST_DEFINITIONS = 6;

/** The snippets that are worth scoring in full, each once. */
export async function gather(
  retriever: Retriever,
  store: SegmentStore,
  query: Query,
  wanted: CandidateRequest,
): Promise<Gathered> {
  const { readingIds, limit, named = [], cited = [] } = wanted;
  const depth = query.isGuess ? FOR_A_GUESS : Math.max(BY_KEYWORDS, 3 * limit);
  const { byKeywords, byMeaning } = await retriever.candidates(
    query,
    readingIds,
    Math.max(depth, query.meaning ? MEANING_DEPTH : 0),
  );
  const keys = [...cited, ...byKeywords.slice(0, depth), ...byMeaning.slice(0, Math.max(BY_MEANING, limit))];
  if (named.length > 0 && named.length < readingIds.length) {
    const own = await retriever.candidates(query, named, OF_NAMED);
    keys.push(...own.byKeywords, ...own.byMeaning);
  }

  const { editions, corpora } = retriever.scope;
  const segments = await store.segments([...new Set(keys.map(({ readingId }) => readingId))]);
  const matchers = new Map<string, Matcher>();
  for (const [language, wording] of query.wordings) {
    const corpus = corpora.get(language);
    if (corpus) matchers.set(language, new Matcher(wording, corpus));
  }
  const candidates = new Map<string, Candidate>();
  const sources = new Map<string, Omit<Candidate, "snippet">>();
  for (const [readingId, segment] of segments) {
    const edition = editions.get(readingId);
    const matcher = edition && matchers.get(edition.version.language);
    if (!matcher) continue;
    sources.set(readingId, { readingId, segment, matcher, description: descriptionOf(edition) });
    // A law's central terms are on every page, so BM25 does not single out the snippet that defines one.
    const defining = matcher.wording.intent.meaning ? new Occurrences(segment, matcher).definitions() : [];
    keys.push(...defining.slice(0, MOST_DEFINITIONS).map((snippet) => ({ readingId, snippet })));
  }
  for (const { readingId, snippet } of keys) {
    const source = sources.get(readingId);
    if (!source || snippet >= source.segment.size) continue;
    const { segment, matcher, description } = source;
    candidates.set(`${readingId} ${snippet}`, { readingId, snippet, segment, matcher, description });
  }
  return { candidates: [...candidates.values()], byMeaning };
}
