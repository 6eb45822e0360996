import type {} from "@azure/openai/types";
import type { OpenAI } from "openai";
import type { Log } from "../log.ts";
import { attempt, type RetryPolicy } from "./attempts.ts";
import { type ChatBody, chatBody, type Feature, refusedFeature } from "./chat-body.ts";
import type { Connection } from "./connection.ts";
import { CutOff, ModelError, modelError, type Service, timedOut } from "./model-error.ts";
import type { ChatModelOptions } from "./options.ts";
import { OutputCaps } from "./output-caps.ts";
import { type ChatModel, type ChatRequest, estimateTokens } from "./ports.ts";
import { complaintIn } from "./refusal.ts";

type Call = ChatRequest & { cap: number; streamed: boolean };

/** What has come of one call so far. */
type Reply = { text: string; finish?: string | null; usage?: OpenAI.CompletionUsage | null; filtered: Set<string> };

/** Stops a server that ignores the limit on tokens. */
const LONGEST_REPLY = 100_000;
/** OpenAI may answer with this 400 when a model's reasoning has used up the whole cap. */
const CAP_REACHED = /output limit was reached/;

export class OpenAiChat implements ChatModel {
  readonly model: string;
  readonly #connection: Connection;
  readonly #options: ChatModelOptions;
  readonly #service: Service;
  readonly #retryPolicy: RetryPolicy;
  readonly #caps: OutputCaps;
  readonly #log: Log;
  /** What this server has refused, as older models and API versions do. */
  readonly #refused = new Set<Feature>();

  constructor(connection: Connection, options: ChatModelOptions, log: Log) {
    this.model = options.model;
    this.#connection = connection;
    this.#options = options;
    this.#service = { ...connection, label: `The chat model "${options.model}"`, modelSetting: "PINCITE_CHAT_MODEL" };
    this.#retryPolicy = { tries: 2, timeoutMs: options.timeoutMs ?? 60_000, longestWaitMs: 3000 };
    this.#caps = new OutputCaps(options);
    this.#log = log;
  }

  async complete(request: ChatRequest): Promise<string> {
    const call = { ...request, cap: this.#caps.capFor(request), streamed: false };
    try {
      return await this.#complete(call);
    } catch (error) {
      if (!(error instanceof CutOff && error.higherCap)) throw error;
      return this.#complete({ ...call, cap: error.higherCap });
    }
  }

  async *stream(request: ChatRequest): AsyncGenerator<string> {
    const call = { ...request, cap: this.#caps.capFor(request), streamed: true };
    try {
      yield* this.#stream(call);
    } catch (error) {
      // Pieces that have been given out cannot be taken back, so then the caller decides.
      if (!(error instanceof CutOff && error.higherCap && error.isEmpty)) throw error;
      yield* this.#stream({ ...call, cap: error.higherCap });
    }
  }

  async #complete(call: Call): Promise<string> {
    const completion = await this.#send(call, (client, body, signal) =>
      client.chat.completions.create(body, { signal }),
    );
    const choice = completion.choices?.[0];
    const reply: Reply = {
      text: choice?.message?.content ?? "",
      finish: choice?.message?.refusal ? "content_filter" : choice?.finish_reason,
      usage: completion.usage,
      filtered: new Set(filteredCategories(choice?.content_filter_results)),
    };
    this.#count(call, reply);
    this.#checkEnd(call, reply);
    return reply.text;
  }

  async *#stream(call: Call): AsyncGenerator<string> {
    const { chunks, signal } = await this.#send(call, async (client, body, signal) => ({
      signal,
      chunks: await client.chat.completions.create({ ...body, stream: true }, { signal }),
    }));
    const reply: Reply = { text: "", filtered: new Set() };
    try {
      for await (const chunk of chunks) {
        // Azure's first chunk has no choice, and the chunks of its asynchronous filter have no delta.
        const choice = chunk.choices?.[0];
        reply.usage = chunk.usage ?? reply.usage;
        reply.finish = choice?.delta?.refusal ? "content_filter" : (reply.finish ?? choice?.finish_reason);
        if (choice?.finish_reason === "content_filter") reply.finish = choice.finish_reason;
        for (const category of filteredCategories(choice?.content_filter_results)) reply.filtered.add(category);
        const piece = choice?.delta?.content;
        if (!piece) continue;
        reply.text += piece;
        if (reply.text.length > LONGEST_REPLY) break;
        yield piece;
      }
    } catch (error) {
      if (!signal.aborted) throw modelError(error, this.#service);
    } finally {
      this.#count(call, reply);
    }
    // The SDK ends an aborted stream as if it were complete.
    if (signal.aborted && !reply.finish) throw timedOut(this.#service, this.#retryPolicy.timeoutMs);
    this.#checkEnd(call, reply);
  }

  async #send<T>(call: Call, post: (client: OpenAI, body: ChatBody, signal: AbortSignal) => Promise<T>): Promise<T> {
    const client = await this.#connection.client();
    const dialect = { capName: this.#connection.capName, refused: new Set(this.#refused) };
    const result = await attempt(this.#service, this.#retryPolicy, async (signal) => {
      for (;;) {
        const body = chatBody(this.#options, dialect, call);
        try {
          return await post(client, body, signal);
        } catch (error) {
          if (CAP_REACHED.test(complaintIn(error) ?? "")) {
            this.#caps.note(call, call.cap, call.cap);
            throw this.#cutOff(call, true);
          }
          const feature = refusedFeature(error, body);
          if (!feature || dialect.refused.has(feature)) throw error;
          dialect.refused.add(feature);
        }
      }
    });
    // Only a success shows that the complaints were understood.
    for (const parameter of [...dialect.refused].filter((each) => !this.#refused.has(each))) {
      this.#log.info({ model: this.model, parameter }, "the chat model refuses a parameter; doing without it");
      this.#refused.add(parameter);
    }
    return result;
  }

  #count(call: Call, { text, finish, usage: reported }: Reply): void {
    const { usage, instructions, input, schema, cap } = call;
    const visible = estimateTokens(text);
    // Gemini counts its reasoning in the total alone.
    const beyondPrompt = reported?.total_tokens && reported.total_tokens - reported.prompt_tokens;
    const spent = Math.max(reported?.completion_tokens ?? (finish === "length" ? cap : visible), beyondPrompt || 0);
    usage.inputTokens += reported?.prompt_tokens ?? estimateTokens(instructions + input + JSON.stringify(schema));
    usage.outputTokens += spent;
    // Where the server does not say what was hidden, it is what even a wasteful tokenizer could not have spent.
    const hidden = reported?.completion_tokens_details?.reasoning_tokens ?? spent - Buffer.byteLength(text);
    this.#caps.note(call, spent, hidden);
  }

  #checkEnd(call: Call, { text, finish, filtered }: Reply): void {
    const { label } = this.#service;
    if (finish === "content_filter" || filtered.size > 0) {
      const why = filtered.size > 0 ? ` (${[...filtered].join(", ")})` : "";
      throw new ModelError("filtered", `${label} was stopped by its content filter${why}. Review the filter's policy.`);
    }
    if (finish === "length") throw this.#cutOff(call, !text);
    if (!finish || !text) throw new ModelError("unusable", `${label} broke off its reply. Check its server's log.`);
  }

  #cutOff({ cap }: Call, isEmpty: boolean): CutOff {
    const message = `${this.#service.label} ran out of output tokens at ${cap}. Raise PINCITE_CHAT_MAX_TOKENS, or lower PINCITE_CHAT_REASONING.`;
    return new CutOff(message, this.#caps.above(cap), isEmpty);
  }
}

/** Azure says which of its filters stopped a reply. */
function filteredCategories(results: OpenAI.ChatCompletion.Choice["content_filter_results"]): string[] {
  return Object.entries(results ?? {})
    .filter(([, result]) => (result as { filtered?: boolean } | undefined)?.filtered)
    .map(([category]) => category);
}
