import { stringify } from "csv-stringify/sync";
import type { Answer } from "../answering/answer.ts";
import type { Db } from "../library/database.ts";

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

/** ISO dates in UTC; both days count. */
export type AuditRange = { from?: string; to?: string; actor?: string };

const PAGE = 500;
const COLUMNS = [
  "at",
  "actor",
  "action",
  "subject",
  "question",
  "status",
  "answer",
  "sources",
  "model",
  "inputTokens",
  "outputTokens",
  "cost",
  "detail",
];

/** The audit trail, oldest first. */
export async function* auditEntries(db: Db, { from, to, actor }: AuditRange): AsyncGenerator<AuditEntry> {
  for (let after = { at: from ?? "", id: "" }; ; ) {
    let query = db
      .selectFrom("audit")
      .leftJoin("answers", (join) => join.onRef("answers.id", "=", "audit.subject").on("action", "=", "question"))
      .selectAll("audit")
      .select(["question", "status", "answer", "model", "input_tokens", "output_tokens", "cost_micros"])
      .where(({ eb, refTuple, tuple }) => eb(refTuple("at", "audit.id"), ">", tuple(after.at, after.id)));
    if (to) query = query.where("at", "<=", `${to}T23:59:59.999Z`);
    if (actor) query = query.where("audit.actor", "in", actorsNamed(actor));
    const rows = await query.orderBy("at").orderBy("audit.id").limit(PAGE).execute();
    const last = rows.at(-1);
    if (!last) return;
    const asked = rows.flatMap((row) => (row.answer && row.subject) || []);
    const cited = await db
      .selectFrom("answer_sources")
      .selectAll()
      .where("answer_id", "in", ["", ...asked])
      .where("number", ">", 0)
      .orderBy("number")
      .execute();
    for (const row of rows) {
      const answer: Answer | null = JSON.parse(row.answer ?? "null");
      const sources = cited
        .filter((source) => answer && source.answer_id === row.subject)
        .map(({ cite, version_id, number }) => ({
          cite,
          version: version_id,
          quote: answer?.sources[number - 1]?.quote,
        }));
      yield {
        at: row.at,
        actor: row.actor,
        action: row.action,
        subject: row.subject,
        question: row.question,
        status: row.status,
        answer: answer?.text ?? null,
        sources,
        model: row.model,
        inputTokens: row.input_tokens,
        outputTokens: row.output_tokens,
        cost: row.cost_micros === null ? null : row.cost_micros / 1e6,
        detail: JSON.parse(row.detail),
      };
    }
    after = last;
  }
}

/** Lines of CSV or JSON Lines. No cell can start a formula in a spreadsheet. */
export async function* auditLines(entries: AsyncIterable<AuditEntry>, format: "csv" | "jsonl"): AsyncGenerator<string> {
  if (format === "csv") yield stringify([COLUMNS]);
  for await (const entry of entries) {
    if (format === "jsonl") yield `${JSON.stringify(entry)}\n`;
    else {
      const sources = entry.sources.map(({ cite, version }) => `${cite} (version ${version})`).join("; ");
      const detail = Object.keys(entry.detail).length > 0 ? JSON.stringify(entry.detail) : "";
      const options = { columns: COLUMNS, quoted_string: true, escape_formulas: true, cast: { string: inertCell } };
      yield stringify([{ ...entry, sources, detail }], options);
    }
  }
}

/** Spreadsheets skip leading spaces, and in many countries split at a semicolon or tab whatever the quotes say. */
function inertCell(text: string): string {
  return text.replace(/(^\s|[;\t\r\n])[ "]{0,20}(?=[=+\-@])/g, "$&'").trimStart();
}

/** An actor may be given with or without its platform in front. */
export function actorsNamed(name: string): string[] {
  return name.includes(":") ? [name] : [name, `slack:${name}`, `teams:${name}`, `token:${name}`];
}
