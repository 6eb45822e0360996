import { PinciteError } from "../errors.ts";
import type { Database } from "../library/database.ts";
import type { Log } from "../log.ts";
import { baseOf } from "./addresses.ts";
import { OpenAiChat } from "./chat.ts";
import { mainConnection, plainConnection } from "./connection.ts";
import { OpenAiEmbedder } from "./embedder.ts";
import { keyFor, lentKeyWarning, SERVERS_APART } from "./keys.ts";
import type { ModelOptions } from "./options.ts";
import type { Models } from "./ports.ts";
import { httpReranker } from "./reranker.ts";

export { checkModels } from "./check-models.ts";

export type { Models };

/** Connects to nothing yet. Throws `bad_setting` for a model that has no server. */
export function openModels(options: ModelOptions, { library, log }: { library: Database; log: Log }): Models {
  const { chat, embedding, rerank, baseUrl } = options;
  const models: Models = {};
  if (chat) models.chat = new OpenAiChat(mainConnection(options, "PINCITE_CHAT_MODEL"), chat, log);
  if (embedding) {
    const connection = embedding.url
      ? plainConnection(embedding.url, keyFor(options, "embedding"), SERVERS_APART.embedding)
      : mainConnection(options, "PINCITE_EMBEDDING_MODEL");
    models.embedder = new OpenAiEmbedder(connection, embedding, library.db, log);
  }
  if (rerank?.url || rerank?.model) {
    const url = rerank.url ?? (baseUrl && baseOf(baseUrl));
    if (!url)
      throw new PinciteError("bad_setting", "PINCITE_RERANK_MODEL is set, but no server is. Set PINCITE_RERANK_URL.");
    models.reranker = httpReranker({ ...rerank, url, apiKey: keyFor(options, "rerank") });
  }
  for (const server of ["embedding", "rerank"] as const) {
    const warning = lentKeyWarning(options, server);
    if (!warning) continue;
    log.warn({}, warning);
    models.warnings = { ...models.warnings, [server]: warning };
  }
  return models;
}
