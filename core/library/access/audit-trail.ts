import type { Db } from "../database.ts";
import { newId, nextStamp } from "../ids.ts";

/** `actor` is "slack:<user id>", "teams:<object id>", "token:<name>" or "cli". */
export type AuditEvent = { actor: string; action: string; subject?: string; detail?: Record<string, unknown> };

/** Give it the transaction of the change that it records, so that neither stands without the other. */
export async function recordEvent(db: Db, { actor, action, subject, detail }: AuditEvent): Promise<void> {
  const id = `${nextStamp()}-${newId().slice(0, 6)}`;
  const row = { id, at: new Date().toISOString(), actor, action, subject, detail: JSON.stringify(detail ?? {}) };
  await db.insertInto("audit").values(row).execute();
}
