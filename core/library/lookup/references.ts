import { THROUGH } from "../../law/citing/citation-words.ts";
import { expand } from "../../law/citing/locate.ts";
import { type Reference, referencesIn } from "../../law/citing/references.ts";
import { citeIdentifier, codeOf } from "../../law/citing/us-codes.ts";
import { follow } from "../../law/comparing/alignment.ts";
import { isWithin } from "../../law/path.ts";
import type { Version } from "../../law/provision.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { type Edition, type Instrument, publicVersion, versionOn } from "../instrument.ts";
import { requireLocatorRenumbered } from "./citations.ts";
import { editionIn, editionsMentioning, locatorsOfIdentifier } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn, pathOf } from "./locator.ts";
import { instrumentsKeyed, keysOf } from "./names.ts";

/** Characters of a provision's own text, and where they lead. No places: the target is not in the library. */
export type Link = { start: number; end: number; text: string; locators: Locator[] };

/** The JSON of `refs`. `unresolved` are the references to what is not in the library. */
export type Refs = {
  path: string;
  cite: string;
  version: Version;
  cites: { path: string; cite: string }[];
  citedBy: { path: string; cite: string }[];
  unresolved: string[];
};

/** Each instrument that mentions another must be loaded to see which provision it means. */
const MOST_CITING_INSTRUMENTS = 200;

export async function refs(scope: LookupScope, citation: string): Promise<Refs> {
  const locator = await requireLocatorRenumbered(scope, citation);
  const listed = (locators: Locator[]): Refs["cites"] =>
    locators.map((each) => ({ path: pathOf(each), cite: citeOf(each) }));
  const { locators, unresolved } = await outgoing(scope, locator);
  return {
    path: pathOf(locator),
    cite: citeOf(locator),
    version: publicVersion(locator.edition.version),
    cites: listed(locators),
    citedBy: listed(await citedBy(scope, locator)),
    unresolved,
  };
}

/** The references in a provision's own words, for making links of them. */
export async function referencesFrom(scope: LookupScope, locator: Locator): Promise<Link[]> {
  const links: Link[] = [];
  for (const reference of referencesIn(locator.outline, locator.path)) {
    const { start, end, text } = reference;
    links.push({ start, end, text, locators: await targetsOf(scope, locator, reference) });
  }
  return links;
}

/** What a provision, and everything under it, cites outside itself. */
export async function cites(scope: LookupScope, locator: Locator): Promise<Locator[]> {
  return (await outgoing(scope, locator)).locators;
}

export async function outgoing(
  scope: LookupScope,
  locator: Locator,
): Promise<{ locators: Locator[]; unresolved: string[] }> {
  const inside = pathsUnder(locator);
  const places = new Map<string, Locator>();
  const unresolved = new Set<string>();
  for (const path of inside) {
    for (const reference of referencesIn(locator.outline, path)) {
      const targets = await targetsOf(scope, { ...locator, path }, reference);
      if (targets.length === 0 && reference.to === "other") unresolved.add(describe(reference));
      for (const target of targets) {
        const isSelf =
          target.edition.instrument === locator.edition.instrument && (!target.path || inside.has(target.path));
        if (!isSelf) places.set(pathOf(target), target);
      }
    }
  }
  return { locators: [...places.values()], unresolved: [...unresolved] };
}

function describe({ text, name, pinpoint, identifier }: Reference & { to: "other" }): string {
  if (identifier) return citeIdentifier(identifier) ?? text;
  return pinpoint ? `${text} of ${name}` : name;
}

const RANGE = new RegExp(`[\\d)a-z](?: ${THROUGH} | ?[-–] ?)\\d`);

/** Reading every provision's references takes a while, and most can be seen not to cite a given article. */
function mayCite({ outline, path }: Locator): (provision: Provision) => boolean {
  const unit = enclosingUnit(outline, path);
  const number = unit && /^(?:article|section|rule)$/.test(unit.kind) ? /^\d+/.exec(unit.number ?? "")?.[0] : undefined;
  if (!unit || !number || number === "1" || path.startsWith("/")) return () => true;
  return (other) => isWithin(other.path, unit.path) || other.text.includes(number) || RANGE.test(other.text);
}

/**
 * The provisions that cite this one or a part of it, and for a paragraph or point those that cite the article that
 * it is in. Those that name it exactly come first, and the instrument's own before others'.
 */
export async function citedBy(scope: LookupScope, locator: Locator): Promise<Locator[]> {
  const { instrument } = locator.edition;
  const inside = pathsUnder(locator);
  const above = new Set(
    locator.outline
      .ancestors(locator.path)
      .filter((each) => locator.path.startsWith(`${each.path}/`))
      .map(({ path }) => path),
  );
  const keys = new Set([
    ...keysOf(instrument),
    ...locator.outline.roots.filter(({ path }) => path.startsWith("/")).map(({ path }) => codeOf(path)),
  ]);
  const hasIdentifiers = locator.outline.roots[0]?.path.startsWith("/");
  const mayMean = (reference: Reference, isOwn: boolean): boolean => {
    if (reference.to === "own") return isOwn;
    const { identifier, key } = reference;
    return identifier && hasIdentifiers ? inside.has(identifier) || above.has(identifier) : keys.has(key);
  };
  const others = (await editionsMentioning(scope, ["names", "links", "holds"], [...keys])).filter(
    (each) => each.instrument !== instrument,
  );

  const exact = new Map<string, Locator>();
  const general = new Map<string, Locator>();
  for (const edition of [locator.edition, ...others.slice(0, MOST_CITING_INSTRUMENTS)]) {
    const isOwn = edition === locator.edition;
    const whole = isOwn ? locator : await locatorIn(scope.library, edition);
    const citing = (isOwn ? whole.outline.all.filter(mayCite(locator)) : whole.outline.all).flatMap(({ path }) =>
      referencesIn(whole.outline, path).map((reference) => ({ path, reference })),
    );
    for (const { path, reference } of citing) {
      if (!mayMean(reference, isOwn) || (isOwn && inside.has(path))) continue;
      const from = { ...whole, path };
      const targets = (await targetsOf(scope, from, reference, locator.edition)).filter(
        (each) => each.edition.instrument === instrument,
      );
      if (targets.some((each) => inside.has(each.path) || !locator.path)) exact.set(pathOf(from), from);
      else if (targets.some((each) => above.has(each.path) && !(isOwn && path.startsWith(`${each.path}/`))))
        general.set(pathOf(from), from);
    }
  }
  return [...new Map([...exact, ...general]).values()];
}

function pathsUnder({ outline, path }: Locator): Set<string> {
  const provision = outline.get(path);
  return new Set((provision ? flatten([provision]) : outline.all).map((each) => each.path));
}

/** `shown` is the version to land in where the target is that instrument, in place of the scope's. */
async function targetsOf(scope: LookupScope, from: Locator, reference: Reference, shown?: Edition): Promise<Locator[]> {
  if (reference.to === "own") return reference.paths.map((path) => ({ ...from, path }));
  const { identifier, pinpoint, key } = reference;
  const identified = identifier ? await locatorsOfIdentifier(scope, identifier) : [];
  if (identified.length > 0) return identified;
  const [instrument, ...rivals] = instrumentsKeyed(scope.catalog, key);
  if (!instrument || rivals.length > 0 || (identifier && !pinpoint)) return [];
  const language = scope.language ?? from.edition.version.language;
  const own = [from.edition, shown].find((edition) => edition?.instrument === instrument);
  const edition = own ?? editionIn({ ...scope, language }, instrument);
  if (!edition) return [];
  const now = edition === from.edition ? from : await locatorIn(scope.library, edition);
  if (!pinpoint) return [{ ...now, path: "" }];
  const then =
    edition === from.edition ? now : await locatorIn(scope.library, editionCited(from.edition, instrument, edition));
  const written = expand(then.outline, pinpoint);
  const paths =
    written.length > 0
      ? written.flatMap(({ path }) => follow(then.outline, now.outline, path) ?? [])
      : expand(now.outline, pinpoint).map(({ path }) => path);
  return paths.map((path) => ({ ...now, path }));
}

/** A reference uses the numbering that its target had when the reference was written. */
function editionCited(citing: Edition, instrument: Instrument, current: Edition): Edition {
  const { from, fromAssumed } = citing.version;
  const written = (fromAssumed ? citing.instrument.date : undefined) ?? from;
  if (!written || written >= (current.version.from ?? "")) return current;
  const { language } = current.version;
  const earliest = instrument.versions.find((version) => !version.superseded)?.from ?? written;
  const version = versionOn(instrument, written, language) ?? versionOn(instrument, earliest, language);
  return version?.language === language ? { instrument, version } : current;
}
