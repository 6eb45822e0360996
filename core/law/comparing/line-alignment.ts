import { diffArrays } from "diff";
import { sentencesOf } from "../../language/sentences.ts";
import { labelOf, printedLine } from "../printed.ts";
import type { Provision } from "../provision.ts";
import type { Alignable, Pair } from "./alignment.ts";
import { MOST_EDITS, wording } from "./redline.ts";

/** A provision's own words in one version, or one subparagraph of them. */
export type Line = {
  text: string;
  /** The number and the heading with which `text` starts. */
  lead: string;
  depth: number;
  /** A space, where the paragraph goes on and only the other version breaks it. */
  end: "\n" | " ";
};

/** A line in both versions. One side is missing where it was added or removed. */
export type LinePair = { before?: Line; after?: Line };

/** `key` is the wording of the whole line, and `words` that of what follows its number. */
type Candidate = Line & { key: string; words: string; opens?: Provision };

type Likeness = (before: Candidate, after: Candidate) => boolean;
type Matcher = (before: Candidate[], after: Candidate[]) => LinePair[];

/** The share of words that two lines must have in common to be shown as one that was amended. */
const ALIKE = 0.5;
const MOST_COMPARISONS = 40_000;
/** So many letters tell one place in a provision from another. */
const TELLING = 30;

/** Which line of a provision and all under it is which in the other version. The order of both is kept. */
export function alignLines(pair: Pair): LinePair[] {
  const counterparts = new Map<Provision | undefined, Provision>();
  const note = ({ before, after, children }: Pair): void => {
    if (before && after) counterparts.set(before.provision, after.provision);
    children.forEach(note);
  };
  note(pair);
  const identical: Likeness = (old, now) => old.key === now.key;
  // The surest sign comes first, and each later one looks only between the lines that are paired already.
  const signs: Likeness[] = [
    identical,
    (old, now) => old.words.length >= TELLING && old.words === now.words,
    (old, now) => now.opens !== undefined && counterparts.get(old.opens) === now.opens,
  ];
  const bySharedWords: Matcher = (old, now) =>
    old.length * now.length > MOST_COMPARISONS ? unmatched(old, now) : matched(old, now, [alike()], unmatched);
  // Headings and lead-ins are paired first, so that a point is seen to move past one, and not the other way round.
  const identicalHead: Likeness = (old, now) => Boolean(old.opens?.children.length) && identical(old, now);
  return matched(linesOf(pair.before), linesOf(pair.after), [identicalHead, identical], (before, after) => {
    const [old, now] = [brokenAs(before, after), brokenAs(after, before)];
    return matched(joinedAs(old, now), joinedAs(now, old), signs, bySharedWords);
  });
}

function linesOf(entry?: Alignable): Candidate[] {
  const depths = new Map<Provision, number>();
  return (entry?.all ?? []).flatMap((provision, at): Candidate[] => {
    const depth = depths.get(provision) ?? 0;
    for (const child of provision.children) depths.set(child, depth + 1);
    const { lead, text } = printedLine(provision, at > 0);
    // The compared provision's title has a line to itself, whether or not numbered paragraphs follow.
    const lines = at === 0 && lead ? [provision.heading ?? "", ...provision.text.split("\n")] : text.split("\n");
    const [first, ...others] = lines.filter((line) => line.trim());
    if (!first) return [];
    const words = wording(first.slice(at > 0 ? labelOf(provision).length : 0));
    const own = { ...unnumbered(first, depth), lead: lead.slice(0, first.length), words, opens: provision };
    return [own, ...others.map((line) => unnumbered(line, depth + 1))];
  });
}

function unnumbered(text: string, depth: number): Candidate {
  const key = wording(text);
  return { text, lead: "", depth, end: "\n", key, words: key };
}

/** Breaks lines before each sentence that opens a line of the other version. */
function brokenAs(lines: Candidate[], others: Candidate[]): Candidate[] {
  const openings = new Set(others.map(({ words }) => words.slice(0, TELLING)));
  for (const { words } of lines) openings.delete(words.slice(0, TELLING));
  if (openings.size === 0) return lines;
  return lines.flatMap((line) => {
    const { text, lead, depth } = line;
    const breaks = sentencesOf(text)
      .map(({ start }) => start)
      .filter((start) => start > lead.length + 1 && text[start - 1] === " ")
      .filter((start) => openings.has(wording(text.slice(start, start + 3 * TELLING)).slice(0, TELLING)));
    if (breaks.length === 0) return line;
    return [0, ...breaks].map((start, at): Candidate => {
      const next = breaks[at];
      const piece = unnumbered(text.slice(start, next && next - 1), depth + 1);
      const words = piece.key.slice(line.key.length - line.words.length);
      return { ...(at === 0 ? { ...line, text: piece.text, key: piece.key, words } : piece), end: next ? " " : "\n" };
    });
  });
}

/** Formats cut words into blocks differently, so lines that the other version prints as one are compared as one. */
function joinedAs(lines: Candidate[], others: Candidate[]): Candidate[] {
  const other = others.map(({ key }) => key).join("\n");
  const joined: Candidate[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const runsOn = (start: string): boolean =>
      other.includes(`${last?.key.slice(-TELLING / 2)}${start.slice(0, TELLING / 2)}`);
    if (last?.words && line.words && (runsOn(line.key) || runsOn(line.words))) {
      const [text, key, words] = [last.text + last.end + line.text, last.key + line.key, last.words + line.key];
      Object.assign(last, { text, key, words, end: line.end });
    } else joined.push({ ...line });
  }
  return joined;
}

function matched(
  before: Candidate[],
  after: Candidate[],
  [sign, ...weaker]: Likeness[],
  otherwise: Matcher,
): LinePair[] {
  if (before.length === 0 || after.length === 0) return unmatched(before, after);
  if (!sign) return otherwise(before, after);
  const matches: LinePair[] = [];
  let [old, now, oldFrom, nowFrom] = [0, 0, 0, 0];
  for (const step of diffArrays(before, after, { comparator: sign, maxEditLength: MOST_EDITS }) ?? []) {
    if (step.added) now += step.count;
    else if (step.removed) old += step.count;
    else {
      matches.push(...matched(before.slice(oldFrom, old), after.slice(nowFrom, now), weaker, otherwise));
      for (let left = step.count; left > 0; left--) matches.push({ before: before[old++], after: after[now++] });
      [oldFrom, nowFrom] = [old, now];
    }
  }
  return [...matches, ...matched(before.slice(oldFrom), after.slice(nowFrom), weaker, otherwise)];
}

function unmatched(old: Candidate[], now: Candidate[]): LinePair[] {
  return [...old.map((before) => ({ before })), ...now.map((after) => ({ after }))];
}

function alike(): Likeness {
  const bags = new Map<Candidate, Set<string>>();
  const bagOf = (line: Candidate): Set<string> => {
    const bag = bags.get(line) ?? new Set(line.text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
    bags.set(line, bag);
    return bag;
  };
  return (before, after) => {
    const [old, now] = [bagOf(before), bagOf(after)];
    return 2 * [...old].filter((word) => now.has(word)).length >= ALIKE * (old.size + now.size);
  };
}
