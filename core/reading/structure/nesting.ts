import type { Label, LabelSense } from "../numbering/labels.ts";

/** A block that may start an item of a list, with the evidence around it. */
export type OpenItem = {
  label: Label;
  indent: number;
  /** The layout says that it goes on from the line before. */
  runsOn: boolean;
  /** Its words go on as a reference does: "(3) of this section". */
  cites: boolean;
  /** It follows another label on its line, so that its indent says nothing: the "(1)" of "(a)(1)". */
  inline: boolean;
  /** How the words before it end: announcing a list, at the end of a clause, or in the middle of one. */
  after: "lead-in" | "clause" | "words";
  /** The indent of an unnumbered paragraph directly before it. */
  proseIndent?: number;
  /** A heading stands between it and the last item. */
  afterHeading?: boolean;
  /** Its number goes on from its unit's, as 9.2.4 does from 9.2. */
  isOwn?: boolean;
  /** Its words are a heading, so the paragraphs after it are its own, however they are indented. */
  headed?: boolean;
};

/** Where an item goes: under `depth` open items, as the first of a list or not. */
export type ListDepth = { depth: number; first: boolean };

type Level = { sense: LabelSense; number?: string; indent?: number; count: number; headed?: boolean };
type Path = { open: Level[]; cost: number; place?: ListDepth; before?: Path };

const BEAM = 8;
const MAX_DEPTH = 9;
/** Indents that differ by less, in ems, are the same: labels may be aligned on their right. */
const SAME_INDENT = 0.9;

/** What each oddity costs. The reading of a unit's labels that costs least in all is taken. */
const COST = {
  newList: 0.3,
  listOfOne: 1.5,
  gap: 2.5,
  lateStart: 4.2,
  familyAgain: 1.5,
  restart: 2,
  wrongIndent: 1.2,
  ignoredLeadIn: 1,
  midSentence: 2.5,
  notALabel: 5,
  wrappedLine: 1,
};

/**
 * Finds the place of each item, or none for one that is only a line that starts like a label. The two meanings of
 * "(i)" are told apart by what follows, so several readings are carried along, and the cheapest wins at the end.
 */
export function nestItems(items: readonly OpenItem[]): (ListDepth | undefined)[] {
  let paths: Path[] = [{ open: [], cost: 0 }];
  for (const item of items) paths = cheapest(paths.flatMap((path) => continuations(path, item)));
  const total = (path: Path): number => path.cost + closingCost(path.open, 0);
  const places: (ListDepth | undefined)[] = [];
  for (let path = paths.sort((a, b) => total(a) - total(b))[0]; path?.before; path = path.before)
    places.push(path.place);
  return places.reverse();
}

function cheapest(paths: Path[]): Path[] {
  paths.sort((a, b) => a.cost - b.cost);
  const limit = (paths[0]?.cost ?? 0) + 7;
  const kept: Path[] = [];
  for (const path of paths) {
    if (kept.length === BEAM || path.cost > limit) break;
    if (!kept.some((other) => isSameState(other.open, path.open))) kept.push(path);
  }
  return kept;
}

function isSameState(a: Level[], b: Level[]): boolean {
  return a.length === b.length && a.every((level, depth) => level.sense === b[depth]?.sense);
}

function continuations(path: Path, item: OpenItem): Path[] {
  const { open } = path;
  if (item.inline && !path.place) return [{ open, cost: path.cost, before: path }];
  const doubtful = item.runsOn && (item.after === "words" || item.cites);
  const asText =
    item.label.member || (item.isOwn && !item.runsOn)
      ? Infinity
      : doubtful
        ? item.cites
          ? 0
          : COST.wrappedLine
        : COST.notALabel - (item.runsOn ? 1.5 : 0);
  const found: Path[] = [{ open, cost: path.cost + asText, before: path }];
  const indent = item.inline ? undefined : item.indent;

  function add(sense: LabelSense, depth: number, first: boolean, cost: number): void {
    const level = {
      sense,
      number: item.label.number,
      indent,
      headed: item.headed,
      count: first ? 1 : (open[depth]?.count ?? 0) + 1,
    };
    const extra = closingCost(open, first ? depth : depth + 1) + (doubtful ? COST.midSentence : 0);
    found.push({
      open: [...open.slice(0, depth), level],
      cost: path.cost + cost + extra,
      place: { depth, first },
      before: path,
    });
  }

  for (const sense of item.label.senses) {
    // A dash or bullet that the line before runs into has no sequence to speak for it.
    if (doubtful && sense.value === 0 && /^[—–-]$/.test(sense.family)) continue;
    open.forEach((level, depth) => {
      if (level.sense.family !== sense.family || item.inline) return;
      const step = stepCost(level.sense, sense);
      const moved = level.indent !== undefined && Math.abs(level.indent - item.indent) > SAME_INDENT;
      const misfit = (moved ? COST.wrongIndent : 0) + (item.after === "lead-in" ? COST.ignoredLeadIn : 0);
      if (step !== undefined) add(sense, depth, false, step + misfit + (open.length - depth) * 0.01);
      else if (sense.value === 1)
        add(
          sense,
          depth,
          true,
          COST.restart +
            (moved ? COST.wrongIndent : 0) +
            (item.after === "lead-in" && item.proseIndent === undefined ? COST.restart : 0),
        );
    });
    for (const [depth, cost] of listStarts(open, item, sense)) {
      if (depth < MAX_DEPTH) add(sense, depth, true, cost + startCost(open.slice(0, depth), item, sense));
    }
  }
  return found;
}

function stepCost(last: LabelSense, next: LabelSense): number | undefined {
  if (next.value === 0 && last.value === 0) return 0;
  const rise = next.value - last.value;
  if (next.inserted) return rise === 0 ? 0.2 : rise === 1 ? COST.gap : undefined;
  if (rise === 1) return 0;
  if (rise === 0 && next.value > 1) return COST.gap + 1;
  return rise > 1 ? COST.gap + Math.min((rise - 2) * 0.4, 3) : undefined;
}

/** The depths at which a new list could start, each with its cost. */
function listStarts(open: Level[], item: OpenItem, sense: LabelSense): [depth: number, cost: number][] {
  // "2.1." goes with paragraph "2.", though that ends in a point "2)".
  const isStem = (level: Level): boolean => sense.stem !== undefined && level.number === sense.stem;
  const stopped = open.findLastIndex((level) => isStem(level) && !level.sense.family.endsWith(")"));
  const stem = stopped >= 0 ? stopped : open.findLastIndex(isStem);
  if (stem >= 0) return [[stem + 1, 0]];
  if (item.inline) return [[open.length, 0]];
  // Such a paragraph is the unit's own, whatever list the unit opened with.
  if (/^1(?:§|Stk\.|raised)$/.test(sense.family)) return [[0, 0]];
  if (item.afterHeading || sense.stem !== undefined)
    return [
      [0, 0],
      [open.length, 1],
    ];
  // A coded requirement is one paragraph, and the words after it are its measure's.
  if (item.proseIndent !== undefined && open.at(-1)?.sense.family === "code") return [[open.length - 1, 0]];
  const leadIn = item.proseIndent ?? (sense.family === "term" && item.after !== "lead-in" ? item.indent : undefined);
  // A first item may be lost in its unit's opening line. The second still stands left of the points under the first.
  const isOuter = sense.value === 2 && item.indent < (open[0]?.indent ?? -Infinity) - SAME_INDENT;
  if (leadIn === undefined) return [[isOuter ? 0 : open.length, 0]];
  const holding = open.findLastIndex((level) => level.sense.stem !== undefined || level.headed) + 1;
  const owner = ownerDepth(open, leadIn, Math.max(holding, open[0]?.sense.family.startsWith("1") ? 1 : 0));
  return owner === open.length
    ? [[owner, 0]]
    : [
        [owner, 0],
        [open.length, 1],
      ];
}

function startCost(above: Level[], item: OpenItem, sense: LabelSense): number {
  const parent = above.at(-1);
  const shift = parent?.indent === undefined || item.inline ? 0 : item.indent - parent.indent;
  const late = sense.value > 1 || sense.inserted;
  let cost = COST.newList + (late ? COST.lateStart : 0);
  if (shift < -SAME_INDENT) cost += COST.wrongIndent;
  const isSetIn = shift > SAME_INDENT && (item.after === "lead-in" || sense.value > 0 || sense.family !== "term");
  // Each definition numbers its own points, so a family above it is no sign of a misreading.
  const within = above.slice(
    Math.max(
      above.findLastIndex((level) => level.sense.family === "term"),
      0,
    ),
  );
  if (within.some((level) => level.sense.family === sense.family) && !isSetIn) {
    cost += COST.familyAgain * (parent?.sense.family === sense.family ? 2 : 1);
  }
  return cost;
}

function closingCost(open: Level[], from: number): number {
  let cost = 0;
  for (let depth = from; depth < open.length; depth++) {
    const level = open[depth];
    if (level?.count === 1 && level.sense.value > 0) cost += COST.listOfOne;
  }
  return cost;
}

/** How many of the open items an unnumbered paragraph stays under: those whose labels stand to the left of it. */
export function ownerDepth(open: readonly { indent?: number }[], indent: number, atLeast: number): number {
  const deepest = open.findLastIndex((level) => level.indent !== undefined && indent > level.indent + SAME_INDENT);
  return Math.min(Math.max(deepest + 1, atLeast), open.length);
}
