import type {} from "@azure/openai/types";
import type { OpenAI } from "openai";
import type { Log } from "../log.ts";
import { attempt, type RetryPolicy } from "./attempts.ts";
import type { Connection } from "./connection.ts";
import { isHttpFailure, ModelError, modelError, type Service, timedOut } from "./model-error.ts";
import type { ChatModelOptions } from "./options.ts";
import { type ChatModel, type ChatRequest, estimateTokens } from "./ports.ts";

type Body = Omit<OpenAI.ChatCompletionCreateParamsNonStreaming, "stream">;

/** What has come of one call so far. */
type Reply = { text: string; finish?: string | null; usage?: OpenAI.CompletionUsage | null; filtered: Set<string> };

/** Stops a server that ignores the limit on tokens. */
const LONGEST_REPLY = 100_000;

export class OpenAiChat implements ChatModel {
  readonly model: string;
  readonly #connection: Connection;
  readonly #options: ChatModelOptions;
  readonly #service: Service;
  readonly #retryPolicy: RetryPolicy;
  readonly #log: Log;
  /** Parameters that this server has refused, as older models and API versions do. */
  readonly #unsupported = new Set<string>();

  constructor(connection: Connection, options: ChatModelOptions, log: Log) {
    this.model = options.model;
    this.#connection = connection;
    this.#options = options;
    this.#service = { ...connection, label: `The chat model "${options.model}"`, modelSetting: "PINCITE_CHAT_MODEL" };
    this.#retryPolicy = { tries: 2, timeoutMs: options.timeoutMs ?? 60_000, longestWaitMs: 3000 };
    this.#log = log;
  }

  async complete(request: ChatRequest): Promise<string> {
    const completion = await this.#send(request, (client, body, signal) =>
      client.chat.completions.create(body, { signal }),
    );
    const choice = completion.choices?.[0];
    const reply: Reply = {
      text: choice?.message?.content ?? "",
      finish: choice?.message?.refusal ? "content_filter" : choice?.finish_reason,
      usage: completion.usage,
      filtered: new Set(filteredCategories(choice?.content_filter_results)),
    };
    count(request, reply);
    this.#checkEnd(reply);
    return reply.text;
  }

  async *stream(request: ChatRequest): AsyncGenerator<string> {
    const { chunks, signal } = await this.#send(request, async (client, body, signal) => {
      const extra = this.#unsupported.has("stream_options") ? {} : { stream_options: { include_usage: true } };
      return { signal, chunks: await client.chat.completions.create({ ...body, ...extra, stream: true }, { signal }) };
    });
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
      count(request, reply);
    }
    // The SDK ends an aborted stream as if it were complete.
    if (signal.aborted && !reply.finish) throw timedOut(this.#service, this.#retryPolicy.timeoutMs);
    this.#checkEnd(reply);
  }

  async #send<T>(
    request: ChatRequest,
    call: (client: OpenAI, body: Body, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const client = await this.#connection.client();
    return attempt(this.#service, this.#retryPolicy, async (signal) => {
      const dropped = new Set(this.#unsupported);
      for (;;) {
        try {
          return await call(client, this.#body(request), signal);
        } catch (error) {
          const parameter = refusedParameter(error);
          if (!parameter || dropped.has(parameter)) throw error;
          this.#log.warn({ model: this.model, parameter }, "the chat model refuses a parameter; doing without it");
          dropped.add(parameter);
          this.#unsupported.add(parameter);
        }
      }
    });
  }

  #body({ name, instructions, input, schema }: ChatRequest): Body {
    const { temperature, reasoningEffort, maxOutputTokens = 4000 } = this.#options;
    const plainJson = this.#unsupported.has("response_format");
    const system = plainJson
      ? `${instructions}\nReply in JSON of this schema: ${JSON.stringify(schema)}`
      : instructions;
    return {
      model: this.model,
      messages: [
        { role: "system", content: system },
        { role: "user", content: input },
      ],
      response_format: plainJson
        ? { type: "json_object" }
        : { type: "json_schema", json_schema: { name, strict: true, schema } },
      [this.#unsupported.has("max_completion_tokens") ? "max_tokens" : "max_completion_tokens"]: maxOutputTokens,
      temperature,
      reasoning_effort: reasoningEffort,
    };
  }

  #checkEnd({ text, finish, filtered }: Reply): void {
    const { label } = this.#service;
    if (finish === "content_filter" || filtered.size > 0) {
      const why = filtered.size > 0 ? ` (${[...filtered].join(", ")})` : "";
      throw new ModelError("filtered", `${label} was stopped by its content filter${why}. Review the filter's policy.`);
    }
    if (finish === "length") {
      throw new ModelError("unusable", `${label} ran out of output tokens. Raise PINCITE_CHAT_MAX_TOKENS.`);
    }
    if (!finish || !text) throw new ModelError("unusable", `${label} broke off its reply. Check its server's log.`);
  }
}

function count({ usage, instructions, input, schema }: ChatRequest, reply: Reply): void {
  usage.inputTokens += reply.usage?.prompt_tokens ?? estimateTokens(instructions + input + JSON.stringify(schema));
  usage.outputTokens += reply.usage?.completion_tokens ?? estimateTokens(reply.text);
}

function refusedParameter(error: unknown): string | undefined {
  if (!isHttpFailure(error) || (error.status !== 400 && error.status !== 422)) return undefined;
  if (/json_schema/.test(error.message ?? "")) return "response_format";
  return /response_format|stream_options|max_completion_tokens/.exec(error.message ?? "")?.[0];
}

/** Azure says which of its filters stopped a reply. */
function filteredCategories(results: OpenAI.ChatCompletion.Choice["content_filter_results"]): string[] {
  return Object.entries(results ?? {})
    .filter(([, result]) => (result as { filtered?: boolean } | undefined)?.filtered)
    .map(([category]) => category);
}
