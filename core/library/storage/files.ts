import type { Db } from "../database.ts";

export async function storeFile(db: Db, hash: string, bytes: Uint8Array): Promise<void> {
  await db
    .insertInto("files")
    .values({ hash, size: bytes.length, bytes, created_at: new Date().toISOString() })
    .onConflict((clash) => clash.doNothing())
    .execute();
}

export async function loadFile(db: Db, hash: string): Promise<Uint8Array | undefined> {
  return (await db.selectFrom("files").select("bytes").where("hash", "=", hash).executeTakeFirst())?.bytes;
}

/** Erases those of the files that no reading was made from and no job or held upload still needs. */
export async function releaseFiles(db: Db, hashes: readonly string[]): Promise<void> {
  for (const hash of new Set(hashes)) {
    const readings = db.selectFrom("readings").select("id").where("file_hash", "=", hash);
    const jobs = db.selectFrom("jobs").select("id").where("file_hash", "=", hash).where("state", "!=", "done");
    const held = db.selectFrom("held_uploads").select("id").where("file_hash", "=", hash);
    await db
      .deleteFrom("files")
      .where("hash", "=", hash)
      .where(({ not, exists, and }) => and([not(exists(readings)), not(exists(jobs)), not(exists(held))]))
      .execute();
  }
}
