import { withPlainLetters } from "../law/citing/name-words.ts";
import { slugOf } from "../law/path.ts";
import type { Instrument } from "./instrument.ts";

/**
 * All of an instrument's names as one run of letters, and the first letter of each word. It is cheap to make and to
 * search, so that in a large library only the few instruments that could fit have their names taken apart.
 */
export type Sketch = { letters: string; initials: string };

const sketches = new WeakMap<Instrument, Sketch>();

export function sketchOf(instrument: Instrument): Sketch {
  const known = sketches.get(instrument);
  if (known) return known;
  const { name, title, officialNumber, aliases } = instrument;
  const words = withPlainLetters(slugOf([name, title, officialNumber, ...aliases].join(" "))).split("-");
  const sketch = { letters: words.join(""), initials: words.map((word) => word.charAt(0)).join("") };
  sketches.set(instrument, sketch);
  return sketch;
}

/** False only if no name has this word, in any spelling, or words with these initials. */
export function mayHold({ letters, initials }: Sketch, word: string): boolean {
  if (letters.includes(word.slice(0, 4))) return true;
  let from = 0;
  for (const letter of word) {
    from = initials.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
