/*
 * The record's tables. Both databases get the same SQL, so only text, integers and bytes are used: times are ISO
 * strings in UTC, flags are 0 or 1, and lists are JSON text. A part that keeps tables of its own declares their
 * types beside its queries, and reaches them with `db.withTables`.
 */

export type InstrumentRow = {
  id: string;
  slug: string;
  name: string;
  title: string;
  type: string;
  status: string;
  repealed_on: string | null;
  date: string | null;
  official_number: string | null;
  official_url: string | null;
  collection: string;
  aliases: string;
  tags: string;
  applies: string;
  /** The fields that an admin set, which a new reading of the file may not overwrite. */
  given: string;
  /** The library's revision when this instrument or one of its versions last changed. */
  revision: number;
  /** When it last came into a restricted collection, or its collection was restricted. Earlier links have ended. */
  restricted_at: string | null;
  created_at: string;
};

export type VersionRow = {
  id: string;
  instrument_id: string;
  reading_id: string;
  file_hash: string;
  file_name: string;
  source_url: string | null;
  language: string;
  from_date: string | null;
  from_assumed: number;
  /** The date that the text itself gave, by which a translation or another copy finds its version. */
  stated_from: string | null;
  stated_to: string | null;
  /** Order of arrival. */
  sequence: number;
  added_at: string;
  /** What its upload changed in the instrument's details, for `undo`. Null for a first file, or an older release's. */
  changed_details: string | null;
};

export type ReadingRow = {
  id: string;
  /** Null until the version is published. */
  version_id: string | null;
  /** The upload that made it, by which a later attempt finds what a crashed one left. */
  upload: string | null;
  /** Null once its text is erased. The row stays until the index has forgotten it too. */
  file_hash: string | null;
  format: string;
  language: string;
  reader_version: number;
  pages: number | null;
  warnings: string;
  /** Null for a reading that was stored before there were verdicts. */
  verdict: string | null;
  /** 0 or 1 for one of two languages that its file prints side by side, and null for a whole file. */
  side: number | null;
  summary: string;
  created_at: string;
};

export type JobRow = {
  id: string;
  queue: string;
  type: string;
  lane: string | null;
  position: string;
  payload: string;
  file_hash: string | null;
  actor: string | null;
  label: string | null;
  state: string;
  attempts: number;
  run_at: string;
  lease: string | null;
  checkpoint: string | null;
  progress: string | null;
  result: string | null;
  error: string | null;
  created_at: string;
  finished_at: string | null;
};

export type AnswerRow = {
  id: string;
  conversation: string | null;
  actor: string;
  question: string;
  filters: string;
  status: string;
  answer: string;
  named: string;
  model: string | null;
  input_tokens: number;
  output_tokens: number;
  cost_micros: number | null;
  created_at: string;
};

/** Number 0 and below are the "nearest" provisions of an answer that was not found: shown, but not cited. */
export type AnswerSourceRow = {
  answer_id: string;
  number: number;
  instrument_id: string;
  version_id: string;
  reading_id: string;
  path: string;
  cite: string;
};

export type TokenRow = {
  name: string;
  hash: string;
  role: string;
  collections: string | null;
  created_at: string;
  revoked_at: string | null;
};

export type HeldUploadRow = {
  id: string;
  /** The instrument that it shares little with, or has the same bytes as. */
  instrument_id: string;
  file_hash: string;
  file_name: string;
  source_url: string | null;
  details: string;
  kind: string;
  likeness_percent: number | null;
  actor: string;
  created_at: string;
};

export type Tables = {
  migrations: { number: number; applied_at: string };
  keys: { name: string; value: string };
  counters: { name: string; value: number };
  files: { hash: string; size: number; bytes: Uint8Array; created_at: string };
  collections: { name: string; restricted: number; members: string };
  instruments: InstrumentRow;
  versions: VersionRow;
  readings: ReadingRow;
  trees: { reading_id: string; provisions: string; boxes: string };
  jobs: JobRow;
  answers: AnswerRow;
  answer_sources: AnswerSourceRow;
  votes: { answer_id: string; actor: string; vote: number; comment: string | null; created_at: string };
  audit: { id: string; at: string; actor: string; action: string; subject: string | null; detail: string };
  question_counts: { actor: string; minute: string; count: number };
  tokens: TokenRow;
  held_uploads: HeldUploadRow;
  people: { id: string; actor: string; name: string };
  /** `admin_by` lists those of the person's groups that were among the admins at sign-in. */
  web_sessions: { hash: string; person_id: string; issuer: string; admin_by: string; ends_at: string };
};
