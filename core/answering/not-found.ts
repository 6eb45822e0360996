import { formatDate } from "../language/dates.ts";
import { phraseIn } from "../language/phrases.ts";
import { flatten } from "../law/provision.ts";
import type { Instrument } from "../library/instrument.ts";
import type { Locator } from "../library/lookup/locator.ts";
import type { Finding, Reason } from "./answer.ts";
import type { Asking, Extract, Lead } from "./asking.ts";
import { extractWhole } from "./quoting/extracts.ts";
import { unitsOf } from "./quoting/units.ts";
import { sourceOf } from "./source.ts";

const MOST_NEAREST = 3;
const GLIMPSE = 200;

export async function notFound(
  asking: Asking,
  reason: Reason,
  text: string,
  locators: readonly Locator[] = [],
): Promise<Finding> {
  const extracts = locators
    .flatMap((locator) => withWords(locator) ?? [])
    .map((locator) => extractWhole(locator, GLIMPSE));
  return withNearest(asking, reason, text, extracts);
}

/** Words alone did not settle it, which is never told as "the library does not say". */
export function unsure(asking: Asking, closest: readonly Extract[]): Promise<Finding> {
  const text = phraseIn(asking.language, closest.length > 0 ? "notSure" : "nothingClose");
  return withNearest(asking, "no_match", text, closest.slice(0, MOST_NEAREST));
}

async function withNearest(
  asking: Asking,
  reason: Reason,
  text: string,
  extracts: readonly Extract[],
): Promise<Finding> {
  const nearest = await Promise.all(extracts.map((extract) => sourceOf(asking, extract)));
  return { status: "not_found", reason, mode: "quoted", text, sources: [], nearest, notices: [] };
}

export function nearestOf(leads: readonly Lead[]): Locator[] {
  return unitsOf(leads)
    .slice(0, MOST_NEAREST)
    .map(([best]) => best);
}

/** A place that can be quoted. An instrument as a whole stands for its first article or section. */
export function withWords(locator: Locator): Locator | undefined {
  const { outline, path } = locator;
  const isUnit = ({ kind }: { kind: string }): boolean => ["article", "section", "rule"].includes(kind);
  const provision = path ? outline.get(path) : (outline.all.find(isUnit) ?? outline.all.find(({ text }) => text));
  return provision && flatten([provision]).some(({ text }) => text.trim())
    ? { ...locator, path: provision.path }
    : undefined;
}

export function tooEarlyFor({ language, scope }: Asking, { name, versions }: Instrument): string {
  const first = versions.find(({ superseded }) => !superseded);
  const dates = [scope.filters.asOf, first?.from].map((date) => (date ? formatDate(date, language) : ""));
  return [
    phraseIn(language, "tooEarly", name, ...dates),
    ...(first?.fromAssumed ? [phraseIn(language, "assumedDate")] : []),
  ].join(" ");
}
