import { withoutLinks } from "../../answering/context.ts";
import { leansOnEarlier, pointsBack } from "../../answering/follow-up.ts";
import { cue } from "../../language/languages.ts";
import { pattern, WORD_END } from "../../language/pattern.ts";
import { findInstruments } from "../../library/lookup/names.ts";
import { LONGEST_QUESTION } from "../../services/inquiries.ts";
import type { Said } from "../message.ts";
import type { Visit } from "../visit.ts";
import { libraryWords } from "./library-words.ts";
import { unstyled } from "./plain-words.ts";
import { talkIn } from "./talk.ts";

/** `context` is what was said before it, where the question leans on that. */
export type ThreadQuestion = { text: string; context?: string };

const ASKS = pattern("iu")`\?|(?:^|[.,:;!] |\b${cue("also")} )${cue("opensWhole")}${WORD_END}|wondering|need to know`;
const MOST_CANDIDATES = 6;
/** A later question goes before an earlier one if it fits at least this share as well. */
const SHARE_FOR_LATER = 0.6;
/** Beside one point for each word that a provision has too. Side questions are short, and are put to a colleague. */
const POINTS = { law: 2, word: 0.5, mostWords: 6, ours: 1, toColleague: -2 };
/** Of the messages that tell the story before a question. */
const LONGEST_CONTEXT = 600;

/**
 * The question that a thread wants answered: of what people have asked since the bot last spoke, the latest that is
 * about the library's subjects. Colleagues also ask each other about lunch.
 */
export async function questionIn(visit: Visit, thread: readonly Said[]): Promise<ThreadQuestion | undefined> {
  const texts = thread
    .slice(thread.findLastIndex(({ fromBot }) => fromBot) + 1)
    // A pasted log or contract is no question, and would be slow to read.
    .filter(({ text }) => text.length <= LONGEST_QUESTION)
    .map(({ text }) => withoutLinks(unstyled(text)))
    .filter((text) => text && !talkIn(text));
  const questions = texts.filter((text) => ASKS.test(text));
  // "Our vendor has lost the customer list" wants an answer too, if nobody has put it as a question.
  const candidates = (questions.length > 0 ? questions : texts).slice(-MOST_CANDIDATES);
  const fits: number[] = [];
  for (const text of candidates) fits.push(candidates.length > 1 ? await fitOf(visit, text) : 1);
  const text = candidates.findLast((_, at) => (fits[at] ?? 0) >= SHARE_FOR_LATER * Math.max(...fits));
  if (!text) return undefined;
  const before = texts.slice(0, texts.lastIndexOf(text));
  const story = before.filter((each) => !questions.includes(each));
  const facts = story.join(". ").slice(-LONGEST_CONTEXT);
  if (leansOnEarlier(text, visit.language)) return { text, context: pointsBack(text) && facts ? facts : before.at(-1) };
  // "Do we have to tell anyone?" has its subject in the story before it.
  const needsFacts = facts && (await libraryWords(visit, text)).found === 0;
  return { text: needsFacts ? `${facts.replace(/[.!]$/, "")}. ${text}` : text };
}

/** How much a message reads like a question for this library. */
async function fitOf(visit: Visit, query: string): Promise<number> {
  const { all, found } = await libraryWords(visit, query);
  const isNamed = findInstruments(visit.catalog, query).some(({ instruments }) => instruments.length > 0);
  const points = [
    found,
    isNamed ? POINTS.law : 0,
    POINTS.word * Math.min(all, POINTS.mostWords),
    /\b(?:we|our)\b/i.test(query) ? POINTS.ours : 0,
    /\byou\b/i.test(query) ? POINTS.toColleague : 0,
  ];
  return Math.max(
    0,
    points.reduce((sum, each) => sum + each),
  );
}
