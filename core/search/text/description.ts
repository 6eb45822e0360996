import type { Edition, Instrument } from "../../library/instrument.ts";
import { termsOf } from "./terms.ts";

const LONGEST = 600;

const known = new WeakMap<Instrument, Map<string, Set<string>>>();

/** The terms of an instrument's title, type and tags. They hold for all its snippets, which seldom repeat them. */
export function descriptionOf({ instrument, version: { language } }: Edition): ReadonlySet<string> {
  const byLanguage = known.get(instrument) ?? new Map<string, Set<string>>();
  known.set(instrument, byLanguage);
  const { name, type, tags, title } = instrument;
  // A long title goes on to list the acts that it amends.
  const words = (): string =>
    [name, type, courtOf(instrument), title.slice(0, 150), ...Object.values(tags)].join(" ").slice(0, LONGEST);
  const terms = byLanguage.get(language) ?? new Set(termsOf(words(), language));
  byLanguage.set(language, terms);
  return terms;
}

/** A judgment's title names only the parties. Neutral citations of supreme courts end in SC: UKSC, IESC, NZSC. */
function courtOf({ type, officialNumber }: Instrument): string {
  if (type !== "judgment") return "";
  return `${/[A-Z]SC\b/.test(officialNumber ?? "") ? "supreme " : ""}court decision case`;
}
