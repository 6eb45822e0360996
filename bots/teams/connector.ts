import type { Pipeline } from "@azure/core-rest-pipeline";
import type { Activity } from "botbuilder";
import { ConnectorClient } from "botframework-connector";
import { Entity } from "botframework-connector/lib/connectorApi/models/mappers.js";
import { LRUCache } from "lru-cache";
import type { Place } from "../../core/chat/message.ts";
import { Stopped } from "../../core/chat/platform.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { sharedProxies } from "../../core/network/azure-pipeline.ts";
import type { TeamsPart } from "./activities.ts";
import type { BotCredentials } from "./credentials.ts";
import type { TeamsSettings } from "./settings.ts";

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

/** Besides 429, the statuses that Teams says to try again. A 401 is mostly a token that has run out. */
const RETRIED_STATUSES = new Set([401, 408, 412]);

/** The Bot Connector service, with each call tried once: the job that makes it knows when another try is safe. */
export class Connector {
  readonly settings: TeamsSettings;
  /** Microsoft has refused the bot itself, and no call has succeeded since. */
  isRefused = false;
  readonly #credentials: BotCredentials;
  readonly #clients = new LRUCache<string, ConnectorClient>({ max: 50 });

  constructor(settings: TeamsSettings, credentials: BotCredentials) {
    this.settings = settings;
    this.#credentials = credentials;
  }

  /** Gives the new activity's id. */
  async send(place: Place, part: TeamsPart): Promise<string | undefined> {
    const activity = this.#addressed(place, part);
    return (await this.call(place, (api, options) => api.sendToConversation(conversationOf(place), activity, options)))
      .id;
  }

  async update(place: Place, id: string, part: TeamsPart): Promise<void> {
    const activity = this.#addressed(place, { ...part, id });
    await this.call(place, (api, options) => api.updateActivity(conversationOf(place), id, activity, options));
  }

  async delete(place: Place, id: string): Promise<void> {
    await this.call(place, (api, options) => api.deleteActivity(conversationOf(place), id, options));
  }

  async call<T>(place: Place, request: Call<T>): Promise<T> {
    try {
      const { conversations } = await this.#client(place.route?.serviceUrl ?? "");
      const result = await request(conversations, { abortSignal: AbortSignal.timeout(this.settings.timeoutMs) });
      this.isRefused = false;
      return result;
    } catch (cause) {
      const error = cause instanceof PinciteError ? cause : this.#errorOf(cause as HttpFailure);
      this.isRefused ||= error.code === "bad_setting";
      throw error;
    }
  }

  #errorOf(failure: HttpFailure): PinciteError {
    const { statusCode, code, response } = failure;
    if (statusCode === 401) this.#credentials.forget();
    // Teams has one code for every stream that is over, and only its words tell a Stop from a time-out.
    if (statusCode === 403 && /cancell?ed by user/i.test(messageOf(failure))) return new Stopped();
    return teamsError(statusCode, code ?? messageOf(failure), response?.headers?.get("retry-after"));
  }

  #addressed(place: Place, part: TeamsPart): Activity {
    const conversation = { id: conversationOf(place), tenantId: place.route?.tenantId ?? this.settings.tenantId };
    return { ...part, from: { id: place.route?.botId }, conversation } as Activity;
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
  if (status === 401 && said === "BotNotRegistered") {
    const remedy = "Make an Azure Bot with the app id in TEAMS_APP_ID, and add its Microsoft Teams channel.";
    return new PinciteError("bad_setting", `Teams does not know this bot: 401 BotNotRegistered. ${remedy}`);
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
