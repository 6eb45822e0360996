import { setImmediate as nextTurn } from "node:timers/promises";

/** If a turn of the event loop is shorter than this, no request was waiting. */
const IDLE_TURN_MS = 0.25;
/** A caller goes on after this many turns even if the server is never idle. */
const MOST_TURNS = 12;

let line: Promise<void> = Promise.resolve();

/**
 * Lets callers go on one at a time, each once the network has been served. Answering is computation on the thread
 * that also acknowledges messages, and Node accepts only one connection in each turn of its loop, so a backlog that
 * ran in batches would keep a platform waiting past its three seconds.
 */
export function giveWay(): Promise<void> {
  line = line.then(async () => {
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const started = performance.now();
      await nextTurn();
      if (performance.now() - started < IDLE_TURN_MS) return;
    }
  });
  return line;
}
