import { OWN_FIGURE, THRESHOLD } from "../../language/en/everyday.ts";
import { phraseIn } from "../../language/phrases.ts";
import { isQualified, takesBack } from "../../language/qualifiers.ts";
import { isWithin } from "../../law/path.ts";
import { belowUnit, enclosingUnit } from "../../law/unit.ts";
import { citeOf, type Locator, type LookupScope } from "../../library/lookup/locator.ts";
import { cites } from "../../library/lookup/references.ts";
import { ownExceptionsTo } from "../../library/lookup/related.ts";
import type { Asking, Extract } from "../asking.ts";
import { quoteText } from "../excerpts/quote-text.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import { distinct } from "./choose.ts";
import { extractWhole } from "./extracts.ts";

/** A longer exception is pointed to, not quoted. */
const LONGEST_QUOTED = 1000;
const MOST_QUOTED = 2;
const OPENING = 200;
const MOST_POINTED_TO = 3;

/** The provisions of the same instrument that make an exception to this one, and say so in their opening words. */
export async function exceptionsTo(scope: LookupScope, own: Locator): Promise<Locator[]> {
  const { language } = own.edition.version;
  const saysSo = ({ outline, path }: Locator): boolean =>
    isQualified(outline.get(path)?.text.slice(0, OPENING) ?? "", language);
  const stated = (await ownExceptionsTo(scope, own)).filter(saysSo);
  // "However, …" in the next paragraph, or in the words after a list, needs no reference to this one.
  const siblings = belowUnit(own.outline, own.path).length > 0 ? (own.outline.parent(own.path)?.children ?? []) : [];
  const later = siblings.slice(siblings.findIndex(({ path }) => path === own.path) + 1);
  const turning = later.filter(({ number, text }, at) => (at === 0 || !number) && takesBack(text, language));
  const paths = new Set([...turning, ...stated].map(({ path }) => path));
  return [...paths].map((path) => ({ ...own, path }));
}

/**
 * Adds the short exceptions that the first extract's own article makes to it, and the rule there that it is itself an
 * exception to. It gives notice of any other exceptions.
 */
export async function withExceptions(asking: Asking, extracts: readonly Extract[], most?: number): Promise<Extract[]> {
  const [first] = extracts;
  if (!first) return [];
  const isQuoted = ({ outline, path }: Locator): boolean =>
    extracts.some(
      (each) => each.outline === outline && (each.path === path || each.spans.some((span) => span.path === path)),
    );

  const exceptions = (await exceptionsTo(asking.scope, first)).filter((locator) => !isQuoted(locator));
  const rules = (await rulesLimitedBy(asking.scope, first)).filter((locator) => !isQuoted(locator));
  const unit = enclosingUnit(first.outline, first.path);
  const isShort = ({ outline, path }: Locator): boolean => {
    const provision = outline.get(path);
    return (
      provision !== undefined && enclosingUnit(outline, path) === unit && lengthOf(wholeOf(provision)) <= LONGEST_QUOTED
    );
  };
  const room = Math.min(MOST_QUOTED, (most ?? Number.POSITIVE_INFINITY) - extracts.length);
  const quoted = [...rules.slice(0, 1), ...exceptions].filter(isShort).slice(0, room);
  const others = exceptions.filter((locator) => !quoted.includes(locator)).slice(0, MOST_POINTED_TO);
  if (others.length > 0) asking.notices.add(phraseIn(asking.language, "exceptions", others.map(citeOf).join("; ")));
  return distinct([...extracts, ...quoted.map((locator) => extractWhole(locator, LONGEST_QUOTED))]);
}

/** "Paragraph 1 shall not apply to toys" says nothing without paragraph 1. */
async function rulesLimitedBy(scope: LookupScope, own: Locator): Promise<Locator[]> {
  const unit = enclosingUnit(own.outline, own.path);
  const cited = (await cites(scope, own)).filter(
    ({ outline, path }) => outline === own.outline && path !== unit?.path && enclosingUnit(outline, path) === unit,
  );
  const limited = await Promise.all(cited.map((rule) => exceptionsTo(scope, rule)));
  return cited.filter((_, at) => limited[at]?.some(({ path }) => isWithin(own.path, path)));
}

/** "We have 40 staff. Must we keep one?" is decided by the exception for small firms, so that goes before its rule. */
export function decidingFirst(question: string, extracts: readonly Extract[]): Extract[] {
  const [first] = extracts;
  const hasThreshold = (extract: Extract): boolean => THRESHOLD.test(quoteText(extract));
  if (!first || !OWN_FIGURE.test(question) || hasThreshold(first)) return [...extracts];
  const unit = enclosingUnit(first.outline, first.path);
  const deciding = extracts.filter((each) => enclosingUnit(each.outline, each.path) === unit && hasThreshold(each));
  return [...new Set([...deciding.slice(0, 1), ...extracts])];
}
