import { sql } from "kysely";
import { PinciteError } from "../errors.ts";
import type { Db } from "../library/database.ts";
import { today } from "../library/instrument.ts";
import { daysAfter, endOf, type Period, parsePeriod } from "./period.ts";
import { type Cell, timeCell } from "./spreadsheet.ts";

export type UsageDay = { day: string; questions: number; unanswered: number; helpful: number; notHelpful: number };

export type UsageReport = Period & {
  /** Every day of the period, oldest first. A vote counts on the day of its question. */
  days: UsageDay[];
  /** How many people and tokens asked. */
  askers: number;
  mostCited: { cite: string; readingId: string; path: string; count: number; removed: boolean }[];
  unanswered: { question: string; at: string }[];
  votedDown: { question: string; answer: string; comment: string | null; at: string }[];
  models: { model: string | null; answers: number; inputTokens: number; outputTokens: number; cost: number | null }[];
};

export const USAGE_TABLES = ["days", "mostCited", "unanswered", "votedDown", "models"] as const;

export type UsageTable = (typeof USAGE_TABLES)[number];

const USUAL_DAYS = 30;
const MOST_YEARS = 10;

/** The period that was typed. It ends today and is 30 days long, unless its ends say otherwise. */
export function usagePeriod(given: Partial<Period>): Period {
  const { from: first, to = first && first > today() ? first : today() } = parsePeriod(given);
  const from = first ?? daysAfter(to, 1 - USUAL_DAYS);
  if (daysAfter(from, MOST_YEARS * 366) < to)
    throw new PinciteError("usage", `A report covers ${MOST_YEARS} years at most. Choose a shorter period.`);
  return { from, to };
}

/** What was asked in a period, across all collections. Each list is cut to `mostRows`, if that is given. */
export async function usageReport(db: Db, { from, to }: Period, mostRows = 2 ** 31 - 1): Promise<UsageReport> {
  const answers = db
    .selectFrom("answers")
    .where("answers.created_at", ">=", from)
    .where("answers.created_at", "<=", endOf(to));
  const votes = answers.innerJoin("votes", "answer_id", "answers.id");
  const count = sql<number>`count(*)`;
  const day = sql<string>`substr(answers.created_at, 1, 10)`.as("day");
  const asked = await answers
    .select([day, count.as("questions")])
    .select(sql<number>`sum(case when status = 'answered' then 0 else 1 end)`.as("unanswered"))
    .groupBy("day")
    .execute();
  const voted = await votes
    .select([day, sql<number>`sum(case when vote > 0 then 1 else 0 end)`.as("helpful")])
    .select(sql<number>`sum(case when vote < 0 then 1 else 0 end)`.as("notHelpful"))
    .groupBy("day")
    .execute();
  const { askers } = await answers.select(sql<number>`count(distinct actor)`.as("askers")).executeTakeFirstOrThrow();
  const mostCited = await answers
    .innerJoin("answer_sources", "answer_id", "answers.id")
    .leftJoin("readings", "readings.id", "answer_sources.reading_id")
    .select(({ fn }) => [fn.max("cite").as("cite"), "reading_id as readingId", "path", count.as("count")])
    .select(({ fn }) => fn.max("readings.id").as("kept"))
    .where("number", ">", 0)
    .groupBy(["reading_id", "path"])
    .orderBy("count", "desc")
    .orderBy("cite")
    .limit(mostRows)
    .execute();
  const unanswered = await answers
    .select(["question", "created_at as at"])
    .where("status", "=", "not_found")
    .orderBy("at", "desc")
    .limit(mostRows)
    .execute();
  const votedDown = await votes
    .select(["question", "answer", "comment", "votes.created_at as at"])
    .where("vote", "<", 0)
    .orderBy("at", "desc")
    .limit(mostRows)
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
  const days = new Map<string, UsageDay>();
  for (let each = from; each <= to && !days.has(to); each = daysAfter(each, 1))
    days.set(each, { day: each, questions: 0, unanswered: 0, helpful: 0, notHelpful: 0 });
  for (const row of [...asked, ...voted]) Object.assign(days.get(row.day) ?? {}, row);
  return {
    from,
    to,
    days: [...days.values()],
    askers,
    mostCited: mostCited.map(({ kept, ...row }) => ({ ...row, removed: !kept })),
    unanswered,
    votedDown: votedDown.map((row) => ({ ...row, answer: JSON.parse(row.answer).text })),
    models: models.map((row) => ({ ...row, cost: row.cost === null ? null : row.cost / 1e6 })),
  };
}

/** One list of a report, for a spreadsheet. */
export function usageSheet(report: UsageReport, table: UsageTable): [headings: string[], rows: Cell[][]] {
  switch (table) {
    case "days":
      return [
        ["Day (UTC)", "Questions", "Unanswered", "Helpful", "Not helpful"],
        report.days.map((row) => [row.day, row.questions, row.unanswered, row.helpful, row.notHelpful]),
      ];
    case "mostCited":
      return [["Provision", "Answers"], report.mostCited.map(({ cite, count }) => [cite, count])];
    case "unanswered":
      return [["Time (UTC)", "Question"], report.unanswered.map(({ at, question }) => [timeCell(at), question])];
    case "votedDown":
      return [
        ["Time (UTC)", "Question", "Answer", "Reason"],
        report.votedDown.map(({ at, question, answer, comment }) => [timeCell(at), question, answer, comment]),
      ];
    case "models":
      return [
        ["Model", "Answers", "Tokens in", "Tokens out", "Cost"],
        report.models.map((row) => [row.model, row.answers, row.inputTokens, row.outputTokens, row.cost]),
      ];
  }
}
