import type { Db, Dialect } from "../database.ts";
import { runStatements } from "./statements.ts";

export function up(db: Db, dialect: Dialect): Promise<void> {
  return runStatements(
    db,
    dialect,
    `
    alter table readings add column verdict text;
    alter table readings add column side integer;
    drop index versions_instrument;
    create unique index versions_instrument on versions (instrument_id, file_hash, language);
  `,
  );
}
