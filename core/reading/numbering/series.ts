import { narrowed } from "../../language/scripts.ts";
import { slugOf } from "../../law/path.ts";
import { isDivision } from "../../law/unit.ts";
import type { Block, Member } from "../block.ts";
import { HAS_VERB } from "../structure/headings.ts";
import type { Mark, Style } from "../styles/style.ts";
import type { Fit } from "./choose-style.ts";
import { isFirst, stepBetween } from "./numbers.ts";
import type { Opening } from "./openings.ts";
import { findOpenings, possibleOpenings } from "./openings.ts";
import type { Succession } from "./sequence.ts";
import { bestSequence } from "./sequence.ts";
import { leadLength } from "./shapes.ts";

/** Numbers that start again more often than this belong to the provisions around them, as "Step 1" does. */
const MOST_RESTARTS = 2;

/**
 * Marks the members of each series that runs beside the units: principles among numbered paragraphs, or the coded
 * controls of an appendix. Gives back the marks of those that only head runs of units, as divisions.
 */
export function markSeries(blocks: readonly Block[], marks: readonly Mark[], fit?: Fit): Mark[] {
  const taken = new Set(
    [...(fit?.units.map(({ opening }) => opening) ?? []), ...(fit?.others ?? [])].map(({ index }) => index),
  );
  const units = new Set(fit?.units.map(({ opening }) => opening.index));
  const free = possibleOpenings(blocks).filter((index) => !taken.has(index) && !fit?.contents.has(index));
  return marks.flatMap((mark, at): Mark[] => {
    const style: Style = { name: "series", units: [mark], divisions: [], sparse: mark.kind === "control" || undefined };
    const openings = findOpenings(blocks, style, free).filter(({ role, block }) => role === "unit" && !block.member);
    const chain = bestSequence(openings, style);
    const count = (step: string): number => chain.filter((link) => link.step === step).length;
    const inStep = chain.filter(
      ({ opening }, index) => index === 0 || isNext(chain[index - 1]?.opening, opening),
    ).length;
    if (chain.length < 3 || inStep < chain.length * 0.6 || count("restart") > MOST_RESTARTS) return [];
    // Each article's "§ 1" may stand on the article's own line, so that its paragraphs start again at 2 and no restart shows.
    const spread = new Set(openings.map(({ number }) => number)).size * (MOST_RESTARTS + 1);
    if (mark.kind === "section" && openings.length > spread) return [];
    const headsUnits = ({ opening: { index } }: Succession): boolean => {
      const first = [1, 2, 3, 4, 5].find((step) => units.has(index + step));
      return (
        first !== undefined &&
        blocks.slice(index, index + first).every(({ text }) => !HAS_VERB.test(text) && text.length < 200)
      );
    };
    if (mark.kind !== "control" && chain.filter(headsUnits).length >= chain.length * 0.7) {
      return [{ ...mark, kind: isDivision(mark) ? mark.kind : "division", prefix: `div${"abcdefghijk".charAt(at)}` }];
    }
    // An article or a section outside the units' sequence is another law's, or an annex's own.
    if (mark.kind !== "control" && mark.kind !== "requirement") return [];
    const members =
      mark.kind === "control" ? openings.filter(({ weight }) => weight > 0) : chain.map(({ opening }) => opening);
    for (const opening of members) opening.block.member = memberOf(opening, at);
    return [];
  });
}

function isNext(last: Opening | undefined, next: Opening): boolean {
  return last !== undefined && (stepBetween(last.ordinal, next.ordinal) === "next" || isFirst(next.ordinal));
}

function memberOf({ block, mark, number, length }: Opening, series: number): Member {
  const label = narrowed(block.text.slice(leadLength(block.text), length));
  // The letter of "B27" is a part of its number.
  if (/^[A-Z]{1,2}\.?\d/.test(label) && mark.kind !== "control")
    return { series: String(series), kind: mark.kind, number: label, label, step: label, length };
  const step = mark.kind === "control" ? number.replace(/[ /]/g, "") : slugOf(label.replace(/\S+$/, "")) + number;
  return { series: String(series), kind: mark.kind, number, label, step, length };
}
