import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { PinciteError } from "../errors.ts";

/** A host name's addresses. */
export type Resolver = (host: string) => Promise<string[]>;

export const systemResolver: Resolver = async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address);

/** False for loopback, private, link-local and every other special range, and for IPv6 forms that wrap an IPv4 address in one. */
export function isPublicAddress(address: string): boolean {
  return ipaddr.process(address).range() === "unicast" && !address.startsWith("::");
}

/** The addresses to connect to. The connection must use these very ones: a second look-up could answer otherwise. */
export async function checkedAddresses(host: string, allowed: boolean, resolve: Resolver): Promise<string[]> {
  const addresses = isIP(host) ? [host] : await resolve(host);
  if (allowed || addresses.every(isPublicAddress)) return addresses;
  throw new PinciteError(
    "forbidden",
    `${host} is a private or local address. To fetch from it, add it to PINCITE_ALLOWED_HOSTS.`,
  );
}

/**
 * A proxy is given the name, since its rules go by names, and looks it up by itself. A name that this machine cannot
 * look up is refused: to the proxy it could be an internal one.
 */
export async function checkForProxy(host: string, resolve: Resolver): Promise<void> {
  await checkedAddresses(host, false, resolve).catch((cause) => {
    if (cause instanceof PinciteError) throw cause;
    throw new PinciteError(
      "download_failed",
      `This machine cannot look up ${host}, so it cannot tell that the address is public. Check the spelling, or add it to PINCITE_ALLOWED_HOSTS to leave the look-up to the proxy.`,
      { cause, retry: cause.code === "EAI_AGAIN" },
    );
  });
}
