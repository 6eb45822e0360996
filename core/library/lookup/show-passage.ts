import { PinciteError } from "../../errors.ts";
import { formatDate } from "../../language/dates.ts";
import { type CslItem, enactmentToCsl } from "../../law/citing/csl.ts";
import { follow } from "../../law/comparing/alignment.ts";
import { carryOver, implies, means, type Passage, select, selectedText, spansOf } from "../../law/passage.ts";
import { type PassageJson, passageToJson } from "../../law/passage-json.ts";
import type { Selector } from "../../law/text-selector.ts";
import type { Links } from "../access/links.ts";
import { requireLocator } from "./citations.ts";
import { requireEdition } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn, pathOf } from "./locator.ts";
import { pageOfQuote } from "./quote-page.ts";
import { enactmentAt } from "./show.ts";

/** A citation with the words to select in it; all of them, with no selectors. */
export type PassageRequest = {
  citation: string;
  selectors?: readonly Selector[];
  /** The ISO date of the version to select in, in place of the scope's. */
  asOf?: string;
  /** An ISO date: the selection is then carried over to the version of that day, through any renumbering. */
  carryTo?: string;
};

/** `url` opens the provision with the selection marked. */
export type ShownPassage = PassageJson & { path: string; cite: string; url: string; csl: CslItem };

export type Comparison = {
  first: { cite: string; text: string };
  second: { cite: string; text: string };
  means: boolean;
  /** The first has all the words of the second. */
  implies: boolean;
  impliedBy: boolean;
};

async function selected(scope: LookupScope, request: PassageRequest): Promise<{ locator: Locator; passage: Passage }> {
  const { citation, selectors, asOf = scope.filters?.asOf, carryTo } = request;
  const on = (day?: string): LookupScope => ({ ...scope, filters: { ...scope.filters, asOf: day } });
  const locator = await requireLocator(on(asOf), citation);
  const passage = select(enactmentAt(locator), selectors?.length ? selectors : undefined);
  if (!carryTo) return { locator, passage };
  const { instrument, version } = locator.edition;
  const other = await locatorIn(
    scope.library,
    requireEdition({ ...on(carryTo), language: version.language }, instrument),
  );
  const path = follow(locator.outline, other.outline, locator.path);
  if (path === undefined) {
    throw new PinciteError(
      "not_found",
      `${citeOf(locator)} is not in the text as of ${formatDate(carryTo)}. Use "diff" to see why.`,
    );
  }
  return { locator: { ...other, path }, passage: carryOver(passage, enactmentAt({ ...other, path })) };
}

export async function showPassage(scope: LookupScope, links: Links, request: PassageRequest): Promise<ShownPassage> {
  const { locator, passage } = await selected(scope, request);
  const local = locator.outline.get(locator.path);
  const spans = local && request.selectors?.length ? spansOf({ ...passage, enactment: local }) : [];
  const url = links.url({ readingId: locator.edition.version.readingId, path: locator.path, spans });
  return {
    path: pathOf(locator),
    cite: citeOf(locator),
    url,
    ...passageToJson(passage),
    csl: enactmentToCsl({ ...passage.enactment, ...(await pageOfQuote(scope.library, locator, spans)) }),
  };
}

export async function comparePassages(
  scope: LookupScope,
  first: PassageRequest,
  second: PassageRequest,
): Promise<Comparison> {
  const [a, b] = [await selected(scope, first), await selected(scope, second)];
  return {
    first: { cite: citeOf(a.locator), text: selectedText(a.passage) },
    second: { cite: citeOf(b.locator), text: selectedText(b.passage) },
    means: means(a.passage, b.passage),
    implies: implies(a.passage, b.passage),
    impliedBy: implies(b.passage, a.passage),
  };
}
