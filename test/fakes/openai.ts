import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { capped, type Limits, quotaOf, unconstrained, withinContext } from "./openai-generation.ts";
import { honestReply, overlap, vectorOf } from "./openai-model.ts";
import { type Body, chatRefusal, embeddingsRefusal, rerankRefusal } from "./openai-rules.ts";
import { type Refusal, VENDORS, type Vendor } from "./openai-vendors.ts";

/*
 * OpenAI's API, Azure's v1 and dated routes, and /rerank, on loopback. Left alone it is an honest model. `script`
 * queues other steps for the next calls of one kind, and `always` sets one for all of them. With a `vendor` it has that
 * server's own limits and errors.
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
  | { raw: unknown; status?: number }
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
const API_VERSION = /^\d{4}-\d\d-\d\d(?:-preview)?$/;

type Options = Limits & {
  key?: string;
  models?: { chat: string; embedding: string; rerank: string };
  vendor?: keyof typeof VENDORS;
};

/** What is needed to answer one request. */
type Exchange = { response: ServerResponse; vendor: Vendor; limits: Limits; operation?: string };

export async function startFakeOpenAi({
  key = "test-key",
  models = { chat: "test-chat", embedding: "test-embedding", rerank: "test-rerank" },
  vendor: vendorName = "openai",
  ...limits
}: Options = {}) {
  const vendor: Vendor = VENDORS[vendorName];
  const charge = quotaOf(limits.quota);
  const calls: Call[] = [];
  const queued = new Map<string, Script[]>();
  const standing = new Map<string, Script>();

  async function handle(request: IncomingMessage, response: ServerResponse) {
    const url = new URL(request.url ?? "", "http://fake");
    const [, deployment, operation] = ROUTE.exec(url.pathname) ?? [];
    const raw = await readText(request);
    const exchange = { response, vendor, limits, operation };
    const version = url.searchParams.get("api-version") ?? "";
    if (!operation || request.method !== "POST" || (deployment && !API_VERSION.test(version))) {
      return refuse(exchange, { status: 404, message: "Resource not found" });
    }
    const azureKey = url.pathname.startsWith("/openai/") ? request.headers["api-key"] : undefined;
    const given = azureKey ?? request.headers.authorization?.replace(/^Bearer /, "");
    if (key && given !== key) {
      const message = `Incorrect API key provided: ${given}`;
      return refuse(exchange, vendor.badKey ?? { status: 401, message, code: "invalid_api_key" });
    }

    const body = JSON.parse(raw);
    const [model, refusal] = {
      "chat/completions": [models.chat, chatRefusal],
      embeddings: [models.embedding, embeddingsRefusal],
      rerank: [models.rerank, rerankRefusal],
    }[operation] as [string, typeof chatRefusal];
    if (!vendor.anyModel && (deployment ?? body.model ?? (operation === "rerank" ? model : "")) !== model) {
      const message = "The model or deployment does not exist";
      return refuse(exchange, { status: 404, message, code: "DeploymentNotFound" });
    }
    const own = vendor.refusal?.(operation, body);
    const problem = refusal(body, deployment && version);
    if (own || problem) return refuse(exchange, own ?? { status: 400, message: problem ?? "" });

    const isChat = operation === "chat/completions";
    const waitMs = isChat ? charge(body) : undefined;
    if (waitMs) {
      const seconds = Math.ceil(waitMs / 1000);
      const message = `Requests have exceeded the token rate limit. Please retry after ${seconds} seconds.`;
      return refuse(exchange, { status: 429, message }, { "retry-after": seconds, "retry-after-ms": waitMs });
    }
    const kind = isChat ? (body.response_format?.json_schema?.name ?? "chat") : operation;
    const input = isChat ? jsonOr(withinContext(body, limits)) : body;
    const call = { kind, path: request.url ?? "", headers: request.headers, body, input };
    calls.push(call);
    const script = queued.get(kind)?.shift() ?? standing.get(kind) ?? standing.get(isChat ? "chat" : "") ?? "honest";
    await perform(typeof script === "function" ? await script(call) : script, call, exchange);
  }

  const server = createServer((request, response) => {
    handle(request, response).catch((error) =>
      response.headersSent
        ? response.destroy()
        : refuse({ response, vendor, limits }, { status: 400, message: String(error) }),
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

async function perform(step: Step, call: Call, exchange: Exchange) {
  const { response, vendor } = exchange;
  if (step === "hang") return;
  if (step === "reset") return response.destroy();
  if (step === "content_filter") {
    return refuse(exchange, { status: 400, message: "The prompt triggered the content policy.", code: step });
  }
  if (step === "honest") {
    if (call.kind === "embeddings") return send(response, 200, embeddings(call.body));
    if (call.kind === "rerank") return send(response, 200, vendor.ranking(ranking(call.body)));
    return chat({ reply: honestReply(call.kind, call.input) }, call, exchange);
  }
  if ("raw" in step) return send(response, step.status ?? 200, step.raw);
  if ("status" in step) return refuse(exchange, { message: "Scripted failure", ...step }, step.headers);
  return chat(step, call, exchange);
}

async function chat(step: Extract<Step, { reply: unknown }>, { body }: Call, exchange: Exchange) {
  const { response, vendor, limits } = exchange;
  const { reply, pause } = step;
  const said = typeof reply === "string" ? reply : JSON.stringify(reply);
  const whole = limits.ignoresFormat ? unconstrained(said, body) : said;
  const { content, usage, isCut } = capped(whole, body, vendor.capOf(body), limits);
  const finish = isCut ? "length" : (step.finish ?? "stop");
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

function ranking({ query, texts, documents = texts, top_n }: Body) {
  const results = (documents as string[]).map((text, index) => ({ index, relevance_score: overlap(query, text) }));
  return results.sort((a, b) => b.relevance_score - a.relevance_score).slice(0, top_n);
}

function jsonOr(text: string) {
  return text.startsWith("{") ? JSON.parse(text) : { text };
}

function refuse({ response, vendor, operation }: Exchange, refusal: Refusal, headers = {}) {
  send(response, refusal.status, vendor.errorBody(refusal, operation), headers);
}

function send(response: ServerResponse, status: number, body: unknown, headers = {}) {
  const [type, text] = typeof body === "string" ? ["text/plain", body] : ["application/json", JSON.stringify(body)];
  response.writeHead(status, { "content-type": type, ...headers }).end(text);
}
