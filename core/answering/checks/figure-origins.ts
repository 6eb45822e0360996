import { findCitations } from "../../law/citing/citation.ts";
import type { Catalog } from "../../library/catalog.ts";
import { findInstruments } from "../../library/lookup/names.ts";
import { type Figure, figuresIn, figuresMissing } from "./figures.ts";
import type { Proof } from "./proof.ts";

/** Units that convert exactly, by their smallest. A month is no fixed number of days. */
const EXACT: Record<string, [base: string, size: number]> = {
  minute: ["minute", 1],
  hour: ["minute", 60],
  day: ["minute", 24 * 60],
  week: ["minute", 7 * 24 * 60],
  month: ["month", 1],
  year: ["month", 12],
};

const isAmong = (figure: Figure, figures: readonly Figure[]): boolean => figuresMissing([figure], figures).length === 0;

function isSamePeriod(a: Figure, b: Figure): boolean {
  const [first, second] = [EXACT[a.unit ?? ""], EXACT[b.unit ?? ""]];
  if (!first || !second || a.working || b.working) return false;
  return first[0] === second[0] && Number(a.value) * first[1] === Number(b.value) * second[1];
}

/** Whether one could be mistaken for the other: two periods, two sums, or a bare number and anything. */
function isComparable(a: Figure, b: Figure): boolean {
  const kindOf = ({ unit = "" }: Figure): string => (unit in EXACT ? "period" : unit.replace(/ \d+$/, " of the year"));
  return !a.unit || kindOf(a) === kindOf(b);
}

/**
 * A text's figures, less the numbers of the provisions that it cites and its points' labels. Those are checked as
 * citations, and must not vouch for a count: "two cases" is not in "Article 2".
 */
export function amountsIn(text: string, language: string): Figure[] {
  const words = [false, true].reduce(
    (rest, typed) =>
      findCitations(rest, typed).reduceRight((so, { start, end }) => `${so.slice(0, start)} ; ${so.slice(end)}`, rest),
    text,
  );
  const bare = figuresIn(words.replace(/^\(\w+\)/gm, ""), language).filter(({ unit }) => !unit);
  const counted = figuresIn(text, language).filter(({ unit }) => unit);
  return [...counted, ...bare];
}

function statedBy({ extract: { edition }, stated }: Proof): Figure[] {
  const { name, officialNumber } = edition.instrument;
  const { language } = edition.version;
  return [...amountsIn(stated, language), ...figuresIn(`${name} ; ${officialNumber ?? ""}`, language)];
}

export type Allowance = {
  /** The figures of the question. */
  asked: readonly Figure[];
  /** How many there are of things that can be counted in the sources. */
  counts: readonly number[];
  /** A conclusion repeats the asker's facts, whether or not the law sets a figure against them. */
  isConclusion?: boolean;
};

/**
 * The figures that a text takes from the asker, or nothing if it has one from nowhere. Each figure must be in a
 * source, restate beside it a period that is, count a list, or be the asker's own. The asker's must stand beside the
 * law's figure of that kind, so that "is it 96 hours?" cannot become the rule.
 */
export function askersFiguresIn(
  claimed: readonly Figure[],
  proofs: readonly Proof[],
  { asked, counts, isConclusion }: Allowance,
): Figure[] | undefined {
  const stated = proofs.flatMap(statedBy);
  const sourced = claimed.filter((figure) => isAmong(figure, stated));
  const rest = figuresMissing(claimed, stated).filter(
    (figure) =>
      !sourced.some((each) => isSamePeriod(figure, each)) && (figure.unit || !counts.includes(Number(figure.value))),
  );
  if (rest.length === 0) return [];
  const limits = proofs.flatMap(({ statement, extract }) => amountsIn(statement, extract.edition.version.language));
  const isAskers = (figure: Figure): boolean => {
    // "She is 14" is said of years.
    const isAge = figure.unit === "year" && asked.some(({ value, unit }) => !unit && value === figure.value);
    if (!isAge && !isAmong(figure, asked)) return false;
    const rivals = limits.filter((limit) => isComparable(figure, limit));
    if (isConclusion && (!figure.unit || rivals.length === 0)) return true;
    return sourced.some((each) => isAmong(each, rivals));
  };
  return rest.every(isAskers) ? rest : undefined;
}

/** Whether a comparison names its laws in one order and gives their figures in another. */
export function swapsFigures(
  catalog: Catalog,
  text: string,
  claimed: readonly Figure[],
  proofs: readonly Proof[],
): boolean {
  const lawOf = ({ extract }: Proof) => extract.edition.instrument;
  const laws = proofs.map(lawOf);
  const named = findInstruments(catalog, text).flatMap(({ instruments }) =>
    instruments.filter((each) => laws.includes(each)),
  );
  if (new Set(named).size < 2) return false;
  const figures = proofs.map((proof) => ({ law: lawOf(proof), stated: statedBy(proof) }));
  let at = 0;
  for (const figure of claimed.filter(({ unit }) => unit)) {
    const [owner, ...others] = new Set(figures.filter(({ stated }) => isAmong(figure, stated)).map(({ law }) => law));
    if (!owner || others.length > 0 || !named.includes(owner)) continue;
    at = named.indexOf(owner, at);
    if (at < 0) return true;
  }
  return false;
}
