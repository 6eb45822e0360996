import { basename, extname } from "node:path";
import { messageOf, PinciteError } from "../errors.ts";
import { slugOf } from "../law/path.ts";
import { flatten, type Provision } from "../law/provision.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import { checked, type Details, detailsSchema } from "../library/details.ts";
import { newId, sha256 } from "../library/ids.ts";
import type { Edition } from "../library/instrument.ts";
import type { Library } from "../library/library.ts";
import { loadInstruments } from "../library/load-catalog.ts";
import { recordMentions } from "../library/lookup/mentions.ts";
import { type IncomingFile, type Published, publish, versionHolding } from "../library/publishing/publish.ts";
import { eraseUnpublished, type NewReading, type ParsedFile, storeReading } from "../library/readings.ts";
import type { Log } from "../log.ts";
import { mayHoldDocuments } from "../reading/containers/signs.ts";
import type { Unpacker } from "../reading/containers/unpack.ts";
import type { ReadOptions } from "../reading/document.ts";
import type { Progress, Search } from "../search/search.ts";
import { added, unchanged, withDoubt } from "./added.ts";
import type { Doubt } from "./doubts.ts";
import { doubtAfter, foresee, requireSameJoin } from "./find-doubt.ts";
import { HeldUploads } from "./held-uploads.ts";
import type { HeldResult, InnerResult, InnerUpload } from "./inner-uploads.ts";
import { innerUploads, withNotes } from "./inner-uploads.ts";
import type { Parser } from "./parse-file.ts";
import type { Side } from "./sides.ts";
import { sidesOf } from "./sides.ts";
import { type Added, tooLarge, type Upload } from "./upload.ts";

export type IntakeParts = {
  library: Library;
  search: Search;
  parse: Parser;
  /** Containers are opened in this process unless it is given. */
  unpack?: Unpacker;
  log: Log;
  maxFileBytes: number;
  reading?: Pick<ReadOptions, "ocr" | "limits">;
};

/** A document that has been read, and is not in the library yet. */
type Arrival = { upload: Upload & { details: Details }; parsed: ParsedFile; fileHash: string; versionId: string };

/** A name is repeated in every citation, so a longer title gives way to the file's name. */
const LONGEST_TITLE_AS_NAME = 80;

/**
 * The way into the library: read, store, index, and only then publish, so that a version is seen whole or not at all.
 */
export class Intake {
  readonly maxFileBytes: number;
  readonly held: HeldUploads;
  readonly #parts: IntakeParts;

  constructor(parts: IntakeParts) {
    this.#parts = parts;
    this.maxFileBytes = parts.maxFileBytes;
    this.held = new HeldUploads(parts.library);
  }

  /** The documents of an upload: those inside it if it is an archive, an e-mail or the like, and else itself. */
  async documentsOf(upload: Upload): Promise<InnerUpload[]> {
    const { bytes, fileName } = upload;
    const itself = [{ upload, notes: [] }];
    if (bytes.length > this.maxFileBytes || !mayHoldDocuments(bytes, fileName)) return itself;
    const unpack = this.#parts.unpack ?? (await import("../reading/containers/unpack.ts")).unpack;
    const unpacked = await unpack(bytes, { fileName, ...this.#parts.reading });
    return unpacked ? innerUploads(upload, unpacked) : itself;
  }

  /**
   * Adds each document of an upload. One inside a container that is refused is among the results, and stops no other.
   * What may succeed later is thrown, and a second attempt with the same key reports the whole upload again.
   */
  addAll(upload: Upload): Promise<InnerResult[]> {
    return this.#each(upload, (document) => this.add(document));
  }

  /** As `addAll`, for an uploader who can be asked: a document that may be a mistake is held, and not added. */
  addOrHoldAll(upload: Upload): Promise<InnerResult<Added | HeldResult>[]> {
    return this.#each(upload, async (document): Promise<Added | HeldResult> => {
      const arrival = await this.#arrival(document);
      if ("outcome" in arrival) return arrival;
      if (document.confirmed) return this.#publish(arrival);
      const { joins, doubt } = await foresee(this.#parts.library, arrival.upload, arrival.parsed);
      if (!doubt) return this.#publish(arrival, { joins: joins?.id });
      const held = await this.held.hold(arrival.versionId, arrival.upload, doubt);
      return { outcome: "held", message: held.message, warnings: [], held };
    });
  }

  /**
   * Adds one document, and returns when it is searchable. If it throws, the library is as it was. One that may be a
   * mistake is added too, with a `doubt`.
   */
  async add(upload: Upload): Promise<Added> {
    const arrival = await this.#arrival(upload);
    return "outcome" in arrival ? arrival : this.#publish(arrival);
  }

  /** The doubt that `add` would have about a file that has been read. It stores nothing. */
  async doubtAbout(upload: Upload, parsed: ParsedFile): Promise<Doubt | undefined> {
    return (await foresee(this.#parts.library, upload, parsed)).doubt;
  }

  async #each<Result extends Added | HeldResult>(
    upload: Upload,
    add: (document: Upload) => Promise<Result>,
  ): Promise<InnerResult<Result>[]> {
    const results: InnerResult<Result>[] = [];
    // A held file is one document already, even if it has the look of a container.
    const documents: InnerUpload[] = upload.confirmed ? [{ upload, notes: [] }] : await this.documentsOf(upload);
    for (const document of documents) {
      const { path, notes } = document;
      try {
        if ("error" in document) throw document.error;
        results.push({ path, ...withNotes(await add(document.upload), notes) });
      } catch (error) {
        if (path === undefined || !(error instanceof PinciteError) || error.retry) throw error;
        results.push({ path, outcome: "failed", code: error.code, message: error.message });
      }
    }
    return results;
  }

  /** Reads a document, or gives the report on one that the library has already. */
  async #arrival(given: Upload): Promise<Arrival | Added> {
    const upload = { ...given, details: checked(detailsSchema, given.details ?? {}) };
    const { bytes, fileName, details, collections, suggestedName, key, onProgress, refreshing } = upload;
    const fileHash = sha256(bytes);
    // Every attempt at one upload gets the same id, so a retry after a crash reports "added" and not "unchanged".
    const versionId = key ? sha256(`${key}:${fileHash}`).slice(0, 16) : newId();
    const file = { fileHash, fileName, details, collections, suggestedName };
    const known = await versionHolding(this.#parts.library.db, file);
    if (known) return this.#report({ ...known, notes: [] }, versionId, upload);

    const parsed = await this.parse(bytes, fileName, (done, total) => onProgress?.("reading", done, total));
    if (refreshing && (await this.#sameWords(refreshing, sidesOf(parsed, details.language))))
      return unchanged(refreshing);
    return { upload, parsed, fileHash, versionId };
  }

  /** `cleared` says that there was no doubt about it, as a version of that instrument or as a new one. */
  async #publish({ upload, parsed, fileHash, versionId }: Arrival, cleared?: { joins?: string }): Promise<Added> {
    const { library } = this.#parts;
    const { bytes, fileName, sourceUrl, details, collections, suggestedName, key, onProgress } = upload;
    const sides = sidesOf(parsed, details.language);
    const [{ language }, second] = sides;
    const published = await this.withReadings(
      sides.map((side) => ({ ...side, hash: fileHash, bytes, upload: key && versionId })),
      ([readingId = "", secondId = ""]) =>
        library.change(async (trx, revision) => {
          const fallbackName = workedOutName(parsed, upload);
          const file = {
            versionId,
            readingId,
            fileHash,
            fileName,
            sourceUrl,
            language,
            details,
            collections,
            fallbackName,
            suggestedName,
          };
          if (cleared) await requireSameJoin(trx, upload, parsed, cleared.joins);
          const result = await publish(trx, revision, {
            ...file,
            facts: parsed.facts,
            translation: second && {
              versionId: newId(),
              readingId: secondId,
              language: second.language,
              facts: second.parsed.facts,
            },
            apart: upload.confirmed === "separate",
            changedToday: Boolean(upload.refreshing),
          });
          if (result.versionId !== versionId) return result;
          const { name } = await trx
            .selectFrom("instruments")
            .select("name")
            .where("id", "=", result.instrumentId)
            .executeTakeFirstOrThrow();
          const detail = { version: versionId, file: fileName, sha256: fileHash, ...details };
          await recordEvent(trx, { actor: upload.actor, action: "add", subject: name, detail });
          return result;
        }),
      (done, total) => onProgress?.("indexing", done, total),
    );
    return this.#report(published, versionId, cleared ? undefined : upload);
  }

  /** What `add` would report for a file that the library already has, or nothing for a new one. It stores nothing. */
  async alreadyAdded(file: IncomingFile): Promise<Added | undefined> {
    const known = await versionHolding(this.#parts.library.db, file);
    return known && this.#report({ ...known, notes: [] });
  }

  /** Reads a file within the limits, and stores nothing. */
  async parse(bytes: Uint8Array, fileName: string, onProgress?: Progress): Promise<ParsedFile> {
    if (bytes.length > this.maxFileBytes) throw tooLarge(fileName, this.maxFileBytes);
    return this.#parts.parse(bytes, { fileName, onProgress, ...this.#parts.reading });
  }

  /** Stores and indexes readings, lets `attach` give them to versions, and clears away those that it did not. */
  async withReadings<T>(
    readings: readonly NewReading[],
    attach: (readingIds: string[]) => Promise<T>,
    onProgress?: Progress,
  ): Promise<T> {
    const { library, search } = this.#parts;
    const ids: string[] = [];
    try {
      for (const reading of readings) {
        const readingId = await storeReading(library.db, reading);
        ids.push(readingId);
        const provisions: Provision[] = JSON.parse(reading.parsed.tree.provisions);
        await recordMentions(library.db, readingId, provisions);
        await search.index({ readingId, language: reading.language, provisions }, onProgress);
      }
      return await attach(ids);
    } finally {
      for (const [at, id] of ids.entries()) {
        const upload = readings[at]?.upload;
        await this.clearAway(upload ? { upload } : { id });
      }
    }
  }

  /**
   * Erases unpublished readings, then has the index forget all that is erased. What fails here is invisible
   * meanwhile, and the next call takes it up.
   */
  async clearAway(unpublished?: Parameters<typeof eraseUnpublished>[1]): Promise<void> {
    const { library, search, log } = this.#parts;
    try {
      if (unpublished) await library.db.transaction().execute((trx) => eraseUnpublished(trx, unpublished));
      const erased = await library.db
        .selectFrom("readings")
        .select("id")
        .where("file_hash", "is", null)
        .limit(1000)
        .execute();
      if (erased.length === 0) return;
      const ids = erased.map(({ id }) => id);
      await search.forget(ids);
      await library.db.deleteFrom("readings").where("id", "in", ids).execute();
    } catch (error) {
      log.warn({ error: messageOf(error) }, "erased text is still in the index, and will be cleared later");
    }
  }

  /** Whether a file still has the words of each version that was made of the copy before it. */
  async #sameWords({ instrument, version }: Edition, sides: readonly Side[]): Promise<boolean> {
    const words = (all: readonly Provision[]): string =>
      all.map(({ number, heading, text }) => `${number ?? ""}${heading ?? ""}${text}`.replace(/\s+/g, "")).join("");
    const fresh = sides.map(({ parsed }) => words(flatten(JSON.parse(parsed.tree.provisions))));
    for (const { readingId } of instrument.versions.filter(({ fileHash }) => fileHash === version.fileHash))
      if (!fresh.includes(words((await this.#parts.library.outline(readingId)).all))) return false;
    return true;
  }

  /** With `upload`, a new version is looked at for signs of a mistake. */
  async #report(published: Published, ownVersionId?: string, upload?: Upload): Promise<Added> {
    const [instrument] = await loadInstruments(this.#parts.library.db, { id: published.instrumentId });
    const version = instrument?.versions.find(({ id }) => id === published.versionId);
    if (!instrument || !version)
      throw new PinciteError("conflict", "An admin removed this document as it was being added.");
    const edition = { instrument, version };
    if (version.id !== ownVersionId) return unchanged(edition);
    const doubt = upload && !upload.confirmed ? await doubtAfter(this.#parts.library, upload, edition) : undefined;
    return withDoubt(added(edition, published.notes), doubt);
  }
}

function workedOutName({ format, facts }: ParsedFile, { fileName, suggestedName }: Upload): string {
  const stem = basename(fileName, extname(fileName));
  const title = facts.title && facts.title.length <= LONGEST_TITLE_AS_NAME ? facts.title : undefined;
  const own = format === "jsonl" ? [] : [facts.shortName, facts.officialNumber, title];
  const name = [suggestedName, ...own, stem].find((candidate) => candidate && slugOf(candidate));
  return (name ?? "document").replace(/\s+/g, " ").trim().slice(0, 190);
}
