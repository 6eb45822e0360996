import { isIP, type LookupFunction } from "node:net";
import { unescape as unescapePercent } from "node:querystring";
import type { Dispatcher, Response } from "undici";
import { messageOf, PinciteError } from "../errors.ts";
import { hostOf } from "../network/address.ts";
import { currentProxies } from "../network/outbound.ts";
import { ProxyFault } from "../network/proxy-fault.ts";
import { checkedAddresses, checkForProxy, type Resolver, systemResolver } from "./public-address.ts";
import { tooLarge } from "./upload.ts";

/** A server's own Retry-After is obeyed only up to this, so that it cannot park an upload for days. */
const LONGEST_RETRY_AFTER_SECONDS = 600;

export type DownloadOptions = {
  maxBytes: number;
  timeoutMs: number;
  /** Hosts ("intranet.example" or "127.0.0.1:8080") that may have private addresses. */
  allowedHosts: readonly string[];
  resolve?: Resolver;
};

export type DownloadRequest = {
  /** Asked for each address in a chain of redirects, so that a credential goes only where it belongs. It may throw. */
  headers?: (url: URL) => Record<string, string> | Promise<Record<string, string>>;
  /** More hosts that may be private, for this download alone. */
  allowedHosts?: readonly string[];
  /** What errors call it. By default its host and path; never its query, which may be a secret. */
  label?: string;
};

/** `url` is where the redirects ended. */
export type Downloaded = { bytes: Uint8Array; fileName: string; contentType: string; url: string };

export type Download = (url: string, request?: DownloadRequest) => Promise<Downloaded>;

/** A server's refusal, with its status. */
export class HttpRefusal extends PinciteError {
  readonly status: number;

  constructor(label: string, status: number, retryAfter: string | null) {
    const retry = status === 429 || status >= 500;
    const remedy = retry ? "Try again later" : "Check the address, and that it needs no sign-in";
    const retryAfterMs = Math.min(Number(retryAfter), LONGEST_RETRY_AFTER_SECONDS) * 1000 || undefined;
    super("download_failed", `Cannot download ${label}: the server answered ${status}. ${remedy}.`, {
      retry,
      retryAfterMs,
    });
    this.status = status;
  }
}

/** A site that is down should not hold up other uploads, or keep the admin waiting, for long. */
export const DOWNLOAD_ATTEMPTS = 4;
export const USER_AGENT = "Pincite";
const MOST_REDIRECTS = 10;
/**
 * A connection that broke or stalled. An unknown host, a closed port or a bad certificate will be the same next time.
 */
const RETRIED_FAULT = /^(ECONNRESET|EPIPE|ETIMEDOUT|EAI_AGAIN|UND_ERR_(SOCKET|\w+_TIMEOUT))$/;

/** Fetches over HTTP within a size and a time, and from public addresses only. */
export function downloader(options: DownloadOptions): Download {
  return async (address, request = {}) => {
    let url = webAddress(address);
    const label = request.label ?? `${url.host}${url.pathname}`;
    const signal = AbortSignal.timeout(options.timeoutMs);
    try {
      for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
        const outcome = await fetchOnce(url, label, signal, options, request);
        if (!(outcome instanceof URL)) return outcome;
        url = outcome;
      }
      throw new PinciteError(
        "download_failed",
        `Cannot download ${label}: it redirects more than ${MOST_REDIRECTS} times.`,
      );
    } catch (error) {
      if (error instanceof PinciteError) throw error;
      const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      const reason = signal.aborted ? `it took over ${options.timeoutMs / 1000} seconds` : messageOf(cause);
      const passing = cause instanceof ProxyFault ? cause.retry : RETRIED_FAULT.test(String(cause.code));
      const retry = signal.aborted || passing;
      throw new PinciteError(
        "download_failed",
        `Cannot download ${label}: ${reason}. Check the address and try again.`,
        { cause, retry },
      );
    }
  };
}

function webAddress(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new PinciteError("usage", "Only a full http or https address can be downloaded.");
  }
  if (url.username || url.password)
    throw new PinciteError("usage", "An address with a user name or password in it is not fetched.");
  return url;
}

async function fetchOnce(
  url: URL,
  label: string,
  signal: AbortSignal,
  options: DownloadOptions,
  request: DownloadRequest,
): Promise<Downloaded | URL> {
  const { fetch } = await import("undici");
  const allowed = [...options.allowedHosts, ...(request.allowedHosts ?? [])].some((entry) =>
    [hostOf(url), url.hostname, url.host].includes(entry.toLowerCase()),
  );
  const dispatcher = await checkedDispatcher(url, allowed, options.resolve ?? systemResolver);
  try {
    const headers = { "user-agent": USER_AGENT, ...(await request.headers?.(url)) };
    const response = await fetch(url, { headers, redirect: "manual", signal, dispatcher });
    const location = response.headers.get("location");
    if (location && response.status >= 300 && response.status < 400) return webAddress(location, url);
    if (!response.ok) throw new HttpRefusal(label, response.status, response.headers.get("retry-after"));
    const bytes = await bodyOf(response, label, options.maxBytes);
    const contentType = response.headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() ?? "";
    return { bytes, contentType, fileName: fileNameOf(response, url), url: url.href };
  } finally {
    await dispatcher.destroy();
  }
}

async function checkedDispatcher(url: URL, allowed: boolean, resolve: Resolver): Promise<Dispatcher> {
  const proxies = currentProxies();
  if (proxies.forAddress(url)) {
    if (!allowed) await checkForProxy(hostOf(url), resolve);
    return (await import("../network/dispatchers.ts")).fetchDispatcher(proxies);
  }
  const addresses = await checkedAddresses(hostOf(url), allowed, resolve);
  const lookup: LookupFunction = (_host, _options, done) =>
    done(
      null,
      addresses.map((address) => ({ address, family: isIP(address) })),
    );
  const { Agent } = await import("undici");
  return new Agent({ connect: { lookup, autoSelectFamily: true } });
}

/** Counts what arrives after unpacking, since a stated length may be missing, false, or that of the packed body. */
async function bodyOf(response: Response, label: string, maxBytes: number): Promise<Uint8Array> {
  if (Number(response.headers.get("content-length")) > maxBytes) throw tooLarge(label, maxBytes);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(label, maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function fileNameOf(response: Response, url: URL): string {
  const stated = /filename\*?=(?:UTF-8''|")?([^";]+)/i.exec(response.headers.get("content-disposition") ?? "")?.[1];
  const name = (stated ?? url.pathname).split(/[/\\]/).findLast(Boolean) ?? url.hostname;
  // Unlike decodeURIComponent, this lets a stray percent sign through.
  return unescapePercent(name);
}
