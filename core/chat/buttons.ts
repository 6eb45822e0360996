import { PinciteError } from "../errors.ts";
import { chatPhrase } from "../language/chat-languages.ts";
import type { AnswerRecord } from "../services/answer-records.ts";
import { takeExport } from "./commands/export.ts";
import { pressHeld } from "./commands/held.ts";
import { relatedReply } from "./commands/references.ts";
import { confirmRemoval } from "./commands/remove.ts";
import { fullTextReply } from "./commands/show.ts";
import { pressUndo } from "./commands/undo.ts";
import type { Action } from "./message.ts";
import { askPerson } from "./reviews/hand-off.ts";
import { approveAgain, takeReview } from "./reviews/review.ts";
import { pressedAnswer } from "./threads.ts";
import { here, type Outcome, type Visit } from "./visit.ts";

/** Anyone who sees a button can press it, long after it was made, so each press is checked like a new message. */
export async function pressButton(visit: Visit, action: Action): Promise<Outcome> {
  switch (action.name) {
    case "up":
    case "down": {
      const answerId = await pressedAnswer(visit.db, visit.message);
      // The platform itself shows that a vote was taken.
      if (answerId) await visit.services.inquiries.vote(answerId, visit.actor, action.name, action.comment);
      return [];
    }
    case "full-text":
      return here(visit, await fullTextReply(visit, (await answerOf(visit)).answer.sources));
    case "related":
      return here(visit, await relatedReply(visit, (await answerOf(visit)).answer));
    case "ask-person":
      return askPerson(visit, await answerOf(visit));
    case "review":
      return takeReview(visit, action);
    case "approve-again":
      return approveAgain(visit, action);
    case "remove":
    case "cancel":
      return confirmRemoval(visit, action);
    case "undo":
      return pressUndo(visit, action);
    case "held-add":
    case "held-separate":
    case "held-rename":
    case "held-discard":
      return pressHeld(visit, action);
    case "take-file":
      return takeExport(visit, action);
  }
}

async function answerOf({ db, message, services, catalog }: Visit): Promise<AnswerRecord> {
  const id = await pressedAnswer(db, message);
  const record = id && (await services.inquiries.get(id, catalog));
  if (!record) throw new PinciteError("not_found", chatPhrase("en", "gone"));
  return record;
}
