import { unescape as unescapePercent } from "node:querystring";
import { PinciteError } from "../errors.ts";
import { hostOf, isLoopback, isSecure } from "./address.ts";
import { isExempt } from "./no-proxy.ts";

export type ProxyServer = {
  /** The variable that named it, as it was spelt. */
  setting: string;
  host: string;
  port: number;
  /** Whether the proxy itself is spoken to over TLS. */
  secure: boolean;
  /** Its host and port, for messages. It never holds the password. */
  label: string;
  headers: Record<string, string>;
};

type Variable = { name: string; value: string };

/** curl's port for a proxy that is given without one. */
const DEFAULT_PORT = 1080;

/** Which proxy each address is reached through, from the variables that curl reads. */
export class Proxies {
  readonly noProxy: string;
  readonly #plain: Variable | undefined;
  readonly #secure: Variable | undefined;

  constructor(variables: Record<string, string | undefined>) {
    const firstOf = (...names: string[]): Variable | undefined =>
      names
        .flatMap((name) => [name, name.toUpperCase()])
        .map((name) => ({ name, value: variables[name]?.trim() ?? "" }))
        .find(({ value }) => value);
    this.#plain = firstOf("http_proxy", "all_proxy");
    this.#secure = firstOf("https_proxy", "all_proxy");
    this.noProxy = firstOf("no_proxy")?.value ?? "";
  }

  get inUse(): boolean {
    return this.noProxy !== "*" && (this.#plain ?? this.#secure) !== undefined;
  }

  /** A value that is no proxy's address throws here, so that it stops only the calls that would use it. */
  forAddress(url: URL): ProxyServer | undefined {
    const variable = isSecure(url) ? this.#secure : this.#plain;
    if (!variable || isExempt(url, this.noProxy)) return undefined;
    // To a proxy on another machine, "localhost" is that machine, which would be sent a local server's key and texts.
    if (isLoopback(hostOf(url)) && !isLocalProxy(variable)) return undefined;
    return parseProxy(variable);
  }

  forScheme(scheme: "http" | "https"): ProxyServer | undefined {
    const variable = scheme === "https" ? this.#secure : this.#plain;
    return variable && parseProxy(variable);
  }
}

/** curl takes "proxy.example.com:3128" for an http address. */
export function withScheme(proxy: string): string {
  return /^[a-z\d]+:\/\//i.test(proxy) ? proxy : `http://${proxy}`;
}

function proxyUrl(value: string): URL | undefined {
  const address = withScheme(value);
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // A "/", "?" or "#" in a password ends the host early, and the user's name would be taken for the proxy's.
  const isCut = `${url?.pathname}${url?.search}${url?.hash}`.includes("@");
  return url && /^https?:$/.test(url.protocol) && !isCut ? url : undefined;
}

function isLocalProxy({ value }: Variable): boolean {
  const url = proxyUrl(value);
  return url !== undefined && isLoopback(hostOf(url));
}

function parseProxy({ name, value }: Variable): ProxyServer {
  const url = proxyUrl(value);
  if (!url) {
    throw new PinciteError(
      "bad_setting",
      `${name} must be an http or https address such as http://user:password@proxy.example.com:3128, with any /, ? or # in the password percent-encoded`,
    );
  }
  const secure = isSecure(url);
  // URL drops a port that is the scheme's own.
  const port = Number(url.port) || (secure ? 443 : /:80(\/|$)/.test(value) ? 80 : DEFAULT_PORT);
  const user = `${unescapePercent(url.username)}:${unescapePercent(url.password)}`;
  const headers: Record<string, string> =
    user === ":" ? {} : { "proxy-authorization": `Basic ${Buffer.from(user).toString("base64")}` };
  return { setting: name, host: hostOf(url), port, secure, label: `${url.hostname}:${port}`, headers };
}
