import { BlockList, isIP } from "node:net";
import { hostOf, portOf } from "./address.ts";

/**
 * Whether NO_PROXY names an address. As in curl, a name covers its subdomains, an IP address may be a range, and no
 * name is looked up. "*.example.com" and "host:port", which curl ignores, mean what they do in other programs.
 */
export function isExempt(url: URL, noProxy: string): boolean {
  const host = hostOf(url).replace(/\.$/, "");
  const entries = noProxy.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    if (entry === "*") return true;
    const [, named = entry, port] = /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
    if (port && Number(port) !== portOf(url)) return false;
    if (isIP(host)) return inRange(host, named);
    const domain = named.replace(/^\*?\.|\.$/g, "");
    return domain !== "" && `.${host}`.endsWith(`.${domain}`);
  });
}

function inRange(address: string, range: string): boolean {
  const [, start = "", bits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  const [family, width] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  if (isIP(start) !== isIP(address) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(start, Number(bits ?? width), family);
  return list.check(address, family);
}
