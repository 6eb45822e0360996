import { withoutAccents } from "../../language/accents.ts";
import { languageOf } from "../../language/languages.ts";
import { analyserOf, termsOf, wordsOf } from "../text/terms.ts";

/** A word or phrase that people say, and what the law says instead. */
export type GlossaryEntry = { phrase: string; means: string[] };

/** Words of a question, by their places in it, and the terms of each thing that they may mean. */
type Gloss = { places: number[]; meanings: string[][] };

type Pattern = { tokens: string[]; meanings: string[][] };

/** What may stand inside a phrase without changing it. */
const FILLERS = new Set("a an the my our your his her their its it them me us him this that".split(" "));

/** Finds everyday phrases in a question. Entries are stemmed for a language when it is first asked about. */
export class Glossary {
  readonly #entries: (language: string) => readonly GlossaryEntry[];
  readonly #patterns = new Map<string, Map<string, Pattern[]>>();

  constructor(entries: (language: string) => readonly GlossaryEntry[]) {
    this.#entries = entries;
  }

  glosses(words: readonly string[], language: string): Gloss[] {
    const patterns = this.#patternsOf(language);
    const tokens = tokensOf(words, language);
    return tokens.flatMap(({ token }, start) =>
      (patterns.get(token) ?? [])
        .filter((pattern) => pattern.tokens.every((wanted, step) => tokens[start + step]?.token === wanted))
        .map(({ tokens: { length }, meanings }) => ({
          places: tokens.slice(start, start + length).map(({ place }) => place),
          meanings,
        })),
    );
  }

  /** The words of its everyday phrases. */
  words(language: string): string[] {
    return this.#entries(language).flatMap(({ phrase }) => wordsOf(phrase));
  }

  #patternsOf(language: string): Map<string, Pattern[]> {
    const known = this.#patterns.get(language);
    if (known) return known;
    const patterns = new Map<string, Pattern[]>();
    for (const { phrase, means } of this.#entries(language)) {
      const tokens = tokensOf(wordsOf(phrase), language).map(({ token }) => token);
      const meanings = means.map((meaning) => termsOf(meaning, language)).filter((terms) => terms.length > 0);
      const [first] = tokens;
      if (first) patterns.set(first, [...(patterns.get(first) ?? []), { tokens, meanings }]);
    }
    this.#patterns.set(language, patterns);
    return patterns;
  }
}

export const builtInGlossary = new Glossary((language) =>
  (languageOf(language).glossary ?? "").split("\n").flatMap((line) => {
    const [phrases, means] = line.split(" = ");
    return phrases && means ? phrases.split(", ").map((phrase) => ({ phrase, means: means.split(", ") })) : [];
  }),
);

/** Stop words stay, since "how long" and "opt out" turn on them. */
function tokensOf(words: readonly string[], language: string): { token: string; place: number }[] {
  const analyse = analyserOf(language);
  return words.flatMap((word, place) =>
    language === "en" && FILLERS.has(word) ? [] : [{ token: analyse(word) || withoutAccents(word), place }],
  );
}
