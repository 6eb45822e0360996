import { PinciteError } from "../errors.ts";
import { parseDate } from "../law/asked-dates.ts";
import type { Filters } from "../library/instrument.ts";

/** Filters as flags and request bodies give them. */
export type GivenFilters = {
  in?: string | string[];
  type?: string | string[];
  tags?: Record<string, string>;
  year?: string | number | { from?: number; to?: number };
  asOf?: string;
};

export function filtersOf(given: GivenFilters): Filters {
  const listOf = (value: string | string[] = []): string[] | undefined =>
    value.length > 0 ? [value].flat() : undefined;
  const { year, asOf, tags } = given;
  const filters: Filters = {
    in: listOf(given.in),
    type: listOf(given.type),
    tags: tags && Object.keys(tags).length > 0 ? tags : undefined,
    year: typeof year === "object" ? year : year ? parseYears(String(year)) : undefined,
    asOf: asOf ? parseDate(asOf) : undefined,
  };
  return Object.fromEntries(Object.entries(filters).filter(([, value]) => value !== undefined));
}

/** "2020..2024", "2020..", "..2024" or "2020". */
export function parseYears(text: string): NonNullable<Filters["year"]> {
  const [, first, range, last] = /^(\d{4})?(\.\.|[-–])?(\d{4})?$/.exec(text.trim()) ?? [];
  const [from, to] = [first, range ? last : first].map((year) => (year ? Number(year) : undefined));
  if (!(from ?? to) || (last && !range) || (from ?? 0) > (to ?? 9999)) {
    throw new PinciteError("usage", `"${text.slice(0, 40)}" is no year or range of years. Write 2024 or 2020..2024.`);
  }
  return { from, to };
}
