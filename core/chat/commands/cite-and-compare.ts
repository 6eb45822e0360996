import { shortened } from "../../language/shorten.ts";
import { parseDate } from "../../law/asked-dates.ts";
import type { Selector } from "../../law/text-selector.ts";
import { lookUp, requireLocator } from "../../library/lookup/citations.ts";
import type { LookupScope } from "../../library/lookup/locator.ts";
import { comparePassages, type PassageRequest, showPassage } from "../../library/lookup/show-passage.ts";
import { filteredScope, scopeOfVisit, sourceCardAt } from "../replies/provision-reply.ts";
import { bold, code, quote, text } from "../replies/reply.ts";
import { takeOptions } from "../typed-options.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

const QUOTED = /["“]([^"“”]+)["”]/g;
const LONGEST_PASSAGE = 4000;

/** A citation followed by the words to select in it, each in quotation marks. Nothing, for anything else. */
async function typedPassage(scope: LookupScope, typed: string): Promise<PassageRequest | undefined> {
  const citation = typed.replace(QUOTED, "").trim();
  const { alone, citations } = await lookUp(scope, citation);
  const isWholeInstrument = citations.some(({ locators }) => locators.some(({ path }) => !path));
  if (!alone || isWholeInstrument) return undefined;
  return {
    citation,
    asOf: scope.filters?.asOf,
    selectors: [...typed.matchAll(QUOTED)].map(([, words = ""]) => selectorOf(words)),
  };
}

/** "not later than |72 hours|" selects the words between the bars, where the others stand around them. */
function selectorOf(words: string): Selector {
  const [prefix, exact, suffix] = words.split("|");
  return exact ? { prefix, exact, suffix } : words;
}

/**
 * `cite GDPR Article 33(1) "without undue delay"`: the words, a link that marks them, and CSL-JSON. `to:DATE` carries
 * them to another version.
 */
export async function citeCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest: words, options } = takeOptions(args, (key) => key === "to");
  const { rest, scope: typed } = await filteredScope(visit, words);
  const request = await typedPassage(typed, rest);
  if (!request) return undefined;
  const carryTo = options[0] && parseDate(options[0][1]);
  const scope = carryTo ? scopeOfVisit(visit, { ...typed.filters, asOf: carryTo }) : typed;
  const { links } = visit.services;
  const passage = await showPassage(typed, links, { ...request, carryTo });
  const locator = await requireLocator(scope, passage.path);
  const citation = await sourceCardAt(visit, scope, locator, passage.text, LONGEST_PASSAGE);
  // The passage's own link is to our page, and so is of use only where that page can be reached.
  const isOurs = citation.url && citation.url !== locator.edition.instrument.officialUrl;
  const blocks = [
    { ...citation, url: isOurs ? passage.url : citation.url },
    text("CSL-JSON: ", code(JSON.stringify(passage.csl))),
  ];
  return here(visit, { blocks });
}

/**
 * `compare Amendment V "due process of law" with Amendment XIV section 1`. Each side has its own `as-of:`, and words
 * given once count for both.
 */
export async function compareCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const masked = args.replace(QUOTED, (words) => "_".repeat(words.length));
  const joint = / (?:with|to|and|vs\.?) /i.exec(masked);
  if (!joint) return undefined;
  const left = await filteredScope(visit, args.slice(0, joint.index));
  const right = await filteredScope(visit, args.slice(joint.index + joint[0].length));
  const [one, other] = [await typedPassage(left.scope, left.rest), await typedPassage(right.scope, right.rest)];
  if (!one || !other) return undefined;
  const sharing = (own: PassageRequest, spare: PassageRequest): PassageRequest =>
    own.selectors?.length ? own : { ...own, selectors: spare.selectors };
  const { first, second, means, implies, impliedBy } = await comparePassages(
    scopeOfVisit(visit, { ...right.scope.filters, ...left.scope.filters, asOf: undefined }),
    sharing(one, other),
    sharing(other, one),
  );
  let verdict = "Their words differ.";
  if (means) verdict = "They have the same words.";
  else if (implies || impliedBy)
    verdict = `${(implies ? first : second).cite} has all the words of the other, and more.`;
  const shown = [first, second].flatMap((each) => [
    text(bold(each.cite)),
    quote(shortened(each.text, LONGEST_PASSAGE)),
  ]);
  return here(visit, { blocks: [text(verdict), ...shown] });
}
