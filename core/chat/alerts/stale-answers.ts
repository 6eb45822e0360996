import { chatPhrase } from "../../language/chat-languages.ts";
import { shortened } from "../../language/shorten.ts";
import { sha256 } from "../../library/ids.ts";
import type { Edition } from "../../library/instrument.ts";
import type { Library } from "../../library/library.ts";
import { type CitedChange, changesTo } from "../../library/lookup/changes.ts";
import { chatTables } from "../../services/chat-tables.ts";
import type { Chat } from "../chat.ts";
import { languageOfWords } from "../conversation/language.ts";
import { markedPost } from "../marks.ts";
import { channelKey, type Place } from "../message.ts";
import { linkInto, versionLabel } from "../replies/answer-reply.ts";
import { changeBlocks, REDLINE_KEY } from "../replies/redline-reply.ts";
import { bold, note, text } from "../replies/reply.ts";
import { conversationOf, visibleAnswers } from "../threads.ts";
import type { Outcome } from "../visit.ts";
import { type Alert, audienceFor, isCurrent, isMuted, STALE_JOB } from "./sending.ts";

export type StaleAlert = { versionId: string; place: Place; answerIds: string[] };

const CHANGES_SHOWN = 5;
const ANSWERS_NAMED = 50;

/** One alert for each thread with an answer that cited a provision which this version, now in force, has changed. */
export async function staleAlerts(library: Library, edition: Edition): Promise<Alert[]> {
  const { instrument, version } = edition;
  const earlier = instrument.versions.filter(
    (other) => other.language === version.language && other !== version && (other.from ?? "") <= (version.from ?? ""),
  );
  if (earlier.length === 0 || !isCurrent(edition)) return [];
  const rows = await chatTables(library.db)
    .selectFrom("answer_sources")
    .innerJoin("chat_turns", "chat_turns.answer_id", "answer_sources.answer_id")
    .select(["chat_turns.answer_id", "place", "reading_id", "path"])
    .where("instrument_id", "=", instrument.id)
    .where(
      "version_id",
      "in",
      earlier.map(({ id }) => id),
    )
    .where("number", ">=", 1)
    .orderBy("stamp", "desc")
    .execute();
  const changed = new Map<string, boolean>();
  const threads = new Map<string, StaleAlert>();
  for (const { answer_id, place: stored, reading_id, path } of rows) {
    const provision = `${reading_id} ${path}`;
    if (!changed.has(provision))
      changed.set(provision, (await changesTo(library, reading_id, [path], edition)).length > 0);
    if (!changed.get(provision)) continue;
    const place: Place = JSON.parse(stored);
    const alert = threads.get(conversationOf(place)) ?? { versionId: version.id, place, answerIds: [] };
    if (alert.answerIds.length < ANSWERS_NAMED && !alert.answerIds.includes(answer_id)) alert.answerIds.push(answer_id);
    threads.set(conversationOf(place), alert);
  }
  return [...threads].map(([thread, payload]) => ({
    type: STALE_JOB,
    key: `${STALE_JOB}:${version.id}:${thread}`,
    payload,
  }));
}

export async function staleNote(chat: Chat, { versionId, place: stored, answerIds }: StaleAlert): Promise<Outcome> {
  const { library, links } = chat.services;
  const audience = await audienceFor(chat, stored, versionId);
  // A still newer version sends its own note.
  if (!audience || !isCurrent(audience.edition) || (await isMuted(library.db, channelKey(audience.place)))) return [];
  const { place, catalog, edition } = audience;
  const changes = new Map<string, { change: CitedChange; url?: string }>();
  let question: string | undefined;
  for (const record of await visibleAnswers(library.db, answerIds, catalog)) {
    // An answer about a given day stays right for that day, unless the new version covers it.
    const { asOf } = record.answer.filters;
    if (asOf && asOf < (edition.version.from ?? "")) continue;
    for (const { version, target } of record.answer.sources) {
      const cited = catalog.edition(version.id);
      if (cited?.instrument !== edition.instrument || cited.version.language !== edition.version.language) continue;
      for (const change of await changesTo(library, target.readingId, [target.path], edition)) {
        const url = linkInto(links, cited, change.before, { readingId: target.readingId, redlineTo: versionId });
        if (!changes.has(change.path)) changes.set(change.path, { change, url });
        question ??= record.question;
      }
    }
  }
  // A later version that leaves these provisions alone gives the same changes, and no second note.
  const words = [...changes.values()].map(({ change }) => [change.before, change.after, change.redline]);
  const mark = `stale:${sha256(JSON.stringify([conversationOf(stored), words]))}`;
  if (!question || (await markedPost(library.db, mark))) return [];

  const language = (await languageOfWords(question)) ?? "en";
  const version = versionLabel(edition.version, language);
  const more = changes.size - CHANGES_SHOWN;
  const blocks = [
    text(
      bold(chatPhrase(language, "outOfDate")),
      ` ${chatPhrase(language, "newText", edition.instrument.name, version, shortened(question, 200))}`,
    ),
    ...[...changes.values()].slice(0, CHANGES_SHOWN).flatMap(({ change, url }) => changeBlocks(change, url)),
    ...(more > 0 ? [note(`And ${more} more. Type: diff ${edition.instrument.name}`)] : []),
    REDLINE_KEY,
  ];
  return [{ place, reply: { blocks }, mark }];
}
