import http from "node:http";
import https from "node:https";
import { createDefaultHttpClient, type HttpClient, type PipelinePolicy } from "@azure/core-rest-pipeline";

/*
 * Azure's SDKs read the proxy variables by rules of their own: one proxy for both schemes, and no ranges or subdomains
 * in NO_PROXY. These put their requests on the global agents instead, which follow the same rules as every other call.
 */

/** For a client whose pipeline can be changed. */
export const sharedProxies: PipelinePolicy = {
  name: "sharedProxies",
  sendRequest(request, next) {
    request.agent = request.url.startsWith("https:") ? https.globalAgent : http.globalAgent;
    return next(request);
  },
};

/** The options to give every credential of @azure/identity. */
export function credentialOptions(): { httpClient: HttpClient } {
  const client = createDefaultHttpClient();
  return {
    httpClient: {
      sendRequest(request) {
        // A managed identity's endpoint is on this host, where no proxy can reach it. Entra ID itself is always https,
        // and Service Fabric's endpoint, which is too, is the only one that is sent a "secret".
        if (request.url.startsWith("https:") && !request.headers.has("secret")) {
          return sharedProxies.sendRequest(request, (routed) => client.sendRequest(routed));
        }
        request.agent = undefined;
        return client.sendRequest(request);
      },
    },
  };
}
