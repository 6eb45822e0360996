import type { Probe } from "../bots/cli/application.ts";
import { currentProxies } from "../core/network/outbound.ts";

/** `doctor`'s line on the proxies, if any is set. Whether one lets a service through shows on that service's line. */
export function proxyTrials(): Probe[] {
  return currentProxies().inUse ? [{ name: "Proxy", run: describeProxies }] : [];
}

async function describeProxies(): Promise<string> {
  const proxies = currentProxies();
  const { connectToProxy } = await import("../core/network/tunnel.ts");
  const routes = (["https", "http"] as const).map(async (scheme) => {
    const proxy = proxies.forScheme(scheme);
    if (!proxy) return `${scheme} goes direct`;
    (await connectToProxy(proxy)).destroy();
    return `${scheme} goes through ${proxy.label}`;
  });
  const exceptions = proxies.noProxy ? `NO_PROXY is ${proxies.noProxy}` : "NO_PROXY exempts no host";
  return `${(await Promise.all(routes)).join(", ")}; ${exceptions}`;
}
