import type { Outline } from "../../law/outline.ts";
import { enclosingUnit } from "../../law/unit.ts";
import type { Understanding } from "../../search/question/everyday/understanding.ts";
import type { Lead } from "../asking.ts";
import { type Bag, wholeBagOf } from "./bags.ts";

/** A recital further down says little of what was asked. */
const MOST_BRIDGES = 3;
/** Search ranks every recital low, so its score counts only to this power. */
const TRUST = 0.25;
/** Added to a text's weight, so that three words in common do not make a short point a perfect match. */
const SHORT_TEXT = 25;

/**
 * A recital explains a rule in plainer words than the rule's own, so a question often matches the recital alone. This
 * gives, from 0 to 1, how much of a text the best recitals of its instrument repeat.
 */
export function recitalBridge(
  leads: readonly Lead[],
  { rarity }: Understanding,
): (outline: Outline, bags: readonly Bag[]) => number {
  const recitals = leads
    .flatMap(({ outline, path, score }) => {
      const unit = enclosingUnit(outline, path);
      return unit?.kind === "recital" ? [{ outline, unit, trust: (score / (leads[0]?.score ?? 1)) ** TRUST }] : [];
    })
    .slice(0, MOST_BRIDGES);
  return (outline, bags) => {
    let best = 0;
    for (const { unit, trust } of recitals.filter((each) => each.outline === outline)) {
      const { counts } = wholeBagOf(unit);
      let [shared, whole] = [0, SHORT_TEXT];
      for (const term of bags.flatMap((bag) => [...bag.counts.keys()])) {
        const weight = rarity(term);
        whole += weight;
        if (counts.has(term)) shared += weight;
      }
      best = Math.max(best, (trust * shared) / whole);
    }
    return best;
  };
}
