import { raisedDigits } from "../../language/ordinals.ts";
import { UNSPACED } from "../../language/scripts.ts";
import type { Outline } from "../../law/outline.ts";
import type { Span } from "../../law/provision.ts";
import { openedWith } from "../excerpts/quote-text.ts";
import { joinedSpans } from "../excerpts/statement.ts";

/** One letter or digit of the source, and where it stands. A provision's number and heading stand nowhere. */
type Letter = { path: string; start: number; end: number; opensWord: boolean } | undefined;

type Haystack = { letters: string; places: Letter[] };

const LETTER = /[\p{L}\p{N}\p{M}]/gu;
/** A colon or a line's end may be a gap too: that is how a lead-in and a later point are quoted. */
const GAP = /…|\.{3}|\. \. \.|[:\n—]/;
/** Each line of a quoted list is a part, and a long list with its sub-points has over a hundred. */
const MOST_PARTS = 200;
const FEWEST_LETTERS = 12;

/** Accents, ligatures and case do not count. A raised digit is not the digit: 10²⁵ is not 1025. */
function folded(letter: string): string {
  if (letter < "\x80") return letter.toLowerCase();
  return /[⁰¹²³⁴-⁹]/.test(letter)
    ? letter
    : letter
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .toLowerCase();
}

export function lettersOf(text: string): string {
  const raised = text.replace(/\^(\d+)/g, (_, digits: string) => raisedDigits(digits));
  return (raised.match(LETTER) ?? []).map(folded).join("");
}

function haystackOf(outline: Outline, spans: readonly Span[], withLabels: boolean): Haystack {
  let letters = "";
  const places: Letter[] = [];
  for (const { path, start, end } of spans) {
    const provision = outline.get(path);
    if (!provision) continue;
    if (withLabels && start === 0 && provision.kind !== "row") {
      for (const { number, heading } of openedWith(outline, provision, ""))
        letters += lettersOf(`${number ?? ""} ${heading ?? ""}`);
      places.length = letters.length;
    }
    let last = -9;
    for (const { 0: letter, index } of provision.text.slice(start, end).matchAll(LETTER)) {
      const at = start + index;
      // Not a word's start: after "non-", or inside "20 000" or "2.5".
      const isJoined =
        at === last + 1 && /^(?:\d[ ,.\u00a0]\d|\p{L}[-‑\u00ad'’]\p{L})$/u.test(provision.text.slice(at - 2, at + 1));
      const opensWord = (at > last && !isJoined) || UNSPACED.test(letter);
      last = at + letter.length;
      const plain = folded(letter);
      for (let unit = 0; unit < plain.length; unit++)
        places.push({ path, start: at, end: last, opensWord: opensWord && unit === 0 });
      letters += plain;
    }
  }
  return { letters, places };
}

/** Every place from `from` on where the letters stand as whole words: "lawful" is not in "unlawful". */
function* placesOf({ letters, places }: Haystack, wanted: string, from: number): Generator<number> {
  const isEdge = (at: number): boolean => places[at]?.opensWord ?? true;
  for (let at = letters.indexOf(wanted, from); at >= 0; at = letters.indexOf(wanted, at + 1)) {
    if (isEdge(at) && isEdge(at + wanted.length)) yield at;
  }
}

function locate(haystack: Haystack, parts: readonly string[]): Span[] | undefined {
  const starts: number[] = [];
  let from = 0;
  for (const part of parts) {
    const [at] = placesOf(haystack, part, from);
    if (at === undefined) return undefined;
    starts.push(at);
    from = at + part.length;
  }
  // Each earlier part moves up to the one after it, so that "The controller … shall" spans no more than it must.
  for (let index = parts.length - 2; index >= 0; index--) {
    const [part = "", limit = 0] = [parts[index], starts[index + 1]];
    for (const at of placesOf(haystack, part, starts[index] ?? 0)) {
      if (at + part.length > limit) break;
      starts[index] = at;
    }
  }
  return starts.flatMap((start, index) => spansOf(haystack.places.slice(start, start + (parts[index]?.length ?? 0))));
}

function spansOf(letters: readonly Letter[]): Span[] {
  const spans: Span[] = [];
  for (const letter of letters) {
    const last = spans.at(-1);
    if (letter && last?.path === letter.path) last.end = letter.end;
    else if (letter) spans.push({ path: letter.path, start: letter.start, end: letter.end });
  }
  return spans;
}

/**
 * Where a model's quote stands within some stored text, give or take case, spacing, punctuation and marked gaps. Its
 * parts must come in the source's order. Nothing, if it is not there or is too short to mean anything.
 */
export function findQuote(outline: Outline, within: readonly Span[], quote: string): Span[] | undefined {
  const parts = quote.split(GAP).map(lettersOf).filter(Boolean);
  if (parts.length === 0 || parts.length > MOST_PARTS) return undefined;
  for (const withLabels of [false, true]) {
    const haystack = haystackOf(outline, within, withLabels);
    const found = locate(haystack, parts);
    if (!found?.length) continue;
    const spans = joinedSpans(
      outline,
      found.map((span) => withPunctuation(outline, span)),
    );
    const isWhole = ({ path, start, end }: Span): boolean => start === 0 && end === outline.get(path)?.text.length;
    if (parts.some((part) => part.length >= FEWEST_LETTERS) || spans.some(isWhole)) return spans;
  }
  return undefined;
}

/** Takes in the brackets, signs and stops that touch the first and last word. */
function withPunctuation(outline: Outline, { path, start, end }: Span): Span {
  const text = outline.get(path)?.text ?? "";
  const before = /[([‘“"«„¿€$£₹§]{0,3}$/.exec(text.slice(Math.max(start - 3, 0), start))?.[0] ?? "";
  const after = /^(?: ?%)?[)\]’”"»]{0,3}[.;:,—]?/.exec(text.slice(end, end + 6))?.[0] ?? "";
  return { path, start: start - before.length, end: end + after.length };
}
