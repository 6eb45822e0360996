import { existsSync, readFileSync } from "node:fs";
import type { ConnectionOptions } from "node:tls";
import { messageOf, PinciteError } from "../../errors.ts";

/** libpq's parameters that pg lacks or reads in another way. */
const PARAMETERS = ["sslmode", "sslrootcert", "sslcert", "sslkey", "sslpassword", "sslcrl"] as const;

type Parameter = (typeof PARAMETERS)[number];

/** What holds where the URL is silent. As in libpq, a file that is named here need not exist. */
export type TlsDefaults = Partial<Record<Parameter, string>>;

/** A way to connect: `false` is without TLS, and `undefined` is as pg reads the URL. */
export type Way = ConnectionOptions | false | undefined;

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];

/** The URL for pg, and the ways that libpq would try, in order. */
export function postgresTls(url: string, defaults: TlsDefaults = {}): { connectionString: string; ways: Way[] } {
  const [address = "", query = ""] = url.split(/\?(.*)/s);
  const all = new URLSearchParams(query);
  const own: TlsDefaults = Object.fromEntries(PARAMETERS.map((name) => [name, all.get(name) || undefined]));
  // pg's own switches keep their meaning, which is to check the certificate and its name.
  if (!own.sslmode && (all.has("ssl") || all.get("sslnegotiation") === "direct"))
    return { connectionString: url, ways: [undefined] };

  // So does a URL that names a certificate and no mode.
  const named = own.sslrootcert || own.sslcert || own.sslkey;
  const mode = own.sslmode ?? (named ? "verify-full" : (defaults.sslmode ?? "prefer"));
  const isSocket = /^(\/|%2f)/i.test(all.get("host") ?? address.replace(/^.*?\/\/(.*@)?/, "").replace(/\/.*/, ""));
  // pg lets the URL outrank its options, so these must leave the URL. The rest stays as it was encoded.
  const kept = query.split("&").filter((pair) => ![...PARAMETERS, "ssl"].includes(pair.split("=")[0] ?? ""));
  return { connectionString: `${address}?${kept.join("&")}`, ways: waysOf(isSocket ? "disable" : mode, own, defaults) };
}

function waysOf(mode: string, own: TlsDefaults, defaults: TlsDefaults): Way[] {
  if (mode === "disable") return [false];
  const read = (name: Parameter): Buffer | undefined => {
    const file = own[name] ?? (existsSync(defaults[name] ?? "") ? defaults[name] : undefined);
    return file ? readNamed(name, file) : undefined;
  };
  const cert = read("sslcert");
  const client = { cert, key: cert && read("sslkey"), passphrase: own.sslpassword };
  // "no-verify" is pg's own.
  if (mode === "no-verify") return [{ ...client, rejectUnauthorized: false }];
  if (!MODES.includes(mode)) {
    const message = `sslmode must be one of ${MODES.join(", ")}. Check DATABASE_URL and PGSSLMODE.`;
    throw new PinciteError("bad_setting", message);
  }

  const system = (own.sslrootcert ?? defaults.sslrootcert) === "system";
  const ca = system ? undefined : read("sslrootcert");
  // Anyone can get a certificate from a public authority, so with Node's authorities the name is always checked.
  const byNode = { ...client, rejectUnauthorized: true };
  const secure: Way[] = [];
  if (ca) {
    const anyName = mode !== "verify-full" && { checkServerIdentity: () => undefined };
    secure.push({ ...byNode, ca, crl: read("sslcrl"), ...anyName });
    // An authority's file that is on this machine for another server must not shut out one that Node trusts.
    if (!own.sslrootcert && !own.sslcrl) secure.push(byNode);
  } else {
    secure.push({ ...client, rejectUnauthorized: system || mode.startsWith("verify-") });
  }
  return mode === "allow" ? [false, ...secure] : mode === "prefer" ? [...secure, false] : secure;
}

function readNamed(name: Parameter, file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new PinciteError("bad_setting", `Cannot read PostgreSQL's ${name}: ${messageOf(error)}. Check DATABASE_URL.`);
  }
}
