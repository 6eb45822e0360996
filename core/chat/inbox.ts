import { messageOf, PinciteError } from "../errors.ts";
import { LONGEST_QUESTION } from "../services/inquiries.ts";
import { requireAdmin, requireWelcome } from "./access.ts";
import { type Chat, platformOf } from "./chat.ts";
import { awaitsFiles, isBareUpload } from "./commands/upload.ts";
import { actorOf, channelKey, type Message } from "./message.ts";

export const MESSAGE_JOB = "chat-message";

/** With this many typing indicators and reactions unsent, the server or the platform is behind, so more are skipped. */
const MOST_PENDING_INDICATORS = 10;

/** All that an adapter asks of the core while the platform waits for its acknowledgement. */
export type Inbox = {
  /** Stores the message as a job. If this throws, the message must not be acknowledged. */
  receive(message: Message): Promise<void>;
  /** Whether it asks to upload and says nothing of what, for a platform that has a form to show. */
  asksForForm(message: Message): boolean;
  /** Why the sender need not fill the form in, if they may not upload. */
  refusalOfForm(message: Message): Promise<string | undefined>;
};

export function createInbox(chat: Chat): Inbox {
  const { jobs, log } = chat.services;
  let pendingIndicators = 0;

  function showWork(message: Message): void {
    const platform = platformOf(chat, message.place);
    if (pendingIndicators >= MOST_PENDING_INDICATORS || !platform.showsWork(message.place)) return;
    pendingIndicators++;
    platform
      .showWork(message)
      .catch((error) => log.debug({ platform: platform.name, error: messageOf(error) }, "no sign of work shown"))
      .finally(() => pendingIndicators--);
  }

  return {
    async receive(given): Promise<void> {
      // An overlong text is cut to one character over the limit, so that it is still refused. PostgreSQL cannot store
      // NUL.
      const message = { ...given, text: given.text.slice(0, LONGEST_QUESTION + 1).replaceAll("\0", "") };
      const { place, sender, files } = message;
      const withFiles = awaitsFiles(message) && files?.length ? ":files" : "";
      const { fresh } = await jobs.submit({
        queue: "answer",
        type: MESSAGE_JOB,
        key: `${place.platform}:${message.id}${withFiles}`,
        lane: `${channelKey(place)}:${place.directWith ? "" : (place.thread ?? place.onlyFor?.id ?? "")}`,
        position: message.sentAt,
        actor: actorOf(place.platform, sender.id),
        payload: message,
      });
      if (fresh && !message.action) showWork(message);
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
