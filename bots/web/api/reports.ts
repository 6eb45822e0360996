import { pipeline } from "node:stream/promises";
import type { Response } from "express";
import { z } from "zod";
import { today } from "../../../core/library/instrument.ts";
import { auditEntries, auditSpreadsheet, latestAuditRows } from "../../../core/services/audit-export.ts";
import { requireWholeReach } from "../../../core/services/managing/reach.ts";
import { parsePeriod } from "../../../core/services/period.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { SEPARATORS, spreadsheetLines } from "../../../core/services/spreadsheet.ts";
import { USAGE_TABLES, usagePeriod, usageReport, usageSheet } from "../../../core/services/usage-report.ts";
import { type Route, route, WHOLE_REACH } from "./route.ts";

const optional = z.string().optional();
const text = z.string().nullable();
const number = z.number().nullable();

const period = { from: optional.describe("The first day, in UTC"), to: optional.describe("The last day, in UTC") };

const formats = {
  format: z.enum(["json", "csv"]).default("json"),
  separator: z.enum(SEPARATORS).optional().describe("For CSV. With semicolons, decimals have a comma"),
};

const limit = (usual: number) => z.coerce.number().int().min(1).max(1000).default(usual);

async function sendSpreadsheet(response: Response, name: string, lines: AsyncIterable<string>): Promise<undefined> {
  await pipeline(lines, response.attachment(`pincite-${name}.csv`)).catch((error) => {
    // A download that its reader cancels is no failure of ours.
    if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
}

const audit = route({
  id: "getAudit",
  method: "get",
  path: "/audit",
  summary: "The audit trail, latest first",
  description: WHOLE_REACH,
  admin: true,
  input: z.object({
    ...period,
    actor: optional.describe("One person or token"),
    action: optional.describe('Such as "question" or "remove"'),
    find: z.string().max(200).optional().describe("Words in the actor, the subject, the question or the details"),
    limit: limit(100),
    before: optional.describe("The `next` of the reply before"),
    ...formats,
  }),
  output: z.object({
    entries: z.array(
      z.object({
        at: z.string(),
        actor: z.string(),
        action: z.string(),
        subject: text,
        question: text,
        status: text,
        answer: text,
        sources: z.array(z.object({ cite: z.string(), version: z.string(), quote: optional })),
        model: text,
        inputTokens: number,
        outputTokens: number,
        cost: number,
        detail: z.record(z.string(), z.unknown()),
      }),
    ),
    next: optional.describe("Given when there are earlier entries"),
  }),
  alsoGives: ["text/csv", "With format=csv, every matching entry, oldest first, in a file for Excel"],
  async handle({ input: { format, separator, limit, before, ...given }, services, token, response }) {
    requireWholeReach(token, "The audit trail");
    const { db } = services.library;
    const range = { ...given, ...parsePeriod(given) };
    if (format === "csv")
      return sendSpreadsheet(response, `audit-${today()}`, auditSpreadsheet(auditEntries(db, range), separator));
    const { rows, next } = await latestAuditRows(db, range, limit, before);
    return { entries: rows.map(({ entry }) => entry), next };
  },
});

const erase = route({
  id: "erasePerson",
  method: "post",
  path: "/audit/erase",
  summary: "Erase one person's questions, answers and votes",
  description: `What they did as an admin stays in the audit trail, without their id. ${WHOLE_REACH}`,
  admin: true,
  input: z.object({ actor: z.string().trim().min(1, "is empty").describe("As the audit trail names them") }),
  output: z.object({ questions: z.int(), votes: z.int() }),
  handle: ({ input, services, token }) =>
    erasePerson(services.library.db, requireWholeReach(token, "The audit trail"), input.actor),
});

const usage = route({
  id: "getUsage",
  method: "get",
  path: "/usage",
  summary: "What was asked in a period, by default the last 30 days",
  description: WHOLE_REACH,
  admin: true,
  input: z.object({
    ...period,
    limit: limit(100).describe("The most rows in each list but `days`"),
    ...formats,
    table: z.enum(USAGE_TABLES).default("days").describe("For CSV, the list to give"),
  }),
  output: z.object({
    from: z.string(),
    to: z.string(),
    days: z.array(
      z.object({ day: z.string(), questions: z.int(), unanswered: z.int(), helpful: z.int(), notHelpful: z.int() }),
    ),
    askers: z.int(),
    mostCited: z.array(z.object({ cite: z.string(), count: z.int(), url: text.describe("Null once it is removed") })),
    unanswered: z.array(z.object({ question: z.string(), at: z.string() })),
    votedDown: z.array(z.object({ question: z.string(), answer: z.string(), comment: text, at: z.string() })),
    models: z.array(
      z.object({ model: text, answers: z.int(), inputTokens: z.int(), outputTokens: z.int(), cost: number }),
    ),
  }),
  alsoGives: ["text/csv", "With format=csv, one whole list in a file for Excel"],
  async handle({ input, services: { library, links }, token, response }) {
    requireWholeReach(token, "Usage");
    const report = await usageReport(library.db, usagePeriod(input), input.format === "csv" ? undefined : input.limit);
    if (input.format === "csv") {
      const name = `usage-${input.table.replace(/[A-Z]/, "-$&").toLowerCase()}-${report.from}-to-${report.to}`;
      return sendSpreadsheet(response, name, spreadsheetLines(...usageSheet(report, input.table), input.separator));
    }
    const mostCited = report.mostCited.map(({ cite, count, removed, ...target }) => ({
      cite,
      count,
      url: removed ? null : links.url(target),
    }));
    return { ...report, mostCited };
  },
});

export const REPORT_ROUTES: Route[] = [audit, erase, usage];
