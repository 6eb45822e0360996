import type { Caller } from "../../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../../core/library/catalog.ts";
import type { Instrument } from "../../../../core/library/instrument.ts";
import type { Services } from "../../../../core/services/services.ts";

/** What a page behind the sign-in is made from. `catalog` is what the caller reaches. */
export type Visit = {
  services: Services;
  caller: Caller;
  catalog: Catalog;
  /** The fields of the address that are not empty. */
  query: Partial<Record<string, string>>;
};

/** A path with those of the fields that have a value. */
export function address(path: string, fields: Record<string, string | number | undefined> = {}): string {
  const given = Object.entries(fields).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function documentAddress({ slug }: Pick<Instrument, "slug">, tab?: "versions" | "details"): string {
  return `/library/${encodeURIComponent(slug)}${tab ? `/${tab}` : ""}`;
}
