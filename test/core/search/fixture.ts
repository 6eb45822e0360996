import { onTestFinished } from "vitest";
import { PinciteError } from "../../../core/errors.ts";
import { Intake } from "../../../core/intake/intake.ts";
import type { Provision } from "../../../core/law/provision.ts";
import type { Details } from "../../../core/library/details.ts";
import { Library } from "../../../core/library/library.ts";
import { eraseReadings } from "../../../core/library/readings.ts";
import { packTree } from "../../../core/library/stored-tree.ts";
import { silentLog } from "../../../core/log.ts";
import type { Embedder } from "../../../core/models/ports.ts";
import { openSearch, type SearchOptions } from "../../../core/search/open-search.ts";
import type { SearchRequest } from "../../../core/search/search.ts";
import { termHash, termsOf } from "../../../core/search/text/terms.ts";
import { emptyStore, POSTGRES_URL, QDRANT_URL, uniqueName } from "../../support/stores.ts";

/** Each record with each index. */
export const SIDES = [
  { dialect: "sqlite", index: "embedded", skip: false },
  { dialect: "postgres", index: "embedded", skip: !POSTGRES_URL },
  { dialect: "sqlite", index: "qdrant", skip: !QDRANT_URL },
  { dialect: "postgres", index: "qdrant", skip: !POSTGRES_URL || !QDRANT_URL },
] as const;

type Side = { dialect?: "sqlite" | "postgres"; index?: "embedded" | "qdrant" };
type Options = Partial<Omit<SearchOptions, "library">>;

/** An empty library for the current test. Each `start` opens it as another process would, sharing no memory. */
export async function deployment({ dialect = "sqlite", index = "embedded" }: Side = {}) {
  const store = await emptyStore(dialect);
  const qdrant = index === "qdrant" ? { url: QDRANT_URL ?? "", collection: uniqueName() } : undefined;
  const libraries: Library[] = [];
  onTestFinished(async () => {
    for (const library of libraries) await library.close();
    await store.drop();
    for (const name of qdrant ? await collectionsOf(qdrant.collection) : []) {
      await fetch(`${QDRANT_URL}/collections/${name}`, { method: "DELETE" });
    }
  });

  async function start(options: Options = {}) {
    const library = await Library.open(store);
    libraries.push(library);
    const search = await openSearch({ library, log: silentLog, qdrant, ...options });
    const intake = new Intake({ library, search, parse: parseTree, log: silentLog, maxFileBytes: 1e9 });
    const find = async (query: string, request: Partial<SearchRequest> = {}) =>
      search.find({ query, catalog: await library.catalog(), limit: 5, ...request });
    return {
      library,
      search,
      intake,
      find,
      paths: async (query: string, request?: Partial<SearchRequest>) =>
        (await find(query, request)).matches.map(({ edition, path }) => `${edition.instrument.slug}/${path}`),
      add: (name: string, provisions: Provision[], details: Details = {}) =>
        intake.add({
          bytes: Buffer.from(JSON.stringify(provisions)),
          fileName: name,
          actor: "test",
          details: { name, ...details },
        }),
      async remove(name: string) {
        const { id, versions } = (await library.catalog()).require(name);
        await library.change(async (trx) => {
          await trx.deleteFrom("versions").where("instrument_id", "=", id).execute();
          await trx.deleteFrom("instruments").where("id", "=", id).execute();
          await eraseReadings(
            trx,
            versions.map((version) => ({ id: version.readingId, file_hash: version.fileHash })),
          );
        });
        await intake.clearAway();
      },
    };
  }
  return { start, qdrant };
}

export async function collectionsOf(alias: string): Promise<string[]> {
  const { result } = await (await fetch(`${QDRANT_URL}/collections`)).json();
  return result.collections.map(({ name }) => name).filter((name) => name.startsWith(alias));
}

/** The files of these tests are trees as JSON, so that no reader stands between a test and its passages. */
async function parseTree(bytes: Uint8Array) {
  const tree = packTree(JSON.parse(Buffer.from(bytes).toString()));
  const facts = { aliases: [], type: "regulation", language: "en" };
  return { format: "text" as const, facts, warnings: [], tree, summary: "", readerVersion: 1 };
}

/** Words that the embedder below takes for others, and that no glossary knows. */
const SAME_MEANING: Record<string, string> = { dinghi: "vessel", skiff: "vessel", tether: "moor", quayfolk: "harbour" };

/**
 * Vectors from hashed terms. `offset` is a part that all vectors share, as with models whose cosines all lie near 1.
 * While `down` is set it fails, and `beforePassages` can hold an indexing job at a known point.
 */
export function wordEmbedder({ id = "words", dimensions = 256, offset = 0 } = {}) {
  function vectorOf(text: string) {
    const values = new Float32Array(dimensions);
    for (const term of termsOf(text, "en"))
      values[1 + (termHash(SAME_MEANING[term] ?? term, id) % (dimensions - 1))] += 1;
    values[0] = offset * Math.hypot(...values) || 0.01;
    const length = Math.hypot(...values);
    return values.map((value) => value / length);
  }
  function requireUp() {
    if (embedder.down) throw new PinciteError("unavailable", "The embedding model is down.");
  }
  const embedder = {
    id,
    down: false,
    forgotten: [] as string[],
    beforePassages: async (_texts: readonly string[]) => {},
    async embedQuery(text: string) {
      requireUp();
      return vectorOf(text);
    },
    async embedPassages(texts: readonly string[]) {
      requireUp();
      await embedder.beforePassages(texts);
      return texts.map(vectorOf);
    },
    async forgetPassages(texts: readonly string[]) {
      embedder.forgotten.push(...texts);
    },
  };
  return embedder satisfies Embedder;
}
