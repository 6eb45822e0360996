import type { OpenAI } from "openai";
import { messageOf, PinciteError } from "../errors.ts";
import { azureAddress, baseOf, datedVersion, OPENAI_URL } from "./addresses.ts";
import type { CapName } from "./chat-body.ts";
import { ModelError, type Service } from "./model-error.ts";
import type { AzureOptions, ModelOptions } from "./options.ts";
import { fetchWithPlainErrors } from "./refusal.ts";

/** A server that speaks OpenAI's API. The SDK is loaded at the first call, since most commands make none. */
export type Connection = SettingNames & {
  /** OpenAI's reasoning models refuse the older name, and servers such as Ollama ignore the newer one. */
  capName: CapName;
  client(): Promise<OpenAI>;
};

type SettingNames = Pick<Service, "urlSetting" | "keySetting">;

const V1_SCOPE = "https://ai.azure.com/.default";
const DATED_SCOPE = "https://cognitiveservices.azure.com/.default";

/** Left undefined, the SDK would take these from the environment. */
const IGNORE_ENVIRONMENT = {
  organization: null,
  project: null,
  webhookSecret: null,
  logLevel: "off",
  maxRetries: 0,
} as const;

/** The server of the chat model, and of the embedder unless it has one of its own. */
export function mainConnection({ azure, baseUrl, apiKey }: ModelOptions, modelSetting: string): Connection {
  if (azure) {
    const keySetting = azure.apiKey
      ? "AZURE_OPENAI_API_KEY"
      : "that this Entra ID identity has the role Cognitive Services OpenAI User";
    const client = once(() => azureClient(azure));
    return { urlSetting: "AZURE_OPENAI_ENDPOINT", keySetting, capName: "max_completion_tokens", client };
  }
  if (!baseUrl && !apiKey) {
    const message = `${modelSetting} is set, but no server is. Set AZURE_OPENAI_ENDPOINT, OPENAI_BASE_URL or OPENAI_API_KEY.`;
    throw new PinciteError("bad_setting", message);
  }
  return plainConnection(baseUrl ?? OPENAI_URL, apiKey, {
    urlSetting: "OPENAI_BASE_URL",
    keySetting: "OPENAI_API_KEY",
  });
}

export function plainConnection(url: string, apiKey: string | undefined, names: SettingNames): Connection {
  const client = once(async () => {
    const { OpenAI } = await import("openai");
    // The SDK insists on a key, and a local server may have none.
    const defaultHeaders = apiKey ? {} : { Authorization: null };
    const fetch = fetchWithPlainErrors(apiKey);
    return new OpenAI({ ...IGNORE_ENVIRONMENT, fetch, baseURL: baseOf(url), apiKey: apiKey ?? "none", defaultHeaders });
  });
  const isOpenAi = /(?:^|\.)(?:openai|azure)\.com$/.test(new URL(url).hostname);
  return { ...names, capName: isOpenAi ? "max_completion_tokens" : "max_tokens", client };
}

async function azureClient(azure: AzureOptions): Promise<OpenAI> {
  const { AzureOpenAI, OpenAI } = await import("openai");
  const address = azureAddress(azure.endpoint);
  const apiVersion = datedVersion(azure.apiVersion ?? address.apiVersion);
  const secret = azure.apiKey ?? (await entraTokens({ ...azure, apiVersion }));
  const common = { ...IGNORE_ENVIRONMENT, fetch: fetchWithPlainErrors(azure.apiKey) };
  if (!apiVersion) return new OpenAI({ ...common, baseURL: `${address.root}/openai/v1/`, apiKey: secret });
  const credentials = typeof secret === "string" ? { apiKey: secret } : { apiKey: "", azureADTokenProvider: secret };
  return new AzureOpenAI({ ...common, ...credentials, baseURL: `${address.root}/openai`, apiVersion });
}

async function entraTokens({ credential, scope, apiVersion }: AzureOptions): Promise<() => Promise<string>> {
  const { DefaultAzureCredential, getBearerTokenProvider } = await import("@azure/identity");
  const { credentialOptions } = await import("../network/azure-pipeline.ts");
  const token = getBearerTokenProvider(
    credential ?? new DefaultAzureCredential(credentialOptions()),
    scope ?? (apiVersion ? DATED_SCOPE : V1_SCOPE),
  );
  return () =>
    token().catch((error: unknown) => {
      const detail = messageOf(error).slice(0, 200);
      const message = `Entra ID gave no token for Azure OpenAI: ${detail}. Give this host an identity, or set AZURE_OPENAI_API_KEY.`;
      throw new ModelError("down", message);
    });
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
