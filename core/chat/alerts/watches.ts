import type { Db } from "../../library/database.ts";
import type { Edition, StoredVersion } from "../../library/instrument.ts";
import { diffEditions } from "../../library/lookup/changes.ts";
import { chatTables } from "../../services/chat-tables.ts";
import type { Chat } from "../chat.ts";
import { markedPost } from "../marks.ts";
import { linkInto, versionLabel } from "../replies/answer-reply.ts";
import { diffBlocks } from "../replies/redline-reply.ts";
import { bold, note, text } from "../replies/reply.ts";
import type { Outcome } from "../visit.ts";
import { type Alert, audienceFor, isCurrent, WATCH_JOB } from "./sending.ts";

export type WatchAlert = { versionId: string; instrumentId: string; channel: string };

/** The text that a version follows. A translation is no new version, and follows none. */
function predecessorOf({ instrument, version }: Edition): { before?: StoredVersion; isNew: boolean } {
  const earlier = instrument.versions.slice(0, instrument.versions.indexOf(version));
  const inLanguage = earlier.filter(({ language }) => language === version.language);
  const replaced = inLanguage.findLast(({ from }) => from === version.from);
  const isTranslation = !replaced && earlier.some(({ from }) => from === version.from);
  const before = replaced ?? inLanguage.findLast(({ superseded }) => !superseded);
  return { before, isNew: earlier.length > 0 && !isTranslation };
}

/** One alert for each watching channel. An older text that is added to fill in the history gets none. */
export async function watchAlerts(db: Db, edition: Edition): Promise<Alert[]> {
  const { instrument, version } = edition;
  if (!predecessorOf(edition).isNew || !isCurrent(edition)) return [];
  const watches = await chatTables(db)
    .selectFrom("chat_watches")
    .select("channel")
    .where("instrument_id", "=", instrument.id)
    .execute();
  return watches.map(({ channel }) => {
    const payload: WatchAlert = { versionId: version.id, instrumentId: instrument.id, channel };
    return { type: WATCH_JOB, key: `${WATCH_JOB}:${version.id}:${channel}`, payload };
  });
}

export async function watchSummary(chat: Chat, { versionId, instrumentId, channel }: WatchAlert): Promise<Outcome> {
  const { library, links } = chat.services;
  const watch = await chatTables(library.db)
    .selectFrom("chat_watches")
    .select("place")
    .where("instrument_id", "=", instrumentId)
    .where("channel", "=", channel)
    .executeTakeFirst();
  const mark = `watch:${versionId}:${channel}`;
  const audience =
    watch && !(await markedPost(library.db, mark)) && (await audienceFor(chat, JSON.parse(watch.place), versionId));
  if (!audience) return [];
  const { place, edition } = audience;
  const { instrument, version } = edition;
  const { before } = predecessorOf(edition);
  const blocks = [
    text(bold(instrument.name, linkInto(links, edition)), ` has a new text: the ${versionLabel(version)}.`),
    ...(before
      ? diffBlocks(links, await diffEditions(library, { instrument, version: before }, edition))
      : [text("The earlier texts are in another language, so I cannot list the changes.")]),
    note(`To stop these summaries, type: unwatch ${instrument.name}`),
  ];
  return [{ place, reply: { blocks }, mark }];
}
