import type { Level } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { loweredDigits } from "../../language/ordinals.ts";
import { once, pattern } from "../../language/pattern.ts";
import { LEVEL_WORD, levelOf } from "../../law/citing/citation-words.ts";
import type { Block } from "../block.ts";
import { plainNumber } from "../numbering/numbers.ts";
import type { Opening } from "../numbering/openings.ts";
import { readMark } from "../numbering/openings.ts";
import { shapeOf } from "../numbering/shapes.ts";
import type { Mark, Style } from "../styles/style.ts";
import { groupBy } from "../tally.ts";
import { isSameTitle, titleKey } from "./titles.ts";

/** Something besides its numbering in which a document says what units it has. */
export type Witness = { source: "contents list" | "bookmarks" | "running heads"; text: string };

/** What one kind of witness lists, and which of those a reading lacks. */
export type Testimony = { source: Witness["source"]; listed: number; missing: { number: string; title: string }[] };

/** A list may word up to this share of its titles otherwise than the text does, and still be of the same units. */
const REWORDED = 0.1;

/** What an entry says of a unit that is not printed: "Omitted", "[Reserved]", "(weggefallen)". */
const GONE = pattern("iu")`^[\[\(]?${cue("unitGone")}`;

/** What each kind of witness says of a style's units, the one that lists most first. */
export function testimonies(
  witnesses: readonly Witness[],
  blocks: readonly Block[],
  style: Style,
  units: readonly Opening[],
): Testimony[] {
  const byNumber = groupBy(units, ({ number }) => flattened(number));
  const unitBlocks = new Set(units.map(({ block }) => block));
  const otherHeadings = once(
    () =>
      new Set(
        blocks.filter((block) => !unitBlocks.has(block) && block.text.length < 200).map(({ text }) => titleKey(text)),
      ),
  );
  const bySource = groupBy(witnesses, ({ source }) => source);
  return [...bySource]
    .map(([source, alike]): Testimony => {
      const listed = new Map<string, { number: string; title: string; isFound: boolean }>();
      for (const witness of alike) {
        const entry = entryOf(witness, style);
        if (!entry || GONE.test(entry.rest)) continue;
        const { number, mark } = entry;
        const title = titleKey(entry.rest);
        const isFound = (byNumber.get(flattened(number)) ?? []).some(
          (unit) => !mark.bare || !title || hasTitle(blocks, unit, title),
        );
        // "1. Introduction" may be a heading over paragraphs that have numbers of their own.
        if (
          !isFound &&
          mark.bare &&
          (style.headings === "none" || byNumber.has(flattened(number))) &&
          otherHeadings().has(title)
        )
          continue;
        if (!listed.get(number)?.isFound) listed.set(number, { number, title, isFound });
      }
      const unmatched = [...listed.values()].filter(({ isFound }) => !isFound);
      const numberWillDo = unmatched.length <= listed.size * REWORDED;
      const missing = unmatched.filter(({ number }) => !(numberWillDo && byNumber.has(flattened(number))));
      return { source, listed: listed.size, missing };
    })
    .filter(({ listed }) => listed > 0)
    .sort((a, b) => b.listed - a.listed);
}

function entryOf({ source, text }: Witness, style: Style): { mark: Mark; number: string; rest: string } | undefined {
  if (source === "running heads") {
    const shape = shapeOf(text);
    const [mark] = style.units;
    const isUnit = mark && shape?.length === text.length && levelOf(shape.word)?.level === mark.kind;
    return isUnit ? { mark, number: plainNumber(shape.number), rest: "" } : undefined;
  }
  for (const mark of style.units) {
    const read = readMark(mark, text);
    if (read) return { mark, number: read.number, rest: text.slice(read.length).replace(/^[ .:—–-]+/, "") };
  }
  return undefined;
}

/** A unit's title stands after its number, over it, under it or in the margin. */
function hasTitle(blocks: readonly Block[], { index, block, rest }: Opening, title: string): boolean {
  const near = [-2, -1, 1].map((step) => blocks[index + step]?.text ?? "");
  return [rest, block.margin ?? "", ...near].some((text) => isSameTitle(titleKey(text), title));
}

/** What witnesses do to a style's score: half as much again when many all agree, and half when none does. */
export function weightOfTestimony([best]: readonly Testimony[]): number {
  if (!best) return 1;
  const agreeing = 1 - best.missing.length / best.listed;
  return 1 + (agreeing - 0.5) * (best.listed / (best.listed + 5));
}

const REFERENCE = once(
  () =>
    pattern(
      "giu",
    )`(?<=\p{Ll} )(${LEVEL_WORD}) ?(\d{1,4}(?:\.\d{1,3}){0,3})\b(?:\(\w{1,4}\)){0,4}(?! (?!${cue("ofThis")})${cue("of")} |[\(\d])`,
);

/** The numbers that a text cites as its own, each with the level that its word has. */
export function ownReferences(blocks: readonly Block[]): { level?: Level; word: string; number: string }[] {
  const step = Math.ceil(blocks.length / SAMPLED_BLOCKS);
  const sample = blocks.filter((_, index) => index % step === 0);
  return sample.flatMap(({ text }) =>
    [...text.matchAll(REFERENCE())].map(([, word = "", number = ""]) => ({
      level: levelOf(word)?.level,
      word,
      number,
    })),
  );
}

const SAMPLED_BLOCKS = 500;

/** Up to a third more for a style whose units are what the text's own references lead to. */
export function weightOfReferences(references: ReturnType<typeof ownReferences>, units: readonly Opening[]): number {
  const kind = units[0]?.mark.kind;
  const numbers = new Set(units.map(({ number }) => number));
  const fits = ({ level, word }: (typeof references)[number]): boolean =>
    /^r(?:ule|eg)/i.test(word) ? kind === "rule" : level === kind || (level === "point" && kind === "section");
  const resolved = references.filter((each) => fits(each) && numbers.has(each.number)).length;
  return 1 + (0.33 * resolved) / (references.length + 5);
}

/** A bookmark cannot raise a digit, and has "221" for 22¹. */
function flattened(number: string): string {
  return loweredDigits(number, "").toLowerCase();
}
