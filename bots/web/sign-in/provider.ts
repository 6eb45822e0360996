import * as oidc from "openid-client";
import { messageOf, PinciteError } from "../../../core/errors.ts";
import type { Identity } from "../../../core/library/access/people.ts";
import { hostOf, isLoopback } from "../../../core/network/address.ts";
import { groupsFromGraph, hasGroupOverage, isEntra, requireOneTenant } from "./entra.ts";
import type { OidcOptions } from "./options.ts";

/** The secrets of one sign-in, which the browser keeps while it is at the provider. */
export type Attempt = { state: string; nonce: string; verifier: string; redirectUri: string };

/** `groupsFault` is why their groups could not be learnt. They are then signed in as if they had none. */
export type SignedIn = { identity: Identity; groups: string[]; groupsFault?: string };

type Claims = Record<string, unknown>;

const SECONDS = 15;
const DESCRIPTION_MS = 3_600_000;
/** Entra ID puts app roles in `roles`, which have no overage. */
const GROUP_CLAIMS = ["groups", "roles"];

/** The identity provider, spoken to by the authorization code flow. */
export class IdentityProvider {
  readonly #options: OidcOptions;
  #known?: { config: oidc.Configuration; until: number };

  constructor(options: OidcOptions) {
    this.#options = options;
  }

  /** Where to send the browser. With `afresh`, the provider asks who they are even if it knows. */
  async begin(redirectUri: string, afresh: boolean): Promise<{ url: URL; attempt: Attempt }> {
    const config = await this.#config();
    const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()];
    const url = oidc.buildAuthorizationUrl(config, {
      redirect_uri: redirectUri,
      scope: this.#scopes(config.serverMetadata()).join(" "),
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      ...(afresh && { prompt: "login" }),
    });
    return { url, attempt: { state, nonce, verifier, redirectUri } };
  }

  /** `query` is what the provider sent the browser back with. */
  async finish({ state, nonce, verifier, redirectUri }: Attempt, query: string): Promise<SignedIn> {
    const config = await this.#config();
    const server = config.serverMetadata();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(config, new URL(redirectUri + query), checks).catch((error) => {
      throw new PinciteError("forbidden", `The sign-in did not succeed: ${reasonOf(error)}`);
    });
    // A nonce was expected, so the library has refused a response with no ID token.
    const own = tokens.claims() as oidc.IDToken;
    const { admins, groupsClaim } = this.#options;
    const groupsIn = (claims: Claims): string[] =>
      (groupsClaim ? [groupsClaim] : GROUP_CLAIMS)
        .flatMap((name) => claims[name])
        .filter((each) => typeof each === "string");
    let claims: Claims = own;
    let more: string[] = [];
    let groupsFault: string | undefined;
    try {
      if (isEntra(server)) {
        if (hasGroupOverage(own))
          more = await groupsFromGraph(server, tokens.access_token, admins, AbortSignal.timeout(SECONDS * 1000));
      } else if (server.userinfo_endpoint) {
        // In this flow Okta's ID token is thin: the groups, and some of the names, are only in the user info.
        claims = { ...own, ...(await oidc.fetchUserInfo(config, tokens.access_token, own.sub)) };
        more = groupsIn(claims);
      }
    } catch (error) {
      groupsFault = reasonOf(error);
    }
    const text = (name: string): string | undefined => (typeof claims[name] === "string" && claims[name]) || undefined;
    // Entra's `sub` differs for each application. Its `oid` is the id that admins see, and that Teams uses.
    const id = isEntra(server) ? text("oid") : own.sub;
    if (!id) throw new PinciteError("bad_setting", 'Entra ID sent no object id. Add "profile" to PINCITE_OIDC_SCOPES.');
    const identity = { id, name: text("name"), login: text("preferred_username") ?? text("email") };
    return { identity, groups: [...groupsIn(own), ...more], groupsFault };
  }

  /** Tries all that can be tried with nobody signing in, and gives the scopes that would be asked for. */
  async check(redirectUri: string): Promise<string[]> {
    const config = await this.#config();
    const server = config.serverMetadata();
    if (!server.response_types_supported?.includes("code") || !server.jwks_uri)
      throw new PinciteError("bad_setting", `${server.issuer} does not offer OpenID Connect's code flow.`);
    const keys = await fetch(server.jwks_uri, { signal: AbortSignal.timeout(SECONDS * 1000) }).then(
      async (response) => (await response.text()).includes('"keys"') || `status ${response.status}`,
      messageOf,
    );
    if (keys !== true)
      throw new PinciteError("unavailable", `Cannot read the signing keys at ${server.jwks_uri}: ${keys}.`);
    // A code that was never given out is refused as a bad grant, unless the client is refused first.
    const grant = { code: "doctor", redirect_uri: redirectUri, code_verifier: oidc.randomPKCECodeVerifier() };
    await oidc.genericGrantRequest(config, "authorization_code", grant).catch((error) => {
      if (error instanceof oidc.ResponseBodyError && error.error === "invalid_grant") return;
      const remedy = "Check PINCITE_OIDC_CLIENT_ID and PINCITE_OIDC_CLIENT_SECRET.";
      throw new PinciteError("bad_setting", `${server.issuer} did not accept the client: ${reasonOf(error)} ${remedy}`);
    });
    return this.#scopes(server);
  }

  #scopes(server: oidc.ServerMetadata): string[] {
    const { scopes, admins } = this.#options;
    if (scopes.length > 0) return [...new Set(["openid", ...scopes])];
    // Okta's org server gives groups only for their scope. Its custom servers, which do not list it, refuse it.
    const forGroups = isEntra(server)
      ? ["User.Read"]
      : (server.scopes_supported?.filter((scope) => scope === "groups") ?? []);
    return ["openid", "profile", "email", ...(admins.length > 0 ? forGroups : [])];
  }

  /** Fetched when it is first needed, so that `serve` starts, and tokens work, while the provider is down. */
  async #config(): Promise<oidc.Configuration> {
    if (!this.#known || this.#known.until < Date.now())
      this.#known = { config: await discover(this.#options), until: Date.now() + DESCRIPTION_MS };
    return this.#known.config;
  }
}

async function discover({ issuer, clientId, clientSecret }: OidcOptions): Promise<oidc.Configuration> {
  const url = new URL(issuer);
  const plain = url.protocol === "http:";
  if (plain && !isLoopback(hostOf(url)))
    throw new PinciteError("bad_setting", "PINCITE_OIDC_ISSUER must be an https address.");
  const authenticate: oidc.ClientAuth = (server, ...request) => {
    const inBody = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
    const withSecret = inBody ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    (clientSecret ? withSecret(clientSecret) : oidc.None())(server, ...request);
  };
  const execute = [oidc.enableNonRepudiationChecks, ...(plain ? [oidc.allowInsecureRequests] : [])];
  const config = await oidc.discovery(url, clientId, {}, authenticate, { execute, timeout: SECONDS }).catch((error) => {
    const named = error.cause?.body?.issuer;
    const fault = typeof named === "string" ? `it calls itself ${named}.` : reasonOf(error);
    throw new PinciteError(
      "unavailable",
      `Cannot use the identity provider at ${issuer}: ${fault} Check PINCITE_OIDC_ISSUER.`,
    );
  });
  requireOneTenant(config.serverMetadata());
  return config;
}

/** The provider's own words where it gave any, since the library's messages are general. It ends in a full stop. */
function reasonOf(error: unknown): string {
  let reason = messageOf(error);
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError)
    reason = error.error_description ? `${error.error_description} (${error.error})` : error.error;
  else if (error instanceof oidc.WWWAuthenticateChallengeError)
    reason = error.cause[0]?.parameters.error_description ?? `it answered with status ${error.status}`;
  else if (error instanceof oidc.ClientError && error.cause instanceof Response)
    reason = `it answered with status ${error.cause.status}, and not as OpenID Connect says`;
  else if (error instanceof oidc.ClientError && error.cause instanceof Error) reason = messageOf(error.cause);
  return `${messageOf(reason).slice(0, 400).replace(/\.$/, "")}.`;
}
