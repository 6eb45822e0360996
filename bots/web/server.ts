import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import express, { type Router } from "express";
import { messageOf, PinciteError } from "../../core/errors.ts";

export type Listening = { port: number; stop(): Promise<void> };

const HEADERS = {
  "content-security-policy":
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  // A source link is a key to its document, so it must not travel on to the publisher's site or into a search engine.
  "referrer-policy": "no-referrer",
  "x-robots-tag": "noindex, nofollow",
  "cache-control": "no-store",
};

/** Longer than the idle time of common load balancers, which otherwise reuse a connection as it closes. */
const KEEP_ALIVE_MS = 65_000;
/** How long requests may run on after a stop, before their connections are cut. */
const DRAIN_MS = 30_000;

export async function listen(host: string, port: number, routers: Router[]): Promise<Listening> {
  // In any other mode, Express shows a caller the stack of an error that nothing handled.
  const app = express().disable("x-powered-by").disable("etag").set("env", "production");
  app.use(
    (_request, response, next) => {
      response.set(HEADERS);
      next();
    },
    ...routers,
  );
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app).listen(port, host);
  await once(server, "listening").catch((error) => {
    const cause = error.code === "EADDRINUSE" ? "another program is using it" : messageOf(error);
    throw new PinciteError("bad_setting", `Cannot listen on ${host}:${port}: ${cause}. Set another PORT or HOST.`);
  });
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const late = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await new Promise((closed) => server.close(closed));
      clearInterval(idle);
      clearTimeout(late);
    },
  };
}
