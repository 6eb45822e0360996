import type { Environment } from "../../config/settings.ts";
import { withScheme } from "../../core/network/proxies.ts";

const PROXY = /^(https?|all)_proxy$/i;
/** The proxies, libpq's TLS variables and what @azure/identity reads, which looks only at the environment. */
const PASSED_ON = /^((https?|all|no)_proxy|PGSSL\w+|AZURE_(?!OPENAI_)\w+|(IDENTITY|MSI|IMDS|MSAL)_\w+)$/i;

/** What the last call changed. It is undone first, so that an earlier file's values are not taken for the user's. */
let changes: { name: string; before?: string; after?: string }[] = [];

/** Puts the variables that are no settings of Pincite's own into the environment, ranked as the settings are. */
export function passOn(file: Environment, overrides: Environment): void {
  for (const { name, before, after } of changes.toReversed()) if (process.env[name] === after) assign(name, before);
  changes = [];
  const inherited = passedOn(process.env);
  for (const [name] of inherited) change(name, undefined);
  // The environment's HTTPS_PROXY outranks the file's https_proxy, although the lower case is read first.
  const taken = new Set<string>();
  for (const source of [passedOn(overrides), inherited, passedOn(file)]) {
    for (const [name, value] of source.filter(([each]) => !taken.has(each.toUpperCase()))) {
      taken.add(name.toUpperCase());
      // Azure's SDKs take an empty variable for a value, and fail on a proxy that has no scheme.
      if (value?.trim()) change(name, PROXY.test(name) ? withScheme(value.trim()) : value);
    }
  }
}

function passedOn(source: Environment): [string, string | undefined][] {
  return Object.entries(source).filter(([name]) => PASSED_ON.test(name));
}

function change(name: string, after: string | undefined): void {
  changes.push({ name, before: process.env[name], after });
  assign(name, after);
}

function assign(name: string, value: string | undefined): void {
  if (value === undefined) delete process.env[name];
  else process.env[name] = value;
}
