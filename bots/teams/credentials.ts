import { ServiceClientCredentialsFactory } from "botframework-connector";
import { z } from "zod";
import { messageOf, PinciteError } from "../../core/errors.ts";
import type { Log } from "../../core/log.ts";

export type TeamsOptions = {
  appId: string;
  appPassword: string;
  tenantId: string;
  /** The next three differ in a sovereign cloud. Entra ID's address, without the tenant. */
  loginUrl?: string;
  /** Where the keys that sign incoming activities are described. */
  openIdUrl?: string;
  /** The issuer of incoming tokens, which is also the audience of outgoing ones. */
  tokenIssuer?: string;
  /** How long one call may take. */
  timeoutMs?: number;
  log: Log;
};

export type TeamsSettings = Required<TeamsOptions>;

type Signer = Awaited<ReturnType<ServiceClientCredentialsFactory["createCredentials"]>>;

const Grant = z.object({ access_token: z.string(), expires_in: z.coerce.number() });
const Denial = z.object({ error: z.string() });

/** A token is renewed early, so that it cannot expire during a call or by a clock that differs. */
const RENEW_BEFORE_MS = 5 * 60_000;

export function teamsSettings(options: TeamsOptions): TeamsSettings {
  // With no app id the SDK would take unsigned requests, and with no tenant anyone's.
  if (!options.appId?.trim() || !options.tenantId?.trim() || !options.appPassword) {
    throw new PinciteError("bad_setting", "Teams needs all of TEAMS_APP_ID, TEAMS_APP_PASSWORD and TEAMS_TENANT_ID.");
  }
  return {
    ...options,
    tenantId: options.tenantId.toLowerCase(),
    loginUrl: (options.loginUrl ?? "https://login.microsoftonline.com").replace(/\/$/, ""),
    openIdUrl: options.openIdUrl ?? "https://login.botframework.com/v1/.well-known/openidconfiguration",
    tokenIssuer: options.tokenIssuer ?? "https://api.botframework.com",
    timeoutMs: options.timeoutMs ?? 15_000,
  };
}

/** The bot's own token. The SDK's way of getting one has no time limit, and a hung login would hold a worker. */
export class BotCredentials extends ServiceClientCredentialsFactory {
  readonly #settings: TeamsSettings;
  #token?: Promise<string>;
  #renewAt = 0;

  constructor(settings: TeamsSettings) {
    super();
    this.#settings = settings;
  }

  async isValidAppId(appId: string): Promise<boolean> {
    return appId === this.#settings.appId;
  }

  async isAuthenticationDisabled(): Promise<boolean> {
    return false;
  }

  async createCredentials(): Promise<Signer> {
    return {
      signRequest: async (request) => {
        request.headers.set("authorization", `Bearer ${await this.token()}`);
        return request;
      },
    };
  }

  token(): Promise<string> {
    if (!this.#token || Date.now() >= this.#renewAt) {
      this.#renewAt = Number.POSITIVE_INFINITY;
      this.#token = this.#fetchToken();
      this.#token.catch(() => this.forget());
    }
    return this.#token;
  }

  forget(): void {
    this.#token = undefined;
  }

  async #fetchToken(): Promise<string> {
    const { loginUrl, tenantId, appId, appPassword, tokenIssuer, timeoutMs } = this.#settings;
    const form = {
      grant_type: "client_credentials",
      client_id: appId,
      client_secret: appPassword,
      scope: `${tokenIssuer}/.default`,
    };
    try {
      const response = await fetch(`${loginUrl}/${tenantId}/oauth2/v2.0/token`, {
        method: "POST",
        body: new URLSearchParams(form),
        redirect: "error",
        signal: AbortSignal.timeout(timeoutMs),
      });
      if (response.status === 429 || response.status >= 500) throw new Error(`HTTP ${response.status}`);
      const body = await response.json();
      if (!response.ok) {
        const remedy = "Check TEAMS_APP_ID, TEAMS_APP_PASSWORD and TEAMS_TENANT_ID.";
        throw new PinciteError("bad_setting", `Entra ID refused the bot: ${Denial.parse(body).error}. ${remedy}`);
      }
      const grant = Grant.parse(body);
      this.#renewAt = Date.now() + grant.expires_in * 1000 - RENEW_BEFORE_MS;
      return grant.access_token;
    } catch (cause) {
      if (cause instanceof PinciteError) throw cause;
      throw new PinciteError("unavailable", `Entra ID did not answer: ${messageOf(cause)}. Try again later.`, {
        cause,
      });
    }
  }
}
