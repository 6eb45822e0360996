import type { Outline } from "../../law/outline.ts";
import type { Provision, Span } from "../../law/provision.ts";
import { listAround, listUnder, overlap, wholeOf } from "../excerpts/statement.ts";

/** All the points of the list in which a quote ends. */
export function listsAround(outline: Outline, quote: readonly Span[]): Span[] {
  const last = outline.get(quote.at(-1)?.path ?? "");
  // A quote that ends on a lead-in means the list under it, and not the one that it is itself a point of.
  if (!last || listUnder(outline, last).length > 0) return [];
  return listAround(outline, last.path)?.items.flatMap(wholeOf) ?? [];
}

/** The number of points in each list that these spans hold whole. Closing words are no point. */
export function listSizesIn(outline: Outline, spans: readonly Span[]): number[] {
  const isHeld = (point: Provision): boolean => wholeOf(point).some((own) => spans.some((span) => overlap(own, span)));
  return [...new Set(spans.map(({ path }) => path))].flatMap((path) => {
    const items = listUnder(outline, outline.get(path) as Provision);
    const numbered = items.filter(({ number }) => number !== undefined);
    const points = numbered.length > 0 ? numbered : items;
    return points.length > 1 && points.every(isHeld) ? [points.length] : [];
  });
}
