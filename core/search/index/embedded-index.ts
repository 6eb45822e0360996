import type { Db } from "../../library/database.ts";
import { ANALYSER_VERSION } from "../text/terms.ts";
import { scanSegments } from "./keyword-scan.ts";
import type { Candidates, Coverage, IndexEntry, IndexQuery, Rebuild, SearchIndex } from "./search-index.ts";
import type { SegmentStore } from "./segment-store.ts";
import { VectorStore } from "./vector-store.ts";

/** Searches the record itself. Segments are stored there for every index, so this one adds only the vectors. */
export class EmbeddedIndex implements SearchIndex {
  readonly #segments: SegmentStore;
  readonly #vectors: VectorStore;
  readonly #hasModel: boolean;

  /** `model` is the embedder's id. */
  constructor(db: Db, segments: SegmentStore, model?: string) {
    this.#segments = segments;
    this.#vectors = new VectorStore(db, `${ANALYSER_VERSION} ${model ?? ""}`);
    this.#hasModel = model !== undefined;
  }

  async put({ readingId, vectors }: IndexEntry): Promise<void> {
    if (vectors) await this.#vectors.save(readingId, vectors);
  }

  forget(readingIds: readonly string[]): Promise<void> {
    return this.#vectors.forget(readingIds);
  }

  async coverage(readingIds: readonly string[], fresh = false): Promise<Coverage> {
    return this.#hasModel && (await this.#vectors.holdsAll(readingIds, fresh)) ? "everything" : "keywords";
  }

  async find({ readingIds, terms, vector, limit }: IndexQuery): Promise<Candidates> {
    return {
      byKeywords: await scanSegments(await this.#segments.segments(readingIds), terms, limit),
      byMeaning: vector ? await this.#vectors.nearest(vector, readingIds, limit) : [],
    };
  }

  /** Vectors are keyed by their model, so the new ones stand beside the old without a second table. */
  async startRebuild(): Promise<Rebuild> {
    return {
      put: (entry) => this.put(entry),
      forget: (readingIds) => this.forget(readingIds),
      goLive: () => this.#vectors.dropOtherModels(),
    };
  }
}
