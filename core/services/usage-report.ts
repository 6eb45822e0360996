import { sql } from "kysely";
import type { Db } from "../library/database.ts";

export type UsageReport = {
  /** Every day of the period, oldest first. */
  days: { day: string; questions: number; unanswered: number }[];
  mostCited: { cite: string; readingId: string; path: string; count: number }[];
  unanswered: { question: string; at: string }[];
  votedDown: { question: string; answer: string; comment: string | null; at: string }[];
  models: { model: string | null; answers: number; inputTokens: number; outputTokens: number; cost: number | null }[];
};

const MOST_ROWS = 15;
const DAY_MS = 86_400_000;

/** What was asked over the last so many days, across all collections. */
export async function usageReport(db: Db, dayCount: number): Promise<UsageReport> {
  const dates = Array.from({ length: dayCount }, (_, place) =>
    new Date(Date.now() - (dayCount - 1 - place) * DAY_MS).toISOString().slice(0, 10),
  );
  const answers = db.selectFrom("answers").where("answers.created_at", ">=", dates[0] ?? "");
  const count = sql<number>`count(*)`;
  const perDay = await answers
    .select([sql<string>`substr(created_at, 1, 10)`.as("day"), count.as("questions")])
    .select(sql<number>`sum(case when status = 'answered' then 0 else 1 end)`.as("unanswered"))
    .groupBy("day")
    .execute();
  const mostCited = await answers
    .innerJoin("answer_sources", "answer_id", "answers.id")
    .select(({ fn }) => [fn.max("cite").as("cite"), "reading_id as readingId", "path", count.as("count")])
    .where("number", ">", 0)
    .groupBy(["reading_id", "path"])
    .orderBy("count", "desc")
    .limit(MOST_ROWS)
    .execute();
  const unanswered = await answers
    .select(["question", "created_at as at"])
    .where("status", "=", "not_found")
    .orderBy("at", "desc")
    .limit(MOST_ROWS)
    .execute();
  const votedDown = await answers
    .innerJoin("votes", "answer_id", "answers.id")
    .select(["question", "answer", "comment", "votes.created_at as at"])
    .where("vote", "<", 0)
    .orderBy("at", "desc")
    .limit(MOST_ROWS)
    .execute();
  const models = await answers
    .select(({ fn }) => [
      "model",
      count.as("answers"),
      fn.sum<number>("input_tokens").as("inputTokens"),
      fn.sum<number>("output_tokens").as("outputTokens"),
      fn.sum<number | null>("cost_micros").as("cost"),
    ])
    .groupBy("model")
    .execute();
  return {
    days: dates.map((day) => perDay.find((row) => row.day === day) ?? { day, questions: 0, unanswered: 0 }),
    mostCited,
    unanswered,
    votedDown: votedDown.map((row) => ({ ...row, answer: JSON.parse(row.answer).text })),
    models: models.map((row) => ({ ...row, cost: row.cost === null ? null : row.cost / 1e6 })),
  };
}
