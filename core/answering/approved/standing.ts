import { follow } from "../../law/comparing/alignment.ts";
import { termsUsedIn } from "../../law/definitions.ts";
import { flatten } from "../../law/provision.ts";
import type { Catalog } from "../../library/catalog.ts";
import { type Edition, today, versionOn } from "../../library/instrument.ts";
import type { Library } from "../../library/library.ts";
import { changesTo } from "../../library/lookup/changes.ts";
import { type Locator, locatorIn } from "../../library/lookup/locator.ts";
import { ownExceptionsTo } from "../../library/lookup/related.ts";
import type { ApprovedSource } from "./approvals.ts";

/** Why a cited provision no longer bears an answer out. */
export type Lapse = { source: ApprovedSource; why: "changed" | "repealed" | "removed" };

/** `locators` are the cited provisions that still stand, in today's text. */
export type Standing = { locators: Locator[]; lapses: Lapse[] };

const LAPSES: Record<Lapse["why"], string> = {
  changed: "has changed",
  repealed: "is no longer in force",
  removed: "is no longer in the library as it was cited",
};

export function lapseText({ source, why }: Lapse): string {
  return `${source.cite} ${LAPSES[why]}`;
}

/** Worked out whenever it is needed, so that an answer is withheld from the moment that a new text takes effect. */
export async function standingOf(
  library: Library,
  catalog: Catalog,
  sources: readonly ApprovedSource[],
): Promise<Standing> {
  const standing: Standing = { locators: [], lapses: [] };
  for (const source of sources) {
    const now = await todayOf(library, catalog, source);
    if (typeof now === "string") standing.lapses.push({ source, why: now });
    else standing.locators.push(now);
  }
  return standing;
}

async function todayOf(library: Library, catalog: Catalog, source: ApprovedSource): Promise<Locator | Lapse["why"]> {
  const cited = catalog.edition(source.versionId);
  if (!cited) return "removed";
  const { instrument } = cited;
  const edition = { instrument, version: versionOn(instrument, today(), cited.version.language) ?? cited.version };
  if (hasEnded(edition)) return "repealed";
  const then = { edition: cited, outline: await library.outline(source.readingId), path: source.path };
  const current = await locatorIn(library, edition);
  const path = follow(then.outline, current.outline, source.path);
  if (path === undefined) return "changed";
  const now = { ...current, path };
  if (edition.version === cited.version) return now;
  const isAmended = (await changesTo(library, source.readingId, [source.path], edition)).length > 0;
  return isAmended || (await frameOf(library, catalog, then)) !== (await frameOf(library, catalog, now))
    ? "changed"
    : now;
}

function hasEnded({ instrument: { repealedOn }, version: { status, to } }: Edition): boolean {
  if (repealedOn) return repealedOn <= today();
  return status === "repealed" || status === "withdrawn" || Boolean(to && to <= today());
}

/** A provision that keeps its words still means something else once its lead-in, an exception or a defined term changes. */
async function frameOf(library: Library, catalog: Catalog, locator: Locator): Promise<string> {
  const { outline, path } = locator;
  const exceptions = (await ownExceptionsTo({ library, catalog }, locator)).flatMap(
    (each) => outline.get(each.path) ?? [],
  );
  const own = flatten([outline.get(path) ?? []].flat());
  const defining = new Set(
    own.flatMap((each) => termsUsedIn(outline, each.path)).map(({ definition }) => definition.path),
  );
  const definitions = [...defining].flatMap((each) => outline.get(each) ?? []);
  return [...outline.ancestors(path), ...flatten([...exceptions, ...definitions])]
    .map(({ text }) => text)
    .join("")
    .replace(/[^\p{L}\p{N}]/gu, "");
}
