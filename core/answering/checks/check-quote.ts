import { PinciteError } from "../../errors.ts";
import { follow } from "../../law/comparing/alignment.ts";
import { redline, redlineText } from "../../law/comparing/redline.ts";
import type { Outline } from "../../law/outline.ts";
import { flatten, type Span } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import type { Links } from "../../library/access/links.ts";
import { periodOf } from "../../library/listing.ts";
import { requireLocator } from "../../library/lookup/citations.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "../../library/lookup/locator.ts";
import type { Search } from "../../search/search.ts";
import { wordsOf } from "../../search/text/terms.ts";
import type { Source } from "../answer.ts";
import type { Extract } from "../asking.ts";
import { quoteText } from "../excerpts/quote-text.ts";
import { holderOf, sentencesIn, textOf } from "../excerpts/statement.ts";
import { withWords } from "../not-found.ts";
import { extractWhole } from "../quoting/extracts.ts";
import { sourceOf } from "../source.ts";
import { qualifiersLeftOut, statementAround } from "./hidden-words.ts";
import { joinsSentences, verbatimIn } from "./verbatim.ts";

export const QUOTE_VERDICTS = ["accurate", "incomplete", "elsewhere", "other_version", "differs"] as const;

export type QuoteCheck = {
  /** Only an `accurate` quote passes. */
  passes: boolean;
  verdict: (typeof QUOTE_VERDICTS)[number];
  explanation: string;
  /** What the cited provision really says: the whole sentences around the quote, or those that are most like it. */
  says?: Source;
  /** Where the words do stand, if it is not where they were cited. */
  foundIn?: Source;
  /** Of an incomplete quote: the negations, exceptions and conditions that it drops. */
  leftOut?: string[];
  /** How the quote must change to be the provision's words, in the marks of a redline. */
  correction?: string;
};

type Parts = { scope: LookupScope; links: Links; search: Search };

/** Fewer letters than this stand in too many places to prove anything. */
const FEWEST_LETTERS = 12;
/** The share of a quote's words that a sentence must have to be the one that was meant. */
const ALIKE = 0.6;
const LONGEST_SHOWN = 3000;
const SEARCHED = 10;

/** Whether a citation's provision has a quote's words, and whether they are fair to it. No model takes part. */
export async function checkQuote(parts: Parts, citation: string, quote: string): Promise<QuoteCheck> {
  const { scope, links } = parts;
  const cited = await requireLocator(scope, citation);
  const shown = (extract: Extract): Promise<Source> =>
    sourceOf({ scope: { ...scope, filters: scope.filters ?? {} }, links }, extract);

  const found = verbatimIn(cited, quote);
  if (found) return { ...judged(found), says: await shown(inItsSentences(found)) };
  if ((quote.match(/[\p{L}\p{N}]/gu) ?? []).length < FEWEST_LETTERS) {
    throw new PinciteError("usage", `That quote is too short to check. Give at least ${FEWEST_LETTERS} letters of it.`);
  }

  const meant = likeliest(cited, quote);
  const worded = cited.path ? withWords(cited) : undefined;
  const extract = meant ? inItsSentences(meant) : worded && extractWhole(worded, LONGEST_SHOWN);
  const says = extract && (await shown(extract));
  const correction = meant && redlineText(redline(quote.replace(/\s+/g, " ").trim(), quoteText(meant)));
  const failed = { passes: false, says, correction };
  const absent = `${citeOf(cited)} does not have these words`;

  const dated = await inOtherVersion(scope, cited, quote);
  if (dated) {
    const explanation = `${absent} in this version. They are in another one (${periodOf(dated.edition.version)}).`;
    return { ...failed, verdict: "other_version", explanation, foundIn: await shown(inItsSentences(dated)) };
  }
  const other = verbatimIn({ ...cited, path: "" }, quote) ?? (await inOtherDocument(parts, quote));
  if (!other) return { ...failed, verdict: "differs", explanation: `${absent}.` };
  const explanation = `${absent}. They stand in ${citeOf(other)}.`;
  return { ...failed, verdict: "elsewhere", explanation, foundIn: await shown(inItsSentences(other)) };
}

function judged(found: Extract): QuoteCheck {
  const { outline, spans, edition } = found;
  const stands = `The words are in ${citeOf(found)}`;
  const leftOut = qualifiersLeftOut(outline, spans, edition.version.language);
  if (leftOut.length > 0) {
    const explanation = `${stands}, but the quote leaves out words that may deny or limit them.`;
    return { passes: false, verdict: "incomplete", explanation, leftOut };
  }
  if (joinsSentences(outline, spans)) {
    const explanation = `${stands}, but the quote makes one sentence from parts of different ones.`;
    return { passes: false, verdict: "incomplete", explanation };
  }
  return { passes: true, verdict: "accurate", explanation: `${stands}.` };
}

function inItsSentences(found: Extract): Extract {
  const spans = statementAround(found.outline, found.spans, found.edition.version.language);
  return { ...found, path: holderOf(found.outline, found.path, spans), spans };
}

/** The sentence of the cited provision that a misquotation was made from, with as many more as the quote runs over. */
function likeliest(cited: Locator, quote: string): Extract | undefined {
  const { outline, path } = cited;
  const provision = outline.get(path);
  const sentences = (provision ? flatten([provision]) : outline.all).flatMap(sentencesIn);
  const wanted = new Set(wordsOf(quote));
  const wordsIn = (span: Span): Set<string> => new Set(wordsOf(textOf(outline, span)));
  const sharedBy = (words: Set<string>): string[] => [...words].filter((word) => wanted.has(word));
  const scored = sentences.map((span, at) => {
    const words = wordsIn(span);
    return { at, score: sharedBy(words).length / (wanted.size + words.size / 4) };
  });
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a), { at: -1, score: 0 });
  const isQuoted = (span?: Span): boolean =>
    span !== undefined && sharedBy(wordsIn(span)).length > wordsIn(span).size * 0.8;
  let [first, last] = [best.at, best.at];
  while (isQuoted(sentences[first - 1])) first--;
  while (isQuoted(sentences[last + 1])) last++;
  const spans = best.at < 0 ? [] : sentences.slice(first, last + 1);
  const shared = new Set(spans.flatMap((span) => sharedBy(wordsIn(span))));
  const end = spans.at(-1);
  if (!end || shared.size < wanted.size * ALIKE) return undefined;
  return { ...cited, path: holderOf(outline, end.path, spans), spans };
}

async function inOtherVersion({ library }: LookupScope, cited: Locator, quote: string): Promise<Extract | undefined> {
  const { instrument, version } = cited.edition;
  for (const other of instrument.versions.toReversed()) {
    if (other.id === version.id || other.language !== version.language) continue;
    const whole = await locatorIn(library, { instrument, version: other });
    const path = follow(cited.outline, whole.outline, cited.path);
    const found = path === undefined ? undefined : verbatimIn({ ...whole, path }, quote);
    if (found) return found;
  }
  return undefined;
}

async function inOtherDocument({ scope, search }: Parts, quote: string): Promise<Extract | undefined> {
  const { library, catalog, filters } = scope;
  const unitAt = (outline: Outline, path: string): string => enclosingUnit(outline, path)?.path ?? path;
  for (const { edition, path } of (await search.find({ query: quote, catalog, filters, limit: SEARCHED })).matches) {
    const whole = await locatorIn(library, edition);
    const found = verbatimIn({ ...whole, path: unitAt(whole.outline, path) }, quote);
    if (found) return found;
  }
  return undefined;
}
