import { withoutLinks } from "../answering/context.ts";
import { pointsBack } from "../answering/follow-up.ts";
import { chatPhrase } from "../language/chat-languages.ts";
import { shortened } from "../language/shorten.ts";
import type { Filters } from "../library/instrument.ts";
import type { AnswerRecord } from "../services/answer-records.ts";
import { REMEMBERED_TURNS } from "../services/inquiries.ts";
import { readNotice } from "../services/notice.ts";
import { isAdmin } from "./access.ts";
import { languageOfWords } from "./conversation/language.ts";
import { answerBlocks } from "./replies/answer-reply.ts";
import { type Button, note, type Reply, type ReplyBlock, say } from "./replies/reply.ts";
import { nextQuestions } from "./replies/suggestions.ts";
import { askPersonButtons } from "./reviews/hand-off.ts";
import { answerPosted, conversationOf, trailBefore, trailOf, turnAt, visibleAnswers } from "./threads.ts";
import { filtersNote, keptFilters, takeFilters } from "./typed-filters.ts";
import { here, type Outcome, type Visit } from "./visit.ts";

/** `context` is what it quotes. With `isOthers`, the sender did not write it, and only asked for it to be answered. */
export type Asked = { text: string; context?: string; isOthers?: boolean };

const LONGEST_ECHO = 300;

export async function askQuestion(given: Visit, asked: Asked): Promise<Outcome> {
  const { id, db, message, actor, catalog, services, replaced, onClaim, onWait } = given;
  const quotedAnswer =
    message.quoted?.postId && (await answerPosted(db, message.place, "post_id", message.quoted.postId));
  const trail = quotedAnswer ? await trailOf(db, quotedAnswer) : await trailFor(given);
  const earlier = await visibleAnswers(db, trail.slice(-REMEMBERED_TURNS), catalog);
  const { rest, filters } = takeFilters(asked.text, catalog, keptFilters(asked.text, catalog, earlier.at(-1)?.filters));
  // Filters alone ask the last question again.
  const question = rest.replace(/^\?$/, "") || earlier.at(-1)?.answer.question;
  if (!question) return here(given, say(chatPhrase(given.language, "onlyFilters")));

  const visit = { ...given, language: (await languageOfWords(question)) ?? given.language };
  // The reply then starts with the question, and a stream could not put that above its first words.
  const isEchoed = asked.isOthers || !message.postId;
  const record = await services.inquiries.ask({
    id,
    actor,
    conversation: conversationOf(message.place),
    earlier: withFilters(earlier, filters),
    text: question,
    context: quotedAnswer ? undefined : asked.context,
    catalog,
    filters,
    onClaim: isEchoed || message.edited ? undefined : onClaim,
    onWait,
    // Advice is not worth failing an answer for, should the platform not say who is an admin.
    isAdmin: () => isAdmin(visit.chat, message).catch(() => false),
  });
  const reply = await answerReply(visit, record, filters);
  if (isEchoed) {
    const echo = asked.isOthers ? "theQuestion" : "youAsked";
    reply.blocks.unshift(note(chatPhrase(visit.language, echo, shortened(question, LONGEST_ECHO))));
  }
  const turn = { ...turnAt(message.place, trail, id), replaces: replaced?.answerId };
  return [{ place: message.place, reply, turn }];
}

/** An edited question follows what it followed before. */
async function trailFor({ db, message, replaced }: Visit): Promise<string[]> {
  return replaced?.answerId ? (await trailOf(db, replaced.answerId)).slice(0, -1) : trailBefore(db, message);
}

async function answerReply(visit: Visit, record: AnswerRecord, filters: Filters): Promise<Reply> {
  const { id, db, message, catalog, services, platform, language } = visit;
  const { answer, question } = record;
  const blocks: ReplyBlock[] = answerBlocks({ links: services.links, catalog, language }, record);
  blocks.push(...filtersNote(filters, language));
  if (message.files?.length) blocks.push(note(chatPhrase(language, "fileNotRead")));
  const words = withoutLinks(question);
  if (words !== question && pointsBack(words)) blocks.push(note(chatPhrase(language, "linkNotRead")));
  blocks.push(note(await readNotice(db, language)));

  const buttons: Button[] = [];
  if (answer.sources.length > 0) {
    buttons.push({ label: chatPhrase(language, "fullText"), action: "full-text", value: id });
    buttons.push({ label: chatPhrase(language, "related"), action: "related", value: id });
  }
  buttons.push(...(await askPersonButtons(visit, id)));
  const suggestions = platform.suggests && (await nextQuestions(visit, answer));
  return { blocks, buttons, suggestions, language, answerId: id, generated: answer.mode === "generated" };
}

/** A follow-up takes over the filters of the answer before it, and must not bring back one that has been lifted. */
function withFilters(earlier: readonly AnswerRecord[], now: Filters): AnswerRecord[] {
  return earlier.map((record) => {
    const kept = Object.entries(record.answer.filters).filter(([key]) => key in now || !(key in record.filters));
    return { ...record, answer: { ...record.answer, filters: Object.fromEntries(kept) } };
  });
}
