import { PinciteError } from "../errors.ts";
import { type LawInLanguage, LEAST_LIKENESS, likeness } from "../law/comparing/likeness.ts";
import { flatten } from "../law/provision.ts";
import type { Db } from "../library/database.ts";
import { sha256 } from "../library/ids.ts";
import { DEFAULT_COLLECTION, type Edition, type Instrument } from "../library/instrument.ts";
import { instrumentToJoin } from "../library/instrument-rows.ts";
import type { Library } from "../library/library.ts";
import { loadInstruments } from "../library/load-catalog.ts";
import type { ParsedFile } from "../library/readings.ts";
import type { Doubt } from "./doubts.ts";
import { sidesOf } from "./sides.ts";
import type { Upload } from "./upload.ts";

type Newcomer = {
  fileHash: string;
  /** One, or two for a file that prints two languages side by side. Asked for only where there is a text to compare. */
  texts(): Promise<LawInLanguage[]>;
  /** The instrument that it is, or would be, a version of. */
  joins?: Instrument;
  /** The uploader gave it a name. Without one, bytes that are there already are not added again. */
  named: boolean;
  /** The collections that the uploader may know of; all when left out. */
  collections?: readonly string[];
};

/** Enough for the last version in several languages, and for an older text that is added late. */
const MOST_COMPARED = 6;

/** The doubt about a file that is not published yet, and the instrument that it would join. */
export async function foresee(
  library: Library,
  { bytes, details = {}, sourceUrl, collections }: Upload,
  parsed: ParsedFile,
): Promise<{ joins?: Instrument; doubt?: Doubt }> {
  const row = await instrumentToJoin(library.db, { details, sourceUrl, facts: parsed.facts });
  const [joins] = row ? await loadInstruments(library.db, { id: row.id }) : [];
  // Publishing refuses these, and must do so before anything is said of a text that the uploader may not see.
  const collection = details.collection ?? joins?.collection ?? DEFAULT_COLLECTION;
  if ((joins && joins.collection !== collection) || (collections && !collections.includes(collection)))
    return { joins };
  const texts = async (): Promise<LawInLanguage[]> =>
    sidesOf(parsed, details.language).map(({ language, parsed: { tree } }) => ({
      language,
      all: flatten(JSON.parse(tree.provisions)),
    }));
  const file = { fileHash: sha256(bytes), texts, joins, named: Boolean(details.name), collections };
  return { joins, doubt: await doubtAbout(library, file) };
}

/** Another upload may have made the instrument since `foresee` looked, and this one would then join it unchecked. */
export async function requireSameJoin(trx: Db, upload: Upload, { facts }: ParsedFile, id?: string): Promise<void> {
  const joins = await instrumentToJoin(trx, { details: upload.details ?? {}, sourceUrl: upload.sourceUrl, facts });
  if (joins && joins.id !== id)
    throw new PinciteError("unavailable", "A document of the same name was added meanwhile. Add this one again.");
}

/** The doubt about a version that has just been published. */
export function doubtAfter(
  library: Library,
  { details, collections }: Upload,
  { instrument, version: { fileHash } }: Edition,
): Promise<Doubt | undefined> {
  const own = instrument.versions.filter((version) => version.fileHash === fileHash);
  const texts = (): Promise<LawInLanguage[]> =>
    Promise.all(
      own.map(async ({ language, readingId }) => ({ language, all: (await library.outline(readingId)).all })),
    );
  return doubtAbout(library, { fileHash, texts, joins: instrument, named: Boolean(details?.name), collections });
}

async function doubtAbout(library: Library, file: Newcomer): Promise<Doubt | undefined> {
  return (await unlikeDoubt(library, file)) ?? (await twinDoubt(library, file));
}

async function unlikeDoubt(library: Library, { joins, fileHash, texts }: Newcomer): Promise<Doubt | undefined> {
  const others = joins?.versions.filter((version) => version.fileHash !== fileHash) ?? [];
  if (!joins || others.length === 0) return undefined;
  const own = await texts();
  let best = 0;
  for (const { readingId, language } of others.slice(-MOST_COMPARED).reverse()) {
    const { all } = await library.outline(readingId);
    best = Math.max(best, ...own.map((text) => likeness(text, { language, all })));
    if (best >= LEAST_LIKENESS) return undefined;
  }
  return { kind: "unlike", instrument: joins, likeness: Math.floor(best * 100) / 100 };
}

async function twinDoubt(
  { db }: Library,
  { joins, fileHash, named, collections }: Newcomer,
): Promise<Doubt | undefined> {
  if (!named) return undefined;
  let query = db
    .selectFrom("versions")
    .innerJoin("instruments", "instruments.id", "versions.instrument_id")
    .select("instruments.id")
    .where("file_hash", "=", fileHash)
    .where("instruments.id", "!=", joins?.id ?? "");
  if (collections) query = query.where("collection", "in", ["", ...collections]);
  const twin = await query.orderBy("sequence").executeTakeFirst();
  const [instrument] = twin ? await loadInstruments(db, twin) : [];
  return instrument && { kind: "twin", instrument };
}
