import type { Outline } from "../outline.ts";
import { type Alignable, align, type Pair } from "./alignment.ts";
import type { RedlinePart } from "./redline.ts";
import { type RedlineLine, redlineLines, wholeRedline } from "./redline-lines.ts";

/** What happened to one provision. One that has both a new number and new words is `renumbered`. */
export type Change = {
  change: "added" | "removed" | "amended" | "renumbered";
  /** Its path in the earlier version, unless it was added. */
  before?: string;
  /** Its path in the later version, unless it was removed. */
  after?: string;
  /** Of the provision with everything under it. */
  redline: RedlinePart[];
  /** The same, with each paragraph and point apart. */
  lines: RedlineLine[];
  /** For an amended or renumbered provision: the innermost parts of it that changed. */
  within: Change[];
  /** Its own heading or words changed, which `within` does not tell. */
  itself: boolean;
};

/** The changes between two versions: one for each article, section, annex or heading that differs, in order. */
export function diffOutlines(before: Outline, after: Outline): Change[] {
  return align(before, after).pairs.flatMap(changeOf);
}

/** The changes to one provision, which `side` says the path is of. For a chapter, those to each article in it. */
export function diffProvision(before: Outline, after: Outline, path: string, side: "before" | "after"): Change[] {
  const { pairs, byOldPath, byNewPath } = align(before, after);
  const [outline, byPath] = side === "before" ? [before, byOldPath] : [after, byNewPath];
  const own = byPath.get(path);
  const isInside = (entry?: Alignable): boolean =>
    Boolean(entry) && outline.ancestors(entry?.provision.path ?? "").some((above) => above.path === path);
  const counterpart = own?.[side === "before" ? "after" : "before"]?.provision.path;
  const other = side === "before" ? after : before;
  const inside = pairs.filter((pair) => {
    const elsewhere = pair[side] ? undefined : (pair.before ?? pair.after);
    return (
      isInside(pair[side]) ||
      other.ancestors(elsewhere?.provision.path ?? "").some((above) => above.path === counterpart)
    );
  });
  return [...(own ? [own] : []), ...inside].flatMap(changeOf);
}

function changeOf(pair: Pair): Change[] {
  // An article whose words went into another one is gone all the same.
  if (pair.movedTo) return changeOf({ before: pair.movedTo.before, children: [] });
  const { before, after } = pair;
  const change = kindOf(pair);
  if (!change) return [];
  const within = before && after && before.wording !== after.wording ? pair.children.flatMap(innermost) : [];
  const lines = redlineLines(pair);
  return [
    {
      change,
      ...(before && { before: before.provision.path }),
      ...(after && { after: after.provision.path }),
      redline: wholeRedline(lines),
      lines,
      within: distinct(within),
      itself: before?.ownWording !== after?.ownWording,
    },
  ];
}

/** A move is met twice: where it left, and where it arrived. */
export function distinct<T extends Pick<Change, "before" | "after">>(changes: readonly T[]): T[] {
  return [...new Map(changes.map((change) => [`${change.before} ${change.after}`, change])).values()];
}

function kindOf({ before, after, moved }: Pair): Change["change"] | undefined {
  if (!before || !after) return before ? "removed" : after && "added";
  const changedDivision = moved && before.division && after.division && before.division !== after.division;
  if (changedDivision || citedAs(before) !== citedAs(after)) return "renumbered";
  return before.wording === after.wording ? undefined : "amended";
}

/** Its path without the steps that only count unnumbered blocks. */
function citedAs({ provision }: Alignable): string {
  return provision.number ? provision.path.replace(/(?:^|\/)_\d+|~\d+/g, "").toLowerCase() : "";
}

function innermost(pair: Pair): Change[] {
  if (pair.movedTo) return innermost(pair.movedTo);
  const { before, after } = pair;
  const keepsNumber = before?.key === after?.key && !pair.moved;
  if (before && after && keepsNumber && before.wording === after.wording) return [];
  const below =
    before && after && keepsNumber && before.ownWording === after.ownWording ? pair.children.flatMap(innermost) : [];
  if (below.length > 0) return below;
  return changeOf(pair).map((change) => ({ ...change, within: [] }));
}
