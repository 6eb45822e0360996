import { withoutAccents } from "../../language/accents.ts";
import { CHAT_LANGUAGES } from "../../language/chat-languages.ts";
import { escaped, once, oneOf, wordList } from "../../language/pattern.ts";
import type { SmallTalk } from "../../language/small-talk.ts";

/* Tells the messages that ask nothing of the law, which must never be answered with a citation. */

/** A "summons" calls on the bot for what someone else has said. */
export type TalkKind = "greeting" | "thanks" | "assent" | "complaint" | "summons";

/** `language` is left out where the words do not tell it. */
export type Talk = { kind: TalkKind; language?: string };

/** `rest` is its words that belong to no kind of talk, and `isPersonal` whether it has any small word. */
type Clause = { kinds: TalkKind[]; rest: string[]; asks: boolean; isPersonal: boolean };

type Lexicon = { phrases: Map<string, TalkKind>; filler: Set<string>; opens: RegExp; goesOn: RegExp };

/** Where a phrase is of several kinds, the earlier one wins. */
const KINDS: TalkKind[] = ["complaint", "thanks", "greeting", "assent", "summons"];
const LONGEST_PHRASE = 5;
/** A longer message has something to say. */
const MOST_WORDS = 25;
/** How many other words may stand with one of these kinds, in a message that asks nothing. */
const MOST_OTHER_WORDS: Record<TalkKind, number> = { thanks: 10, complaint: 8, assent: 8, greeting: 1, summons: 0 };
/** The same for the clause that opens the message. */
const MOST_WORDS_BESIDE = { thanks: 4, complaint: 0, greeting: 1, summons: 0 };

/** A question may start after one of these. */
const LINKS = new Set(["but", "so", "then", "just", "quick", "btw"]);
const POINTS_UP = /^[\s^?]*(?:[?^]|:(?:point_up(?:_2)?|arrow_up|eyes):|[👆☝⬆👀])/u;
const THUMB_DOWN = /:(?:-1|thumbsdown):|👎/u;
const EMOJI_NAME = /:[a-z0-9_+-]{1,40}:/g;
/** A colleague, as in "see Priya's question" and "what Tom asked". */
const PERSON =
  /@\S+|\b\p{L}+['’]s(?= (?:question|q|message|point|post)\b)|\b\p{Lu}\p{Ll}+(?= (?:asked|is asking|said|wrote))|(?<=(?:question|pregunta|[Ff]rage|spørgsmål) (?:de|from|von|fra) )\p{Lu}\p{Ll}+/gu;

const lexicons = once(() => {
  const english = CHAT_LANGUAGES.get("en")?.smallTalk;
  // People put an "ok" or a "thanks" into any language.
  return [...CHAT_LANGUAGES].map(([language, { smallTalk }]) => ({
    language,
    lexicon: lexiconOf(english && language !== "en" ? [smallTalk, english] : [smallTalk]),
  }));
});

/** Nothing for a question or a command. A message with no words and no sign at all is a summons. */
export function talkIn(text: string): Talk | undefined {
  const written = plain(text.replace(EMOJI_NAME, " ").replace(PERSON, " "));
  if (!/[\p{L}\p{N}]/u.test(written)) {
    if (THUMB_DOWN.test(text)) return { kind: "complaint" };
    if (/:wave:|👋/u.test(text)) return { kind: "greeting" };
    return { kind: POINTS_UP.test(text) || /^[\s.]*$/.test(text.replace(PERSON, "")) ? "summons" : "thanks" };
  }
  if (wordsIn(written).length > MOST_WORDS) return undefined;
  const { language, clauses } = readingOf(written);
  const kind = kindOf(clauses, written);
  return kind && { kind, language: language === "en" ? undefined : language };
}

/** Whether one of a message's clauses asks something that has a subject. */
export function asksSomething(text: string): boolean {
  return readingOf(plain(text)).clauses.some(({ asks, rest }) => asks && rest.length > 0);
}

/** In the language that leaves the fewest words unexplained. */
function readingOf(written: string): { language: string; clauses: Clause[] } {
  const pieces = written.split(/(?<=[?!.,;:\n])\s+|\s[–—-]\s|\s(?=but )|(?<=^(?:ok|okay|yep|ah|lol))\s/);
  const left = ({ clauses }: { clauses: Clause[] }): number => clauses.flatMap(({ rest }) => rest).length;
  return lexicons()
    .map(({ language, lexicon }) => ({ language, clauses: pieces.map((piece) => clauseOf(piece, lexicon)) }))
    .reduce((best, next) => (left(next) < left(best) ? next : best));
}

function kindOf(clauses: readonly Clause[], written: string): TalkKind | undefined {
  const kinds = clauses.flatMap((clause) => clause.kinds);
  const others = clauses.flatMap(({ rest }) => rest).length;
  if (clauses.some(({ asks, rest }) => asks && rest.length > 0)) return undefined;
  const isRequest = others === 0 && clauses.some(({ asks, kinds }) => asks && kinds.includes("summons"));
  const kind = isRequest && !kinds.includes("complaint") ? "summons" : KINDS.find((each) => kinds.includes(each));
  if (!kind || others > MOST_OTHER_WORDS[kind]) return undefined;
  if (others === 0) return kind === "assent" && written.endsWith("?") ? undefined : kind;
  // "Thanks. Retention period for logs" has a clause that is only a subject.
  if (clauses.some((each) => each.rest.length > 0 && !each.isPersonal && each.kinds.length === 0)) return undefined;
  const [{ kinds: opening = [], rest = [], isPersonal = false } = {}] = clauses;
  if (!opening.some((each) => each !== "summons")) return undefined;
  // "Right to erasure" and "maximum fine" hold a word of assent, and "wrong data" one of complaint.
  const isAmongWords = kind !== "assent" && isPersonal && rest.length <= MOST_WORDS_BESIDE[kind];
  return rest.length === 0 || isAmongWords ? kind : undefined;
}

function clauseOf(piece: string, { phrases, filler, opens, goesOn }: Lexicon): Clause {
  const words = wordsIn(piece);
  const clause: Clause = { kinds: [], rest: [], asks: piece.includes("?"), isPersonal: false };
  let isAtStart = true;
  for (let at = 0; at < words.length; ) {
    const ahead = words.slice(at);
    const length = lengthOfPhrase(ahead, phrases);
    const kind = phrases.get(ahead.slice(0, length).join(" "));
    if (isAtStart && (!kind || kind === "summons") && !LINKS.has(words[at] ?? "")) {
      clause.asks ||= opens.test(ahead.join(" ")) || goesOn.test(ahead.join(" "));
      isAtStart = false;
    }
    const [word = ""] = ahead;
    if (kind) clause.kinds.push(kind);
    else if (!filler.has(word)) clause.rest.push(word);
    clause.isPersonal ||= filler.has(word) || kind === "summons";
    at += Math.max(length, 1);
  }
  return clause;
}

function lengthOfPhrase(words: readonly string[], phrases: Lexicon["phrases"]): number {
  for (let length = Math.min(LONGEST_PHRASE, words.length); length > 0; length--) {
    if (phrases.has(words.slice(0, length).join(" "))) return length;
  }
  return 0;
}

function lexiconOf(talks: readonly SmallTalk[]): Lexicon {
  const listed = (field: keyof SmallTalk): string[] =>
    talks.flatMap((talk) => talk[field].split(",").map((phrase) => phrase.trim().replace(/\s+/g, " ")));
  const starting = (field: keyof SmallTalk): RegExp => new RegExp(`^${oneOf(...listed(field).map(escaped))}(?: |$)`);
  return {
    phrases: new Map(KINDS.toReversed().flatMap((kind) => listed(kind).map((phrase) => [phrase, kind] as const))),
    filler: new Set(talks.flatMap(({ filler }) => wordList(filler))),
    opens: starting("opensQuestion"),
    goesOn: starting("goesOn"),
  };
}

function plain(text: string): string {
  return withoutAccents(text.toLowerCase()).replace(/['’]/g, "").trim();
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}
