import type { Catalog } from "../../library/catalog.ts";
import type { Db } from "../../library/database.ts";
import { type Edition, today, versionOn } from "../../library/instrument.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { isOverheard, viewOf } from "../access.ts";
import { type Chat, platformOf } from "../chat.ts";
import type { Place } from "../message.ts";
import { unlessRefused } from "../platform.ts";

export const STALE_JOB = "chat-stale-answer";
export const WATCH_JOB = "chat-watch";

/** Thirty a minute in all, far below what either platform allows, so that answers are never held up. */
const GAP_MS = 2000;

export type Alert = { type: string; key: string; payload: unknown };

/** Queues alerts behind those that are already waiting. */
export async function queueAlerts({ services }: Chat, alerts: readonly Alert[]): Promise<void> {
  const last = await services.library.db
    .selectFrom("jobs")
    .select("run_at")
    .where("state", "=", "waiting")
    .where("queue", "=", "notify")
    .where("type", "in", [STALE_JOB, WATCH_JOB])
    .orderBy("run_at", "desc")
    .limit(1)
    .executeTakeFirst();
  let at = Math.max(Date.now(), last ? Date.parse(last.run_at) + GAP_MS : 0);
  for (const alert of alerts) {
    const { fresh } = await services.jobs.submit({ ...alert, queue: "notify", runAt: new Date(at) });
    if (fresh) at += GAP_MS;
  }
}

export function isCurrent({ instrument, version }: Edition): boolean {
  return versionOn(instrument, today(), version.language) === version;
}

export async function isMuted(db: Db, channel: string): Promise<boolean> {
  return Boolean(
    await chatTables(db).selectFrom("chat_muted").select("channel").where("channel", "=", channel).executeTakeFirst(),
  );
}

/** Where an alert about a version goes, judged as it is sent: nothing if its readers may not see that version now. */
export async function audienceFor(
  chat: Chat,
  stored: Place,
  versionId: string,
): Promise<{ place: Place; catalog: Catalog; edition: Edition } | undefined> {
  if (!chat.options.alerts) return undefined;
  const platform = platformOf(chat, stored);
  // An ephemeral answer has no thread to reply in, so its reader gets the alert as a direct message.
  const found = stored.onlyFor ? platform.directPlace(stored.onlyFor, stored) : platform.refresh(stored);
  const place = await found.catch(unlessRefused);
  if (!place) return undefined;
  const view = await viewOf(chat.services.library, place);
  const edition = view.catalog.edition(versionId);
  return edition && !isOverheard(place, view) ? { place, catalog: view.catalog, edition } : undefined;
}
