import { CHAT_LANGUAGES } from "../../language/chat-languages.ts";
import { once, wordList } from "../../language/pattern.ts";
import { chancesOf, type KINDS, signsOf, type TalkWeights, tokensOf } from "./talk-signs.ts";
import { TALK_WEIGHTS } from "./talk-weights.ts";

/* Tells the messages that ask nothing of the law, which must never be answered with a citation. */

export type TalkKind = Exclude<(typeof KINDS)[number], "question">;

/** `language` is left out where the words do not tell it. `strange` are its words that the weights have never met. */
export type Talk = { kind: TalkKind; language?: string; strange?: string[] };

/** To pass over a real question is worse than to answer chatter, so a message with this chance of being one is. */
const MAY_BE_QUESTION = 0.3;
/** A longer message has something to say. */
const MOST_TOKENS = 30;

const POINTS_UP = /^[?^👆☝⬆👀@]$|^:(?:point_up(?:_2)?|arrow_up|eyes):$/u;
const THUMB_DOWN = /^(?::(?:-1|thumbsdown):|👎)$/u;
const WAVE = /^(?::wave:|👋)$/u;

const weights = once(() => new Map(Object.entries(JSON.parse(TALK_WEIGHTS) as TalkWeights)));

/** Nothing for a question. A message with no words and no sign at all is a summons. */
export function talkIn(text: string): Talk | undefined {
  const tokens = tokensOf(text);
  if (!tokens.some((token) => /^[\p{L}\p{N}§]/u.test(token))) return { kind: kindOfSigns(tokens) };
  if (tokens.length > MOST_TOKENS) return undefined;
  const signs = signsOf(tokens, (token) => weights().has(token));
  const [question = 1, thanks = 0, assent = 0, complaint = 0, greeting = 0, summons = 0] = chancesOf(signs, weights());
  if (question >= MAY_BE_QUESTION) return undefined;
  const chances = Object.entries({ thanks, assent, complaint, greeting, summons }) as [TalkKind, number][];
  const [kind] = chances.reduce((best, next) => (next[1] > best[1] ? next : best));
  const [language] =
    [...CHAT_LANGUAGES].find(([, { courtesies }]) => wordList(courtesies).some((word) => tokens.includes(word))) ?? [];
  return { kind, language, strange: tokens.filter((token) => /^\p{L}{5}/u.test(token) && !weights().has(token)) };
}

function kindOfSigns(tokens: readonly string[]): TalkKind {
  if (tokens.some((token) => THUMB_DOWN.test(token))) return "complaint";
  if (tokens.some((token) => WAVE.test(token))) return "greeting";
  return tokens.every((token) => POINTS_UP.test(token)) ? "summons" : "thanks";
}
