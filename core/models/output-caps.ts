import type { ChatModelOptions } from "./options.ts";
import type { ChatRequest } from "./ports.ts";

/** Twelve claims that each quote a sentence of the usual length. */
const ANSWER_TOKENS = 2000;
/** For a model that reasons, or whose answers have lately come near the usual cap. */
const LONG_ANSWER_TOKENS = 4000;
const NEAR_THE_CAP = 0.8 * ANSWER_TOKENS;
/** Unless a setting says otherwise, no call may spend more, however long the model reasons. */
const MOST_TOKENS = 16_000;
const ROOM_BY_EFFORT = { none: 0, minimal: 250, low: 1000, medium: 2000, high: 4000 };
/** For a model that has been seen to reason, at an effort that no setting names. */
const USUAL_ROOM = 1000;
/** So that one runaway reply does not raise the caps for good. */
const REMEMBERED_CALLS = 20;

type Call = Pick<ChatRequest, "name" | "replyTokens">;

/**
 * The cap on each call's output. Azure charges the whole cap against a deployment's quota, so it must be small; a
 * reasoning model's hidden tokens count towards it, so it must leave room. A deployment's name does not tell whether
 * its model reasons, so the room is learnt from what recent calls spent.
 */
export class OutputCaps {
  readonly #options: Pick<ChatModelOptions, "maxOutputTokens" | "reasoningEffort">;
  /** For each kind of call, the tokens that its latest calls spent on something other than the reply. */
  readonly #overheads = new Map<string, number[]>();
  /** What the latest answers spent in all. */
  #answers: number[] = [];

  constructor(options: Pick<ChatModelOptions, "maxOutputTokens" | "reasoningEffort">) {
    this.#options = options;
  }

  capFor({ name, replyTokens }: Call): number {
    const { maxOutputTokens, reasoningEffort } = this.#options;
    if (maxOutputTokens && !replyTokens) return maxOutputTokens;
    const reasons = [...this.#overheads.values()].some((recent) => recent.some((tokens) => tokens > 0));
    const least = Math.max(
      reasoningEffort ? ROOM_BY_EFFORT[reasoningEffort] : 0,
      !reasoningEffort && reasons ? USUAL_ROOM : 0,
    );
    const room = Math.max(least, 2 * Math.max(0, ...(this.#overheads.get(name) ?? [])));
    const isLong = room > 0 || this.#answers.some((spent) => spent > NEAR_THE_CAP);
    const answerTokens = isLong ? LONG_ANSWER_TOKENS : ANSWER_TOKENS;
    return Math.min((replyTokens ?? answerTokens) + room, maxOutputTokens ?? MOST_TOKENS);
  }

  /** The cap for another try after this one was reached, if a higher one is allowed. */
  above(cap: number): number | undefined {
    const wanted = cap < ANSWER_TOKENS ? LONG_ANSWER_TOKENS : 2 * Math.max(cap, LONG_ANSWER_TOKENS);
    const higher = Math.min(wanted, this.#options.maxOutputTokens ?? MOST_TOKENS);
    return higher > cap ? higher : undefined;
  }

  note({ name, replyTokens }: Call, spent: number, hidden: number): void {
    if (!replyTokens) this.#answers = [...this.#answers, spent].slice(-REMEMBERED_CALLS);
    // Some models reason aloud, in the reply itself.
    const overhead = Math.max(hidden, spent - (replyTokens ?? LONG_ANSWER_TOKENS), 0);
    this.#overheads.set(name, [...(this.#overheads.get(name) ?? []), overhead].slice(-REMEMBERED_CALLS));
  }
}
