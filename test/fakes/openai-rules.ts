/* What the real services refuse with 400. The chat model is taken to be a reasoning one, which is the stricter kind. */

export type Body = ReturnType<typeof JSON.parse>;

const NOT_FOR_REASONING = ["temperature", "top_p", "presence_penalty", "frequency_penalty", "logprobs", "logit_bias"];
const UNSUPPORTED_KEYWORDS = [
  "minLength",
  "maxLength",
  "pattern",
  "format",
  "minimum",
  "maximum",
  "minItems",
  "maxItems",
];

export function chatRefusal(body: Body, apiVersion?: string): string | undefined {
  if (!Array.isArray(body.messages) || body.messages.length === 0) return "'messages' must not be empty";
  const unsupported = NOT_FOR_REASONING.find((name) => name in body);
  if (unsupported) return `Unsupported parameter: '${unsupported}' is not supported with this model`;
  if (body.stream_options && !body.stream) return "'stream_options' is only allowed when 'stream' is enabled";
  const format = body.response_format;
  if (format?.type === "json_object" && !/json/i.test(JSON.stringify(body.messages))) {
    return "'messages' must contain the word 'json' to use this format";
  }
  if (format?.type !== "json_schema") return undefined;
  if (apiVersion && apiVersion < "2024-08-01") {
    return "response_format value as json_schema is enabled only for api versions 2024-08-01-preview and later";
  }
  if (!/^[\w-]{1,64}$/.test(format.json_schema.name)) return "Invalid schema name";
  return format.json_schema.schema.type === "object"
    ? schemaRefusal(format.json_schema.schema)
    : "The root must be an object";
}

function schemaRefusal(schema: Body, depth = 1): string | undefined {
  const keyword = UNSUPPORTED_KEYWORDS.find((name) => name in schema);
  if (keyword) return `Invalid schema: '${keyword}' is not permitted`;
  if (schema.type === "array") return schemaRefusal(schema.items, depth);
  if (schema.type !== "object") return undefined;
  if (depth > 5) return "Invalid schema: more than 5 levels";
  if (schema.additionalProperties !== false) return "Invalid schema: 'additionalProperties' must be false";
  const optional = Object.keys(schema.properties).find((name) => !schema.required?.includes(name));
  if (optional) return `Invalid schema: '${optional}' must be required`;
  return Object.values(schema.properties)
    .map((each) => schemaRefusal(each, depth + 1))
    .find(Boolean);
}

/** Any character that is not ASCII may be a token of its own. */
const tokensOf = (text: string) => text.replace(/[ -~]/g, "").length + text.replace(/[^ -~]/g, "").length / 4;

export function embeddingsRefusal({ input }: Body): string | undefined {
  const texts: unknown[] = [input].flat();
  if (texts.length === 0 || texts.length > 2048) return "'input' must hold from 1 to 2048 items";
  if (!texts.every((text): text is string => typeof text === "string" && text !== "" && !/\p{Cs}/u.test(text)))
    return "'input' is invalid";
  if (texts.some((text) => tokensOf(text) > 8192)) return "This model's maximum context length is 8192 tokens";
  return tokensOf(texts.join("")) > 300_000 ? "Requested more than 300000 tokens" : undefined;
}

export function rerankRefusal({ query, texts, documents = texts }: Body): string | undefined {
  if (typeof query !== "string" || !query) return "'query' must not be empty";
  return Array.isArray(documents) && documents.length > 0 && documents.length <= 1000
    ? undefined
    : "'documents' must hold from 1 to 1000 items";
}
