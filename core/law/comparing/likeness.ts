import { narrowed, UNSPACED } from "../../language/scripts.ts";
import type { Provision } from "../provision.ts";

/** Every provision of a text, in reading order. */
export type LawInLanguage = { language: string; all: readonly Provision[] };

/**
 * Below this, two texts are taken for different documents. Among real laws, versions and translations scored 0.6 and
 * up, and different laws 0.23 at most, even an act and the one that amends it.
 */
export const LEAST_LIKENESS = 0.3;

/** Laws of one legislature share many pairs of words, and far fewer runs of three. */
const RUN = 3;
/** With fewer numbers than this, their order says nothing about a translation. */
const LEAST_NUMBERS = 12;

const WORD = new RegExp(`${UNSPACED.source}|(?:(?!${UNSPACED.source})[\\p{L}\\p{M}\\p{N}])+`, "gu");

/**
 * How much two texts have in common, from 0 to 1, as a share of the longer, so that an extract is unlike the whole.
 * A translation has other words, but keeps the numbering and the figures.
 */
export function likeness(a: LawInLanguage, b: LawInLanguage): number {
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)];
  const byWords = sharedRuns(wordsA, wordsB);
  if (a.language === b.language) return byWords;
  const [numbersA, numbersB] = [numbersOf(a), numbersOf(b)];
  if (Math.min(numbersA.length, numbersB.length) < LEAST_NUMBERS)
    return Math.min(wordsA.length, wordsB.length) / Math.max(wordsA.length, wordsB.length, 1);
  const pathsOf = ({ all }: LawInLanguage): string[] => all.map(({ path }) => path);
  return Math.max(byWords, sharedRuns(numbersA, numbersB), sharedRuns(pathsOf(a), pathsOf(b)));
}

function wordsOf({ all }: LawInLanguage): string[] {
  return all.flatMap(
    ({ heading = "", text }) => `${heading} ${text}`.normalize("NFKC").toLowerCase().match(WORD) ?? [],
  );
}

function numbersOf({ all }: LawInLanguage): string[] {
  return all.flatMap(
    ({ number = "", heading = "", text }) => narrowed(`${number} ${heading} ${text}`).match(/\d+/g) ?? [],
  );
}

function sharedRuns(a: readonly string[], b: readonly string[]): number {
  const [runsA, runsB] = [runsOf(a), runsOf(b)];
  let shared = 0;
  for (const run of runsA) if (runsB.has(run)) shared++;
  return shared / Math.max(runsA.size, runsB.size);
}

/** A list that is shorter than a run counts as one. */
function runsOf(items: readonly string[]): Set<string> {
  const runs = new Set<string>();
  for (let at = 0; at === 0 || at + RUN <= items.length; at++) runs.add(items.slice(at, at + RUN).join(" "));
  return runs;
}
