import { cue, wholeWords } from "../../language/languages.ts";
import { oneOf, pattern, WORD_END } from "../../language/pattern.ts";
import { hasKindWord } from "../../language/title-words.ts";
import type { Front } from "./front.ts";

/** `isWhole` is false where the clause names one chapter or title, perhaps of the law that is being amended. */
export type ShortTitle = { name: string; isWhole: boolean; isEarly: boolean };

/** An omnibus act has many, and the first few are the ones that people know. */
const MOST_CLAUSES = 6;
const LONGEST_NAME = 160;
/** About two pages. */
const EARLY = 6000;

const CLAUSE = pattern("gu")`${cue("citedAs")}[ ,:]{1,3}(?:[Tt]he |la |el )?([“‘"'«]{0,2}) ?(?:[Tt]he )?(?=[\p{Lu}\d])`;
const PART = wholeWords("partOfLaw");
const CLOSING_QUOTE = /[”"»]|[’']{2}|[’'](?![\p{L} ])/u;
const NAME_ENDS = pattern("u")`${oneOf(
  /(?<!\b(?:No|Nos|etc|St|[A-Z]))\.(?!\d)|\n|[;:]|$/, // a full stop, but not that of "(No. 2)"
  `,? (?:and|which) (?:shall|comes?|is|are|will|extends?|appl(?:y|ies)|they|it)${WORD_END}`, // and comes into force
  /(?<=(?:Act|Regulations|Rules|Order),? \d{4})(?![)\d]| \(?\p{Lu})/u, // the year that closes it
)}`;

/** The names that a law's own clauses give it, wherever they stand. */
export function shortTitles({ text, body }: Front): ShortTitle[] {
  const found = new Map<string, ShortTitle>();
  for (const source of [text, body]) {
    for (const clause of source.matchAll(CLAUSE)) {
      const start = clause.index + clause[0].length;
      const after = source.slice(start, start + LONGEST_NAME + 1);
      const quoted = clause[1] ? after.search(CLOSING_QUOTE) : -1;
      const name = after.slice(0, quoted > 0 ? quoted : after.search(NAME_ENDS)).replace(/[.,”"’' ]+$/, "");
      if (name.length > LONGEST_NAME || !name.includes(" ") || !hasKindWord(name) || found.has(name)) continue;
      found.set(name, { name, isWhole: !PART.test(clause[0]), isEarly: clause.index < EARLY });
      if (found.size === MOST_CLAUSES) return [...found.values()];
    }
  }
  return [...found.values()];
}
