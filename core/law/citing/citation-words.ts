import type { Level } from "../../language/language.ts";
import { LEVELS } from "../../language/language.ts";
import { cue, LANGUAGES } from "../../language/languages.ts";
import { ORDINALS } from "../../language/ordinals.ts";
import { oneOf, wordList } from "../../language/pattern.ts";

/* The words that citations are made of, in every language. */

export type LevelWord = { level: Level; plural: boolean };

const BY_WORD = new Map<string, LevelWord>();
const spellings = new Map<string, Level>();
for (const { units } of LANGUAGES) {
  for (const level of LEVELS) {
    units?.typed[level]?.split("|").forEach((words, column) => {
      for (const word of wordList(words).filter((each) => !levelOf(each))) {
        BY_WORD.set(word.replace(".", ""), { level, plural: column === 1 });
        spellings.set(word.replace(".", "\\.?"), level);
      }
    });
  }
}

/** The sources of patterns for a level's words, or for every level's, the longest first. */
export function spellingsOf(level?: Level): string[] {
  return [...spellings]
    .flatMap(([word, own]) => (!level || own === level ? word : []))
    .sort((a, b) => b.length - a.length);
}

export const LEVEL_WORD = oneOf(...spellingsOf());

export function levelOf(word: string): LevelWord | undefined {
  return BY_WORD.get(word.toLowerCase().replace(".", ""));
}

export function rankOf(level: Level): number {
  return LEVELS.indexOf(level);
}

/** Whether a level is cited by its own number anywhere in an instrument, and not only from close by. */
export function standsAlone(level: Level | undefined): boolean {
  return level !== undefined && rankOf(level) <= rankOf("section");
}

export const ORDINAL = oneOf(...ORDINALS.keys());
export const AND = cue("alsoAnd", "and", "or");
export const THROUGH = cue("through");
export const OF = cue("of");
