import { messageOf, PinciteError } from "../errors.ts";
import type { Database } from "../library/database.ts";
import type { Log } from "../log.ts";
import { OpenAiChat } from "./chat.ts";
import { mainConnection, plainConnection } from "./connection.ts";
import { OpenAiEmbedder } from "./embedder.ts";
import { ModelError } from "./model-error.ts";
import type { ModelOptions } from "./options.ts";
import { type ChatModel, type Embedder, noUsage, type Reranker } from "./ports.ts";
import { httpReranker } from "./reranker.ts";

export type Models = { chat?: ChatModel; embedder?: Embedder; reranker?: Reranker };

/** `detail` says what was seen, or what to fix. */
export type ModelCheck = { name: "chat model" | "embedding model" | "reranker"; ok: boolean; detail: string };

/** Connects to nothing yet. Throws `bad_setting` for a model that has no server. */
export function openModels(options: ModelOptions, { library, log }: { library: Database; log: Log }): Models {
  const { chat, embedding, rerank, apiKey, baseUrl } = options;
  const models: Models = {};
  if (chat) models.chat = new OpenAiChat(mainConnection(options, "PINCITE_CHAT_MODEL"), chat, log);
  if (embedding) {
    const connection = embedding.url
      ? plainConnection(embedding.url, embedding.apiKey ?? apiKey, "PINCITE_EMBEDDING_URL")
      : mainConnection(options, "PINCITE_EMBEDDING_MODEL");
    models.embedder = new OpenAiEmbedder(connection, embedding, library.db, log);
  }
  if (rerank?.url || rerank?.model) {
    const url = rerank.url ?? baseUrl;
    if (!url)
      throw new PinciteError("bad_setting", "PINCITE_RERANK_MODEL is set, but no server is. Set PINCITE_RERANK_URL.");
    models.reranker = httpReranker({ ...rerank, url, apiKey: rerank.apiKey ?? apiKey });
  }
  return models;
}

/** Makes one small real call to each model that is set. It never throws. */
export function checkModels({ chat, embedder, reranker }: Models): Promise<ModelCheck[]> {
  const checks = [
    chat && check("chat model", tryChat(chat)),
    embedder && check("embedding model", tryEmbedder(embedder)),
    reranker && check("reranker", tryReranker(reranker)),
  ];
  return Promise.all(checks.filter((each) => each !== undefined));
}

function check(name: ModelCheck["name"], trial: Promise<string>): Promise<ModelCheck> {
  return trial.then(
    (detail) => ({ name, ok: true, detail }),
    (error: unknown) => ({ name, ok: false, detail: messageOf(error) }),
  );
}

async function tryChat(chat: ChatModel): Promise<string> {
  const schema = {
    type: "object",
    properties: { ready: { type: "boolean" } },
    required: ["ready"],
    additionalProperties: false,
  };
  const request = { name: "check", instructions: "Reply in JSON.", input: "Are you ready?", schema, usage: noUsage() };
  let reply = "";
  for await (const piece of chat.stream(request)) reply += piece;
  if (/"ready"\s*:\s*(true|false)/.test(reply)) return `${chat.model} streams replies in JSON`;
  const message = `The chat model "${chat.model}" does not keep to a JSON schema. Set PINCITE_CHAT_MODEL to one with structured outputs.`;
  throw new ModelError("unusable", message);
}

async function tryEmbedder(embedder: Embedder): Promise<string> {
  // The time keeps the text out of the cache of queries.
  const vector = await embedder.embedQuery(`A check at ${new Date().toISOString()}`);
  return `${embedder.id} gives vectors of ${vector.length} dimensions`;
}

async function tryReranker(reranker: Reranker): Promise<string> {
  const texts = ["Bread is baked in an oven.", "Records must be kept for five years."];
  const [unrelated = 0, related = 0] = await reranker.rerank("How long must records be kept?", texts);
  if (related > unrelated) return "ranks a relevant text first";
  throw new ModelError("unusable", "The reranker put an unrelated text first. Check PINCITE_RERANK_MODEL.");
}
