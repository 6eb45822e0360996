import { stringify } from "csv-stringify/sync";
import { sql } from "kysely";
import type { Answer } from "../answering/answer.ts";
import type { LinkTarget } from "../library/access/links.ts";
import type { Db } from "../library/database.ts";
import { endOf, type Period } from "./period.ts";
import { type Cell, inertCell, type Separator, spreadsheetLines, timeCell } from "./spreadsheet.ts";

export type AuditEntry = {
  at: string;
  actor: string;
  /** "question", "vote", or what an admin did: "add", "edit", "remove"… */
  action: string;
  /** The answer's id for a question or a vote; else the name of what was changed. */
  subject: string | null;
  question: string | null;
  status: string | null;
  answer: string | null;
  sources: { cite: string; version: string; quote?: string }[];
  model: string | null;
  inputTokens: number | null;
  outputTokens: number | null;
  cost: number | null;
  detail: Record<string, unknown>;
};

/** `find` is looked for in the actor, the subject, the question and the details. */
export type AuditRange = Partial<Period> & { actor?: string; action?: string; find?: string };

/** An entry with its place in the trail, and with where each source leads if its text is still in the library. */
export type AuditRow = { entry: AuditEntry; place: string; targets: (LinkTarget | undefined)[] };

/** `beyond` is the `place` of the last row that was read. */
type Paging = { order: "asc" | "desc"; limit: number; beyond?: string };

const PAGE = 500;
const HEADINGS: Record<keyof AuditEntry, string> = {
  at: "Time (UTC)",
  actor: "Who",
  action: "Action",
  subject: "Subject",
  question: "Question",
  status: "Status",
  answer: "Answer",
  sources: "Sources",
  model: "Model",
  inputTokens: "Tokens in",
  outputTokens: "Tokens out",
  cost: "Cost",
  detail: "Details",
};
const COLUMNS = Object.keys(HEADINGS) as (keyof AuditEntry)[];

/** The audit trail, oldest first. */
export async function* auditEntries(db: Db, range: AuditRange): AsyncGenerator<AuditEntry> {
  for (let beyond: string | undefined; ; ) {
    const rows = await auditRows(db, range, { order: "asc", limit: PAGE, beyond });
    if (rows.length === 0) return;
    for (const { entry } of rows) yield entry;
    beyond = rows.at(-1)?.place;
  }
}

/** One page of the trail, latest first. `next` is the `before` of the page after it, if there is one. */
export async function latestAuditRows(
  db: Db,
  range: AuditRange,
  limit: number,
  before?: string,
): Promise<{ rows: AuditRow[]; next?: string }> {
  const rows = await auditRows(db, range, { order: "desc", limit: limit + 1, beyond: before });
  return { rows: rows.slice(0, limit), next: rows.length > limit ? rows[limit - 1]?.place : undefined };
}

async function auditRows(db: Db, range: AuditRange, { order, limit, beyond }: Paging): Promise<AuditRow[]> {
  const { from, to, actor, action, find } = range;
  let query = db
    .selectFrom("audit")
    .leftJoin("answers", (join) => join.onRef("answers.id", "=", "audit.subject").on("action", "=", "question"))
    .selectAll("audit")
    .select(["question", "status", "answer", "model", "input_tokens", "output_tokens", "cost_micros"]);
  if (beyond) {
    const [at = "", id = ""] = beyond.split("_");
    const side = order === "asc" ? ">" : "<";
    query = query.where(({ eb, refTuple, tuple }) => eb(refTuple("at", "audit.id"), side, tuple(at, id)));
  }
  if (from) query = query.where("at", ">=", from);
  if (to) query = query.where("at", "<=", endOf(to));
  if (actor) query = query.where("audit.actor", "in", actorsNamed(actor));
  if (action) query = query.where("action", "=", action);
  if (find) {
    const searched = sql`lower(audit.actor || ' ' || coalesce(subject, '') || ' ' || coalesce(question, '') || ' ' || detail)`;
    // SQLite folds the case of ASCII alone, so the usual spellings of other letters are each tried.
    const lower = find.toLowerCase();
    const spellings = new Set([find, lower, find.toUpperCase(), lower.replace(/^./u, (first) => first.toUpperCase())]);
    const patterns = [...spellings].map((words) => `%${words.replace(/[!%_]/g, "!$&")}%`);
    query = query.where(({ or }) =>
      or(patterns.map((each) => sql<boolean>`${searched} like lower(${each}) escape '!'`)),
    );
  }
  const rows = await query.orderBy("at", order).orderBy("audit.id", order).limit(limit).execute();
  const asked = rows.flatMap((row) => (row.answer && row.subject) || []);
  const cited = await db
    .selectFrom("answer_sources")
    .selectAll()
    .where("answer_id", "in", ["", ...asked])
    .where("number", ">", 0)
    .orderBy("number")
    .execute();
  return rows.map((row) => {
    const answer: Answer | null = JSON.parse(row.answer ?? "null");
    const own = cited.filter((source) => answer && source.answer_id === row.subject);
    const entry: AuditEntry = {
      at: row.at,
      actor: row.actor,
      action: row.action,
      subject: row.subject,
      question: row.question,
      status: row.status,
      answer: answer?.text ?? null,
      sources: own.map(({ cite, version_id, number }) => ({
        cite,
        version: version_id,
        quote: answer?.sources[number - 1]?.quote,
      })),
      model: row.model,
      inputTokens: row.input_tokens,
      outputTokens: row.output_tokens,
      cost: row.cost_micros === null ? null : row.cost_micros / 1e6,
      detail: { ...JSON.parse(row.detail), ...approvedIn(answer) },
    };
    return {
      entry,
      place: `${row.at}_${row.id}`,
      targets: own.map(({ number }) => answer?.sources[number - 1]?.target),
    };
  });
}

/** An approved answer stood above Pincite's own, so it is part of what the asker was told. */
function approvedIn(answer: Answer | null): Record<string, string> | undefined {
  const { approved } = answer ?? {};
  return approved && { approvedAnswer: approved.text, approvedBy: approved.by, approval: approved.id };
}

/** The actions that the trail has lines for. */
export async function auditActions(db: Db): Promise<string[]> {
  const rows = await db.selectFrom("audit").select("action").distinct().orderBy("action").execute();
  return rows.map(({ action }) => action);
}

/** Lines of CSV or JSON Lines. No cell can start a formula in a spreadsheet. */
export async function* auditLines(entries: AsyncIterable<AuditEntry>, format: "csv" | "jsonl"): AsyncGenerator<string> {
  if (format === "csv") yield stringify([COLUMNS]);
  for await (const entry of entries) {
    if (format === "jsonl") yield `${JSON.stringify(entry)}\n`;
    else {
      const cast = { string: (text: string) => inertCell(text) };
      yield stringify([flattened(entry)], { columns: COLUMNS, quoted_string: true, escape_formulas: true, cast });
    }
  }
}

/** The same columns for people, in a file that Excel opens rightly. */
export function auditSpreadsheet(entries: AsyncIterable<AuditEntry>, separator?: Separator): AsyncGenerator<string> {
  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const entry of entries) {
      const cells = { ...flattened(entry), at: timeCell(entry.at) };
      yield COLUMNS.map((column) => cells[column]);
    }
  }
  return spreadsheetLines(Object.values(HEADINGS), rows(), separator);
}

function flattened(entry: AuditEntry): Record<keyof AuditEntry, Cell> {
  return {
    ...entry,
    sources: entry.sources.map(({ cite, version }) => `${cite} (version ${version})`).join("; "),
    detail: Object.keys(entry.detail).length > 0 ? JSON.stringify(entry.detail) : "",
  };
}

/** An actor may be given with or without its platform in front. A person's address is kept in lower case. */
export function actorsNamed(name: string): string[] {
  if (name.includes(":")) return [/^person:/i.test(name) ? name.toLowerCase() : name];
  return [name, `slack:${name}`, `teams:${name}`, `token:${name}`, `person:${name.toLowerCase()}`];
}
