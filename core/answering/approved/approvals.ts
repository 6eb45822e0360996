import type { Kysely } from "kysely";
import type { Db } from "../../library/database.ts";
import type { Tables } from "../../library/tables.ts";

/** A provision as it stood when it was cited. */
export type ApprovedSource = {
  instrumentId: string;
  versionId: string;
  readingId: string;
  path: string;
  cite: string;
  /** Decides who may still see the answer in a list once the document has been removed. */
  collection: string;
};

/** A reviewer's own answer, kept for later questions that mean the same. */
export type Approval = {
  id: string;
  question: string;
  /** Of the question. */
  language: string;
  text: string;
  sources: ApprovedSource[];
  actor: string;
  /** The reviewer's name. */
  reviewer: string;
  /** How chat reaches the reviewer. Only chat reads it. */
  contact: unknown;
  createdAt: string;
  retiredAt: string | null;
};

type ApprovalTables = {
  approved_answers: {
    id: string;
    question: string;
    language: string;
    text: string;
    sources: string;
    actor: string;
    reviewer: string;
    contact: string | null;
    created_at: string;
    retired_at: string | null;
  };
};

export function approvalTables(db: Db): Kysely<Tables & ApprovalTables> {
  return db.withTables<ApprovalTables>();
}

/** Newest first. Without an id or `withRetired`, those that are not retired. */
export async function loadApprovals(db: Db, which: { id?: string; withRetired?: boolean } = {}): Promise<Approval[]> {
  let query = approvalTables(db).selectFrom("approved_answers").selectAll().orderBy("created_at", "desc");
  if (which.id !== undefined) query = query.where("id", "=", which.id);
  else if (!which.withRetired) query = query.where("retired_at", "is", null);
  return (await query.execute()).map(({ sources, contact, created_at, retired_at, ...row }) => ({
    ...row,
    sources: JSON.parse(sources),
    contact: JSON.parse(contact ?? "null"),
    createdAt: created_at,
    retiredAt: retired_at,
  }));
}

/** False if one with this id was there already. */
export async function storeApproval(db: Db, { createdAt, retiredAt, ...approval }: Approval): Promise<boolean> {
  const json = { sources: JSON.stringify(approval.sources), contact: JSON.stringify(approval.contact ?? null) };
  const { numInsertedOrUpdatedRows } = await approvalTables(db)
    .insertInto("approved_answers")
    .values({ ...approval, ...json, created_at: createdAt, retired_at: retiredAt })
    .onConflict((clash) => clash.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}
