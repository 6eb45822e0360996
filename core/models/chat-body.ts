import type { OpenAI } from "openai";
import type { ChatModelOptions } from "./options.ts";
import type { ChatRequest } from "./ports.ts";
import { complaintIn } from "./refusal.ts";

export type ChatBody = Omit<OpenAI.ChatCompletionCreateParams, "stream">;

/** The parts of a request that some server refuses, and that we can do without. */
export type Feature = "json_schema" | "json_object" | "stream_options" | CapName;

export type CapName = "max_completion_tokens" | "max_tokens";

/** How one server is spoken to: the name for the cap that is tried first, and what it has refused. */
export type Dialect = { capName: CapName; refused: ReadonlySet<Feature> };

type Schema = { type?: string; enum?: unknown[]; items?: Schema; properties?: Record<string, Schema> };

export function chatBody(
  { model, temperature, reasoningEffort }: ChatModelOptions,
  { capName, refused }: Dialect,
  { name, instructions, input, schema, cap, streamed }: ChatRequest & { cap: number; streamed: boolean },
): ChatBody {
  const formats = [
    { type: "json_schema", json_schema: { name, strict: true, schema } },
    { type: "json_object" },
  ] as const;
  const otherName = capName === "max_tokens" ? "max_completion_tokens" : "max_tokens";
  return {
    model,
    messages: [
      // Some servers accept `response_format` and ignore it, so the prompt states the shape too.
      { role: "system", content: `${instructions}\nReply with only this JSON: ${sketchOf(schema)}` },
      { role: "user", content: input },
    ],
    response_format: formats.find(({ type }) => !refused.has(type)),
    [refused.has(capName) ? otherName : capName]: cap,
    stream_options: streamed && !refused.has("stream_options") ? { include_usage: true } : undefined,
    temperature,
    reasoning_effort: reasoningEffort,
  };
}

/** The part of this request that the server's complaint is about, if we can do without it. */
export function refusedFeature(error: unknown, body: ChatBody): Feature | undefined {
  const complaint = complaintIn(error) ?? "";
  const format = body.response_format?.type;
  if (format && format !== "text" && /response_format|json_schema|json_object/.test(complaint)) return format;
  // These complaints name the cap, but are about its size.
  if (/too large|limit was reached|context (?:length|window)|at most|less than/i.test(complaint)) return undefined;
  return (["stream_options", "max_completion_tokens", "max_tokens"] as const).find(
    (name) => body[name] !== undefined && complaint.includes(name),
  );
}

/** A schema as a picture of its value, at a quarter of its tokens: {"picks":[number],"verdict":"yes"|"no"}. */
function sketchOf({ type, enum: choices, items = {}, properties = {} }: Schema): string {
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join("|");
  if (type === "array") return `[${sketchOf(items)}]`;
  if (type !== "object") return type ?? "any";
  return `{${Object.entries(properties).map(([name, each]) => `"${name}":${sketchOf(each)}`)}}`;
}
