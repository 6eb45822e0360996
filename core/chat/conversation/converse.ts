import { withoutLinks } from "../../answering/context.ts";
import { leansOnEarlier, pointsBack } from "../../answering/follow-up.ts";
import { withoutNames } from "../../answering/read-question.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import type { ChatPhrase } from "../../language/en/chat-phrases.ts";
import { findInstruments } from "../../library/lookup/names.ts";
import { opensWithCommand } from "../commands/commands.ts";
import { helpReply } from "../commands/help.ts";
import { fullTextReply } from "../commands/show.ts";
import type { Message } from "../message.ts";
import { askQuestion } from "../question.ts";
import { type Reply, say } from "../replies/reply.ts";
import { askPersonButtons } from "../reviews/hand-off.ts";
import { trailBefore, visibleAnswers } from "../threads.ts";
import { hasFilters } from "../typed-filters.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { libraryWords } from "./library-words.ts";
import { type Talk, talkIn } from "./talk.ts";
import { questionIn } from "./thread-question.ts";

/** With no subject, it asks about what someone else has said. */
const WHAT_LAW_SAYS = /^(?:so |and )?what does (?:the law )?say(?: (?:about|on) (?:this|that|it)| here)?\W{0,3}$/i;

/** The reply to a message that is no command. */
export async function converse(given: Visit): Promise<Outcome> {
  const { text, quoted } = given.message;
  const words = withoutLinks(text);
  const talk = await talkHere(given, words);
  if (!talk) return askQuestion(given, { text, context: quoted?.text ?? (await threadContext(given, words)) });
  const visit = { ...given, language: talk.language ?? given.language };
  const said = (phrase: ChatPhrase): Reply => say(chatPhrase(visit.language, phrase));
  // "Hi, see below" over a forwarded message asks for its answer, and so does "fyi" over a question.
  const passesOn = talk.kind === "greeting" || (talk.kind === "assent" && quoted?.text.includes("?"));
  if (talk.kind === "summons" || (passesOn && quoted && !quoted.fromBot)) return summoned(visit, words);
  if (talk.kind === "greeting") return here(visit, await helpReply(visit));
  if (talk.kind !== "complaint") return here(visit, said(talk.kind === "thanks" ? "welcome" : "noted"));
  const last = (await trailBefore(visit.db, visit.message)).at(-1);
  return here(visit, { ...said("sorry"), buttons: last ? await askPersonButtons(visit, last) : [] });
}

/** A message with filters is a question, and so is one with a word that is rare in talk and stands in the library. */
async function talkHere(visit: Visit, words: string): Promise<Talk | undefined> {
  if (await callsWithLaw(visit, words)) return { kind: "summons" };
  const talk = hasFilters(words, visit.catalog) ? undefined : talkIn(words);
  // "Check this" is about the attached file, and is told that files are not read.
  if (talk?.kind === "summons" && visit.message.files?.length && /\p{L}/u.test(words)) return undefined;
  const strange = talk?.strange?.join(" ");
  // "show Quokkas" is a command that found nothing.
  if (strange && opensWithCommand(words)) return undefined;
  return strange && (await libraryWords(visit, strange)).found > 0 ? undefined : talk;
}

/** "What does the GDPR say?", "can you answer this under the AI Act?", where someone else has asked. */
async function callsWithLaw(visit: Visit, words: string): Promise<boolean> {
  const { quoted } = visit.message;
  if (!(quoted ? !quoted.fromBot : await isAmongColleagues(visit))) return false;
  const bare = withoutNames(visit.catalog, words);
  return WHAT_LAW_SAYS.test(bare) || (bare !== words && pointsBack(bare) && talkIn(bare)?.kind === "summons");
}

function isInThread({ place, postId }: Message): boolean {
  return place.thread !== undefined && place.thread !== postId && postId !== undefined;
}

/** It is written in a thread in which the bot has answered nothing. */
async function isAmongColleagues({ db, message }: Visit): Promise<boolean> {
  return isInThread(message) && (await trailBefore(db, message)).length === 0;
}

/** "And for processors?" under a colleague's question follows that question. */
async function threadContext(visit: Visit, words: string): Promise<string | undefined> {
  const { message, platform, language } = visit;
  if (!leansOnEarlier(words, language) || !(await isAmongColleagues(visit))) return undefined;
  const thread = await platform.threadBefore(message);
  return "said" in thread ? (await questionIn(visit, thread.said))?.text : undefined;
}

/** "Can you answer this under the GDPR?" keeps a colleague's question to that law, unless it names its own. */
function inNamedLaws({ catalog, message }: Visit, question: string): string {
  const namedIn = (words: string): string[] =>
    findInstruments(catalog, words).flatMap(({ instruments }) => instruments.map(({ name }) => `in:"${name}"`));
  return namedIn(question).length > 0 ? question : [question, ...namedIn(withoutLinks(message.text))].join(" ");
}

/** Someone calls on the bot without a question of their own, so it is in what they quote, or earlier in the thread. */
async function summoned(visit: Visit, words: string): Promise<Outcome> {
  const { db, message, platform, language } = visit;
  const { text, quoted } = message;
  const says = (phrase: ChatPhrase, ...values: string[]): Outcome =>
    here(visit, say(chatPhrase(language, phrase, ...values)));
  if (quoted && withoutLinks(quoted.text) && !quoted.fromBot) {
    return askQuestion(visit, { text: inNamedLaws(visit, quoted.text), isOthers: true });
  }
  const thread = isInThread(message) && !quoted ? await platform.threadBefore(message) : { said: [] };
  const found = "said" in thread ? await questionIn(visit, thread.said) : undefined;
  if (found) return askQuestion(visit, { ...found, text: inNamedLaws(visit, found.text), isOthers: true });
  if ("lacks" in thread) return says("cannotReadThread", thread.lacks);
  if (words !== text) return says("linkNotRead");
  const followsAnswer = quoted?.fromBot || (await trailBefore(db, message)).length > 0;
  if (followsAnswer && /\p{L}.*\?/u.test(text)) return explained(visit);
  return /\p{L}/u.test(text) ? says("whichQuestion") : here(visit, await helpReply(visit));
}

/** "Can you explain that?" under an answer. Where no model wrote that answer, all that can be added is its full text. */
async function explained(visit: Visit): Promise<Outcome> {
  const { db, message, catalog } = visit;
  const [last] = message.quoted ? [] : await visibleAnswers(db, (await trailBefore(db, message)).slice(-1), catalog);
  const sources = last?.answer.mode === "quoted" ? last.answer.sources : [];
  if (sources.length > 0) return here(visit, await fullTextReply(visit, sources));
  return askQuestion(visit, { text: message.text, context: message.quoted?.text });
}
