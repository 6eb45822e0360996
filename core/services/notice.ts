import { readKey } from "../library/access/keys.ts";
import type { Db } from "../library/database.ts";

export const NOTICE_KEY = "chat-notice";

/** The small print under each answer. */
export async function readNotice(db: Db): Promise<string> {
  return (await readKey(db, NOTICE_KEY)) ?? "This is not legal advice. Read the source before you act on it.";
}
