import { type Alignable, align, type Pair } from "./alignment.ts";
import type { Outline } from "./outline.ts";
import { printedLines } from "./printed.ts";
import { type RedlinePart, redline } from "./redline.ts";

/** What happened to one provision. One that has both a new number and new words is `renumbered`. */
export type Change = {
  change: "added" | "removed" | "amended" | "renumbered";
  /** Its path in the earlier version, unless it was added. */
  before?: string;
  /** Its path in the later version, unless it was removed. */
  after?: string;
  /** Of the provision with everything under it. */
  redline: RedlinePart[];
  /** For an amended or renumbered provision: the innermost parts of it that changed. */
  within: Change[];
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
  const { before, after } = pair;
  const change = kindOf(pair);
  if (!change) return [];
  const within = before && after && before.wording !== after.wording ? pair.children.flatMap(innermost) : [];
  return [
    {
      change,
      ...(before && { before: before.provision.path }),
      ...(after && { after: after.provision.path }),
      redline: redline(printed(before), printed(after)),
      within,
    },
  ];
}

function kindOf({ before, after }: Pair): Change["change"] | undefined {
  if (!before || !after) return before ? "removed" : after && "added";
  if (citedAs(before) !== citedAs(after)) return "renumbered";
  return before.wording === after.wording ? undefined : "amended";
}

/** Its path without the steps that only count unnumbered blocks. */
function citedAs({ provision }: Alignable): string {
  return provision.number ? provision.path.replace(/(?:^|\/)_\d+|~\d+/g, "").toLowerCase() : "";
}

function innermost(pair: Pair): Change[] {
  const { before, after } = pair;
  const keepsNumber = before?.key === after?.key;
  if (before && after && keepsNumber && before.wording === after.wording) return [];
  const below =
    before && after && keepsNumber && before.ownWording === after.ownWording ? pair.children.flatMap(innermost) : [];
  if (below.length > 0) return below;
  return changeOf(pair).map((change) => ({ ...change, within: [] }));
}

function printed(entry?: Alignable): string {
  return printedLines(entry?.all ?? []);
}
