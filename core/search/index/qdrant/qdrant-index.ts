import type { Schemas } from "@qdrant/js-client-rest";
import { PinciteError } from "../../../errors.ts";
import { ANALYSER_VERSION } from "../../text/terms.ts";
import type { Candidates, Coverage, IndexEntry, IndexQuery, Rebuild, Scored, SearchIndex } from "../search-index.ts";
import { batchesOf } from "../tables.ts";
import {
  type CollectionLabel,
  Collections,
  hasStatus,
  type QdrantOptions,
  unless,
  type VectorModel,
} from "./collections.ts";
import { KEYWORDS, MEANING, pointBatches, READING, sealId } from "./points.ts";

/** A collection, and for each reading that was seen to be whole in it, whether it has vectors. */
type Known = { label: CollectionLabel; sealed: Map<string, boolean> };

/**
 * Requests name a collection itself and never the alias, so none can land in one that a rebuild has just made with
 * another model. A collection that has been replaced answers 404, and the alias is then looked up again.
 */
export class QdrantIndex implements SearchIndex {
  readonly #collections: Collections;
  readonly #model: string | undefined;
  #known: Known | undefined;

  constructor(options: QdrantOptions, libraryId: string, model?: VectorModel) {
    this.#collections = new Collections(options, libraryId, model);
    this.#model = model?.id;
  }

  put(entry: IndexEntry): Promise<void> {
    return this.#trying(async () => {
      let written: string | undefined;
      for (;;) {
        const label = await this.#collections.liveOrFirst();
        // Another analyser's snippets have other numbers. The reading stays unsealed until the index is rebuilt.
        if (label.name === written || label.analyser !== ANALYSER_VERSION) return;
        await this.#write(label, entry);
        written = label.name;
      }
    });
  }

  forget(readingIds: readonly string[]): Promise<void> {
    return this.#trying(async () => {
      for (const id of readingIds) this.#known?.sealed.delete(id);
      // One that is only just being made has no payload index yet, and no points.
      const live = await this.#collections.live();
      for (const name of await this.#collections.all()) {
        await this.#erase(name, readingIds).catch(name === live?.name ? undefined : unless(400));
      }
    });
  }

  coverage(readingIds: readonly string[], fresh = false): Promise<Coverage> {
    return this.#trying(async () => {
      const remembered = fresh ? undefined : this.#known && (await this.#coverageIn(this.#known, readingIds));
      if (remembered === (this.#model ? "everything" : "keywords")) return remembered;
      const known = await this.#lookUp(fresh);
      if (readingIds.length === 0) return "everything";
      return known ? this.#coverageIn(known, readingIds) : "nothing";
    });
  }

  find({ readingIds, terms, vector, limit }: IndexQuery): Promise<Candidates | undefined> {
    return this.#trying(async () => {
      if (readingIds.length === 0) return { byKeywords: [], byMeaning: [] };
      const known = this.#known ?? (await this.#lookUp());
      const coverage = known && (await this.#coverageIn(known, readingIds));
      if (!known || coverage === "nothing" || (vector && coverage !== "everything")) return undefined;
      const weights = new Map(terms.map(({ hash, weight }) => [hash, weight]));
      const shared = { filter: among(readingIds), limit, with_payload: true };
      const searches: Schemas["QueryRequest"][] = [
        { ...shared, using: KEYWORDS, query: { indices: [...weights.keys()], values: [...weights.values()] } },
      ];
      if (vector) searches.push({ ...shared, using: MEANING, query: Array.from(vector) });
      const [byKeywords, byMeaning] = await this.#collections.client.queryBatch(known.label.name, { searches });
      return { byKeywords: scored(byKeywords), byMeaning: scored(byMeaning) };
    });
  }

  async startRebuild(): Promise<Rebuild> {
    const label = await this.#trying(async () => {
      await this.#collections.live();
      return this.#collections.create();
    });
    const step = (work: Promise<void>): Promise<void> =>
      work.catch((error) => {
        if (!hasStatus(error, 404)) throw this.#collections.explain(error);
        throw new PinciteError(
          "conflict",
          "The new Qdrant collection is gone, as when a later reindex has finished first.",
        );
      });
    return {
      put: (entry) => step(this.#write(label, entry)),
      forget: (readingIds) => step(this.#erase(label.name, readingIds)),
      goLive: () => step(this.#collections.makeLive(label.name)),
    };
  }

  async #write(label: CollectionLabel, entry: IndexEntry): Promise<void> {
    const vectors = label.model === this.#model ? entry.vectors : undefined;
    for await (const points of pointBatches({ ...entry, vectors })) {
      await this.#collections.client.upsert(label.name, { points, wait: true });
    }
  }

  async #erase(name: string, readingIds: readonly string[]): Promise<void> {
    for (const ids of batchesOf(readingIds, 1000)) {
      await this.#collections.client.delete(name, { filter: among(ids), wait: true });
    }
  }

  async #lookUp(fresh = false): Promise<Known | undefined> {
    const label = await this.#collections.live();
    if (fresh || label?.name !== this.#known?.label.name) this.#known = label && { label, sealed: new Map() };
    return this.#known;
  }

  async #coverageIn({ label, sealed }: Known, readingIds: readonly string[]): Promise<Coverage> {
    if (label.analyser !== ANALYSER_VERSION) return "nothing";
    const unseen = readingIds.filter((id) => !sealed.has(id));
    for (const ids of batchesOf(unseen, 1000)) {
      const seals = await this.#collections.client.retrieve(label.name, { ids: ids.map(sealId), with_payload: true });
      for (const { payload } of seals) sealed.set(String(payload?.[READING]), payload?.embedded === true);
      if (seals.length < ids.length) return "nothing";
    }
    return label.model === this.#model && readingIds.every((id) => sealed.get(id)) ? "everything" : "keywords";
  }

  async #trying<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work().catch((error) => {
        if (!hasStatus(error, 404)) throw error;
        this.#known = undefined;
        return work();
      });
    } catch (error) {
      throw this.#collections.explain(error);
    }
  }
}

/** `any` and not `should`, which would match everything when the list is empty. */
function among(readingIds: readonly string[]): Schemas["Filter"] {
  return { must: [{ key: READING, match: { any: [...readingIds] } }] };
}

function scored(response?: Schemas["QueryResponse"]): Scored[] {
  return (response?.points ?? []).map(({ payload, score }) => ({
    readingId: String(payload?.[READING]),
    snippet: Number(payload?.passage),
    score,
  }));
}
