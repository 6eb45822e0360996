import { sql } from "kysely";
import { approvalTables } from "../answering/approved/approvals.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import { GUID } from "../library/access/people.ts";
import type { Db } from "../library/database.ts";
import { releaseFiles } from "../library/storage/files.ts";
import { actorsNamed } from "./audit-export.ts";
import { chatTables } from "./chat-tables.ts";

const ERASED = "erased";

/** Deletes the questions, answers, votes and audit lines from before a time. */
export async function eraseBefore(db: Db, time: Date): Promise<void> {
  const before = time.toISOString();
  await db.transaction().execute(async (trx) => {
    await trx.deleteFrom("answers").where("created_at", "<", before).execute();
    await trx.deleteFrom("audit").where("at", "<", before).execute();
    await chatTables(trx).deleteFrom("chat_replies").where("created_at", "<", before).execute();
    await chatTables(trx).deleteFrom("chat_marks").where("created_at", "<", before).execute();
  });
}

/** Deletes one person's questions, answers and votes. What they did as an admin stays in the trail, without their id. */
export function erasePerson(db: Db, admin: string, person: string): Promise<{ questions: number; votes: number }> {
  const actors = actorsNamed(person);
  const id = person.slice(person.indexOf(":") + 1);
  return db.transaction().execute(async (trx) => {
    const votes = await trx.deleteFrom("votes").where("actor", "in", actors).executeTakeFirstOrThrow();
    const answers = await trx.deleteFrom("answers").where("actor", "in", actors).executeTakeFirstOrThrow();
    await chatTables(trx).deleteFrom("chat_watches").where("reader", "in", actors).execute();
    const signedIn = await trx.deleteFrom("people").where("actor", "in", actors).returning("id").execute();
    await trx.updateTable("held_uploads").set({ actor: ERASED }).where("actor", "in", actors).execute();
    await chatTables(trx).deleteFrom("chat_hand_offs").where("actor", "in", actors).execute();
    await approvalTables(trx)
      .updateTable("approved_answers")
      .set({ actor: ERASED, reviewer: "a former reviewer", contact: null })
      .where("actor", "in", actors)
      .execute();
    await trx.deleteFrom("question_counts").where("actor", "in", actors).execute();
    await trx
      .deleteFrom("audit")
      .where("actor", "in", actors)
      .where("action", "in", ["question", "vote", "mcp"])
      .execute();
    await trx.updateTable("audit").set({ actor: ERASED }).where("actor", "in", actors).execute();
    // Someone who signs in is named by their address in the trail, but by their id among a collection's members.
    for (const member of [id, ...signedIn.map((each) => each.id)].flatMap(spellingsOf)) {
      await trx
        .updateTable("audit")
        .set({ detail: sql`replace(detail, ${JSON.stringify(member)}, ${JSON.stringify(ERASED)})` })
        .where("action", "=", "collection")
        .execute();
    }
    // Job rows are blanked, not deleted, because their ids are how a message that is delivered again is recognised.
    const blank = {
      state: "done",
      actor: null,
      label: null,
      lane: null,
      payload: "null",
      checkpoint: null,
      result: null,
      error: null,
    };
    const jobs = await trx
      .updateTable("jobs")
      .set(blank)
      .where("actor", "in", actors)
      .where("state", "in", ["done", "failed"])
      .returning("file_hash")
      .execute();
    await releaseFiles(
      trx,
      jobs.flatMap((job) => job.file_hash ?? []),
    );
    const erased = { questions: Number(answers.numDeletedRows), votes: Number(votes.numDeletedRows) };
    await recordEvent(trx, { actor: admin, action: "erase-person", detail: erased });
    return erased;
  });
}

function spellingsOf(id: string): string[] {
  return GUID.test(id) ? [id.toLowerCase(), id.toUpperCase()] : [id];
}
