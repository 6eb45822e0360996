import { shortened } from "../language/shorten.ts";
import type { Filters } from "../library/instrument.ts";
import type { AnswerRecord } from "../services/answer-records.ts";
import { REMEMBERED_TURNS } from "../services/inquiries.ts";
import { readNotice } from "../services/notice.ts";
import { isAdmin } from "./access.ts";
import { answerBlocks } from "./replies/answer-reply.ts";
import { type Button, note, type ReplyBlock, say } from "./replies/reply.ts";
import { readReviewer } from "./reviewer.ts";
import { conversationOf, trailBefore, turnAt, visibleAnswers } from "./threads.ts";
import { filtersNote, keptFilters, takeFilters } from "./typed-filters.ts";
import { here, type Outcome, type Visit } from "./visit.ts";

export async function askQuestion(visit: Visit): Promise<Outcome> {
  const { id, db, message, actor, catalog, services, platform, onClaim } = visit;
  const trail = await trailBefore(db, message);
  const earlier = await visibleAnswers(db, trail.slice(-REMEMBERED_TURNS), catalog);
  const { rest, filters } = takeFilters(
    message.text,
    catalog,
    keptFilters(message.text, catalog, earlier.at(-1)?.filters),
  );
  // Filters alone ask the last question again.
  const question = rest.replace(/^\?$/, "") || earlier.at(-1)?.answer.question;
  if (!question) return here(visit, say("Type a question along with the filters."));

  const conversation = conversationOf(message.place);
  const record = await services.inquiries.ask({
    id,
    actor,
    conversation,
    earlier: withFilters(earlier, filters),
    text: question,
    catalog,
    filters,
    onClaim,
    // Advice is not worth failing an answer for, should the platform not say who is an admin.
    isAdmin: () => isAdmin(visit.chat, message).catch(() => false),
  });
  const blocks: ReplyBlock[] = answerBlocks({ links: services.links, catalog }, record);
  // A slash command is not shown in the channel, so the reply repeats the question.
  if (!message.postId) blocks.unshift(note(`You asked: ${shortened(question, 300)}`));
  blocks.push(...filtersNote(filters));
  if (message.files?.length) {
    blocks.push(
      note(
        `I did not read the attached file: I answer only from the library. To add it, an admin sends it with the word "upload".`,
      ),
    );
  }
  blocks.push(note(await readNotice(db)));

  const buttons: Button[] = [];
  if (record.answer.sources.length > 0) {
    buttons.push({ label: "Show full text", action: "full-text", value: id });
    buttons.push({ label: "Related provisions", action: "related", value: id });
  }
  if (await readReviewer(db, platform.name)) buttons.push({ label: "Ask a person", action: "ask-person", value: id });
  const reply = { blocks, buttons, answerId: id, generated: record.answer.mode === "generated" };
  return [{ place: message.place, reply, turn: turnAt(message.place, trail, id) }];
}

/** A follow-up takes over the filters of the answer before it, and must not bring back one that has been lifted. */
function withFilters(earlier: readonly AnswerRecord[], now: Filters): AnswerRecord[] {
  return earlier.map((record) => {
    const kept = Object.entries(record.answer.filters).filter(([key]) => key in now || !(key in record.filters));
    return { ...record, answer: { ...record.answer, filters: Object.fromEntries(kept) } };
  });
}
