import type { Format } from "../reading/document.ts";
import { Catalog } from "./catalog.ts";
import type { Db } from "./database.ts";
import type { Instrument, Status, StoredVersion } from "./instrument.ts";
import { versionOn } from "./instrument.ts";
import { statusIn } from "./marked-status.ts";
import type { InstrumentRow, ReadingRow, VersionRow } from "./tables.ts";

export type LoadedCatalog = { revision: number; catalog: Catalog };

type JoinedRow = Omit<InstrumentRow, "id" | "restricted_at"> &
  VersionRow &
  Pick<ReadingRow, "format" | "reader_version" | "pages" | "warnings" | "summary" | "verdict" | "side">;

/** The catalog as it is now. Only the instruments that changed since `known` are read again. */
export async function loadCatalog(db: Db, known?: LoadedCatalog): Promise<LoadedCatalog> {
  const { value: revision } = await db
    .selectFrom("counters")
    .select("value")
    .where("name", "=", "revision")
    .executeTakeFirstOrThrow();
  if (known?.revision === revision) return known;

  const byId = new Map(known?.catalog.instruments.map((instrument) => [instrument.id, instrument]));
  for (const instrument of await loadInstruments(db, { since: known?.revision ?? -1 }))
    byId.set(instrument.id, instrument);
  const present = await db.selectFrom("instruments").select("id").orderBy("slug").execute();
  const collections = await db.selectFrom("collections").selectAll().orderBy("name").execute();
  const catalog = new Catalog(
    present.flatMap(({ id }) => byId.get(id) ?? []),
    collections.map(({ name, restricted, members }) => ({
      name,
      restricted: restricted === 1,
      members: JSON.parse(members),
    })),
  );
  return { revision, catalog };
}

/** One query, so that an instrument is never seen without its versions. */
export async function loadInstruments(db: Db, which: { since: number } | { id: string }): Promise<Instrument[]> {
  const rows: JoinedRow[] = await db
    .selectFrom("instruments")
    .innerJoin("versions", "versions.instrument_id", "instruments.id")
    .innerJoin("readings", "readings.id", "versions.reading_id")
    .select(["slug", "name", "title", "type", "status", "repealed_on", "date", "official_number", "official_url"])
    .select(["collection", "aliases", "tags", "applies", "given", "revision", "instruments.created_at"])
    .select(["format", "reader_version", "pages", "warnings", "summary", "verdict", "side"])
    .selectAll("versions")
    .where((is) => ("id" in which ? is("instruments.id", "=", which.id) : is("revision", ">", which.since)))
    .execute();
  const groups = new Map<string, [JoinedRow, ...JoinedRow[]]>();
  for (const row of rows) {
    const group = groups.get(row.instrument_id);
    if (group) group.push(row);
    else groups.set(row.instrument_id, [row]);
  }
  return [...groups.values()].map(instrumentOf);
}

function instrumentOf(rows: [JoinedRow, ...JoinedRow[]]): Instrument {
  rows.sort(
    (a, b) =>
      (a.from_date ?? "").localeCompare(b.from_date ?? "") || a.sequence - b.sequence || (a.side ?? 0) - (b.side ?? 0),
  );
  const [row] = rows;
  const instrument: Instrument = {
    id: row.instrument_id,
    slug: row.slug,
    name: row.name,
    title: row.title,
    type: row.type,
    status: row.status as Status,
    repealedOn: row.repealed_on,
    date: row.date,
    officialNumber: row.official_number,
    officialUrl: row.official_url,
    collection: row.collection,
    aliases: JSON.parse(row.aliases),
    tags: JSON.parse(row.tags),
    applies: JSON.parse(row.applies),
    versions: rows.map((each, place) => versionOf(each, rows.slice(place + 1))),
  };
  return { ...instrument, status: versionOn(instrument)?.status ?? instrument.status };
}

function versionOf(row: JoinedRow, later: JoinedRow[]): StoredVersion {
  const superseded = later.some((other) => other.from_date === row.from_date && other.language === row.language);
  const next = later.find((other) => other.from_date !== row.from_date);
  const ends = [next?.from_date, row.repealed_on, row.stated_to].filter((date) => typeof date === "string").sort();
  const warnings: string[] = JSON.parse(row.warnings);
  const isGiven = row.status !== "in-force" || JSON.parse(row.given).includes("status");
  return {
    id: row.id,
    from: row.from_date,
    to: superseded ? (row.from_date ?? later[0]?.added_at.slice(0, 10) ?? null) : (ends[0] ?? null),
    fromAssumed: row.from_assumed === 1,
    superseded,
    status: isGiven ? (row.status as Status) : (statusIn(warnings) ?? "in-force"),
    language: row.language,
    readingId: row.reading_id,
    readerVersion: row.reader_version,
    format: row.format as Format,
    fileHash: row.file_hash,
    fileName: row.file_name,
    sourceUrl: row.source_url,
    pages: row.pages,
    warnings,
    verdict: row.verdict === null ? null : JSON.parse(row.verdict),
    side: row.side,
    summary: row.summary,
    addedAt: row.added_at,
  };
}
