import { phraseIn } from "../../language/phrases.ts";
import { isQualified } from "../../language/qualifiers.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { citeOf, type Locator, type LookupScope } from "../../library/lookup/locator.ts";
import { ownExceptionsTo } from "../../library/lookup/related.ts";
import type { Asking, Extract } from "../asking.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import { distinct } from "./choose.ts";
import { extractWhole } from "./extracts.ts";

/** A longer exception is pointed to, not quoted. */
const LONGEST_QUOTED = 500;
const OPENING = 200;
const MOST_POINTED_TO = 3;

/** The provisions of the same instrument that make an exception to this one, and say so in their opening words. */
export async function exceptionsTo(scope: LookupScope, own: Locator): Promise<Locator[]> {
  const { language } = own.edition.version;
  const saysSo = ({ outline, path }: Locator): boolean =>
    isQualified(outline.get(path)?.text.slice(0, OPENING) ?? "", language);
  return (await ownExceptionsTo(scope, own)).filter(saysSo);
}

/** Adds a short exception that the first extract's own article makes to it, and gives notice of any others. */
export async function withExceptions(asking: Asking, extracts: readonly Extract[], most: number): Promise<Extract[]> {
  const [first] = extracts;
  if (!first) return [];
  const isQuoted = ({ outline, path }: Locator): boolean =>
    extracts.some(
      (each) => each.outline === outline && (each.path === path || each.spans.some((span) => span.path === path)),
    );

  const exceptions = (await exceptionsTo(asking.scope, first)).filter((locator) => !isQuoted(locator));
  const unit = enclosingUnit(first.outline, first.path);
  const isShort = ({ outline, path }: Locator): boolean => {
    const provision = outline.get(path);
    return (
      provision !== undefined && enclosingUnit(outline, path) === unit && lengthOf(wholeOf(provision)) <= LONGEST_QUOTED
    );
  };
  const quoted = extracts.length < most ? exceptions.find(isShort) : undefined;
  const others = exceptions.filter((locator) => locator !== quoted).slice(0, MOST_POINTED_TO);
  if (others.length > 0) asking.notices.add(phraseIn(asking.language, "exceptions", others.map(citeOf).join("; ")));
  return distinct([...extracts, ...(quoted ? [extractWhole(quoted, LONGEST_QUOTED)] : [])]);
}
