import type { Level } from "../../language/language.ts";
import { romanValue } from "../../language/roman.ts";
import type { Outline } from "../outline.ts";
import { perOutline } from "../per-outline.ts";
import type { Provision } from "../provision.ts";
import { isDivision, unitOf } from "../unit.ts";
import type { Pinpoint, Step } from "./citation.ts";
import { levelOf, standsAlone } from "./citation-words.ts";

/** `exact` is false when only an outer part was found: Article 33, for an Article 33(9) that does not exist. */
export type Located = { provision: Provision; exact: boolean };

const MOST_IN_RANGE = 300;

/** Provisions by how they are cited first: "article 33", "chapter 4", and with no level " op.acc.2" or " 3.2.1/1". */
const indexOf = perOutline((outline) => {
  const index = new Map<string, Provision[]>();
  const add = (key: string, provision: Provision): void => {
    const others = index.get(key);
    if (others) others.push(provision);
    else index.set(key, [provision]);
  };
  for (const provision of outline.all) {
    const unit = unitOf(provision);
    if (unit) add(keyOf(unit.level, unit.number), provision);
    // A source that came already split has the whole citation in each number: "3.2.1.(1)", "Part 2.14.(3)".
    if (provision.number?.includes(".")) add(keyOf(undefined, provision.number), provision);
  }
  return index;
});

function keyOf(level: Level | undefined, number: string): string {
  const plain = number
    .toLowerCase()
    .replace(/\.?\(/g, "/")
    .replace(/[)\s[\]º°]|\.$/g, "");
  return `${level ?? ""} ${level ? romanValue(plain) || plain : plain}`;
}

/** Each provision that these numbers can mean, counted from the top of the instrument. */
export function locate(outline: Outline, steps: readonly Step[]): Located[] {
  const [first, ...rest] = steps;
  if (!first || (first.counted && !standsAlone(first.level))) return [];
  const index = indexOf(outline);
  const levels: (Level | undefined)[] = first.level ? [first.level] : ["article", "section", "paragraph"];
  // "artículo 33.1" is paragraph 1 of Article 33, unless some article has that whole number.
  const isDecimalRule = first.level === "section" && first.number.split(".").length > 2;
  const parts = isDecimalRule ? [first.number] : first.number.split(".");
  const found: Located[] = [];
  for (let kept = parts.length; kept > 0 && !found.some(({ exact }) => exact); kept--) {
    const below = [...parts.slice(kept).map((number) => ({ number })), ...rest];
    const heads = levels.flatMap((level) => index.get(keyOf(level, parts.slice(0, kept).join("."))) ?? []);
    found.push(...outermost(heads).map((head) => descend(head, below)));
  }
  if (!found.some(({ exact }) => exact) && first.level !== "recital") found.unshift(...byWholeNumber(index, steps));
  const exact = found.filter((each) => each.exact);
  return exact.length > 0 ? exact : found.slice(0, 1);
}

function byWholeNumber(index: Map<string, Provision[]>, steps: readonly Step[]): Located[] {
  if (steps[0]?.level && !["section", "paragraph", "point", "article"].includes(steps[0].level)) return [];
  for (let kept = steps.length; kept > 0; kept--) {
    const number = steps.slice(0, kept).map((step) => step.number);
    const heads = index.get(keyOf(undefined, number.join("/")));
    if (heads) return heads.slice(0, 1).map((head) => descend(head, steps.slice(kept)));
  }
  return [];
}

/** "Section 3" is the instrument's own, before that of a schedule or of an act that it enacts. */
function outermost(provisions: Provision[]): Provision[] {
  const depth = ({ path }: Provision): number =>
    path.startsWith("/") ? 1 : path.split("/").length + +path.includes("~");
  const least = provisions.reduce((so, each) => Math.min(so, depth(each)), Number.POSITIVE_INFINITY);
  return provisions.filter((provision) => depth(provision) === least);
}

/** Follows numbers down from a provision, as far as they lead. */
export function descend(from: Provision, steps: readonly Step[]): Located {
  let provision = from;
  for (const [at, step] of steps.entries()) {
    if (step.counted) {
      const block = (step.level !== "sentence" && subparagraphsOf(provision)[Number(step.number) - 1]) || provision;
      const below = descend(block, steps.slice(at + 1));
      if (below.exact) return below;
      continue;
    }
    const child = childNumbered(provision, step);
    if (child) {
      provision = child;
      continue;
    }
    const parts = step.number.split(".").map((number) => ({ number }));
    if (parts.length > 1) return descend(provision, [...parts, ...steps.slice(at + 1)]);
    // A list that runs on inside a sentence has no provisions of its own.
    return { provision, exact: provision.children.length === 0 && hasItemInline(provision.text, step.number) };
  }
  return { provision, exact: true };
}

function hasItemInline(text: string, number: string): boolean {
  const at = text.indexOf(` (${number}) `);
  return at >= 0 && !levelOf(text.slice(text.lastIndexOf(" ", at - 1) + 1, at));
}

/** The provision that holds each unnumbered subparagraph, in order. A line of text is one. */
export function subparagraphsOf(provision: Provision): Provision[] {
  const blocks = [provision, ...provision.children.filter((child) => !child.number)];
  return blocks.flatMap((block) => (block.text ? block.text.split("\n").map(() => block) : []));
}

function childNumbered(parent: Provision, { number, level }: Step): Provision | undefined {
  const wanted = number.toLowerCase();
  const isCalled = (child: Provision, by: Level | undefined): boolean => {
    const unit = unitOf(child);
    if (!unit) return !standsAlone(by) && child.number?.toLowerCase() === wanted;
    const fits = unit.level === by || (!standsAlone(by) && !isDivision(child));
    return fits && keyOf("part", unit.number) === keyOf("part", wanted);
  };
  // Nearest first, through what a citation leaves unsaid: divisions, unnumbered blocks, and 3 above 3.1.
  const passable = (child: Provision): boolean =>
    !child.number || isDivision(child) || wanted.startsWith(`${child.number.toLowerCase()}.`);
  // Where there is no section of that number, the word may mean a part of a chapter, or a point of an annex.
  for (const by of level === "section" ? ([level, "subpart", undefined] as const) : [level]) {
    for (let row = parent.children; row.length > 0; row = row.filter(passable).flatMap((child) => child.children)) {
      const fitting = row.filter((child) => isCalled(child, by));
      // Point 1 of an annex whose every part has one is none of them.
      if (fitting.length > 1 && row !== parent.children && parent.children.some(isDivision)) return undefined;
      if (fitting.length > 0) return fitting.find((child) => child.number === number) ?? fitting[0];
    }
  }
  return undefined;
}

/** The provisions from `first` to `last` at their level, both included. */
function rangeOf(outline: Outline, first: Provision, last: Provision): Provision[] {
  const above = (provision: Provision): string => provision.path.slice(0, provision.path.lastIndexOf("/") + 1);
  const between = outline.all
    .slice(outline.indexOf(first.path) + 1, Math.max(outline.indexOf(last.path), 0))
    .filter((each) => each.number && each.kind === first.kind && above(each) === above(first));
  return first === last ? [first] : [first, ...between.slice(0, MOST_IN_RANGE), last];
}

/** Every provision of a pinpoint or a range, or none unless `find` is sure of it. */
export function expand(
  outline: Outline,
  { steps, through }: Pick<Pinpoint, "steps" | "through">,
  find: (steps: readonly Step[]) => Provision | undefined = (each) => theOnly(locate(outline, each)),
): Provision[] {
  const first = find(steps);
  const last = first && through && find(through);
  if (!first) return [];
  return last && outline.indexOf(last.path) > outline.indexOf(first.path) ? rangeOf(outline, first, last) : [first];
}

export function theOnly(located: readonly Located[]): Provision | undefined {
  return located.length === 1 && located[0]?.exact ? located[0].provision : undefined;
}
