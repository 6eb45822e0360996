import { setTimeout as pause } from "node:timers/promises";
import type { SqliteDatabase, SqliteStatement } from "kysely";
import Libsql from "libsql";
import { LRUCache } from "lru-cache";

const BUSY_TIMEOUT_MS = 30_000;

/** A libSQL file as Kysely wants it, set up so that several processes can use it at once. */
export async function openLibsql(file: string): Promise<SqliteDatabase> {
  const connection = new Libsql(file);
  connection.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
  await useWriteAheadLog(connection);
  connection.exec("pragma synchronous = normal; pragma foreign_keys = on; pragma secure_delete = on");
  connection.exec("pragma cache_size = -32000");
  const statements = new LRUCache<string, SqliteStatement>({ max: 300 });

  function prepare(sql: string): SqliteStatement {
    // A transaction that takes the write lock only at its first write fails at once if another process wrote since.
    const statement = connection.prepare(sql === "begin" ? "begin immediate" : sql);
    const all = (parameters: readonly unknown[]): unknown[] => statement.all(bindable(parameters)).map(withBuffers);
    return {
      reader: statement.columns().length > 0,
      all,
      run: (parameters) => statement.run(bindable(parameters)),
      iterate: (parameters) => all(parameters).values(),
    };
  }

  return {
    close: () => {
      statements.clear();
      connection.close();
    },
    prepare(sql) {
      const statement = statements.get(sql) ?? prepare(sql);
      // These inserts are not cached, because a prepared statement keeps its last parameters, here a whole file.
      if (!/^insert into "(files|trees)"/.test(sql)) statements.set(sql, statement);
      return statement;
    },
  };
}

/** Changing the journal mode ignores the busy timeout, so two first starts at once need a second try. */
async function useWriteAheadLog(connection: Libsql.Database): Promise<void> {
  for (let tries = 100; ; tries--) {
    try {
      connection.exec("pragma journal_mode = wal");
      return;
    } catch (error) {
      if (tries === 0 || (error as { code?: string }).code !== "SQLITE_BUSY") throw error;
      await pause(50);
    }
  }
}

/** libSQL binds a Buffer but no other view of bytes. */
function bindable(parameters: readonly unknown[]): unknown[] {
  return parameters.map((value) =>
    value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value,
  );
}

/** libSQL gives a blob as an ArrayBuffer, where PostgreSQL gives a Buffer. */
function withBuffers(row: unknown): unknown {
  const fields = row as Record<string, unknown>;
  for (const name in fields) {
    const value = fields[name];
    if (value instanceof ArrayBuffer) fields[name] = Buffer.from(value);
  }
  return row;
}
