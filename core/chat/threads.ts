import { sql } from "kysely";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import { nextStamp } from "../library/ids.ts";
import { type AnswerRecord, isVisible, loadAnswers } from "../services/answer-records.ts";
import { chatTables } from "../services/chat-tables.ts";
import { channelKey, type Message, type Place } from "./message.ts";
import type { Posted } from "./platform.ts";

/** An answer's place in its conversation. `trail` is the ids of the answers that led to it, and last its own. */
export type Turn = {
  room: string;
  thread: string;
  trail: string[];
  /** The answer that it takes the place of, since its question was edited. */
  replaces?: string;
};

/** A chat without threads starts afresh after this long. A thread never does. */
const IDLE_HOURS = 4;
/** Every turn stores its whole trail, so a very long thread keeps only its latest answers. */
const LONGEST_TRAIL = 200;

/** A channel or chat, or what one person sees of it. Private questions never become a thread's shared history. */
function roomOf(place: Place): string {
  return place.onlyFor ? `${channelKey(place)}:${place.onlyFor.id}` : channelKey(place);
}

export function conversationOf(place: Place): string {
  return `${roomOf(place)}:${place.thread ?? ""}`;
}

/** The ids of the answers that a message follows, oldest first. */
export async function trailBefore(db: Db, { place, postId }: Message): Promise<string[]> {
  // In a one-to-one chat people follow up with a new message, though each is answered in a thread of its own.
  const runningChat = !place.thread || (place.directWith && place.thread === postId);
  const inRoom = chatTables(db).selectFrom("chat_turns").select(["trail", "closed"]).where("room", "=", roomOf(place));
  const candidates = runningChat
    ? inRoom.where("stamp", ">", String((Date.now() - IDLE_HOURS * 3_600_000) * 1000))
    : inRoom.where("thread", "=", place.thread ?? "");
  const last = await candidates.orderBy("stamp", "desc").limit(1).executeTakeFirst();
  return last && !last.closed ? JSON.parse(last.trail) : [];
}

/** The answers themselves, less any that show what this catalog does not hold. */
export async function visibleAnswers(db: Db, ids: readonly string[], catalog: Catalog): Promise<AnswerRecord[]> {
  return (await loadAnswers(db, ids)).filter((record) => isVisible(record, catalog));
}

export function turnAt(place: Place, earlier: readonly string[], answerId: string): Turn {
  return { room: roomOf(place), thread: place.thread ?? "", trail: [...earlier, answerId].slice(-LONGEST_TRAIL) };
}

/** A response URL is a secret, and soon useless. */
export function withoutResponseUrl(place: Place): Place {
  const { responseUrl: _, ...route } = place.route ?? {};
  return { ...place, route };
}

export function recordTurn(db: Db, { room, thread, trail, replaces }: Turn, { place, id }: Posted): Promise<void> {
  const answerId = trail.at(-1) ?? "";
  const insert = (into: Db, stamp: string): Promise<unknown> =>
    chatTables(into)
      .insertInto("chat_turns")
      .values({
        answer_id: answerId,
        room,
        thread,
        stamp,
        trail: JSON.stringify(trail),
        closed: 0,
        channel: channelKey(place),
        post_id: id,
        place: JSON.stringify(withoutResponseUrl(place)),
      })
      .onConflict((clash) => clash.doNothing())
      .execute();
  if (!replaces) return insert(db, nextStamp()).then(() => {});
  // It stands where the old answer stood, so that the later questions of the thread still come after it.
  return db.transaction().execute(async (trx) => {
    const stamp = await dropTurn(trx, replaces);
    await insert(trx, stamp ?? nextStamp());
    await chatTables(trx)
      .updateTable("chat_turns")
      .set({ trail: sql`replace(trail, ${replaces}, ${answerId})` })
      .where("room", "=", room)
      .where("trail", "like", `%${replaces}%`)
      .execute();
  });
}

/** For an answer that is no longer shown. It stays on record, and gets no follow-up or alert. Gives its stamp. */
export async function dropTurn(db: Db, answerId: string): Promise<string | undefined> {
  const dropped = chatTables(db).deleteFrom("chat_turns").where("answer_id", "=", answerId).returning("stamp");
  return (await dropped.executeTakeFirst())?.stamp;
}

/** Nothing follows on from this answer. */
export async function closeTrail(db: Db, answerId: string): Promise<void> {
  await chatTables(db).updateTable("chat_turns").set({ closed: 1 }).where("answer_id", "=", answerId).execute();
}

export async function trailOf(db: Db, answerId: string): Promise<string[]> {
  const turns = chatTables(db).selectFrom("chat_turns").select("trail");
  return JSON.parse((await turns.where("answer_id", "=", answerId).executeTakeFirst())?.trail ?? "[]");
}

/** The id of the answer that a button or a vote is about, if that answer was posted in this very channel. */
export async function pressedAnswer(db: Db, { place, action }: Message): Promise<string | undefined> {
  return answerPosted(db, place, action?.value ? "answer_id" : "post_id", action?.value || action?.postId);
}

export async function answerPosted(
  db: Db,
  place: Place,
  by: "answer_id" | "post_id",
  id = "",
): Promise<string | undefined> {
  const here = chatTables(db).selectFrom("chat_turns").select("answer_id").where("channel", "=", channelKey(place));
  return (await here.where(by, "=", id).executeTakeFirst())?.answer_id;
}
