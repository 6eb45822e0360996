import { ASKS_LIMITS } from "../../language/en/everyday.ts";
import type { Provision } from "../../law/provision.ts";
import { belowUnit, enclosingUnit } from "../../law/unit.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import type { Option } from "./options.ts";

/** In characters: as much as someone who asks for a rule's exceptions will read in a chat. */
export const WHOLE_RULE = 2400;

/**
 * For a question about how far a rule goes: the largest part of its article around a sentence that can be quoted whole,
 * since a rule's limits often stand beside it with no reference to it.
 */
export function wholeRuleAround({ unit, candidate }: Option, question: string): Provision | undefined {
  if (!ASKS_LIMITS.test(question)) return undefined;
  const [{ outline }, { path }] = [unit.leads[0], candidate.sentence];
  const around = [enclosingUnit(outline, path) ?? [], belowUnit(outline, path)].flat();
  return around.find((provision) => lengthOf(wholeOf(provision)) <= WHOLE_RULE);
}
