import {
  type Approval,
  type ApprovedSource,
  approvalTables,
  loadApprovals,
  storeApproval,
} from "../answering/approved/approvals.ts";
import { isSameQuestion } from "../answering/approved/same-question.ts";
import { lapseText, standingOf } from "../answering/approved/standing.ts";
import { PinciteError } from "../errors.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import type { Library } from "../library/library.ts";
import { citeOf, type Locator } from "../library/lookup/locator.ts";
import { languageOfQuestion } from "../search/question/everyday/language.ts";

/** An approved answer as admins see it. */
export type ListedApproval = {
  id: string;
  question: string;
  text: string;
  /** The reviewer's name. */
  by: string;
  at: string;
  status: "current" | "withheld" | "retired";
  /** For one that is withheld: "GDPR Article 33(1) has changed". */
  reasons: string[];
  sources: { cite: string; readingId: string; path: string }[];
};

export type NewApproval = Pick<Approval, "id" | "question" | "text" | "actor" | "reviewer" | "contact"> & {
  locators: readonly Locator[];
  /** The id of the one that it takes the place of. */
  replaces?: string;
};

/** Keeps a reviewer's answer, and retires any that was approved for the same question from the same documents. */
export async function keepApproved(library: Library, { locators, replaces, ...given }: NewApproval): Promise<void> {
  if (locators.length === 0) {
    throw new PinciteError("usage", 'An approved answer needs a citation, such as "GDPR Article 33(1)". Add one.');
  }
  const sources = locators.map(approvedSourceOf);
  const [stored] = await loadApprovals(library.db, { id: given.id });
  if (stored?.retiredAt) {
    throw new PinciteError("usage", "That very answer has been retired or replaced. Reword it to keep it again.");
  }
  const catalog = await library.catalog();
  const [lapse] = (await standingOf(library, catalog, sources)).lapses;
  if (lapse) throw new PinciteError("usage", `${lapseText(lapse)}, so an approved answer cannot rest on it.`);
  const language = (await languageOfQuestion(given.question)) ?? "en";
  const approval = { ...given, language, sources, createdAt: new Date().toISOString(), retiredAt: null };
  await library.db.transaction().execute(async (trx) => {
    const earlier = await loadApprovals(trx);
    if (!(await storeApproval(trx, approval))) return;
    const cites = sources.map(({ cite }) => cite);
    await recordEvent(trx, { actor: given.actor, action: "approve", subject: given.id, detail: { cites } });
    for (const old of earlier) {
      const isSame = lawsOf(old) === lawsOf(approval) && (await isSameQuestion(catalog, old, given.question));
      if (isSame || old.id === replaces) await retire(trx, given.actor, old.id);
    }
  });
}

/** Newest first, and only those whose sources this catalog holds. The caller has checked that it is an admin's. */
export async function listApproved(
  library: Library,
  catalog: Catalog,
  { withRetired = false } = {},
): Promise<ListedApproval[]> {
  const whole = await library.catalog();
  const listed: ListedApproval[] = [];
  for (const approval of await loadApprovals(library.db, { withRetired })) {
    if (!isListedIn(approval, catalog, whole)) continue;
    const { id, question, text, reviewer: by, createdAt: at, retiredAt, sources } = approval;
    const reasons = retiredAt ? [] : (await standingOf(library, whole, sources)).lapses.map(lapseText);
    const status = retiredAt ? "retired" : reasons.length > 0 ? "withheld" : "current";
    const cited = sources.map(({ cite, readingId, path }) => ({ cite, readingId, path }));
    listed.push({ id, question, text, by, at, status, reasons, sources: cited });
  }
  return listed;
}

/** It is shown to nobody after this. Gives its question. The caller has checked that the actor is an admin. */
export async function retireApproved(library: Library, catalog: Catalog, actor: string, id: string): Promise<string> {
  const [approval] = await loadApprovals(library.db, { id });
  if (!approval || !isListedIn(approval, catalog, await library.catalog())) {
    throw new PinciteError("not_found", `There is no approved answer "${id.slice(0, 40)}". The list has their ids.`);
  }
  await library.db.transaction().execute((trx) => retire(trx, actor, id));
  return approval.question;
}

async function retire(trx: Db, actor: string, id: string): Promise<void> {
  const { numUpdatedRows } = await approvalTables(trx)
    .updateTable("approved_answers")
    .set({ retired_at: new Date().toISOString() })
    .where("id", "=", id)
    .where("retired_at", "is", null)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows > 0n) await recordEvent(trx, { actor, action: "retire", subject: id });
}

/** A source that has been removed counts by the collection that it was in, while there is one of that name. */
export function isListedIn({ sources }: Approval, catalog: Catalog, whole: Catalog): boolean {
  const holds = ({ collections }: Catalog, name: string): boolean => collections.some((each) => each.name === name);
  return sources.every(({ instrumentId, collection }) => {
    const name = whole.instruments.find(({ id }) => id === instrumentId)?.collection ?? collection;
    return holds(whole, name) ? holds(catalog, name) : catalog.collections.length === whole.collections.length;
  });
}

function approvedSourceOf(locator: Locator): ApprovedSource {
  const { instrument, version } = locator.edition;
  const ids = { instrumentId: instrument.id, versionId: version.id, readingId: version.readingId };
  return { ...ids, path: locator.path, cite: citeOf(locator), collection: instrument.collection };
}

function lawsOf({ sources }: Approval): string {
  return [...new Set(sources.map(({ instrumentId }) => instrumentId))].sort().join();
}
