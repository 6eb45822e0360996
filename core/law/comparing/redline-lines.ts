import type { Pair } from "./alignment.ts";
import { alignLines, type LinePair } from "./line-alignment.ts";
import { merged, type RedlinePart, redline, shortenRedline } from "./redline.ts";

export type RedlineLine = LinePair & { parts: RedlinePart[] };

/**
 * A provision and all under it, line by line. Words are compared only within a pair of lines, so no change runs from
 * one paragraph into another.
 */
export function redlineLines(pair: Pair): RedlineLine[] {
  return alignLines(pair).map(({ before, after }) => ({
    before,
    after,
    parts:
      before && after
        ? redline(before.text, after.text)
        : [{ op: before ? "removed" : "added", text: (before ?? after)?.text ?? "" }],
  }));
}

/** The lines as one redline, from which either version can be read. */
export function wholeRedline(lines: readonly RedlineLine[]): RedlinePart[] {
  const [lastOld, lastNew] = [lines.findLastIndex(({ before }) => before), lines.findLastIndex(({ after }) => after)];
  return merged(
    lines.flatMap(({ before, after, parts }, at): RedlinePart[] => {
      const [inOld, inNew] = [before && at < lastOld, after && at < lastNew];
      const op = inNew ? (inOld ? "same" : "added") : "removed";
      return at === lines.length - 1 ? parts : [...parts, { op, text: (inNew ? after : before)?.end ?? "\n" }];
    }),
  );
}

/** How far below the compared provision a line stands. */
export function depthOf({ before, after }: RedlineLine): number {
  return (after ?? before)?.depth ?? 0;
}

export function isChanged({ parts }: RedlineLine): boolean {
  return parts.some(({ op }) => op !== "same");
}

/**
 * The changed lines, each under the numbers, headings and lead-ins that it stands under, with `context` unchanged words
 * on each side of a change. A line of "…" stands for lines that are left out. The provision's own heading is left out
 * unless it changed, since it is given with the citation.
 */
export function excerptLines(lines: readonly RedlineLine[], context: number): RedlineLine[] {
  const kept = new Set<number>();
  lines.forEach((line, at) => {
    if (!isChanged(line)) return;
    for (const place of [at, ...above(lines, at, "before"), ...above(lines, at, "after")]) kept.add(place);
  });
  const excerpt: RedlineLine[] = [];
  let last: number | undefined;
  for (const at of [...kept].sort((a, b) => a - b)) {
    const line = lines[at] as RedlineLine;
    const { text = "", lead = "", depth = 0 } = line.after ?? line.before ?? {};
    if (depth === 0 && lead && !isChanged(line)) continue;
    if (last !== undefined && at > last + 1) {
      excerpt.push({ after: { text: "…", lead: "", depth, end: "\n" }, parts: [{ op: "same", text: "…" }] });
    }
    const opening = lead.match(/\S+/g)?.length ?? 0;
    // The end of a lead-in says what its list is: "shall not apply to:".
    const ends = isChanged(line)
      ? { opening }
      : { opening: opening + context / 2, closing: leadsIn(text) ? context : 0 };
    excerpt.push({ ...line, parts: shortenRedline(line.parts, context, ends) });
    last = at;
  }
  return excerpt;
}

/** `excerptLines` as one redline. */
export function excerptOf(lines: readonly RedlineLine[], context: number): RedlinePart[] {
  return joinedLines(excerptLines(lines, context));
}

/** For showing: every line ends, whichever version has it. */
export function joinedLines(lines: readonly RedlineLine[]): RedlinePart[] {
  const end: RedlinePart = { op: "same", text: "\n" };
  return merged(lines.flatMap(({ parts }, at) => (at > 0 ? [end, ...parts] : parts)));
}

function leadsIn(text: string): boolean {
  return /[:—–]$/.test(text);
}

/** The places of the lines that a line stands under in one version. A second list has its lead-in beside it. */
function above(lines: readonly RedlineLine[], at: number, side: "before" | "after"): number[] {
  const places: number[] = [];
  let current = lines[at]?.[side];
  for (let place = at - 1; current && place >= 0; place--) {
    const line = lines[place]?.[side];
    const isLeadIn = line?.depth === current.depth && current.lead && !line.lead && leadsIn(line.text);
    if (!line || !(line.depth < current.depth || isLeadIn)) continue;
    places.push(place);
    current = line;
  }
  return places;
}
