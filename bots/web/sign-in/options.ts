import type { SignInRules } from "../../../core/library/access/person-sessions.ts";

export type OidcOptions = SignInRules & {
  clientId: string;
  /** Left out for a public client, which PKCE alone protects. */
  clientSecret?: string;
  /** Empty for those that the provider is known to need. */
  scopes: readonly string[];
  groupsClaim?: string;
};

export type SignInOptions = {
  oidc?: OidcOptions;
  /** A link into a restricted collection opens only for a visitor who may use that collection. */
  memberLinks?: boolean;
};

export const START_PATH = "/sign-in/start";

/** Where the provider sends people back. An admin registers it there. */
export const CALLBACK_PATH = "/sign-in/callback";
