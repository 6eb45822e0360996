import { PinciteError } from "../../errors.ts";
import { formatDate } from "../../language/dates.ts";
import { codeOf } from "../../law/citing/us-codes.ts";
import { type Edition, type Instrument, type StoredVersion, versionOn } from "../instrument.ts";
import { type Locator, type LookupScope, locatorIn } from "./locator.ts";
import { mentionsOf, type Relation } from "./mentions.ts";

/** The version that a scope's date and language pick, if the instrument had one by then. */
export function editionIn(scope: LookupScope, instrument: Instrument): Edition | undefined {
  if (scope.pinned?.instrument === instrument) return scope.pinned;
  const version = versionOn(instrument, scope.filters?.asOf, scope.language);
  return version && { instrument, version };
}

export function requireEdition(scope: LookupScope, instrument: Instrument): Edition {
  const edition = editionIn(scope, instrument);
  if (!edition) throw new PinciteError("not_found", tooEarly(instrument, scope.filters?.asOf ?? ""));
  return edition;
}

/** What to say of a date before an instrument's earliest version. */
export function tooEarly(instrument: Instrument, asOf: string): string {
  const first = instrument.versions.find((version) => !version.superseded);
  const from = `${formatDate(first?.from ?? "")}${first?.fromAssumed ? " (an assumed date)" : ""}`;
  return `The library has no version of ${instrument.name} as of ${formatDate(asOf)}. Its earliest is from ${from}.`;
}

/** One version for each date, earliest first, in a language where there is a choice. */
export function timeline(instrument: Instrument, language?: string): StoredVersion[] {
  const dates = new Set(instrument.versions.filter((version) => !version.superseded).map(({ from }) => from));
  return [...dates].flatMap((from) => versionOn(instrument, from ?? "0000-01-01", language) ?? []);
}

/** The editions in scope that have one of these rows in the table of mentions. */
export async function editionsMentioning(
  scope: LookupScope,
  relations: Relation[],
  names: readonly string[],
): Promise<Edition[]> {
  const rows = await mentionsOf(scope.library.db, relations, names);
  return [...new Set(rows.map((row) => row.reading_id))]
    .flatMap((id) => scope.catalog.edition(id) ?? [])
    .filter(({ instrument, version }) => editionIn(scope, instrument)?.version === version)
    .sort((a, b) => a.instrument.slug.localeCompare(b.instrument.slug));
}

/** Where a source's own identifier ("/us/usc/t17/s501") is in the library. */
export async function locatorsOfIdentifier(scope: LookupScope, path: string): Promise<Locator[]> {
  const locators: Locator[] = [];
  for (const edition of await editionsMentioning(scope, ["holds"], [codeOf(path)])) {
    const locator = await locatorIn(scope.library, edition, path);
    if (locator.outline.get(path)) locators.push(locator);
  }
  return locators;
}

/**
 * A consolidated text leaves out the recitals, which is no repeal. For a version that has none, this is the last one
 * before it that does.
 */
export async function withRecitals(
  scope: Pick<LookupScope, "library">,
  locator: Locator,
): Promise<Locator | undefined> {
  const { instrument, version } = locator.edition;
  const hasRecitals = ({ outline }: Locator): boolean => outline.all.some(({ kind }) => kind === "recital");
  if (hasRecitals(locator)) return locator;
  const earlier = timeline(instrument, version.language).filter(({ from }) => (from ?? "") < (version.from ?? ""));
  for (const each of earlier.reverse()) {
    const before = await locatorIn(scope.library, { instrument, version: each });
    if (hasRecitals(before)) return before;
  }
  return undefined;
}
