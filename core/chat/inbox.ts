import { messageOf, PinciteError } from "../errors.ts";
import { translated } from "../language/chat-languages.ts";
import { LONGEST_QUESTION } from "../services/inquiries.ts";
import { requireAdmin, requireWelcome } from "./access.ts";
import { type Chat, platformOf } from "./chat.ts";
import { awaitsFiles, isBareUpload } from "./commands/upload.ts";
import { askersLanguage } from "./conversation/language.ts";
import { inPlainWords } from "./conversation/plain-words.ts";
import { markPost } from "./marks.ts";
import { actorOf, channelKey, type Message, type Place } from "./message.ts";
import { say } from "./replies/reply.ts";
import { visitFor } from "./respond.ts";
import { type Home, homeOf } from "./welcome.ts";

export const MESSAGE_JOB = "chat-message";

/** With this many typing indicators and reactions unsent, the server or the platform is behind, so more are skipped. */
const MOST_PENDING_INDICATORS = 10;

/** An app that answers each of our replies in a person's name would never stop, so its messages are counted. */
const THROUGH_APP = { label: "posted through an app", mostAnHour: 12 };

/** All that an adapter asks of the core while the platform waits for its acknowledgement. */
export type Inbox = {
  /** Stores the message as a job. If this throws, the message must not be acknowledged. */
  receive(message: Message): Promise<void>;
  /** Someone has pressed Stop in a thread: the replies that are still to come there are not sent. */
  stop(place: Place): Promise<void>;
  /** What the sender sees on the app's own page. Its place must be their direct messages. */
  home(message: Message): Promise<Home>;
  /** Whether it asks to upload and says nothing of what, for a platform that has a form to show. */
  asksForForm(message: Message): boolean;
  /** Why the sender need not fill the form in, if they may not upload. */
  refusalOfForm(message: Message): Promise<string | undefined>;
};

export const stopMark = (jobId: string): string => `stopped:${jobId}`;

/** A message that is written or typed gets a sign of work. A press or an arrival does not. */
export function getsSignOfWork({ action, joined }: Message): boolean {
  return !action && !joined;
}

export function createInbox(chat: Chat): Inbox {
  const { jobs, log, library } = chat.services;
  const rows = library.db.selectFrom("jobs");
  let pendingIndicators = 0;

  function showWork(message: Message, jobId: string): void {
    const platform = platformOf(chat, message.place);
    if (pendingIndicators >= MOST_PENDING_INDICATORS || !platform.showsWork(message.place)) return;
    pendingIndicators++;
    platform
      .showWork(message)
      // A quick worker has already tried to take the sign away.
      .then(async () => platform.endWork && (await isDecided(jobId)) && platform.endWork(message))
      .catch((error) => log.debug({ platform: platform.name, error: messageOf(error) }, "no sign of work shown"))
      .finally(() => pendingIndicators--);
  }

  async function isDecided(jobId: string): Promise<boolean> {
    const job = await rows.select(["state", "checkpoint"]).where("id", "=", jobId).executeTakeFirstOrThrow();
    return job.state === "done" || job.state === "failed" || Boolean(JSON.parse(job.checkpoint ?? "null")?.outcome);
  }

  async function isLooping(actor: string): Promise<boolean> {
    const recent = await rows
      .select("id")
      .where("actor", "=", actor)
      .where("label", "=", THROUGH_APP.label)
      .where("created_at", ">", new Date(Date.now() - 3_600_000).toISOString())
      .execute();
    return recent.length >= THROUGH_APP.mostAnHour;
  }

  return {
    async receive(given): Promise<void> {
      const { place, sender, files, quoted, throughApp } = given;
      const message = {
        ...given,
        text: storable(given.text),
        quoted: quoted && { ...quoted, text: storable(quoted.text) },
      };
      const actor = actorOf(place.platform, sender.id);
      if (throughApp && (await isLooping(actor))) {
        return log.warn({ platform: place.platform }, "an app posts too often in one person's name, and is ignored");
      }
      const withFiles = awaitsFiles(inPlainWords(message)) && files?.length ? ":files" : "";
      const { id, fresh } = await jobs.submit({
        queue: "answer",
        type: MESSAGE_JOB,
        key: `${place.platform}:${message.id}${withFiles}`,
        lane: laneOf(place),
        position: message.sentAt,
        actor,
        label: throughApp && THROUGH_APP.label,
        payload: message,
      });
      if (fresh && getsSignOfWork(message)) showWork(message, id);
    },

    async stop(place): Promise<void> {
      const open = rows.select(["id", "payload"]).where("state", "in", ["waiting", "running"]);
      for (const { id, payload } of await open.where("lane", "=", laneOf(place)).execute()) {
        if ((JSON.parse(payload) as Message).place.thread === place.thread) {
          await markPost(library.db, stopMark(id), { place });
        }
      }
    },

    async home(message): Promise<Home> {
      const language = await askersLanguage(chat, message);
      try {
        return await homeOf(await visitFor(chat, message, message.id, language));
      } catch (error) {
        if (!(error instanceof PinciteError) || error.retry) throw error;
        return { reply: say(translated(error.message, language)), examples: { title: "", questions: [] } };
      }
    },

    asksForForm: isBareUpload,

    async refusalOfForm(message): Promise<string | undefined> {
      try {
        await requireWelcome(chat, message);
        await requireAdmin(chat, message);
      } catch (error) {
        if (error instanceof PinciteError && !error.retry) return error.message;
        throw error;
      }
    },
  };
}

function laneOf(place: Place): string {
  return `${channelKey(place)}:${place.directWith ? "" : (place.thread ?? place.onlyFor?.id ?? "")}`;
}

/** An overlong text is cut to one character over the limit, so that it is still refused. PostgreSQL cannot store NUL. */
function storable(text: string): string {
  return text.slice(0, LONGEST_QUESTION + 1).replaceAll("\0", "");
}
