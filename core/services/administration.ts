import { PinciteError } from "../errors.ts";
import { eraseHeld } from "../intake/held-uploads.ts";
import type { Intake } from "../intake/intake.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import { endLinks } from "../library/access/ended-links.ts";
import { changedMembers, type MemberChange } from "../library/access/members.ts";
import type { Db } from "../library/database.ts";
import { checked, collectionSchema } from "../library/details.ts";
import { type Edit, editInstrument, editSchema, noSuchVersion } from "../library/edit.ts";
import { type Collection, DEFAULT_COLLECTION, type Instrument } from "../library/instrument.ts";
import type { Library } from "../library/library.ts";
import { loadInstruments } from "../library/load-catalog.ts";
import { restoreDetails } from "../library/publishing/changed-details.ts";
import { ensureCollection } from "../library/publishing/publish.ts";
import { type Undone, undone, versionToUndo } from "../library/publishing/undo.ts";
import { eraseReadings } from "../library/readings.ts";
import { eraseQuotes } from "./answer-records.ts";

export type CollectionChange = MemberChange & { restricted?: boolean };

/** Changes to the library, each with its line in the audit trail. The caller has checked that the actor is an admin. */
export class Administration {
  readonly #library: Library;
  readonly #intake: Intake;

  constructor(library: Library, intake: Intake) {
    this.#library = library;
    this.#intake = intake;
  }

  /** Erases an instrument, or one version of it: files, trees, index entries and the quotes in stored answers. */
  async remove(actor: string, { id }: Instrument, versionId?: string): Promise<{ versions: number }> {
    const removed = await this.#library.change(async (trx, revision) => {
      const instrument = await current(trx, id);
      const ids = instrument.versions.map((version) => version.id).filter((each) => each === (versionId ?? each));
      if (ids.length === 0) throw noSuchVersion(instrument, versionId);
      await eraseVersions(trx, revision, instrument, ids);
      await recordEvent(trx, { actor, action: "remove", subject: instrument.name, detail: { versions: ids } });
      return ids.length;
    });
    await this.#intake.clearAway();
    return { versions: removed };
  }

  /** Erases a version, by default the one added last, and puts back all that adding it changed. */
  async undo(actor: string, { id }: Instrument, versionId?: string): Promise<Undone> {
    const result = await this.#library.change(async (trx, revision) => {
      const instrument = await current(trx, id);
      const version = versionToUndo(instrument, versionId);
      const restored = await restoreDetails(trx, id, version.fileHash);
      // The two languages of one file came together, and go together. Dates follow from the versions that are left.
      const ids = instrument.versions.filter(({ fileHash }) => fileHash === version.fileHash).map((each) => each.id);
      await eraseVersions(trx, revision, instrument, ids);
      const detail = { versions: ids, file: version.fileName, restored };
      await recordEvent(trx, { actor, action: "undo", subject: instrument.name, detail });
      return undone(await current(trx, id), version, restored);
    });
    await this.#intake.clearAway();
    return result;
  }

  edit(actor: string, { id }: Instrument, given: Edit): Promise<Instrument> {
    const edit = checked(editSchema, given);
    return this.#library.change(async (trx, revision) => {
      const instrument = await current(trx, id);
      // A mistyped name must not move a restricted document into a new, open collection.
      const target = edit.collection ? await requireCollection(trx, edit.collection) : undefined;
      if (target?.restricted && target.name !== instrument.collection) await endLinks(trx, { id });
      await editInstrument(trx, revision, instrument, edit);
      await recordEvent(trx, { actor, action: "edit", subject: instrument.name, detail: edit });
      return current(trx, id);
    });
  }

  /** Makes the collection if it is new. */
  saveCollection(actor: string, givenName: string, change: CollectionChange = {}): Promise<Collection> {
    const name = checked(collectionSchema, givenName, "collection name");
    return this.#library.change(async (trx) => {
      await ensureCollection(trx, name);
      const old = await requireCollection(trx, name);
      const restricted = change.restricted ?? old.restricted;
      if (restricted && !old.restricted) await endLinks(trx, { collection: name });
      const members = await changedMembers(trx, old.members, change);
      await trx
        .updateTable("collections")
        .set({ restricted: Number(restricted), members: JSON.stringify(members) })
        .where("name", "=", name)
        .execute();
      await recordEvent(trx, { actor, action: "collection", subject: name, detail: { restricted, members } });
      return { name, restricted, members };
    });
  }

  deleteCollection(actor: string, givenName: string): Promise<void> {
    const name = checked(collectionSchema, givenName, "collection name");
    return this.#library.change(async (trx) => {
      await requireCollection(trx, name);
      if (name === DEFAULT_COLLECTION)
        throw new PinciteError("conflict", `"${name}" is the default collection, and stays.`);
      if (await trx.selectFrom("instruments").select("id").where("collection", "=", name).limit(1).executeTakeFirst()) {
        throw new PinciteError(
          "conflict",
          `The collection "${name}" still holds documents. Move or remove them first.`,
        );
      }
      await trx.deleteFrom("collections").where("name", "=", name).execute();
      await recordEvent(trx, { actor, action: "collection-delete", subject: name });
    });
  }
}

async function eraseVersions(trx: Db, revision: number, { id, versions }: Instrument, ids: string[]): Promise<void> {
  await trx.deleteFrom("versions").where("id", "in", ids).execute();
  if (ids.length < versions.length)
    await trx.updateTable("instruments").set({ revision }).where("id", "=", id).execute();
  else {
    await trx.deleteFrom("instruments").where("id", "=", id).execute();
    await eraseHeld(trx, { instrumentId: id });
  }
  await eraseReadings(
    trx,
    await trx.selectFrom("readings").select(["id", "file_hash"]).where("version_id", "in", ids).execute(),
  );
  await eraseQuotes(trx, id, ids);
}

async function current(trx: Db, id: string): Promise<Instrument> {
  const [instrument] = await loadInstruments(trx, { id });
  if (!instrument) throw new PinciteError("not_found", "That document has already been removed from the library.");
  return instrument;
}

async function requireCollection(trx: Db, name: string): Promise<Collection> {
  const row = await trx.selectFrom("collections").selectAll().where("name", "=", name).executeTakeFirst();
  if (!row) throw new PinciteError("not_found", `There is no collection "${name}". Make it with "collection" first.`);
  return { name, restricted: row.restricted === 1, members: JSON.parse(row.members) };
}
