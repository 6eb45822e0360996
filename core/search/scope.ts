import type { Edition } from "../library/instrument.ts";
import type { Vocabulary } from "./index/analyse-reading.ts";
import { BODY, type Segment } from "./index/segment.ts";
import type { SegmentStore } from "./index/segment-store.ts";
import { Pace } from "./pace.ts";
import { builtInGlossary, Glossary } from "./question/glossary.ts";
import { Speller } from "./text/spelling.ts";
import { termHash } from "./text/terms.ts";

/** Statistics come from this many readings of a language at most, so that their cost stops growing with the library. */
const SAMPLE = 200;
const REMEMBERED_TERMS = 20_000;

/**
 * What a search may look in, with its statistics. They come from these readings alone, so neither a ranking nor a
 * repaired spelling can tell anything about documents that the asker may not see.
 */
export type SearchScope = {
  editions: ReadonlyMap<string, Edition>;
  readingIds: readonly string[];
  /** By language. */
  corpora: ReadonlyMap<string, Corpus>;
};

export async function loadScope(editions: readonly Edition[], store: SegmentStore): Promise<SearchScope> {
  const byLanguage = new Map<string, string[]>();
  for (const { version } of editions) {
    const ids = byLanguage.get(version.language);
    if (ids) ids.push(version.readingId);
    else byLanguage.set(version.language, [version.readingId]);
  }
  const corpora = new Map<string, Corpus>();
  for (const [language, ids] of byLanguage) {
    // Ids are random, so the lowest are a fair sample, and nearly the same one as the library grows.
    const sample = ids.sort().slice(0, SAMPLE);
    const [segments, vocabularies] = [await store.segments(sample), await store.vocabularies(sample)];
    corpora.set(
      language,
      new Corpus(language, [...segments.values()], [...vocabularies.values()], ids.length <= SAMPLE),
    );
  }
  const byReading = new Map(editions.map((edition) => [edition.version.readingId, edition]));
  return { editions: byReading, readingIds: [...byReading.keys()], corpora };
}

/** A term's figures: in how many snippets' own words it stands, and how often it stands anywhere in them. */
type Counts = { snippets: number; occurrences: number };

/** The texts of one language in a scope. */
export class Corpus {
  readonly language: string;
  /** False when it is only a sample. */
  readonly isWhole: boolean;
  readonly snippets: number;
  /** In terms. */
  readonly length: number;
  readonly averageLength: number;
  /** The texts' own abbreviations, in both directions. */
  readonly abbreviations: Glossary;
  readonly #segments: readonly Segment[];
  readonly #vocabularies: readonly Vocabulary[];
  readonly #counts = new Map<string, Counts>();
  #speller?: Promise<Speller>;

  constructor(language: string, segments: Segment[], vocabularies: Vocabulary[], isWhole: boolean) {
    this.language = language;
    this.isWhole = isWhole;
    this.snippets = segments.reduce((sum, segment) => sum + segment.size, 0);
    this.length = segments.reduce((sum, segment) => sum + segment.length(0, segment.size), 0);
    this.averageLength = this.length / this.snippets || 1;
    this.#segments = segments;
    this.#vocabularies = vocabularies;
    this.abbreviations = new Glossary(() =>
      [...new Map(vocabularies.flatMap(({ stated }) => stated))].flatMap(([short, long]) => [
        { phrase: short, means: [long] },
        { phrase: long, means: [short] },
      ]),
    );
  }

  counts(term: string): Counts {
    const known = this.#counts.get(term);
    if (known) return known;
    const hash = termHash(term, this.language);
    const counts = { snippets: 0, occurrences: 0 };
    for (const segment of this.#segments) {
      const postings = segment.find(hash);
      if (!postings) continue;
      // A word that stands only in a heading is still there.
      counts.snippets += Math.max(1, segment.spread(postings));
      counts.occurrences += Math.max(1, segment.count(postings, BODY, 0, segment.size));
    }
    if (this.#counts.size >= REMEMBERED_TERMS) this.#counts.clear();
    this.#counts.set(term, counts);
    return counts;
  }

  has(term: string): boolean {
    return this.counts(term).snippets > 0;
  }

  /** Inverse document frequency, as BM25 has it. */
  rarity(term: string): number {
    return this.rarityOf(this.counts(term).snippets);
  }

  /** The rarity of something that so many snippets have. */
  rarityOf(snippets: number): number {
    return Math.log(1 + (Math.max(0, this.snippets - snippets) + 0.5) / (snippets + 0.5));
  }

  /** What these initials may stand for among the headings and defined terms. */
  spellOut(initials: string): string[] {
    const found = this.#vocabularies.flatMap(({ implied }) => implied.filter(([short]) => short === initials));
    return [...new Set(found.map(([, long]) => long))].slice(0, 3);
  }

  speller(): Promise<Speller> {
    this.#speller ??= this.#makeSpeller();
    return this.#speller;
  }

  async #makeSpeller(): Promise<Speller> {
    const speller = new Speller();
    const pace = new Pace();
    speller.add(builtInGlossary.words(this.language));
    for (const { words } of this.#vocabularies) {
      speller.add(words.split(" "));
      await pace.rest();
    }
    return speller;
  }
}
