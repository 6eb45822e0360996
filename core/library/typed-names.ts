import { cue, exactly } from "../language/languages.ts";
import { escaped, pattern } from "../language/pattern.ts";
import { americanStateAtStart, countryAtStart } from "../language/places.ts";
import { EAST_ASIAN, endsInKind, isJoiningWord, isKindWord, LAW_WORD } from "../language/title-words.ts";
import { findNames } from "../law/citing/instrument-names.ts";
import { EDITION, nameWords, spellingOf } from "../law/citing/name-words.ts";
import { standsForAnother, WELL_KNOWN_NAMES } from "../law/citing/well-known.ts";
import { slugOf } from "../law/path.ts";
import type { Instrument } from "./instrument.ts";
import { mayHold, sketchOf } from "./name-sketch.ts";

/* Which instruments someone means by a name that is not exactly one of theirs. */

/** One of an instrument's names, as words, without whatever in it is about another law. */
type Form = { words: string[]; name: string };

/** `share` is how much of the name was typed, from 0 to 1. */
export type NameFit = { instrument: Instrument; share: number };

const LONGEST_TYPED = 300;
const LEAST_INITIALS = 3;

const OTHER_LAW_FOLLOWS = pattern("iu")` ${cue("otherLawFollows")} .*`;
const ABOUT = / (?:on|to|under|for|of|with|sobre|sur|zu[mr]?) (?:the |la |el )?$/i;
/** "Law of Georgia on Lamps" and "Guidelines 05/2031 on Lamps" are cited without what stands before the "on". */
const MAKER_OR_NUMBER = /^(\S+) (?:of|No\.?|\d)[^,;]{1,50}?(?= (?:on|concerning|regarding) )/i;
const LAW_NOUN = pattern("iu")`^${LAW_WORD}$`;
const DIVISION = exactly("divisionWord");
const YEAR = /^(?:1[6-9]|2[01])\d\d$/;
/** What Australians and others put after an act's name. */
export const LEGISLATURE = / ?\((?:Cth|NSW|Vic|Qld|WA|SA|Tas|ACT|NT|UK|NZ|Can|c\. ?\d+)\)/i;
const NATIONALITIES: Record<string, string> = {
  eu: "EU",
  european: "EU",
  uk: "UK",
  british: "UK",
  us: "US",
  uae: "AE",
  prc: "CN",
  french: "FR",
  spanish: "ES",
  danish: "DK",
  dutch: "NL",
  swiss: "CH",
  polish: "PL",
  turkish: "TR",
  irish: "IE",
  chinese: "CN",
  canadian: "CA",
};

const formsByInstrument = new WeakMap<Instrument, Form[]>();

/**
 * The instruments that a typed name fits best: as another spelling of a whole name, else as its initials, else as a
 * telling part. It may have its place or publisher before it, and its year after it.
 */
export function fitsOf(instruments: readonly Instrument[], name: string): NameFit[] {
  const typed = name.length > LONGEST_TYPED ? [] : spellingOf(name.replace(LEGISLATURE, "")).split(" ");
  if (!isTelling(typed)) return [];
  const place = placeOf(typed);
  const needed = typed
    .slice(place?.words ?? 0)
    .filter((word) => word !== EDITION && word.length > 1 && !YEAR.test(word));
  const fits = instruments.flatMap((instrument) => {
    const sketch = sketchOf(instrument);
    if (!needed.every((word) => mayHold(sketch, word))) return [];
    const forms = formsOf(instrument);
    const shares = readingsOf(typed, instrument, forms, place).flatMap((words) =>
      forms.map((form) => shareOf(words, form, instrument)),
    );
    const share = Math.max(0, ...shares);
    return share > 0 ? { instrument, share } : [];
  });
  const whole = fits.filter(({ share }) => share === 1);
  return whole.length > 0 ? whole : fits;
}

/** "The Act", "Part 11" and "2016" could be of any document. */
function isTelling(words: readonly string[]): boolean {
  const own = words.filter((word) => word !== EDITION && !isKindWord(word) && !DIVISION.test(word));
  // Two kinds together are a name, as "Baseline Criteria" is, unless one only says which sort of law.
  const areKinds = words.length > 1 && words.every((word) => isKindWord(word) && !LAW_NOUN.test(word));
  if (areKinds || own.some((word) => /\p{L}/u.test(word) && word.length > (EAST_ASIAN.test(word) ? 1 : 2))) return true;
  const isNumbered =
    !words.some((word) => DIVISION.test(word)) && own.some((word) => /\d/.test(word) && !YEAR.test(word));
  return words.length > 1 && (isNumbered || own.some((word) => /^\p{L}{2}$/u.test(word)));
}

function formsOf(instrument: Instrument): Form[] {
  const known = formsByInstrument.get(instrument);
  if (known) return known;
  const { name, title, officialNumber, aliases } = instrument;
  const names = [name, title, officialNumber ?? "", ...aliases].map((each) => ownPart(each.replace(/ \(draft\)$/, "")));
  const variants = names.flatMap((each) => [
    each,
    each.replace(/\([^()]*\)/g, " "),
    each.replace(/\([A-Z]{2,}\)/g, " "),
    each.replace(MAKER_OR_NUMBER, "$1"),
  ]);
  const forms = [...new Set(variants)].map((each) => ({ name: each, words: nameWords(each).map(({ word }) => word) }));
  formsByInstrument.set(instrument, forms);
  return forms;
}

/** "Guidelines on the Lamps Act" is not the Lamps Act, nor is a law the one that it repeals. */
function ownPart(name: string): string {
  const own = name.slice(0, LONGEST_TYPED).replace(OTHER_LAW_FOLLOWS, "");
  if (!ABOUT.test(own.replace(/(?<= (?:on|to|under|for|of|with|sobre|sur|zu[mr]?) ).*/i, ""))) return own;
  const other = findNames(own).find(
    ({ start, kind, key }) => ABOUT.test(own.slice(0, start)) && (kind !== "acronym" || WELL_KNOWN_NAMES.has(key)),
  );
  // In "Harbour Board of India (Lamps) Regulations", the country ends the issuer's name and opens no other law's.
  const [place = "", subject] = other?.text.split(" (") ?? [];
  if (subject && countryAtStart(place)?.words === place.split(" ").length) return own;
  // The other law's words still belong to the whole name, which is matched exactly before it comes here.
  return other ? `${own.slice(0, other.start)} ${own.slice(other.end)}` : own;
}

function placeOf(typed: readonly string[]): { tags: string[]; words: number } | undefined {
  const [first = ""] = typed;
  if (typed.length < 2) return undefined;
  if (Object.hasOwn(NATIONALITIES, first)) return { tags: [NATIONALITIES[first] ?? ""], words: 1 };
  // "Indian", "Brazilian" and "German" are made from their countries' names.
  const texts = [typed.join(" "), first.replace(/n$/, ""), first.replace(/(?:ian|ese|an)$/, ""), `${first}y`];
  const places = texts.flatMap((text) => [countryAtStart(text) ?? [], americanStateAtStart(text) ?? []].flat());
  return places[0] && { tags: places.map(({ tag }) => tag), words: places[0].words };
}

/** The typed words, and the same without what this instrument bears out in its other details. */
function readingsOf(
  typed: string[],
  instrument: Instrument,
  forms: Form[],
  place: ReturnType<typeof placeOf>,
): string[][] {
  const { tags, date, title, officialNumber } = instrument;
  const readings = [typed];
  const [first = "", last = ""] = [typed[0], typed.at(-1)];
  if (place?.tags.some((tag) => `${tags.jurisdiction}-`.startsWith(`${tag}-`)))
    readings.push(typed.slice(typed[place.words] === "s" ? place.words + 1 : place.words));
  else if (typed.length > 1 && forms.some(({ name }) => name.startsWith(`${first.toUpperCase()} `)))
    readings.push(typed.slice(1));
  if (YEAR.test(last) && `${date} ${title} ${officialNumber}`.includes(last))
    readings.push(...readings.map((words) => words.slice(0, -1)));
  // "Guidelines on Outsourcing" are also the "Outsourcing Guidelines".
  for (const words of [...readings]) {
    const kind = words.at(-1) ?? "";
    if (words.length > 1 && forms.some((form) => form.words[0] === kind) && isKindWord(kind))
      readings.push([kind, ...words.slice(0, -1)]);
  }
  return readings.filter((words) => words === typed || isTelling(words));
}

function shareOf(typed: readonly string[], form: Form, { type }: Instrument): number {
  const { words } = form;
  const length = words.length - (YEAR.test(words.at(-1) ?? "") && !YEAR.test(typed.at(-1) ?? "") ? 1 : 0);
  if (typed.includes("v") && words.includes("v")) return namesParties(typed, words) ? 0.9 : 0;
  if (typed.length === 1 && spellsWithSmallWords(typed[0] ?? "", form.name)) return 0.95;
  const lastWord = typed.findLast((word) => !/\d/.test(word)) ?? "";
  const namesALaw = LAW_NOUN.test(lastWord) || endsInKind(lastWord);
  for (let start = 0; start < words.length; start++) {
    const end = endOfMatch(typed, 0, words, start);
    if (end === undefined) continue;
    const isWhole = start === 0 && end >= length;
    const isAbbreviated = end - start > typed.length;
    if (isAbbreviated && typed.length === 1) {
      // Initials alone stand for a whole title, or for all of it after a publisher's own: "GNU General Public License".
      const isAll = end >= length && (start === 0 || (start === 1 && /^[A-Z]{2,} /.test(form.name)));
      if (isAll && !standsForAnother(lastWord, form.name)) return 0.95;
      continue;
    }
    if (isWhole) return isAbbreviated ? 0.95 : 1;
    // The "Privacy Act" is another law than the "Consumer Privacy Act", and than a paper that is headed by it.
    if (namesALaw && (start > 0 ? !/^[A-Z]{2,} \p{Lu}?\p{Ll}/u.test(form.name) || start > 1 : type === "guidance"))
      continue;
    if (WELL_KNOWN_NAMES.has(slugOf(typed.join(" "))) && (start > 0 || type === "guidance" || type === "policy"))
      continue;
    // "SP 800" is a part of a number, and "Lamps Act 2031" is not the "Lamps Act 2031 (Commencement) Order".
    if ((/^\d+$/.test(typed.at(-1) ?? "") || namesALaw) && words.slice(end).some((word) => LAW_NOUN.test(word)))
      continue;
    return Math.min((end - start) / length, 0.9);
  }
  return skipsMiddle(typed, words) ? 0.9 : 0;
}

/** "Money Laundering Regulations 2017" has the first words, the kind and the year of a much longer title. */
function skipsMiddle(typed: readonly string[], words: readonly string[]): boolean {
  const [start, end] = [typed.slice(0, -2), typed.slice(-2)];
  if (start.length < 2 || !YEAR.test(end[1] ?? "") || end.join() !== words.slice(-2).join()) return false;
  return isKindWord(end[0] ?? "") && start.every((word, at) => words[at] === word) && !words.includes("amendment");
}

/** "FOIA" takes a letter from the "of" of "Freedom of Information Act", as initials may from any joining word. */
function spellsWithSmallWords(initials: string, name: string): boolean {
  const words = name.replace(/^The |,?(?: of)? \d{4}$/g, "").split(/[ -]/);
  if (initials.length <= LEAST_INITIALS || initials.length > words.length) return false;
  const letters = words.map((word) => `${escaped(slugOf(word).charAt(0))}${isJoiningWord(word) ? "?" : ""}`);
  return new RegExp(`^${letters.join("")}$`).test(initials) && !standsForAnother(initials, name);
}

/** Where typed words end in a name, each being one of its words or the initials of several. */
function endOfMatch(typed: readonly string[], at: number, words: readonly string[], from: number): number | undefined {
  const word = typed[at];
  if (word === undefined) return from;
  if (words[from] === word) return endOfMatch(typed, at + 1, words, from + 1);
  const isInitials =
    word.length >= (typed.length > 1 ? 2 : LEAST_INITIALS) &&
    [...word].every((letter, place) => /\p{L}/u.test(letter) && words[from + place]?.startsWith(letter));
  return isInitials ? endOfMatch(typed, at + 1, words, from + word.length) : undefined;
}

/** "Tesco v USDAW": some of each party's words, or their initials. */
function namesParties(typed: readonly string[], words: readonly string[]): boolean {
  const sides = (all: readonly string[]): string[][] => [
    all.slice(0, all.indexOf("v")),
    all.slice(all.indexOf("v") + 1),
  ];
  const parties = sides(words);
  return sides(typed).every((side, at) => {
    const party = parties[at] ?? [];
    return side.length > 0 && party.some((_, start) => endOfMatch(side, 0, party, start) !== undefined);
  });
}
