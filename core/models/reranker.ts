import { z } from "zod";
import { attempt } from "./attempts.ts";
import { BatchLimit } from "./batch-limit.ts";
import { SERVERS_APART } from "./keys.ts";
import { ModelError, type Service } from "./model-error.ts";
import type { RerankOptions } from "./options.ts";
import type { Reranker } from "./ports.ts";
import { complaintIn, type HttpFailure, refusalIn } from "./refusal.ts";

const SERVICE: Service = { ...SERVERS_APART.rerank, label: "The reranker", modelSetting: "PINCITE_RERANK_MODEL" };

type Request = { model?: string; query: string; texts: readonly string[] };

/** Cohere's form is the common one. A server that wants another says so, in words that match its `sign`. */
type Form = { sign?: RegExp; body(request: Request): object };

const COHERE: Form = { body: ({ model, query, texts }) => ({ model, query, documents: texts, top_n: texts.length }) };
const VOYAGE: Form = { sign: /\btop_n\b/, body: ({ model, query, texts }) => ({ model, query, documents: texts }) };
const TEI: Form = { sign: /\btexts\b/, body: ({ query, texts }) => ({ query, texts, truncate: true }) };

const scored = z.array(
  z.object({ index: z.number(), relevance_score: z.number().optional(), score: z.number().optional() }),
);

/** Cohere, Jina, vLLM and llama.cpp say `results`, Voyage says `data`, and TEI gives the bare list. */
const replyShape = z.union([
  z.object({ results: scored }).transform(({ results }) => results),
  z.object({ data: scored }).transform(({ data }) => data),
  scored,
]);

export function httpReranker({ url, model, apiKey, timeoutMs = 5000 }: RerankOptions & { url: string }): Reranker {
  const address = new URL(url);
  if (!address.pathname.includes("rerank")) address.pathname = `${address.pathname.replace(/\/$/, "")}/rerank`;
  const headers = { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) };
  const limit = new BatchLimit();
  let known = COHERE;

  async function post(form: Form, request: Request, signal: AbortSignal): Promise<unknown> {
    const body = JSON.stringify(form.body(request));
    const response = await fetch(address, { method: "POST", headers, body, signal, redirect: "error" });
    if (response.ok) {
      known = form;
      return response.json();
    }
    const { status } = response;
    const { message, code } = await refusalIn(response, apiKey);
    const failure: HttpFailure = { status, code, headers: response.headers, message: `${status} ${message}` };
    const wanted = form === COHERE && [VOYAGE, TEI].find(({ sign }) => sign?.test(complaintIn(failure) ?? ""));
    if (wanted) return post(wanted, request, signal);
    throw failure;
  }

  async function score(query: string, texts: readonly string[]): Promise<number[]> {
    const policy = { tries: 1, timeoutMs, longestWaitMs: 0 };
    const reply = await attempt(SERVICE, policy, (signal) => post(known, { model, query, texts }, signal));
    const results = replyShape.safeParse(reply).data ?? [];
    const scores = new Map(results.map((result) => [result.index, result.relevance_score ?? result.score]));
    return texts.map((_, index) => {
      const score = scores.get(index);
      if (score !== undefined) return score;
      throw new ModelError("unusable", `${SERVICE.label} did not score every text. Check ${SERVICE.urlSetting}.`);
    });
  }

  return {
    rerank: async (query, texts) => (texts.length === 0 ? [] : limit.send(texts, (part) => score(query, part))),
  };
}
