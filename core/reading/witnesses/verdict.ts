import { detectLanguage } from "../../language/detect.ts";
import { counted } from "../../language/phrases.ts";
import type { Provision } from "../../law/provision.ts";
import { flatten } from "../../law/provision.ts";
import { hasOwnId } from "../../law/unit.ts";
import { countedUnits, nounOf } from "../../law/unit-noun.ts";
import type { Verdict } from "../document.ts";
import type { Fit } from "../numbering/choose-style.ts";
import { stepBetween } from "../numbering/numbers.ts";
import { chunkWhile, listNumbers } from "../tally.ts";

/** A witness that lists fewer units than this proves little either way. */
const FEWEST_LISTED = 3;
/** With more than this share of its listed units missing, or of its steps out of sequence, a numbering is not used. */
const MOST_MISSING = 0.4;
const NAMED_AT_MOST = 5;
/** Enough to tell the language by. */
const SAMPLED_PROVISIONS = 30;

/** Whether units were found that are, all told, too doubtful to cite. */
export function isDiscredited({ testimonies: [best], units, style, others }: Fit): boolean {
  if (best && best.listed >= 3 * FEWEST_LISTED) return best.missing.length > best.listed * (1 - MOST_MISSING);
  // Notes that each count their own paragraphs are told apart by their headings, and by no number.
  const runs = chunkWhile(units, ({ step }) => step !== "restart");
  const isScattered =
    runs.length > 4 &&
    runs.every(({ length }) => length < units.length * MOST_MISSING) &&
    !others.some(({ role }) => role === "division");
  if (style.units[0]?.bare && isScattered) return true;
  const leaps = units.filter(({ step }) => step !== "next").length;
  return Boolean(style.units[0]?.bare) && units.length > 5 && leaps > units.length * MOST_MISSING;
}

/** What to tell the uploader of a tree, and of the numbering that it was read by. */
export function verdictOn(provisions: readonly Provision[], fit: Fit | undefined): Verdict {
  const all = flatten(provisions);
  const hasPages = all.some(({ page }) => page);
  const citedBy = hasPages ? "pages and headings" : "headings";
  const ids = all.filter(hasOwnId).length;
  if (!fit) {
    const numbered = all.filter(({ number, heading }) => number && heading).length;
    if (ids + numbered < FEWEST_LISTED)
      return { grade: "pages", text: `Could not follow any numbering, so answers will cite ${citedBy}.`, byPage: [] };
    const found =
      ids > 0 ? `${counted(ids, "provision")} with ids of their own` : counted(numbered, "numbered heading");
    return { grade: "partial", text: `Found ${found}. The rest is cited by ${citedBy}.`, byPage: [] };
  }
  const noun = nounFor(all, fit);
  const doubtful = all.filter(({ byPage }) => byPage);
  const [best] = fit.testimonies.filter(({ listed }) => speaksFor(listed, fit));
  const byPage = doubtful.map(({ path }) => path);
  const pages = [...new Set(flatten(doubtful).flatMap(({ page }) => page ?? []))];
  const where =
    pages.length > 0
      ? `on page${pages.length > 1 ? "s" : ""} ${listNumbers(pages)}`
      : `in ${counted(doubtful.length, "part")}`;
  const unfollowed =
    doubtful.length > 0 ? ` Could not follow the numbering ${where}, so answers will cite ${citedBy} there.` : "";
  const grade = doubtful.length > 0 || best?.missing.length ? "partial" : best ? "confirmed" : "followed";
  if (!best)
    return { grade, text: `Followed the numbering of ${countedUnits(fit.units.length, noun)}.${unfollowed}`, byPage };
  const { listed, missing, source } = best;
  if (missing.length === 0)
    return { grade, text: `All ${countedUnits(listed, noun)} in its ${source} were found.${unfollowed}`, byPage };
  const found = `${(listed - missing.length).toLocaleString("en")} of the ${countedUnits(listed, noun)} in its ${source} were found`;
  return { grade, text: `${found}, but not ${named(missing.map(({ number }) => number))}.${unfollowed}`, byPage };
}

function nounFor(all: readonly Provision[], { units: [first] }: Fit): string {
  const { mark, number } = first?.opening ?? {};
  const at = mark?.learnt ? all.findIndex((each) => each.kind === mark.kind && each.number === number) : -1;
  const unit = all[at];
  const sample = all.slice(at, at + SAMPLED_PROVISIONS).map(({ text }) => text);
  return unit ? nounOf(unit, detectLanguage(sample.join(" "))) : (mark?.kind ?? "section");
}

/** One sentence on the numbers that are left out, unless the document's own list leaves them out too. */
export function gapWarnings(provisions: readonly Provision[], fit: Fit): string[] {
  const {
    units,
    testimonies: [best],
  } = fit;
  if (best && best.missing.length === 0 && best.listed >= units.length * 0.9) return [];
  const gaps = units.flatMap(({ opening, step }, at) => {
    if (step !== "gap") return [];
    const before = units[at - 1]?.opening;
    // A code starts at 111-1, since its first digits say which book, title and chapter it is.
    const [, ...below] = opening.ordinal.parts;
    if (!before && opening.number.includes("-") && below.length > 0 && below.every((part) => part === 1)) return [];
    // A bill's own sections go on after those that it adds to a code.
    const depth = opening.ordinal.parts.length;
    const own = units.slice(0, at).findLast((each) => each.opening.ordinal.parts.length === depth)?.opening;
    if (own && own !== before && stepBetween(own.ordinal, opening.ordinal) === "next" && depth === 1) return [];
    // A part of a larger set starts at its own number, as a thirteenth standard does at 13.1.
    if (
      !before &&
      below.length > 0 &&
      below.every((part) => part === 1) &&
      units.every((each) => each.opening.ordinal.parts[0] === opening.ordinal.parts[0])
    )
      return [];
    const page = opening.block.boxes[0]?.page;
    const to = before?.number === opening.number ? `${opening.number} again` : opening.number;
    const leap = before ? `from ${before.number} to ${to}` : `straight to ${to}`;
    return [page ? `${leap} (page ${page})` : leap];
  });
  return gaps.length > 0
    ? [`The ${nounFor(flatten(provisions), fit)} numbers go ${named(gaps)}. Check whether the file has those between.`]
    : [];
}

function named(items: readonly string[]): string {
  const more = items.length - NAMED_AT_MOST;
  return items.slice(0, NAMED_AT_MOST).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Three entries vouch for a short text, and say nothing of 160 paragraphs. */
function speaksFor(listed: number, { units, style }: Fit): boolean {
  const enough = style.headings === "none" ? units.length / 2 : Math.min(3 * FEWEST_LISTED, units.length / 20);
  return listed >= Math.max(FEWEST_LISTED, enough);
}
