import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Kysely, PostgresDialect, SqliteDialect, sql } from "kysely";
import { messageOf, PinciteError } from "../../errors.ts";
import type { Database } from "../database.ts";
import type { Tables } from "../tables.ts";
import { migrate } from "./migrate.ts";
import type { TlsDefaults } from "./postgres-tls.ts";
import { storableText } from "./storable-text.ts";

/** Called where there is no library, before an empty one is made there. It throws to prevent that. */
export type OnMissing = (missing: { place: string; setting: string }) => void;

/** With a `url` the record is in PostgreSQL; without, in a file in `folder`. `name` is what errors call it. */
export type DatabaseOptions = { url?: string; folder: string; name?: string; tls?: TlsDefaults; onMissing?: OnMissing };

export const DATABASE_FILE = "pincite.db";

/** Opens the record, and brings it up to this release's format. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  let database: Database | undefined;
  try {
    database = options.url ? await connectPostgres(options.url, options.tls) : await openFile(options);
    if (options.url && options.onMissing && !(await hasTables(database)))
      options.onMissing({ place: "that PostgreSQL database", setting: "DATABASE_URL" });
    await migrate(database, options.name ?? "The library");
    return database;
  } catch (error) {
    await database?.db.destroy();
    if (error instanceof PinciteError) throw error;
    const [place, setting] = options.url ? ["PostgreSQL", "DATABASE_URL"] : [options.folder, "PINCITE_DATA"];
    const untrusted = /(self.signed|verify the first|issuer) certificate/.test(messageOf(error));
    const remedy = untrusted ? `Name its authority's file with sslrootcert in ${setting}` : `Check ${setting}`;
    const message = `Cannot open the library in ${place}: ${messageOf(error)}. ${remedy}.`;
    throw new PinciteError("unavailable", message, { cause: error });
  }
}

/** An empty database that has no file, and no tables yet. */
export function openMemory(): Promise<Database> {
  return openSqlite(":memory:");
}

function openFile({ folder, onMissing }: DatabaseOptions): Promise<Database> {
  const file = join(folder, DATABASE_FILE);
  if (!existsSync(file)) onMissing?.({ place: resolve(folder), setting: "PINCITE_DATA" });
  // Only the owner may enter the folder, because the file holds the signing key and the API token.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return openSqlite(file);
}

async function openSqlite(file: string): Promise<Database> {
  const { openLibsql } = await import("./libsql-connection.ts");
  const dialect = new SqliteDialect({ database: await openLibsql(file) });
  return { db: new Kysely<Tables>({ dialect, plugins: [storableText] }), dialect: "sqlite" };
}

async function connectPostgres(url: string, tls: TlsDefaults | undefined): Promise<Database> {
  const { openPostgres } = await import("./postgres-connection.ts");
  const dialect = new PostgresDialect({ pool: openPostgres(url, tls) });
  return { db: new Kysely<Tables>({ dialect, plugins: [storableText] }), dialect: "postgres" };
}

async function hasTables({ db }: Database): Promise<boolean> {
  return (await sql`select 1 where to_regclass('migrations') is not null`.execute(db)).rows.length > 0;
}
