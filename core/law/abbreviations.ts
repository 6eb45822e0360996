import type { Abbreviation } from "../language/abbreviations.ts";
import { findAbbreviations } from "../language/abbreviations.ts";
import { perOutline } from "./per-outline.ts";

/** Every abbreviation that a tree spells out, each once. */
export const abbreviationsIn = perOutline((outline): readonly Abbreviation[] => {
  const found = outline.all.flatMap(({ text }) => findAbbreviations(text));
  return [...new Map(found.toReversed().map((each) => [each.short, each])).values()].reverse();
});
