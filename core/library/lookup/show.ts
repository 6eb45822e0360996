import { type InstrumentFacts, withFullPaths } from "../../law/enactment.ts";
import type { Provision, Version } from "../../law/provision.ts";
import { isDivision } from "../../law/unit.ts";
import type { Verdict } from "../../reading/document.ts";
import type { Links } from "../access/links.ts";
import { publicVerdict, publicVersion } from "../instrument.ts";
import { requireLocator } from "./citations.ts";
import { requireEdition } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "./locator.ts";
import { remarksOn } from "./remarks.ts";

/** The JSON of `show`. An instrument has the kind "instrument", and its contents as children, without their text. */
export type Shown = Provision & {
  cite: string;
  url: string;
  version: Version;
  instrument: InstrumentFacts;
  remarks: string[];
};

/** The JSON of `export`. */
export type Export = {
  name: string;
  title: string;
  type: string;
  language: string;
  version: Version;
  warnings: string[];
  /** Null for a file that an older release read. */
  verdict: Verdict | null;
  provisions: Provision[];
};

export async function show(scope: LookupScope, links: Links, citation: string): Promise<Shown> {
  return showAt(scope, links, await requireLocator(scope, citation));
}

export async function showAt(scope: LookupScope, links: Links, locator: Locator): Promise<Shown> {
  const roots = locator.path ? locator.outline.roots : contentsOf(locator.outline.roots);
  return {
    ...enactmentAt(locator, roots),
    url: links.url({ readingId: locator.edition.version.readingId, path: locator.path }),
    remarks: await remarksOn(scope, locator),
  };
}

/** A provision as the package's functions take it. For a whole instrument, `roots` are its children. */
export function enactmentAt(locator: Locator, roots = locator.outline.roots): Omit<Shown, "url" | "remarks"> {
  const { instrument, version } = locator.edition;
  const { name, title, type, tags, officialNumber, officialUrl, date } = instrument;
  const whole = { path: "", kind: "instrument", heading: title, text: "", children: [...roots] };
  return {
    ...withFullPaths(locator.outline.get(locator.path) ?? whole, instrument.slug),
    cite: citeOf(locator),
    version: publicVersion(version),
    instrument: {
      name,
      title,
      type,
      jurisdiction: tags.jurisdiction,
      language: version.language,
      officialNumber: officialNumber ?? undefined,
      officialUrl: officialUrl ?? undefined,
      date: date ?? undefined,
    },
  };
}

export async function exportInstrument(scope: LookupScope, name: string): Promise<Export> {
  const edition = requireEdition(scope, scope.catalog.require(name));
  const { instrument, version } = edition;
  const { outline } = await locatorIn(scope.library, edition);
  return {
    name: instrument.name,
    title: instrument.title,
    type: instrument.type,
    language: version.language,
    version: publicVersion(version),
    warnings: version.warnings,
    verdict: publicVerdict(edition),
    provisions: outline.roots.map((provision) => withFullPaths(provision, instrument.slug)),
  };
}

/** Divisions and the units in them, with their headings and no text. Recitals and loose paragraphs are left out. */
export function contentsOf(provisions: readonly Provision[]): Provision[] {
  return provisions.flatMap((provision): Provision[] => {
    const { path, kind, number, heading, page, children } = provision;
    const below = isDivision(provision) || !number ? contentsOf(children) : [];
    if (kind === "recital" || (!number && !heading && kind !== "annex" && kind !== "schedule")) return below;
    return [{ path, kind, number, heading, text: "", page, children: below }];
  });
}
