import express, { Router } from "express";
import type { Registry } from "prom-client";
import { packageFile, VERSION } from "../../config/package.ts";
import { PinciteError } from "../../core/errors.ts";
import type { PageRenderer } from "../../core/intake/page-picture.ts";
import type { Tokens } from "../../core/library/access/tokens.ts";
import type { Services } from "../../core/services/services.ts";
import { mcpRouter } from "../mcp/http.ts";
import { API_ROOT, apiRouter } from "./api/api.ts";
import { openApiDocument } from "./api/openapi.ts";
import { healthRouter, type Platforms, type Probes } from "./health.ts";
import { pageFailures } from "./page.ts";
import { pagesRouter } from "./pages/pages.ts";
import { type Listening, listen } from "./server.ts";
import { Sessions } from "./sessions.ts";
import { memberLinksRouter } from "./sign-in/member-links.ts";
import type { SignInOptions } from "./sign-in/options.ts";
import { signInRouter } from "./sign-in/routes.ts";
import { viewerRouter } from "./viewer/viewer.ts";

export type WebParts = {
  host: string;
  port: number;
  publicUrl?: string;
  services: Services;
  tokens: Tokens;
  probes: Probes;
  platforms?: Platforms;
  registry: Registry;
  signIn?: SignInOptions;
  /** Left out by a worker, which serves only its health and metrics. */
  site?: { bots: Router[]; renderPage: PageRenderer };
};

export async function startWeb({
  host,
  port,
  publicUrl,
  services,
  tokens,
  probes,
  platforms,
  registry,
  signIn = {},
  site,
}: WebParts): Promise<Listening> {
  const sessions = new Sessions(services.library.db, tokens, publicUrl, signIn.oidc);
  const health = healthRouter({ probes, platforms, sessions, registry, log: services.log });
  if (!site) return listen(host, port, [health]);
  const guards = [signInRouter(services, sessions, tokens)];
  if (signIn.oidc)
    guards.push((await import("./sign-in/oidc-routes.ts")).oidcRouter(signIn.oidc, sessions, services.log));
  if (signIn.memberLinks) guards.push(memberLinksRouter(services, sessions));
  const router = Router()
    // The description holds nothing of the library, and tools fetch it before they have a token.
    .get("/api/openapi.json", (_request, response) => response.json(openApiDocument(VERSION)))
    .use(API_ROOT, apiRouter(services, sessions))
    .use(mcpRouter(services, sessions, publicUrl))
    .use(
      "/assets",
      express.static(packageFile("assets"), {
        setHeaders: (response) => response.setHeader("cache-control", "no-cache"),
      }),
    )
    .use(guards)
    .use(viewerRouter(services, site.renderPage, sessions), pagesRouter(services, sessions))
    .use(() => {
      throw new PinciteError("not_found", "There is no page at this address.");
    })
    .use(pageFailures(services.log));
  return listen(host, port, [...site.bots, health, router]);
}
