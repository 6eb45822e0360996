import type { Db, Dialect } from "../database.ts";
import { runStatements } from "./statements.ts";

export function up(db: Db, dialect: Dialect): Promise<void> {
  return runStatements(
    db,
    dialect,
    `
    alter table chat_turns add column message_id text;
  `,
  );
}
