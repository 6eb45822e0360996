import { createHash } from "node:crypto";
import { onTestFinished } from "vitest";
import { Links } from "../../../../core/library/access/links.ts";
import { editInstrument } from "../../../../core/library/edit.ts";
import { newId } from "../../../../core/library/ids.ts";
import { recordMentions } from "../../../../core/library/lookup/mentions.ts";
import { publish } from "../../../../core/library/publishing/publish.ts";
import { storeReading } from "../../../../core/library/readings.ts";
import { packTree } from "../../../../core/library/stored-tree.ts";
import { emptyLibrary } from "../../../support/stores.ts";
import { tree } from "../../law/trees.ts";

/** A library for one test, filled with trees as they are given, so that nothing here depends on how files are read. */
export async function shelf(dialect: "sqlite" | "postgres" = "sqlite") {
  const { library, close } = await emptyLibrary(dialect);
  onTestFinished(close);

  async function add(name: string, source, { from = undefined, collection = undefined, ...stated } = {}) {
    const provisions = typeof source === "string" ? tree(source) : source;
    const facts = { aliases: [], type: "regulation", language: "en", ...stated };
    const bytes = Buffer.from(JSON.stringify([name, provisions]));
    const hash = createHash("sha256").update(bytes).digest("hex");
    const parsed = { format: "text", facts, warnings: [], tree: packTree(provisions), summary: "", readerVersion: 1 };
    const { language } = facts;
    const readingId = await storeReading(library.db, { parsed, language, hash, bytes });
    await recordMentions(library.db, readingId, provisions);
    const file = { versionId: newId(), readingId, fileHash: hash, fileName: "law.txt", language, facts };
    await library.change((trx, revision) =>
      publish(trx, revision, { ...file, details: { name, from, collection }, fallbackName: name }),
    );
    return file;
  }

  async function edit(name: string, changes) {
    const instrument = (await library.catalog()).require(name);
    await library.change((trx, revision) => editInstrument(trx, revision, instrument, changes));
  }

  /** What someone sees who may use the general collection alone. */
  async function scope(filters = {}, language = undefined) {
    return { library, catalog: (await library.catalog()).only(["general"]), filters, language };
  }

  const links = await Links.open(library, { localUrl: "http://127.0.0.1:3978", restrictedHours: 1 });
  return { library, links, add, edit, scope };
}

export const KITE_FACTS = { officialNumber: "Regulation (EU) 2024/9001", date: "2024-06-13", from: "2024-08-01" };
