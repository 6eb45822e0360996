import { eitherOf } from "../language/phrases.ts";
import { initialsOfTitle, isKindWord } from "../language/title-words.ts";
import { nameWords } from "../law/citing/name-words.ts";
import type { Instrument } from "./instrument.ts";
import { sketchOf } from "./name-sketch.ts";

const MOST_SUGGESTIONS = 3;
/** Two letters swapped in a word of six still reach this, and names that only share a syllable do not. */
const LEAST_LIKENESS = 0.55;
/** A name that is much further off than the nearest is only noise. */
const MOST_BEHIND = 0.1;
const LONGEST_NAME = 120;
/** Fewer are near to too many words. */
const LEAST_INITIALS = 4;
/** In a large library, only those that have most of the typed letters are compared name by name. */
const MOST_COMPARED = 200;

/** What an asker is told of a name that the library lacks, with the names that come near it. */
export function notInLibraryMessage(name: string, instruments: readonly Instrument[]): string {
  const near = nearNames(name, instruments).map((each) => `"${each}"`);
  const hint = near.length > 0 ? ` Did you mean ${eitherOf("en", near)}?` : "";
  return `"${name.slice(0, 80)}" is not in the library.${hint} Use "list" to see what is.`;
}

function nearNames(typed: string, instruments: readonly Instrument[]): string[] {
  const wanted = pairsOf(typed);
  const inner = [...wanted].filter((pair) => !pair.includes(" "));
  const shared = (instrument: Instrument): number => {
    const { letters, initials } = sketchOf(instrument);
    return inner.filter((pair) => letters.includes(pair) || initials.includes(pair)).length;
  };
  const near = instruments
    .map((instrument) => ({ instrument, shared: shared(instrument) }))
    .sort((a, b) => b.shared - a.shared)
    .slice(0, MOST_COMPARED)
    .map(({ instrument }) => instrument)
    .map(({ name, title, aliases }) => ({
      name,
      likeness: Math.max(
        ...[name, title, ...aliases].flatMap((each) => [
          likenessOf(wanted, pairsOf(each)),
          likenessOfInitials(typed, each),
        ]),
      ),
    }))
    .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
    .sort((a, b) => b.likeness - a.likeness);
  return near
    .filter(({ likeness }) => likeness >= (near[0]?.likeness ?? 0) - MOST_BEHIND)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

/** One word may be a slip in a title's initials, or in initials that stand among its words. */
function likenessOfInitials(typed: string, name: string): number {
  if (!/^\p{L}+$/u.test(typed)) return 0;
  const title = name.slice(0, LONGEST_NAME);
  const printed = /\p{Ll}/u.test(title) ? (title.match(/\p{Lu}+/gu) ?? []) : [];
  const all = [initialsOfTitle(title), ...printed].filter(({ length }) => length >= LEAST_INITIALS);
  return Math.max(0, ...all.map((initials) => likenessOf(pairsOf(typed), pairsOf(initials))));
}

/** Neighbouring letters, which survive a slip of the finger. "Act" is left out, since every act has it. */
function pairsOf(name: string): Set<string> {
  const words = nameWords(name.slice(0, LONGEST_NAME)).filter(({ word }) => !isKindWord(word));
  const pairs = (word: string): string[] => [...` ${word}`].map((letter, at) => letter + (word[at] ?? " "));
  // Any two years have most of their digits in common.
  return new Set(words.flatMap(({ word }) => (/^(?:19|20)\d\d$/.test(word) ? word : pairs(word))));
}

function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size || 1);
}
