import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { Db } from "../library/database.ts";
import type { Log } from "../log.ts";
import { attempt, type RetryPolicy } from "./attempts.ts";
import { BatchLimit } from "./batch-limit.ts";
import type { Connection } from "./connection.ts";
import { cachedVectors, cacheVectors, forgetVectors, hashOf } from "./embedding-cache.ts";
import { ModelError, type Service } from "./model-error.ts";
import type { EmbeddingOptions } from "./options.ts";
import { type Embedder, estimateTokens, type Usage } from "./ports.ts";

const BATCH_TEXTS = 64;
/** Far below the 300,000 of one request, so that a batch also fits a small deployment's quota for a minute. */
const BATCH_TOKENS = 16_000;
/** A token is at least one byte, so this always fits the 8,192 tokens of one input. */
const LONGEST_INPUT_BYTES = 8000;
/** Nobody waits on an upload's embeddings, so they sit out a quota that is renewed each minute. */
const FOR_PASSAGES: RetryPolicy = { tries: 12, timeoutMs: 120_000, longestWaitMs: 90_000 };

const replyShape = z.object({
  data: z.array(z.object({ index: z.number().optional(), embedding: z.custom<number[]>(Array.isArray) })),
  usage: z.object({ prompt_tokens: z.number().optional() }).nullish(),
});

export class OpenAiEmbedder implements Embedder {
  readonly id: string;
  readonly #connection: Connection;
  readonly #options: EmbeddingOptions;
  readonly #service: Service;
  readonly #db: Db;
  readonly #limit: BatchLimit;
  readonly #log: Log;
  readonly #queries = new LRUCache<string, Float32Array>({ max: 200 });
  /** Leaves out the query's prefix, which changes no passage's vector. */
  readonly #cacheKey: string;
  #dimensions?: number;

  constructor(connection: Connection, options: EmbeddingOptions, db: Db, log: Log) {
    const { model, queryPrefix = "", passagePrefix = "" } = options;
    this.id = queryPrefix || passagePrefix ? `${model}|${queryPrefix}|${passagePrefix}` : model;
    this.#cacheKey = `${model}|${passagePrefix}`;
    this.#connection = connection;
    this.#options = options;
    this.#service = { ...connection, label: `The embedding model "${model}"`, modelSetting: "PINCITE_EMBEDDING_MODEL" };
    this.#db = db;
    this.#limit = new BatchLimit(options.batchSize ?? BATCH_TEXTS);
    this.#log = log;
  }

  async embedQuery(text: string, usage?: Usage): Promise<Float32Array> {
    const known = this.#queries.get(text);
    if (known) return known;
    const retryPolicy = { tries: 1, timeoutMs: this.#options.queryTimeoutMs ?? 5000, longestWaitMs: 0 };
    const [vector] = await this.#embed([inputOf(text, this.#options.queryPrefix)], retryPolicy, usage);
    this.#queries.set(text, vector);
    return vector as Float32Array;
  }

  async embedPassages(
    texts: readonly string[],
    onProgress?: (done: number, total: number) => void,
  ): Promise<Float32Array[]> {
    const hashes = texts.map(hashOf);
    const unique = new Map(hashes.map((hash, index) => [hash, texts[index] as string]));
    const vectors = await cachedVectors(this.#db, this.#cacheKey, [...unique.keys()]);
    const missing = [...unique]
      .filter(([hash]) => !vectors.has(hash))
      .map(([hash, text]) => ({ hash, input: inputOf(text, this.#options.passagePrefix) }));
    const report = (): void => onProgress?.(texts.length - (unique.size - vectors.size), texts.length);
    report();
    for (const batch of batches(missing, this.#limit)) {
      const inputs = batch.map(({ input }) => input);
      const made = await this.#embed(inputs, FOR_PASSAGES);
      const pairs = batch.map(({ hash }, index): [string, Float32Array] => [hash, made[index] as Float32Array]);
      await cacheVectors(this.#db, this.#cacheKey, pairs);
      for (const [hash, vector] of pairs) vectors.set(hash, vector);
      report();
    }
    this.#log.debug({ texts: texts.length, embedded: missing.length }, "embedded passages");
    const all = hashes.map((hash) => vectors.get(hash) as Float32Array);
    if (all.some((vector) => vector.length !== (this.#dimensions ?? all[0]?.length))) throw this.#changed();
    return all;
  }

  forgetPassages(texts: readonly string[]): Promise<void> {
    return forgetVectors(this.#db, texts.map(hashOf));
  }

  async tryBatch(textAt: (place: number) => string): Promise<number> {
    const inputs = Array.from({ length: this.#limit.most }, (_, at) =>
      inputOf(textAt(at), this.#options.passagePrefix),
    );
    await this.#embed(inputs, { ...FOR_PASSAGES, tries: 2, longestWaitMs: 10_000 });
    return this.#limit.most;
  }

  #embed(inputs: readonly string[], retryPolicy: RetryPolicy, usage?: Usage): Promise<Float32Array[]> {
    return this.#limit.send(inputs, (part) => this.#request([...part], retryPolicy, usage));
  }

  async #request(input: string[], retryPolicy: RetryPolicy, usage?: Usage): Promise<Float32Array[]> {
    const client = await this.#connection.client();
    const reply = await attempt(this.#service, retryPolicy, (signal) =>
      // Left to itself the SDK asks for base64, and misreads a server that sends floats all the same.
      client.embeddings.create({ model: this.#options.model, input, encoding_format: "float" }, { signal }),
    );
    const parsed = replyShape.safeParse(reply).data;
    if (parsed?.data.length !== input.length) throw this.#unusable("did not give one vector for each text");
    if (usage) usage.embeddingTokens += parsed.usage?.prompt_tokens ?? estimateTokens(input.join(""));
    return parsed.data
      .toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0))
      .map(({ embedding }) => this.#unit(embedding));
  }

  #unit(values: number[]): Float32Array {
    const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    if (!(length > 0 && Number.isFinite(length))) throw this.#unusable("gave an empty vector");
    this.#dimensions ??= values.length;
    if (values.length !== this.#dimensions) throw this.#changed();
    return Float32Array.from(values, (value) => value / length);
  }

  #unusable(what: string): ModelError {
    const { label, modelSetting } = this.#service;
    return new ModelError("unusable", `${label} ${what}. Check that ${modelSetting} names an embedding model.`);
  }

  #changed(): ModelError {
    const message = `${this.#service.label} now gives vectors of another length, so it is another model. Give it a new name, and run "pincite reindex".`;
    return new ModelError("refused", message);
  }
}

function inputOf(text: string, prefix = ""): string {
  // Servers refuse an empty input, and half of a surrogate pair. Converting to bytes and back replaces such a half.
  return Buffer.from(prefix + (text.trim() || "-"))
    .subarray(0, LONGEST_INPUT_BYTES)
    .toString();
}

function* batches<T extends { input: string }>(items: T[], limit: BatchLimit): Generator<T[]> {
  let batch: T[] = [];
  let tokens = 0;
  for (const item of items) {
    const size = estimateTokens(item.input);
    if (batch.length >= limit.most || (batch.length > 0 && tokens + size > BATCH_TOKENS)) {
      yield batch;
      [batch, tokens] = [[], 0];
    }
    batch.push(item);
    tokens += size;
  }
  if (batch.length > 0) yield batch;
}
