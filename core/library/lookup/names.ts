import { cue, exactly } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { endsInKind, hasKindWord, isKindWord } from "../../language/title-words.ts";
import { findNames, keysOfName, type NameMatch } from "../../law/citing/instrument-names.ts";
import { EDITION, spellingOf } from "../../law/citing/name-words.ts";
import { standsForAnother, WELL_KNOWN_NAMES } from "../../law/citing/well-known.ts";
import { slugOf } from "../../law/path.ts";
import type { Catalog } from "../catalog.ts";
import type { Instrument } from "../instrument.ts";
import { LEGISLATURE } from "../typed-names.ts";
import type { Standing } from "./loose-names.ts";
import { INDEFINITE, looseNamesIn, unspacedNamesIn } from "./loose-names.ts";

/** Words of a question that name an instrument. */
export type Naming = {
  text: string;
  start: number;
  end: number;
  /** Those that go by that name. Empty when the library has none. */
  instruments: readonly Instrument[];
  /**
   * False for a missing name that may be no law at all, or one that the library's own texts use for themselves or
   * for each other: an unknown acronym ("under FSMR"), a title with no year ("the Conduct Rules").
   */
  certain: boolean;
};

type NameIndex = { byKey: Map<string, Instrument[]>; lengths: Map<string, Set<number>> };
type Word = { slug: string; start: number; end: number };

const LONGEST_QUESTION = 4000;
const TYPE_WORDS = exactly("kindOfLaw");
const ALSO_WORDS = new Set(["reach", "mar", "emir", "can-spam"]);
const CUE_BEFORE = pattern("iu")`(?:^|[\s\(])${cue("underLaw")} ${cue("the")}?$`;
const CUE_AFTER = pattern("iu")`^(?:['’]s)? ${cue("lawSays")}\b`;
const WEAK_CUE_BEFORE = pattern("iu")`\b${cue("inLaw")} ${cue("the")}?$`;
const AFTER_NAME = pattern("i")`^${LEGISLATURE}`;
const EDITION_AFTER = pattern("iu")`^,? ${cue("editionWord")}\.? ?\d+(?:\.\d+)*`;
const ABOUT = /-(?:on|to|under|for|of|with|amending|sobre|sur)-(?:the-)?$/;
const ENDS_PHRASE = /^(?:\s*(?:[,.?!;:)]|$)| (?:and|or|what|how|when|who|is|are|do|does|must|can|for|to|if)\b)/i;

const keysByInstrument = new WeakMap<Instrument, readonly string[]>();
const indexes = new WeakMap<Catalog, NameIndex>();

/** Every key by which a text may mention this instrument. */
export function keysOf(instrument: Instrument): readonly string[] {
  const known = keysByInstrument.get(instrument);
  if (known) return known;
  const { name, title, officialNumber, aliases } = instrument;
  const names = [name, title, officialNumber ?? "", ...aliases];
  const given = new Set(names.map(slugOf));
  const own = names.flatMap((each) => keysOfName(each).filter((key) => given.has(key) || !standsForAnother(key, each)));
  // An official number settles which law this is; a short name alone may be shared with another.
  const deciding = officialNumber ? keysOfName(officialNumber) : own;
  const keys = [...new Set([...own, ...deciding.flatMap((key) => WELL_KNOWN_NAMES.get(key) ?? [])])];
  keysByInstrument.set(instrument, keys);
  return keys;
}

function indexOf(catalog: Catalog): NameIndex {
  const known = indexes.get(catalog);
  if (known) return known;
  const index: NameIndex = { byKey: new Map(), lengths: new Map() };
  for (const key of WELL_KNOWN_NAMES.keys()) index.byKey.set(key, []);
  for (const instrument of catalog.instruments) {
    for (const key of keysOf(instrument)) {
      const sharing = index.byKey.get(key);
      if (sharing) sharing.push(instrument);
      else index.byKey.set(key, [instrument]);
    }
  }
  for (const key of index.byKey.keys()) {
    const words = key.split("-");
    index.lengths.set(words[0] ?? "", (index.lengths.get(words[0] ?? "") ?? new Set<number>()).add(words.length));
  }
  indexes.set(catalog, index);
  return index;
}

/** The instruments with that key. One whose own name it is goes before those that only answer to it. */
export function instrumentsKeyed(catalog: Catalog, key: string): readonly Instrument[] {
  const found = indexOf(catalog).byKey.get(key) ?? [];
  const own = found.find((instrument) => instrument.slug === key);
  return own ? [own] : found;
}

/**
 * The instruments that a question names, in order, and the well-formed names in it that the library lacks. A name
 * that is also an everyday word counts only where it is used as a name, or where `expectsName` says that one belongs.
 */
export function findInstruments(
  catalog: Catalog,
  question: string,
  expectsName: (start: number, end: number) => boolean = () => false,
): Naming[] {
  const text = question.slice(0, LONGEST_QUESTION);
  const formed = findNames(text);
  const naming = (start: number, end: number, instruments: readonly Instrument[], certain = true): Naming => ({
    text: text.slice(start, end),
    start,
    end,
    instruments,
    certain,
  });
  const candidates: Naming[] = [];
  for (const { key, start, end } of knownKeysIn(indexOf(catalog), text)) {
    const instruments = instrumentsKeyed(catalog, key);
    if (!expectsName(start, end) && !isUsedAsName(text, start, end, key, instruments[0])) continue;
    const holding = instruments.length > 0 ? instruments : holdingName(catalog, key);
    candidates.push(naming(start, end, holding.length > 0 ? holding : catalog.meant(key)));
  }
  const standingOf = (start: number, end: number): Standing =>
    expectsName(start, end) ? "expected" : hasCue(text, start, end) ? "cued" : "free";
  // Words inside a name that was found, or inside a longer one of a law that is missing, are not tried again.
  const isTaken = (start: number, end: number): boolean =>
    candidates.some((each) => each.instruments.length > 0 && each.start <= start && end <= each.end) ||
    formed.some((each) => each.start <= start && end <= each.end && each.text.length > end - start);
  const loose = [...unspacedNamesIn(catalog, text), ...looseNamesIn(catalog, text, standingOf, isTaken)];
  candidates.unshift(...loose.map(({ start, end, instruments }) => naming(start, end, instruments)));
  for (const name of formed) {
    const { key, start, end, kind } = name;
    if (kind === "acronym" && !expectsName(start, end) && !hasCue(text, start, end)) continue;
    const keyed = instrumentsKeyed(catalog, key);
    const instruments = keyed.length > 0 ? keyed : holdingName(catalog, key);
    const inner = candidates.find((each) => each.start >= start && each.end <= end && each.instruments.length > 0);
    if (instruments.length === 0 && inner && !contradicts(name, inner)) continue;
    const certain = instruments.length > 0 || kind === "number" || /\d{4}$|-act$/.test(key);
    candidates.push(naming(start, end, instruments, certain));
  }
  const chosen: Naming[] = [];
  for (const each of candidates.sort((a, b) => b.text.length - a.text.length)) {
    if (!chosen.some((other) => other.start < each.end && each.start < other.end)) chosen.push(each);
  }
  return chosen
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, instruments, certain }) => {
      const edition = EDITION_AFTER.exec(text.slice(end, end + 20))?.[0];
      if (!edition) return naming(start, endOfName(text, start, end), instruments, certain);
      return naming(
        start,
        end + edition.length,
        instruments.filter((each) => mayBeEdition(each, edition)),
        certain,
      );
    });
}

/** Revision 3 of a standard is not the library's revision 2. "v3" does cover version 3.2. */
function mayBeEdition({ title, aliases }: Instrument, edition: string): boolean {
  const own = [title, ...aliases]
    .map((name) => ` ${spellingOf(name)} `)
    .filter((name) => name.includes(` ${EDITION} `));
  return own.length === 0 || own.some((name) => name.includes(` ${spellingOf(edition).replace(/ 0$/, "")} `));
}

/** A name takes with it the bracket that it left open, and a "(Cth)" after it. */
function endOfName(text: string, start: number, end: number): number {
  const closed = end + Number(text[end] === ")" && /\([^)]*$/.test(text.slice(start, end)));
  return closed + (AFTER_NAME.exec(text.slice(closed, closed + 12))?.[0].length ?? 0);
}

/** "Data Protection Act 1998" is not the library's Act of 2018, but "the European AI Act" is its AI Act. */
function contradicts(name: NameMatch, inner: Naming): boolean {
  const year = /\d{4}$/.exec(name.key)?.[0];
  if (year) return !inner.instruments.some(({ title, date }) => title.includes(year) || date?.startsWith(year));
  return !/^(?:European|EU|UK|US|Indian?|California)?(?:['’]s)? ?$/.test(name.text.slice(0, inner.start - name.start));
}

function* knownKeysIn(
  { byKey, lengths }: NameIndex,
  text: string,
): Iterable<{ key: string; start: number; end: number }> {
  const words = [...text.matchAll(/[\p{L}\p{M}\p{N}]+/gu)].map(
    (found): Word => ({ slug: slugOf(found[0]), start: found.index, end: found.index + found[0].length }),
  );
  for (const [at, first] of words.entries()) {
    for (const length of lengths.get(first.slug) ?? []) {
      const last = words[at + length - 1];
      // "SYSC 7" is not the start of "SYSC 7.1.4", nor "800-17" of "800-17-2".
      if (!last || /^\d[.-]\d/.test(text.slice(last.end - 1, last.end + 2))) continue;
      const key = words
        .slice(at, at + length)
        .map((word) => word.slug)
        .join("-");
      if (byKey.has(key)) yield { key, start: first.start - +(text[first.start - 1] === "["), end: last.end };
    }
  }
}

/** Those with the key inside a longer name, such as a file's: "us-hipaa" for HIPAA. */
function holdingName(catalog: Catalog, key: string): Instrument[] {
  const keys = (WELL_KNOWN_NAMES.get(key) ?? [key]).map((each) => `-${each}-`);
  const holds = (name: string): boolean =>
    keys.some((each) => {
      const at = `-${name}-`.indexOf(each);
      return at >= 0 && !ABOUT.test(`-${name}-`.slice(0, at + 1));
    });
  const opensWith = (name: string): boolean => keys.some((each) => `-${name}-`.startsWith(each));
  const isLaw = WELL_KNOWN_NAMES.has(key) || /-(?:act|code|rules|regulations?)(?:-\d{4})?$/.test(key);
  return catalog.instruments.filter((instrument) => {
    // A paper about a law does not stand in for it, nor does a law whose name only ends in the same words.
    if (isLaw && (instrument.type === "guidance" || instrument.type === "policy")) return false;
    const isTitled =
      slugOf(instrument.title).includes(instrument.slug) && instrument.title !== instrument.name.toLowerCase();
    return (holds(instrument.slug) && !(isLaw && isTitled && key.includes("-"))) || keysOf(instrument).some(opensWith);
  });
}

/** Those that these words are a telling part of, or that have them, together, in their name. */
export function holdingWords(catalog: Catalog, words: string): Instrument[] {
  const key = slugOf(words).replace(/^(?:(?:of|in|to|the)-)+/, "");
  const meant = catalog.meant(words);
  if (meant.length > 0) return [...meant];
  return key.length < 3 || TYPE_WORDS.test(key) ? [] : holdingName(catalog, key);
}

function hasCue(text: string, start: number, end: number): boolean {
  return CUE_BEFORE.test(text.slice(Math.max(start - 30, 0), start)) || CUE_AFTER.test(text.slice(end, end + 20));
}

function isUsedAsName(text: string, start: number, end: number, key: string, instrument?: Instrument): boolean {
  const words = key.split("-");
  const telling = words.filter((word) => !TYPE_WORDS.test(word));
  if (telling.length === 0 || (words.length === 1 && /^\d+$/.test(key))) return false;
  const written = text.slice(start, end);
  const hasKind = telling.length < words.length || hasKindWord(written);
  if (words.length > 1 && hasKind && !/\d/.test(key) && INDEFINITE.test(text.slice(Math.max(start - 7, 0), start)))
    return false;
  const isFormal = hasKind && (/\p{Lu}/u.test(written) || /\bact\b/.test(written) || endsInKind(written));
  // A long title may be worded as a question is, so it counts only with its capitals or its kind.
  const isLongName =
    words.length > 4 && ([words[0], words.at(-1)].some((word) => isKindWord(word ?? "")) || /.\p{Lu}/u.test(written));
  // Three letters stand for many things, so a law that the library lacks must also be spoken of as one.
  if (!instrument && key.length <= 3) return /^\p{Lu}+$/u.test(written) && hasCue(text, start, end);
  if ((WELL_KNOWN_NAMES.has(key) && !ALSO_WORDS.has(key)) || isFormal || /\d|-v-/.test(key) || isLongName) return true;
  const spelt = [instrument?.name ?? "", ...(instrument?.aliases ?? [])].find((name) => slugOf(name) === key) ?? "";
  // No word has four consonants to start with, or none but consonants.
  if (words.length === 1 && /^[b-df-hj-np-tv-xz]{3}(?:[b-df-hj-np-tv-xz]|$)/.test(key)) return true;
  const inCapitals = /\p{Lu}.*\p{Lu}/u.test(written) && words.length === 1 && /\p{Ll}/u.test(text);
  if (inCapitals && key.length > 2 && spelt === written) return true;
  const isWhole = ENDS_PHRASE.test(text.slice(end, end + 10)) || CUE_AFTER.test(text.slice(end, end + 20));
  const isCapitalised = start > 0 && /^\p{Lu}/u.test(written);
  if (hasCue(text, start, end))
    return isWhole && (isCapitalised || CUE_BEFORE.test(text.slice(Math.max(start - 30, 0), start)));
  return isWhole && isCapitalised && WEAK_CUE_BEFORE.test(text.slice(Math.max(start - 12, 0), start));
}
