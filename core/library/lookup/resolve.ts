import { formatDate } from "../../language/dates.ts";
import type { Pinpoint } from "../../law/citing/citation.ts";
import { levelOf } from "../../law/citing/citation-words.ts";
import { citeProvision } from "../../law/citing/cite.ts";
import { expand, locate } from "../../law/citing/locate.ts";
import { matchLabels } from "../../law/citing/match-labels.ts";
import type { Outline } from "../../law/outline.ts";
import { slugOf } from "../../law/path.ts";
import type { Provision } from "../../law/provision.ts";
import { isDivision } from "../../law/unit.ts";
import type { Edition, Instrument } from "../instrument.ts";
import { notInLibraryMessage } from "../near-names.ts";
import { editionIn, locatorsOfIdentifier, timeline, tooEarly, withRecitals } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn } from "./locator.ts";
import { instrumentsKeyed } from "./names.ts";

/** Where a citation leads. */
export type Resolution = {
  status: "found" | "ambiguous" | "missing";
  /** Found: the provision, or each one of a list or range. Ambiguous: the choices. Missing: the nearest, if any. */
  locators: Locator[];
  /** Unless it was found: a sentence for the asker that says why not. */
  problem?: string;
  /** Missing on this date, but another version has it. */
  elsewhere?: Locator;
};

/** What a citation picks out of one tree: each thing that it can mean, or else what comes nearest. */
type Finder = {
  wantsRecital: boolean;
  find(outline: Outline, isNamed: boolean): { choices: string[][]; nearest: string[] };
};

const MOST_CHOICES = 10;
/** A citation that names no instrument is tried in each, which means loading its tree. */
const MOST_TREES = 100;

export function missing(problem: string): Resolution {
  return { status: "missing", locators: [], problem };
}

/** With a scope, it suggests the names there that come near. */
export function notInLibrary(name: string, scope?: LookupScope): Resolution {
  return missing(notInLibraryMessage(name, scope?.catalog.instruments ?? []));
}

/** With no pinpoints, the instruments themselves. With no instruments, any that the scope's filters leave. */
export async function resolvePinpoints(
  scope: LookupScope,
  pinpoints: Pinpoint[],
  instruments?: readonly Instrument[],
  typed?: string,
): Promise<Resolution> {
  return resolveBy(scope, finderOf(pinpoints, typed), instruments);
}

/** One citation as it was typed, by the labels that the instruments' own trees have. */
export function resolveTyped(
  scope: LookupScope,
  typed: string,
  instruments?: readonly Instrument[],
): Promise<Resolution> {
  const wantsRecital = levelOf(/^\p{L}+/u.exec(typed)?.[0] ?? "")?.level === "recital";
  return resolveBy(
    scope,
    { wantsRecital, find: (outline, isNamed) => ({ choices: byLabels(outline, typed, isNamed), nearest: [] }) },
    instruments,
  );
}

/** Another word for a unit will do only where it is known which instrument is meant. */
function byLabels(outline: Outline, typed: string, isNamed: boolean): string[][] {
  const { provisions, isExact } = matchLabels(outline, typed);
  return isExact || isNamed ? provisions.map(({ path }) => [path]) : [];
}

async function resolveBy(scope: LookupScope, finder: Finder, instruments?: readonly Instrument[]): Promise<Resolution> {
  if (instruments) return among(scope, instruments, finder);
  if (scope.pinned) return among(scope, [scope.pinned.instrument], finder);
  const { editions, tooEarly: early } = scope.catalog.select(scope.filters, scope.language);
  if (editions.length > MOST_TREES) {
    return { status: "ambiguous", locators: [], problem: 'Say which document you mean, as in "GDPR Article 33(1)".' };
  }
  return among(scope, editions.length > 0 ? editions.map(({ instrument }) => instrument) : early, finder);
}

/** "17 USC 501": by its identifier, or in a printed copy of that code, which is known by its name. */
export async function resolveInCode(
  scope: LookupScope,
  code: string,
  path: string,
  pinpoints: Pinpoint[],
): Promise<Resolution> {
  const locators = await locatorsOfIdentifier(scope, path);
  if (locators.length > 0) return { status: "found", locators: locators.slice(0, 1) };
  const printed = pinpoints.length > 0 ? instrumentsKeyed(scope.catalog, slugOf(code)) : [];
  if (printed.length > 0) return among(scope, printed, finderOf(pinpoints));
  const when = scope.filters?.asOf ? ` as of ${formatDate(scope.filters.asOf)}` : "";
  return missing(`That provision of ${code} is not in the library${when}. Use "list" to see what is.`);
}

export async function resolvePath(scope: LookupScope, path: string): Promise<Resolution> {
  const own = await locatorsOfIdentifier(scope, path);
  if (own.length > 0) return { status: "found", locators: own.slice(0, 1) };
  const [, slug = "", ...steps] = path.split("/");
  const instruments = scope.catalog.named(slug);
  if (instruments.length === 0) return notInLibrary(path);
  const local = steps.join("/");
  const find: Finder["find"] = (outline) => {
    const found = outline.get(local) ?? outline.all.find((each) => each.path.toLowerCase() === local.toLowerCase());
    const above = steps.map((_, at) => steps.slice(0, at).join("/")).findLast((each) => outline.get(each));
    return { choices: found || !local ? [[found?.path ?? ""]] : [], nearest: above ? [above] : [] };
  };
  return among(scope, instruments, { wantsRecital: /^rec\d/.test(local), find });
}

/** A provision with no number to look for, by the words that it is cited with: a heading, a defined term, "Annex". */
export async function resolveLabel(
  scope: LookupScope,
  instruments: readonly Instrument[],
  label: string,
): Promise<Resolution | undefined> {
  const wanted = slugOf(label);
  const edition = instruments.length === 1 && instruments[0] ? editionIn(scope, instruments[0]) : undefined;
  if (!edition || !wanted) return undefined;
  const whole = await locatorIn(scope.library, edition);
  const style = { language: edition.version.language, jurisdiction: edition.instrument.tags.jurisdiction };
  const found = whole.outline.all.find(({ path }) => slugOf(citeProvision(whole.outline, path, style)) === wanted);
  return found && { status: "found", locators: [{ ...whole, path: found.path }] };
}

function finderOf(pinpoints: Pinpoint[], typed?: string): Finder {
  const [first] = pinpoints;
  const pathOf = ({ path }: Provision): string => path;
  return {
    wantsRecital: first?.steps[0]?.level === "recital",
    find(outline, isNamed) {
      // A file that is one section of a code goes by that section's citation.
      const [root, ...others] = outline.roots;
      const isOneProvision = root?.path.startsWith("/") && others.length === 0 && !isDivision(root);
      if (!first) return { choices: [[isOneProvision && root ? root.path : ""]], nearest: [] };
      const labelled = typed && pinpoints.length === 1 && !first.through ? byLabels(outline, typed, isNamed) : [];
      if (labelled.length > 0) return { choices: labelled, nearest: [] };
      const listed = pinpoints.flatMap((pinpoint) => expand(outline, pinpoint));
      if (listed.length > 0) return { choices: [[...new Set(listed)].map(pathOf)], nearest: [] };
      const located = locate(outline, first.steps);
      return {
        choices: located.filter(({ exact }) => exact).map(({ provision }) => [provision.path]),
        nearest: located.map(({ provision }) => provision.path),
      };
    },
  };
}

async function among(scope: LookupScope, instruments: readonly Instrument[], finder: Finder): Promise<Resolution> {
  const filtered = new Set(scope.filters?.in?.flatMap((name) => scope.catalog.meant(name)));
  const preferred = instruments.filter((each) => filtered.has(each) || each === scope.pinned?.instrument);
  const editions = (preferred.length > 0 ? preferred : instruments).flatMap((each) => editionIn(scope, each) ?? []);
  if (editions.length === 0 && instruments[0]) return missing(tooEarly(instruments[0], scope.filters?.asOf ?? ""));
  const choices: Locator[][] = [];
  const nearest: Locator[] = [];
  for (const edition of editions.slice(0, MOST_TREES)) {
    const found = await inEdition(scope, edition, finder, editions.length === 1);
    choices.push(...found.choices);
    nearest.push(...found.nearest);
  }
  if (choices.length === 1) return { status: "found", locators: choices.flat() };
  if (choices.length > 1) {
    const locators = choices.slice(0, MOST_CHOICES).flatMap((choice) => choice.slice(0, 1));
    const more = choices.length > MOST_CHOICES ? `, or one of ${choices.length - MOST_CHOICES} more` : "";
    return {
      status: "ambiguous",
      locators,
      problem: `That could be ${locators.map(citeOf).join(" or ")}${more}. Say which.`,
    };
  }
  return whyMissing(scope, editions, finder, nearest.slice(0, 3));
}

async function inEdition(
  scope: LookupScope,
  edition: Edition,
  finder: Finder,
  isNamed: boolean,
): Promise<{ choices: Locator[][]; nearest: Locator[] }> {
  const own = await locatorIn(scope.library, edition);
  const whole = (finder.wantsRecital && (await withRecitals(scope, own))) || own;
  const { choices, nearest } = finder.find(whole.outline, isNamed);
  const at = (path: string): Locator => ({ ...whole, path });
  return { choices: choices.map((paths) => paths.map(at)), nearest: nearest.map(at) };
}

async function whyMissing(
  scope: LookupScope,
  editions: Edition[],
  finder: Finder,
  locators: Locator[],
): Promise<Resolution> {
  for (const { instrument, version } of editions.slice(0, MOST_TREES)) {
    for (const other of timeline(instrument, version.language).reverse()) {
      const found =
        other === version
          ? undefined
          : await inEdition(scope, { instrument, version: other }, finder, editions.length === 1);
      const elsewhere = found?.choices[0]?.[0];
      if (!elsewhere) continue;
      const when = scope.filters?.asOf ? `as of ${formatDate(scope.filters.asOf)}` : "now in force";
      const which = other.from ? `the version from ${formatDate(other.from)}` : "the earliest version";
      const problem = `${citeOf(elsewhere)} is not in the text ${when}. It is in ${which}.`;
      return { status: "missing", locators, problem, elsewhere };
    }
  }
  const holder = (editions.length === 1 && editions[0]?.instrument.name) || "The library";
  const hint = locators[0]
    ? `The nearest is ${citeOf(locators[0])}.`
    : `Use "show" with a document's name for its contents.`;
  return { status: "missing", locators, problem: `${holder} has no such provision. ${hint}` };
}
