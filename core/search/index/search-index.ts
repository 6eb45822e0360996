import { PinciteError } from "../../errors.ts";
import type { Segment } from "./segment.ts";

/** A snippet by its number in its reading. */
export type SnippetKey = { readingId: string; snippet: number };

export type Scored = SnippetKey & { score: number };

/** `rarity` is the term's inverse document frequency in the scope, for an index that keeps none of its own. */
export type QueryTerm = { hash: number; weight: number; rarity: number };

export type IndexQuery = {
  /** The only readings that may be found. */
  readingIds: readonly string[];
  terms: readonly QueryTerm[];
  vector?: Float32Array;
  /** For each of the two lists. */
  limit: number;
};

/** Both are best first. The scores of `byMeaning` are cosines. */
export type Candidates = { byKeywords: Scored[]; byMeaning: Scored[] };

/** `vectors`, when there is an embedder, has one for each snippet. */
export type IndexEntry = { readingId: string; segment: Segment; vectors?: readonly Float32Array[] };

/** How much an index holds of some readings. What another analyser or embedding model made does not count. */
export type Coverage = "nothing" | "keywords" | "everything";

export type IndexWriter = {
  /** Putting a reading again changes nothing. */
  put(entry: IndexEntry): Promise<void>;
  forget(readingIds: readonly string[]): Promise<void>;
};

/** A new index beside the live one. It may still be written to after it has gone live. */
export type Rebuild = IndexWriter & { goLive(): Promise<void> };

/** Finds candidates. It does not rank them: ranking.ts does, in the same way whichever index found them. */
export type SearchIndex = IndexWriter & {
  /** The least that it holds of any of them. `fresh` asks the store, and not what this process remembers. */
  coverage(readingIds: readonly string[], fresh?: boolean): Promise<Coverage>;
  /** Nothing if it turns out not to cover the query after all, as when it has just been replaced. */
  find(query: IndexQuery): Promise<Candidates | undefined>;
  startRebuild(): Promise<Rebuild>;
};

/**
 * The index belongs to another library or program. Unlike a stale index it fails every search, and no rebuild mends it.
 */
export class ForeignIndex extends PinciteError {
  constructor(message: string) {
    super("conflict", message);
  }
}

/** Whether a failed check only means that the index is out of date, so that search still works by keywords. */
export function isStaleIndex(error: unknown): boolean {
  return error instanceof PinciteError && error.code === "conflict" && !(error instanceof ForeignIndex);
}
