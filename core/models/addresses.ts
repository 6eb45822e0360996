/* People paste the address that a portal or a manual shows them, which is often that of one operation. */

export const OPENAI_URL = "https://api.openai.com/v1";

/** The first version of Azure's dated route that has structured outputs. */
const OLDEST_VERSION = "2024-08-01";

/** What may follow a resource's own address: Azure OpenAI's routes, Foundry's inference route, or a Foundry project. */
const AZURE_ROUTE =
  /\/(?:openai(?:\/(?:v1|deployments|responses|models)\b.*)?|models\/(?:chat\/completions|embeddings)|api\/projects\/.*)$/i;
/** Foundry's inference route by itself. On a gateway, the same word may be part of the gateway's own path. */
const FOUNDRY_MODELS = /(?<=\.azure\.(?:com|us|cn))\/models$/i;
const DEPLOYMENT = /\/openai\/deployments\/([^/]+)(?:\/(chat\/completions|embeddings))?/i;

export type AzureAddress = {
  /** The resource, or the gateway before it, without a route. */
  root: string;
  /** Of a deployment's address, if it is recent enough. */
  apiVersion?: string;
  /** The deployment that the address names. */
  chat?: string;
  embedding?: string;
};

export function azureAddress(endpoint: string): AzureAddress {
  const { origin, pathname, searchParams } = new URL(endpoint);
  const path = pathname.replace(/\/+$/, "");
  const [, deployment, operation] = DEPLOYMENT.exec(path) ?? [];
  const version = datedVersion(searchParams.get("api-version") ?? "");
  return {
    root: (origin + path.replace(AZURE_ROUTE, "")).replace(FOUNDRY_MODELS, ""),
    // The portal shows an embedding model's address with a version that is too old for the chat model.
    apiVersion: deployment && version && version >= OLDEST_VERSION ? version : undefined,
    chat: operation === "chat/completions" ? deployment : undefined,
    embedding: operation === "embeddings" ? deployment : undefined,
  };
}

/** Nothing for "v1" and "preview", which are versions of the v1 route. */
export function datedVersion(version?: string): string | undefined {
  return !version || /^(?:v1|preview|latest)$/i.test(version) ? undefined : version;
}

/** An OpenAI-compatible server's base, given that or the address of one of its operations. */
export function baseOf(url: string): string {
  return url.replace(/\/(?:chat\/completions|embeddings|responses)\/?$/, "");
}
