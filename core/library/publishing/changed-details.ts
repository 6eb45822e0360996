import type { Db } from "../database.ts";
import type { InstrumentRow } from "../tables.ts";

/*
 * What an upload changed in its instrument's details is kept with its version, so that `undo` can put it back. Each
 * column, tag and alias is one detail, because an admin may have edited some of them since, and those edits must stand.
 */

const COLUMNS = ["title", "type", "date", "official_number", "official_url"] as const;

/** As the document's Details tab labels them. */
const LABELS: Partial<Record<string, string>> = {
  official_number: "official number",
  official_url: "official URL",
  aliases: "other names",
};

/** By "title", "tags:jurisdiction", "aliases:GDPR" or "given:title". */
type FlatDetails = Map<string, string | null>;

type Change = [key: string, before: string | null, after: string | null];

/** Runs inside `library.change`, once a file's versions are published. */
export async function recordChangedDetails(trx: Db, before: InstrumentRow, fileHash: string): Promise<void> {
  const [old, now] = [flat(before), flat(await rowOf(trx, before.id))];
  const changes = [...now]
    .map(([key, value]): Change => [key, old.get(key) ?? null, value])
    .filter(([, was, is]) => was !== is);
  await trx
    .updateTable("versions")
    .set({ changed_details: JSON.stringify(changes) })
    .where("instrument_id", "=", before.id)
    .where("file_hash", "=", fileHash)
    .execute();
}

/**
 * Puts back what one file's upload changed, and names those details. It gives nothing for a file that an older release
 * added, which kept no record. Runs inside `library.change`.
 */
export async function restoreDetails(trx: Db, id: string, fileHash: string): Promise<string[] | undefined> {
  const versions = await trx
    .selectFrom("versions")
    .select(["id", "file_hash", "changed_details"])
    .where("instrument_id", "=", id)
    .orderBy("sequence")
    .execute();
  const at = versions.findIndex((version) => version.file_hash === fileHash);
  const changes: Change[] | null = JSON.parse(versions[at]?.changed_details ?? "null");
  if (!changes) return undefined;

  const details = flat(await rowOf(trx, id));
  const editedSince = new Set(changes.filter(([key, , after]) => details.get(key) !== after).map(([key]) => key));
  const restored = changes.filter(([key]) => !editedSince.has(key) && !editedSince.has(key.replace(/^given:/, "")));
  for (const [key, before] of restored) details.set(key, before);
  await trx.updateTable("instruments").set(columnsOf(details)).where("id", "=", id).execute();

  // A later upload that overwrote one of these details must not bring this file's value back when it is undone too.
  for (const later of versions.slice(at + 1).filter((version) => version.changed_details)) {
    const own = (JSON.parse(later.changed_details ?? "[]") as Change[]).map(([key, before, after]): Change => {
      const undone = changes.find((change) => change[0] === key && change[2] === before);
      return [key, undone ? undone[1] : before, after];
    });
    await trx
      .updateTable("versions")
      .set({ changed_details: JSON.stringify(own) })
      .where("id", "=", later.id)
      .execute();
  }
  const names = restored.map(([key]) => key.replace(/:.*/s, "")).map((column) => LABELS[column] ?? column);
  return [...new Set(names)].filter((name) => name !== "given");
}

function rowOf(trx: Db, id: string): Promise<InstrumentRow> {
  return trx.selectFrom("instruments").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
}

function flat(row: InstrumentRow): FlatDetails {
  const details: FlatDetails = new Map(COLUMNS.map((column) => [column, row[column]]));
  for (const [key, value] of Object.entries<string>(JSON.parse(row.tags))) details.set(`tags:${key}`, value);
  for (const list of ["aliases", "given"] as const)
    for (const item of JSON.parse(row[list])) details.set(`${list}:${item}`, "");
  return details;
}

function columnsOf(details: FlatDetails): Partial<InstrumentRow> {
  const under = (prefix: string): [string, string][] =>
    [...details].flatMap(([key, value]) =>
      key.startsWith(prefix) && value !== null ? [[key.slice(prefix.length), value] as [string, string]] : [],
    );
  return {
    ...Object.fromEntries(COLUMNS.map((column) => [column, details.get(column)])),
    tags: JSON.stringify(Object.fromEntries(under("tags:"))),
    aliases: JSON.stringify(under("aliases:").map(([alias]) => alias)),
    given: JSON.stringify(under("given:").map(([field]) => field)),
  };
}
