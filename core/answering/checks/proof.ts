import type { Span } from "../../law/provision.ts";
import { lineage } from "../../law/unit.ts";
import { citeOf, type Locator } from "../../library/lookup/locator.ts";
import type { Extract } from "../asking.ts";
import { columnsOf, quoteText } from "../excerpts/quote-text.ts";
import { frameOf, holderOf, joinedSpans, wholeOf } from "../excerpts/statement.ts";
import { findQuote } from "./find-quote.ts";
import { contextOf, statementAround, type TextInLanguage } from "./hidden-words.ts";
import { listSizesIn, listsAround } from "./lists.ts";

/** A quote as the model wrote it. Sources are numbered from 1. */
export type DraftQuote = { source: number; quote: string };

/** A quote that stands in its source, and hides nothing from the claim that it was given for. */
export type Proof = {
  /** What the reader is shown. */
  extract: Extract;
  /** The whole sentences that a judge must read, and where they stand. */
  statement: string;
  spans: Span[];
  headings: string[];
  /** The statement with its headings and citations: all that a claim may take a number or a name from. */
  stated: string;
  /** How many points each whole list in the statement has. */
  listSizes: number[];
};

function located({ source: number, quote }: DraftQuote, sources: readonly Locator[]): Extract | undefined {
  const source = sources[number - 1];
  const provision = source?.outline.get(source.path);
  if (!source || !provision) return undefined;
  const { edition, outline } = source;
  const within = joinedSpans(outline, [...frameOf(outline, source.path), ...wholeOf(provision)]);
  const spans = findQuote(outline, within, quote);
  return spans && { edition, outline, path: (spans.at(-1) as Span).path, spans };
}

/** A claim that `isList` is held against the whole of the list that it quotes from. */
export function proofOf(
  draft: DraftQuote,
  sources: readonly Locator[],
  claim: TextInLanguage,
  isList: boolean,
): Proof | "quote_not_found" | "hidden_qualifier" {
  const quote = located(draft, sources);
  if (!quote) return "quote_not_found";
  const { outline, edition } = quote;
  const context = contextOf(outline, quote.spans, edition.version.language, claim);
  if (!context) return "hidden_qualifier";

  const lists = isList ? listsAround(outline, quote.spans) : [];
  const spans = joinedSpans(outline, [...context.statement, ...lists]);
  const path = holderOf(outline, quote.path, spans);
  const extract: Extract = { edition, outline, path, spans: isList ? spans : context.shown };
  const statement = [columnsOf(extract), quoteText({ ...extract, spans })].filter(Boolean).join("\n");
  const headings = lineage(outline, path).flatMap(({ heading }) => heading ?? []);
  const pinpoints = [...new Set(quote.spans.map((span) => citeOf({ ...quote, path: span.path })))];
  const stated = [statement, ...headings, ...pinpoints].join(" ; ");
  return { extract, statement, spans, headings, stated, listSizes: listSizesIn(outline, spans) };
}

/** The whole sentences around a claim's quotes, which are true whatever the claim made of them. */
export function statementsQuoted(
  draft: DraftQuote & { also?: DraftQuote[]; points?: string[] },
  sources: readonly Locator[],
): Extract[] {
  return [draft, ...(draft.also ?? [])].flatMap((each) => {
    const quote = located(each, sources);
    if (!quote) return [];
    const { outline, edition } = quote;
    const lists = draft.points?.length ? listsAround(outline, quote.spans) : [];
    const spans = joinedSpans(outline, [...statementAround(outline, quote.spans, edition.version.language), ...lists]);
    return [{ edition, outline, path: holderOf(outline, quote.path, spans), spans }];
  });
}
