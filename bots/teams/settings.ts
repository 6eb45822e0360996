import { PinciteError } from "../../core/errors.ts";
import type { Log } from "../../core/log.ts";

export type TeamsOptions = {
  appId: string;
  tenantId: string;
  /** Exactly one of the next three is the bot's way to sign in. */
  appPassword?: string;
  /** A PEM file with a certificate and its private key. */
  certificateFile?: string;
  /** The app id is the client id of a user-assigned managed identity. */
  managedIdentity?: boolean;
  /** The next four differ in a sovereign cloud. Entra ID's address, without the tenant. */
  loginUrl?: string;
  /** Where the keys that sign incoming activities are described. */
  openIdUrl?: string;
  /** The issuer of incoming tokens, which is also the audience of outgoing ones. */
  tokenIssuer?: string;
  /** Microsoft Graph, through which a channel's thread is read. */
  graphUrl?: string;
  /** How long one call may take. */
  timeoutMs?: number;
  log: Log;
};

type Defaults = "loginUrl" | "openIdUrl" | "tokenIssuer" | "timeoutMs";

/** `serviceUrl` is where the connector can be tried before any message has come. Another cloud's is not known. */
export type TeamsSettings = TeamsOptions & Required<Pick<TeamsOptions, Defaults>> & { serviceUrl?: string };

export const SIGN_IN_SETTINGS = "TEAMS_APP_PASSWORD, TEAMS_CERTIFICATE_FILE or TEAMS_MANAGED_IDENTITY";

const PUBLIC_LOGIN = "https://login.microsoftonline.com";

export function teamsSettings(options: TeamsOptions): TeamsSettings {
  const ways = [options.appPassword, options.certificateFile, options.managedIdentity].filter(Boolean).length;
  // With no app id the SDK would take unsigned requests, and with no tenant anyone's.
  if (!options.appId?.trim() || !options.tenantId?.trim() || ways === 0) {
    throw new PinciteError("bad_setting", `Teams needs TEAMS_APP_ID, TEAMS_TENANT_ID and one of ${SIGN_IN_SETTINGS}.`);
  }
  if (ways > 1) throw new PinciteError("bad_setting", `Teams signs in one way. Set only one of ${SIGN_IN_SETTINGS}.`);
  const loginUrl = (options.loginUrl ?? PUBLIC_LOGIN).replace(/\/$/, "");
  const isPublic = loginUrl === PUBLIC_LOGIN;
  return {
    ...options,
    tenantId: options.tenantId.toLowerCase(),
    loginUrl,
    openIdUrl: options.openIdUrl ?? "https://login.botframework.com/v1/.well-known/openidconfiguration",
    tokenIssuer: options.tokenIssuer ?? "https://api.botframework.com",
    // A token of one cloud must not be sent to another.
    graphUrl: options.graphUrl?.replace(/\/$/, "") ?? (isPublic ? "https://graph.microsoft.com" : undefined),
    serviceUrl: isPublic ? "https://smba.trafficmanager.net/teams/" : undefined,
    timeoutMs: options.timeoutMs ?? 15_000,
  };
}
