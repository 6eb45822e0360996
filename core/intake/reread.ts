import { messageOf, PinciteError } from "../errors.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Db } from "../library/database.ts";
import { newId } from "../library/ids.ts";
import type { Instrument, StoredVersion } from "../library/instrument.ts";
import { withNewFacts } from "../library/instrument-rows.ts";
import type { Library } from "../library/library.ts";
import { publishTranslation } from "../library/publishing/publish.ts";
import { attachReading } from "../library/readings.ts";
import { isReadByOlderRelease } from "../library/reread-advice.ts";
import { loadFile } from "../library/storage/files.ts";
import type { Facts } from "../reading/document.ts";
import { groupBy } from "../reading/tally.ts";
import type { Progress } from "../search/search.ts";
import type { Intake } from "./intake.ts";
import { type Side, sidesOf } from "./sides.ts";

export type RereadSummary = { reread: number; failed: { name: string; version: string; message: string }[] };

export type RereadOptions = {
  actor: string;
  /** Also those that this release's reader has read, as after a change of the OCR languages. */
  all?: boolean;
  onProgress?: Progress;
};

/** One file of an instrument, with the version or the two that were made of it. */
type StoredFile = { instrument: Instrument; versions: [StoredVersion, ...StoredVersion[]] };

/** A new reading, and the version that gets it. One with no version is a translation that is new. */
type Renewal = Side & { version?: StoredVersion };

/**
 * Reads stored files again with this release's reader. A version keeps its id, its dates and what admins said of
 * it, and its old tree stays for the links and answers that point into it.
 */
export async function reread(library: Library, intake: Intake, options: RereadOptions): Promise<RereadSummary> {
  const files = (await library.catalog()).instruments
    .flatMap((instrument) =>
      [...groupBy(instrument.versions, ({ fileHash }) => fileHash).values()].map(
        (versions) => ({ instrument, versions }) as StoredFile,
      ),
    )
    .filter(({ versions }) => options.all || versions.some(isReadByOlderRelease));
  const summary: RereadSummary = { reread: 0, failed: [] };
  for (const [place, file] of files.entries()) {
    try {
      await rereadOne(library, intake, file, options.actor);
      summary.reread++;
    } catch (error) {
      summary.failed.push({ name: file.instrument.name, version: file.versions[0].id, message: messageOf(error) });
    }
    options.onProgress?.(place + 1, files.length);
  }
  return summary;
}

function removedMeanwhile(): PinciteError {
  return new PinciteError("not_found", "It was removed meanwhile.");
}

async function rereadOne(library: Library, intake: Intake, file: StoredFile, actor: string): Promise<void> {
  const {
    instrument,
    versions: [first],
  } = file;
  const bytes = await loadFile(library.db, first.fileHash);
  if (!bytes) throw removedMeanwhile();
  const renewals = renewalsOf(
    file,
    sidesOf(await intake.parse(bytes, first.fileName), first.side === 1 ? undefined : first.language),
  );
  const isFirstFile = instrument.versions.every(({ addedAt }) => addedAt >= first.addedAt);
  const readings = renewals.map((renewal) => ({ ...renewal, hash: first.fileHash, bytes }));
  await intake.withReadings(readings, (readingIds) =>
    library.change(async (trx, revision) => {
      for (const [at, { version, language, parsed }] of renewals.entries()) {
        const readingId = readingIds[at] as string;
        const id = version?.id ?? newId();
        if (version) await switchReading(trx, id, readingId);
        else
          await publishTranslation(trx, revision, first.id, {
            versionId: id,
            readingId,
            language,
            facts: parsed.facts,
          });
        await recordEvent(trx, { actor, action: "reread", subject: instrument.name, detail: { version: id } });
      }
      await renewDetails(trx, revision, instrument.id, isFirstFile ? renewals[0]?.parsed.facts : undefined);
    }),
  );
}

/** Each version gets the side in its own language, or else the side that it had. */
function renewalsOf({ instrument, versions }: StoredFile, sides: readonly Side[]): Renewal[] {
  const renewals = versions.map((version): Renewal => {
    const side = sides.find(({ language }) => language === version.language) ?? sides[version.side ?? 0];
    if (!side)
      throw new PinciteError("conflict", `Its file is no longer read as having a text in "${version.language}".`);
    return { ...side, language: version.language, version };
  });
  const [first] = versions;
  // Only a file that was stored whole gains a translation: one that an admin removed or uploaded stays as it is.
  if (first.side !== null || first.superseded) return renewals;
  const isThere = ({ language, side }: Side): boolean =>
    side === renewals[0]?.side ||
    instrument.versions.some((other) => other.from === first.from && other.language === language);
  return [...renewals, ...sides.filter((side) => !isThere(side))];
}

async function switchReading(trx: Db, versionId: string, readingId: string): Promise<void> {
  const changed = await trx
    .updateTable("versions")
    .set({ reading_id: readingId })
    .where("id", "=", versionId)
    .executeTakeFirstOrThrow();
  if (changed.numUpdatedRows === 0n) throw removedMeanwhile();
  await attachReading(trx, readingId, versionId);
}

async function renewDetails(trx: Db, revision: number, id: string, facts: Facts | undefined): Promise<void> {
  const row = await trx.selectFrom("instruments").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
  const details = facts ? withNewFacts(row, facts) : row;
  await trx
    .updateTable("instruments")
    .set({ ...details, revision })
    .where("id", "=", id)
    .execute();
}
