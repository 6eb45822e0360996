/** A URL's host as a socket takes it, without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function isSecure(url: URL): boolean {
  return url.protocol === "https:" || url.protocol === "wss:";
}

export function portOf(url: URL): number {
  return Number(url.port) || (isSecure(url) ? 443 : 80);
}

/** Whether a host, as `hostOf` gives it, always means the machine that connects to it. */
export function isLoopback(host: string): boolean {
  return /^(?:localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|::1)$/.test(host);
}
