import { referencesIn } from "../../law/citing/references.ts";
import { flatten, fullText } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { citeOf } from "../../library/lookup/locator.ts";
import { overlap } from "../excerpts/statement.ts";
import { unitsIn } from "./figures.ts";
import type { Proof } from "./proof.ts";

/** Words that say what a quote is about, without being part of it. */
export type Background = { cite: string; heading?: string; text?: string };

/** In characters. Of anything longer, the heading and the opening name the subject. */
const LONGEST = { text: 900, opening: 200 };
/** A tier of fines cites about this many articles. */
const MOST_CITED = 24;
/** Past this many, they are a catalogue, which a claim names by its headings. */
const MOST_IN_FULL = 5;

/** The sentences before a statement in its own provision, what it refers to in its law, and its other tiers. */
export function backgroundOf(proof: Proof): Background[] {
  const { extract, spans } = proof;
  const { outline } = extract;
  const [first] = spans;
  const before = first ? (outline.get(first.path)?.text.slice(0, first.start).trim() ?? "") : "";
  const referred = spans.flatMap((span) =>
    referencesIn(outline, span.path).flatMap((reference) =>
      reference.to === "own" && overlap(span, { ...span, start: reference.start, end: reference.end })
        ? reference.paths
        : [],
    ),
  );
  const paths = [...new Set(referred)].slice(0, MOST_CITED);
  const cited = paths.flatMap((path) => {
    const provision = outline.get(path);
    if (!provision) return [];
    const whole = fullText(provision);
    const room = paths.length > MOST_IN_FULL ? LONGEST.opening : LONGEST.text;
    const text = whole.length > room ? `${whole.slice(0, room)} …` : whole;
    return [{ cite: citeOf({ ...extract, path }), heading: provision.heading, text }];
  });
  const earlier =
    first && before ? [{ cite: citeOf({ ...extract, path: first.path }), text: before.slice(-LONGEST.text) }] : [];
  return [...earlier, ...cited, ...otherTiers(proof).filter(({ cite }) => !cited.some((each) => each.cite === cite))];
}

/** "The highest fine" is true or false by the other sums in its article. */
function otherTiers({ extract, spans, statement }: Proof): Background[] {
  const { outline, edition } = extract;
  const hasSum = (text: string): boolean => unitsIn(text, edition.version.language).includes("money");
  const unit = enclosingUnit(outline, extract.path);
  if (!unit || !hasSum(statement)) return [];
  return flatten([unit])
    .filter(({ path, text }) => !spans.some((span) => span.path === path) && hasSum(text))
    .slice(0, MOST_CITED)
    .map(({ path, text }) => ({ cite: citeOf({ ...extract, path }), text: text.slice(0, LONGEST.text) }));
}
