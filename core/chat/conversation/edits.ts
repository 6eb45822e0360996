import type { Db } from "../../library/database.ts";
import { sha256 } from "../../library/ids.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { channelKey, type Message } from "../message.ts";
import type { Posted } from "../platform.ts";
import { conversationOf, dropTurn, withoutResponseUrl } from "../threads.ts";

/* Remembers what was posted in reply to each written message, so that an edit of that message can change it. */

/** `conversation` says who reads the reply. It and `words` are hashes. */
export type ReplyTo = {
  message: string;
  conversation: string;
  words: string;
  /** The answer that was given to its earlier wording. */
  replaces?: string;
};

export type EarlierReply = Pick<ReplyTo, "conversation" | "words"> & { posts: Posted[]; answerId?: string };

/** The message's place must be the one that the reply goes to. */
export function replyTo({ place, postId, text, quoted }: Message): ReplyTo {
  const words = sha256(JSON.stringify([text, quoted?.text]));
  return { message: `${channelKey(place)}:${postId}`, conversation: sha256(conversationOf(place)), words };
}

export async function earlierReply(db: Db, { message }: ReplyTo): Promise<EarlierReply | undefined> {
  const replies = chatTables(db).selectFrom("chat_replies").select(["conversation", "words", "posts", "answer_id"]);
  const row = await replies.where("message", "=", message).executeTakeFirst();
  if (!row) return undefined;
  const { conversation, words, posts, answer_id } = row;
  return { conversation, words, posts: JSON.parse(posts), answerId: answer_id ?? undefined };
}

export async function recordReply(
  db: Db,
  { replaces, ...to }: ReplyTo,
  posts: readonly Posted[],
  answerId?: string,
): Promise<void> {
  if (replaces) await dropTurn(db, replaces);
  // A post is found again by its channel and id, so the record need not say who reads it.
  const kept = posts.map(({ place, ...post }) => ({
    place: { ...withoutResponseUrl(place), directWith: undefined, onlyFor: undefined },
    ...post,
  }));
  const row = { ...to, posts: JSON.stringify(kept), answer_id: answerId ?? null, created_at: new Date().toISOString() };
  await chatTables(db)
    .insertInto("chat_replies")
    .values(row)
    .onConflict((clash) => clash.column("message").doUpdateSet(row))
    .execute();
}
