import type { Probe } from "../bots/cli/application.ts";
import { CALLBACK_PATH, type SignInOptions } from "../bots/web/sign-in/options.ts";
import type { Settings } from "../config/settings.ts";
import { PinciteError } from "../core/errors.ts";

export function signInOptions(settings: Settings): SignInOptions {
  const { PINCITE_OIDC_ISSUER: issuer, PINCITE_OIDC_CLIENT_ID: clientId, PINCITE_MEMBER_LINKS: memberLinks } = settings;
  if (!issuer && !clientId) return { memberLinks };
  if (!issuer || !clientId)
    throw new PinciteError("bad_setting", "Sign-in needs both PINCITE_OIDC_ISSUER and PINCITE_OIDC_CLIENT_ID.");
  const oidc = {
    // People often copy the address of the provider's description, which follows from the issuer's.
    issuer: issuer.replace(/\/\.well-known\/openid-configuration$/, ""),
    clientId,
    clientSecret: settings.PINCITE_OIDC_CLIENT_SECRET,
    scopes: settings.PINCITE_OIDC_SCOPES,
    admins: settings.PINCITE_OIDC_ADMINS,
    groupsClaim: settings.PINCITE_OIDC_GROUPS_CLAIM,
  };
  return { oidc, memberLinks };
}

/** The line for `doctor`, where there is anything to check. */
export function signInTrials(settings: Settings): Probe[] {
  const isSet = settings.PINCITE_OIDC_ISSUER || settings.PINCITE_OIDC_CLIENT_ID || settings.PINCITE_MEMBER_LINKS;
  return isSet ? [{ name: "Sign-in", run: () => checkSignIn(settings) }] : [];
}

async function checkSignIn(settings: Settings): Promise<string> {
  const { oidc } = signInOptions(settings);
  if (!oidc) {
    const fault = "PINCITE_MEMBER_LINKS is on, but members cannot sign in, so only tokens open restricted links.";
    throw new PinciteError("bad_setting", `${fault} Set PINCITE_OIDC_ISSUER and PINCITE_OIDC_CLIENT_ID.`);
  }
  const { IdentityProvider } = await import("../bots/web/sign-in/provider.ts");
  const redirectUri = (settings.PINCITE_PUBLIC_URL ?? `http://localhost:${settings.PORT}`) + CALLBACK_PATH;
  const scopes = await new IdentityProvider(oidc).check(redirectUri);
  const admins = oidc.admins.length > 0 ? "" : " Nobody who signs in is an admin until PINCITE_OIDC_ADMINS is set.";
  return `${oidc.issuer}, with the scopes ${scopes.join(" ")}. It must list the redirect URI ${redirectUri}.${admins}`;
}
