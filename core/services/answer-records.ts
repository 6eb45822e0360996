import type { Answer, Source } from "../answering/answer.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import type { Filters } from "../library/instrument.ts";
import type { AnswerRow } from "../library/tables.ts";

/** A question with the answer as it was given. `filters` are those that were asked for. */
export type AnswerRecord = {
  id: string;
  conversation: string | null;
  actor: string;
  question: string;
  filters: Filters;
  answer: Answer;
  /** A version's id for each restricted instrument that it names, whether or not it cites it. */
  named: string[];
  createdAt: string;
};

const REMOVED = "This answer quoted a document that an admin has since removed from the library.";

/** False if an answer with this id was there already. */
export function storeAnswer(db: Db, record: AnswerRecord): Promise<boolean> {
  const { id, actor, answer } = record;
  const { inputTokens, outputTokens, embeddingTokens, model, cost } = answer.usage;
  const shown = [
    ...answer.sources.map((source, place) => ({ source, number: place + 1 })),
    ...answer.nearest.map((source, place) => ({ source, number: 0 - place })),
  ];
  return db.transaction().execute(async (trx) => {
    const { numInsertedOrUpdatedRows } = await trx
      .insertInto("answers")
      .values({
        id,
        conversation: record.conversation,
        actor,
        question: record.question,
        filters: JSON.stringify(record.filters),
        status: answer.status,
        answer: JSON.stringify(withoutApprovedQuotes(answer)),
        named: JSON.stringify(record.named),
        model,
        input_tokens: inputTokens + embeddingTokens,
        output_tokens: outputTokens,
        cost_micros: cost === undefined ? null : Math.round(cost * 1e6),
        created_at: record.createdAt,
      })
      .onConflict((clash) => clash.doNothing())
      .executeTakeFirstOrThrow();
    if (numInsertedOrUpdatedRows === 0n) return false;
    const rows = shown.map(({ source, number }) => ({
      answer_id: id,
      number,
      instrument_id: source.instrumentId,
      version_id: source.version.id,
      reading_id: source.target.readingId,
      path: source.target.path,
      cite: source.cite,
    }));
    if (rows.length > 0) await trx.insertInto("answer_sources").values(rows).execute();
    // A document may have been removed while the answer was being made.
    const kept = await trx
      .selectFrom("versions")
      .select("id")
      .where("id", "in", ["", ...rows.map((row) => row.version_id)])
      .execute();
    for (const row of rows.filter(({ version_id }) => !kept.some((version) => version.id === version_id))) {
      await eraseQuotes(trx, row.instrument_id, [row.version_id]);
    }
    await recordEvent(trx, { actor, action: "question", subject: id });
    return true;
  });
}

/** `eraseQuotes` finds only an answer's own sources, so those of an approved answer are kept without their words. */
function withoutApprovedQuotes({ approved, ...answer }: Answer): Answer {
  const sources = approved?.sources.map((source) => ({ ...source, quote: "" })) ?? [];
  return { ...answer, approved: approved && { ...approved, sources } };
}

export async function loadAnswer(db: Db, id: string): Promise<AnswerRecord | undefined> {
  const row = await db.selectFrom("answers").selectAll().where("id", "=", id).executeTakeFirst();
  return row && recordOf(row);
}

/** Those that are still kept, in the order of `ids`. */
export async function loadAnswers(db: Db, ids: readonly string[]): Promise<AnswerRecord[]> {
  if (ids.length === 0) return [];
  const rows = await db.selectFrom("answers").selectAll().where("id", "in", ids).execute();
  return rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)).map(recordOf);
}

/** The last `limit` answers of a conversation, oldest first. */
export async function loadConversation(db: Db, conversation: string, limit: number): Promise<AnswerRecord[]> {
  const rows = await db
    .selectFrom("answers")
    .selectAll()
    .where("conversation", "=", conversation)
    .orderBy("created_at", "desc")
    .limit(limit)
    .execute();
  return rows.reverse().map(recordOf);
}

/** Whether someone with this catalog may see all that the answer shows. */
export function isVisible({ answer, named }: AnswerRecord, catalog: Catalog): boolean {
  const shown = [...answer.sources, ...answer.nearest, ...(answer.approved?.sources ?? [])];
  return [...shown.map((source) => source.version.id), ...named].every((id) => catalog.edition(id));
}

/** A notice, a remark or a "not found" can name an instrument that it does not cite. */
export function restrictedNamedIn({ text, notices, question, filters, sources }: Answer, catalog: Catalog): string[] {
  if (!catalog.collections.some(({ restricted }) => restricted)) return [];
  const words = [text, question, ...notices, ...(filters.in ?? []), ...sources.flatMap(({ remarks }) => remarks)].join(
    "\n",
  );
  return catalog.instruments
    .filter((instrument) => words.includes(instrument.name) && catalog.isRestricted(instrument))
    .filter(({ id }) => !sources.some((source) => source.instrumentId === id))
    .flatMap(({ versions }) => versions.at(-1)?.id ?? []);
}

/** Takes removed versions' words out of the answers that showed them. What was cited stays in `answer_sources`. */
export async function eraseQuotes(trx: Db, instrumentId: string, versionIds: readonly string[]): Promise<void> {
  const citing = trx
    .selectFrom("answer_sources")
    .select("answer_id")
    .where("instrument_id", "=", instrumentId)
    .where("version_id", "in", versionIds);
  const kept = (source: Source): boolean => !versionIds.includes(source.version.id);
  for (const row of await trx.selectFrom("answers").select(["id", "answer"]).where("id", "in", citing).execute()) {
    const answer: Answer = JSON.parse(row.answer);
    const erased: Answer = answer.sources.every(kept)
      ? { ...answer, nearest: answer.nearest.filter(kept) }
      : { ...answer, text: REMOVED, sources: [], nearest: [], notices: [], approved: undefined };
    await trx
      .updateTable("answers")
      .set({ answer: JSON.stringify(erased) })
      .where("id", "=", row.id)
      .execute();
  }
}

function recordOf({ id, conversation, actor, question, filters, answer, named, created_at }: AnswerRow): AnswerRecord {
  return {
    id,
    conversation,
    actor,
    question,
    filters: JSON.parse(filters),
    answer: JSON.parse(answer),
    named: JSON.parse(named),
    createdAt: created_at,
  };
}
