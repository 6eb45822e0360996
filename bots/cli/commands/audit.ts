import { Option } from "commander";
import { counted } from "../../../core/language/phrases.ts";
import { type AuditEntry, type AuditRange, auditEntries, auditLines } from "../../../core/services/audit-export.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { type Cli, date, type Json } from "../command.ts";
import { printResult, printStream } from "../terminal.ts";

type AuditFlags = Json & AuditRange & { format: "csv" | "jsonl"; erase?: string };

export function auditCommands(cli: Cli): void {
  cli
    .command("audit", "print the audit trail, or erase one person's records")
    .addOption(new Option("--format <format>", "how to print it").choices(["csv", "jsonl"]).default("csv"))
    .option("--from <date>", "the first day, in UTC", date)
    .option("--to <date>", "the last day, in UTC", date)
    .option("--actor <id>", "only this person or token")
    .addOption(
      new Option("--erase <id>", "erase this person's questions, answers and votes").conflicts(["from", "to", "actor"]),
    )
    .action(async (flags: AuditFlags) => {
      const { db } = (await cli.openLibrary()).library;
      if (flags.erase === undefined) {
        const entries = auditEntries(db, flags);
        return printStream(flags.json ? asJsonArray(entries) : auditLines(entries, flags.format));
      }
      printResult(
        flags,
        await erasePerson(db, TERMINAL, flags.erase),
        ({ questions, votes }) => `Erased ${counted(questions, "question")} and ${counted(votes, "vote")}.`,
      );
    });
}

async function* asJsonArray(entries: AsyncIterable<AuditEntry>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const entry of entries) {
    yield `${separator}\n${JSON.stringify(entry)}`;
    separator = ",";
  }
  yield "\n]\n";
}
