import type { Kysely } from "kysely";
import type { Db } from "../library/database.ts";
import type { Tables } from "../library/tables.ts";

/** A `channel` is a channelKey, and a `place` or a `post` is JSON. */
type ChatTables = {
  chat_scopes: { channel: string; collection: string };
  /** Channels that want no stale-answer alerts. */
  chat_muted: { channel: string };
  /** `reader` is the actor whose direct messages they go to. */
  chat_watches: { instrument_id: string; channel: string; place: string; reader: string | null };
  chat_turns: {
    answer_id: string;
    /** Where it was asked. See threads.ts. */
    room: string;
    thread: string;
    stamp: string;
    /** The ids of the answers that led to it, and its own. */
    trail: string;
    closed: number;
    /** Where it was posted. */
    channel: string;
    post_id: string | null;
    place: string;
  };
  chat_marks: { key: string; post: string; created_at: string };
  /** What was posted in reply to a written message, so that it can be changed when that message is edited. */
  chat_replies: {
    message: string;
    conversation: string;
    /** A hash of the message's words. */
    words: string;
    posts: string;
    answer_id: string | null;
    created_at: string;
  };
  /** A question that was handed to the reviewer in `channel`. `asker` is JSON, and `place` is where they asked. */
  chat_hand_offs: { answer_id: string; channel: string; actor: string; asker: string; place: string };
};

export function chatTables(db: Db): Kysely<Tables & ChatTables> {
  return db.withTables<ChatTables>();
}
