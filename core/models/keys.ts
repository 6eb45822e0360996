import { OPENAI_URL } from "./addresses.ts";
import type { ModelOptions } from "./options.ts";

/** As the key of an embedder or a reranker, it means that no key is sent. */
export const NO_KEY = "none";

export const SERVERS_APART = {
  embedding: { urlSetting: "PINCITE_EMBEDDING_URL", keySetting: "PINCITE_EMBEDDING_API_KEY" },
  rerank: { urlSetting: "PINCITE_RERANK_URL", keySetting: "PINCITE_RERANK_API_KEY" },
} as const;

export type ServerApart = keyof typeof SERVERS_APART;

/** The key for a model that may have a server of its own: its own key, or else the general one. */
export function keyFor(options: ModelOptions, server: ServerApart): string | undefined {
  const own = options[server]?.apiKey;
  return own?.toLowerCase() === NO_KEY ? undefined : (own ?? options.apiKey);
}

/** What to tell an admin if the general key goes to a server that it was not issued for. */
export function lentKeyWarning(options: ModelOptions, server: ServerApart): string | undefined {
  const { url, apiKey: own } = options[server] ?? {};
  if (!url || own || !options.apiKey) return undefined;
  const { origin, host } = new URL(url);
  if (origin === new URL(options.baseUrl ?? OPENAI_URL).origin) return undefined;
  return `OPENAI_API_KEY is sent to ${host}, which is another server. Set ${SERVERS_APART[server].keySetting} to that server's own key, or to "${NO_KEY}" to send no key.`;
}
