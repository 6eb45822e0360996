import { z } from "zod";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { credentialOptions } from "../../core/network/azure-pipeline.ts";
import { clientAssertion } from "./certificate.ts";
import type { TeamsSettings } from "./settings.ts";

/** `endsAt` is in milliseconds since 1970. */
export type Grant = { token: string; endsAt: number };

const Granted = z.object({ access_token: z.string(), expires_in: z.coerce.number() });
const Denial = z.object({ error: z.string() });

/** A token for one service, by the bot's secret, its certificate or its managed identity. */
export async function signIn(settings: TeamsSettings, audience: string): Promise<Grant> {
  const scope = `${audience}/.default`;
  try {
    return await (settings.managedIdentity ? byManagedIdentity(settings, scope) : byCredential(settings, scope));
  } catch (cause) {
    if (cause instanceof PinciteError) throw cause;
    throw new PinciteError("unavailable", `Entra ID did not answer: ${messageOf(cause)}. Try again later.`, { cause });
  }
}

/** The SDK's way of doing this has no time limit, and a hung login would hold a worker. */
async function byCredential(settings: TeamsSettings, scope: string): Promise<Grant> {
  const { loginUrl, tenantId, appId, appPassword = "", certificateFile, timeoutMs } = settings;
  const url = `${loginUrl}/${tenantId}/oauth2/v2.0/token`;
  const form = new URLSearchParams({ grant_type: "client_credentials", client_id: appId, scope });
  if (certificateFile) {
    form.set("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer");
    form.set("client_assertion", await clientAssertion(certificateFile, appId, url));
  } else form.set("client_secret", appPassword);
  const response = await fetch(url, {
    method: "POST",
    body: form,
    redirect: "error",
    signal: AbortSignal.timeout(timeoutMs),
  });
  if (response.status === 429 || response.status >= 500) throw new Error(`HTTP ${response.status}`);
  const body = await response.json();
  if (!response.ok) {
    const remedy = `Check TEAMS_APP_ID, ${certificateFile ? "TEAMS_CERTIFICATE_FILE" : "TEAMS_APP_PASSWORD"} and TEAMS_TENANT_ID.`;
    throw new PinciteError("bad_setting", `Entra ID refused the bot: ${Denial.parse(body).error}. ${remedy}`);
  }
  const granted = Granted.parse(body);
  return { token: granted.access_token, endsAt: Date.now() + granted.expires_in * 1000 };
}

async function byManagedIdentity({ appId, timeoutMs }: TeamsSettings, scope: string): Promise<Grant> {
  const { ManagedIdentityCredential } = await import("@azure/identity");
  const credential = new ManagedIdentityCredential({ ...credentialOptions(), clientId: appId });
  try {
    const { token, expiresOnTimestamp } = await credential.getToken(scope, {
      abortSignal: AbortSignal.timeout(timeoutMs),
    });
    return { token, endsAt: expiresOnTimestamp };
  } catch (cause) {
    const remedy = "Assign the identity whose client id is TEAMS_APP_ID to this host.";
    throw new PinciteError("unavailable", `The managed identity gave no token: ${messageOf(cause)} ${remedy}`, {
      cause,
    });
  }
}
