import { setTimeout as pause } from "node:timers/promises";
import { modelError, type Service, timedOut } from "./model-error.ts";

/** A server that is out of reach fails soon, so that the job's own retries take over. A busy one gets every try. */
const MOST_TRIES_WHEN_DOWN = 3;

export type RetryPolicy = {
  tries: number;
  /** For each try. */
  timeoutMs: number;
  /** A server that asks for a longer wait gets no further try. */
  longestWaitMs: number;
};

const FIRST_WAIT_MS = 250;

/** Runs a call to a model, and again after a 429 or a server's fault, waiting as long as the server asks. */
export async function attempt<T>(
  service: Service,
  { tries, timeoutMs, longestWaitMs }: RetryPolicy,
  call: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  for (let tried = 1; ; tried++) {
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      return await untilAborted(call(signal), signal);
    } catch (thrown) {
      const error = signal.aborted ? timedOut(service, timeoutMs) : modelError(thrown, service);
      const wait = error.retryAfterMs ?? Math.min(FIRST_WAIT_MS * 2 ** (tried - 1), longestWaitMs);
      const allowed =
        error.fault === "busy" ? tries : error.fault === "down" ? Math.min(tries, MOST_TRIES_WHEN_DOWN) : 1;
      if (tried >= allowed || wait > longestWaitMs) throw error;
      await pause(wait);
    }
  }
}

/** The SDK does not pass the signal to the fetching of an Entra ID token. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
