import type { Pipeline } from "@azure/core-rest-pipeline";
import type { Activity } from "botbuilder";
import { ConnectorClient } from "botframework-connector";
import { Entity } from "botframework-connector/lib/connectorApi/models/mappers.js";
import { LRUCache } from "lru-cache";
import type { Place } from "../../core/chat/message.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { sharedProxies } from "../../core/network/azure-pipeline.ts";
import type { TeamsPart } from "./activities.ts";
import type { BotCredentials, TeamsSettings } from "./credentials.ts";

/** For a 429 that does not say how long to wait. */
const DEFAULT_WAIT_SECONDS = 2;
/** Keeps calls that were refused together from coming back together. */
const JITTER_MS = 250;

// The SDK's last release drops every field of an entity that it does not know: citations, the AI label, stream info.
Entity.type.additionalProperties = { type: { name: "Object" } };

type Conversations = ConnectorClient["conversations"];
type Call<T> = (conversations: Conversations, options: { abortSignal: AbortSignal }) => Promise<T>;
type Internals = { client: { pipeline: Pipeline } };
type HttpFailure = {
  statusCode?: number;
  code?: string;
  response?: { headers?: { get(name: string): string | undefined } };
};

/** Besides 429, the statuses that Teams says to try again. */
const RETRIED_STATUSES = new Set([401, 408, 412]);

/** The Bot Connector service, with each call tried once: the job that makes it knows when another try is safe. */
export class Connector {
  readonly settings: TeamsSettings;
  readonly #credentials: BotCredentials;
  readonly #clients = new LRUCache<string, ConnectorClient>({ max: 50 });

  constructor(settings: TeamsSettings, credentials: BotCredentials) {
    this.settings = settings;
    this.#credentials = credentials;
  }

  /** Gives the new activity's id. */
  async send(place: Place, part: TeamsPart): Promise<string | undefined> {
    const activity = addressed(place, part);
    return (await this.call(place, (api, options) => api.sendToConversation(conversationOf(place), activity, options)))
      .id;
  }

  async update(place: Place, id: string, part: TeamsPart): Promise<void> {
    const activity = addressed(place, { ...part, id });
    await this.call(place, (api, options) => api.updateActivity(conversationOf(place), id, activity, options));
  }

  async delete(place: Place, id: string): Promise<void> {
    await this.call(place, (api, options) => api.deleteActivity(conversationOf(place), id, options));
  }

  async call<T>(place: Place, request: Call<T>): Promise<T> {
    try {
      const { conversations } = await this.#client(place.route?.serviceUrl ?? "");
      return await request(conversations, { abortSignal: AbortSignal.timeout(this.settings.timeoutMs) });
    } catch (cause) {
      if (cause instanceof PinciteError) throw cause;
      const { statusCode, code, response } = cause as HttpFailure;
      if (statusCode === 401) this.#credentials.forget();
      throw teamsError(statusCode, code ?? messageOf(cause), response?.headers?.get("retry-after"));
    }
  }

  async #client(baseUri: string): Promise<ConnectorClient> {
    let client = this.#clients.get(baseUri);
    if (!client) {
      client = new ConnectorClient(await this.#credentials.createCredentials(), { baseUri });
      const { pipeline } = (client as unknown as Internals).client;
      // No option turns off the SDK's retries, which would post again what may have been posted.
      pipeline.removePolicy({ phase: "Retry" });
      pipeline.addPolicy(sharedProxies);
      this.#clients.set(baseUri, client);
    }
    return client;
  }
}

/** The SDK's error is not kept as the cause, since it holds the request with its token. */
export function teamsError(status: number | undefined, said: string, retryAfter?: string | null): PinciteError {
  if (status === 429) {
    const retryAfterMs = Math.round(1000 * (Number(retryAfter) || DEFAULT_WAIT_SECONDS) + JITTER_MS * Math.random());
    return new PinciteError("rate_limited", "Teams asks us to slow down.", { retry: true, retryAfterMs });
  }
  if (!status || status >= 500 || RETRIED_STATUSES.has(status)) {
    return new PinciteError("unavailable", `Teams did not answer: ${status ?? said}. Try again later.`);
  }
  return new PinciteError(
    "forbidden",
    `Teams refused the call: ${status} ${said}. Check that the app is installed there.`,
  );
}

function conversationOf({ channel, thread }: Place): string {
  return thread ? `${channel};messageid=${thread}` : channel;
}

function addressed(place: Place, part: TeamsPart): Activity {
  return { ...part, from: { id: place.route?.botId }, conversation: { id: conversationOf(place) } } as Activity;
}
