import { messageOf, PinciteError } from "../errors.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import type { Edition } from "../library/instrument.ts";
import { withNewFacts } from "../library/instrument-rows.ts";
import type { Library } from "../library/library.ts";
import { attachReading } from "../library/readings.ts";
import { loadFile } from "../library/storage/files.ts";
import { READER_VERSION } from "../reading/document.ts";
import type { Progress } from "../search/search.ts";
import type { Intake } from "./intake.ts";

export type RereadSummary = { reread: number; failed: { name: string; version: string; message: string }[] };

export type RereadOptions = {
  actor: string;
  /** Also those that this release's reader has read, as after a change of the OCR languages. */
  all?: boolean;
  onProgress?: Progress;
};

/**
 * Reads stored files again with this release's reader. A version keeps its id, its dates and what admins said of
 * it, and its old tree stays for the links and answers that point into it.
 */
export async function reread(library: Library, intake: Intake, options: RereadOptions): Promise<RereadSummary> {
  const editions = (await library.catalog()).instruments
    .flatMap((instrument) => instrument.versions.map((version) => ({ instrument, version })))
    .filter(({ version }) => options.all || version.readerVersion < READER_VERSION);
  const summary: RereadSummary = { reread: 0, failed: [] };
  for (const [place, edition] of editions.entries()) {
    try {
      await rereadOne(library, intake, edition, options.actor);
      summary.reread++;
    } catch (error) {
      summary.failed.push({ name: edition.instrument.name, version: edition.version.id, message: messageOf(error) });
    }
    options.onProgress?.(place + 1, editions.length);
  }
  return summary;
}

async function rereadOne(
  library: Library,
  intake: Intake,
  { instrument, version }: Edition,
  actor: string,
): Promise<void> {
  const removed = new PinciteError("not_found", "It was removed meanwhile.");
  const bytes = await loadFile(library.db, version.fileHash);
  if (!bytes) throw removed;
  const parsed = await intake.parse(bytes, version.fileName);
  await intake.withReading({ parsed, language: version.language, hash: version.fileHash, bytes }, (readingId) =>
    library.change(async (trx, revision) => {
      const changed = await trx
        .updateTable("versions")
        .set({ reading_id: readingId })
        .where("id", "=", version.id)
        .executeTakeFirstOrThrow();
      if (changed.numUpdatedRows === 0n) throw removed;
      await attachReading(trx, readingId, version.id);
      const row = await trx
        .selectFrom("instruments")
        .selectAll()
        .where("id", "=", instrument.id)
        .executeTakeFirstOrThrow();
      const isFirst = instrument.versions.every(({ addedAt }) => addedAt >= version.addedAt);
      const details = isFirst ? withNewFacts(row, parsed.facts) : row;
      await trx
        .updateTable("instruments")
        .set({ ...details, revision })
        .where("id", "=", instrument.id)
        .execute();
      await recordEvent(trx, { actor, action: "reread", subject: instrument.name, detail: { version: version.id } });
    }),
  );
}
