import type { Environment } from "../../../config/settings.ts";
import { azureAddress, baseOf } from "../../../core/models/addresses.ts";
import { lentKeyWarning, NO_KEY, SERVERS_APART } from "../../../core/models/keys.ts";
import type { Values } from "./env-text.ts";
import type { Session } from "./session.ts";

const OLLAMA = "http://localhost:11434/v1";

/** What an Azure deployment's address said, besides the resource. */
type Pasted = { embedding?: string };

export async function setUpModels(session: Session): Promise<void> {
  const { dialogue, saved } = session;
  const current =
    saved.PINCITE_CHAT_MODEL || (saved.AZURE_OPENAI_ENDPOINT && azureAddress(saved.AZURE_OPENAI_ENDPOINT).chat);
  dialogue.say("\nStep 1 of 2: a model");
  dialogue.say("Answers are right several times as often with a chat model. Without one, Pincite searches and quotes.");
  dialogue.say("The model's server is sent the questions, and excerpts of your documents.");
  const choices = {
    azure: "Azure OpenAI",
    openai: "OpenAI",
    local: "A local server such as Ollama, or any other with OpenAI's API",
    skip: current ? `Keep ${current}` : "No model for now",
  };
  const choice = await dialogue.choose("Where does your model run?", choices, current ? "skip" : undefined);
  if (choice === "skip") {
    if (current) session.checks.push(await session.check("chat model", {}));
    return;
  }
  const pasted: Pasted = {};
  const askServer = { azure: askAzure, openai: askOpenAi, local: askLocal }[choice];
  const isSet = await session.settle("chat model", async (offered) => {
    const values = await askServer(session, offered, pasted);
    return { ...values, ...(await askOwnKeys(session, { ...offered, ...values })) };
  });
  if (isSet) await setUpEmbedding(session, choice === "azure" ? "deployment" : "model", pasted);
}

async function askAzure(session: Session, offered: Environment, pasted: Pasted): Promise<Values> {
  const given = await session.ask("AZURE_OPENAI_ENDPOINT", "The endpoint, or the chat deployment's Target URI", {
    fallback: offered.AZURE_OPENAI_ENDPOINT,
  });
  const { root, apiVersion, chat, embedding } = azureAddress(given);
  pasted.embedding = embedding ?? pasted.embedding;
  session.dialogue.say("Without a key, this machine's Entra ID identity is used.");
  const key = await session.ask("AZURE_OPENAI_API_KEY", "The key", {
    fallback: onSameServer(given, offered.AZURE_OPENAI_ENDPOINT, offered.AZURE_OPENAI_API_KEY),
    optional: true,
  });
  const model = await session.ask("PINCITE_CHAT_MODEL", "The chat deployment's name", {
    fallback: chat ?? offered.PINCITE_CHAT_MODEL,
  });
  return {
    AZURE_OPENAI_ENDPOINT: root,
    AZURE_OPENAI_API_KEY: key,
    AZURE_OPENAI_API_VERSION: apiVersion ?? offered.AZURE_OPENAI_API_VERSION ?? "",
    PINCITE_CHAT_MODEL: model,
  };
}

async function askOpenAi(session: Session, offered: Environment): Promise<Values> {
  const key = await session.ask("OPENAI_API_KEY", "The key", {
    fallback: offered.OPENAI_BASE_URL ? undefined : offered.OPENAI_API_KEY,
  });
  return withChatModel(session, offered, { OPENAI_BASE_URL: "", OPENAI_API_KEY: key });
}

async function askLocal(session: Session, offered: Environment): Promise<Values> {
  const given = await session.ask("OPENAI_BASE_URL", "The server's address", {
    fallback: offered.OPENAI_BASE_URL || OLLAMA,
  });
  // Manuals give a server's bare address, and nearly every server has OpenAI's API under /v1.
  const isBare = new URL(given).pathname === "/" && given !== offered.OPENAI_BASE_URL;
  const key = await session.ask("OPENAI_API_KEY", "Its key", {
    fallback: onSameServer(given, offered.OPENAI_BASE_URL, offered.OPENAI_API_KEY),
    optional: true,
  });
  const url = isBare ? new URL("/v1", given).href : baseOf(given);
  return withChatModel(session, offered, { OPENAI_BASE_URL: url, OPENAI_API_KEY: key });
}

async function withChatModel(session: Session, offered: Environment, server: Values): Promise<Values> {
  const model = await session.ask("PINCITE_CHAT_MODEL", "The chat model's name", {
    fallback: offered.PINCITE_CHAT_MODEL,
  });
  // An Azure endpoint would outrank this server.
  return { AZURE_OPENAI_ENDPOINT: "", ...server, PINCITE_CHAT_MODEL: model };
}

/** A key is offered again only for the server that it was given for. */
function onSameServer(url: string, before?: string, key?: string): string | undefined {
  return before && new URL(url).origin === new URL(before).origin ? key : undefined;
}

/** An embedder or a reranker on another server would be sent the general key, unless it has one of its own. */
async function askOwnKeys(session: Session, values: Environment): Promise<Values> {
  const keys: Values = {};
  const general = { baseUrl: values.OPENAI_BASE_URL || undefined, apiKey: values.OPENAI_API_KEY };
  for (const server of ["embedding", "rerank"] as const) {
    const { urlSetting, keySetting } = SERVERS_APART[server];
    const url = values[urlSetting];
    if (!url || !lentKeyWarning({ ...general, [server]: { url, apiKey: values[keySetting] } }, server)) continue;
    keys[keySetting] = await askOwnKey(session, keySetting, url);
  }
  return keys;
}

async function askOwnKey(session: Session, name: string, url: string, key?: string): Promise<string> {
  const fallback = key === NO_KEY ? undefined : key;
  return (
    (await session.ask(name, `The key for ${new URL(url).host} (${name})`, { fallback, optional: true })) || NO_KEY
  );
}

async function setUpEmbedding(session: Session, noun: string, pasted: Pasted): Promise<void> {
  const { dialogue, saved } = session;
  const before = saved.PINCITE_EMBEDDING_MODEL;
  let tries = 0;
  dialogue.say("\nAn embedding model adds search by meaning. It is sent every passage of every document once.");
  await session.settle("embedding model", async (offered) => {
    const model = await session.ask("PINCITE_EMBEDDING_MODEL", `The embedding ${noun}'s name`, {
      fallback: offered.PINCITE_EMBEDDING_MODEL || pasted.embedding,
      optional: true,
    });
    const values: Values = { PINCITE_EMBEDDING_MODEL: model };
    if (!model) return void (await session.save(values));
    const { PINCITE_EMBEDDING_URL: url, PINCITE_EMBEDDING_API_KEY: key } = offered;
    // An embedder on a server of its own may have failed for its key.
    if (url && tries++ > 0)
      values.PINCITE_EMBEDDING_API_KEY = await askOwnKey(session, "PINCITE_EMBEDDING_API_KEY", url, key);
    return values;
  });
  if ((saved.PINCITE_EMBEDDING_MODEL || "") !== (before || "")) {
    dialogue.say('If the library has documents already, run "pincite reindex".');
  }
}
