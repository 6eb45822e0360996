import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { findLabelSpans, isSurelyCited } from "../../law/citing/label-spans.ts";
import { slugOf } from "../../law/path.ts";
import type { LookupScope } from "./locator.ts";
import { mentionsOf } from "./mentions.ts";
import type { Naming } from "./names.ts";
import { instrumentsKeyed } from "./names.ts";
import type { Resolution } from "./resolve.ts";
import { resolveTyped } from "./resolve.ts";

/* Citations that only a document's own labels can make sense of: "AC-2(1)", "art. 33, II, d", "第十八条". */

/** `isId` says that it is of a series which the library has, so that a missing one is surely missing. */
export type Labelled = Resolution & { start: number; end: number; isId?: true };

/** Between a name and its citation: a comma, or where the law is from, as in "(Cth) s 54". */
const AFTER_NAME = /^[,:]? *(?:\(\p{Lu}\p{L}{1,4}\),? *)?/u;
const BEFORE_NAME = pattern("iu")`,?(?: ${cue("of")}(?: ${cue("the")})?)? *$`;
const LONGEST_TEXT = 400;

/** A text that is an instrument's name and one citation, in either order. Nothing, unless the citation is there. */
export async function resolveNamed(scope: LookupScope, text: string): Promise<Resolution | undefined> {
  const cuts = [...text.slice(0, LONGEST_TEXT).matchAll(/[,:]? |(?=[第제§])/g)].map(({ index }) => index);
  const splits = [
    ...cuts
      .toReversed()
      .map((cut) => ({ name: text.slice(0, cut), citation: text.slice(cut).replace(AFTER_NAME, "") })),
    ...cuts.map((cut) => ({ name: text.slice(cut), citation: `${text.slice(0, cut)} `.replace(BEFORE_NAME, "") })),
  ];
  for (const { name, citation } of splits) {
    const instruments = slugOf(name) && citation.trim() ? instrumentsKeyed(scope.catalog, slugOf(name)) : [];
    const found = instruments.length > 0 ? await resolveTyped(scope, citation, instruments) : undefined;
    if (found && found.status !== "missing") return found;
  }
  return undefined;
}

/** The citations in a sentence that go further than `parsed`, which is what the general grammar made of it. */
export async function labelledIn(
  scope: LookupScope,
  text: string,
  parsed: readonly { start: number; end: number }[],
  named: readonly Naming[],
): Promise<Labelled[]> {
  const spans = findLabelSpans(text);
  const rows = await mentionsOf(
    scope.library.db,
    ["labels"],
    spans.flatMap(({ series }) => series ?? []),
  );
  const owners = named.flatMap(({ instruments }) => instruments);
  const found: Labelled[] = [];
  for (const { start, ends, series, isInAnnex } of spans) {
    const having = rows
      .filter(({ name }) => name === series)
      .flatMap((row) => scope.catalog.edition(row.reading_id)?.instrument ?? []);
    const inScope = series
      ? scope.catalog.select(scope.filters, scope.language).editions.map(({ instrument }) => instrument)
      : [];
    const instruments =
      owners.length > 0 ? owners : series ? inScope.filter((each) => having.includes(each)) : undefined;
    const isTaken = (end: number): boolean =>
      [...parsed, ...named].some((each) => each.start <= start && end <= each.end) ||
      found.some((each) => start < each.end) ||
      parsed.some((each) => each.start < end && each.end > end);
    const open = ends.filter((end) => !isTaken(end));
    // Beside a law's name, any word will do for its units: "Requirement 8.2.4 of PCI DSS".
    if (open.length === 0 || instruments?.length === 0 || (owners.length === 0 && named.some(({ certain }) => certain)))
      continue;
    const isId = having.some((each) => instruments?.includes(each));
    if (series && !isId && !/^\p{Lu}/u.test(text.slice(start))) continue;
    // An id is looked up whole, since AC-2(9) is not AC-2.
    for (const end of isId ? open.slice(0, 1) : open) {
      // Nor is Article 33-A Article 33, or a point of the Annex the article with that number.
      const shorter = ends[ends.indexOf(end) + 1];
      const goesOn = shorter !== undefined && !parsed.some((each) => each.start < end && each.end > shorter);
      const isWhole = goesOn ? isSurelyCited(text.slice(shorter, end)) : isInAnnex && shorter === undefined;
      const outcome = await resolveTyped(scope, text.slice(start, end), instruments);
      if (outcome.status === "missing" && !isId && !isWhole) continue;
      found.push({ ...outcome, start, end, ...(isId && { isId }) });
      break;
    }
  }
  return found;
}
