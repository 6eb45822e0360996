import http from "node:http";
import https from "node:https";
import { isIPv6, type Socket } from "node:net";
import type { Duplex } from "node:stream";
import type { Proxies } from "./proxies.ts";
import { connectThrough, connectToProxy } from "./tunnel.ts";

/* How the libraries that use node:http follow the proxies. Node's own agents do so only from version 24.5. */

type Target = { host: string; port: number };
type Done = (error: Error | null, socket?: Duplex) => void;

/** The two methods that Node calls on an agent, which its types leave out. */
type Hooks = {
  addRequest(request: http.ClientRequest, target: Target): void;
  createConnection(target: Target, done: Done): Duplex | undefined;
};

/** As Node's global agents are set. */
const POOLING = { keepAlive: true, scheduling: "lifo", timeout: 5000 } as const;

export function secureAgent(proxies: Proxies): https.Agent {
  const agent = new https.Agent(POOLING);
  connectVia(agent, (target) => {
    const url = urlOf("https:", target);
    const proxy = proxies.forAddress(url);
    return proxy && connectThrough(proxy, url);
  });
  return agent;
}

export function plainAgent(proxies: Proxies): http.Agent {
  const agent = new http.Agent(POOLING) as http.Agent & Hooks;
  const add = agent.addRequest.bind(agent);
  agent.addRequest = (request, target) => {
    const url = urlOf("http:", target);
    const proxy = proxies.forAddress(url);
    if (proxy) request.path = url.origin + request.path;
    for (const [name, value] of Object.entries(proxy?.headers ?? {})) request.setHeader(name, value);
    add(request, target);
  };
  connectVia(agent, (target) => {
    const proxy = proxies.forAddress(urlOf("http:", target));
    return proxy && connectToProxy(proxy);
  });
  return agent;
}

/** Where `connect` gives nothing, the agent connects as it would have. */
function connectVia(agent: http.Agent, connect: (target: Target) => Promise<Socket> | undefined): void {
  const hooks = agent as unknown as Hooks;
  const direct = hooks.createConnection.bind(agent);
  hooks.createConnection = (target, done) => {
    const connecting = connect(target);
    if (!connecting) return direct(target, done);
    connecting.then((socket) => done(null, socket), done);
    return undefined;
  };
}

function urlOf(protocol: string, { host, port }: Target): URL {
  return new URL(`${protocol}//${isIPv6(host) ? `[${host}]` : host}:${port}`);
}
