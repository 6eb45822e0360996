/** Tokens that one piece of work used. Callers pass one in, and each model call adds to it. */
export type Usage = { inputTokens: number; outputTokens: number; embeddingTokens: number };

export function noUsage(): Usage {
  return { inputTokens: 0, outputTokens: 0, embeddingTokens: 0 };
}

/** Gives vectors of length 1, so that a dot product is the cosine. Failures are PinciteErrors. */
export type Embedder = {
  /** Changes whenever the vectors would: with the model or its prefixes. */
  readonly id: string;
  /** One try and a short time limit, since someone is waiting. */
  embedQuery(text: string, usage?: Usage): Promise<Float32Array>;
  /** Batched, patient with 429s, and cached in the database by model and text as each batch returns. */
  embedPassages(texts: readonly string[], onProgress?: (done: number, total: number) => void): Promise<Float32Array[]>;
  /** Erases the cached vectors of these texts, under every model. */
  forgetPassages(texts: readonly string[]): Promise<void>;
  /** For a check: embeds one full batch, past the cache, and gives the most texts that a request may hold. */
  tryBatch(textAt: (place: number) => string): Promise<number>;
};

/** How many of the best matches a reranker reads. */
export const RERANKED = 30;

/** The tokens of provisions that the chat model answers from: three or four articles, and the best of as many more. */
export const DEFAULT_SOURCE_TOKENS = 8000;

export type Reranker = {
  /** A relevance score for each text, in their order; higher is better. */
  rerank(query: string, texts: readonly string[]): Promise<number[]>;
};

export type ChatRequest = {
  /** Names the shape of the reply: "claims", "verdict". */
  name: string;
  instructions: string;
  /** All text from people and documents goes here, and none in `instructions`. */
  input: string;
  /** A JSON Schema within the limits of strict structured outputs. A server may ignore it, so check the reply. */
  schema: Record<string, unknown>;
  /** The most that the reply's own words need. Without it, the reply may be as long as a whole answer. */
  replyTokens?: number;
  usage: Usage;
};

/** Failures are ModelErrors. */
export type ChatModel = {
  readonly model: string;
  complete(request: ChatRequest): Promise<string>;
  /** The reply in pieces. It throws after the last piece if the reply was cut short or filtered. */
  stream(request: ChatRequest): AsyncIterable<string>;
};

export type Models = {
  chat?: ChatModel;
  embedder?: Embedder;
  reranker?: Reranker;
  /** Settings that work, but that an admin should change. */
  warnings?: { embedding?: string; rerank?: string };
};

/** For a million tokens, in any one currency. */
export type Prices = { input?: number; output?: number; embedding?: number };

/** Nothing when no price is set. */
export function costOf(usage: Usage, { input, output, embedding }: Prices = {}): number | undefined {
  if (input === undefined && output === undefined && embedding === undefined) return undefined;
  const millionths =
    usage.inputTokens * (input ?? 0) + usage.outputTokens * (output ?? 0) + usage.embeddingTokens * (embedding ?? 0);
  return millionths / 1e6;
}

/** For a server that reports no usage, and for budgets. Scripts other than Latin take more tokens a character. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 4);
}
