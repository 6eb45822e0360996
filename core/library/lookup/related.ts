import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { referencesIn } from "../../law/citing/references.ts";
import { termsUsedIn } from "../../law/definitions.ts";
import { perOutline } from "../../law/per-outline.ts";
import { flatten } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { Catalog } from "../catalog.ts";
import { type Locator, type LookupScope, pathOf } from "./locator.ts";
import { citedBy, cites, referencesFrom } from "./references.ts";

export type Related = { relation: "exception" | "definition" | "cites" | "cited-by"; locator: Locator; term?: string };

/** Before a reference, these say that its target goes first: "subject to Article 9". */
const YIELDS_TO = pattern("iu")`${cue("yieldsTo")}[^.;,]{0,60}$`;
/** Around a reference, these say that its target gives way: "paragraph 1 shall not apply". */
const OVERRIDES_BEFORE = pattern("iu")`${cue("overrides")}[^.;,]{0,60}$`;
const OVERRIDES_AFTER = pattern("iu")`^[^.;]{0,70}?${cue("doesNotApply")}`;
const OWN_EXCEPTION = /^This (?:Article|section|rule) (?:shall|does) not apply/;

/** What else to read with a provision: exceptions, then definitions, what it cites and what cites it. Each once. */
export async function relatedTo(scope: LookupScope, locator: Locator): Promise<Related[]> {
  const citing = await citedBy(scope, locator);
  const found: Related[] = [
    ...(await exceptionsTo(scope, locator, citing)).map((each): Related => ({ relation: "exception", locator: each })),
    ...definitionsFor(locator),
    ...(await cites(scope, locator)).map((each): Related => ({ relation: "cites", locator: each })),
    ...citing.map((each): Related => ({ relation: "cited-by", locator: each })),
  ];
  const seen = new Set([pathOf(locator)]);
  return found.filter((each) => !seen.has(pathOf(each.locator)) && seen.add(pathOf(each.locator)));
}

const knownExceptions = perOutline(() => new Map<string, string[]>());

/** The exceptions that a provision's own text makes to it. Every answer asks, so no other instrument is loaded. */
export async function ownExceptionsTo({ library }: LookupScope, locator: Locator): Promise<Locator[]> {
  const known = knownExceptions(locator.outline);
  let paths = known.get(locator.path);
  if (!paths) {
    const alone = { library, catalog: new Catalog([locator.edition.instrument], []) };
    const found = await exceptionsTo(alone, locator, await citedBy(alone, locator));
    paths = found
      .filter(({ outline, path }) => outline === locator.outline && path !== locator.path)
      .map(({ path }) => path);
    known.set(locator.path, paths);
  }
  return [...new Set(paths)].map((path) => ({ ...locator, path }));
}

/** A provision with its lead-ins and everything under it. */
function readWith({ outline, path }: Locator): string[] {
  const provision = outline.get(path);
  const leadIns = outline.ancestors(path).filter((above) => above.text);
  return provision ? [...flatten([provision]), ...leadIns].map((each) => each.path) : [];
}

/** Longer terms first: they are the ones whose everyday meaning helps least. */
function definitionsFor(locator: Locator): Related[] {
  return readWith(locator)
    .flatMap((path) => termsUsedIn(locator.outline, path))
    .map(
      ({ definition }): Related => ({
        relation: "definition",
        locator: { ...locator, path: definition.path },
        term: definition.term,
      }),
    )
    .sort((a, b) => (b.term?.length ?? 0) - (a.term?.length ?? 0));
}

async function exceptionsTo(scope: LookupScope, locator: Locator, citing: Locator[]): Promise<Locator[]> {
  const found: Locator[] = [];
  const textOf = ({ outline, path }: Locator): string => outline.get(path)?.text ?? "";
  const before = (text: string, at: number): string => text.slice(Math.max(at - 100, 0), at);
  const own = readWith(locator);
  const concerned = new Set([...own, ...locator.outline.ancestors(locator.path).map(({ path }) => path)]);
  for (const other of citing) {
    const text = textOf(other);
    const isOverriding = ({ start, end }: { start: number; end: number }): boolean =>
      OVERRIDES_BEFORE.test(before(text, start)) || OVERRIDES_AFTER.test(text.slice(end, end + 120));
    if (!referencesIn(other.outline, other.path).some(isOverriding)) continue;
    const hits = (target: Locator): boolean =>
      target.edition.instrument === locator.edition.instrument && concerned.has(target.path);
    if ((await referencesFrom(scope, other)).some((link) => isOverriding(link) && link.locators.some(hits)))
      found.push(other);
  }
  for (const path of own) {
    const from = { ...locator, path };
    for (const link of await referencesFrom(scope, from)) {
      if (YIELDS_TO.test(before(textOf(from), link.start))) found.push(...link.locators.filter((each) => each.path));
    }
  }
  const unit = enclosingUnit(locator.outline, locator.path);
  const general = (unit?.children ?? []).filter(({ text }) => OWN_EXCEPTION.test(text));
  return [...found, ...general.map(({ path }) => ({ ...locator, path }))];
}
