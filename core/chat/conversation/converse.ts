import { withoutLinks } from "../../answering/context.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import type { ChatPhrase } from "../../language/en/chat-phrases.ts";
import { helpReply } from "../commands/help.ts";
import { askQuestion } from "../question.ts";
import { type Reply, say } from "../replies/reply.ts";
import { askPersonButtons } from "../reviews/hand-off.ts";
import { trailBefore } from "../threads.ts";
import { hasFilters } from "../typed-filters.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { libraryWords } from "./library-words.ts";
import { type Talk, talkIn } from "./talk.ts";
import { questionIn } from "./thread-question.ts";

/** The reply to a message that is no command. */
export async function converse(given: Visit): Promise<Outcome> {
  const { text, quoted } = given.message;
  const words = withoutLinks(text);
  const talk = await talkHere(given, words);
  if (!talk) return askQuestion(given, { text, context: quoted?.text });
  const visit = { ...given, language: talk.language ?? given.language };
  const said = (phrase: ChatPhrase): Reply => say(chatPhrase(visit.language, phrase));
  // "Hi, see below" over a forwarded message asks for its answer.
  if (talk.kind === "summons" || (talk.kind === "greeting" && quoted && !quoted.fromBot)) return summoned(visit, words);
  if (talk.kind === "greeting") return here(visit, await helpReply(visit));
  if (talk.kind !== "complaint") return here(visit, said(talk.kind === "thanks" ? "welcome" : "noted"));
  const last = (await trailBefore(visit.db, visit.message)).at(-1);
  return here(visit, { ...said("sorry"), buttons: last ? await askPersonButtons(visit, last) : [] });
}

/** A message with filters is a question, and so is one with a word that is rare in talk and stands in the library. */
async function talkHere(visit: Visit, words: string): Promise<Talk | undefined> {
  const talk = hasFilters(words, visit.catalog) ? undefined : talkIn(words);
  const strange = talk?.strange?.join(" ");
  return strange && (await libraryWords(visit, strange)).found > 0 ? undefined : talk;
}

/** Someone calls on the bot without a question of their own, so it is in what they quote, or earlier in the thread. */
async function summoned(visit: Visit, words: string): Promise<Outcome> {
  const { db, message, platform, language } = visit;
  const { text, quoted, place, postId } = message;
  const says = (phrase: ChatPhrase, ...values: string[]): Outcome =>
    here(visit, say(chatPhrase(language, phrase, ...values)));
  if (quoted && withoutLinks(quoted.text) && !quoted.fromBot) {
    return askQuestion(visit, { text: quoted.text, isOthers: true });
  }
  const isInThread = place.thread !== undefined && place.thread !== postId && postId !== undefined;
  const thread = isInThread && !quoted ? await platform.threadBefore(message) : { said: [] };
  const found = "said" in thread ? await questionIn(visit, thread.said) : undefined;
  if (found) return askQuestion(visit, { ...found, isOthers: true });
  if ("lacks" in thread) return says("cannotReadThread", thread.lacks);
  if (words !== text) return says("linkNotRead");
  // "Can you explain that?" under an answer is a follow-up.
  const followsAnswer = quoted?.fromBot || (await trailBefore(db, message)).length > 0;
  if (followsAnswer && /\p{L}.*\?/u.test(text)) return askQuestion(visit, { text, context: quoted?.text });
  return /\p{L}/u.test(text) ? says("whichQuestion") : here(visit, await helpReply(visit));
}
