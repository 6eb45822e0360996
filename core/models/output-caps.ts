import type { ChatModelOptions } from "./options.ts";
import type { ChatRequest } from "./ports.ts";

/** Twelve claims with their quotes. */
const ANSWER_TOKENS = 4000;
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
    return Math.min((replyTokens ?? ANSWER_TOKENS) + room, maxOutputTokens ?? MOST_TOKENS);
  }

  /** The cap for another try after this one was reached, if a higher one is allowed. */
  above(cap: number): number | undefined {
    const higher = Math.min(Math.max(2 * cap, ANSWER_TOKENS), this.#options.maxOutputTokens ?? MOST_TOKENS);
    return higher > cap ? higher : undefined;
  }

  note({ name, replyTokens = ANSWER_TOKENS }: Call, spent: number, hidden: number): void {
    // Some models reason aloud, in the reply itself.
    const overhead = Math.max(hidden, spent - replyTokens, 0);
    this.#overheads.set(name, [...(this.#overheads.get(name) ?? []), overhead].slice(-REMEMBERED_CALLS));
  }
}
