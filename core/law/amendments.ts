import { cue } from "../language/languages.ts";
import { pattern } from "../language/pattern.ts";
import { findNames, type NameMatch } from "./citing/instrument-names.ts";
import type { Outline } from "./outline.ts";
import { perOutline } from "./per-outline.ts";
import type { Provision } from "./provision.ts";

/** A provision that changes or repeals another instrument. `name` is missing where it does not say which. */
export type Amendment = { path: string; name?: NameMatch; repeals: boolean };

const AMENDS = pattern()`${cue("amends")}`;
const AMENDING_HEADING = pattern("iu")`^${cue("amendingHeading")} `;
const REPEALED = pattern()`^ ${cue("isRepealed")}`;
const REPEALS = pattern()`^${cue("repeals")} $`;
const MAY_REPEAL = pattern()`${cue("isRepealed", "repeals")}`;
const ONLY_A_DETERMINER = pattern("iu")`^${cue("determiner")}?$`;

function amendmentIn({ path, kind, heading, text }: Provision): Amendment | undefined {
  const lawIn = (words: string): NameMatch | undefined =>
    findNames(words.slice(0, 400)).find(({ kind }) => kind !== "acronym");
  const headed = heading && AMENDING_HEADING.test(heading) ? lawIn(heading) : undefined;
  if (headed) return { path, name: headed, repeals: false };
  if (kind === "schedule" && /\bamendments\b/i.test(heading ?? "")) return { path, repeals: false };
  const formula = AMENDS.exec(text);
  if (formula) return { path, name: lawIn(text.slice(0, formula.index).replace(/[“‘„«].*/, "")), repeals: false };
  const name = MAY_REPEAL.test(text) ? lawIn(text) : undefined;
  if (!name) return undefined;
  const [before, after] = [text.slice(0, name.start), text.slice(name.end)];
  const isWhole = REPEALS.test(before) || (ONLY_A_DETERMINER.test(before) && REPEALED.test(after));
  return isWhole ? { path, name, repeals: true } : undefined;
}

/** The outermost provisions that amend or repeal, and under one that does not say what it amends, those that do. */
export function findAmendments(provisions: readonly Provision[]): Amendment[] {
  let isAnnounced = false;
  return provisions.flatMap((provision) => {
    if (provision.kind === "recital" || provision.kind === "preamble") return [];
    const amendment = amendmentIn(provision) ?? (isAnnounced ? { path: provision.path, repeals: false } : undefined);
    // British drafting announces the act in one paragraph, and changes it in those that follow.
    isAnnounced ||= provision.kind !== "section" && provision.text.endsWith("amended as follows.");
    return [...(amendment ? [amendment] : []), ...(amendment?.name ? [] : findAmendments(provision.children))];
  });
}

const amendmentsOf = perOutline((outline) => new Map(findAmendments(outline.roots).map((each) => [each.path, each])));

/** The amendment that a provision makes or is part of. Its words are then the other instrument's. */
export function amendmentAt(outline: Outline, path: string): Amendment | undefined {
  const amendments = amendmentsOf(outline);
  if (amendments.size === 0) return undefined;
  const line = [...outline.ancestors(path).map((above) => above.path), path];
  return line.map((each) => amendments.get(each)).findLast((each) => each && !each.repeals);
}
