import type { Kysely } from "kysely";
import type { Tables } from "./tables.ts";

export type Dialect = "sqlite" | "postgres";

/** A connection or a transaction. The embedded store has one connection: inside a transaction, use only that. */
export type Db = Kysely<Tables>;

export type Database = { db: Db; dialect: Dialect };
