import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { recordEvent } from "../../../core/library/access/audit-trail.ts";
import { today } from "../../../core/library/instrument.ts";
import { auditEntries, auditLines, latestAuditRows } from "../../../core/services/audit-export.ts";
import { daysAfter } from "../../../core/services/period.ts";
import { erasePerson } from "../../../core/services/retention.ts";
import { usageReport } from "../../../core/services/usage-report.ts";
import { keepHouse } from "../../../workers/housekeeping.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { testApp } from "../../support/test-app.ts";

async function all<T>(items: AsyncIterable<T>) {
  const found: T[] = [];
  for await (const item of items) found.push(item);
  return found;
}

describe.for(RECORDS)("the audit trail in $dialect", ({ dialect, skip }) => {
  const test = it.skipIf(skip);

  async function busyOffice() {
    const app = await testApp({}, dialect);
    const { version } = await app.add(harbourLaw(), { name: "Harbour" });
    const { id } = await app.ask(SPILL_QUESTION, { actor: "slack:U1" });
    await app.inquiries.vote(id, "slack:U1", "down", "Too short");
    await app.ask("How is bread baked?", { actor: "slack:U2" });
    await app.administration.saveCollection("slack:U1", "board", { members: ["U1", "U12"] });
    return { app, db: app.library.db, version };
  }

  test("records questions, cited versions, votes and admin actions, by date and person", async () => {
    const { db, version } = await busyOffice();
    expect(await all(auditEntries(db, { from: today(), to: today() }))).toMatchObject([
      { action: "add", actor: "cli", subject: "Harbour" },
      {
        action: "question",
        question: SPILL_QUESTION,
        status: "answered",
        sources: [{ cite: "Harbour Article 2(1)", version: version.id }],
      },
      { action: "vote", detail: { vote: "down" } },
      { action: "question", status: "not_found", sources: [] },
      { action: "collection" },
    ]);
    expect(await all(auditEntries(db, { actor: "U2" }))).toHaveLength(1);
    expect(await all(auditEntries(db, { to: "2020-01-01" }))).toEqual([]);
    await db.transaction().execute(async (trx) => {
      for (let count = 0; count < 600; count++) await recordEvent(trx, { actor: "many", action: "edit" });
    });
    expect(await all(auditEntries(db, { actor: "many" }))).toHaveLength(600);
  });

  test("finds words in any case and script, takes wildcards as they are, and pages from the latest back", async () => {
    const app = await testApp({}, dialect);
    const { db } = app.library;
    for (const text of ["Is 50% enough?", "Is 50 kg enough?", "Договор аренды", "a_b", "axb"]) await app.ask(text);
    const found = async (find: string) => (await all(auditEntries(db, { find }))).map(({ question }) => question);
    expect(await found("IS 50%")).toEqual(["Is 50% enough?"]);
    expect(await found("\0")).toEqual([]);
    expect(await found("a_b")).toEqual(["a_b"]);
    expect(await found("договор")).toEqual(["Договор аренды"]);
    const first = await latestAuditRows(db, { action: "question" }, 3);
    const second = await latestAuditRows(db, { action: "question" }, 2, first.next);
    expect([first, second].map(({ rows }) => rows.map(({ entry }) => entry.question))).toEqual([
      ["axb", "a_b", "Договор аренды"],
      ["Is 50 kg enough?", "Is 50% enough?"],
    ]);
    expect(second.next).toBeUndefined();
  });

  test("lets no cell start a formula", async () => {
    const app = await testApp({}, dialect);
    for (const text of ['=HYPERLINK("x")', "+1", "-1", "@a", "  =1", "\t=1", 'a;=1;"=2"', "a\n=1"]) await app.ask(text);
    const csv = (await all(auditLines(auditEntries(app.library.db, {}), "csv"))).join("");
    const rows = parse(csv, { columns: true });
    expect(rows.map((row) => row.question)).toEqual([
      `'=HYPERLINK("x")`,
      "'+1",
      "'-1",
      "'@a",
      "'=1",
      "'=1",
      `a;'=1;"'=2"`,
      "a\n'=1",
    ]);
  });

  test("erases one person, and keeps what they did as an admin without their id", async () => {
    const { db } = await busyOffice();
    expect(await erasePerson(db, "cli", "U1")).toEqual({ questions: 1, votes: 1 });
    const entries = await all(auditEntries(db, {}));
    expect(entries.map(({ actor, action }) => `${actor} ${action}`)).toEqual([
      "cli add",
      "slack:U2 question",
      "erased collection",
      "cli erase-person",
    ]);
    expect(entries[2].detail.members).toEqual(["erased", "U12"]);
  });

  test("keeps records for the retention period alone", async () => {
    const { app, db } = await busyOffice();
    const long = new Date(Date.now() - 31 * 86_400_000).toISOString();
    await db.updateTable("answers").set({ created_at: long }).where("actor", "=", "slack:U1").execute();
    await db.updateTable("audit").set({ at: long }).where("actor", "=", "slack:U1").execute();
    await keepHouse(app);
    expect(await all(auditEntries(db, {}))).toHaveLength(5);
    await keepHouse(app, 30);
    expect(await all(auditEntries(db, {}))).toHaveLength(2);
    expect(await db.selectFrom("answers").select("actor").execute()).toEqual([{ actor: "slack:U2" }]);
  });

  test("sums up usage for admins", async () => {
    const report = await usageReport((await busyOffice()).db, { from: daysAfter(today(), -1), to: today() });
    expect(report).toMatchObject({
      days: [{ questions: 0 }, { day: today(), questions: 2, unanswered: 1, helpful: 0, notHelpful: 1 }],
      askers: 2,
      mostCited: [{ cite: "Harbour Article 2(1)", count: 1, removed: false }],
      unanswered: [{ question: "How is bread baked?" }],
      votedDown: [{ question: SPILL_QUESTION, comment: "Too short" }],
      models: [{ model: null, answers: 2, inputTokens: 0, cost: null }],
    });
  });
});
