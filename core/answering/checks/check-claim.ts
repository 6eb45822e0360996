import { detectLanguage } from "../../language/detect.ts";
import type { Span } from "../../law/provision.ts";
import { lineage } from "../../law/unit.ts";
import type { Catalog } from "../../library/catalog.ts";
import { citeOf, type Locator } from "../../library/lookup/locator.ts";
import type { Extract } from "../asking.ts";
import { columnsOf, quoteText } from "../excerpts/quote-text.ts";
import { frameOf, holderOf, joinedSpans, wholeOf } from "../excerpts/statement.ts";
import { citesAnother, namesAnother, plainClaim, quotationsIn } from "./claim-text.ts";
import { figuresIn, figuresMissing } from "./figures.ts";
import { findQuote } from "./find-quote.ts";
import { flipsNegation } from "./flipped-negation.ts";
import { contextOf } from "./hidden-words.ts";

/** A claim as the model wrote it. Sources are numbered from 1. */
export type DraftClaim = { source: number; quote: string; text: string };

export type Flaw =
  | "malformed"
  | "no_such_source"
  | "link_or_mention"
  | "quote_not_found"
  | "hidden_qualifier"
  | "flipped_negation"
  | "figure_not_in_source"
  | "other_provision"
  | "other_instrument"
  | "not_supported";

/** A claim that code has found no fault with. `statement` is the whole sentences that a judge must read. */
export type Proven = { text: string; extract: Extract; statement: string };

/** The checks that are proof. What they cannot tell is whether the quote means what the claim says. */
export function checkClaim(
  draft: DraftClaim,
  sources: readonly Locator[],
  catalog: Catalog,
  askerLanguage: string,
): Proven | Flaw {
  const source = sources[draft.source - 1];
  const provision = source?.outline.get(source.path);
  if (!source || !provision) return "no_such_source";
  if (!/\p{L}/u.test(draft.text)) return "malformed";
  const text = plainClaim(draft.text, draft.source);
  if (!text) return "link_or_mention";
  const language = detectLanguage(text) ?? askerLanguage;

  const { outline, edition } = source;
  const within = joinedSpans(outline, [...frameOf(outline, source.path), ...wholeOf(provision)]);
  const quote = findQuote(outline, within, draft.quote);
  if (!quote) return "quote_not_found";
  const context = contextOf(outline, quote, edition.version.language, { text, language });
  if (!context) return "hidden_qualifier";
  if (quotationsIn(text).some((words) => !findQuote(outline, context.statement, words))) return "quote_not_found";

  const path = holderOf(outline, (quote.at(-1) as Span).path, context.statement);
  const extract: Extract = { edition, outline, path, spans: context.shown };
  const statement = [columnsOf(extract), quoteText({ ...extract, spans: context.statement })]
    .filter(Boolean)
    .join("\n");
  const headings = lineage(outline, path).flatMap(({ heading }) => heading ?? []);
  const { name, title, officialNumber } = edition.instrument;
  const pinpoints = [...new Set(quote.map((span) => citeOf({ ...source, path: span.path })))];
  const stated = [statement, ...headings, ...pinpoints].join(" ; ");

  if (flipsNegation(text, statement, edition.version.language)) return "flipped_negation";
  const figures = figuresIn([stated, name, officialNumber ?? ""].join(" ; "), edition.version.language);
  const claimed = figuresIn(text.replace(title, ""), language);
  if (figuresMissing(claimed, figures).length > 0) return "figure_not_in_source";
  if (citesAnother(text, stated)) return "other_provision";
  if (namesAnother(catalog, text, edition.instrument, stated)) return "other_instrument";
  return { text, extract, statement };
}
