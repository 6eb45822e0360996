import { endsSentence } from "../../language/sentences.ts";
import type { Outline } from "../../law/outline.ts";
import { isWithin } from "../../law/path.ts";
import type { Provision, Span } from "../../law/provision.ts";
import { textOf } from "./statement.ts";

/** The provision `path`, cut down to `spans`, which are merged and in reading order. */
export type Excerpt = { outline: Outline; path: string; spans: readonly Span[] };

/** "(a)", "3.2.1", or nothing. */
function labelOf({ number, kind }: Provision): string {
  if (!number || kind === "row") return "";

  return /^[\p{L}\p{N}]{1,5}$/u.test(number) ? `(${number})` : number;
}

/**
 * The stored words of an excerpt, with "…" wherever something is left out between them or a sentence is cut. Each
 * provision under the cited one starts a line, with its number.
 */
export function quoteText({ outline, path, spans }: Excerpt): string {
  let text = "";
  let previous: Span | undefined;
  for (const span of spans) {
    const provision = outline.get(span.path);
    if (!provision) continue;
    const isBelow = !isWithin(path, span.path);
    const opens = previous?.path !== span.path;
    const opening = isBelow && opens ? openedWith(outline, provision, path) : [];
    const label = opening.flatMap((each) => [labelOf(each), each.heading ? `${each.heading}.` : ""]);
    const cutBefore = span.start > 0 && (Boolean(previous) || !endsSentence(provision.text.slice(0, span.start)));
    if (previous) {
      const skips = opens && (!isBelow || skipsBetween(outline, previous, opening[0] ?? provision, path));
      text += `${skips ? " …" : ""}${isBelow && opens ? "\n" : " "}`;
    }
    const isMarked = text.endsWith("… ");
    text += [...label, cutBefore && !isMarked ? "…" : "", textOf(outline, span).trim()].filter(Boolean).join(" ");
    previous = span;
  }
  return previous && stopsShort(outline, previous) ? `${text} …` : text;
}

/** A provision, after those that open with it and have no words of their own: the (2) of "(2) (a) …". */
export function openedWith(outline: Outline, provision: Provision, cited: string): Provision[] {
  const parent = outline.parent(provision.path);
  const opensToo = parent && parent.path !== cited && parent.children[0] === provision && !parent.text && !parent.notes;
  return opensToo ? [...openedWith(outline, parent, cited), provision] : [provision];
}

/** Whether any word, number or note stands between the end of a span and the start of a provision. */
function skipsBetween(outline: Outline, previous: Span, next: Provision, cited: string): boolean {
  const from = outline.indexOf(previous.path);
  const before = outline.all[from];
  const isLeadIn = previous.path !== cited && isWithin(cited, previous.path);
  if (!before || isLeadIn || before.notes || before.text.slice(previous.end).trim()) return true;
  if (next.kind === "row" && next.number) return true;
  return outline.all
    .slice(from + 1, outline.indexOf(next.path))
    .some((each) => each.text || each.number || each.heading);
}

/** Whether the quote ends inside a sentence of its last provision, or before the list that it leads in to. */
function stopsShort(outline: Outline, last: Span): boolean {
  const provision = outline.get(last.path);
  if (!provision || endsSentence(textOf(outline, last))) return false;
  return provision.text.slice(last.end).trim() !== "" || provision.children.length > 0;
}

/** The headings of the table whose rows an excerpt holds. They are no part of any provision's words. */
export function columnsOf({ outline, spans }: Excerpt): string | undefined {
  const row = spans.find(({ path }) => outline.get(path)?.kind === "row");
  return (row && outline.parent(row.path)?.columns?.join(" | ")) || undefined;
}
