import type { OpenAI } from "openai";
import { messageOf, PinciteError } from "../errors.ts";
import { ModelError, type Service } from "./model-error.ts";
import type { AzureOptions, ModelOptions } from "./options.ts";

/** A server that speaks OpenAI's API. The SDK is loaded at the first call, since most commands make none. */
export type Connection = Pick<Service, "urlSetting" | "keySetting"> & { client(): Promise<OpenAI> };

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
    return { urlSetting: "AZURE_OPENAI_ENDPOINT", keySetting, client: once(() => azureClient(azure)) };
  }
  if (!baseUrl && !apiKey) {
    const message = `${modelSetting} is set, but no server is. Set AZURE_OPENAI_ENDPOINT, OPENAI_BASE_URL or OPENAI_API_KEY.`;
    throw new PinciteError("bad_setting", message);
  }
  return plainConnection(baseUrl ?? "https://api.openai.com/v1", apiKey, "OPENAI_BASE_URL");
}

export function plainConnection(baseURL: string, apiKey: string | undefined, urlSetting: string): Connection {
  const client = once(async () => {
    const { OpenAI } = await import("openai");
    // The SDK insists on a key, and a local server may have none.
    const defaultHeaders = apiKey ? {} : { Authorization: null };
    return new OpenAI({ ...IGNORE_ENVIRONMENT, baseURL, apiKey: apiKey ?? "none", defaultHeaders });
  });
  return { urlSetting, keySetting: "OPENAI_API_KEY", client };
}

async function azureClient(azure: AzureOptions): Promise<OpenAI> {
  const { AzureOpenAI, OpenAI } = await import("openai");
  // The portal shows the endpoint with and without the route.
  const base = `${azure.endpoint.replace(/(\/openai(\/v1)?)?\/?$/, "")}/openai`;
  const secret = azure.apiKey ?? (await entraTokens(azure));
  if (!azure.apiVersion) return new OpenAI({ ...IGNORE_ENVIRONMENT, baseURL: `${base}/v1/`, apiKey: secret });
  const credentials = typeof secret === "string" ? { apiKey: secret } : { apiKey: "", azureADTokenProvider: secret };
  return new AzureOpenAI({ ...IGNORE_ENVIRONMENT, ...credentials, baseURL: base, apiVersion: azure.apiVersion });
}

async function entraTokens({ credential, scope, apiVersion }: AzureOptions): Promise<() => Promise<string>> {
  const { DefaultAzureCredential, getBearerTokenProvider } = await import("@azure/identity");
  const token = getBearerTokenProvider(
    credential ?? new DefaultAzureCredential(),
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
