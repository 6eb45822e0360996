import type { Level } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { LATIN_SUFFIXES } from "../../language/ordinals.ts";
import { GREEK_NUMERALS } from "../../language/others/greek.ts";
import { pattern } from "../../language/pattern.ts";
import { romanValue } from "../../language/roman.ts";
import { levelOf } from "./citation-words.ts";
import type { LabelToken } from "./tokens.ts";
import { isDigits, tokensOf } from "./tokens.ts";

/** One level of a typed citation: the words that say what it counts, if any, and its numbers. */
export type TypedGroup = { words: string[]; level?: Level; tokens: LabelToken[] };

const SOLE = /^par[áa]grafo$/;

const LINK = pattern("iu")`^(?:${cue("of", "smallWord")}|at|da|do|della|dell|van|no|nr|number)$`;

/** The ways to read a citation as groups from the outermost in. "Point (a) of Article 6" is written the other way. */
export function readingsOfCitation(text: string, ownWords: ReadonlySet<string>): TypedGroup[][] {
  const groups = withWordsFirst(groupsOf(tokensOf(text), ownWords), ownWords);
  const last = groups.at(-1);
  // "Artículo 9, parágrafo" is the only one that the article has.
  if (groups.length > 1 && last?.tokens.length === 0 && SOLE.test(last.words.join(" "))) last.tokens = tokensOf("1");
  if (groups.length === 0 || groups.some(({ tokens }) => tokens.length === 0)) return [];
  return groups.length === 1 ? [groups] : [groups, groups.toReversed(), [...groups.slice(-1), ...groups.slice(0, -1)]];
}

/** Where a document puts its word after the number, as in "5. cikk (2) bekezdés", each word is the last number's. */
function withWordsFirst(groups: TypedGroup[], ownWords: ReadonlySet<string>): TypedGroup[] {
  const [first, second] = groups;
  if (first?.words.length !== 0 || !second?.words.some((word) => ownWords.has(word))) return groups;
  if (groups.at(-1)?.tokens.length && !second.tokens[0]?.bracketed) return groups;
  return groups
    .map(({ tokens }, at) => ({ words: groups[at + 1]?.words ?? [], level: groups[at + 1]?.level, tokens }))
    .filter(({ tokens }) => tokens.length > 0);
}

function groupsOf(tokens: readonly LabelToken[], ownWords: ReadonlySet<string>): TypedGroup[] {
  const groups: TypedGroup[] = [];
  let open: TypedGroup | undefined;
  for (const [at, token] of tokens.entries()) {
    const next = tokens[at + 1];
    const awaitsNumber = open !== undefined && open.tokens.length === 0;
    if (!isWord(token, next, open, ownWords)) {
      // "The second paragraph" has its number before its word.
      if (!open || (token.ordinal && !awaitsNumber)) {
        open = { words: [], tokens: [] };
        groups.push(open);
      }
      open.tokens.push(token);
      continue;
    }
    const level = levelOf(token.text)?.level;
    if (LINK.test(token.text) && (awaitsNumber || !level)) continue;
    if (!open || !(awaitsNumber || (open.tokens[0]?.ordinal && open.words.length === 0))) {
      open = { words: [], tokens: [] };
      groups.push(open);
    }
    open.words.push(token.text);
    open.level = level ?? open.level;
  }
  return groups;
}

function isWord(
  token: LabelToken,
  next: LabelToken | undefined,
  open: TypedGroup | undefined,
  ownWords: ReadonlySet<string>,
): boolean {
  const { text, joint, bracketed, capitals, spaced } = token;
  if (isDigits(token) || (bracketed && text.length <= 5) || (joint === "none" && open?.tokens.length)) return false;
  const isKnown = levelOf(text) !== undefined || ownWords.has(text);
  // "c. 4" and "п. 2" are short for a word.
  if (
    text.length === 1 &&
    !capitals &&
    next?.spaced &&
    next.stopped &&
    isDigits(next) &&
    (spaced || !open || joint === "hard")
  )
    return true;
  if (text.length === 1 && /^[a-z]$/.test(text)) {
    // The "s" of "s 54" and the "m" of "m. 5" open the citation. Any other letter is a number.
    const standsFor = isKnown || [...ownWords].some((word) => word.startsWith(text));
    const isSentence = text === "s" && capitals && spaced;
    return (
      next !== undefined &&
      isDigits(next) &&
      standsFor &&
      (isSentence || (!open && (!capitals || next.spaced || ownWords.has(text))))
    );
  }
  if (isKnown) return true;
  if (text.length === 1 || LATIN_SUFFIXES.includes(text) || romanValue(text) > 0 || GREEK_NUMERALS.includes(text))
    return false;
  if (open?.tokens.length === 0 && romanValue(text.replace(/(?:[a-d]|bis|ter)$/, "")) > 0) return false; // Annex IIa
  // The letters of an id: "AC-2", "GV.OC-01", "ac-2", "7.1.2-AR", "MAP 1.4", "Buchst. aa".
  const joinsNext = next !== undefined && !next.spaced && next.joint !== "hard" && text.length <= 6;
  const joinsLast = joint === "soft" && !spaced && Boolean(open?.tokens.length);
  return !(joinsNext || joinsLast || (capitals && !LINK.test(text)) || (!next && /^(.)\1$/.test(text)));
}
