import { withoutLinks } from "../../answering/context.ts";
import { CHAT_LANGUAGES } from "../../language/chat-languages.ts";
import { languageOfQuestion } from "../../search/question/everyday/language.ts";
import { loadAnswer } from "../../services/answer-records.ts";
import { type Chat, platformOf } from "../chat.ts";
import type { Message } from "../message.ts";
import { pressedAnswer, trailBefore } from "../threads.ts";

/** Fewer words than these could be of any language. */
const LEAST_WORDS = 3;

/** Nothing where the words do not tell, or tell a language that Pincite does not chat in. */
export async function languageOfWords(text = ""): Promise<string | undefined> {
  const words = withoutLinks(text);
  return words.split(/\s+/).length < LEAST_WORDS ? undefined : spoken(await languageOfQuestion(words));
}

/**
 * The language to reply in: that of `words`, or else of the question that the message follows, or else of the
 * sender's client.
 */
export async function askersLanguage(chat: Chat, message: Message, words = ""): Promise<string> {
  const own = await languageOfWords(words);
  if (own) return own;
  const { db } = chat.services.library;
  const last = message.action ? await pressedAnswer(db, message) : (await trailBefore(db, message)).at(-1);
  const asked = last && (await languageOfWords((await loadAnswer(db, last))?.answer.question));
  if (asked) return asked;
  const platform = platformOf(chat, message.place);
  const locale = message.locale ?? (await platform.localeOf?.(message.sender).catch(() => undefined));
  return spoken(locale?.slice(0, 2).toLowerCase()) ?? "en";
}

function spoken(language?: string): string | undefined {
  return language && CHAT_LANGUAGES.has(language) ? language : undefined;
}
