import { termKey, termOf } from "../definitions.ts";
import type { Outline } from "../outline.ts";
import { slugOf } from "../path.ts";
import { perOutline } from "../per-outline.ts";
import { flatten, type Provision } from "../provision.ts";
import { isDivision, unitOf } from "../unit.ts";
import { wording } from "./redline.ts";

/**
 * A provision that has a name of its own: a number, a heading or a defined term. Unnumbered words count as part of
 * the entry above them, since formats cut them into blocks differently.
 */
export type Alignable = {
  provision: Provision;
  /** What it is called among its siblings. Empty for a loose paragraph, which only its words identify. */
  key: string;
  /** The key of the section or part of an annex that it stands in, which its citation may not name. */
  division?: string;
  /** The provisions whose words are its own, and with those under it, in reading order. */
  own: Provision[];
  all: Provision[];
  /** The `wording` of each of these. */
  ownWording: string;
  wording: string;
  children: Alignable[];
};

/** An entry in two versions. One side is missing where it was added or removed. */
export type Pair = {
  before?: Alignable;
  after?: Alignable;
  children: Pair[];
  /** It came from under another entry. */
  moved?: true;
  /** Set, with neither side, in the place that a moved entry left. */
  movedTo?: Pair;
};

export type Alignment = { pairs: Pair[]; byOldPath: Map<string, Pair>; byNewPath: Map<string, Pair> };

/** The share of words that two entries with different numbers must have in common to be the same one. */
const ALIKE = 0.6;
const SAME_NUMBER_BONUS = 0.25;
const HEADING_WEIGHT = 0.2;
/** Shorter wordings ("Reserved") recur, and say nothing of where a provision went. */
const TELLING_LENGTH = 20;
const MOST_COMPARISONS = 40_000;

function keyOf(provision: Provision): string {
  const unit = unitOf(provision);
  if (unit) return `${unit.level} ${unit.number.toLowerCase()}`;
  if (provision.number) return provision.number.toLowerCase().replace(/\.$/, "");
  const term = termOf(provision);
  return term ? `“${termKey(term)}` : provision.heading ? `“${slugOf(provision.heading)}` : "";
}

function entryOf(provision: Provision, key: string, isTop: boolean, division?: string): Alignable {
  const own = [provision];
  const children: Alignable[] = [];
  const gather = (below: readonly Provision[]): void => {
    for (const child of below) {
      const childKey = keyOf(child);
      if (childKey) children.push(entryOf(child, childKey, false, isDivision(provision) ? key : division));
      else {
        own.push(child);
        gather(child.children);
      }
    }
  };
  const standsForHeading = isTop && holdsUnits(provision);
  if (!standsForHeading) gather(provision.children);
  const all = standsForHeading ? own : flatten([provision]);
  const wordsOf = (each: Provision): string =>
    wording(each === provision ? "" : (each.number ?? "")) + wording(each.heading ?? "") + wording(each.text);
  return {
    provision,
    key,
    division,
    own,
    all,
    ownWording: own.map(wordsOf).join(""),
    wording: all.map(wordsOf).join(""),
    children: children.filter((child) => child.wording),
  };
}

function holdsUnits(provision: Provision): boolean {
  if (isDivision(provision)) return true;
  const isUnit = unitOf(provision) !== undefined;
  return provision.children.some((child) =>
    isUnit
      ? child.path.split("/").length === 1 && unitOf(child)
      : holdsUnits(child) || unitOf(child) || (child.heading && !child.number),
  );
}

/** The units of a tree, and the headings of its divisions, in one list: an article may move to another chapter. */
const entriesOf = perOutline((outline): Alignable[] => {
  const isLegislation = outline.all.some(({ kind }) => kind === "article" || kind === "section");
  const collect = (provisions: readonly Provision[], above: string): Alignable[] =>
    provisions.flatMap((provision) => {
      const key = keyOf(provision);
      const holds = holdsUnits(provision);
      // Titles, enacting words and signatures are printed differently in every edition, or left out.
      const isFormal =
        isLegislation && (provision.path.startsWith("preamble") || (!key && !above && !provision.path.startsWith("/")));
      const own = isFormal ? [] : [entryOf(provision, isDivision(provision) ? `${above}/${key}` : key, true)];
      return holds ? [...own, ...collect(provision.children, `${above}${key && `/${key}`}`)] : own;
    });
  return collect(outline.roots, "").filter((entry) => entry.wording);
});

const alignments = perOutline(() => new WeakMap<Outline, Alignment>());

/** Which provision of one version is which of another. Recitals that only one of them prints are left out. */
export function align(before: Outline, after: Outline): Alignment {
  const known = alignments(before).get(after);
  if (known) return known;
  const sides = [entriesOf(before), entriesOf(after)];
  const isRecital = (entry: Alignable): boolean => entry.provision.kind === "recital";
  const [old = [], now = []] = sides.every((side) => side.some(isRecital))
    ? sides
    : sides.map((side) => side.filter((entry) => !isRecital(entry)));
  const alignment: Alignment = { pairs: paired(old, now), byOldPath: new Map(), byNewPath: new Map() };
  const everyPair = (pairs: Pair[]): Pair[] => pairs.flatMap((pair) => [pair, ...everyPair(pair.children)]);
  const all = everyPair(alignment.pairs);
  joinMoved(all);
  for (const pair of everyPair(alignment.pairs)) {
    for (const { path } of pair.before?.own ?? [])
      if (!alignment.byOldPath.get(path)?.after) alignment.byOldPath.set(path, pair);
    for (const { path } of pair.after?.own ?? [])
      if (!alignment.byNewPath.get(path)?.before) alignment.byNewPath.set(path, pair);
  }
  alignments(before).set(after, alignment);
  return alignment;
}

/** Where a provision of one version stands in another, through renumbering. Nothing if it was removed. */
export function follow(from: Outline, to: Outline, path: string): string | undefined {
  if (from === to || path === "") return path;
  const pair = align(from, to).byOldPath.get(path);
  if (!pair?.before || !pair.after) return undefined;
  const text = from.get(path)?.text;
  const block = pair.before.provision.path === path ? undefined : pair.after.own.find((each) => each.text === text);
  return (block ?? pair.after.provision).path;
}

/** In the order of the later version, with what was removed after the entry that it used to follow. */
function paired(before: Alignable[], after: Alignable[]): Pair[] {
  const partners = new Map<Alignable, Alignable>();
  const taken = new Set<Alignable>();
  const join = (old: Alignable, now: Alignable): void => {
    partners.set(now, old);
    taken.add(old);
  };
  const joinBy = (sign: (entry: Alignable) => string): void => {
    const waiting = groupedBy(
      before.filter((entry) => !taken.has(entry)),
      sign,
    );
    for (const now of after) {
      const old = partners.has(now) ? undefined : waiting.get(sign(now))?.shift();
      if (old) join(old, now);
    }
  };
  joinBy((entry) => `${entry.key} ${entry.wording}`);
  joinBy((entry) => (entry.wording.length >= TELLING_LENGTH ? entry.wording : ""));
  const candidates = similar(
    before.filter((entry) => !taken.has(entry)),
    after.filter((entry) => !partners.has(entry)),
  );
  for (const { old, now } of candidates) if (!taken.has(old) && !partners.has(now)) join(old, now);
  joinBy((entry) => entry.key);

  const removedAfter = new Map<Alignable | undefined, Pair[]>();
  let kept: Alignable | undefined;
  for (const old of before) {
    if (taken.has(old)) kept = old;
    else if (!removedAfter.get(kept)?.push(pairOf(old, undefined))) removedAfter.set(kept, [pairOf(old, undefined)]);
  }
  const rest = after.flatMap((now) => {
    const old = partners.get(now);
    return [pairOf(old, now), ...((old && removedAfter.get(old)) ?? [])];
  });
  return [...(removedAfter.get(undefined) ?? []), ...rest];
}

function pairOf(before: Alignable | undefined, after: Alignable | undefined): Pair {
  return { before, after, children: paired(before?.children ?? [], after?.children ?? []) };
}

function groupedBy<T>(items: T[], sign: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = sign(item);
    if (key && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Pairs that may be one provision, the likeliest first. */
function similar(before: Alignable[], after: Alignable[]): { old: Alignable; now: Alignable }[] {
  if (before.length * after.length > MOST_COMPARISONS || before.length === 0 || after.length === 0) return [];
  const bagOf = (entry: Alignable): Set<string> =>
    new Set(
      entry.all.flatMap(({ heading = "", text }) => `${heading} ${text}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []),
    );
  const bags = after.map((now) => ({ now, words: bagOf(now) }));
  return before
    .flatMap((old) => {
      const own = [...bagOf(old)];
      return bags.flatMap(({ now, words }) => {
        if (old.provision.kind !== now.provision.kind && old.key !== now.key) return [];
        const shared = (2 * own.filter((word) => words.has(word)).length) / (own.length + words.size);
        const [was, is] = [old, now].map(({ provision }) => provision.heading?.toLowerCase());
        const byHeading = was && is ? (was === is ? HEADING_WEIGHT : -HEADING_WEIGHT) : 0;
        const score = shared + byHeading + (old.key && old.key === now.key ? SAME_NUMBER_BONUS : 0);
        return score >= ALIKE ? [{ old, now, score }] : [];
      });
    })
    .sort((a, b) => b.score - a.score);
}

/** A provision that left one article and stands word for word in another has moved. */
function joinMoved(pairs: Pair[]): void {
  const telling = (entry?: Alignable): string =>
    entry && entry.wording.length >= 3 * TELLING_LENGTH ? entry.wording : "";
  const removed = groupedBy(pairs, (pair) => (pair.after ? "" : telling(pair.before)));
  for (const pair of pairs) {
    const sources = pair.before ? undefined : removed.get(telling(pair.after));
    const source = sources?.length === 1 ? sources.pop() : undefined;
    if (!source?.before) continue;
    Object.assign(pair, pairOf(source.before, pair.after), { moved: true });
    Object.assign(source, { before: undefined, children: [], movedTo: pair });
  }
}
