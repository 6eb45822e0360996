import { PinciteError } from "../errors.ts";
import { libraryId } from "../library/access/keys.ts";
import type { Library } from "../library/library.ts";
import type { Log } from "../log.ts";
import type { Embedder, Reranker } from "../models/ports.ts";
import { type FindParts, find } from "./find.ts";
import { backgroundVectors } from "./index/background.ts";
import { EmbeddedIndex } from "./index/embedded-index.ts";
import { forgetReadings, indexReading, notIndexed, rebuildIndex } from "./index/indexer.ts";
import type { QdrantOptions } from "./index/qdrant/collections.ts";
import type { SearchIndex } from "./index/search-index.ts";
import { SegmentStore } from "./index/segment-store.ts";
import { adminGlossaryOf } from "./question/admin-glossary.ts";
import type { Search } from "./search.ts";

export type { QdrantOptions };

export type SearchOptions = {
  library: Library;
  log: Log;
  embedder?: Embedder;
  reranker?: Reranker;
  /** Without it, the index is in the record. */
  qdrant?: QdrantOptions;
};

/** Connects to nothing yet, so a process starts while Qdrant or a model is down. */
export async function openSearch(options: SearchOptions): Promise<Search> {
  const parts = await searchParts(options);
  return {
    find: (request) => find(parts, request),
    index: async (reading, onProgress) => void (await indexReading(parts, reading, onProgress)),
    forget: (readingIds) => forgetReadings(parts, readingIds),
    rebuild: (onProgress) => rebuildIndex(parts, onProgress),
    check: () => check(parts),
    // Neither index holds a connection of its own.
    close: async () => {},
  };
}

export async function searchParts(options: SearchOptions): Promise<FindParts> {
  const store = new SegmentStore(options.library.db);
  return { ...options, store, index: await openIndex(options, store), adminGlossary: adminGlossaryOf(options.library) };
}

async function openIndex({ library, embedder, qdrant }: SearchOptions, store: SegmentStore): Promise<SearchIndex> {
  if (!qdrant) return new EmbeddedIndex(library.db, store, embedder?.id);
  const { QdrantIndex } = await import("./index/qdrant/qdrant-index.ts");
  const model = embedder && {
    id: embedder.id,
    dimensions: async (): Promise<number> => (await backgroundVectors(embedder))[0]?.length ?? 0,
  };
  return new QdrantIndex(qdrant, await libraryId(library.db), model);
}

async function check({ library, store, index, embedder }: FindParts): Promise<void> {
  const versions = (await library.catalog()).instruments.flatMap((instrument) => instrument.versions);
  const readingIds = versions.map(({ readingId }) => readingId);
  // The index is asked first: one that is another library's is a worse fault than one that is stale.
  const coverage = await index.coverage(readingIds, true);
  const unindexed = await store.unindexed(versions, true);
  if (unindexed.length > 0) throw notIndexed(unindexed.length);
  if (coverage === "nothing") {
    throw new PinciteError(
      "conflict",
      "The Qdrant collection is missing, incomplete or from another release. Run `pincite reindex`.",
    );
  }
  if (coverage === "keywords" && embedder) {
    throw new PinciteError(
      "conflict",
      `The index was not made with the embedding model "${embedder.id}", so only keywords are searched. Run \`pincite reindex\`.`,
    );
  }
}
