import { isWithin } from "../../law/path.ts";
import type { Provision, Span } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { citeOf, type Locator } from "../../library/lookup/locator.ts";
import { estimateTokens } from "../../models/ports.ts";
import type { Extract } from "../asking.ts";
import { quoteText } from "../excerpts/quote-text.ts";
import { frameOf, holderOf, joinedSpans, lengthOf, listAround, wholeOf } from "../excerpts/statement.ts";

/** What a source costs beside its citation and its words: its number, its heading and the JSON around them. */
const TOKENS_AROUND = 20;

type Held = { spans: Span[]; pieces: Extract[]; tokens: number };

/** The words that have been chosen for the model so far, by article, and what they cost. */
export class Bundle {
  readonly #held = new Map<Provision, Held>();

  /** Takes all of these extracts, or none if the whole would then cost over `limit` tokens. */
  add(extracts: readonly Extract[], limit: number): boolean {
    const next = new Map(this.#held);
    for (const { edition, outline, path, spans: more } of extracts) {
      const provision = enclosingUnit(outline, path) ?? outline.get(path);
      if (!provision || more.length === 0) continue;
      const unit = { edition, outline, path: provision.path };
      const spans = joinedSpans(outline, [...(next.get(provision)?.spans ?? []), ...more]);
      const pieces = piecesOf(unit, provision, spans);
      const tokens = pieces.reduce((sum, each) => sum + estimateTokens(citeOf(each) + quoteText(each)), 0);
      next.set(provision, { spans, pieces, tokens: tokens + pieces.length * TOKENS_AROUND });
    }
    if ([...next.values()].reduce((sum, { tokens }) => sum + tokens, 0) > limit) return false;
    for (const [provision, held] of next) this.#held.set(provision, held);
    return true;
  }

  /** The articles in the order in which they came, each as its paragraphs in reading order. */
  units(): { pieces: Extract[]; isWhole: boolean }[] {
    return [...this.#held].map(([provision, { spans, pieces }]) => ({
      pieces,
      isWhole: lengthOf(spans) >= lengthOf(wholeOf(provision)),
    }));
  }
}

/**
 * Each paragraph is a source of its own, since neighbours are often worded alike and a quote must land in the one that
 * was meant. An article that is one list stays in one piece.
 */
function piecesOf(unit: Locator, provision: Provision, spans: readonly Span[]): Extract[] {
  const { outline } = unit;
  const isList = provision.children.some(({ path }) => listAround(outline, path));
  const parts = isList ? [] : provision.children;
  const partOf = ({ path }: Span): Provision =>
    parts.find((part) => isWithin(path, part.path) || outline.ancestors(path).includes(part)) ?? provision;
  const groups = new Map<Provision, Span[]>();
  for (const span of spans) groups.set(partOf(span), [...(groups.get(partOf(span)) ?? []), span]);
  return [...groups].map(([part, own]) => {
    const isWhole = lengthOf(own) >= lengthOf(wholeOf(part));
    const framed = joinedSpans(outline, [...own, ...frameOf(outline, part.path)]);
    const path = isWhole ? part.path : holderOf(outline, (own.at(-1) as Span).path, framed);
    return { ...unit, path, spans: framed, abridged: !isWhole && (isList || part !== provision) };
  });
}
