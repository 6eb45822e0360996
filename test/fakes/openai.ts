import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { honestReply, overlap, vectorOf } from "./openai-model.ts";
import { type Body, chatRefusal, embeddingsRefusal, rerankRefusal } from "./openai-rules.ts";

/*
 * OpenAI's API, Azure's v1 and dated routes, and /rerank, on loopback. Left alone it is an honest model. `script`
 * queues other steps for the next calls of one kind, and `always` sets one for all of them.
 */

/** A chat call's kind is the name of its schema: "plan", "claims", "verdict", "conclusion", "grade", "facts" or "check". */
export type Call = { kind: string; path: string; headers: IncomingMessage["headers"]; body: Body; input: Body };

export type Step =
  | "honest"
  | "hang"
  | "reset"
  | "content_filter"
  | { status: number; message?: string; code?: string; headers?: Record<string, string> }
  /** A body sent as it is. */
  | { raw: unknown }
  | {
      /** The model's words: an object is sent as JSON. */
      reply: unknown;
      /** "drop" cuts the connection, "hang" leaves it open, and "none" ends the stream with no reason. */
      finish?: "stop" | "length" | "content_filter" | "drop" | "hang" | "none";
      /** A stream stops before the first place where this text stands, until the promise settles. */
      pause?: { before: string; until: Promise<unknown> };
    };

type Script = Step | ((call: Call) => Step | Promise<Step>);

export type FakeOpenAi = Awaited<ReturnType<typeof startFakeOpenAi>>;

const ROUTE = /^(?:\/v1|\/openai\/v1|\/openai\/deployments\/([^/]+))?\/(chat\/completions|embeddings|rerank)$/;
const PIECE = 24;

export async function startFakeOpenAi({
  key = "test-key",
  models = { chat: "test-chat", embedding: "test-embedding", rerank: "test-rerank" },
} = {}) {
  const calls: Call[] = [];
  const queued = new Map<string, Script[]>();
  const standing = new Map<string, Script>();

  async function handle(request: IncomingMessage, response: ServerResponse) {
    const url = new URL(request.url ?? "", "http://fake");
    const [, deployment, operation] = ROUTE.exec(url.pathname) ?? [];
    const raw = await readText(request);
    if (!operation || request.method !== "POST") return refuse(response, 404, "Resource not found");
    if (deployment && !url.searchParams.get("api-version")) return refuse(response, 404, "Resource not found");
    const azureKey = url.pathname.startsWith("/openai/") ? request.headers["api-key"] : undefined;
    const given = azureKey ?? request.headers.authorization?.replace(/^Bearer /, "");
    if (key && given !== key) return refuse(response, 401, `Incorrect API key provided: ${given}`, "invalid_api_key");

    const body = JSON.parse(raw);
    const [model, refusal] = {
      "chat/completions": [models.chat, chatRefusal],
      embeddings: [models.embedding, embeddingsRefusal],
      rerank: [models.rerank, rerankRefusal],
    }[operation] as [string, typeof chatRefusal];
    if ((deployment ?? body.model ?? (operation === "rerank" ? model : "")) !== model) {
      return refuse(response, 404, "The model or deployment does not exist", "DeploymentNotFound");
    }
    const problem = refusal(body);
    if (problem) return refuse(response, 400, problem);

    const isChat = operation === "chat/completions";
    const kind = isChat ? (body.response_format?.json_schema?.name ?? "chat") : operation;
    const input = isChat ? jsonOr(body.messages.at(-1).content) : body;
    const call = { kind, path: request.url ?? "", headers: request.headers, body, input };
    calls.push(call);
    const script = queued.get(kind)?.shift() ?? standing.get(kind) ?? standing.get(isChat ? "chat" : "") ?? "honest";
    await perform(typeof script === "function" ? await script(call) : script, call, response);
  }

  const server = createServer((request, response) => {
    handle(request, response).catch((error) =>
      response.headersSent ? response.destroy() : refuse(response, 400, String(error)),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    /** For AZURE_OPENAI_ENDPOINT. */
    url,
    /** For OPENAI_BASE_URL and PINCITE_RERANK_URL. */
    baseUrl: `${url}/v1`,
    key,
    models,
    calls,
    callsOf: (kind: string) => calls.filter((call) => call.kind === kind),
    /** `kind` is a chat call's, "embeddings" or "rerank". */
    script(kind: string, ...steps: Script[]) {
      queued.set(kind, [...(queued.get(kind) ?? []), ...steps]);
    },
    /** Here "chat" stands for every kind of chat call. */
    always(kind: string, step: Script) {
      standing.set(kind, step);
    },
    reset() {
      calls.length = 0;
      queued.clear();
      standing.clear();
    },
    async close() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
}

async function perform(step: Step, call: Call, response: ServerResponse) {
  if (step === "hang") return;
  if (step === "reset") return response.destroy();
  if (step === "content_filter")
    return refuse(response, 400, "The prompt triggered the content policy.", "content_filter");
  if (step === "honest") {
    if (call.kind === "embeddings") return send(response, 200, embeddings(call.body));
    if (call.kind === "rerank") return send(response, 200, ranking(call.body));
    return chat({ reply: honestReply(call.kind, call.input) }, call, response);
  }
  if ("raw" in step) return send(response, 200, step.raw);
  if ("status" in step)
    return refuse(response, step.status, step.message ?? "Scripted failure", step.code, step.headers);
  return chat(step, call, response);
}

async function chat(
  { reply, finish = "stop", pause }: Extract<Step, { reply: unknown }>,
  { body }: Call,
  response: ServerResponse,
) {
  const content = typeof reply === "string" ? reply : JSON.stringify(reply);
  const sent = JSON.stringify([body.messages.map((message: Body) => message.content), body.response_format]);
  const usage = { prompt_tokens: Math.ceil(sent.length / 4), completion_tokens: Math.ceil(content.length / 4) };
  const filter =
    finish === "content_filter" ? { content_filter_results: { violence: { filtered: true, severity: "high" } } } : {};
  if (!body.stream) {
    const choice = { index: 0, message: { role: "assistant", content }, finish_reason: finish, ...filter };
    return send(response, 200, { object: "chat.completion", model: body.model, choices: [choice], usage });
  }
  response.writeHead(200, { "content-type": "text/event-stream" });
  const event = (data: unknown) =>
    new Promise((written) => response.write(`data: ${JSON.stringify(data)}\n\n`, written));
  // Azure opens with a chunk that has no choice, and its filter sends choices that have no delta.
  await event({ choices: [], prompt_filter_results: [] });
  await event({ choices: [{ index: 0, finish_reason: null, content_filter_results: {} }] });
  const stop = pause ? content.indexOf(pause.before) : content.length;
  for (const [index, part] of [content.slice(0, stop), content.slice(stop)].entries()) {
    if (index === 1) await pause?.until;
    for (let at = 0; at < part.length; at += PIECE) {
      await event({ choices: [{ index: 0, delta: { content: part.slice(at, at + PIECE) }, finish_reason: null }] });
    }
  }
  if (finish === "hang") return;
  if (finish === "drop") return response.destroy();
  if (finish !== "none") await event({ choices: [{ index: 0, delta: {}, finish_reason: finish, ...filter }] });
  if (body.stream_options?.include_usage) await event({ choices: [], usage });
  response.end("data: [DONE]\n\n");
}

function embeddings({ input, encoding_format }: Body) {
  const texts: string[] = [input].flat();
  const encoded = (vector: number[]) =>
    encoding_format === "base64" ? Buffer.from(Float32Array.from(vector).buffer).toString("base64") : vector;
  // The order of the list is not promised.
  const data = texts
    .map((text, index) => ({ object: "embedding", index, embedding: encoded(vectorOf(text)) }))
    .reverse();
  return { object: "list", data, usage: { prompt_tokens: Math.ceil(texts.join("").length / 4) } };
}

function ranking({ query, documents, top_n }: Body) {
  const results = (documents as string[]).map((text, index) => ({ index, relevance_score: overlap(query, text) }));
  return { results: results.sort((a, b) => b.relevance_score - a.relevance_score).slice(0, top_n) };
}

function jsonOr(text: string) {
  return text.startsWith("{") ? JSON.parse(text) : { text };
}

function refuse(response: ServerResponse, status: number, message: string, code?: string, headers = {}) {
  send(response, status, { error: { message, type: "invalid_request_error", code: code ?? null } }, headers);
}

function send(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}
