import { setTimeout as pause } from "node:timers/promises";
import type { QdrantClient } from "@qdrant/js-client-rest";
import { z } from "zod";
import { messageOf, PinciteError } from "../../../errors.ts";
import { nextStamp } from "../../../library/ids.ts";
import { ANALYSER_VERSION } from "../../text/terms.ts";
import { ForeignIndex } from "../search-index.ts";
import { qdrantClient } from "./client.ts";
import { KEYWORDS, MEANING, READING } from "./points.ts";

/** `collection` is the alias that names the live collection. */
export type QdrantOptions = { url: string; apiKey?: string; collection: string; shards?: number; replicas?: number };

/** An embedder's id, and a way to learn the length of its vectors. */
export type VectorModel = { id: string; dimensions(): Promise<number> };

const labelSchema = z.object({ library: z.string(), name: z.string(), analyser: z.number(), model: z.string() });

/** What a collection says of itself in its metadata. `model` is "" when it has no dense vectors. */
export type CollectionLabel = z.infer<typeof labelSchema>;

/** The first collection's name is fixed, so that processes that start together make the same one. */
const FIRST_STAMP = "0";
const SETTLING_STATUSES = [404, 500, 503];
const SETTLING_PAUSES_MS = [100, 200, 400, 800, 1500, 3000, 4000, 5000];

/** One library's collections in Qdrant: the live one behind the alias, and any that a rebuild is filling. */
export class Collections {
  readonly client: QdrantClient;
  readonly #options: QdrantOptions;
  readonly #library: string;
  readonly #model: VectorModel | undefined;
  readonly #prefix: string;

  constructor(options: QdrantOptions, library: string, model?: VectorModel) {
    this.client = qdrantClient(options.url, options.apiKey);
    this.#options = options;
    this.#library = library;
    this.#model = model;
    this.#prefix = `${options.collection}-${library}-`;
  }

  /** Throws if the name is taken by another library or program. */
  async live(): Promise<CollectionLabel | undefined> {
    const { collection } = this.#options;
    const info = await this.client.getCollection(collection).catch(unless(404));
    if (!info) return undefined;
    const label = labelSchema.safeParse(info.config.metadata).data;
    if (label?.library === this.#library) return label;
    const owner = label ? "another Pincite library" : "another program";
    throw new ForeignIndex(
      `The Qdrant collection "${collection}" belongs to ${owner}. Set QDRANT_COLLECTION to a name of this library's own.`,
    );
  }

  /** Processes that start together all make the same first collection. */
  async liveOrFirst(): Promise<CollectionLabel> {
    const live = await this.live();
    if (live) return live;
    const first = await this.create(FIRST_STAMP);
    const meanwhile = await this.live();
    if (!meanwhile) await this.#point(first.name);
    return meanwhile ?? first;
  }

  /**
   * A cluster says that a collection exists before every node has its shards, and until then answers 404 or 500 to a
   * process that did not make it. Each step can be repeated, so the whole is tried again.
   */
  async create(stamp = nextStamp()): Promise<CollectionLabel> {
    const size = await this.#model?.dimensions();
    for (let tries = 0; ; tries++) {
      try {
        return await this.#setUp(this.#prefix + stamp, size);
      } catch (error) {
        const wait = SETTLING_PAUSES_MS[tries];
        if (!wait || !SETTLING_STATUSES.some((status) => hasStatus(error, status))) throw error;
        await pause(wait);
      }
    }
  }

  async #setUp(name: string, size: number | undefined): Promise<CollectionLabel> {
    const { shards, replicas } = this.#options;
    await this.client
      .createCollection(name, {
        vectors: size ? { [MEANING]: { size, distance: "Cosine" } } : {},
        sparse_vectors: { [KEYWORDS]: { modifier: "idf" } },
        shard_number: shards,
        replication_factor: replicas,
      })
      .catch(unless(409));
    await this.client.createPayloadIndex(name, { field_name: READING, field_schema: "keyword", wait: true });
    // Another process may have made it, with other settings.
    const existing = labelSchema.safeParse((await this.client.getCollection(name)).config.metadata).data;
    if (existing) return existing;
    const label = { library: this.#library, name, analyser: ANALYSER_VERSION, model: this.#model?.id ?? "" };
    // The client drops metadata that is given to createCollection.
    await this.client.updateCollection(name, { metadata: label });
    return label;
  }

  /** Swaps the alias in one step, and deletes every older collection, those of abandoned rebuilds too. */
  async makeLive(name: string): Promise<void> {
    await this.#point(name, (await this.live()) !== undefined);
    const stampOf = (each: string): number => Number(each.slice(this.#prefix.length));
    for (const other of await this.all()) {
      if (stampOf(other) < stampOf(name)) await this.client.deleteCollection(other);
    }
  }

  async all(): Promise<string[]> {
    const { collections } = await this.client.getCollections();
    return collections.map(({ name }) => name).filter((name) => name.startsWith(this.#prefix));
  }

  /** Any failure of the client, as an error that says what to fix. */
  explain(error: unknown): PinciteError {
    if (error instanceof PinciteError) return error;
    const { status, data, cause } = error as {
      status?: number;
      data?: { status?: { error?: string } };
      cause?: unknown;
    };
    const at = `Qdrant at ${new URL(this.#options.url).host}`;
    if (status === 401 || status === 403) {
      return new PinciteError("bad_setting", `${at} refused the key. Check QDRANT_API_KEY.`, { cause: error });
    }
    const reason = messageOf(data?.status?.error ?? cause ?? error).slice(0, 200);
    const remedy = status === 400 ? "Run `pincite reindex`." : "Check that it is running, and QDRANT_URL.";
    return new PinciteError("unavailable", `${at} failed: ${reason}. ${remedy}`, { cause: error });
  }

  async #point(collection_name: string, replacing = false): Promise<void> {
    const alias_name = this.#options.collection;
    const removal = replacing ? [{ delete_alias: { alias_name } }] : [];
    await this.client.updateCollectionAliases({
      actions: [...removal, { create_alias: { alias_name, collection_name } }],
    });
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return (error as { status?: number } | undefined)?.status === status;
}

/** For `catch`: lets one status pass. */
export function unless(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!hasStatus(error, status)) throw error;
    return undefined;
  };
}
