import { chatPhrase } from "../language/chat-languages.ts";
import { readKey } from "../library/access/keys.ts";
import type { Db } from "../library/database.ts";

export const NOTICE_KEY = "chat-notice";

/** The small print under each answer. An admin's own wording stands in every language. */
export async function readNotice(db: Db, language = "en"): Promise<string> {
  return (await readKey(db, NOTICE_KEY)) ?? chatPhrase(language, "notice");
}
