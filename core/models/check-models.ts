import { randomInt } from "node:crypto";
import { messageOf } from "../errors.ts";
import { silentLog } from "../log.ts";
import { ModelError } from "./model-error.ts";
import { patientChat, type WaitListener } from "./patient-chat.ts";
import {
  type ChatModel,
  type ChatRequest,
  DEFAULT_SOURCE_TOKENS,
  type Embedder,
  type Models,
  noUsage,
  RERANKED,
  type Reranker,
} from "./ports.ts";

/** `detail` says what was seen, or what to fix. A `warning` is about something that works, but should be changed. */
export type ModelCheck = {
  name: "chat model" | "embedding model" | "reranker";
  ok: boolean;
  detail: string;
  warning?: string;
};

export type CheckOptions = {
  /** As the answerer is given it. */
  sourceTokens?: number;
  onWait?: WaitListener;
};

/** About what an answer's instructions and question add to its provisions. */
const PROMPT_TOKENS = 1500;
/** The longest passage that is searched, in characters. */
const PASSAGE = 1200;
const BREAD = "Bread is baked in an oven, and is left to cool on a rack before it is sliced. ";

/** Gives each model that is set a piece of work of the size that it will really get. It never throws. */
export function checkModels(models: Models, options: CheckOptions = {}): Promise<ModelCheck[]> {
  const { chat, embedder, reranker, warnings } = models;
  const checks = [
    chat && check("chat model", tryChat(chat, options)),
    embedder && check("embedding model", tryEmbedder(embedder), warnings?.embedding),
    reranker && check("reranker", tryReranker(reranker), warnings?.rerank),
  ];
  return Promise.all(checks.filter((each) => each !== undefined));
}

function check(name: ModelCheck["name"], trial: Promise<string>, warning?: string): Promise<ModelCheck> {
  return trial.then(
    (detail) => ({ name, ok: true, detail, warning }),
    (error: unknown) => ({ name, ok: false, detail: messageOf(error), warning }),
  );
}

async function tryChat(model: ChatModel, options: CheckOptions): Promise<string> {
  const chat = patientChat(model, options.onWait ?? (() => {}), silentLog);
  const ready = { ...requestFor("ready", "boolean"), instructions: "Say whether you are ready.", input: "Ready?" };
  if (!/"ready"\s*:\s*(true|false)/.test(await chat.complete({ ...ready, replyTokens: 100 }))) {
    const message = `The chat model "${chat.model}" does not keep to a JSON schema. Set PINCITE_CHAT_MODEL to one with structured outputs.`;
    throw new ModelError("unusable", message);
  }

  const tokens = (options.sourceTokens ?? DEFAULT_SOURCE_TOKENS) + PROMPT_TOKENS;
  const size = `a prompt of about ${tokens} tokens, as an answer needs`;
  // A server whose context is too small drops the start of a prompt without a word, as Ollama does.
  const code = String(randomInt(100_000, 1_000_000));
  const input = JSON.stringify({ code, text: filler(tokens * 4), task: 'Copy "code" from the start of this input.' });
  let reply = "";
  try {
    const request = { ...requestFor("code", "string"), instructions: "Do the input's task.", input };
    for await (const piece of chat.stream(request)) reply += piece;
  } catch (error) {
    const message = `${messageOf(error)} It took a short prompt, but not ${size}. A lower PINCITE_SOURCE_TOKENS needs less.`;
    throw new ModelError("unusable", message);
  }
  if (reply.includes(code)) return `${chat.model} streams replies in JSON, and reads ${size}`;
  const message = `The chat model "${chat.model}" lost the start of ${size}. Raise its server's context length (for Ollama, OLLAMA_CONTEXT_LENGTH) to at least ${tokens + 4000}, or lower PINCITE_SOURCE_TOKENS.`;
  throw new ModelError("unusable", message);
}

function requestFor(field: string, type: string): Pick<ChatRequest, "name" | "schema" | "usage"> {
  const schema = { type: "object", properties: { [field]: { type } }, required: [field], additionalProperties: false };
  return { name: "check", schema, usage: noUsage() };
}

async function tryEmbedder(embedder: Embedder): Promise<string> {
  // The time keeps the text out of the cache of queries.
  const vector = await embedder.embedQuery(`A check at ${new Date().toISOString()}`);
  const most = await embedder.tryBatch((place) => filler(place === 0 ? PASSAGE : 40));
  return `${embedder.id} gives vectors of ${vector.length} dimensions, ${most} texts at a time`;
}

async function tryReranker(reranker: Reranker): Promise<string> {
  const texts = [...Array<string>(RERANKED - 1).fill(filler(PASSAGE / 3)), "Records must be kept for five years."];
  const [related = 0, ...unrelated] = (await reranker.rerank("How long must records be kept?", texts)).toReversed();
  if (related > Math.max(...unrelated)) return `ranks a relevant text first of ${texts.length}`;
  throw new ModelError("unusable", "The reranker put an unrelated text first. Check PINCITE_RERANK_MODEL.");
}

function filler(characters: number): string {
  return "".padEnd(characters, BREAD);
}
