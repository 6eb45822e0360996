import type { Outline } from "../../law/outline.ts";
import { flatten, fullText, type Provision, type Span } from "../../law/provision.ts";
import { isDivision } from "../../law/unit.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import type { Extract } from "../asking.ts";
import { frameOf, holderOf, joinedSpans, overlap, sentencesAround, textOf, wholeOf } from "../excerpts/statement.ts";
import { findQuote, lettersOf } from "./find-quote.ts";

const FIGURE = /\d+(?:\.\d+|,\d+)*|[%‰<>≤≥±\p{Sc}]/gu;

/**
 * Where a quote stands word for word in a provision, a division or a whole document. It is stricter than `findQuote`:
 * only an ellipsis marks a gap, and figures must keep their points and signs.
 */
export function verbatimIn(cited: Locator, quote: string): Extract | undefined {
  const { outline, path } = cited;
  const own = outline.get(path);
  const unbroken = quote.replace(/[:\n—]/g, " ");
  for (const provision of own ? [own] : mayHold(outline.roots, quote)) {
    const words = wholeOf(provision);
    const spans = findQuote(outline, joinedSpans(outline, [...frameOf(outline, provision.path), ...words]), unbroken);
    // A lead-in may be quoted with a point, but by itself it is not that point's words.
    const last = spans?.findLast((span) => words.some((each) => overlap(each, span)));
    if (spans && last && sameFigures(quote, spans.map((span) => textOf(outline, span)).join("\n"))) {
      return { ...cited, path: holderOf(outline, last.path, spans), spans };
    }
  }
  return undefined;
}

/** The articles and the like that have the quote's longest words, since a whole document is slow to look through. */
function mayHold(provisions: readonly Provision[], quote: string): Provision[] {
  const longest = (quote.match(/[\p{L}\p{M}]+/gu) ?? [])
    .sort((a, b) => b.length - a.length)
    .slice(0, 3)
    .map(lettersOf);
  const holds = (provision: Provision): boolean => {
    const letters = lettersOf(`${fullText(provision)} ${flatten([provision]).map(({ heading = "" }) => heading)}`);
    return longest.every((word) => letters.includes(word));
  };
  const units = (provision: Provision): Provision[] =>
    isDivision(provision) ? [{ ...provision, children: [] }, ...provision.children.flatMap(units)] : [provision];
  return provisions.flatMap(units).filter(holds);
}

/** "2.5" is not "25", and "€" is not "$". A quote may have more numbers than its source: those of its paragraphs. */
function sameFigures(quote: string, source: string): boolean {
  const [given = [], stated = []] = [quote, source].map(
    (text): string[] => text.replace(/(?<=\d)[ \u00a0\u202f\u2009](?=\d{3}\b)/g, ",").match(FIGURE) ?? [],
  );
  let matched = 0;
  for (const figure of given) {
    if (figure === stated[matched]) matched++;
    else if (!/\d/.test(figure)) return false;
  }
  return matched === stated.length;
}

/** Whether a gap leaves one sentence unfinished and goes on in another, which is not a point of its list. */
export function joinsSentences(outline: Outline, quote: readonly Span[]): boolean {
  return quote.slice(1).some((next, at) => {
    const span = quote[at] as Span;
    const sentence = sentencesAround(outline, [span]).at(-1);
    if (!sentence || overlap(sentence, next)) return false;
    const isCut = lettersOf(textOf(outline, { ...sentence, start: span.end })) !== "";
    return isCut && !frameOf(outline, next.path).some((lead) => overlap(lead, sentence));
  });
}
