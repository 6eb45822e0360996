import type { Outline } from "../../law/outline.ts";
import { flatten, type Provision, type Span } from "../../law/provision.ts";
import { belowUnit, enclosingUnit } from "../../law/unit.ts";
import { termsOf } from "../../search/text/terms.ts";
import { frameOf, sequelOf, textOf } from "../excerpts/statement.ts";

/** How often a text has each term, and how many it has in all. */
export type Bag = { counts: ReadonlyMap<string, number>; length: number };

/** A sentence's terms, and those of what stands around it. Sentences share the bags of what they share. */
export type Surroundings = Record<"own" | "frame" | "heading" | "ownHeadings" | "list" | "paragraph" | "unit", Bag>;

/** Of a list, the points that count as part of its lead-in. */
const MOST_POINTS = 12;
const EMPTY: Bag = { counts: new Map(), length: 0 };

/* An outline never changes, so these last as long as it stays in memory. */
const bySentence = new WeakMap<Span, Surroundings>();
const wholes = new WeakMap<Provision, Bag>();
const headings = new WeakMap<Provision, Bag>();
const frames = new WeakMap<Provision, Bag>();

/** `sentence` is one of `sentencesIn`, in an English text. */
export function surroundingsOf(outline: Outline, sentence: Span): Surroundings {
  return kept(bySentence, sentence, () => {
    const provision = outline.get(sentence.path) as Provision;
    const unit = enclosingUnit(outline, sentence.path) ?? provision;
    const below = belowUnit(outline, sentence.path);
    const wordsIn = (spans: readonly Span[]): string[] => spans.map((span) => textOf(outline, span));
    return {
      own: bagOf(wordsIn([sentence])),
      frame: kept(frames, provision, () => bagOf(wordsIn(frameOf(outline, provision.path)))),
      heading: kept(headings, unit, () => bagOf([unit.heading ?? ""])),
      ownHeadings: bagOf(below.flatMap(({ heading }) => heading ?? [])),
      list: bagOf(wordsIn(sequelOf(outline, sentence).slice(0, MOST_POINTS))),
      paragraph: wholeBagOf(below[0] ?? unit),
      unit: wholeBagOf(unit),
    };
  });
}

export function wholeBagOf(provision: Provision): Bag {
  return kept(wholes, provision, () =>
    bagOf(flatten([provision]).flatMap(({ heading = "", text }) => [heading, text])),
  );
}

/** The terms of several bags, as if they were one text. */
export function anyOf(...bags: readonly Bag[]): Pick<ReadonlySet<string>, "has"> {
  const filled = bags.filter(({ length }) => length > 0);
  return { has: (term) => filled.some(({ counts }) => counts.has(term)) };
}

/** What is known of a key, or else what `make` gives, which is then kept. */
export function kept<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

function bagOf(texts: readonly string[]): Bag {
  const terms = texts.flatMap((text) => termsOf(text, "en"));
  const counts = new Map<string, number>();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return terms.length > 0 ? { counts, length: terms.length } : EMPTY;
}
