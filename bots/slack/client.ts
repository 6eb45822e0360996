import { type Logger, LogLevel, webApi } from "@slack/bolt";
import { Stopped } from "../../core/chat/platform.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import type { Log } from "../../core/log.ts";

export type SlackOptions = {
  botToken: string;
  /** Needed only to listen over HTTP. */
  signingSecret?: string;
  /** With it, Slack is listened to in Socket Mode. */
  appToken?: string;
  apiUrl?: string;
  /** How long one call may take. */
  timeoutMs?: number;
  log: Log;
};

type Identity = { teamId: string; team: string; enterpriseId?: string; userId: string; scopes?: string[] };

const RETRIED_ERRORS = new Set([
  "internal_error",
  "fatal_error",
  "service_unavailable",
  "request_timeout",
  "ratelimited",
]);

const REMEDIES: Record<string, string> = {
  invalid_auth: "Check SLACK_BOT_TOKEN and SLACK_APP_TOKEN.",
  token_revoked: "Install the app again, and set SLACK_BOT_TOKEN; or make a new SLACK_APP_TOKEN.",
  account_inactive: "Install the app again, and set SLACK_BOT_TOKEN.",
  missing_scope: 'Update the app from "pincite manifest slack", and install it again.',
  not_in_channel: "Invite Pincite to the channel.",
  channel_not_found: "Invite Pincite to the channel.",
};

/** Slack's Web API, with each call tried once: the job that makes it knows when another try is safe. */
export class SlackClient {
  readonly apiUrl: URL;
  readonly timeoutMs: number;
  readonly token: string;
  readonly log: Log;
  readonly settings: webApi.WebClientOptions;
  readonly #api: webApi.WebClient;
  /** For each rate-limited kind of call, when Slack will take it again. */
  readonly #pausedUntil = new Map<string, number>();
  #identity?: Promise<Identity>;

  constructor(options: SlackOptions) {
    this.apiUrl = new URL(options.apiUrl ?? "https://slack.com/api/");
    this.timeoutMs = options.timeoutMs ?? 15_000;
    this.token = options.botToken;
    this.log = options.log;
    this.settings = {
      slackApiUrl: this.apiUrl.href,
      timeout: this.timeoutMs,
      retryConfig: { retries: 0 },
      rejectRateLimitedCalls: true,
      logger: sdkLogger(options.log),
    };
    this.#api = new webApi.WebClient(options.botToken, this.settings);
  }

  /** `limit` names the rate limit that the call counts against. */
  async call<T>(limit: string, request: (api: webApi.WebClient) => Promise<T>): Promise<T> {
    const wait = (this.#pausedUntil.get(limit) ?? 0) - Date.now();
    if (wait > 0) throw rateLimited(wait);
    this.#pausedUntil.delete(limit);
    try {
      return await request(this.#api);
    } catch (error) {
      const failure = slackError(error);
      if (failure.retryAfterMs) this.#pausedUntil.set(limit, Date.now() + failure.retryAfterMs);
      throw failure;
    }
  }

  /** The bot and the workspace that installed it. */
  identity(): Promise<Identity> {
    this.#identity ??= this.call("auth.test", (api) => api.auth.test()).then(
      ({ team_id = "", team = "", user_id = "", enterprise_id, response_metadata }) => ({
        teamId: team_id,
        team,
        enterpriseId: enterprise_id,
        userId: user_id,
        scopes: response_metadata?.scopes,
      }),
      (error) => {
        this.#identity = undefined;
        throw error;
      },
    );
    return this.#identity;
  }

  /** Whether a URL is on one of Slack's own hosts of that name ("files", "hooks"), or on the API's. */
  isOwn(url: URL, name: string): boolean {
    return url.origin === this.apiUrl.origin || url.origin === `https://${name}.${this.apiUrl.hostname}`;
  }

  /** Answers a command or a button through its response URL, which needs no place in the channel. */
  respond(responseUrl: string, body: object): Promise<void> {
    return this.call(responseUrl, async () => {
      if (!this.isOwn(new URL(responseUrl), "hooks")) {
        throw new PinciteError("forbidden", "The response URL is not Slack's. Check SLACK_API_URL.");
      }
      const response = await fetch(responseUrl, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
        redirect: "error",
        signal: AbortSignal.timeout(this.timeoutMs),
      });
      const said = await response.text();
      if (response.status === 429) throw rateLimited(1000 * (Number(response.headers.get("retry-after")) || 1));
      if (response.status >= 500) throw new Error(`HTTP ${response.status}`);
      if (!response.ok) throw new PinciteError("expired", `Slack refused a response: ${said.slice(0, 80)}.`);
    });
  }
}

function rateLimited(retryAfterMs: number): PinciteError {
  return new PinciteError("rate_limited", "Slack asks us to slow down.", { retry: true, retryAfterMs });
}

export function slackError(cause: unknown): PinciteError {
  if (cause instanceof PinciteError) return cause;
  if (cause instanceof webApi.WebAPIRateLimitedError) return rateLimited(cause.retryAfter * 1000);
  if (cause instanceof webApi.WebAPIPlatformError && !RETRIED_ERRORS.has(cause.data.error)) {
    const { error } = cause.data;
    if (error === "stopped_by_user") return new Stopped();
    return new PinciteError("forbidden", `Slack refused the call: ${error}. ${REMEDIES[error] ?? ""}`.trim(), {
      cause,
    });
  }
  return new PinciteError("unavailable", `Slack did not answer: ${messageOf(cause)}. Try again later.`, { cause });
}

/** Slack's own name for a refusal: "missing_scope". */
export function refusalOf(error: unknown): string | undefined {
  const cause = error instanceof PinciteError ? error.cause : undefined;
  return cause instanceof webApi.WebAPIPlatformError ? cause.data.error : undefined;
}

/** The SDK's debug lines hold whole messages, so they go nowhere. */
function sdkLogger(log: Log): Logger {
  const write = (first: unknown): void => log.warn({ platform: "slack" }, messageOf(first));
  return {
    debug() {},
    info() {},
    warn: write,
    error: write,
    setLevel() {},
    setName() {},
    getLevel: () => LogLevel.WARN,
  };
}
