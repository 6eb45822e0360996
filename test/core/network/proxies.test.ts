import { get } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach, describe, expect, it } from "vitest";
import { messageOf } from "../../../core/errors.ts";
import { downloader } from "../../../core/intake/download.ts";
import { useProxies } from "../../../core/network/outbound.ts";
import { Proxies } from "../../../core/network/proxies.ts";
import { startProxy } from "../../fakes/proxy.ts";
import { freePort } from "../../support/free-port.ts";
import { listen } from "../../support/listen.ts";

const proxyOf = (address: string, variables: Record<string, string>) =>
  new Proxies(variables).forAddress(new URL(address));

it("picks the variable by scheme, the lower case first, and ALL_PROXY last", () => {
  const all = { HTTP_PROXY: "a:1", https_proxy: "b:2", HTTPS_PROXY: "c:3", ALL_PROXY: "d:4" };
  const labels = ["http://x.test", "https://x.test", "wss://x.test"].map((address) => proxyOf(address, all)?.label);
  expect(labels).toEqual(["a:1", "b:2", "b:2"]);
  expect(proxyOf("https://x.test", { ...all, https_proxy: "", HTTPS_PROXY: " " })?.setting).toBe("ALL_PROXY");
  expect(proxyOf("https://x.test", { HTTP_PROXY: "a:1" })).toBeUndefined();
});

it.for([
  ["proxy.test", { host: "proxy.test", port: 1080, secure: false }],
  ["http://proxy.test:80/", { port: 80 }],
  ["HTTPS://proxy.test", { port: 443, secure: true }],
  ["[::1]:3128", { host: "::1", label: "[::1]:3128" }],
  ["bot@proxy.test:1", { headers: { "proxy-authorization": `Basic ${btoa("bot:")}` } }],
  ["http://a%5Cb:100%@x@proxy.test:1", { headers: { "proxy-authorization": `Basic ${btoa("a\\b:100%@x")}` } }],
] as const)("reads the proxy %s", ([HTTPS_PROXY, expected]) => {
  expect(proxyOf("https://x.test", { HTTPS_PROXY })).toMatchObject(expected);
});

it.for(["socks5://secret.test:1080", "http://bot:12#secret@proxy.test", "http://bot:secret/x@proxy.test"])(
  "refuses the proxy %s without repeating it, and only where it would be used",
  (HTTPS_PROXY) => {
    expect(() => proxyOf("https://x.test", { HTTPS_PROXY })).toThrow(/^HTTPS_PROXY must be(?!.*secret)/);
    expect(proxyOf("https://x.test", { HTTPS_PROXY, NO_PROXY: "x.test" })).toBeUndefined();
  },
);

it.for([
  ["*", ["a.test", "10.0.0.1"], []],
  ["Corp.test", ["corp.test", "a.b.CORP.test", "corp.test.:8443"], ["mycorp.test", "corp.test.evil.test"]],
  [".corp.test., *.lan.test", ["corp.test", "a.corp.test", "a.lan.test"], ["test", "plan.test"]],
  ["a.test b.test,,qdrant:6333", ["a.test", "b.test", "qdrant:6333"], ["qdrant", "c.test"]],
  ["10.0.0.0/8,192.168.1.5,0.1", ["10.200.0.1", "192.168.1.5"], ["11.0.0.1", "192.168.1.50", "ten.test"]],
  ["::1,fd00::/8,[2001:db8::1]:444", ["[0::1]", "[fd12::5]", "[2001:db8::1]:444"], ["[fe80::1]", "[2001:db8::1]"]],
  ["localhost,10.0.0.0/99,.", ["localhost"], ["127.0.0.1", "10.0.0.1", "a.test"]],
] as const)("reads NO_PROXY=%s", ([no_proxy, direct, proxied]) => {
  const goesDirect = (host: string) => !proxyOf(`https://${host}`, { HTTPS_PROXY: "localhost:1", no_proxy });
  expect([...direct, ...proxied].filter(goesDirect)).toEqual(direct);
});

it("hands this machine's own address only to a proxy on this machine", () => {
  const own = ["localhost:11434", "127.0.0.1:6333", "127.1", "[::1]", "0.0.0.0:8000"];
  const others = ["localhost.test", "127.0.0.1.test", "10.0.0.1"];
  const proxied = (ALL_PROXY: string, hosts: string[]) =>
    hosts.filter((host) => proxyOf(`http://${host}`, { ALL_PROXY }));
  expect(proxied("proxy.test:3128", [...own, ...others])).toEqual(others);
  expect(proxied("127.0.0.1:3128", own)).toEqual(own);
  expect(proxied("socks5://127.0.0.1:1080", own)).toEqual([]);
});

describe("behind a proxy", () => {
  afterEach(() => useProxies(new Proxies({})));

  async function behind(more: Record<string, string> = {}) {
    const proxy = await startProxy();
    const site = await listen(({ url, headers }, response) =>
      response.end(`${headers.host}${url} ${headers["proxy-authorization"] ?? "and no password"}`),
    );
    await useProxies(new Proxies({ ALL_PROXY: proxy.url, ...more }));
    return { proxy, site };
  }

  const byAgent = (url: string) =>
    new Promise((resolve, reject) => get(url, (response) => resolve(text(response))).on("error", reject));
  const byFetch = async (url: string) => (await fetch(url)).text();

  it.for([byFetch, byAgent])("hands plain http over whole, and leaves out what NO_PROXY names: %o", async (call) => {
    const { proxy, site } = await behind({ NO_PROXY: "127.0.0.0/24" });
    const outside = proxy.publish(site.url, "http");
    expect(await call(`${outside}/a?b`)).toBe("127.0.7.1/a?b and no password");
    expect(await call(`${site.url}/c`)).toBe(`${site.host}/c and no password`);
    expect(proxy.seen).toEqual([`GET ${outside}/a?b`]);
  });

  it("says what the proxy did, and never trusts a certificate for being behind it", async () => {
    const { proxy, site } = await behind();
    const faultAt = (url: string) => fetch(url).catch(messageOf);
    expect(await faultAt(proxy.publish(site.url))).toMatch(/certificate/);
    expect(await faultAt("https://127.0.7.9")).toMatch(/answered 403 for 127.0.7.9.*NO_PROXY/);
    await useProxies(new Proxies({ all_proxy: `bot:wrong@${proxy.host}` }));
    for (const scheme of ["http", "https"]) {
      expect(await faultAt(`${scheme}://127.0.7.1`)).toMatch(/answered 407.*password.*all_proxy/);
    }
    await useProxies(new Proxies({ HTTPS_PROXY: `127.0.0.1:${await freePort()}` }));
    expect(await faultAt("https://127.0.7.1")).toMatch(/HTTPS_PROXY cannot be reached.*ECONNREFUSED/);
  });

  it("still checks that a download, and each redirect, is public", async () => {
    const { proxy, site } = await behind();
    const known: Record<string, string[]> = { "law.test": ["93.184.216.34"], "wiki.test": ["10.0.0.1"] };
    known["moved.test"] = ["93.184.216.34"];
    const resolve = async (host: string) => known[host] ?? Promise.reject(new Error("ENOTFOUND"));
    const download = (url: string, ...allowedHosts: string[]) =>
      downloader({ maxBytes: 1000, timeoutMs: 30_000, allowedHosts, resolve })(url);
    const moving = await listen((_request, response) => response.writeHead(302, { location: "//wiki.test" }).end());
    for (const name of ["law.test", "wiki.test", "unknown.test"]) proxy.publish(site.url, "http", name);
    proxy.publish(moving.url, "http", "moved.test");

    expect(String((await download("http://law.test/a.pdf")).bytes)).toContain("law.test/a.pdf");
    for (const url of ["http://wiki.test", site.url, "http://moved.test"]) {
      await expect(download(url)).rejects.toThrow("private or local");
    }
    await expect(download("http://unknown.test")).rejects.toThrow(/cannot look up.*PINCITE_ALLOWED_HOSTS/);
    expect(proxy.seen).toEqual(["GET http://law.test/a.pdf", "GET http://moved.test/"]);
    expect(String((await download("http://unknown.test", "unknown.test")).bytes)).toContain("unknown.test");
    await expect(download("https://127.0.7.9", "127.0.7.9")).rejects.toMatchObject({
      retry: false,
      message: expect.stringContaining("answered 403"),
    });
  });
});
