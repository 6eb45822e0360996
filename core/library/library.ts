import { LRUCache } from "lru-cache";
import { PinciteError } from "../errors.ts";
import { Outline } from "../law/outline.ts";
import type { LineBox } from "../law/provision.ts";
import type { Catalog } from "./catalog.ts";
import type { Database, Db, Dialect } from "./database.ts";
import type { Edition } from "./instrument.ts";
import { type LoadedCatalog, loadCatalog } from "./load-catalog.ts";
import { type DatabaseOptions, openDatabase } from "./storage/open-database.ts";
import { unpackBoxes } from "./stored-tree.ts";

/** Characters of stored trees kept parsed in memory. */
const CACHED_CHARACTERS = 40_000_000;

/** The open record, with what is read from it all the time: the catalog and the trees. */
export class Library implements Database {
  readonly db: Db;
  readonly dialect: Dialect;
  readonly #outlines = new LRUCache<string, Outline>({ maxSize: CACHED_CHARACTERS });
  #loaded?: LoadedCatalog;

  private constructor(database: Database) {
    this.db = database.db;
    this.dialect = database.dialect;
  }

  static async open(options: DatabaseOptions): Promise<Library> {
    return new Library(await openDatabase(options));
  }

  /** Everything, as it is now; another process's changes show at once. It costs one small query when none were made. */
  async catalog(): Promise<Catalog> {
    const loaded = await loadCatalog(this.db, this.#loaded);
    if (loaded.revision > (this.#loaded?.revision ?? -1)) this.#loaded = loaded;
    return loaded.catalog;
  }

  /** A reading's tree, with local paths and no line boxes. The same object comes back while it stays in memory. */
  async outline(readingId: string): Promise<Outline> {
    const cached = this.#outlines.get(readingId);
    if (cached) return cached;
    const stored = await this.#tree(readingId, "provisions");
    const outline = new Outline(JSON.parse(stored));
    this.#outlines.set(readingId, outline, { size: Math.min(stored.length, CACHED_CHARACTERS / 2) });
    return outline;
  }

  /** The version that a reading was made for, even one that has been read again since, if `catalog` holds it. */
  async editionOf(readingId: string, catalog: Catalog): Promise<Edition | undefined> {
    const current = catalog.edition(readingId);
    if (current) return current;
    const row = await this.db
      .selectFrom("readings")
      .select("version_id")
      .where("id", "=", readingId)
      .executeTakeFirst();
    return row?.version_id ? catalog.edition(row.version_id) : undefined;
  }

  /** The printed lines of each provision, by local path. */
  async boxes(readingId: string): Promise<Map<string, LineBox[]>> {
    return unpackBoxes(await this.#tree(readingId, "boxes"));
  }

  /**
   * Runs a change to the catalog in a transaction. Raising the revision first locks its row, so such changes happen
   * one after another across all processes.
   */
  change<T>(work: (trx: Db, revision: number) => Promise<T>): Promise<T> {
    return this.db.transaction().execute(async (trx) => {
      const { value } = await trx
        .updateTable("counters")
        .set((row) => ({ value: row("value", "+", 1) }))
        .where("name", "=", "revision")
        .returning("value")
        .executeTakeFirstOrThrow();
      return work(trx, value);
    });
  }

  close(): Promise<void> {
    return this.db.destroy();
  }

  async #tree(readingId: string, part: "provisions" | "boxes"): Promise<string> {
    const row = await this.db.selectFrom("trees").select(part).where("reading_id", "=", readingId).executeTakeFirst();
    if (!row) throw new PinciteError("not_found", "That document has been removed from the library.", { retry: true });
    return row[part];
  }
}
