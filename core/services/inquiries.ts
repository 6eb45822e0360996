import type { Answerer, Question } from "../answering/answer.ts";
import { PinciteError } from "../errors.ts";
import { chatPhrase } from "../language/chat-languages.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Catalog } from "../library/catalog.ts";
import { newId } from "../library/ids.ts";
import type { Library } from "../library/library.ts";
import {
  type AnswerRecord,
  isVisible,
  loadAnswer,
  loadConversation,
  restrictedNamedIn,
  storeAnswer,
} from "./answer-records.ts";
import { type AdminCheck, withModelAdvice } from "./model-advice.ts";

export type Inquiry = Omit<Question, "history"> & {
  actor: string;
  /** Questions with the same one follow each other up. Give it a prefix that no other way in uses. */
  conversation?: string;
  /** The turns that it follows, oldest first, where they are not simply the conversation's last ones. */
  earlier?: readonly AnswerRecord[];
  /** Asked again with the same id, such as a job's, it gives the stored answer. */
  id?: string;
  /** An admin is told once what a chat model would add. */
  isAdmin?: AdminCheck;
};

export type InquiryParts = {
  library: Library;
  answerer: Answerer;
  /** Questions a minute for one person or token; 0 is off. */
  rateLimit: number;
  hasChatModel?: boolean;
  onAnswer?: (record: AnswerRecord, seconds: number) => void;
};

/** The terminal, whose user already holds the whole library. */
export const TERMINAL = "cli";

export const LONGEST_QUESTION = 8000;
/** The earlier answers that a follow-up is read against. Each may go into a prompt, so they are few. */
export const REMEMBERED_TURNS = 6;
const MOST_TURNS = 500;

/** Asking, from wherever it comes: the limits, the conversation's memory, and the record of what was said. */
export class Inquiries {
  readonly #parts: InquiryParts;

  constructor(parts: InquiryParts) {
    this.#parts = parts;
  }

  async ask({ actor, conversation, id, earlier: given, isAdmin, ...question }: Inquiry): Promise<AnswerRecord> {
    const { library, answerer, hasChatModel, onAnswer } = this.#parts;
    const stored = id && (await this.get(id, question.catalog));
    if (stored) return stored;
    await this.admit(actor, question.text);
    const started = performance.now();
    const earlier = given ?? (conversation ? await this.turns(conversation, question.catalog, REMEMBERED_TURNS) : []);
    const found = await answerer({ ...question, history: earlier.map((turn) => turn.answer) });
    const answer = isAdmin && !hasChatModel ? await withModelAdvice(library.db, found, actor, isAdmin) : found;
    const record: AnswerRecord = {
      id: id ?? newId(),
      conversation: conversation ?? null,
      actor,
      question: question.text,
      filters: question.filters ?? {},
      answer,
      named: restrictedNamedIn(answer, question.catalog),
      // Two turns in one millisecond must still sort in order.
      createdAt: new Date(Math.max(Date.now(), Date.parse(earlier.at(-1)?.createdAt ?? "1970") + 1)).toISOString(),
    };
    if (await storeAnswer(library.db, record)) onAnswer?.(record, (performance.now() - started) / 1000);
    return record;
  }

  /** Counts one question or search. Throws `usage`, `too_large` or `rate_limited`. */
  async admit(actor: string, text: string): Promise<void> {
    const { library, rateLimit } = this.#parts;
    if (!text.trim()) throw new PinciteError("usage", "The question is empty. Say what you want to know.");
    if (text.length > LONGEST_QUESTION) {
      throw new PinciteError(
        "too_large",
        `The question is over the limit of ${LONGEST_QUESTION} characters. Ask it in fewer words.`,
      );
    }
    if (rateLimit === 0 || actor === TERMINAL) return;
    const now = new Date();
    const { count } = await library.db
      .insertInto("question_counts")
      .values({ actor, minute: now.toISOString().slice(0, 16), count: 1 })
      .onConflict((clash) =>
        clash.columns(["actor", "minute"]).doUpdateSet((row) => ({ count: row("question_counts.count", "+", 1) })),
      )
      .returning("count")
      .executeTakeFirstOrThrow();
    if (count <= rateLimit) return;
    const seconds = 60 - now.getUTCSeconds();
    throw new PinciteError("rate_limited", chatPhrase("en", "tooMany", `${rateLimit}`, `${seconds}`), {
      retryAfterMs: seconds * 1000,
    });
  }

  /** Nothing if it shows a source that this catalog does not hold. */
  async get(id: string, catalog: Catalog): Promise<AnswerRecord | undefined> {
    const record = await loadAnswer(this.#parts.library.db, id);
    return record && isVisible(record, catalog) ? record : undefined;
  }

  /** A conversation's answers, oldest first, less those that show a source that this catalog does not hold. */
  async turns(conversation: string, catalog: Catalog, limit = MOST_TURNS): Promise<AnswerRecord[]> {
    const records = await loadConversation(this.#parts.library.db, conversation, limit);
    return records.filter((record) => isVisible(record, catalog));
  }

  /** A person's later vote replaces their earlier one. */
  async vote(answerId: string, actor: string, vote: "up" | "down", comment?: string): Promise<void> {
    const fields = {
      vote: vote === "up" ? 1 : -1,
      comment: comment?.slice(0, 2000) || null,
      created_at: new Date().toISOString(),
    };
    await this.#parts.library.db.transaction().execute(async (trx) => {
      if (!(await trx.selectFrom("answers").select("id").where("id", "=", answerId).executeTakeFirst())) {
        throw new PinciteError("not_found", "That answer is no longer kept.");
      }
      await trx
        .insertInto("votes")
        .values({ answer_id: answerId, actor, ...fields })
        .onConflict((clash) => clash.columns(["answer_id", "actor"]).doUpdateSet(fields))
        .execute();
      await recordEvent(trx, {
        actor,
        action: "vote",
        subject: answerId,
        detail: { vote, comment: fields.comment ?? undefined },
      });
    });
  }
}
