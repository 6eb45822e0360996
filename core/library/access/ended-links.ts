import { setTimeout } from "node:timers/promises";
import type { Db } from "../database.ts";

/** Ends the links that are out to one instrument, or to all in a collection. It runs inside `library.change`. */
export async function endLinks(trx: Db, which: { id: string } | { collection: string }): Promise<void> {
  await trx
    .updateTable("instruments")
    .set({ restricted_at: new Date().toISOString() })
    .where((is) => ("id" in which ? is("id", "=", which.id) : is("collection", "=", which.collection)))
    .execute();
  // Links carry milliseconds, and one that is made straight after this change must not share its millisecond.
  await setTimeout(2);
}

export async function wasRestrictedSince(db: Db, instrumentId: string, time: Date): Promise<boolean> {
  const row = await db
    .selectFrom("instruments")
    .select("restricted_at")
    .where("id", "=", instrumentId)
    .executeTakeFirst();
  return (row?.restricted_at ?? "") >= time.toISOString();
}
