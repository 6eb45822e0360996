import type { Body } from "./openai-rules.ts";

/* How the servers that borrow OpenAI's API differ from it, as their sources and issue trackers show. */

export type Refusal = { status: number; message: string; code?: string };

export type Vendor = {
  /** The body of an error. A string is sent as plain text. */
  errorBody(refusal: Refusal, operation?: string): unknown;
  /** Besides those that all servers share. */
  refusal?(operation: string, body: Body): Refusal | undefined;
  /** The output cap that it obeys. */
  capOf(body: Body): number | undefined;
  /** Puts scores in its own envelope. */
  ranking(scores: { index: number; relevance_score: number }[]): unknown;
  badKey?: Refusal;
  /** It serves one model, whatever the request names. */
  anyModel?: boolean;
};

const bad = (message: string, status = 400): Refusal => ({ status, message });

const openai: Vendor = {
  errorBody: ({ message, code }) => ({ error: { message, type: "invalid_request_error", code: code ?? null } }),
  refusal: (_, body) =>
    "max_tokens" in body
      ? bad(
          "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.",
        )
      : undefined,
  capOf: (body) => body.max_completion_tokens,
  ranking: (results) => ({ results }),
};

const TEI_BATCH = 32;
/** 256 tokens, with `--auto-truncate false`, which was the default before 1.9. */
const TEI_CHARACTERS = 1024;

export const VENDORS = {
  openai,
  ollama: { ...openai, refusal: undefined, capOf: (body) => body.max_tokens },
  gemini: {
    ...openai,
    errorBody: ({ status, message }) => [{ error: { code: status, message, status: "INVALID_ARGUMENT" } }],
    refusal: (_, { input }) =>
      Array.isArray(input) && input.length > 100
        ? bad("* BatchEmbedContentsRequest.requests: at most 100 requests can be in one batch")
        : undefined,
    capOf: (body) => body.max_completion_tokens ?? body.max_tokens,
    badKey: bad("API key not valid. Please pass a valid API key."),
  },
  voyage: {
    ...openai,
    errorBody: ({ message }) => ({ detail: message }),
    refusal(operation, body) {
      const known = ["model", "query", "documents", "top_k", "return_documents", "truncation"];
      const other = operation === "rerank" && Object.keys(body).find((name) => !known.includes(name));
      return other ? bad(`Argument '${other}' is not supported by our API`) : undefined;
    },
    ranking: (data) => ({ object: "list", data }),
  },
  tei: {
    ...openai,
    anyModel: true,
    errorBody({ status, message }, operation) {
      if (message.startsWith("Failed to deserialize")) return message;
      return operation === "rerank"
        ? { error: message, error_type: "Validation" }
        : { message, code: status, type: "Validation" };
    },
    refusal(operation, { input, texts, truncate }) {
      if (operation === "rerank" && !texts) {
        return bad("Failed to deserialize the JSON body into the target type: missing field `texts` at line 1", 422);
      }
      const all: string[] = texts ?? [input ?? []].flat();
      if (all.length > TEI_BATCH) return bad(`batch size ${all.length} > maximum allowed batch size ${TEI_BATCH}`, 422);
      const long = truncate ? undefined : all.find((text) => text.length > TEI_CHARACTERS);
      return long ? bad(`Input validation error: \`inputs\` must have less than 256 tokens`, 422) : undefined;
    },
    ranking: (scores) => scores.map(({ index, relevance_score: score }) => ({ index, score })),
  },
} satisfies Record<string, Vendor>;
