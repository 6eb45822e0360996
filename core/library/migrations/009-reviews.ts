import type { Db, Dialect } from "../database.ts";
import { runStatements } from "./statements.ts";

export function up(db: Db, dialect: Dialect): Promise<void> {
  return runStatements(
    db,
    dialect,
    `
    create table chat_replies (
      message text primary key, conversation text not null, words text not null, posts text not null, answer_id text,
      created_at text not null
    );
    create index chat_replies_created on chat_replies (created_at);
    create table chat_hand_offs (
      answer_id text primary key references answers (id) on delete cascade, channel text not null,
      actor text not null, asker text not null, place text not null
    );
    create table approved_answers (
      id text primary key, question text not null, language text not null, text text not null, sources text not null,
      actor text not null, reviewer text not null, contact text, created_at text not null, retired_at text
    );
  `,
  );
}
