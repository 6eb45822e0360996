import { LRUCache } from "lru-cache";
import { PinciteError } from "../../errors.ts";
import type { Db } from "../../library/database.ts";
import { Pace } from "../pace.ts";
import { BestOf } from "./best-of.ts";
import type { Scored } from "./search-index.ts";
import { batchesOf, type SearchDb, searchTables } from "./tables.ts";

/** The largest value of a signed byte, which a vector's largest component is scaled to. */
const LARGEST_BYTE = 127;

/** Some snippets' vectors with one byte for each dimension. Multiplying by a vector's scale restores its values. */
type Block = { scales: Float32Array; values: Int8Array };

/** Vectors in one row of the table. Stored rows depend on it. */
const BLOCK = 256;
const CACHED_BYTES = 1_000_000_000;

/** One embedding model's vectors in the record, searched one by one in memory. */
export class VectorStore {
  readonly #db: SearchDb;
  readonly #model: string;
  readonly #cache = new LRUCache<string, Block[]>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (blocks) => blocks.reduce((sum, { values }) => sum + values.length, 1),
  });

  constructor(db: Db, model: string) {
    this.#db = searchTables(db);
    this.#model = model;
  }

  /** Block 0 is written last, so a reading that has it is whole. */
  async save(readingId: string, vectors: readonly Float32Array[]): Promise<void> {
    const pace = new Pace();
    for (let block = Math.max(0, Math.ceil(vectors.length / BLOCK) - 1); block >= 0; block--) {
      const data = pack(vectors.slice(block * BLOCK, (block + 1) * BLOCK));
      const dimensions = vectors[0]?.length ?? 0;
      await this.#db
        .insertInto("search_vectors")
        .values({ reading_id: readingId, model: this.#model, block, dimensions, data })
        .onConflict((clash) =>
          clash
            .columns(["reading_id", "model", "block"])
            .doUpdateSet((row) => ({ dimensions, data: row.ref("excluded.data") })),
        )
        .execute();
      await pace.rest();
    }
    this.#cache.delete(readingId);
  }

  async holdsAll(readingIds: readonly string[], fresh = false): Promise<boolean> {
    for (const ids of batchesOf(fresh ? readingIds : readingIds.filter((id) => !this.#cache.has(id)), 500)) {
      const rows = await this.#db
        .selectFrom("search_vectors")
        .select("reading_id")
        .where("reading_id", "in", ids)
        .where("model", "=", this.#model)
        .where("block", "=", 0)
        .execute();
      if (rows.length < ids.length) return false;
    }
    return true;
  }

  async nearest(query: Float32Array, readingIds: readonly string[], limit: number): Promise<Scored[]> {
    const best = new BestOf(limit);
    const cosines = new Float32Array(BLOCK);
    const pace = new Pace();
    for (const readingId of readingIds) {
      let snippet = 0;
      for (const block of this.#cache.get(readingId) ?? (await this.#load(readingId))) {
        if (block.values.length !== block.scales.length * query.length) {
          this.#cache.clear();
          throw new PinciteError("unavailable", "The stored vectors are of another model. Run `pincite reindex`.");
        }
        fillCosines(cosines, query, block);
        for (let row = 0; row < block.scales.length; row++, snippet++) {
          if ((cosines[row] ?? 0) > best.floor) best.offer({ readingId, snippet, score: cosines[row] ?? 0 });
        }
        if (pace.due) await pace.rest();
      }
    }
    return best.best();
  }

  async forget(readingIds: readonly string[]): Promise<void> {
    for (const ids of batchesOf(readingIds, 100)) {
      await this.#db.deleteFrom("search_vectors").where("reading_id", "in", ids).execute();
    }
    for (const id of readingIds) this.#cache.delete(id);
  }

  async dropOtherModels(): Promise<void> {
    await this.#db.deleteFrom("search_vectors").where("model", "!=", this.#model).execute();
  }

  async #load(readingId: string): Promise<Block[]> {
    const rows = await this.#db
      .selectFrom("search_vectors")
      .select(["block", "dimensions", "data"])
      .where("reading_id", "=", readingId)
      .where("model", "=", this.#model)
      .orderBy("block")
      .execute();
    if (rows[0]?.block !== 0) return [];
    const blocks = rows.map(({ dimensions, data }) => viewOf(new Uint8Array(data).buffer, dimensions));
    this.#cache.set(readingId, blocks);
    return blocks;
  }
}

function viewOf(buffer: ArrayBuffer, dimensions: number): Block {
  const count = buffer.byteLength / (4 + dimensions);
  return { scales: new Float32Array(buffer, 0, count), values: new Int8Array(buffer, 4 * count) };
}

function pack(vectors: readonly Float32Array[]): Uint8Array {
  const dimensions = vectors[0]?.length ?? 0;
  const buffer = new ArrayBuffer(vectors.length * (4 + dimensions));
  const { scales, values } = viewOf(buffer, dimensions);
  vectors.forEach((vector, row) => {
    let largest = Number.MIN_VALUE;
    for (const value of vector) largest = Math.max(largest, Math.abs(value));
    scales[row] = largest / LARGEST_BYTE;
    for (let place = 0; place < dimensions; place++) {
      values[row * dimensions + place] = Math.round(((vector[place] ?? 0) / largest) * LARGEST_BYTE);
    }
  });
  return Buffer.from(buffer);
}

/**
 * Keeps four separate sums, which the processor adds in parallel. V8 runs this loop far slower in an async function.
 */
function fillCosines(cosines: Float32Array, query: Float32Array, { scales, values }: Block): void {
  const size = query.length;
  for (let row = 0; row < scales.length; row++) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let place = 0;
    let at = row * size;
    for (; place + 3 < size; place += 4, at += 4) {
      a += (query[place] as number) * (values[at] as number);
      b += (query[place + 1] as number) * (values[at + 1] as number);
      c += (query[place + 2] as number) * (values[at + 2] as number);
      d += (query[place + 3] as number) * (values[at + 3] as number);
    }
    for (; place < size; place++, at++) a += (query[place] as number) * (values[at] as number);
    cosines[row] = (a + b + c + d) * (scales[row] as number);
  }
}
