import { narrowed } from "../../language/scripts.ts";
import { ARTICLES } from "./articles.ts";
import { ACTS, NAMED_RULES, RULES } from "./commonwealth.ts";
import { DECIMAL } from "./decimal.ts";
import { ANNEXES } from "./divisions.ts";
import { GERMAN_SECTIONS } from "./german.ts";
import { BRACKETED_PARAGRAPHS, JUDGMENT } from "./judgment.ts";
import { OUTLINE } from "./outline.ts";
import { ARTICULOS } from "./spanish.ts";
import type { Mark, Style } from "./style.ts";
import { US_CODE } from "./us-code.ts";

export const STYLES: Style[] = [
  ARTICLES,
  ARTICULOS,
  GERMAN_SECTIONS,
  US_CODE,
  NAMED_RULES,
  ACTS,
  RULES,
  JUDGMENT,
  BRACKETED_PARAGRAPHS,
  DECIMAL,
  OUTLINE,
];

/** The styles whose units have a word before their numbers. */
export const WORDED_STYLES = [ARTICLES, ARTICULOS, GERMAN_SECTIONS];

function marksOf(style: Style): Mark[] {
  return [...style.units, ...(style.extras ?? []), ...ANNEXES, ...style.divisions];
}

const WORDED = [...new Set(STYLES.flatMap(marksOf))].filter((mark) => !mark.bare && !mark.sure);
const ANY_WORDED = new RegExp(
  `^(?:${WORDED.map((mark) => mark.pattern.source.slice(1).replace("?<number>", "?:")).join("|")})`,
  "u",
);

const SURE = ANNEXES.filter(({ sure }) => sure);

/** How many characters at the start of a text could be a unit's or division's word and number, in any style. */
export function markLength(text: string): number {
  if (/^[\p{Lu}§]/u.test(text)) return ANY_WORDED.exec(text)?.[0].length ?? 0;
  if (!/^[\p{Lo}■[]/u.test(text)) return 0;
  const opening = narrowed(text.slice(0, 120));
  return Math.max(...SURE.map(({ pattern }) => pattern.exec(opening)?.[0].length ?? 0));
}
