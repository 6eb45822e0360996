import { withoutAccents } from "../../language/accents.ts";
import { softmax } from "../../softmax.ts";

/** The order of a sign's weights. A "summons" calls on the bot for what someone else has said. */
export const KINDS = ["question", "thanks", "assent", "complaint", "greeting", "summons"] as const;

/** For each sign, what it adds to the score of each kind. */
export type TalkWeights = Record<string, number[]>;

const TOKEN = /:[a-z0-9_+-]{1,40}:|@\S+|[\p{L}\p{N}]+|\p{Extended_Pictographic}|[?^§]/gu;
/** Stands for a word that the weights do not have, which is most often the subject of a question. */
const UNKNOWN = "*";
const STEM = 5;
const LENGTHS = [1, 2, 3, 5, 8, 13];

export function tokensOf(text: string): string[] {
  const tokens = withoutAccents(text.toLowerCase()).replace(/['’]/g, "").match(TOKEN) ?? [];
  return tokens.map((token) => (token.startsWith("@") ? "@" : /^\d+$/.test(token) ? "0" : token));
}

/** What is counted of a message: its words and their starts, each pair of them, how it opens and ends, its length. */
export function signsOf(tokens: readonly string[], isKnown: (token: string) => boolean): string[] {
  const words = tokens.map((token) => (isKnown(token) ? token : UNKNOWN));
  const edged = ["<", ...words, ">"];
  return [
    `length ${LENGTHS.findIndex((most) => tokens.length <= most)}`,
    ...words,
    ...tokens.filter(({ length }) => length >= STEM).map((token) => `${token.slice(0, STEM)}…`),
    ...edged.slice(1).map((word, at) => `${edged[at]} ${word}`),
  ];
}

/** The chance of each kind, in the order of KINDS. */
export function chancesOf(signs: readonly string[], weights: ReadonlyMap<string, readonly number[]>): number[] {
  const scores = KINDS.map((_, kind) => signs.reduce((sum, sign) => sum + (weights.get(sign)?.[kind] ?? 0), 0));
  return softmax(scores);
}
