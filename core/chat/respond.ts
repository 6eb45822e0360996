import type { Claim } from "../answering/answer.ts";
import { PinciteError } from "../errors.ts";
import { chatPhrase, translated } from "../language/chat-languages.ts";
import { asItIs, isOverheard, requireWelcome, viewFor } from "./access.ts";
import { pressButton } from "./buttons.ts";
import { type Chat, platformOf } from "./chat.ts";
import { opensWithCommand, runCommand } from "./commands/commands.ts";
import { awaitsFiles } from "./commands/upload.ts";
import { converse } from "./conversation/converse.ts";
import { earlierReply, replyTo } from "./conversation/edits.ts";
import { askersLanguage } from "./conversation/language.ts";
import { inPlainWords } from "./conversation/plain-words.ts";
import { markedPost } from "./marks.ts";
import { actorOf, type Message } from "./message.ts";
import { note, type Reply, say } from "./replies/reply.ts";
import { here, type Outcome, privatePlace, type Visit } from "./visit.ts";
import { welcomeReply } from "./welcome.ts";

/** What may be shown before the reply. `message` has the place that the reply goes to. */
export type Signs = {
  onClaim(message: Message, claim: Claim): void;
  /** The reply will be late, for this reason. */
  onDelay(message: Message, why: string): void;
};

/** Decides what to send for a message, and sends nothing. It throws only errors that are worth a retry. */
export async function respond(chat: Chat, given: Message, id: string, signs: Signs): Promise<Outcome> {
  const message = inPlainWords(given);
  if (!awaitsFiles(message)) return decide(chat, message, id, signs);
  const mark = `reply:${message.place.platform}:${message.id}`;
  const replaces = await markedPost(chat.services.library.db, mark);
  if (replaces && !message.files?.length) return [];
  const [first, ...others] = await decide(chat, message, id, signs);
  return first ? [{ ...first, mark, ...(replaces && { replaces }) }, ...others] : [];
}

async function decide(chat: Chat, message: Message, id: string, signs: Signs): Promise<Outcome> {
  const language = await askersLanguage(chat, message, opensWithCommand(message.text) ? "" : message.text);
  let visit: Visit | undefined;
  try {
    visit = await visitFor(chat, message, id, language, signs);
    if (message.action) return await pressButton(visit, message.action);
    if (message.joined) return visit.message.place.onlyFor ? [] : here(visit, await welcomeReply(visit));
    if (message.edited) {
      const now = replyTo(visit.message);
      const earlier = await earlierReply(visit.db, now);
      if (earlier?.words === now.words) return [];
      // Where others have come to read the thread, the new reply goes to the asker alone, and the old one stays.
      if (earlier?.conversation === now.conversation) visit.replaced = earlier;
    }
    const outcome = (await runCommand(visit)) ?? (await converse(visit));
    const hushed = visit.message.place.onlyFor && !message.place.onlyFor;
    for (const item of outcome)
      if (hushed && "turn" in item) item.reply.blocks.push(note(chatPhrase(language, "overheard")));
    return editable(visit, outcome);
  } catch (error) {
    if (!(error instanceof PinciteError) || error.retry) throw error;
    if (message.joined) return [];
    const reply = say(translated(error.message, language));
    // A conflict's message may name a restricted document, so only the sender sees it.
    if (error.code === "conflict") return [{ place: privatePlace(message), reply }];
    return visit ? editable(visit, here(visit, reply)) : [{ place: message.place, reply }];
  }
}

/** Checks the sender, and works out where the reply goes and what may be shown there. */
export async function visitFor(
  chat: Chat,
  given: Message,
  id: string,
  language: string,
  signs?: Signs,
): Promise<Visit> {
  const { services } = chat;
  await requireWelcome(chat, given);
  const place = await asItIs(chat, given.place);
  const view = await viewFor(chat, place);
  const hushed = isOverheard(place, view) && !place.onlyFor;
  const message = { ...given, place: hushed ? privatePlace({ ...given, place }) : place };
  return {
    id,
    chat,
    services,
    db: services.library.db,
    platform: platformOf(chat, message.place),
    message,
    actor: actorOf(message.place.platform, message.sender.id),
    ...view,
    language,
    onClaim: (claim) => signs?.onClaim(message, claim),
    onWait: (seconds) => signs?.onDelay(message, chatPhrase(language, "modelBusy", `${Math.ceil(seconds)}`)),
  };
}

/** Ties a lone reply to its message, and puts it in the place of the reply to that message's earlier wording. */
function editable({ message, replaced, language }: Visit, outcome: Outcome): Outcome {
  const [only, ...more] = outcome;
  // An upload goes on reporting in its post.
  if (!message.postId || !only || more.length > 0 || "file" in only || only.upload) return outcome;
  if (only.place !== message.place) return outcome;
  const posts = replaced?.posts.filter(({ id }) => id) ?? [];
  const [replaces, ...replacesLater] = [...posts.filter(({ fixed }) => !fixed), ...posts.filter(({ fixed }) => fixed)];
  const updated = replaces ? [note(chatPhrase(only.reply.language ?? language, "updated"))] : [];
  const reply = { ...only.reply, blocks: [...only.reply.blocks, ...updated] };
  return [{ ...only, reply, replyTo: { ...replyTo(message), replaces: replaced?.answerId }, replaces, replacesLater }];
}

/** For a job that has failed for good. Only our own errors are worded for people, and free of internals. */
export function failureReply(error: unknown, jobId: string): Reply {
  if (error instanceof PinciteError) return say(`I could not finish that. ${error.message}`);
  return say(
    `I could not finish that, because of a fault on my side. Try again, or give an admin the job id ${jobId}.`,
  );
}
