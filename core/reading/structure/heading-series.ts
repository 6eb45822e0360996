import type { Draft } from "./draft.ts";

/** Fewer numbered headings than this may be the steps of a procedure. */
const FEWEST = 8;

/**
 * In a text with no units, makes units of the longest run of headings that are numbered straight through from 1, such
 * as forty recommendations ahead of their much longer notes.
 */
export function promoteHeadingSeries(root: Draft): void {
  const runs: Draft[][] = [];
  for (const heading of numberedHeadings(root)) {
    const run = runs.findLast(({ length }) => length + 1 === Number(heading.number));
    if (heading.number === "1") runs.push([heading]);
    else run?.push(heading);
  }
  const [longest = [], rival = []] = runs.sort((a, b) => b.length - a.length);
  if (longest.length < Math.max(FEWEST, rival.length * 2)) return;
  for (const heading of longest) Object.assign(heading, { step: `s${heading.number}`, flat: true, scope: true });
}

function numberedHeadings({ children }: Draft): Draft[] {
  return children.flatMap((child) => {
    const isNumbered = child.kind === "section" && child.heading && !child.label && /^\d+$/.test(child.number ?? "");
    return isNumbered ? [child, ...numberedHeadings(child)] : numberedHeadings(child);
  });
}
