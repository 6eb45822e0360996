import { randomBytes } from "node:crypto";
import type { Db } from "../database.ts";

/** Small values that all processes share: secrets, the library's identity, an admin's wording. */
export async function readKey(db: Db, name: string): Promise<string | undefined> {
  return (await db.selectFrom("keys").select("value").where("name", "=", name).executeTakeFirst())?.value;
}

/** Sets a value, or with `undefined` takes it away. */
export async function writeKey(db: Db, name: string, value: string | undefined): Promise<void> {
  if (value === undefined) await db.deleteFrom("keys").where("name", "=", name).execute();
  else {
    await db
      .insertInto("keys")
      .values({ name, value })
      .onConflict((clash) => clash.column("name").doUpdateSet({ value }))
      .execute();
  }
}

/** True only for the first caller with this name, in whichever process. */
export async function isFirstTime(db: Db, name: string): Promise<boolean> {
  const made = await db
    .insertInto("keys")
    .values({ name, value: new Date().toISOString() })
    .onConflict((clash) => clash.doNothing())
    .returning("name")
    .executeTakeFirst();
  return made !== undefined;
}

/** A random value that is made on first use, and is the same for every process from then on. */
export async function generatedKey(db: Db, name: string): Promise<string> {
  const kept = await readKey(db, name);
  if (kept) return kept;
  await db
    .insertInto("keys")
    .values({ name, value: randomBytes(32).toString("hex") })
    .onConflict((clash) => clash.doNothing())
    .execute();
  return generatedKey(db, name);
}

/** Tells this library from others that share a Redis or a Qdrant with it. */
export async function libraryId(db: Db): Promise<string> {
  return (await generatedKey(db, "library-id")).slice(0, 16);
}
