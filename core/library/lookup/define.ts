import { PinciteError } from "../../errors.ts";
import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { definitionsIn, definitionsOf, termKey } from "../../law/definitions.ts";
import { printedText } from "../../law/printed.ts";
import type { Version } from "../../law/provision.ts";
import { type Edition, publicVersion } from "../instrument.ts";
import { editionIn } from "./editions.ts";
import { citeOf, type Locator, type LookupScope, locatorIn, pathOf } from "./locator.ts";
import { mentionsOf } from "./mentions.ts";
import { findInstruments } from "./names.ts";

export type Defined = { term: string; path: string; cite: string; text: string; version: Version; locator: Locator };

/** `similar` are defined terms that hold the word, given when it has no definition of its own. */
export type Definitions = { term: string; definitions: Defined[]; similar: string[] };

const MOST_TREES = 200;
const MOST_SIMILAR = 12;

const BEFORE_NAME = pattern("iu")` (?!of |by |from |del |du )${cue("inLaw", "underLaw")} ${cue("the")}?$`;

/** Each instrument's definition of a term. "controller in the GDPR" asks one instrument. */
export async function define(scope: LookupScope, asked: string): Promise<Definitions> {
  const { term, editions } = narrowed(scope, asked.slice(0, 300));
  const key = termKey(term);
  if (!key) throw new PinciteError("usage", 'Give a term to define, as in: define "personal data".');
  const definitions: Defined[] = [];
  const similar = new Set<string>();
  for (const edition of editions.length > MOST_TREES ? await holding(scope, editions, key) : editions) {
    const whole = await locatorIn(scope.library, edition);
    for (const { term: own, path, start } of definitionsOf(whole.outline, term)) {
      const locator = { ...whole, path };
      const text = definitionText(locator, start);
      definitions.push({
        term: own,
        path: pathOf(locator),
        cite: citeOf(locator),
        text,
        version: publicVersion(edition.version),
        locator,
      });
    }
    if (definitions.length > 0) continue;
    for (const each of definitionsIn(whole.outline))
      if (` ${termKey(each.term)} `.includes(` ${key} `)) similar.add(each.term);
  }
  return { term, definitions, similar: definitions.length > 0 ? [] : [...similar].slice(0, MOST_SIMILAR) };
}

/** One provision may hold several definitions, each from the start of a line. */
function definitionText({ outline, path }: Locator, start: number): string {
  const provision = outline.get(path);
  if (!provision) return "";
  const lineOf = (at: number): number => provision.text.lastIndexOf("\n", at) + 1;
  const next = definitionsIn(outline).find((each) => each.path === path && lineOf(each.start) > start);
  const text = provision.text.slice(lineOf(start), next && lineOf(next.start) - 1);
  return printedText({ ...provision, text, children: next ? [] : provision.children });
}

/** The JSON of `define`. */
export function definitionsJson({
  term,
  definitions,
  similar,
}: Definitions): Omit<Definitions, "definitions"> & { definitions: Omit<Defined, "locator">[] } {
  return { term, definitions: definitions.map(({ locator: _locator, ...json }) => json), similar };
}

function narrowed(scope: LookupScope, asked: string): { term: string; editions: readonly Edition[] } {
  const bare = (words: string): string => words.replace(/[‘“"”«»?]|(?<!\p{L})['’]|['’](?!\p{L})/gu, "").trim();
  const link = (start: number): RegExpExecArray | null => BEFORE_NAME.exec(asked.slice(0, start));
  const name = findInstruments(scope.catalog, asked, (start) => link(start) !== null).findLast(
    (each) => link(each.start) && !bare(asked.slice(each.end)) && (each.instruments.length > 0 || each.certain),
  );
  if (!name) return { term: bare(asked), editions: scope.catalog.select(scope.filters, scope.language).editions };
  const instruments = name.instruments.length > 0 ? name.instruments : [scope.catalog.require(name.text)];
  return {
    term: bare(asked.slice(0, link(name.start)?.index)),
    editions: instruments.flatMap((each) => editionIn(scope, each) ?? []),
  };
}

/** In a large library, only the trees that define the term are loaded. */
async function holding(scope: LookupScope, editions: readonly Edition[], key: string): Promise<Edition[]> {
  const rows = await mentionsOf(scope.library.db, ["defines"], [key]);
  const readings = new Set(rows.map((row) => row.reading_id));
  return editions.filter(({ version }) => readings.has(version.readingId)).slice(0, MOST_TREES);
}
