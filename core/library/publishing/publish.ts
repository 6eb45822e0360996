import { PinciteError } from "../../errors.ts";
import { slugOf } from "../../law/path.ts";
import type { Db } from "../database.ts";
import { DEFAULT_COLLECTION, today } from "../instrument.ts";
import { instrumentToJoin, newInstrument, withDetails, withNewFacts } from "../instrument-rows.ts";
import { insertJob } from "../jobs/jobs.ts";
import { attachReading } from "../readings.ts";
import type { InstrumentRow, VersionRow } from "../tables.ts";
import { recordChangedDetails } from "./changed-details.ts";
import type { Publication, Translation } from "./publication.ts";
import { statedDate, workedOutStart } from "./version-dates.ts";

/** `versionId` is another than the one asked for when the same bytes were there already. */
export type Published = { instrumentId: string; versionId: string; notes: string[] };

/** A notify job with `{ versionId }`, due when a version of an instrument that has others comes into force. */
export const VERSION_PUBLISHED = "version-published";

/** A file by its bytes, or by the address that it is about to be fetched from. */
export type IncomingFile = ({ fileHash: string } | { sourceUrl: string }) &
  Pick<Publication, "details" | "collections" | "suggestedName"> & { fileName?: string };

/**
 * The version that already holds this file: under the given name, or anywhere when no name was given. Throws
 * `conflict` if that version is in another collection than the one asked for.
 */
export async function versionHolding(
  db: Db,
  file: IncomingFile,
): Promise<{ instrumentId: string; versionId: string } | undefined> {
  const { fileName, details, collections, suggestedName } = file;
  let query = db
    .selectFrom("versions")
    .innerJoin("instruments", "instruments.id", "versions.instrument_id")
    .innerJoin("readings", "readings.id", "versions.reading_id")
    .select(["versions.id as versionId", "instruments.id as instrumentId", "name", "collection"])
    .where((is) =>
      "fileHash" in file ? is("versions.file_hash", "=", file.fileHash) : is("source_url", "=", file.sourceUrl),
    );
  if (details.name) query = query.where("slug", "=", slugOf(details.name));
  // Two short judgments of a data set can have the very same words, so their names must match too.
  else if (suggestedName && fileName) query = query.where("file_name", "=", fileName);
  if (collections) query = query.where("collection", "in", ["", ...collections]);
  const found = await query.orderBy("sequence").orderBy("side").executeTakeFirst();
  // "Nothing changed" would leave an admin believing that an open file is now restricted.
  if (found && found.collection !== (details.collection ?? found.collection)) throw inAnotherCollection(found);
  return found && { instrumentId: found.instrumentId, versionId: found.versionId };
}

function inAnotherCollection({ name, collection }: { name: string; collection: string }): PinciteError {
  const remedy = 'Move that with "edit" first, or give this file another name.';
  return new PinciteError(
    "conflict",
    `This is a text of ${name}, which is in the collection "${collection}". ${remedy}`,
  );
}

/** Makes a stored and indexed reading a version of its instrument. It runs inside `library.change`. */
export async function publish(trx: Db, revision: number, file: Publication): Promise<Published> {
  const known = await versionHolding(trx, file);
  if (known) return { ...known, notes: [] };

  const notes: string[] = [];
  const joined = file.apart && !file.details.name ? undefined : await instrumentToJoin(trx, file);
  if (joined && file.apart)
    throw new PinciteError("conflict", `Another document is named "${joined.name}". Add this one with another name.`);
  const collection = file.details.collection ?? joined?.collection ?? DEFAULT_COLLECTION;
  if (
    file.collections &&
    ![collection, joined?.collection ?? collection].every((name) => file.collections?.includes(name))
  ) {
    throw new PinciteError(
      "forbidden",
      "That collection or document is not open to you. Give one of your own collections, and another name.",
    );
  }
  // Joining must never move a text, least of all out of a restricted collection, without the admin meaning it.
  if (joined && joined.collection !== collection) throw inAnotherCollection(joined);
  if (await ensureCollection(trx, collection))
    notes.push(`The collection "${collection}" is new, and open to everyone.`);

  const row = withDetails(
    joined ?? (await newInstrument(trx, file, collection, notes)),
    file,
    Boolean(joined),
    revision,
  );
  if (joined) await trx.updateTable("instruments").set(row).where("id", "=", row.id).execute();
  else await trx.insertInto("instruments").values(row).execute();

  const siblings = await trx
    .selectFrom("versions")
    .selectAll()
    .where("instrument_id", "=", row.id)
    .orderBy("sequence")
    .execute();
  const version = versionRow(file, row, siblings, revision);
  await attachReading(trx, file.readingId, version.id);
  await trx.insertInto("versions").values(version).execute();
  if (siblings.some((other) => other.language === version.language))
    await announceVersion(trx, version.id, version.from_date);
  if (file.translation) await publishTranslation(trx, revision, version.id, file.translation);
  if (joined) await recordChangedDetails(trx, joined, file.fileHash);
  return { instrumentId: row.id, versionId: version.id, notes };
}

/** Adds the second language of a version's file beside it, with the same dates. It runs inside `library.change`. */
export async function publishTranslation(
  trx: Db,
  revision: number,
  ofVersionId: string,
  translation: Translation,
): Promise<void> {
  const { versionId, readingId, language, facts } = translation;
  const first = await trx.selectFrom("versions").selectAll().where("id", "=", ofVersionId).executeTakeFirstOrThrow();
  const id = first.instrument_id;
  const earlier = await trx
    .selectFrom("versions")
    .select("id")
    .where("instrument_id", "=", id)
    .where("language", "=", language)
    .executeTakeFirst();
  await attachReading(trx, readingId, versionId);
  await trx
    .insertInto("versions")
    .values({ ...first, id: versionId, reading_id: readingId, language, sequence: revision })
    .execute();
  // People who read the translation call the instrument by its name in that language.
  const row = await trx.selectFrom("instruments").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
  await trx
    .updateTable("instruments")
    .set({ aliases: withNewFacts(row, facts).aliases, revision })
    .where("id", "=", id)
    .execute();
  // A text that is only read again is no news.
  if (earlier && first.sequence === revision) await announceVersion(trx, versionId, first.from_date);
}

export async function announceVersion(trx: Db, versionId: string, from: string | null): Promise<void> {
  const runAt = from && from > today() ? new Date(from) : undefined;
  const key = `${VERSION_PUBLISHED}:${versionId}:${from}`;
  await insertJob(trx, { queue: "notify", type: VERSION_PUBLISHED, key, payload: { versionId }, runAt });
}

/** True if it had to be made. */
export async function ensureCollection(trx: Db, name: string): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await trx
    .insertInto("collections")
    .values({ name, restricted: 0, members: "[]" })
    .onConflict((clash) => clash.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}

function versionRow(
  file: Publication,
  instrument: InstrumentRow,
  siblings: VersionRow[],
  sequence: number,
): VersionRow {
  const stated = statedDate(file.facts);
  let start = workedOutStart(file.facts, file.language, siblings, instrument.date);
  if (file.changedToday && siblings.some((version) => version.stated_from === stated))
    start = { from: today(), assumed: true };
  if (file.details.from) start = { from: file.details.from, assumed: false };
  return {
    id: file.versionId,
    instrument_id: instrument.id,
    reading_id: file.readingId,
    file_hash: file.fileHash,
    file_name: file.fileName,
    source_url: file.sourceUrl ?? null,
    language: file.language,
    from_date: start.from,
    from_assumed: Number(start.assumed),
    stated_from: stated,
    stated_to: file.facts.to ?? null,
    sequence,
    added_at: new Date().toISOString(),
    changed_details: null,
  };
}
