import { ABOUT_ANY_FINE, SETS_FINE } from "../../language/en/everyday.ts";
import type { Outline } from "../../law/outline.ts";
import { perOutline } from "../../law/per-outline.ts";
import { enclosingUnit, lineage } from "../../law/unit.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import { weightOf } from "../../search/question/light-words.ts";
import { termsOf } from "../../search/text/terms.ts";
import { listAround } from "../excerpts/statement.ts";
import { largestSum } from "../quoting/highest.ts";
import type { Observed } from "./signs.ts";

/** Where the asker names no law, so many of those that search found give their own. */
const MOST_LAWS = 3;
/** Sums are costly to read, and stand only in texts with a digit or a word for a large number. */
const MAY_HAVE_SUM = /\d{3}|hundred|thousand|million|billion|lakh|crore/i;

const topFineOf = perOutline((outline: Outline) => {
  let top: { path?: string; sum: number } = { sum: 0 };
  for (const { path, text } of outline.all) {
    if (!MAY_HAVE_SUM.test(text) || enclosingUnit(outline, path)?.kind === "recital") continue;
    const setting = lineage(outline, path).flatMap((each) => [each.text, ...(each.columns ?? [])]);
    const sum = setting.some((words) => SETS_FINE.test(words)) ? largestSum(text, "en") : 0;
    if (sum > top.sum) top = { path, sum };
  }
  return top;
});

/**
 * For "what is the most that we can be fined?", which names no offence. The top tier may stand in a schedule with none
 * of those words, so every fine in the instrument is read.
 */
export function topFines({ topic, intent, understanding, options }: Observed): Locator[] {
  const general = new Set(termsOf(ABOUT_ANY_FINE, "en"));
  const namesOffence = understanding.concepts.some(({ term }) => !general.has(term) && weightOf(term, "en") === 1);
  if (!intent.highest || namesOffence || !SETS_FINE.test(topic.question)) return [];
  const placed = ["ownPlace", "inPlace"].map((sign) => options.filter(({ signs }) => signs[sign]));
  const meant = placed.find(({ length }) => length > 0) ?? options.filter(({ signs }) => !signs.elsewhere);
  const laws = new Map(meant.map(({ unit: { leads } }) => [leads[0].outline, leads[0].edition]));
  const fines = [...laws].flatMap(([outline, edition]) => {
    const { path } = topFineOf(outline);
    if (!path) return [];
    // One limit of several, such as for each breach and for a year, is not the whole of its tier.
    const isRow = outline.get(path)?.kind === "row";
    return [{ edition, outline, path: (!isRow && listAround(outline, path)?.leadIn.path) || path }];
  });
  return fines.slice(0, MOST_LAWS);
}
