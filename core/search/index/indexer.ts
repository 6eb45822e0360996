import { PinciteError } from "../../errors.ts";
import type { Library } from "../../library/library.ts";
import type { Embedder } from "../../models/ports.ts";
import type { IndexedReading, Progress } from "../search.ts";
import { shown, textForModel } from "../text/snippets.ts";
import { analyseReading } from "./analyse-reading.ts";
import { backgroundVectors } from "./background.ts";
import type { IndexWriter, SearchIndex } from "./search-index.ts";
import type { Indexable, SegmentStore } from "./segment-store.ts";

export type IndexerParts = { library: Library; store: SegmentStore; index: IndexWriter; embedder?: Embedder };

/** A steady stream of uploads must not keep the new index from going live. */
const MOST_PASSES = 5;
/** The most documents that a search indexes by itself while its asker waits. */
const MOST_MENDED = 100;

/** Gives the number of snippets. */
export async function indexReading(
  { store, index, embedder }: IndexerParts,
  reading: IndexedReading,
  onProgress?: Progress,
): Promise<number> {
  const analysed = await analyseReading(reading);
  const { readingId, segment, snippets } = analysed;
  // Embedding comes before storing. Clearing a failed upload erases the cached vectors of stored snippets, which cost
  // money.
  const vectors = await embedder?.embedPassages(snippets.map(shown).map(textForModel), onProgress);
  // Cached now, so that no asker waits for them.
  if (embedder) await backgroundVectors(embedder);
  await store.save(analysed);
  await index.put({ readingId, segment, vectors });
  onProgress?.(segment.size, segment.size);
  return segment.size;
}

/**
 * Makes the segments that a search lacks, as after an upgrade or a corrected language. It needs no model, but an asker
 * is waiting, so a large library is left to `rebuildIndex`.
 */
export async function mendSegments(parts: IndexerParts, versions: readonly Indexable[]): Promise<void> {
  const unindexed = await parts.store.unindexed(versions);
  if (unindexed.length > MOST_MENDED) throw notIndexed(unindexed.length);
  for (const { readingId, language, was } of unindexed) {
    await unlessRemoved(parts.library, { readingId, language }, async (reading) => {
      if (was) await indexReading(parts, reading);
      else await parts.store.save(await analyseReading(reading));
    });
  }
}

export function notIndexed(count: number): PinciteError {
  const which = count === 1 ? "1 document is" : `${count} documents are`;
  return new PinciteError(
    "conflict",
    `${which} not in the search index, or indexed by another release. Run \`pincite reindex\`.`,
  );
}

/** The record is cleared first, so that the text is gone even while Qdrant is down. */
export async function forgetReadings(parts: IndexerParts, readingIds: readonly string[]): Promise<void> {
  const { store, index, embedder } = parts;
  for (const readingId of embedder ? readingIds : []) {
    await embedder?.forgetPassages((await store.allSnippets(readingId)).map(textForModel));
  }
  await store.forget(readingIds);
  await index.forget(readingIds);
}

/**
 * Other processes go on adding to the old index and removing from it. So the new one is brought up to date with the
 * record until nothing is left to do, goes live, and is brought up to date once more for what came in between.
 */
export async function rebuildIndex(
  parts: IndexerParts & { index: SearchIndex },
  onProgress?: Progress,
): Promise<{ readings: number; passages: number }> {
  const rebuild = await parts.index.startRebuild();
  const into = { ...parts, index: rebuild };
  const sizes = new Map<string, number>();
  for (let pass = 0; pass < MOST_PASSES && (await catchUp(into, sizes, onProgress)); pass++);
  await rebuild.goLive();
  await catchUp(into, sizes, onProgress);
  await parts.store.dropOtherAnalysers();
  return { readings: sizes.size, passages: [...sizes.values()].reduce((sum, size) => sum + size, 0) };
}

/** Tells whether there was anything to add. `sizes` has the snippets of each reading that is in the new index. */
async function catchUp(parts: IndexerParts, sizes: Map<string, number>, onProgress?: Progress): Promise<boolean> {
  const missing = [...(await wantedReadings(parts.library))].filter(([id]) => !sizes.has(id));
  const total = sizes.size + missing.length;
  for (const [readingId, language] of missing) {
    const size = await unlessRemoved(parts.library, { readingId, language }, (reading) => indexReading(parts, reading));
    sizes.set(readingId, size ?? 0);
    onProgress?.(sizes.size, total);
  }
  const wanted = await wantedReadings(parts.library);
  const gone = [...sizes.keys()].filter((id) => !wanted.has(id));
  await forgetReadings(parts, gone);
  for (const id of gone) sizes.delete(id);
  return missing.length > 0;
}

/** The language of each reading that a version uses, or that is about to be published. */
async function wantedReadings({ db }: Library): Promise<Map<string, string>> {
  const rows = await db
    .selectFrom("readings")
    .leftJoin("versions", "versions.reading_id", "readings.id")
    .select(["readings.id", "readings.language", "versions.language as published"])
    .where("readings.file_hash", "is not", null)
    .where((is) => is.or([is("versions.id", "is not", null), is("readings.version_id", "is", null)]))
    .execute();
  return new Map(rows.map(({ id, language, published }) => [id, published ?? language]));
}

/** Works on a stored tree, which another process may remove at any moment. It is needed once, so it is not cached. */
async function unlessRemoved<T>(
  { db }: Library,
  { readingId, language }: Indexable,
  work: (reading: IndexedReading) => Promise<T>,
): Promise<T | undefined> {
  const tree = db.selectFrom("trees").select("provisions").where("reading_id", "=", readingId);
  const row = await tree.executeTakeFirst();
  try {
    return row && (await work({ readingId, language, provisions: JSON.parse(row.provisions) }));
  } catch (error) {
    if (await tree.executeTakeFirst()) throw error;
    return undefined;
  }
}
