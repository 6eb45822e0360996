import type { PostgresPool } from "kysely";
import pg from "pg";
import { messageOf } from "../../errors.ts";
import { postgresTls, type TlsDefaults, type Way } from "./postgres-tls.ts";

const NO_TLS = /does not support SSL/;

/** A pool as Kysely wants it. Where `sslmode` allows several ways to connect, each is tried in turn. */
export function openPostgres(url: string, defaults?: TlsDefaults): PostgresPool {
  const { connectionString, ways } = postgresTls(url, defaults);
  const pools = ways.map((way) => poolFor(connectionString, way));
  // The pool that worked last goes first, so that a server with no TLS is not asked for it at every query.
  let order = pools;
  return {
    async connect() {
      const failures: unknown[] = [];
      for (const pool of order) {
        try {
          const client = await pool.connect();
          order = [pool, ...pools.filter((other) => other !== pool)];
          return client;
        } catch (error) {
          if (!isAboutTls(error)) throw error;
          failures.push(error);
        }
      }
      const telling = failures.filter((failure) => !NO_TLS.test(messageOf(failure)));
      if (telling.length < 2) throw telling[0] ?? failures[0];
      throw new Error([...new Set(telling.map(messageOf))].join("; "), { cause: telling[0] });
    },
    async end() {
      await Promise.all(pools.map((pool) => pool.end()));
    },
  };
}

/**
 * Whether another way could fare better: the server has no TLS, the handshake failed, or pg_hba.conf refused this
 * way. An outage or a full pool is no reason to go without encryption.
 */
function isAboutTls(error: unknown): boolean {
  const { code = "" } = error as { code?: string };
  return /^28|CERT|SSL|TLS|^UNABLE_TO_|^EPROTO$/.test(code) || /ssl|tls/i.test(messageOf(error));
}

function poolFor(connectionString: string, ssl: Way): pg.Pool {
  const types = new pg.TypeOverrides();
  // pg gives counts and sums as strings. The embedded store gives numbers, and callers expect those.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const pool = new pg.Pool({
    connectionString,
    ssl,
    enableChannelBinding: /[?&]channel_binding=(prefer|require)(&|$)/.test(connectionString),
    types,
    connectionTimeoutMillis: 5000,
    query_timeout: 120_000,
    keepAlive: true,
  });
  // A dropped connection fails the query that uses it. Without a listener, its error event would also end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}
