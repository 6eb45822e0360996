import { PinciteError } from "../errors.ts";
import { slugOf } from "../law/path.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import type { Details } from "../library/details.ts";
import { sha256 } from "../library/ids.ts";
import type { Library } from "../library/library.ts";
import { releaseFiles, storeFile } from "../library/storage/files.ts";
import type { HeldUploadRow } from "../library/tables.ts";
import { type Doubt, type DoubtJson, doubtJson, doubtText } from "./doubts.ts";
import type { Upload } from "./upload.ts";

export const HELD_DAYS = 7;

/** Add it as was asked; add it as an instrument of its own; or give its name to its twin, and add nothing. */
export const CHOICES = ["add", "separate", "rename"] as const;

export type Choice = (typeof CHOICES)[number];

/** An upload that is not in the library, and waits for an admin to say what was meant. */
export type Held = {
  id: string;
  fileName: string;
  fileHash: string;
  sourceUrl?: string;
  details: Details;
  actor: string;
  createdAt: string;
  doubt: Doubt;
  message: string;
  choices: { choice: Choice; label: string }[];
};

export type HeldJson = Pick<Held, "id" | "fileName" | "actor" | "createdAt" | "message" | "choices"> & {
  doubt: DoubtJson;
};

export function heldJson({ id, fileName, actor, createdAt, message, doubt, choices }: Held): HeldJson {
  return { id, fileName, actor, createdAt, message, doubt: doubtJson(doubt), choices };
}

/** The uploads that wait. Whoever may see the instrument that one is about may see it too. */
export class HeldUploads {
  readonly #library: Library;

  constructor(library: Library) {
    this.#library = library;
  }

  /** Holding the same upload again, as a job that is tried again does, changes nothing. */
  async hold(id: string, { bytes, fileName, sourceUrl, details = {}, actor }: Upload, doubt: Doubt): Promise<Held> {
    const row: HeldUploadRow = {
      id,
      instrument_id: doubt.instrument.id,
      file_hash: sha256(bytes),
      file_name: fileName,
      source_url: sourceUrl ?? null,
      details: JSON.stringify(details),
      kind: doubt.kind,
      likeness_percent: doubt.likeness === undefined ? null : Math.round(doubt.likeness * 100),
      actor,
      created_at: new Date().toISOString(),
    };
    await this.#library.db.transaction().execute(async (trx) => {
      await storeFile(trx, row.file_hash, bytes);
      const { numInsertedOrUpdatedRows } = await trx
        .insertInto("held_uploads")
        .values(row)
        .onConflict((clash) => clash.doNothing())
        .executeTakeFirstOrThrow();
      const detail = { file: fileName, sha256: row.file_hash, doubt: doubt.kind };
      if (numInsertedOrUpdatedRows === 1n)
        await recordEvent(trx, { actor, action: "hold", subject: doubt.instrument.name, detail });
    });
    return heldOf(row, doubt, await this.#library.catalog());
  }

  /** Newest first. With `actor`, only theirs. */
  async list(catalog: Catalog, actor?: string): Promise<Held[]> {
    let query = this.#library.db.selectFrom("held_uploads").selectAll().orderBy("created_at", "desc");
    if (actor) query = query.where("actor", "=", actor);
    return (await query.execute()).flatMap((row) => {
      const instrument = catalog.instruments.find(({ id }) => id === row.instrument_id);
      const likeness = row.likeness_percent === null ? undefined : row.likeness_percent / 100;
      return instrument ? heldOf(row, { kind: row.kind as Doubt["kind"], instrument, likeness }, catalog) : [];
    });
  }

  async require(id: string, catalog: Catalog, actor?: string): Promise<Held> {
    const held = (await this.list(catalog, actor)).find((each) => each.id === id);
    if (!held) throw noLongerHeld();
    return held;
  }

  async discard(actor: string, held: Held): Promise<string> {
    await this.#library.db.transaction().execute(async (trx) => {
      await endHold(trx, actor, held, "discard");
      await releaseFiles(trx, [held.fileHash]);
    });
    return `${held.fileName} was discarded, and nothing in the library changed.`;
  }

  /** Erases those that nobody has settled in time. */
  expire(): Promise<void> {
    const before = new Date(Date.now() - HELD_DAYS * 86_400_000).toISOString();
    return this.#library.db.transaction().execute((trx) => eraseHeld(trx, { before }));
  }
}

/** Records what was chosen. Of two admins who choose at once, one is refused. */
export async function endHold(trx: Db, actor: string, held: Held, choice: Choice | "discard"): Promise<void> {
  const { numDeletedRows } = await trx.deleteFrom("held_uploads").where("id", "=", held.id).executeTakeFirstOrThrow();
  if (numDeletedRows === 0n) throw noLongerHeld();
  const detail = { file: held.fileName, sha256: held.fileHash, choice };
  await recordEvent(trx, { actor, action: "hold-settle", subject: held.doubt.instrument.name, detail });
}

export async function eraseHeld(trx: Db, which: { instrumentId: string } | { before: string }): Promise<void> {
  const erased = await trx
    .deleteFrom("held_uploads")
    .where((is) =>
      "before" in which ? is("created_at", "<", which.before) : is("instrument_id", "=", which.instrumentId),
    )
    .returning("file_hash")
    .execute();
  await releaseFiles(
    trx,
    erased.map((row) => row.file_hash),
  );
}

export function noLongerHeld(): PinciteError {
  return new PinciteError(
    "not_found",
    `That upload is no longer waiting: someone has dealt with it, or it is over ${HELD_DAYS} days old.`,
  );
}

function heldOf(row: HeldUploadRow, doubt: Doubt, catalog: Catalog): Held {
  const details: Details = JSON.parse(row.details);
  return {
    id: row.id,
    fileName: row.file_name,
    fileHash: row.file_hash,
    sourceUrl: row.source_url ?? undefined,
    details,
    actor: row.actor,
    createdAt: row.created_at,
    doubt,
    message: `${row.file_name} has not been added yet. It ${doubtText(doubt)}.`,
    choices: choicesFor(doubt, details.name ?? "", catalog),
  };
}

/** The likelier meaning comes first. */
function choicesFor({ kind, instrument }: Doubt, name: string, { instruments }: Catalog): Held["choices"] {
  const asVersionOf = (named: string) => ({ choice: "add", label: `Add as a version of ${named}` }) as const;
  if (kind === "unlike")
    return [{ choice: "separate", label: "Add as a separate document" }, asVersionOf(instrument.name)];
  const namesake = instruments.find(({ slug }) => slug === slugOf(name));
  if (namesake) return [asVersionOf(namesake.name)];
  return [
    { choice: "rename", label: `Rename ${instrument.name} to ${name}` },
    { choice: "add", label: "Keep both" },
  ];
}
