import type { Level } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { type Group, matchAt, type Pinpoint, readGroup, readItem, type Step } from "./citation-group.ts";
import { AND, LEVEL_WORD, OF, ORDINAL, rankOf, standsAlone } from "./citation-words.ts";

export type { Pinpoint, Step };

/** One citing phrase, without the instrument's name: "points (a) and (b) of Article 9(2)" has two pinpoints. */
export type Citation = {
  pinpoints: Pinpoint[];
  start: number;
  end: number;
  /** Only "and", "or" or a comma stands between the citation before and this one. */
  chained: boolean;
};

const MOST_PINPOINTS = 100;

const OPENING = new RegExp(
  `(?<![\\p{L}\\p{N}-]|\\p{L}\\.|['’](?=s))(?:${ORDINAL} |${LEVEL_WORD}(?:(?<=[.§¶])|(?!\\p{L})))`,
  "giu",
);
const BESIDE = /,?\s{1,3}(?:the )?|,/y;
const INSIDE = new RegExp(`(?:, inclusive)?,?\\s${OF}(?:(?<=['’])|\\s)(?:the )?`, "iuy");
const CHAIN = pattern("iu")`^,?\s(?:${AND}\s)?(?:${cue("of", "inLaw", "underLaw", "through")} )?${cue("the")}?$`;
const CODE =
  /(?<![\p{L}\p{N}./@])[a-z]{2,4}(?:\.[a-z]{1,5})?(?:\.\d{1,2}){1,2}(?:\.r\d{1,2}(?:\.\d{1,2})?)?(?![\p{L}\p{N}])/giu;

const OF_THIS = pattern("iu")`^ ${cue("ofThis")}`;

/** Every citation in a text, in order. `typed` text is a person's, who may not bother with capitals or brackets. */
export function findCitations(text: string, typed = false): Citation[] {
  const citations: Citation[] = [];
  let previous: Phrase | undefined;
  for (let found = matchAt(OPENING, text, 0); found; ) {
    const phrase = readPhrase(text, found.index, typed);
    if (phrase) {
      const gap = previous ? text.slice(previous.end, phrase.start) : "";
      const chained = gap.length < 20 && CHAIN.test(gap);
      if (previous && chained) shareOuterSteps(previous, phrase, text);
      citations.push({ pinpoints: phrase.pinpoints, start: phrase.start, end: phrase.end, chained });
      previous = phrase;
    }
    found = matchAt(OPENING, text, phrase?.end ?? found.index + found[0].length);
  }
  return citations;
}

/** What may be the codes of measures: "op.acc.2". Only an instrument that has such a code can tell. */
export function findCodes(text: string): Pinpoint[] {
  return [...text.matchAll(CODE)].map((found) => ({
    steps: [{ number: found[0].toLowerCase() }],
    start: found.index,
    end: found.index + found[0].length,
  }));
}

/** A number with no word before it, as in "HIPAA 164.404(b)". */
export function bareNumberAt(text: string, at: number): Pinpoint | undefined {
  const item = /\d/.test(text[at] ?? "") ? readItem(text, at, "section", true) : undefined;
  return item && { ...item, steps: item.steps.map((step) => ({ ...step, level: undefined })) };
}

type Phrase = { pinpoints: Pinpoint[]; start: number; end: number; inward: boolean };

/** Runs of levels, each one inside the next: "point (a) | of the first subparagraph | of Article 6(1)". */
function readPhrase(text: string, start: number, typed: boolean): Phrase | undefined {
  const first = readRun(text, start, typed);
  if (!first) return undefined;
  let { pinpoints, end, outermost } = first;
  for (let link = matchAt(INSIDE, text, end); link; link = matchAt(INSIDE, text, end)) {
    const outer = readRun(text, end + link[0].length, typed);
    if (!outer || !canHold(outer.outermost, outermost, link[0].trim())) break;
    const inner = pinpoints;
    pinpoints = outer.pinpoints
      .flatMap((above) =>
        inner.map((below) => ({ ...nested(above, below), ...spanOf(inner.length > 1 ? below : above) })),
      )
      .slice(0, MOST_PINPOINTS);
    ({ end, outermost } = outer);
  }
  const [only] = pinpoints;
  if (only && pinpoints.length === 1) Object.assign(only, { start, end });
  return { pinpoints, start, end, inward: end === first.end };
}

function canHold(outer: Level, inner: Level, link: string): boolean {
  // "Part 1 of Schedule 2 to", but "from paragraph 1 to Article 5" is no nesting.
  if (link.startsWith("to") && outer !== "annex" && outer !== "schedule") return false;
  // Indian rules and some treaties have clauses above their subparagraphs.
  return rankOf(outer) < rankOf(inner) || (outer === "point" && inner === "subparagraph");
}

/** Levels from the outside in: "Article 6(1), first subparagraph, point (a)". */
function readRun(
  text: string,
  start: number,
  typed: boolean,
): { pinpoints: Pinpoint[]; end: number; outermost: Level } | undefined {
  const first = readGroup(text, start, typed);
  if (!first) return undefined;
  const pinpoints = [...first.items];
  let last: Group = first;
  for (let gap = matchAt(BESIDE, text, last.end); gap; gap = matchAt(BESIDE, text, last.end)) {
    const next = readGroup(text, last.end + gap[0].length, typed);
    const above = pinpoints.at(-1);
    if (!next || !above || above.through || !continuesInward(last, next, gap[0], text)) break;
    const [head, ...rest] = next.items.map((below) => nested(above, below));
    if (head) pinpoints.splice(-1, 1, { ...head, start: above.start }, ...rest);
    last = next;
  }
  return { pinpoints, end: last.end, outermost: first.level };
}

function continuesInward(outer: Group, inner: Group, gap: string, text: string): boolean {
  if (rankOf(inner.level) <= rankOf(outer.level)) return false;
  if (!gap.includes(",")) return true;
  // "Annex I, Article 5" and "Article 5, point (a) of Article 6" are lists.
  if (inner.level === "article" || inner.level === "recital") return false;
  const link = matchAt(INSIDE, text, inner.end);
  const holder = link && readGroup(text, inner.end + link[0].length, false);
  return (
    !holder || (rankOf(holder.level) < rankOf(outer.level) === standsAlone(outer.level) && holder.level !== outer.level)
  );
}

function nested(above: Pinpoint, below: Pinpoint): Pinpoint {
  const through = below.through && [...above.steps, ...below.through];
  return { steps: [...above.steps, ...below.steps], ...(through && { through }), ...spanOf(below) };
}

function spanOf({ start, end }: Pinpoint): { start: number; end: number } {
  return { start, end };
}

/** In "§ 30 Absatz 1 oder Absatz 2" and "point (a) or point (b) of Article 6", both belong to the one that is named. */
function shareOuterSteps(before: Phrase, after: Phrase, text: string): void {
  const lend = (lender: Pinpoint | undefined, borrower: Phrase): boolean => {
    const level = borrower.pinpoints[0]?.steps[0]?.level;
    const at = lender?.steps.findIndex((step) => step.level === level) ?? -1;
    if (!lender || at < 1 || standsAlone(level)) return false;
    const above = { ...lender, steps: lender.steps.slice(0, at) };
    for (const pinpoint of borrower.pinpoints) Object.assign(pinpoint, nested(above, pinpoint));
    return true;
  };
  const saysOwn = OF_THIS.test(text.slice(after.end, after.end + 20));
  if (before.inward && after.inward && !saysOwn && lend(before.pinpoints.at(-1), after)) return;
  if (!after.inward) lend(after.pinpoints[0], before);
}
