import { cue } from "../language/languages.ts";
import { oneOf, pattern } from "../language/pattern.ts";
import { abbreviationsIn } from "./abbreviations.ts";
import type { Outline } from "./outline.ts";
import { slugOf } from "./path.ts";
import { perOutline } from "./per-outline.ts";
import type { Provision, Span } from "./provision.ts";
import { lineage } from "./unit.ts";

/** A defined term. The span is where the term itself stands in the provision that defines it. */
export type Definition = Span & { term: string };

const QUOTED = '[‘\'“"«„»‚] ?([^\\s‘\'“"«„»‚][^‘“”"«„»]{0,90}?) ?[’\'”"»“«‘]';
const MEANS = String.raw`${cue("means")}(?!\p{L})`;
/** Wherever it stands: the term “consumer”, in relation to goods, means… */
const STATED = new RegExp(`(?<![\\p{L}\\p{N}])${QUOTED}(?!\\p{L})(?=[^.;:]{0,90}?${MEANS})`, "gu");
const QUALIFIER = pattern()`^,?${oneOf(
  / ?\([^)]{1,40}\)/, // “processor” (or “agent”) means
  ` (?:(?:or|and) )?${QUOTED},?`, // “sell” or “sale” means
  /,? (?:of|in relation to|for|with respect to|as used|when used|in) [^.;:]{1,70}?,?/, // “price”, in relation to goods, means
)}{0,3} ?${MEANS}`;
/** These shapes are definitions only in a provision that is about definitions. */
const LISTED = [
  new RegExp(`^(?:(?:ist|sind|the term|el|la|le) )?${QUOTED}(?!\\p{L})`, "du"),
  new RegExp(`^(\\p{Lu}[^.,;:()]{1,70}?)(?: \\([^)]{1,20}\\))?(?:,[^.;:]{1,80},)? (?:${MEANS}|stands for)`, "du"),
  /^[–—-]? ?(\p{Lu}[^.,;:]{1,70}?) ?(?:: ?|\.[-–—] ?|\. (?=[\p{Lu}\d]))\S/du,
];
const ABOUT_DEFINITIONS = pattern("iu")`${cue("aboutDefinitions")}`;
const NO_TERM =
  /\b(?:shall|must|may|is|are|which|that|this|following|will|se|por|par[áa]grafo|note|examples?|exceptions?|does|\d{4})\b/i;
const INTRODUCES_TERM = pattern("iu")`${oneOf(
  /\b(?:terms?|expressions?|words?|and|or)/, // the term “sale”
  /\b(?:Act|Directive|Regulation|Part|Chapter|Schedule|Article|title)/, // in this Act “sale”
  /\b(?:section|subsection|paragraph|subdivision|clause)/, // in this section “sale”
  /[,;—:)’”]/, // for these purposes, “sale”
)} ?$`;
/** A term within this many characters of the start is what its provision is about. */
const OPENING = 20;

function definedIn(provision: Provision, listed: () => boolean): Definition[] {
  const { path, text, heading, kind } = provision;
  const isEntry = (): boolean => kind === "definition" || listed();
  const found = [...text.matchAll(/.+/g)].flatMap(({ 0: line, index }) =>
    termsIn(line, isEntry).map(({ term, at }) => ({
      term: term.replace(/,$/, ""),
      path,
      start: index + at,
      end: index + at + term.length,
    })),
  );
  if (kind === "definition" && heading && (found[0]?.start ?? OPENING) >= OPENING) {
    const start = Math.max(text.slice(0, OPENING + heading.length).indexOf(heading), 0);
    return [
      { term: heading, path, start, end: text.startsWith(heading, start) ? start + heading.length : 0 },
      ...found,
    ];
  }
  const isHeadword =
    heading && /[^:—]$/.test(text.slice(-1)) && couldBeTerm(heading) && !ABOUT_DEFINITIONS.test(heading);
  return isHeadword && (found[0]?.start ?? 99) >= OPENING && isEntry()
    ? [{ term: heading, path, start: 0, end: 0 }, ...found]
    : found;
}

function termsIn(line: string, isEntry: () => boolean): { term: string; at: number }[] {
  const stated = [...line.matchAll(STATED)].flatMap(({ 0: whole, 1: term = "", index }) => {
    const after = line.slice(index + whole.length, index + whole.length + 130);
    // Deep in a sentence, a quotation is more often evidence than a term.
    const isDefining =
      index < OPENING || /^,? means/.test(after) || INTRODUCES_TERM.test(line.slice(Math.max(index - 60, 0), index));
    return isDefining && term.split(" ").length <= 12 && QUALIFIER.test(after)
      ? [{ term, at: line.indexOf(term, index) }]
      : [];
  });
  if ((stated[0]?.at ?? 99) < OPENING) return stated;
  for (const [shape, pattern] of LISTED.entries()) {
    const found = pattern.exec(line);
    const term = found?.[1];
    if (!term || (shape > 0 && !couldBeTerm(term))) continue;
    return isEntry() ? [{ term, at: found.indices?.[1]?.[0] ?? 0 }, ...stated] : stated;
  }
  return stated;
}

function couldBeTerm(words: string): boolean {
  return !NO_TERM.test(words) && words.split(" ").length <= 8;
}

/** The term that a provision opens by defining. With its tree, also one that only its place in a glossary shows. */
export function termOf(provision: Provision, outline?: Outline): string | undefined {
  const [first] = definedIn({ ...provision, text: provision.text.slice(0, 300) }, () =>
    Boolean(outline && isListedAsDefinition(outline, provision)),
  );
  return first && first.start < OPENING ? first.term : undefined;
}

/** Every definition of a tree, in reading order. */
export const definitionsIn = perOutline((outline): readonly Definition[] =>
  outline.all
    .filter(isOperative)
    .flatMap((provision) => definedIn(provision, () => isListedAsDefinition(outline, provision))),
);

/** A recital explains a word, but does not define it. */
function isOperative({ path }: Provision): boolean {
  return !/^(?:rec\d|preamble)/.test(path);
}

function isListedAsDefinition(outline: Outline, provision: Provision): boolean {
  const parent = lineage(outline, provision.path).at(-2);
  if (!parent || parent.kind === "chapter" || parent.kind === "part" || parent.kind === "title") return false;
  const heading = parent.heading ?? outline.parent(parent.path)?.heading ?? "";
  return !termOf(parent) && (ABOUT_DEFINITIONS.test(heading) || ABOUT_DEFINITIONS.test(parent.text.slice(-120)));
}

/** A term as it is compared: without case, accents, hyphens or a plural's ending. */
export function termKey(term: string): string {
  return slugOf(term)
    .split("-")
    .map((word) =>
      word.length > 3
        ? word
            .replace(/ies$/, "y")
            .replace(/(?<!s)s$/, "")
            .replace(/e$/, "")
        : word,
    )
    .join(" ");
}

type Glossary = { byKey: Map<string, Definition[]>; openings: Set<string> };

const glossaryOf = perOutline((outline): Glossary => {
  const glossary: Glossary = { byKey: new Map(), openings: new Set() };
  for (const definition of definitionsIn(outline)) {
    const key = termKey(definition.term);
    glossary.byKey.set(key, [...(glossary.byKey.get(key) ?? []), definition]);
    const words = key.split(" ");
    for (let count = 1; count <= words.length; count++) glossary.openings.add(words.slice(0, count).join(" "));
  }
  return glossary;
});

/** The definitions of a term, or of what it is an abbreviation of. */
export function definitionsOf(outline: Outline, term: string): readonly Definition[] {
  const { byKey } = glossaryOf(outline);
  const key = termKey(term);
  const spelt = (): string => abbreviationsIn(outline).find(({ short }) => termKey(short) === key)?.long ?? "";
  const hasInitials = (each: string): boolean =>
    each
      .split(" ")
      .map((word) => word[0])
      .join("") === term.toLowerCase();
  const abbreviated = (): string => (/^\p{Lu}{3,6}$/u.test(term) && [...byKey.keys()].find(hasInitials)) || "";
  return byKey.get(key) ?? byKey.get(termKey(spelt())) ?? byKey.get(abbreviated()) ?? [];
}

/** A defined term where it is used, with the definition that holds there. */
export type TermUse = { start: number; end: number; definition: Definition };

/** The defined terms in a provision's own words. The longest term wins, and each is given once. */
export function termsUsedIn(outline: Outline, path: string): TermUse[] {
  const { byKey, openings } = glossaryOf(outline);
  if (byKey.size === 0) return [];
  const words = [...(outline.get(path)?.text ?? "").matchAll(/[\p{L}\p{N}]+/gu)];
  const keys = words.map(([word]) => termKey(word));
  const uses = new Map<Definition, TermUse>();
  for (let first = 0; first < words.length; first++) {
    let longest: { last: number; found: Definition[] } | undefined;
    for (let last = first, key = keys[first] ?? ""; openings.has(key); key += ` ${keys[++last]}`) {
      const found = byKey.get(key);
      if (found) longest = { last, found };
    }
    const definition = longest && nearest(outline, path, longest.found);
    const [from, to] = [words[first], words[longest?.last ?? first]];
    if (definition && from && to && definition.path !== path && !uses.has(definition)) {
      uses.set(definition, { start: from.index, end: to.index + to[0].length, definition });
    }
    first = longest?.last ?? first;
  }
  return [...uses.values()];
}

const A_UNIT = /section|subsection|article|paragraph|subparagraph|subdivision|rule|regulation(?=,? “)/;
const A_DIVISION = /subpart|part|chapter|schedule|annex/;

const LOCAL_TO = pattern("iu")`\b(?:in|of|for) this (?:(${A_UNIT})|(${A_DIVISION}))\b`;

/** Of several definitions, the closest in the tree. One made "in this section" holds nowhere else. */
function nearest(outline: Outline, path: string, definitions: Definition[]): Definition | undefined {
  const here = new Set(lineage(outline, path));
  let best: { definition: Definition; shared: number } | undefined;
  for (const definition of definitions) {
    const line = lineage(outline, definition.path);
    const shared = line.filter((provision) => here.has(provision));
    const limit = line.map(({ text }) => LOCAL_TO.exec(text.slice(0, 60))).findLast(Boolean);
    const sharesUnit = shared.some(({ kind }) => ["article", "section", "rule"].includes(kind));
    if ((limit?.[1] && !sharesUnit) || (limit?.[2] && shared.length === 0 && line[0]?.kind === limit[2].toLowerCase()))
      continue;
    if (shared.length > (best?.shared ?? -1)) best = { definition, shared: shared.length };
  }
  return best?.definition;
}
