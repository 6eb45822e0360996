import { findWrittenDates } from "../language/dates.ts";
import { cue } from "../language/languages.ts";
import { pattern } from "../language/pattern.ts";
import { sentencesOf } from "../language/sentences.ts";
import { amendmentAt } from "./amendments.ts";
import { findCitations } from "./citing/citation.ts";
import { expand } from "./citing/locate.ts";
import type { Outline } from "./outline.ts";
import { perOutline } from "./per-outline.ts";
import { flatten, type Provision } from "./provision.ts";
import { isDivision, lineage } from "./unit.ts";

/**
 * A date from which a provision applies, as final provisions state it. `path` is "" for the whole instrument.
 * A `qualified` date holds only for some cases: "from 2 August 2028 as regards…".
 */
export type ApplicationDate = { path: string; from: string; source: string; qualified: boolean };

/** `partly` holds the other dates, in order, from which some of the provision or some of its cases apply. */
export type Commencement = { from?: string; partly: string[] };

const FINAL_HEADING = pattern("iu")`${cue("commencementHeading")}`;
const APPLIES = pattern("iu")`${cue("appliesFrom")}`;
const WHOLE = pattern("iu")`^(?:${cue("however")},? )?${cue("wholeLaw")}?\s*$`;
const EXCEPT = pattern("iu")`${cue("exceptFor")}`;
const QUALIFIED = pattern("iu")`^,? ${cue("asRegards")}`;

/** The application dates that an instrument's final provisions state plainly. */
export const applicationDates = perOutline((outline): readonly ApplicationDate[] => {
  const finals = outline.all.filter(
    (each) => !isDivision(each) && FINAL_HEADING.test(each.heading ?? "") && !amendmentAt(outline, each.path),
  );
  const dates: ApplicationDate[] = [];
  const exceptions: string[] = [];
  for (const provision of new Set(flatten(finals))) {
    for (const sentence of statementsIn(provision.text)) {
      const read = readSentence(outline, provision, sentence.slice(0, 1500));
      dates.push(...read.dates);
      exceptions.push(...read.exceptions);
    }
  }
  // What is excepted from an early date, and given none of its own, goes back to the general one.
  const general = dates.find(({ path }) => path === "");
  const undated = exceptions.filter((path) => !dates.some((date) => date.path === path));
  return [...dates, ...undated.map((path) => ({ source: "", from: "", ...general, path, qualified: false }))];
});

/** A line, or a semicolon before a capital, starts another statement as a full stop does. */
function statementsIn(text: string): string[] {
  return text
    .split(/\n|(?<=;) (?=\p{Lu}\p{Ll}+ )/u)
    .flatMap((line) => sentencesOf(line).map(({ start, end }) => line.slice(start, end)));
}

function readSentence(
  outline: Outline,
  provision: Provision,
  sentence: string,
): { dates: ApplicationDate[]; exceptions: string[] } {
  const nothing = { dates: [], exceptions: [] };
  const verb = APPLIES.exec(sentence);
  if (!verb) return nothing;
  const own = findWrittenDates(sentence).filter(({ start }) => start >= verb.index);
  // "… shall apply from: (i) 2 December 2027 as regards …; (ii) …".
  const listed = provision.children.flatMap(({ text }) => findWrittenDates(text).filter(({ start }) => start < 25));
  const [first] = own;
  if (first ? first.start - verb.index > 160 : !/:$/.test(sentence)) return nothing;
  const cited = (words: string): string[] =>
    findCitations(words)
      .filter(({ end }) => !/^ of (?:Regulation|Directive|Decision|the [A-Z]|that)/.test(words.slice(end, end + 20)))
      .flatMap(({ pinpoints }) => pinpoints.flatMap((pinpoint) => expand(outline, pinpoint)))
      .map(({ path }) => path);
  const except = EXCEPT.exec(sentence);
  const subjectEnd = Math.min(verb.index, except?.index ?? verb.index);
  // German puts the verb second, and may name the provisions after it.
  const subject = sentence.slice(
    0,
    /^(?:jedoch|allerdings) $/i.test(sentence.slice(0, subjectEnd)) ? first?.start : subjectEnd,
  );
  const paths = WHOLE.test(subject.replace(/,\s*$/, "")) ? [""] : cited(subject);
  const exceptions = except
    ? cited(sentence.slice(except.index, except.index < verb.index ? verb.index : undefined))
    : [];
  const dated = (each: string[], from: string, qualified: boolean): ApplicationDate[] =>
    each.map((path) => ({ path, from, source: provision.path, qualified }));
  if (!first) return { dates: listed.flatMap(({ date }) => dated(paths, date, true)), exceptions };
  const later = except && except.index > first.start ? own.find(({ start }) => start > except.index) : undefined;
  return {
    dates: [
      ...dated(paths, first.date, QUALIFIED.test(sentence.slice(first.end))),
      ...(later ? dated(exceptions, later.date, false) : []),
    ],
    exceptions,
  };
}

/** When a provision applies: the date given for it, else for the nearest thing above it. `corrections` win. */
export function applicationOf(outline: Outline, path: string, corrections: Record<string, string> = {}): Commencement {
  const corrected = Object.entries(corrections).map(([each, from]) => ({ path: each, from }));
  const dates = [...applicationDates(outline).filter((date) => !Object.hasOwn(corrections, date.path)), ...corrected];
  if (dates.length === 0) return { partly: [] };
  const line = ["", ...lineage(outline, path).map((provision) => provision.path)];
  const nearest = line.findLast((each) => dates.some((date) => date.path === each));
  const [from, ...others] = dates
    .filter((date) => date.path === nearest)
    .map((date) => date.from)
    .sort();
  const isBelow = (each: string): boolean =>
    each !== "" && (path === "" || outline.ancestors(each).some((above) => above.path === path));
  const below = dates.filter((date) => isBelow(date.path)).map((date) => date.from);
  return {
    from: from || undefined,
    partly: [...new Set([...others, ...below])].filter((date) => date && date !== from).sort(),
  };
}
