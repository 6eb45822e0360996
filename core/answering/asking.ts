import type { Span } from "../law/provision.ts";
import type { Links } from "../library/access/links.ts";
import type { Filters, Instrument } from "../library/instrument.ts";
import type { Locator, LookupScope } from "../library/lookup/locator.ts";
import type { Log } from "../log.ts";
import type { Usage } from "../models/ports.ts";
import type { Search, SearchResult } from "../search/search.ts";

/** What every step of one answer works with. `language` is the asker's, for the fixed wording. */
export type Asking = {
  scope: LookupScope & { filters: Filters };
  search: Search;
  links: Links;
  log: Log;
  language: string;
  usage: Usage;
  maxSources?: number;
  /** Sentences that the asker must see, gathered along the way. */
  notices: Set<string>;
};

/** A provision that search found. */
export type Lead = Locator & { score: number };

/** What was found for a question, or for one part of a compound question. */
export type Topic = Pick<SearchResult, "terms" | "confidence" | "understanding"> & {
  question: string;
  /** The one instrument that was searched, where the question names several. */
  within?: Instrument;
  /** Provisions to give whole, in place of leads: those that the question cites, or the exceptions that it asks for. */
  cited?: Locator[];
  /** Provisions that a longer question cites. */
  pointedTo?: Locator[];
  /** The asker's filter holds it to one instrument. */
  isFiltered?: boolean;
  /** Best first. */
  leads: Lead[];
  /** Of a follow-up: the words that it adds, which the answer must be about. */
  focus?: string;
  /** Of a follow-up: what was quoted last time. */
  said?: readonly { readingId: string; path: string; spans: readonly Span[] }[];
};

/** Words of a provision that are to be quoted. `path` is the provision to cite, and the spans are merged. */
export type Extract = Locator & {
  spans: Span[];
  /** Part of a list or of a very long sentence is left out. */
  abridged?: boolean;
};
