import { withoutAccents } from "../../../language/accents.ts";
import { AFTER_ORIGIN, BEFORE_DESTINATION } from "../../../language/en/everyday.ts";
import { americanStateAtStart, countryAtStart, type NamedTerritory } from "../../../language/places.ts";
import { TAG_OF_NAME } from "../territories.ts";

/** A place whose law a question may be about, with its jurisdiction tag. */
export type MentionedPlace = { start: number; end: number; tag: string };

/** A longer question is a pasted document, whose places are not the ones asked about. */
const LONGEST_QUESTION = 2000;
/** "Rio de Janeiro". */
const MOST_WORDS = 3;

/** The countries, states and cities of an English question, less those that something is only sent to or kept in. */
export function mentionedPlaces(question: string): MentionedPlace[] {
  const words = [...question.slice(0, LONGEST_QUESTION).matchAll(/\p{L}+/gu)];
  const places: MentionedPlace[] = [];
  for (const [at, { 0: word, index: start }] of words.entries()) {
    if (start < (places.at(-1)?.end ?? 0)) continue;
    const [before, rest] = [question.slice(Math.max(0, start - 40), start), question.slice(start)];
    // In lower case, "us", "polish" and "china" are other words.
    const isName = /^\p{Lu}/u.test(word) || /^(?:uk|eu)$/.test(word) || /\bin $/i.test(before);
    if (!isName || (word !== "US" && word.toLowerCase() === "us")) continue;
    const next = words.slice(at, at + MOST_WORDS).map(([each]) => withoutAccents(each.toLowerCase()));
    const place = americanStateAtStart(rest) ?? countryAtStart(rest) ?? listedAtStart(next);
    const last = place && words[at + place.words - 1];
    if (place && last) places.push({ start, end: last.index + last[0].length, tag: place.tag });
  }
  return places.filter(
    ({ start, end }) =>
      !BEFORE_DESTINATION.test(question.slice(Math.max(0, start - 40), start)) &&
      !AFTER_ORIGIN.test(question.slice(end, end + 60)),
  );
}

function listedAtStart(words: readonly string[]): NamedTerritory | undefined {
  for (let count = words.length; count > 0; count--) {
    const name = words.slice(0, count).join(" ");
    const tag = TAG_OF_NAME.get(name) ?? TAG_OF_NAME.get(name.replace(/(?<=an|er|it)s$/, ""));
    if (tag) return { tag, words: count };
  }
  return undefined;
}
