import { PinciteError } from "../errors.ts";
import { findAsOf } from "../law/asked-dates.ts";
import type { Links, LinkTarget } from "../library/access/links.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Filters } from "../library/instrument.ts";
import type { Library } from "../library/library.ts";
import { tooEarly } from "../library/lookup/editions.ts";
import { citeOf, locatorIn, pathOf } from "../library/lookup/locator.ts";
import { pageOfQuote } from "../library/lookup/quote-page.ts";
import type { Search } from "../search/search.ts";

export type Hit = {
  path: string;
  cite: string;
  text: string;
  score: number;
  url: string;
  page?: number;
  /** The page on which `text` ends, when it runs over a page break. */
  endPage?: number;
  /** The one that a JSON Lines source gave the passage. */
  id?: string;
  /** The instrument's name. */
  document: string;
  /** From which a chat makes its own link. */
  target: LinkTarget;
};

export type Hits = { hits: Hit[]; notices: string[] };

export type HitRequest = {
  query: string;
  /** What the asker may see. */
  catalog: Catalog;
  filters?: Filters;
  limit?: number;
  by?: "provision" | "document";
};

const DEFAULT_LIMIT = 10;
const MOST_NOTICES = 3;

/** Ranked provisions or documents. A citation as the query is looked up, and "as of" a date picks the versions. */
export async function findHits(
  { library, search, links }: { library: Library; search: Search; links: Links },
  { query, catalog, filters: given, limit = DEFAULT_LIMIT, by }: HitRequest,
): Promise<Hits> {
  const dated = findAsOf(query);
  if (dated?.problem && !given?.asOf) throw new PinciteError("ambiguous", dated.problem);
  const filters = dated?.asOf ? { ...given, asOf: given?.asOf ?? dated.asOf } : given;
  const { matches, notices } = await search.find({ query: dated?.rest || query, catalog, filters, limit, by });
  const hits: Hit[] = [];
  for (const { edition, path, text, score } of matches) {
    const locator = await locatorIn(library, edition, path);
    const provision = locator.outline.get(path);
    // A long provision is searched in pieces, and the piece that matched may stand on a later page.
    const start = provision?.text.indexOf(text) ?? -1;
    const spans = start < 0 ? [] : [{ path, start, end: start + text.length }];
    const target = { readingId: edition.version.readingId, path };
    const document = edition.instrument.name;
    const { page, endPage } = await pageOfQuote(library, locator, spans);
    hits.push({
      path: pathOf(locator),
      cite: citeOf(locator),
      text,
      score,
      url: links.url(target),
      page,
      endPage,
      id: provision?.id,
      document,
      target,
    });
  }
  const early = filters?.asOf && hits.length === 0 ? catalog.select(filters).tooEarly.slice(0, MOST_NOTICES) : [];
  return { hits, notices: [...notices, ...early.map((instrument) => tooEarly(instrument, filters?.asOf ?? ""))] };
}
