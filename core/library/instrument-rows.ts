import { slugOf } from "../law/path.ts";
import type { Facts } from "../reading/document.ts";
import type { Db } from "./database.ts";
import { newId } from "./ids.ts";
import type { Publication } from "./publishing/publication.ts";
import { isSameInstrument } from "./publishing/same-instrument.ts";
import type { InstrumentRow } from "./tables.ts";

/* Which instrument a file belongs to, and what the file and its uploader make of that instrument's details. */

export async function instrumentToJoin(
  trx: Db,
  { details, facts, sourceUrl }: Pick<Publication, "details" | "facts" | "sourceUrl">,
): Promise<InstrumentRow | undefined> {
  const instruments = trx.selectFrom("instruments").selectAll().orderBy("created_at");
  if (details.name) return instruments.where("slug", "=", slugOf(details.name)).executeTakeFirst();
  if (sourceUrl) {
    const fetched = trx.selectFrom("versions").select("instrument_id").where("source_url", "=", sourceUrl);
    const found = await instruments.where("id", "in", fetched).executeTakeFirst();
    if (found) return found;
  }
  if (!facts.officialNumber) return undefined;
  const numbered = await instruments.where("official_number", "=", facts.officialNumber).execute();
  return numbered.find((row) => isSameInstrument(row, facts, details.tags?.jurisdiction));
}

export async function newInstrument(
  trx: Db,
  file: Publication,
  collection: string,
  notes: string[],
): Promise<InstrumentRow> {
  const { facts, details, fallbackName } = file;
  const name = details.name ?? (await freeName(trx, fallbackName));
  if (!details.name && name !== fallbackName) {
    notes.push(
      `The name "${fallbackName}" was taken, so this is "${name}". To make it a version of that one, remove it and add it with that name.`,
    );
  }
  return {
    id: newId(),
    slug: slugOf(name),
    name,
    title: facts.title ?? name,
    type: facts.type,
    status: "in-force",
    repealed_on: null,
    date: details.date ?? facts.date ?? null,
    official_number: null,
    official_url: null,
    collection,
    aliases: "[]",
    tags: JSON.stringify(facts.jurisdiction ? { jurisdiction: facts.jurisdiction } : {}),
    applies: "{}",
    given: "[]",
    revision: 0,
    restricted_at: null,
    created_at: new Date().toISOString(),
  };
}

async function freeName(trx: Db, wanted: string): Promise<string> {
  const slug = slugOf(wanted);
  const exact = await trx.selectFrom("instruments").select("id").where("slug", "=", slug).executeTakeFirst();
  // Another instrument's alias counts as taken too. Names win over aliases, so this one would steal its citations.
  const aliased = await trx
    .selectFrom("instruments")
    .select("aliases")
    .where(({ fn, eb }) => eb(fn("lower", ["aliases"]), "like", `%"${slug.replaceAll("-", "%")}%`))
    .execute();
  const isAlias = aliased.some(({ aliases }) => JSON.parse(aliases).map(slugOf).includes(slug));
  if (!exact && !isAlias) return wanted;
  const alike = await trx.selectFrom("instruments").select("slug").where("slug", "like", `${slug}-%`).execute();
  const taken = new Set(alike.map((row) => row.slug));
  let suffix = 2;
  while (taken.has(`${slug}-${suffix}`)) suffix++;
  return `${wanted}-${suffix}`;
}

/** What the admin gave overwrites; what the file says only fills gaps. */
export function withDetails(
  row: InstrumentRow,
  { details, facts }: Publication,
  joined: boolean,
  revision: number,
): InstrumentRow {
  const given = (["title", "type", "date"] as const).filter((field) => details[field] && !(joined && field === "date"));
  return {
    ...row,
    title: details.title ?? row.title,
    type: details.type ?? row.type,
    date: row.date ?? details.date ?? facts.date ?? null,
    official_number: row.official_number ?? facts.officialNumber ?? null,
    official_url: details.url ?? row.official_url,
    aliases: aliasesWith(row, facts),
    tags: JSON.stringify({ ...JSON.parse(row.tags), ...details.tags }),
    given: JSON.stringify([...new Set([...JSON.parse(row.given), ...given])]),
    revision,
  };
}

/** What a better reading of an instrument's first file says, wherever no admin has said otherwise. */
export function withNewFacts(row: InstrumentRow, facts: Facts): InstrumentRow {
  const given: string[] = JSON.parse(row.given);
  const pick = <T>(field: string, kept: T, read?: T): T => (given.includes(field) ? kept : (read ?? kept));
  return {
    ...row,
    title: pick("title", row.title, facts.title),
    type: pick("type", row.type, facts.type),
    date: pick("date", row.date, facts.date),
    official_number: pick("officialNumber", row.official_number, facts.officialNumber),
    aliases: pick("aliases", row.aliases, aliasesWith(row, facts)),
    // A tag that is there may be the uploader's, so a new reading only fills a gap.
    tags: pick("tags", row.tags, JSON.stringify({ jurisdiction: facts.jurisdiction, ...JSON.parse(row.tags) })),
  };
}

function aliasesWith(row: InstrumentRow, { aliases, shortName }: Facts): string {
  return JSON.stringify([...new Set([...JSON.parse(row.aliases), ...aliases, ...(shortName ? [shortName] : [])])]);
}
