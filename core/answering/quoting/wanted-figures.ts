import { LRUCache } from "lru-cache";
import { STATES_SUM } from "../../language/en/everyday.ts";
import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import type { Wanted } from "../../search/question/intent.ts";
import { unitsIn } from "../checks/figures.ts";

const UNITS: Record<Wanted, RegExp> = {
  duration: /^(?:minute|hour|day|week|month|year)$/,
  amount: /^(?:percent|money)$/,
  date: /^month \d/,
};
const UNCOUNTED_TIME = pattern("iu")`${cue("uncountedTime")}`;
/** "Without undue delay" answers "how soon?", though less well than a number. */
const UNCOUNTED_FIT = 0.6;

/** Sized in characters of text. The same sentences are candidates for question after question. */
const knownUnits = new LRUCache<string, string[]>({ maxSize: 2_000_000, sizeCalculation: (_, key) => key.length });

/** From 0 to 1: how surely a text holds the kind of figure that is wanted. */
export function supplies(text: string, language: string, wants: readonly Wanted[]): number {
  if (wants.length === 0) return 0;
  const key = `${language} ${text}`;
  const units = knownUnits.get(key) ?? unitsIn(text, language);
  knownUnits.set(key, units);
  if (wants.some((wanted) => units.some((unit) => UNITS[wanted].test(unit)))) return 1;
  if (wants.includes("amount") && STATES_SUM.test(text)) return 1;
  return wants.includes("duration") && UNCOUNTED_TIME.test(text) ? UNCOUNTED_FIT : 0;
}
