import { EAST_ASIAN, endsInKind, hasKindWord, isJoiningWord } from "../../language/title-words.ts";
import { nameWords } from "../../law/citing/name-words.ts";
import type { Catalog } from "../catalog.ts";
import type { Instrument } from "../instrument.ts";
import { fitsOf } from "../typed-names.ts";

/* Names in a question that are not spelt as the library has them, or that no spaces set off. */

export type LooseName = { start: number; end: number; instruments: readonly Instrument[] };

/** How a stretch of a question stands: where only a name can, where one is spoken of, or anywhere else. */
export type Standing = "expected" | "cued" | "free";

type Word = { text: string; start: number; end: number };

const MOST_WORDS = 16;
/** Each is tried against every instrument. */
const MOST_TRIES = 24;
/** How much of a name must be typed. A question may use a few of a title's words and not mean it. */
const LEAST_SHARE: Record<Standing, number> = { expected: 0, cued: 0.5, free: 0.9 };

/** So many words with capitals are a title, however little of it they are. */
const LEAST_PHRASE = 3;

/** "A Privacy Policy" is any such document, and not the library's. */
export const INDEFINITE = /\b(?:an?|any|every|each|una?|une|eine?) $/i;

const WORD = /[\p{L}\p{M}\p{N}]+(?:[-–./:'’][\p{L}\p{M}\p{N}]+)*/gu;
const BETWEEN_WORDS = /^[ ,;:.°()&–—-]{1,4}$/;
/** These open a sentence with a capital, and are no part of the name after them. */
const OPENER = /^(?:the|an?|under|per|in|does|do|is|are|what|which|how|when|can|show|see|explain|summari[sz]e)$/i;
/** What may stand before a Chinese name. Any other character makes it the end of a longer one. */
const BEFORE_HAN_NAME = /(?:^|\P{sc=Han}|[据據照按依在对對于與与和及反用国國问問])$/u;
/** "劳动法律" is labour law at large. */
const AFTER_HAN_NAME = /^[律规規院官]/;

const unspacedByCatalog = new WeakMap<Catalog, [name: string, instrument: Instrument][]>();

/** Phrases that are written as names are, with capitals or numbers, and that fit some instrument's. */
export function looseNamesIn(
  catalog: Catalog,
  text: string,
  standingOf: (start: number, end: number) => Standing,
  isTaken: (start: number, end: number) => boolean,
): LooseName[] {
  const found: LooseName[] = [];
  let tries = 0;
  for (const phrase of phrasesOf(text)) {
    const spans = phrase.flatMap((first, from) =>
      phrase
        .slice(from, from + MOST_WORDS)
        .map((last, more) => ({ start: first.start, end: last.end, from, count: more + 1, first, last })),
    );
    for (const { start, end, from, count, first, last } of spans.sort((a, b) => b.count - a.count)) {
      if (!isNameLike(first.text) || isJoiningWord(last.text) || isTaken(start, end)) continue;
      if (found.some((other) => other.start < end && start < other.end)) continue;
      const standing = standingOf(start, end);
      const written = text.slice(start, end);
      const isNumbered = count > 1 && /\d/.test(written) && /\p{L}/u.test(written);
      const isPhrase = nameWords(written).length >= LEAST_PHRASE && written !== written.toUpperCase();
      const isTitle =
        isPhrase && hasKindWord(written) && !INDEFINITE.test(text.slice(0, start)) && count === phrase.length;
      if (standing === "free" && !isNumbered && !isTitle && !/ vs?\.? /.test(written)) continue;
      // A capital on one word may only open a sentence, and a name's last words are not the name.
      if (count === 1 && !/\p{Lu}.*[\p{Lu}\d]/u.test(written) && (start === 0 || standing !== "expected")) continue;
      if (standing !== "expected" && /^\d/.test(phrase[from + count]?.text ?? "") && text[end] === " " && !isNumbered)
        continue;
      if (++tries > MOST_TRIES) return found;
      const least = isTitle || (isPhrase && standing === "cued") ? 0 : LEAST_SHARE[standing];
      const fits = fitsOf(catalog.instruments, written).filter(({ share }) => share >= least);
      if (fits.length > 0) found.push({ start, end, instruments: fits.map(({ instrument }) => instrument) });
    }
  }
  return found;
}

/** Chinese, Japanese and Korean names that end in their kind, inside a run of other characters. */
export function unspacedNamesIn(catalog: Catalog, text: string): LooseName[] {
  if (!EAST_ASIAN.test(text)) return [];
  const known = unspacedByCatalog.get(catalog) ?? unspacedNamesOf(catalog);
  unspacedByCatalog.set(catalog, known);
  return known.flatMap(([name]) => {
    const start = text.indexOf(name);
    const end = start + name.length;
    if (start < 0 || !BEFORE_HAN_NAME.test(text.slice(0, start)) || AFTER_HAN_NAME.test(text.slice(end))) return [];
    if (/\p{sc=Hangul}/u.test(text.charAt(start - 1))) return [];
    return { start, end, instruments: known.flatMap(([other, instrument]) => (other === name ? instrument : [])) };
  });
}

function unspacedNamesOf({ instruments }: Catalog): [string, Instrument][] {
  return instruments.flatMap((instrument) =>
    [...new Set([instrument.name, instrument.title, ...instrument.aliases])]
      .filter((name) => EAST_ASIAN.test(name) && endsInKind(name))
      .map((name): [string, Instrument] => [name, instrument]),
  );
}

function isNameLike(word: string): boolean {
  return /^[\p{Lu}\d]/u.test(word) && !OPENER.test(word);
}

/** Runs of words with capitals or digits, with the small words between them. */
function phrasesOf(text: string): Word[][] {
  const phrases: Word[][] = [];
  let open: Word[] | undefined;
  for (const { 0: written, index } of text.matchAll(WORD)) {
    const word = { text: written, start: index, end: index + written.length };
    const isSmall = /^(?:vs?|n[oº]?|nr|rev|version|v\d.*)$/.test(written) || nameWords(written).length === 0;
    const goesOn = open && BETWEEN_WORDS.test(text.slice(open.at(-1)?.end, index)) && (isNameLike(written) || isSmall);
    if (goesOn) open?.push(word);
    else {
      open = isNameLike(written) ? [word] : undefined;
      if (open) phrases.push(open);
    }
  }
  return phrases;
}
