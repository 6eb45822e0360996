import { slugOf } from "../../law/path.ts";
import type { Catalog } from "../../library/catalog.ts";
import { type Instrument, type StoredVersion, versionOn } from "../../library/instrument.ts";

export const ORDERS = ["name", "added", "date"] as const;

/** An empty field narrows nothing. Every word of `find` must be in a name, the title, the number or a tag. */
export type LibrarySearch = Partial<Record<"find" | "type" | "collection" | "status" | "jurisdiction", string>> & {
  /** Only those whose reading an admin should look at. */
  doubtful?: boolean;
  /** By default, by name. Dates go from the latest back. */
  order?: (typeof ORDERS)[number];
};

export type Facets = Record<"type" | "status" | "jurisdiction", string[]>;

/** What is worked out once for a catalog, which never changes. */
type Shelf = { byName: Instrument[]; facets: Facets };

const shelves = new WeakMap<Catalog, Shelf>();
const searchedWords = new WeakMap<Instrument, string>();

export function findDocuments(catalog: Catalog, search: LibrarySearch): Instrument[] {
  const { type, collection, status, jurisdiction, doubtful, order } = search;
  const words = slugOf(search.find ?? "")
    .split("-")
    .filter(Boolean);
  if (search.find?.trim() && words.length === 0) return [];
  const found = shelfOf(catalog).byName.filter(
    (each) =>
      (!type || each.type === type) &&
      (!collection || each.collection === collection) &&
      (!status || each.status === status) &&
      (!jurisdiction || each.tags.jurisdiction === jurisdiction) &&
      (!doubtful || needsCheck(versionOn(each))) &&
      words.every((word) => wordsOf(each).includes(word)),
  );
  if (order === "added") return latestFirst(found, lastAddedAt);
  if (order === "date") return latestFirst(found, ({ date }) => date ?? "");
  // The document that goes by the very name comes before those that only mention it.
  const named = words.length > 0 ? catalog.named(words.join("-")).filter((each) => found.includes(each)) : [];
  return named.length > 0 ? [...new Set([...named, ...found])] : found;
}

/** The values that the filters can take in this catalog. */
export function facetsOf(catalog: Catalog): Facets {
  return shelfOf(catalog).facets;
}

export function needsCheck(version?: StoredVersion): boolean {
  const grade = version?.verdict?.grade;
  return grade === "partial" || grade === "pages" || Boolean(version?.warnings.length);
}

function shelfOf(catalog: Catalog): Shelf {
  const known = shelves.get(catalog);
  if (known) return known;
  // "Policy 9" comes before "Policy 10".
  const { compare } = new Intl.Collator("en", { numeric: true });
  const values = (of: (instrument: Instrument) => string | undefined): string[] =>
    [...new Set(catalog.instruments.map(of))].flatMap((value) => value ?? []).sort(compare);
  const shelf = {
    byName: catalog.instruments.toSorted((a, b) => compare(a.slug, b.slug)),
    facets: {
      type: values(({ type }) => type),
      status: values(({ status }) => status),
      jurisdiction: values(({ tags }) => tags.jurisdiction),
    },
  };
  shelves.set(catalog, shelf);
  return shelf;
}

function wordsOf(instrument: Instrument): string {
  const known = searchedWords.get(instrument);
  if (known) return known;
  const { name, title, officialNumber, aliases, tags } = instrument;
  const words = slugOf([name, title, officialNumber, ...aliases, ...Object.values(tags)].join(" "));
  searchedWords.set(instrument, words);
  return words;
}

function lastAddedAt({ versions }: Instrument): string {
  return (
    versions
      .map(({ addedAt }) => addedAt)
      .sort()
      .at(-1) ?? ""
  );
}

function latestFirst(instruments: Instrument[], timeOf: (instrument: Instrument) => string): Instrument[] {
  return instruments
    .map((instrument) => ({ instrument, time: timeOf(instrument) }))
    .sort((a, b) => Number(a.time < b.time) - Number(a.time > b.time))
    .map(({ instrument }) => instrument);
}
