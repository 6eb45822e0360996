import { WELL_KNOWN_NAMES } from "../../law/citing/well-known.ts";
import { slugOf } from "../../law/path.ts";
import type { Selection } from "../../library/catalog.ts";
import type { Naming } from "../../library/lookup/names.ts";

/**
 * Initials that were only worked out from a title may be what other texts call that instrument, and a word that every
 * name shares, such as their publisher's, singles out none. Both are `guessed`, and are still searched for as words.
 */
export function namesByCertainty(
  names: readonly Naming[],
  { editions }: Selection,
): { sure: Naming[]; guessed: Naming[] } {
  const searched = new Set(editions.map(({ instrument }) => instrument));
  const isGuessed = ({ text, instruments }: Naming): boolean => {
    if (instruments.length === 0 || searched.size < 2) return false;
    const slug = slugOf(text);
    const given = instruments.flatMap(({ name, title, aliases }) => [name, title, ...aliases]);
    const isGiven = WELL_KNOWN_NAMES.has(slug) || given.some((each) => `-${slugOf(each)}-`.includes(`-${slug}-`));
    const isInitials = /^\p{Lu}+$/u.test(text) && !isGiven;
    return isInitials || [...searched].every((instrument) => instruments.includes(instrument));
  };
  return { sure: names.filter((name) => !isGuessed(name)), guessed: names.filter(isGuessed) };
}
