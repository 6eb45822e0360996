import { cue } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { spellingsOf } from "../../law/citing/citation-words.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import type { Snippet } from "./snippets.ts";

/*
 * A law describes its own articles where it cites them: "an adequacy decision under Article 45". Those words count for
 * the cited article. This is only a hint for ranking, and runs on every upload, so it takes the plain cases by one
 * pattern and leaves the rest to core/law.
 */
const UNIT_WORD = oneOf(...spellingsOf("article"), "sections?", "rules?");
const NUMBER = /\d{1,4}(?:\.\d{1,3}){0,3}[A-Za-z]?/; // 45, 164.404, 4a
const CITATION = pattern("giu")`(?:\b${UNIT_WORD}\s|§\s?)(${NUMBER})(?:\([^()\s]{1,5}\)){0,4}`;
const OF_ANOTHER = pattern()`^,? (?!${cue("ofThis")})(?:(?!in |to |i )${cue("of")}(?: |(?<=[’]))|[A-Z]{3})`;
const UNITS = new Set(["article", "section", "rule"]);
const WORDS_BEFORE = 90;
const MOST_CHARACTERS = 2500;

/** Collects, for each article's path, the words that lead up to citations of it. */
export class Anchors {
  readonly texts = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  constructor(provisions: readonly Provision[]) {
    for (const { kind, number, path } of flatten(provisions)) {
      if (number && UNITS.has(kind) && !this.#paths.has(number)) this.#paths.set(number, path);
    }
  }

  add({ text, unit }: Snippet): void {
    let previousEnd = 0;
    for (const { 0: written, 1: number = "", index } of text.matchAll(CITATION)) {
      const [start, end] = [Math.max(previousEnd, index - WORDS_BEFORE), index + written.length];
      previousEnd = end;
      const target = this.#paths.get(number);
      if (!target || target === unit || OF_ANOTHER.test(text.slice(end, end + 20))) continue;
      const earlier = this.texts.get(target) ?? "";
      const clause = text
        .slice(start, index)
        .split(/[.;:] /)
        .at(-1);
      if (earlier.length < MOST_CHARACTERS) this.texts.set(target, `${earlier} ${clause}`);
    }
  }
}
