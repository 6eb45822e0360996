import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Kysely, PostgresDialect, SqliteDialect } from "kysely";
import { messageOf, PinciteError } from "../../errors.ts";
import type { Database } from "../database.ts";
import type { Tables } from "../tables.ts";
import { migrate } from "./migrate.ts";
import { storableText } from "./storable-text.ts";

/** With a `url` the record is in PostgreSQL; without, in a file in `folder`. `name` is what errors call it. */
export type DatabaseOptions = { url?: string; folder: string; name?: string };

export const DATABASE_FILE = "pincite.db";

/** Opens the record, and brings it up to this release's format. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  let database: Database | undefined;
  try {
    database = options.url ? await connectPostgres(options.url) : await openFile(options.folder);
    await migrate(database, options.name ?? "The library");
    return database;
  } catch (error) {
    await database?.db.destroy();
    if (error instanceof PinciteError) throw error;
    const [place, setting] = options.url ? ["PostgreSQL", "DATABASE_URL"] : [options.folder, "PINCITE_DATA"];
    const message = `Cannot open the library in ${place}: ${messageOf(error)}. Check ${setting}.`;
    throw new PinciteError("unavailable", message, { cause: error });
  }
}

async function openFile(folder: string): Promise<Database> {
  const { openLibsql } = await import("./libsql-connection.ts");
  // Only the owner may enter the folder, because the file holds the signing key and the API token.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const dialect = new SqliteDialect({ database: await openLibsql(join(folder, DATABASE_FILE)) });
  return { db: new Kysely<Tables>({ dialect, plugins: [storableText] }), dialect: "sqlite" };
}

async function connectPostgres(connectionString: string): Promise<Database> {
  const { default: pg } = await import("pg");
  const types = new pg.TypeOverrides();
  // pg gives counts and sums as strings. The embedded store gives numbers, and callers expect those.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const pool = new pg.Pool({
    connectionString,
    types,
    connectionTimeoutMillis: 5000,
    query_timeout: 120_000,
    keepAlive: true,
  });
  // A dropped connection fails the query that uses it. Without a listener, its error event would also end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return {
    db: new Kysely<Tables>({ dialect: new PostgresDialect({ pool }), plugins: [storableText] }),
    dialect: "postgres",
  };
}
