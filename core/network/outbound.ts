import { Proxies } from "./proxies.ts";

/*
 * The proxies are the whole process's, because the SDKs call the global `fetch` or Node's global agents and few take
 * an option for it. So a new outbound call follows the proxies with no code of its own.
 */

let current = new Proxies({});

export function currentProxies(): Proxies {
  return current;
}

/** Sends every later call through these proxies. A process that never has one keeps Node's own ways, and loads nothing. */
export async function useProxies(proxies: Proxies): Promise<void> {
  const changed = proxies.inUse || current.inUse;
  current = proxies;
  if (!changed) return;
  const [{ default: http }, { default: https }, undici, { plainAgent, secureAgent }, { fetchDispatcher }] =
    await Promise.all([
      import("node:http"),
      import("node:https"),
      import("undici"),
      import("./agents.ts"),
      import("./dispatchers.ts"),
    ]);
  undici.setGlobalDispatcher(fetchDispatcher(proxies));
  http.globalAgent = plainAgent(proxies);
  https.globalAgent = secureAgent(proxies);
}

/** Connects to an address's server as a tunnelled call would, and hangs up. */
export async function reach(url: URL): Promise<void> {
  const { connectThrough } = await import("./tunnel.ts");
  (await connectThrough(current.forAddress(url), url)).destroy();
}
