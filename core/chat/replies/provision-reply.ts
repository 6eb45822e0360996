import { quoteText } from "../../answering/excerpts/quote-text.ts";
import { frameOf, joinedSpans, wholeOf } from "../../answering/excerpts/statement.ts";
import { sourceOf } from "../../answering/source.ts";
import { shortened } from "../../language/shorten.ts";
import type { Filters } from "../../library/instrument.ts";
import type { Locator, LookupScope } from "../../library/lookup/locator.ts";
import { trailBefore, visibleAnswers } from "../threads.ts";
import { keptFilters, takeFilters } from "../typed-filters.ts";
import type { Visit } from "../visit.ts";
import { sourceCardOf } from "./answer-reply.ts";
import type { SourceCard } from "./reply.ts";

export function scopeOfVisit({ services, catalog }: Visit, filters?: Filters): LookupScope {
  return { library: services.library, catalog, filters };
}

/** What was typed after a command, without its filters, and where to look it up: those filters and the thread's. */
export async function filteredScope(visit: Visit, args: string): Promise<{ rest: string; scope: LookupScope }> {
  const { db, message, catalog } = visit;
  const [last] = await visibleAnswers(db, (await trailBefore(db, message)).slice(-1), catalog);
  const { rest, filters } = takeFilters(args, catalog, keptFilters(args, catalog, last?.filters));
  return { rest, scope: scopeOfVisit(visit, filters) };
}

/** A provision's words with those under it, and the lead-in without which a list point says nothing. */
export function wholeText({ outline, path }: Locator): string {
  const provision = outline.get(path);
  const spans = provision ? joinedSpans(outline, [...frameOf(outline, path), ...wholeOf(provision)]) : [];
  return spans.length > 0 ? quoteText({ outline, path, spans }) : "";
}

/** A provision as a linked citation, over `quote` cut to `longest` characters. */
export async function sourceCardAt(
  visit: Visit,
  scope: LookupScope,
  locator: Locator,
  quote = "",
  longest = 600,
): Promise<SourceCard> {
  const { links } = visit.services;
  const source = await sourceOf(
    { scope: { ...scope, filters: scope.filters ?? {} }, links },
    { ...locator, spans: [] },
  );
  const citation = sourceCardOf(
    { links, catalog: visit.catalog, language: visit.language },
    { ...source, quote: shortened(quote, longest) },
  );
  const heading = locator.outline.get(locator.path)?.heading;
  return heading ? { ...citation, details: [shortened(heading, 200), ...citation.details] } : citation;
}
