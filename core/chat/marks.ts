import type { Db } from "../library/database.ts";
import { chatTables } from "../services/chat-tables.ts";
import type { Posted } from "./platform.ts";

/** The post that was made for something that must be said only once, if it has been. */
export async function markedPost(db: Db, key: string): Promise<Posted | undefined> {
  const row = await chatTables(db).selectFrom("chat_marks").select("post").where("key", "=", key).executeTakeFirst();
  return row && JSON.parse(row.post);
}

export async function markPost(db: Db, key: string, { place, id }: Posted): Promise<void> {
  const { platform, channel, thread } = place;
  await chatTables(db)
    .insertInto("chat_marks")
    .values({
      key,
      post: JSON.stringify({ place: { platform, channel, thread }, id }),
      created_at: new Date().toISOString(),
    })
    .onConflict((clash) => clash.doNothing())
    .execute();
}
