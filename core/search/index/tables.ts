import type { Kysely } from "kysely";
import type { Db } from "../../library/database.ts";

export type SearchTables = {
  search_segments: { reading_id: string; analyser: number; language: string; data: Uint8Array; vocabulary: string };
  search_passages: { reading_id: string; analyser: number; block: number; passages: string };
  search_vectors: { reading_id: string; model: string; block: number; dimensions: number; data: Uint8Array };
};

export type SearchDb = Kysely<SearchTables>;

export function searchTables(db: Db): SearchDb {
  return db as unknown as SearchDb;
}

export function* batchesOf<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
