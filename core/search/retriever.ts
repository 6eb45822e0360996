import { messageOf, PinciteError } from "../errors.ts";
import type { Selection } from "../library/catalog.ts";
import type { Log } from "../log.ts";
import type { Usage } from "../models/ports.ts";
import { type Background, backgroundsOf, backgroundVectors } from "./index/background.ts";
import { type IndexerParts, mendSegments } from "./index/indexer.ts";
import { scanSegments } from "./index/keyword-scan.ts";
import type { Candidates, Coverage, IndexQuery, QueryTerm, SearchIndex } from "./index/search-index.ts";
import type { Glossary } from "./question/glossary.ts";
import { intentOf } from "./question/intent.ts";
import { questionWords, type Wording, weightedTerms } from "./question/question.ts";
import { understand } from "./question/understand.ts";
import { loadScope, type SearchScope } from "./scope.ts";
import { termHash } from "./text/terms.ts";

export type RetrieverParts = IndexerParts & { index: SearchIndex; log: Log };

/** One wording of a question, ready for an index. */
export type Query = {
  /** The question's own, where it could be told. */
  language?: string;
  /** By the language of the texts. */
  wordings: Map<string, Wording>;
  terms: QueryTerm[];
  meaning?: { vector: Float32Array; background: Background; foreign: Background };
  /** Only a guess at the law's wording, so a good match for it does not show that the question is answered. */
  isGuess?: boolean;
};

const KEYWORDS_ONLY = "Only keywords were searched, so a provision in other words may have been missed:";
const REINDEX = "An admin can run `pincite reindex`.";
const OUT_OF_DATE = `The search index is missing or out of date. ${REINDEX}`;
const LONGEST_EMBEDDED = 2000;

const scopes = new WeakMap<Selection, Promise<SearchScope>>();

/**
 * Gets one search its candidates. Whatever is down or out of date, it falls back on the segments in the record, and
 * leaves a notice.
 */
export class Retriever {
  readonly scope: SearchScope;
  readonly notices = new Set<string>();
  readonly #parts: RetrieverParts;
  #coverage: Coverage = "nothing";

  private constructor(parts: RetrieverParts, scope: SearchScope) {
    this.#parts = parts;
    this.scope = scope;
  }

  static async open(parts: RetrieverParts, selection: Selection): Promise<Retriever> {
    const retriever = new Retriever(parts, await scopeOf(parts, selection));
    await retriever.#learnCoverage();
    return retriever;
  }

  async prepare(text: string, asker: { language?: string; glossary: Glossary; usage?: Usage }): Promise<Query> {
    const meaning = this.#embed(text, asker);
    const isIndexed = async (term: string, language: string): Promise<boolean> => {
      const terms = [{ hash: termHash(term, language), weight: 1, rarity: 1 }];
      return (await this.#find({ readingIds: this.scope.readingIds, terms, limit: 1 })).byKeywords.length > 0;
    };
    const intent = intentOf(text);
    const wordings = new Map<string, Wording>();
    for (const [language, corpus] of this.scope.corpora) {
      wordings.set(language, await understand({ ...asker, words: questionWords(text), intent, isIndexed }, corpus));
    }
    return { ...this.queryOf(wordings), language: asker.language, meaning: await meaning };
  }

  /** A query by keywords alone. `wordings` go by the language of the texts. */
  queryOf(wordings: Map<string, Wording>): Query {
    const terms = [...wordings].flatMap(([language, wording]) =>
      weightedTerms(wording).map(({ term, weight }) => {
        const rarity = this.scope.corpora.get(language)?.rarity(term) ?? 1;
        return { hash: termHash(term, language), weight, rarity };
      }),
    );
    return { wordings, terms };
  }

  candidates({ terms, meaning }: Query, readingIds: readonly string[], limit: number): Promise<Candidates> {
    return this.#find({ readingIds, terms, vector: meaning?.vector, limit });
  }

  async #learnCoverage(): Promise<void> {
    try {
      this.#coverage = await this.#parts.index.coverage(this.scope.readingIds);
    } catch (error) {
      return this.#giveUpOnIndex(error);
    }
    if (this.#coverage === "nothing") this.notices.add(OUT_OF_DATE);
    else if (this.#coverage === "keywords" && this.#parts.embedder) {
      this.notices.add(`${KEYWORDS_ONLY} the index was not made with this embedding model. ${REINDEX}`);
    }
  }

  async #embed(text: string, { language, usage }: { language?: string; usage?: Usage }): Promise<Query["meaning"]> {
    const { embedder, log } = this.#parts;
    if (!embedder || this.#coverage !== "everything" || this.scope.readingIds.length === 0) return undefined;
    try {
      const vector = await embedder.embedQuery(text.slice(0, LONGEST_EMBEDDED), usage);
      return { vector, ...backgroundsOf(vector, await backgroundVectors(embedder), language) };
    } catch (error) {
      log.warn({ error: messageOf(error) }, "the embedder failed, so only keywords are searched");
      this.notices.add(`${KEYWORDS_ONLY} the embedding model did not answer.`);
      return undefined;
    }
  }

  async #find(query: IndexQuery): Promise<Candidates> {
    const { index, store } = this.#parts;
    try {
      const found = this.#coverage === "nothing" ? undefined : await index.find(query);
      if (found) return found;
      if (this.#coverage !== "nothing") this.notices.add(OUT_OF_DATE);
    } catch (error) {
      this.#giveUpOnIndex(error);
    }
    const segments = await store.segments(query.readingIds);
    return { byKeywords: await scanSegments(segments, query.terms, query.limit), byMeaning: [] };
  }

  #giveUpOnIndex(error: unknown): void {
    // Another library's collection, or a refused key, will not mend itself, and must not go unseen.
    if (!(error instanceof PinciteError) || error.code !== "unavailable") throw error;
    this.#parts.log.warn({ error: error.message }, "the index failed, so the database's own segments are searched");
    this.notices.add(
      this.#parts.embedder
        ? `${KEYWORDS_ONLY} the search index did not answer.`
        : "The search index did not answer, so a slower one was used.",
    );
    this.#coverage = "nothing";
  }
}

function scopeOf(parts: RetrieverParts, selection: Selection): Promise<SearchScope> {
  const known = scopes.get(selection);
  if (known) return known;
  const versions = selection.editions.map(({ version }) => version);
  const loading = mendSegments(parts, versions).then(() => loadScope(selection.editions, parts.store));
  scopes.set(selection, loading);
  loading.catch(() => scopes.delete(selection));
  return loading;
}
