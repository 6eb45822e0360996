import { PinciteError } from "../errors.ts";
import type { ReadDocument } from "../reading/document.ts";
import type { Db } from "./database.ts";
import { newId } from "./ids.ts";
import { warningsOf } from "./marked-status.ts";
import { releaseFiles, storeFile } from "./storage/files.ts";
import type { StoredTree } from "./stored-tree.ts";

/** A read text, with its tree in the stored form, which is also the cheapest to pass between processes. */
export type ParsedText = Omit<ReadDocument, "provisions" | "translation"> & {
  tree: StoredTree;
  summary: string;
  readerVersion: number;
};

export type ParsedFile = ParsedText & { translation?: ParsedText };

export type NewReading = {
  parsed: ParsedText;
  language: string;
  side?: number;
  hash: string;
  bytes: Uint8Array;
  upload?: string;
};

/** Stores a file and its tree. Nobody sees them until a version is published with this reading. */
export async function storeReading(db: Db, reading: NewReading): Promise<string> {
  const { parsed, language, side, hash, bytes, upload } = reading;
  const id = newId();
  await db.transaction().execute(async (trx) => {
    await storeFile(trx, hash, bytes);
    await trx
      .insertInto("readings")
      .values({
        id,
        upload,
        file_hash: hash,
        format: parsed.format,
        language,
        reader_version: parsed.readerVersion,
        pages: parsed.pages,
        warnings: JSON.stringify(warningsOf(parsed)),
        verdict: JSON.stringify(parsed.verdict),
        side,
        summary: parsed.summary,
        created_at: new Date().toISOString(),
      })
      .execute();
    await trx
      .insertInto("trees")
      .values({ reading_id: id, ...parsed.tree })
      .execute();
  });
  return id;
}

export async function attachReading(trx: Db, readingId: string, versionId: string): Promise<void> {
  const { numUpdatedRows } = await trx
    .updateTable("readings")
    .set({ version_id: versionId })
    .where("id", "=", readingId)
    .where("file_hash", "is not", null)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n)
    throw new PinciteError("unavailable", "The upload was cleared away unfinished. Add it again.");
}

/** Erases the text of readings, and their files. The rows stay, as a list of what the index has yet to forget. */
export async function eraseReadings(
  trx: Db,
  readings: readonly { id: string; file_hash: string | null }[],
): Promise<void> {
  for (const { id } of readings) {
    await trx.deleteFrom("trees").where("reading_id", "=", id).execute();
    await trx.updateTable("readings").set({ file_hash: null, version_id: null }).where("id", "=", id).execute();
  }
  await releaseFiles(
    trx,
    readings.flatMap((reading) => reading.file_hash ?? []),
  );
}

/** Erases readings that were never published: one, those of one upload, or all that were stored before a time. */
export async function eraseUnpublished(
  trx: Db,
  which: { id: string } | { upload: string } | { before: Date },
): Promise<void> {
  // Writing to the rows waits for a publication that is under way, and then passes over its reading.
  let query = trx
    .updateTable("readings")
    .set({ upload: null })
    .where("version_id", "is", null)
    .returning(["id", "file_hash"]);
  if ("id" in which) query = query.where("id", "=", which.id);
  else if ("upload" in which) query = query.where("upload", "=", which.upload);
  else query = query.where("created_at", "<", which.before.toISOString());
  await eraseReadings(trx, await query.execute());
}
