import { chatPhrase } from "../language/chat-languages.ts";
import { parseDate } from "../law/asked-dates.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Filters } from "../library/instrument.ts";
import { findInstruments } from "../library/lookup/names.ts";
import { parseYears } from "../services/given-filters.ts";
import { note, type Paragraph } from "./replies/reply.ts";
import { type TypedOptions, takeOptions } from "./typed-options.ts";

const FILTER_KEYS = ["in", "type", "year", "as-of", "jurisdiction"];

/** "all" or "any" as a value, or "today" as the date, lifts a filter. */
const LIFTED = /^(?:all|any|today)$/i;

function filterOptions(typed: string, catalog: Catalog): TypedOptions {
  const isKey = (key: string): boolean =>
    FILTER_KEYS.includes(key) || catalog.instruments.some(({ tags }) => Object.hasOwn(tags, key));
  return takeOptions(quoteNames(typed, catalog), isKey);
}

export function hasFilters(typed: string, catalog: Catalog): boolean {
  return filterOptions(typed, catalog).options.length > 0;
}

/** The question without its filters, and `earlier` as those filters change it. */
export function takeFilters(
  typed: string,
  catalog: Catalog,
  earlier: Filters = {},
): { rest: string; filters: Filters } {
  const { rest, options } = filterOptions(typed, catalog);
  const filters: Filters = { ...earlier, tags: { ...earlier.tags } };
  for (const [key, values] of groupedByKey(options)) {
    const value = values.at(-1) ?? "";
    const kept = !LIFTED.test(value) || undefined;
    const listed = values.flatMap((each) => (catalog.named(each).length > 0 ? each : each.split(","))).filter(Boolean);
    if (key === "in" || key === "type") filters[key] = kept && listed;
    else if (key === "year") filters.year = kept && parseYears(value);
    else if (key === "as-of") filters.asOf = kept && parseDate(value);
    else if (kept) filters.tags = { ...filters.tags, [key]: value };
    else delete filters.tags?.[key];
  }
  if (Object.keys(filters.tags ?? {}).length === 0) filters.tags = undefined;
  return { rest, filters: JSON.parse(JSON.stringify(filters)) };
}

/** Of the filters that were typed earlier, an `in:` gives way to a message that names its own instrument. */
export function keptFilters(typed: string, catalog: Catalog, earlier: Filters = {}): Filters {
  if (!earlier.in) return earlier;
  const meant = earlier.in.map((name) => catalog.meant(name));
  const named = findInstruments(catalog, typed).flatMap(({ instruments }) => instruments);
  const holds = meant.every((found) => found.length > 0) && named.every((each) => meant.flat().includes(each));
  return holds ? earlier : { ...earlier, in: undefined };
}

/** Lists the filters in force, since a forgotten one from earlier in the thread would make answers puzzling. */
export function filtersNote(filters: Filters = {}, language = "en"): Paragraph[] {
  const typed = typedFilters(filters);
  return typed.length > 0 ? [note(chatPhrase(language, "filters", typed.join(" ")))] : [];
}

function typedFilters({ in: names, type, tags, year, asOf }: Filters): string[] {
  const years = year && (year.from === year.to ? `${year.from}` : `${year.from ?? ""}..${year.to ?? ""}`);
  const values = { in: names?.join(","), type: type?.join(","), ...tags, year: years, "as-of": asOf };
  return Object.entries(values).flatMap(([key, value]) =>
    value ? `${key}:${value.includes(" ") ? `"${value}"` : value}` : [],
  );
}

/** People type in:AI Act without quotation marks. The longest run of words that is a name gets them. */
function quoteNames(typed: string, catalog: Catalog): string {
  return typed.replace(/(?<=^|\s)in:([^\s"“”:,]{1,60}(?: [^\s"“”:]{1,60}(?=\s|$)){1,7})/gi, (whole, run: string) => {
    const words = run.split(" ");
    for (let count = words.length; count > 1; count--) {
      const name = words.slice(0, count).join(" ");
      if (catalog.named(name).length === 0) continue;
      return [`in:"${name.replace(/[,;.?!]$/, "")}"`, ...words.slice(count)].join(" ");
    }
    return whole;
  });
}

function groupedByKey(options: TypedOptions["options"]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [key, value] of options) groups.set(key, [...(groups.get(key) ?? []), value]);
  return groups;
}
