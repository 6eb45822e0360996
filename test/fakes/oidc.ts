import { generateKeyPairSync } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import Provider from "oidc-provider";
import { vi } from "vitest";
import { listen } from "../support/listen.ts";

export const ADMIN_GROUP = "0a1b2c3d-0000-4000-8000-00000000aaaa";

export type Account = { oid: string; name: string; preferred_username: string; groups?: string[]; roles?: string[] };

const CLIENT = { client_id: "pincite-app", client_secret: "a secret~with-signs+" };
const KEY = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
/** Entra ID lists no groups in a token for someone who is in more. */
const MOST_GROUPS = 200;

function account(name: string, number: number, more: Partial<Account> = {}): Account {
  return {
    oid: `0a1b2c3d-0000-4000-8000-00000000000${number}`,
    name,
    preferred_username: `${name}@example.com`,
    ...more,
  };
}

/**
 * A real OpenID provider on loopback, set up with a vendor's habits. Okta keeps all but `sub` out of the ID token, and
 * gives groups only for their scope. Entra ID has an object id beside `sub`, an overage, and Graph.
 */
export async function startProvider(vendor: "entra" | "okta", site: string) {
  const entra = vendor === "entra";
  const group = entra ? ADMIN_GROUP : "Pincite Admins";
  const many = Array.from({ length: MOST_GROUPS }, (_, at) => `group-${at}`);
  const accounts: Record<string, Account> & Record<"officer" | "clerk" | "busy", Account> = {
    officer: account("Officer", 1, { groups: ["Everyone", group] }),
    clerk: account("Clerk", 2, { groups: ["Everyone", "Admins"] }),
    busy: account("Busy", 3, { groups: [...many, group] }),
  };
  const faults = { graph: false, down: false };
  const prefix = entra ? "/tenant/v2.0" : "";

  const { url } = await listen((request, response) => {
    if (faults.down) response.writeHead(503).end("Down for repair");
    else if (request.url === "/v1.0/me/checkMemberGroups") void graph(request, response);
    else if (request.url?.startsWith("/login/")) void logIn(request, response);
    else {
      Object.assign(request, { originalUrl: request.url, url: request.url?.replace(prefix, "") });
      void provider.callback()(request, response);
    }
  });

  // It warns each time that it keeps its state in memory.
  const quiet = vi.spyOn(console, "warn").mockReturnValue();
  const provider = new Provider(url + prefix, {
    clients: [
      { ...CLIENT, redirect_uris: [`${site}/sign-in/callback`], token_endpoint_auth_method: "client_secret_post" },
    ],
    jwks: { keys: [KEY] },
    cookies: { keys: ["for-tests"] },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: { devInteractions: { enabled: false } },
    interactions: { url: (_: unknown, { uid }: { uid: string }) => `/login/${uid}` },
    conformIdTokenClaims: !entra,
    discovery: entra ? { msgraph_host: "graph.invalid" } : {},
    scopes: entra ? ["openid", "User.Read"] : ["openid"],
    claims: entra
      ? { openid: ["sub", "groups", "roles"], profile: ["name", "preferred_username", "oid"], email: ["email"] }
      : { profile: ["name", "preferred_username", "oid"], email: ["email"], groups: ["groups"] },
    findAccount: (_: unknown, sub: string) => ({
      accountId: sub,
      claims() {
        const { groups = [], ...claims } = accounts[sub] ?? {};
        if (!entra || groups.length <= MOST_GROUPS) return { sub, ...claims, groups };
        return {
          sub,
          ...claims,
          _claim_names: { groups: "src1" },
          _claim_sources: { src1: { endpoint: `${url}/retired` } },
        };
      },
    }),
  });

  quiet.mockRestore();

  async function logIn(request: IncomingMessage, response: ServerResponse) {
    const accountId = new URL(request.url ?? "", url).searchParams.get("as");
    const { params } = await provider.interactionDetails(request, response);
    if (!accountId) {
      const links = Object.keys(accounts).map((name) => `<p><a href="?as=${name}">${name}</a>`);
      return response.writeHead(200, { "content-type": "text/html" }).end(`<title>Provider</title>${links.join("")}`);
    }
    if (!accounts[accountId]) {
      const refusal = {
        error: "access_denied",
        error_description: "User is not assigned to the <client> application.",
      };
      return provider.interactionFinished(request, response, refusal);
    }
    const grant = new provider.Grant({ accountId, clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }

  async function graph(request: IncomingMessage, response: ServerResponse) {
    const answer = (status: number, body: object) => response.writeHead(status).end(JSON.stringify(body));
    const token = await provider.AccessToken.find(request.headers.authorization?.replace("Bearer ", ""));
    if (faults.graph || !token?.scopes.has("User.Read"))
      return answer(403, { error: { code: "Authorization_RequestDenied" } });
    const { groupIds } = (await json(request)) as { groupIds: string[] };
    if (groupIds.length > 20 || groupIds.some((id) => !/^[\da-f-]{36}$/i.test(id)))
      return answer(400, { error: { code: "Request_BadRequest" } });
    const own = accounts[token.accountId]?.groups ?? [];
    answer(200, { value: groupIds.map((id) => id.toLowerCase()).filter((id) => own.includes(id)) });
  }

  const env = {
    PINCITE_OIDC_ISSUER: url + prefix,
    PINCITE_OIDC_CLIENT_ID: CLIENT.client_id,
    PINCITE_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    PINCITE_OIDC_ADMINS: group,
  };
  return { url, env, accounts, faults };
}
