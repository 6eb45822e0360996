import { ServiceClientCredentialsFactory } from "botframework-connector";
import { signIn } from "./entra.ts";
import type { TeamsSettings } from "./settings.ts";

type Signer = Awaited<ReturnType<ServiceClientCredentialsFactory["createCredentials"]>>;

/** A token is renewed early, so that it cannot expire during a call or by a clock that differs. */
const RENEW_BEFORE_MS = 5 * 60_000;

/** The bot's own tokens, one for each service that it calls. */
export class BotCredentials extends ServiceClientCredentialsFactory {
  readonly #settings: TeamsSettings;
  readonly #held = new Map<string, { token: Promise<string>; renewAt: number }>();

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

  /** By default for the Bot Connector. */
  token(audience = this.#settings.tokenIssuer): Promise<string> {
    const known = this.#held.get(audience);
    if (known && Date.now() < known.renewAt) return known.token;
    const grant = signIn(this.#settings, audience);
    const held = { token: grant.then(({ token }) => token), renewAt: Number.POSITIVE_INFINITY };
    this.#held.set(audience, held);
    grant.then(
      ({ endsAt }) => {
        held.renewAt = endsAt - RENEW_BEFORE_MS;
      },
      () => this.forget(audience),
    );
    return held.token;
  }

  forget(audience = this.#settings.tokenIssuer): void {
    this.#held.delete(audience);
  }
}
