import { romanNumeral, romanValue } from "../../language/roman.ts";
import { perOutline } from "../per-outline.ts";
import type { Provision } from "../provision.ts";
import { hasOwnId, isDivision, unitOf } from "../unit.ts";
import { levelOf } from "./citation-words.ts";
import type { LabelToken } from "./tokens.ts";
import { isDigits, tokensOf } from "./tokens.ts";

/** One way to type a provision's number. `cost` says how far it is from what is printed. */
export type Key = { tokens: LabelToken[]; cost: number };

/** A tree's labels. `heads` are the provisions that a citation can start with, by the first token of their keys. */
export type LabelIndex = {
  heads: Map<string, Provision[]>;
  /** The words of its own labels: "principle", "madde". */
  words: Set<string>;
  /** Whether any unit has a letter after its number, as "4a" has. */
  hasInserted: boolean;
};

/** Leaving a part of a number out is a small liberty. */
const SHORTENED = 0.2;

const keys = new WeakMap<Provision, Key[]>();

export function keysOfNumber(provision: Provision): Key[] {
  const known = keys.get(provision);
  if (known) return known;
  const { number = headingLabelOf(provision)?.number ?? rowNumber(provision) ?? "", kind, label } = provision;
  const found: Key[] = [{ tokens: tokensOf(number), cost: 0 }];
  const shorter = [
    (label || /\..+\./.test(number)) && /\d-?[A-Z]{0,2}[RGED]$/.test(number) ? number.slice(0, -1) : undefined, // 7.1.4 for SYSC 7.1.4R
    /^[A-Z]{2,} (\d.*)/.exec(number)?.[1], // 1.4 for MAP 1.4
    /^\d\S*:\d+$/.exec(label ?? "")?.[0], // 12:7 for section 7 of chapter 12
    isDivision(provision) || kind === "annex" || kind === "schedule" ? otherNumeral(number) : undefined, // 4 for IV
  ];
  for (const each of shorter) if (each) found.push({ tokens: tokensOf(each), cost: SHORTENED });
  keys.set(
    provision,
    found.filter(({ tokens }) => tokens.length > 0),
  );
  return keys.get(provision) ?? [];
}

/** "Parágrafo 1" and "Example 2" are headings with a number in them. The only "Parágrafo" is the first. */
export function headingLabelOf({
  heading = "",
  kind,
  number,
}: Provision): { word: string; number: string } | undefined {
  const [word, count, more] = !number && (kind === "paragraph" || kind === "point") ? tokensOf(heading) : [];
  if (!word || more) return undefined;
  if (count) return isDigits(count) ? { word: word.text, number: count.text } : undefined;
  return levelOf(word.text) ? { word: word.text, number: "1" } : undefined;
}

/** A guide numbers its examples straight through, and its readers cite them by that number alone. */
export function isExample({ heading = "", number }: Pick<Provision, "heading" | "number">): boolean {
  return !number && /^Example \d+$/.test(heading);
}

function rowNumber({ cells }: Provision): string | undefined {
  return /^(\d{1,3})\.?$/.exec(cells?.[0] ?? "")?.[1];
}

function otherNumeral(number: string): string | undefined {
  return /^\d{1,2}$/.test(number)
    ? romanNumeral(Number(number))
    : romanValue(number)
      ? String(romanValue(number))
      : undefined;
}

/** The words before the number in a provision's own label. */
export function labelWords({ label, number = "" }: Provision): string[] {
  const own = new Set(tokensOf(number).map(({ text }) => text));
  return tokensOf(label ?? "").flatMap((token) => (own.has(token.text) || isDigits(token) ? [] : token.text));
}

export const labelIndexOf = perOutline((outline): LabelIndex => {
  const index: LabelIndex = { heads: new Map(), words: new Set(), hasInserted: false };
  const visit = (provisions: readonly Provision[], isUnderNumber: boolean): void => {
    for (const provision of provisions) {
      const { number, children } = provision;
      const unit = unitOf(provision);
      const isHead = number
        ? unit || !isUnderNumber || hasOwnId(provision) || /\w\.\w/.test(number)
        : isExample(provision);
      if (isHead) {
        for (const first of new Set(keysOfNumber(provision).map(({ tokens }) => tokens[0]?.text ?? ""))) {
          if (!index.heads.get(first)?.push(provision)) index.heads.set(first, [provision]);
        }
        for (const word of labelWords(provision)) index.words.add(word);
        index.hasInserted ||= unit !== undefined && /\d-?[a-z]$/i.test(number ?? "");
      }
      visit(children, isUnderNumber || ((number !== undefined || unit !== undefined) && !isDivision(provision)));
    }
  };
  visit(outline.roots, false);
  return index;
});

/** The first word or letters of each series that has a word or ids of its own: "principle", "ac". */
export function seriesIn(provisions: readonly Provision[]): string[] {
  const labels = provisions.flatMap((each) =>
    hasOwnId(each) || (each.label && unitOf(each)) ? (each.label ?? each.number ?? "") : [],
  );
  return [...new Set(labels.flatMap((label) => /^\p{L}+/u.exec(label)?.[0].toLowerCase() ?? []))];
}
