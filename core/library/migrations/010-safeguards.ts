import type { Db, Dialect } from "../database.ts";
import { runStatements } from "./statements.ts";

export function up(db: Db, dialect: Dialect): Promise<void> {
  return runStatements(
    db,
    dialect,
    `
    alter table instruments add column restricted_at text;
    alter table versions add column changed_details text;
    create table held_uploads (
      id text primary key, instrument_id text not null, file_hash text not null, file_name text not null,
      source_url text, details text not null, kind text not null, likeness_percent integer, actor text not null,
      created_at text not null
    );
    create table people (id text primary key, actor text not null unique, name text not null);
    create table web_sessions (
      hash text primary key, person_id text not null references people (id) on delete cascade, issuer text not null,
      admin_by text not null, ends_at text not null
    );
  `,
  );
}
