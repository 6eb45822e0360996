import type { TokenCredential } from "@azure/identity";

export type AzureOptions = {
  /** "https://NAME.openai.azure.com", or any address under it that the portal shows. */
  endpoint: string;
  /** Without one, Entra ID is used. */
  apiKey?: string;
  /** Without one, the v1 route is used. */
  apiVersion?: string;
  /** The Entra ID scope, where it is not the usual one for the route. */
  scope?: string;
  /** In place of Azure's default chain of credentials. */
  credential?: TokenCredential;
};

/** A model is on when its name is given. It is on Azure if `azure` is given, else at `baseUrl`, else at OpenAI. */
export type ModelOptions = {
  azure?: AzureOptions;
  baseUrl?: string;
  apiKey?: string;
  chat?: ChatModelOptions;
  embedding?: EmbeddingOptions;
  rerank?: RerankOptions;
};

export type ChatModelOptions = {
  model: string;
  /** For one call, to the end of its reply. */
  timeoutMs?: number;
  /** The cap of the call that writes an answer, and the most for any other. Hidden reasoning counts too. */
  maxOutputTokens?: number;
  /** Sent only if given, since reasoning models refuse it. */
  temperature?: number;
  reasoningEffort?: "none" | "minimal" | "low" | "medium" | "high";
};

export type EmbeddingOptions = {
  model: string;
  /** An OpenAI-compatible base URL, when the embedder is not on the chat model's server. */
  url?: string;
  /** For `url`. The general `apiKey` is used without it, and "none" sends no key. */
  apiKey?: string;
  queryPrefix?: string;
  passagePrefix?: string;
  /** Most texts in one request. */
  batchSize?: number;
  queryTimeoutMs?: number;
};

export type RerankOptions = {
  /** The whole address, or a base to which "/rerank" is added. Without it, `baseUrl` is that base. */
  url?: string;
  model?: string;
  /** The general `apiKey` is used without it, and "none" sends no key. */
  apiKey?: string;
  timeoutMs?: number;
};
