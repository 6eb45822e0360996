import { sql } from "kysely";
import { PinciteError } from "../../errors.ts";
import type { Database, Db, Dialect } from "../database.ts";
import { up as library } from "../migrations/001-library.ts";
import { up as jobs } from "../migrations/002-jobs.ts";
import { up as answers } from "../migrations/003-answers.ts";
import { up as chat } from "../migrations/004-chat.ts";
import { up as search } from "../migrations/005-search.ts";
import { up as embeddings } from "../migrations/006-embeddings.ts";
import { up as references } from "../migrations/007-references.ts";
import { up as verdicts } from "../migrations/008-verdicts.ts";
import { up as reviews } from "../migrations/009-reviews.ts";
import { up as safeguards } from "../migrations/010-safeguards.ts";

type Migration = (db: Db, dialect: Dialect) => Promise<void>;

/** Migration n is at index n - 1. A released one is never edited: a change is a new one at the end. */
const MIGRATIONS: Migration[] = [
  library,
  jobs,
  answers,
  chat,
  search,
  embeddings,
  references,
  verdicts,
  reviews,
  safeguards,
];

/** The format that this release writes. */
export const DATA_FORMAT = MIGRATIONS.length;

const POSTGRES_LOCK = 0x70696e63;

/**
 * Applies what is missing, all or nothing. Kysely's own migrator takes neither a transaction nor a lock on SQLite,
 * and `serve` and a command may well start together.
 */
export async function migrate({ db, dialect }: Database, name: string): Promise<void> {
  if ((await formatOf(db, dialect, name)) === DATA_FORMAT) return;
  await db.transaction().execute(async (trx) => {
    if (dialect === "postgres") await sql`select pg_advisory_xact_lock(${POSTGRES_LOCK})`.execute(trx);
    await sql`create table if not exists migrations (number integer primary key, applied_at text not null)`.execute(
      trx,
    );
    let number = await formatOf(trx, dialect, name);
    for (const up of MIGRATIONS.slice(number)) {
      await up(trx, dialect);
      await trx.insertInto("migrations").values({ number: ++number, applied_at: new Date().toISOString() }).execute();
    }
  });
}

function refuseNewerFormat(format: number, what: string): void {
  if (format <= DATA_FORMAT) return;
  throw new PinciteError(
    "newer_data",
    `${what} is in data format ${format}, and this release reads up to ${DATA_FORMAT}. Upgrade Pincite; nothing was changed.`,
  );
}

async function formatOf(db: Db, dialect: Dialect, name: string): Promise<number> {
  const table =
    dialect === "postgres"
      ? sql`select 1 where to_regclass('migrations') is not null`
      : sql`select 1 from sqlite_master where name = 'migrations'`;
  if ((await table.execute(db)).rows.length === 0) return 0;
  const last = await db.selectFrom("migrations").select("number").orderBy("number", "desc").limit(1).executeTakeFirst();
  refuseNewerFormat(last?.number ?? 0, name);
  return last?.number ?? 0;
}
