import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../errors.ts";
import type { Log } from "../log.ts";
import { ModelError } from "./model-error.ts";
import type { ChatModel } from "./ports.ts";

/** Told how long a model's rate limit is about to be waited out for. */
export type WaitListener = (seconds: number) => void | Promise<void>;

/** A quota is renewed each minute, and the calls of one answer may meet it twice. */
const PATIENCE_MS = 130_000;
const MOST_WAITS = 4;
/** For a server that does not say how long to wait. It doubles, and the four waits add up to a minute. */
const FIRST_WAIT_MS = 4000;
/** A wait that is no longer than this, or that outlasts the announced one by no more, is not worth a message. */
const UNNOTICED_MS = 3000;

/** The same model for one piece of work, whose calls wait out a 429 and say so. They share one limit on the wait. */
export function patientChat(chat: ChatModel, onWait: WaitListener, log: Log): ChatModel {
  let deadline: number | undefined;
  let announcedUntil = 0;

  async function waitOut(error: unknown, waits: number): Promise<void> {
    if (!(error instanceof ModelError) || error.fault !== "busy" || waits >= MOST_WAITS) throw error;
    const now = Date.now();
    const waitMs = error.retryAfterMs ?? FIRST_WAIT_MS * 2 ** waits;
    deadline ??= now + PATIENCE_MS;
    if (now + waitMs > deadline) throw error;
    const waited = pause(waitMs);
    if (now + waitMs > Math.max(now, announcedUntil) + UNNOTICED_MS) {
      announcedUntil = now + waitMs;
      const seconds = Math.ceil(waitMs / 1000);
      log.warn({ model: chat.model, seconds }, "the chat model is over its rate limit; waiting");
      try {
        await onWait(seconds);
      } catch (failure) {
        log.warn({ error: messageOf(failure) }, "telling of a wait failed");
      }
    }
    await waited;
  }

  return {
    model: chat.model,
    async complete(request) {
      for (let waits = 0; ; waits++) {
        try {
          return await chat.complete(request);
        } catch (error) {
          await waitOut(error, waits);
        }
      }
    },
    // A 429 is the status of a reply, so it comes before any piece.
    async *stream(request) {
      for (let waits = 0; ; waits++) {
        try {
          return yield* chat.stream(request);
        } catch (error) {
          await waitOut(error, waits);
        }
      }
    },
  };
}
