import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { type AddressInfo, connect } from "node:net";
import type { Duplex } from "node:stream";
import { createSecureContext, TLSSocket } from "node:tls";
import { onTestFinished } from "vitest";
import { privateAuthority } from "../support/certificates.ts";

export const PROXY_USER = "corp%5Cbot:p%40ss%2Fword";
const AUTHORIZATION = `Basic ${Buffer.from("corp\\bot:p@ss/word").toString("base64")}`;
const ADDRESSES = Array.from({ length: 12 }, (_, n) => `127.0.7.${n + 1}`);

let made: ReturnType<typeof certificates> | undefined;

function certificates() {
  const authority = privateAuthority();
  const names = ["127.0.0.1", ...ADDRESSES].map((address) => `IP:${address}`);
  return { caFile: authority.file, pair: authority.issue("outside", ...names) };
}

/**
 * A company's mandatory proxy, with Squid's usual rules: it wants a password, tunnels only to port 443, takes plain
 * http only with the whole address, and refuses hosts that it does not know. Nothing listens at the addresses that
 * `publish` gives out, so a call that leaves the proxy out fails. Their certificates are a private authority's.
 */
export async function startProxy({ secure = false } = {}) {
  made ??= certificates();
  const { caFile, pair } = made;
  const secureContext = createSecureContext(pair);
  /** The loopback port behind each host. */
  const hosts = new Map<string, number>();
  const seen: string[] = [];
  const sockets = new Set<Duplex>();
  const spare = [...ADDRESSES];

  function refusalOf({ headers }: IncomingMessage, host: string) {
    return headers["proxy-authorization"] !== AUTHORIZATION ? 407 : hosts.has(host) ? undefined : 403;
  }

  function forward(incoming: IncomingMessage, response: ServerResponse) {
    seen.push(`${incoming.method} ${incoming.url}`);
    if (!incoming.url?.startsWith("http://")) return response.writeHead(400).end();
    const url = new URL(incoming.url);
    const refusal = refusalOf(incoming, url.hostname);
    if (refusal) return response.writeHead(refusal, { "proxy-authenticate": "Basic" }).end();
    const { "proxy-authorization": _, ...headers } = incoming.headers;
    const target = { host: "127.0.0.1", port: hosts.get(url.hostname), path: url.pathname + url.search, agent: false };
    const onward = request({ ...target, method: incoming.method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => response.destroy()));
  }

  function tunnel(incoming: IncomingMessage, socket: Duplex) {
    seen.push(`CONNECT ${incoming.url}`);
    sockets.add(socket.on("error", () => {}));
    const [host = "", port] = (incoming.url ?? "").split(":");
    const refusal = refusalOf(incoming, host) ?? (port === "443" ? undefined : 403);
    if (refusal) return socket.end(`HTTP/1.1 ${refusal} Refused\r\ncontent-length: 0\r\n\r\n`);
    socket.write("HTTP/1.1 200 Connection established\r\n\r\n");
    const outer = new TLSSocket(socket, { isServer: true, secureContext });
    const inner = connect(hosts.get(host) ?? 0, "127.0.0.1");
    for (const end of [outer, inner]) sockets.add(end.on("error", () => {}));
    outer
      .on("close", () => inner.destroy())
      .pipe(inner)
      .pipe(outer);
  }

  const server = (secure ? createSecureServer(pair, forward) : createServer(forward)).on("connect", tunnel);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.closeAllConnections();
    server.close();
  });
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    host,
    url: `${secure ? "https" : "http"}://${PROXY_USER}@${host}`,
    caFile,
    hosts,
    seen,
    /** The address, from outside, of a server on loopback. */
    publish(inner: string, scheme = "https", name = spare.shift() ?? "") {
      const { port, pathname } = new URL(inner);
      hosts.set(name, Number(port));
      return `${scheme}://${name}${pathname.replace(/^\/$/, "")}`;
    },
  };
}
