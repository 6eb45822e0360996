import type { Provision } from "../law/provision.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Edition, Filters } from "../library/instrument.ts";
import type { Usage } from "../models/ports.ts";
import type { Understanding } from "./question/everyday/understanding.ts";

export type SearchRequest = {
  query: string;
  /** Other wordings of the same question, such as a model's in the law's own words. */
  rewrites?: string[];
  /** What the asker may see. */
  catalog: Catalog;
  filters?: Filters;
  /** The asker's language, which picks among translations. Worked out from the query when left out. */
  language?: string;
  limit: number;
  /** "document" gives each instrument once, with its best snippet. */
  by?: "provision" | "document";
  usage?: Usage;
  /** Reads an English question as everyday speech: its story, its places, and the law's words for its own. Slower. */
  everyday?: boolean;
};

export type Match = {
  edition: Edition;
  /** Local. */
  path: string;
  /** The snippet that matched. */
  text: string;
  /** Above 0 and at most 1. It is the match's share of all the candidates' likelihood, so compare ratios. */
  score: number;
};

export type SearchResult = {
  /** Best first, and each provision once. */
  matches: Match[];
  /** From 0 to 1: how likely it is that the best matches answer the question at all. */
  confidence: number;
  /** For the asker, such as that the embedder is down and only keywords were used. */
  notices: string[];
  /** What was looked for in texts of a language, to be compared with `termsOf` a sentence. */
  terms(language: string): SearchedTerm[];
  /** Only of a question that was read as everyday English. */
  understanding?: Understanding;
};

/**
 * `weight` is 1 for a word of the question, and less for one that the glossary or an abbreviation adds. `rarity` is
 * the term's inverse document frequency in what was searched.
 */
export type SearchedTerm = { term: string; weight: number; rarity: number };

export type IndexedReading = { readingId: string; language: string; provisions: readonly Provision[] };

export type Progress = (done: number, total: number) => void;

/**
 * The index is keyed by reading alone. Every filter and access rule is turned into a set of readings by the catalog,
 * and that set goes inside the index's query. So a reading that is indexed but not yet published is never found, and
 * editing an instrument needs no reindexing.
 */
export type Search = {
  find(request: SearchRequest): Promise<SearchResult>;
  /** Called once the reading is stored and before it is published, and again for the same reading after a crash. */
  index(reading: IndexedReading, onProgress?: Progress): Promise<void>;
  /** Erases all that the index holds of these readings. Unknown ones are no error. */
  forget(readingIds: readonly string[]): Promise<void>;
  /** Builds a new index from the library beside the live one, then swaps. Questions and uploads go on meanwhile. */
  rebuild(onProgress?: Progress): Promise<{ readings: number; passages: number }>;
  /** Throws a PinciteError that says what to fix if the index is out of reach, another library's, or out of date. */
  check(): Promise<void>;
  close(): Promise<void>;
};
