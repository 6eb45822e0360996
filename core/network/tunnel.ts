import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { messageOf } from "../errors.ts";
import { hostOf, isSecure, portOf } from "./address.ts";
import type { ProxyServer } from "./proxies.ts";
import { ProxyFault, proxyRefusal } from "./proxy-fault.ts";

const CONNECT_MS = 10_000;
const KEEP_ALIVE_MS = 60_000;

/** A connection to the proxy itself, on which a plain http request names its whole address. */
export function connectToProxy(proxy: ProxyServer): Promise<Socket> {
  return connectTo(proxy.host, proxy.port, proxy.secure).catch((error) => {
    throw new ProxyFault(`the proxy ${proxy.label} in ${proxy.setting} cannot be reached (${messageOf(error)})`, true);
  });
}

/** A connection to the address's own server, with TLS where the address asks for it. */
export async function connectThrough(proxy: ProxyServer | undefined, url: URL): Promise<Socket> {
  const tunnel = proxy && (await openTunnel(proxy, url));
  return tunnel && !isSecure(url) ? tunnel : connectTo(hostOf(url), portOf(url), isSecure(url), tunnel);
}

async function openTunnel(proxy: ProxyServer, url: URL): Promise<Socket> {
  const socket = await connectToProxy(proxy);
  const path = `${url.hostname}:${portOf(url)}`;
  const headers = { host: path, connection: "keep-alive", ...proxy.headers };
  const asking = request({ method: "CONNECT", path, headers, createConnection: () => socket }).end();
  const [{ statusCode = 0 }] = await eventOf<[IncomingMessage]>(asking, "connect").catch((error) => {
    throw new ProxyFault(`the proxy ${proxy.label} did not connect to ${url.host} (${messageOf(error)})`, true);
  });
  if (statusCode >= 200 && statusCode < 300) return socket;
  socket.destroy();
  throw proxyRefusal(proxy, url, statusCode);
}

async function connectTo(host: string, port: number, secure: boolean, tunnel?: Socket): Promise<Socket> {
  const servername = isIP(host) ? undefined : host;
  const socket = secure ? connectTls({ host, port, servername, socket: tunnel }) : connect({ host, port });
  await eventOf(socket, secure ? "secureConnect" : "connect");
  return socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
}

async function eventOf<T>(source: NodeJS.EventEmitter & { destroy(error: Error): void }, name: string): Promise<T> {
  const late = Object.assign(new Error(`no answer in ${CONNECT_MS / 1000} seconds`), { code: "ETIMEDOUT" });
  const timer = setTimeout(() => source.destroy(late), CONNECT_MS);
  return (await once(source, name).finally(() => clearTimeout(timer))) as T;
}
