import { isSmallWord } from "../../language/abbreviations.ts";
import { withoutAccents } from "../../language/accents.ts";
import type { Outline } from "../outline.ts";
import { slugOf } from "../path.ts";
import type { Provision } from "../provision.ts";
import { levelOf } from "./citation-words.ts";
import { tokensOf } from "./tokens.ts";

/** Enough of a word that "transitoria" and "TRANSITORIOS" are the same. */
const STEM = 5;

const stemsOf = (text: string): string[] =>
  tokensOf(text).flatMap(({ text: word }) =>
    isSmallWord(word) || levelOf(word) ? [] : withoutAccents(word).slice(0, STEM),
  );

/**
 * The provisions that go by a name with an ordinal in it, in whatever order its words are typed: "Segunda Disposición
 * Transitoria". The name's other words may stand in the heading over them.
 */
export function matchNames(outline: Outline, citation: string): Provision[] {
  const typed = stemsOf(citation.slice(0, 200));
  if (!typed.some((word) => /^\d/.test(word)) || typed.every((word) => /^\d/.test(word))) return [];
  return outline.all.filter(({ path, kind, heading = "" }) => {
    if (kind !== "disposition") return false;
    const own = stemsOf(heading.split(". ", 1)[0] ?? "");
    const above = outline.ancestors(path).flatMap((each) => stemsOf(each.heading ?? ""));
    return (
      own.every((word) => typed.includes(word)) &&
      ((above.length === 0 && !own.some((word) => word === "dispo")) ||
        typed.every((word) => own.includes(word) || above.includes(word)))
    );
  });
}

/** A heading of two characters is often spaced out: "附 則". */
function isSameName(slug: string, other: string): boolean {
  return slug.replaceAll("-", "") === other.replaceAll("-", "");
}

/** The parts of a tree that go by this name and have no number: the one annex, the preamble, a sole disposition. */
export function numberless(outline: Outline, name: string): Provision[] {
  const [wanted, level] = [slugOf(name), levelOf(name)?.level];
  return outline.all.filter((each) => {
    if (each.kind === "disposition") return isSameName(slugOf(each.heading?.split(". ", 1)[0] ?? ""), wanted);
    if (each.kind === "preamble") return wanted === "preamble";
    return !each.number && (each.kind === "annex" || each.kind === "schedule") && each.kind === level;
  });
}
