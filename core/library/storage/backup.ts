import { existsSync } from "node:fs";
import { copyFile, mkdtemp, open, rename, rm, truncate } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { sql } from "kysely";
import { messageOf, PinciteError } from "../../errors.ts";
import { recordEvent } from "../access/audit-trail.ts";
import type { Database, Db } from "../database.ts";
import type { Library } from "../library.ts";
import { migrate } from "./migrate.ts";
import { DATABASE_FILE, openDatabase, openMemory } from "./open-database.ts";
import { RECORD_TABLES } from "./record-tables.ts";

/*
 * A backup is an embedded library in one file, whichever database it came from. So a later release opens an old
 * backup through the same migrations as an old library, and restoring is the same copy the other way.
 */

/** Rows of these can be as large as a file. */
const BULKY = ["files", "trees"];
const PAGE = 200;
const SQLITE_HEADER = "SQLite format 3\0";

export type Copied = { instruments: number; versions: number; answers: number };

type Row = Record<string, unknown>;

/** Writes the library as it is at one moment. Others may go on asking and adding meanwhile. */
export async function backUp(library: Library, file: string, actor: string): Promise<Copied> {
  if (existsSync(file)) throw new PinciteError("conflict", `${file} exists already. Give a new name for the backup.`);
  await recordEvent(library.db, { actor, action: "backup" });
  // Written beside its place and moved there whole, so that a file of that name is always a complete backup.
  const folder = await mkdtemp(join(dirname(file), ".pincite-backup-")).catch((error) => {
    throw new PinciteError("usage", `Cannot write a backup in ${dirname(file)}: ${messageOf(error)}.`);
  });
  try {
    const copied = await writeCopy(library, join(folder, DATABASE_FILE));
    const written = await open(join(folder, DATABASE_FILE), "r+");
    await Promise.all([written.chmod(0o600), written.sync()]).finally(() => written.close());
    await rename(join(folder, DATABASE_FILE), file);
    return copied;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * libSQL keeps a closed connection's file open until its statements are garbage, and Windows neither renames nor
 * deletes an open file. So the file never has a connection of its own: it is attached to one, and detaching closes it.
 */
async function writeCopy(library: Library, file: string): Promise<Copied> {
  const [template, holder] = [await openMemory(), await openMemory()];
  try {
    await migrate(template, file);
    await sql`vacuum into ${file}`.execute(template.db);
    await sql`attach ${file} as backup`.execute(holder.db);
    return await holder.db
      .transaction()
      .execute((trx) => copyRecord(library, trx))
      .finally(() => sql`detach backup`.execute(holder.db));
  } finally {
    await Promise.all([template.db.destroy(), holder.db.destroy()]);
  }
}

/** Fills an empty library from a backup, all or nothing. The index must be rebuilt afterwards. */
export async function restore(library: Library, file: string, actor: string): Promise<Copied> {
  await requireBackup(file);
  // An older backup is migrated as it is opened, and that must happen to a copy.
  const folder = await mkdtemp(join(tmpdir(), "pincite-restore-"));
  try {
    await copyFile(file, join(folder, DATABASE_FILE));
    const source = await openBackup(folder, file);
    return await library
      .change(async (trx, revision) => {
        const held = await countsOf(trx);
        const job = await trx
          .selectFrom("jobs")
          .select("id")
          .where("state", "in", ["waiting", "running"])
          .limit(1)
          .executeTakeFirst();
        const event = await trx
          .selectFrom("audit")
          .select("id")
          .where("action", "not in", ["backup", "reindex"])
          .limit(1)
          .executeTakeFirst();
        if (held.instruments + held.answers > 0 || job || event) {
          throw new PinciteError(
            "conflict",
            "This library is not empty. Restore into a new PINCITE_DATA folder or an empty database.",
          );
        }
        const copied = await copyRecord(source, trx);
        await trx
          .updateTable("counters")
          .set((row) => ({ value: row("value", "+", revision) }))
          .where("name", "=", "revision")
          .execute();
        await recordEvent(trx, { actor, action: "restore", detail: copied });
        return copied;
      })
      .finally(() => source.db.destroy());
  } finally {
    // On Windows the copy may still be open, and so cannot be deleted. It holds the keys, so it is emptied instead.
    await rm(folder, { recursive: true, force: true }).catch(() =>
      truncate(join(folder, DATABASE_FILE)).catch(() => {}),
    );
  }
}

async function requireBackup(file: string): Promise<void> {
  const handle = await open(file).catch((error) => {
    throw new PinciteError("unreadable_file", `Cannot read ${file}: ${messageOf(error)}.`);
  });
  const { buffer } = await handle.read(Buffer.alloc(SQLITE_HEADER.length), 0).finally(() => handle.close());
  if (buffer.toString("latin1") !== SQLITE_HEADER) throw notABackup(file);
}

function notABackup(file: string): PinciteError {
  return new PinciteError(
    "corrupt_file",
    `${file} is damaged or is no Pincite backup. Give a file that "backup" wrote.`,
  );
}

async function openBackup(folder: string, file: string): Promise<Database> {
  const source = await openDatabase({ folder, name: file }).catch((error) => {
    throw error instanceof PinciteError && error.code === "newer_data" ? error : notABackup(file);
  });
  const sound = async (): Promise<boolean> => {
    const { rows } = await sql<{ quick_check: string }>`pragma quick_check(1)`.execute(source.db);
    const ours = await source.db.selectFrom("keys").select("name").limit(1).executeTakeFirst();
    return rows[0]?.quick_check === "ok" && ours !== undefined;
  };
  if (await sound().catch(() => false)) return source;
  await source.db.destroy();
  throw notABackup(file);
}

async function copyRecord(source: Database, target: Db): Promise<Copied> {
  const anyTable = target.withTables<Record<string, Row>>();
  for (const table of RECORD_TABLES.toReversed()) await anyTable.deleteFrom(table).execute();
  await source.db.connection().execute(async (snapshot) => {
    const postgres = source.dialect === "postgres";
    await sql.raw(postgres ? "begin isolation level repeatable read read only" : "begin deferred").execute(snapshot);
    try {
      for (const table of RECORD_TABLES) {
        const pages = (postgres ? pagesByCursor : pagesByRowid)(snapshot, table, BULKY.includes(table) ? 1 : PAGE);
        for await (const rows of pages) await anyTable.insertInto(table).values(rows).execute();
      }
    } finally {
      await sql`rollback`.execute(snapshot);
    }
  });
  return countsOf(target);
}

async function* pagesByCursor(db: Db, table: string, size: number): AsyncGenerator<Row[]> {
  await sql`declare pages cursor for select * from ${sql.table(table)}`.execute(db);
  for (;;) {
    const { rows } = await sql<Row>`fetch ${sql.lit(size)} from pages`.execute(db);
    if (rows.length === 0) break;
    yield rows;
  }
  await sql`close pages`.execute(db);
}

async function* pagesByRowid(db: Db, table: string, size: number): AsyncGenerator<Row[]> {
  for (let after: unknown = 0; ; ) {
    const { rows } = await sql<Row>`
      select rowid as row_place, * from ${sql.table(table)} where rowid > ${after} order by rowid limit ${sql.lit(size)}
    `.execute(db);
    if (rows.length === 0) return;
    after = rows.at(-1)?.row_place;
    yield rows.map(({ row_place: _place, ...row }) => row);
  }
}

async function countsOf(db: Db): Promise<Copied> {
  const count = async (table: keyof Copied): Promise<number> =>
    (await db.selectFrom(table).select(sql<number>`count(*)`.as("rows")).executeTakeFirstOrThrow()).rows;
  return {
    instruments: await count("instruments"),
    versions: await count("versions"),
    answers: await count("answers"),
  };
}
