import type { ParsedFile, ParsedText } from "../library/readings.ts";

/** One language of a file. `side` is 0 or 1 where the file prints two side by side. */
export type Side = { parsed: ParsedText; language: string; side?: number };

/**
 * A file's text, and its translation if it has one. A `given` language is that of the first, unless it only names one
 * of the two.
 */
export function sidesOf({ translation, ...first }: ParsedFile, given?: string): [Side] | [Side, Side] {
  const [own, other] = [first.facts.language, translation?.facts.language];
  const language = given === undefined || (given === other && own !== other) ? own : given;
  if (!translation || !other) return [{ parsed: first, language }];
  if (language !== other)
    return [
      { parsed: first, language, side: 0 },
      { parsed: translation, language: other, side: 1 },
    ];
  // As a second version in the same language, it would replace the first.
  const warning =
    "Its two columns seem to be in one language, so only the first was kept. If they are not, remove it and add it with the first one's language.";
  return [{ parsed: { ...first, warnings: [...first.warnings, warning] }, language }];
}
