import type { Body } from "./openai-rules.ts";

/* What a chat model's server does to a request and to its reply, whatever the model says. Four characters are a token. */

export type Limits = {
  /** Hidden tokens that are spent before each reply. */
  reasoning?: number;
  /** A longer prompt loses its start, as on Ollama. */
  contextTokens?: number;
  /** The model sees the prompt alone. */
  ignoresFormat?: boolean;
  /** Azure's, which counts the prompt and the whole output cap as a request arrives. */
  quota?: { tokens: number; windowMs: number };
};

const tokensOf = (text: string) => Math.ceil(text.length / 4);

export const promptTokens = (body: Body) =>
  tokensOf(JSON.stringify([body.messages.map((message: Body) => message.content), body.response_format]));

/** Gives the milliseconds that a request must wait, or nothing once it has been charged. */
export function quotaOf(quota: Limits["quota"]) {
  let [spent, renewed] = [0, 0];
  return (body: Body): number | undefined => {
    if (!quota) return undefined;
    if (Date.now() >= renewed) [spent, renewed] = [0, Date.now() + quota.windowMs];
    const cost = promptTokens(body) + (body.max_completion_tokens ?? body.max_tokens ?? 16_384);
    if (spent + cost > quota.tokens) return renewed - Date.now() + 1;
    spent += cost;
    return undefined;
  };
}

/** As much of the last message as the model sees. */
export function withinContext({ messages }: Body, { contextTokens }: Limits): string {
  return contextTokens ? messages.at(-1).content.slice(-4 * contextTokens) : messages.at(-1).content;
}

/** A model that is not held to the schema gives JSON only if the prompt spells out every field, and then in a fence. */
export function unconstrained(content: string, { messages, response_format }: Body): string {
  const names = JSON.stringify(response_format?.json_schema?.schema ?? {}).matchAll(/"required":(\[.*?\])/g);
  const fields: string[] = [...names].flatMap(([, list]) => JSON.parse(list));
  const isStated = fields.every((field) => messages[0].content.includes(`"${field}":`));
  return isStated ? `Here it is:\n\`\`\`json\n${content}\n\`\`\`` : "Certainly! Here is what I found.";
}

/** The reply as far as the cap lets it run. */
export function capped(whole: string, body: Body, cap = Number.POSITIVE_INFINITY, { reasoning = 0 }: Limits) {
  const hidden = Math.min(reasoning, cap);
  const content = whole.slice(0, 4 * (cap - hidden));
  const usage = {
    prompt_tokens: promptTokens(body),
    completion_tokens: hidden + tokensOf(content),
    completion_tokens_details: { reasoning_tokens: hidden },
  };
  return { content, usage, isCut: content !== whole };
}
