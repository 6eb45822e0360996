import { citeProvision } from "../../law/citing/cite.ts";
import type { Outline } from "../../law/outline.ts";
import { fullPath } from "../../law/path.ts";
import { labelOf } from "../../law/printed.ts";
import type { Provision } from "../../law/provision.ts";
import { isDivision, unitOf } from "../../law/unit.ts";
import type { Catalog } from "../catalog.ts";
import type { Edition, Filters } from "../instrument.ts";
import type { Library } from "../library.ts";

/** What a look-up works in. `catalog` is what the asker may see, and `language` picks among translations. */
export type LookupScope = {
  library: Library;
  catalog: Catalog;
  filters?: Filters;
  language?: string;
  /** The version to use of its own instrument, whatever the date. */
  pinned?: Edition;
};

/** A provision of one version. `path` is local, and "" for the instrument as a whole. */
export type Locator = { edition: Edition; outline: Outline; path: string };

export async function locatorIn(library: Library, edition: Edition, path = ""): Promise<Locator> {
  return { edition, outline: await library.outline(edition.version.readingId), path };
}

/** "GDPR Article 33(1)". */
export function citeOf({ edition, outline, path }: Locator): string {
  const { instrument, version } = edition;
  // A judgment is cited by its neutral citation, whatever it is filed under.
  const name =
    instrument.type === "judgment" && path ? (instrument.officialNumber ?? instrument.name) : instrument.name;
  return citeProvision(outline, path, { name, language: version.language, jurisdiction: instrument.tags.jurisdiction });
}

/** "Article 33" for a unit or a division of a locator's document, "(a)" for what is below one. */
export function ownLabel({ edition, outline }: Locator, provision: Provision): string {
  if (!unitOf(provision)) return labelOf(provision);
  const { instrument, version } = edition;
  const cite = citeProvision(outline, provision.path, {
    language: version.language,
    jurisdiction: instrument.tags.jurisdiction,
  });
  // A section is shown under its chapter, so "Chapter IV, Section 2" is cut to "Section 2".
  return isDivision(provision) ? (cite.split(", ").at(-1) ?? cite) : cite;
}

/** "/gdpr/art33/1". */
export function pathOf({ edition, path }: Pick<Locator, "edition" | "path">): string {
  return fullPath(edition.instrument.slug, path);
}
