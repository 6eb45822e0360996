import type { Settings } from "../config/settings.ts";
import { azureAddress } from "../core/models/addresses.ts";
import type { ModelOptions } from "../core/models/options.ts";
import { chosenManagedIdentity } from "./managed-identity.ts";
import { milliseconds } from "./options.ts";

/** Apart from the other options, which a look-up loads although it needs no model. */
export function modelOptions(settings: Settings): ModelOptions {
  const endpoint = settings.AZURE_OPENAI_ENDPOINT;
  const pasted = endpoint ? azureAddress(endpoint) : undefined;
  const { PINCITE_CHAT_MODEL: chat = pasted?.chat, PINCITE_EMBEDDING_MODEL: embedding = pasted?.embedding } = settings;
  const azure = {
    apiKey: settings.AZURE_OPENAI_API_KEY,
    apiVersion: settings.AZURE_OPENAI_API_VERSION,
    scope: settings.AZURE_OPENAI_SCOPE,
    credential: chosenManagedIdentity(),
  };
  const chatOptions = {
    timeoutMs: milliseconds(settings.PINCITE_MODEL_SECONDS),
    maxOutputTokens: settings.PINCITE_CHAT_MAX_TOKENS,
    temperature: settings.PINCITE_CHAT_TEMPERATURE,
    reasoningEffort: settings.PINCITE_CHAT_REASONING,
  };
  const embeddingOptions = {
    url: settings.PINCITE_EMBEDDING_URL,
    apiKey: settings.PINCITE_EMBEDDING_API_KEY,
    queryPrefix: settings.PINCITE_QUERY_PREFIX,
    passagePrefix: settings.PINCITE_PASSAGE_PREFIX,
    batchSize: settings.PINCITE_EMBEDDING_BATCH,
  };
  return {
    azure: endpoint ? { endpoint, ...azure } : undefined,
    baseUrl: settings.OPENAI_BASE_URL,
    apiKey: settings.OPENAI_API_KEY,
    chat: chat ? { model: chat, ...chatOptions } : undefined,
    embedding: embedding ? { model: embedding, ...embeddingOptions } : undefined,
    rerank: {
      url: settings.PINCITE_RERANK_URL,
      model: settings.PINCITE_RERANK_MODEL,
      apiKey: settings.PINCITE_RERANK_API_KEY,
    },
  };
}
