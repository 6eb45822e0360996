import type { Claim } from "../answering/answer.ts";
import { PinciteError } from "../errors.ts";
import { isOverheard, requireWelcome, viewFor } from "./access.ts";
import { pressButton } from "./buttons.ts";
import { type Chat, platformOf } from "./chat.ts";
import { runCommand } from "./commands/commands.ts";
import { awaitsFiles } from "./commands/upload.ts";
import { markedPost } from "./marks.ts";
import { actorOf, type Message } from "./message.ts";
import { askQuestion } from "./question.ts";
import { note, type Reply, say } from "./replies/reply.ts";
import { type Outcome, privatePlace, type Visit } from "./visit.ts";

const OVERHEARD =
  'Only you see this, since people of another organisation are in the channel. An admin can change that with "scope".';

type OnClaim = (message: Message, claim: Claim) => void;

/** Decides what to send for a message, and sends nothing. It throws only errors that are worth a retry. */
export async function respond(chat: Chat, message: Message, id: string, onClaim: OnClaim): Promise<Outcome> {
  if (!awaitsFiles(message)) return decide(chat, message, id, onClaim);
  const mark = `reply:${message.place.platform}:${message.id}`;
  const replaces = await markedPost(chat.services.library.db, mark);
  if (replaces && !message.files?.length) return [];
  const [first, ...others] = await decide(chat, message, id, onClaim);
  return first ? [{ ...first, mark, replaces }, ...others] : [];
}

async function decide(chat: Chat, given: Message, id: string, onClaim: OnClaim): Promise<Outcome> {
  const { services } = chat;
  let message = given;
  try {
    await requireWelcome(chat, message);
    const view = await viewFor(chat, message.place);
    const hushed = isOverheard(message.place, view) && !message.place.onlyFor;
    if (hushed) message = { ...message, place: privatePlace(message) };
    const visit: Visit = {
      id,
      chat,
      services,
      db: services.library.db,
      platform: platformOf(chat, message.place),
      message,
      actor: actorOf(message.place.platform, message.sender.id),
      ...view,
      onClaim: (claim) => onClaim(message, claim),
    };
    if (message.action) return await pressButton(visit, message.action);
    const outcome = (await runCommand(visit)) ?? (await askQuestion(visit));
    for (const item of outcome) if (hushed && "turn" in item) item.reply.blocks.push(note(OVERHEARD));
    return outcome;
  } catch (error) {
    if (!(error instanceof PinciteError) || error.retry) throw error;
    // A conflict's message may name a restricted document, so only the sender sees it.
    return [{ place: error.code === "conflict" ? privatePlace(message) : message.place, reply: say(error.message) }];
  }
}

/** For a job that has failed for good. Only our own errors are worded for people, and free of internals. */
export function failureReply(error: unknown, jobId: string): Reply {
  if (error instanceof PinciteError) return say(`I could not finish that. ${error.message}`);
  return say(
    `I could not finish that, because of a fault on my side. Try again, or give an admin the job id ${jobId}.`,
  );
}
