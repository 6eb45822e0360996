import type { SelectQueryBuilder } from "kysely";
import { LRUCache } from "lru-cache";
import type { Db } from "../../library/database.ts";
import { Pace } from "../pace.ts";
import { type ShownSnippet, shown } from "../text/snippets.ts";
import { ANALYSER_VERSION } from "../text/terms.ts";
import type { AnalysedReading, Vocabulary } from "./analyse-reading.ts";
import type { SnippetKey } from "./search-index.ts";
import { Segment } from "./segment.ts";
import { batchesOf, type SearchDb, type SearchTables, searchTables } from "./tables.ts";

export type Indexable = { readingId: string; language: string };

type SegmentRows = SelectQueryBuilder<SearchTables, "search_segments", { reading_id: string }>;

const CACHED_SEGMENT_BYTES = 600_000_000;
const CACHED_CHARACTERS = 10_000_000;

/** Snippets are stored some to a row: few enough to read one cheaply, and enough to write a law in a few statements. */
const BLOCK = 8;

/**
 * Each reading's segment and snippets, kept in the record whichever index finds the candidates, since the ranking
 * reads them. A reading's text never changes, so each process can cache its segment.
 */
export class SegmentStore {
  readonly #db: SearchDb;
  readonly #segments = new LRUCache<string, Segment>({
    maxSize: CACHED_SEGMENT_BYTES,
    sizeCalculation: (segment) => segment.data.byteLength,
  });
  readonly #vocabularies = new LRUCache<string, Vocabulary>({ maxSize: CACHED_CHARACTERS });
  readonly #blocks = new LRUCache<string, ShownSnippet[]>({ maxSize: CACHED_CHARACTERS });
  readonly #languages = new Map<string, string>();

  constructor(db: Db) {
    this.#db = searchTables(db);
  }

  /** The segment is written last, so a reading that has one is whole. */
  async save({ readingId, language, snippets, segment, vocabulary }: AnalysedReading): Promise<void> {
    const pace = new Pace();
    const key = { reading_id: readingId, analyser: ANALYSER_VERSION };
    let block = 0;
    for (const batch of batchesOf(snippets, 64 * BLOCK)) {
      const rows = [...batchesOf(batch, BLOCK)].map((some) => ({
        ...key,
        block: block++,
        passages: JSON.stringify(some.map(shown)),
      }));
      await this.#db
        .insertInto("search_passages")
        .values(rows)
        .onConflict((clash) =>
          clash
            .columns(["reading_id", "analyser", "block"])
            .doUpdateSet((row) => ({ passages: row.ref("excluded.passages") })),
        )
        .execute();
      await pace.rest();
    }
    const values = { language, data: Buffer.from(segment.data.buffer), vocabulary: JSON.stringify(vocabulary) };
    await this.#db
      .insertInto("search_segments")
      .values({ ...key, ...values })
      .onConflict((clash) =>
        clash.columns(["reading_id", "analyser"]).doUpdateSet((row) => ({
          language,
          data: row.ref("excluded.data"),
          vocabulary: row.ref("excluded.vocabulary"),
        })),
      )
      .execute();
    this.#evict(readingId);
  }

  /** Those that have none, or only another analyser's, are left out. */
  segments(readingIds: readonly string[]): Promise<Map<string, Segment>> {
    return throughCache(this.#segments, readingIds, async (ids, found) => {
      for (const row of await this.#rows(ids).select("data").execute()) {
        // The copy is aligned to four bytes, which a driver's buffer need not be.
        const segment = new Segment(new Uint32Array(new Uint8Array(row.data).buffer));
        this.#segments.set(row.reading_id, segment);
        found.set(row.reading_id, segment);
      }
    });
  }

  vocabularies(readingIds: readonly string[]): Promise<Map<string, Vocabulary>> {
    return throughCache(this.#vocabularies, readingIds, async (ids, found) => {
      for (const row of await this.#rows(ids).select("vocabulary").execute()) {
        const vocabulary: Vocabulary = JSON.parse(row.vocabulary);
        this.#vocabularies.set(row.reading_id, vocabulary, { size: row.vocabulary.length });
        found.set(row.reading_id, vocabulary);
      }
    });
  }

  /** In the order of `keys`, with a gap for any that has been removed meanwhile. */
  async snippets(keys: readonly SnippetKey[]): Promise<(ShownSnippet | undefined)[]> {
    const blockOf = ({ readingId, snippet }: SnippetKey): string => `${readingId} ${Math.floor(snippet / BLOCK)}`;
    const blocks = await throughCache(this.#blocks, [...new Set(keys.map(blockOf))], async (names, found) => {
      const wanted = names.map((name) => name.split(" "));
      const rows = await this.#db
        .selectFrom("search_passages")
        .select(["reading_id", "block", "passages"])
        .where((is) =>
          is.or(
            wanted.map(([id = "", block]) =>
              is.and({ reading_id: id, analyser: ANALYSER_VERSION, block: Number(block) }),
            ),
          ),
        )
        .execute();
      for (const { reading_id, block, passages } of rows) {
        const parsed: ShownSnippet[] = JSON.parse(passages);
        this.#blocks.set(`${reading_id} ${block}`, parsed, { size: passages.length });
        found.set(`${reading_id} ${block}`, parsed);
      }
    });
    return keys.map((key) => blocks.get(blockOf(key))?.[key.snippet % BLOCK]);
  }

  /** Of every analyser. */
  async allSnippets(readingId: string): Promise<ShownSnippet[]> {
    const query = this.#db.selectFrom("search_passages").select("passages").where("reading_id", "=", readingId);
    return (await query.execute()).flatMap((row) => JSON.parse(row.passages));
  }

  /**
   * Those that this analyser has not indexed in the language that they now have, since an admin may correct it; each
   * with the language that it was indexed in, if any. `fresh` asks the record about all of them again.
   */
  async unindexed(versions: readonly Indexable[], fresh = false): Promise<(Indexable & { was?: string })[]> {
    const isStale = ({ readingId, language }: Indexable): boolean => this.#languages.get(readingId) !== language;
    const unsure = fresh ? versions : versions.filter(isStale);
    for (const batch of batchesOf(unsure, 500)) {
      const ids = batch.map(({ readingId }) => readingId);
      const rows = await this.#rows(ids).select("language").execute();
      const stored = new Map(rows.map((row) => [row.reading_id, row.language]));
      for (const id of ids) {
        const language = stored.get(id);
        if (language !== this.#languages.get(id)) this.#evict(id);
        if (language) this.#languages.set(id, language);
      }
    }
    return unsure
      .filter(isStale)
      .map(({ readingId, language }) => ({ readingId, language, was: this.#languages.get(readingId) }));
  }

  async forget(readingIds: readonly string[]): Promise<void> {
    for (const ids of batchesOf(readingIds, 100)) {
      await this.#db.deleteFrom("search_segments").where("reading_id", "in", ids).execute();
      await this.#db.deleteFrom("search_passages").where("reading_id", "in", ids).execute();
    }
    for (const id of readingIds) this.#evict(id);
  }

  async dropOtherAnalysers(): Promise<void> {
    await this.#db.deleteFrom("search_segments").where("analyser", "!=", ANALYSER_VERSION).execute();
    await this.#db.deleteFrom("search_passages").where("analyser", "!=", ANALYSER_VERSION).execute();
  }

  #evict(readingId: string): void {
    this.#segments.delete(readingId);
    this.#vocabularies.delete(readingId);
    this.#languages.delete(readingId);
  }

  #rows(ids: string[]): SegmentRows {
    return this.#db
      .selectFrom("search_segments")
      .select("reading_id")
      .where("analyser", "=", ANALYSER_VERSION)
      .where("reading_id", "in", ids);
  }
}

async function throughCache<T extends object>(
  cache: LRUCache<string, T>,
  ids: readonly string[],
  load: (ids: string[], found: Map<string, T>) => Promise<void>,
): Promise<Map<string, T>> {
  const found = new Map<string, T>();
  const missing: string[] = [];
  for (const id of ids) {
    const cached = cache.get(id);
    if (cached) found.set(id, cached);
    else missing.push(id);
  }
  const pace = new Pace();
  for (const batch of batchesOf(missing, 50)) {
    await load(batch, found);
    await pace.rest();
  }
  return found;
}
