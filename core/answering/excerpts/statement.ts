import { wholeWords } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { takesBack } from "../../language/qualifiers.ts";
import type { Range } from "../../language/sentences.ts";
import { endsSentence, sentencesOf } from "../../language/sentences.ts";
import type { Outline } from "../../law/outline.ts";
import { isWithin } from "../../law/path.ts";
import { perOutline } from "../../law/per-outline.ts";
import { flatten, type Provision, type Span } from "../../law/provision.ts";
import { isDivision } from "../../law/unit.ts";

/*
 * A sentence of the law often runs through several provisions: a lead-in, one point of its list, and closing words.
 * These functions find the whole of it, so that no quote shows a part as if it were the rule.
 */

const BARE_LEAD_IN = 20;

const ANNOUNCES_LIST = pattern("iu")`${wholeWords("following")}[^.]{0,80}\.$`;

const sentencesByProvision = new WeakMap<Provision, Span[]>();

export function sentencesIn(provision: Provision): Span[] {
  const known = sentencesByProvision.get(provision);
  if (known) return known;
  const spans = sentencesOf(provision.text).map((range) => ({ path: provision.path, ...range }));
  sentencesByProvision.set(provision, spans);
  return spans;
}

export function textOf(outline: Outline, { path, start, end }: Span): string {
  return outline.get(path)?.text.slice(start, end) ?? "";
}

export function lengthOf(spans: readonly Range[]): number {
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}

export function overlap(a: Span, b: Span): boolean {
  return a.path === b.path && a.start < b.end && b.start < a.end;
}

export function covers(outer: readonly Span[], inner: readonly Span[]): boolean {
  return inner.every((span) =>
    outer.some(({ path, start, end }) => path === span.path && start <= span.start && span.end <= end),
  );
}

/** All the words of a provision and of those under it. */
export function wholeOf(provision: Provision): Span[] {
  return flatten([provision]).flatMap(({ path, text }) => (text.trim() ? [{ path, start: 0, end: text.length }] : []));
}

/** In reading order, with those that touch made one. */
export function joinedSpans(outline: Outline, spans: readonly Span[]): Span[] {
  const sorted = spans.toSorted((a, b) => outline.indexOf(a.path) - outline.indexOf(b.path) || a.start - b.start);
  const result: Span[] = [];
  for (const span of sorted) {
    const last = result.at(-1);
    const touches = last?.path === span.path && !textOf(outline, { ...span, start: last.end, end: span.start }).trim();
    if (last && touches) last.end = Math.max(last.end, span.end);
    else result.push({ ...span });
  }
  return result;
}

const endsOpen = (text: string): boolean => text !== "" && !endsSentence(text);
const startsLow = (text: string): boolean => /^[,;]?\s?\p{Ll}/u.test(text.slice(0, 3));
const isItem = ({ number, kind }: Provision): boolean => number !== undefined || kind !== "text";

/** Whether what stands under a provision goes on with its last sentence. */
export function opensList({ text, children }: Provision): boolean {
  // Words in capitals are a heading that the source gave as text.
  if (!/[\p{Ll}\p{Lo}:]/u.test(text) || children.length === 0) return false;
  return endsOpen(text) || ANNOUNCES_LIST.test(text.slice(-100));
}

/** The sentence that a provision's first words continue, and the provisions that make up that list. */
export function listAround(outline: Outline, path: string): { leadIn: Provision; items: Provision[] } | undefined {
  const [provision, parent] = [outline.get(path), outline.parent(path)];
  if (!provision || !parent || isDivision(parent) || !isWithin(path, parent.path)) return undefined;
  const siblings = parent.children;
  const at = siblings.indexOf(provision);
  if (!isItem(provision) && !startsLow(provision.text)) {
    // Unnumbered entries, such as definitions, directly under their lead-in.
    const isEntry = opensList(parent) && !siblings.slice(0, at).some(isItem);
    return isEntry ? { leadIn: parent, items: siblings } : undefined;
  }
  // A second list in one paragraph has its lead-in beside it, not above it.
  const opensNext = (each: Provision): boolean =>
    !isItem(each) && each.children.length === 0 && /[:—–]$/.test(each.text);
  const from = siblings.findLastIndex((each, index) => index < at && opensNext(each));
  const to = siblings.findIndex((each, index) => index > at && !isItem(each) && !startsLow(each.text));
  const leadIn = siblings[from] ?? (opensList(parent) ? parent : undefined);
  return leadIn && { leadIn, items: siblings.slice(from + 1, to < 0 ? undefined : to) };
}

/** The provisions that finish a provision's last sentence. */
export function listUnder(outline: Outline, provision: Provision): Provision[] {
  const siblings = outline.parent(provision.path)?.children ?? [];
  const first = provision.children[0] ?? (endsOpen(provision.text) && siblings[siblings.indexOf(provision) + 1]);
  const list = first ? listAround(outline, first.path) : undefined;
  return list?.leadIn === provision ? list.items : [];
}

const framesIn = perOutline(() => new Map<string, readonly Span[]>());

/** The lead-ins above a provision, and the closing words that finish their sentences. */
export function frameOf(outline: Outline, path: string): readonly Span[] {
  const known = framesIn(outline).get(path);
  if (known) return known;
  const spans: Span[] = [];
  for (let at: string | undefined = path; at; ) {
    const list = listAround(outline, at);
    const closing = list?.items.filter((item) => !isItem(item) && startsLow(item.text) && item.path !== at) ?? [];
    // Entries that all start in lower case are the list itself.
    if (list?.items.some(isItem)) spans.push(...closing.flatMap(wholeOf));
    const sentences = list ? sentencesIn(list.leadIn) : [];
    // "However:" leads in to nothing without the sentence before it.
    spans.push(...sentences.slice(lengthOf(sentences.slice(-1)) < BARE_LEAD_IN ? -2 : -1));
    at = outline.parent(at)?.path;
  }
  framesIn(outline).set(path, spans);
  return spans;
}

/** The sentences that straight after a sentence take part of it back. */
export function provisosAfter(outline: Outline, sentence: Span, language: string): Span[] {
  const provision = outline.get(sentence.path);
  if (!provision) return [];
  const own = sentencesIn(provision).filter(({ start }) => start >= sentence.end);
  const siblings = isItem(provision) ? [] : (outline.parent(provision.path)?.children ?? []);
  const beside = [...provision.children, ...siblings.slice(siblings.indexOf(provision) + 1)].filter(
    (each) => !isItem(each),
  );
  const found: Span[] = [];
  for (const next of [...own, ...beside.flatMap((each) => sentencesIn(each).slice(0, 1))]) {
    if (!takesBack(textOf(outline, next), language)) break;
    found.push(next, ...sequelOf(outline, next));
  }
  return found;
}

/** The list that a sentence leads in to. */
export function sequelOf(outline: Outline, sentence: Span): Span[] {
  const provision = outline.get(sentence.path);
  const isLast = provision && sentence.end >= provision.text.trimEnd().length;
  return isLast ? listUnder(outline, provision).flatMap(wholeOf) : [];
}

/** The whole sentences that these spans touch. */
export function sentencesAround(outline: Outline, spans: readonly Span[]): Span[] {
  const touched = spans.flatMap((span) => {
    const provision = outline.get(span.path);
    return provision ? sentencesIn(provision).filter((sentence) => overlap(sentence, span)) : [];
  });
  return [...new Set(touched)];
}

/** The provision to cite: the deepest that holds all of these spans, apart from lead-ins above it. */
export function holderOf(outline: Outline, path: string, spans: readonly Span[]): string {
  const holds = (holder: string): boolean =>
    spans.every(
      (span) =>
        isWithin(holder, span.path) || [...outline.ancestors(span.path), span].some((each) => each.path === holder),
    );
  const line = [...outline.ancestors(path).map((each) => each.path), path];
  return line.findLast(holds) ?? path;
}
