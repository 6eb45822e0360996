import { chatPhrase } from "../../language/chat-languages.ts";
import { oneOf } from "../../language/pattern.ts";
import { shortened } from "../../language/shorten.ts";
import type { AnswerRecord } from "../../services/answer-records.ts";
import { sourceCardOf } from "../replies/answer-reply.ts";
import { bold, say, text } from "../replies/reply.ts";
import { closeTrail, trailBefore, visibleAnswers } from "../threads.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { fullTextReply } from "./show.ts";

const LISTED_ANSWERS = 10;
const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
const POLITENESS = oneOf("please ", "can you ", "could you ");
const REQUEST = /(?:show|give|open|quote|read)(?: me| us)? /.source; // "show me "
/** What may stand before the source's number: "could you show me the full text of the ". */
const OPENER = new RegExp(`^${POLITENESS}?(?:${REQUEST})?(?:the )?(?:full text of (?:the )?)?`);

const SOURCE_NOUN = oneOf("source", "citation", "reference");
const NUMBERED_SOURCE = oneOf(
  String.raw`${SOURCE_NOUN} (?:number |no\.? ?|#)?\[?(\d{1,2})\]?`, // "source number 2"
  String.raw`(\w+) (?:${SOURCE_NOUN}|one)`, // "second source", "last one"
  /\[(\d{1,2})\]/, // "[2]"
);
const SOURCE = new RegExp(`^${NUMBERED_SOURCE}(?: in full)?(?:,? please)?[.?!]?$`);

const NONE = "I have cited nothing in this conversation that is available here.";

async function citingAnswers({ db, message, catalog }: Visit): Promise<AnswerRecord[]> {
  const records = await visibleAnswers(db, await trailBefore(db, message), catalog);
  return records.filter(({ answer }) => answer.sources.length > 0);
}

export async function sourcesCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (args) return undefined;
  const linker = { links: visit.services.links, catalog: visit.catalog, language: visit.language };
  const blocks = (await citingAnswers(visit))
    .slice(-LISTED_ANSWERS)
    .flatMap(({ question, answer }) => [
      text(bold(shortened(question, 200))),
      ...answer.sources.map((source, place) => sourceCardOf(linker, source, place + 1)),
    ]);
  return here(visit, blocks.length > 0 ? { blocks } : say(NONE));
}

/** "Show me the second source". */
export async function citedSource(visit: Visit, typed: string): Promise<Outcome | undefined> {
  const [, digits, word = "", mark] = SOURCE.exec(typed.toLowerCase().replace(OPENER, "")) ?? [];
  const number = Number(digits ?? mark ?? /^(\d+)(?:st|nd|rd|th)$/.exec(word)?.[1] ?? ORDINALS.indexOf(word) + 1);
  if (!number && word !== "last") return undefined;
  // Only the very last answer counts. If it is hidden now, falling back to an earlier one would show the wrong source.
  const { db, message, catalog } = visit;
  const [last] = await visibleAnswers(db, (await trailBefore(db, message)).slice(-1), catalog);
  const cited = last ? (last.answer.sources.length > 0 ? last.answer.sources : last.answer.nearest) : [];
  if (cited.length === 0)
    return here(visit, say("The last answer in this conversation has no source that is available here."));
  const source = cited.at(number - 1);
  if (!source) return here(visit, say(`The last answer has no source ${number}: it has ${cited.length}.`));
  return here(visit, await fullTextReply(visit, [source]));
}

export async function newCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (!/^(?:chat|conversation|topic|question)?$/i.test(args)) return undefined;
  const last = (await trailBefore(visit.db, visit.message)).at(-1);
  if (last) await closeTrail(visit.db, last);
  return here(visit, say(chatPhrase(visit.language, "afresh")));
}
