import type { ServerMetadata } from "openid-client";
import { z } from "zod";
import { PinciteError } from "../../../core/errors.ts";
import { GUID } from "../../../core/library/access/people.ts";

/** Graph checks this many in one call. */
const GROUPS_A_CALL = 20;

const Groups = z.object({ value: z.array(z.string()) });

/** By a field that only Entra ID's description has, in the national clouds too. */
export function isEntra(server: ServerMetadata): boolean {
  return typeof server.msgraph_host === "string";
}

/** The shared addresses ("common", "organizations") would let in anyone with a Microsoft account. */
export function requireOneTenant(server: ServerMetadata): void {
  if (!isEntra(server) || (server.issuer.endsWith("/v2.0") && !server.issuer.includes("{tenantid}"))) return;
  throw new PinciteError(
    "bad_setting",
    "PINCITE_OIDC_ISSUER must name your own tenant, as https://login.microsoftonline.com/<tenant id>/v2.0.",
  );
}

/** For someone in over 200 groups, Entra ID lists none, and leaves one of these marks. */
export function hasGroupOverage(claims: Record<string, unknown>): boolean {
  return Boolean(claims.hasgroups) || Object.hasOwn(claims._claim_names ?? {}, "groups");
}

/** Those of the wanted groups that the signed-in person is in, directly or not. It needs the permission User.Read. */
export async function groupsFromGraph(
  server: ServerMetadata,
  accessToken: string,
  wanted: readonly string[],
  signal: AbortSignal,
): Promise<string[]> {
  // The address in the token's own mark may be that of the retired Azure AD Graph. User info is served by the new one.
  const url = new URL("/v1.0/me/checkMemberGroups", server.userinfo_endpoint);
  const ids = wanted.filter((id) => GUID.test(id));
  const found: string[] = [];
  for (let at = 0; at < ids.length; at += GROUPS_A_CALL) {
    const response = await fetch(url, {
      method: "POST",
      headers: { authorization: `Bearer ${accessToken}`, "content-type": "application/json" },
      body: JSON.stringify({ groupIds: ids.slice(at, at + GROUPS_A_CALL) }),
      redirect: "error",
      signal,
    });
    const body = await response.text();
    if (!response.ok) throw new Error(`Microsoft Graph answered ${response.status}: ${body.slice(0, 200)}`);
    found.push(...Groups.parse(JSON.parse(body)).value);
  }
  return found;
}
