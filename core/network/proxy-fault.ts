import type { ProxyServer } from "./proxies.ts";

/** The proxy's own failure. Its message is a clause, which callers put into a sentence of theirs. */
export class ProxyFault extends Error {
  /** Whether the proxy may do better soon. */
  readonly retry: boolean;

  constructor(message: string, retry: boolean) {
    super(message);
    this.retry = retry;
  }
}

export function proxyRefusal(proxy: ProxyServer, url: URL, status: number): ProxyFault {
  const remedy =
    status === 407
      ? `it wants a Basic user name and password that it knows, in ${proxy.setting}`
      : "have it allowed there, or add it to NO_PROXY";
  return new ProxyFault(`the proxy ${proxy.label} answered ${status} for ${url.host} (${remedy})`, status >= 500);
}
