import { PinciteError } from "../../errors.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { isOverheard, requireAdmin } from "../access.ts";
import { isMuted } from "../alerts/sending.ts";
import { channelKey } from "../message.ts";
import { bold, say } from "../replies/reply.ts";
import { here, lastingPlace, type Outcome, type Visit } from "../visit.ts";
import { namedInstrument } from "./command.ts";

export async function watchCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (!args) return listWatches(visit);
  const instrument = namedInstrument(visit, args);
  if (!instrument) return undefined;
  const { db, actor, chat } = visit;
  if (!chat.options.alerts)
    throw new PinciteError("forbidden", "Alerts are switched off. An admin can set PINCITE_ALERTS.");
  const place = await lastingPlace(visit);
  if (isOverheard(place, visit)) {
    throw new PinciteError(
      "forbidden",
      'Another organisation is in this channel. An admin must first set its "scope".',
    );
  }
  const channel = channelKey(place);
  await chatTables(db)
    .insertInto("chat_watches")
    .values({ instrument_id: instrument.id, channel, place: JSON.stringify(place), reader: place.directWith && actor })
    .onConflict((clash) => clash.doNothing())
    .execute();
  await recordEvent(db, { actor, action: "watch", subject: instrument.name, detail: { channel } });
  return here(
    visit,
    say(
      "I will post a summary here when a new version of ",
      bold(instrument.name),
      ' takes effect. "unwatch" stops that.',
    ),
  );
}

export async function unwatchCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (!args) return listWatches(visit);
  const instrument = namedInstrument(visit, args);
  if (!instrument) return undefined;
  const { db, actor } = visit;
  const channel = await channelOf(visit);
  await chatTables(db)
    .deleteFrom("chat_watches")
    .where("instrument_id", "=", instrument.id)
    .where("channel", "=", channel)
    .execute();
  await recordEvent(db, { actor, action: "unwatch", subject: instrument.name, detail: { channel } });
  return here(visit, say("I will post no summaries of ", bold(instrument.name), " here."));
}

async function listWatches(visit: Visit): Promise<Outcome> {
  const watches = chatTables(visit.db).selectFrom("chat_watches").select("instrument_id");
  const ids = (await watches.where("channel", "=", await channelOf(visit)).execute()).map((row) => row.instrument_id);
  const names = visit.catalog.instruments.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
  return here(
    visit,
    say(names.length > 0 ? `Watched here: ${names.join(", ")}.` : 'Nothing is watched here. Try "watch GDPR".'),
  );
}

/** In a channel it takes an admin, since others rely on the notes. */
export async function alertsCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const word = args.toLowerCase();
  if (!["", "on", "off"].includes(word)) return undefined;
  const { chat, message, db, actor } = visit;
  const channel = await channelOf(visit);
  if (word) {
    if (!message.place.directWith) await requireAdmin(chat, message);
    if (word === "on") await chatTables(db).deleteFrom("chat_muted").where("channel", "=", channel).execute();
    else
      await chatTables(db)
        .insertInto("chat_muted")
        .values({ channel })
        .onConflict((clash) => clash.doNothing())
        .execute();
    await recordEvent(db, { actor, action: "alerts", subject: channel, detail: { on: word === "on" } });
  }
  const on = chat.options.alerts && !(await isMuted(db, channel));
  return here(
    visit,
    say(
      `Alerts are ${on ? "on" : "off"} here: a thread gets ${on ? "a" : "no"} note when a provision that I quoted in it changes.`,
    ),
  );
}

/** A slash command in a chat between two people stands for the asker's own chat with the bot. */
async function channelOf(visit: Visit): Promise<string> {
  const { place } = visit.message;
  return channelKey(place.directWith ? await lastingPlace(visit) : place);
}
